// The outline of a statement, read from its tokens alone, since text that is being typed does not parse.

import type { Token } from "../sql/tokenizer.js";
import { isName } from "./sql-tokens.js";

/** A token, or a parenthesis with what it holds. One that is not closed ends at infinity. */
export interface Piece extends Token {
  readonly inside?: readonly Piece[];
}

/** One SELECT or VALUES. Each clause is under its first word, and runs to the next one. */
export interface Block {
  readonly start: number;
  readonly clauses: readonly Clause[];
}

export interface Clause {
  readonly word: Token;
  readonly pieces: readonly Piece[];
}

export interface CommonTable {
  readonly name: string;
  readonly columns?: readonly Piece[];
  readonly body: Piece;
}

export interface Query {
  readonly tables: readonly CommonTable[];
  readonly blocks: readonly Block[];
}

const SET_OPERATORS = new Set(["UNION", "INTERSECT", "EXCEPT", "MINUS"]);
const CLAUSES = new Set(["SELECT", "VALUES", "FROM", "WHERE", "HAVING", "WINDOW", "QUALIFY", "LIMIT"]);
const BEFORE_BY = new Set(["GROUP", "ORDER", "SORT", "CLUSTER", "DISTRIBUTE"]);

export function nested(tokens: readonly Token[]): Piece[] {
  const open: { inside: Piece[]; end: number }[] = [{ inside: [], end: Infinity }];
  for (const token of tokens) {
    const { inside } = open[open.length - 1];
    if (token.key === ")" && open.length > 1) open.pop()!.end = token.end;
    else if (token.key !== "(") inside.push(token);
    else {
      const group = { ...token, inside: [], end: Infinity };
      inside.push(group);
      open.push(group);
    }
  }
  return open[0].inside;
}

export function holds({ start, end, inside }: Piece, offset: number): boolean {
  return inside !== undefined && start < offset && offset < end;
}

export function isQuery(pieces: readonly Piece[] = []): boolean {
  const [first, second] = pieces;
  if (first?.inside) return isQuery(first.inside) && (!second || SET_OPERATORS.has(second.key));
  return ["SELECT", "WITH", "VALUES", "FROM"].includes(first?.key);
}

export function splitAtCommas(pieces: readonly Piece[]): Piece[][] {
  const parts: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.key === ",") parts.push([]);
    else parts[parts.length - 1].push(piece);
  }
  return parts;
}

/** The tables of a WITH, and the position after them. */
function commonTables(pieces: readonly Piece[]): [CommonTable[], number] {
  const tables: CommonTable[] = [];
  let at = 0;
  while (pieces[at]?.key === (at === 0 ? "WITH" : ",") && isName(pieces[at + 1])) {
    const name = pieces[at + 1].text;
    at += 2;
    const columns = pieces[at + 1]?.key === "AS" ? pieces[at++].inside : undefined;
    if (pieces[at]?.key === "AS") at++;
    if (pieces[at]?.inside) tables.push({ name, columns, body: pieces[at++] });
  }
  return [tables, at];
}

function startsClause(pieces: readonly Piece[], at: number): boolean {
  const [before, { key }, after] = [pieces[at - 1]?.key, pieces[at], pieces[at + 1]?.key];
  if (BEFORE_BY.has(key)) return after === "BY";
  if (key === "VALUES")
    return before === undefined || SET_OPERATORS.has(before) || before === "ALL" || before === "(";
  if (key === "FROM" && before === "DISTINCT") return pieces[at - 2]?.key === "SELECT";
  // `o. FROM` is a column that is still to be typed.
  const isField = before === "." && pieces[at - 1].end === pieces[at].start;
  return CLAUSES.has(key) && !isField && before !== "AS" && before !== ":";
}

export function queryOf(pieces: readonly Piece[]): Query {
  const [tables, first] = commonTables(pieces);
  const blocks: { start: number; clauses: { word: Token; pieces: Piece[] }[] }[] = [
    { start: 0, clauses: [] },
  ];
  for (let at = first; at < pieces.length; at++) {
    const [piece, { clauses }] = [pieces[at], blocks[blocks.length - 1]];
    if (SET_OPERATORS.has(piece.key) && pieces[at - 1]?.key !== "*")
      blocks.push({ start: piece.end, clauses: [] });
    else if (startsClause(pieces, at)) clauses.push({ word: piece, pieces: [] });
    else if (clauses.length > 0) clauses[clauses.length - 1].pieces.push(piece);
    else if (piece.inside) clauses.push({ word: piece, pieces: [piece] });
  }
  return { tables, blocks };
}

export function piecesOf({ clauses }: Block, word: string): readonly Piece[] {
  return clauses.find((clause) => clause.word.key === word)?.pieces ?? [];
}
