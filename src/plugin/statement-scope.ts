import type ts from "typescript";
import { type Context, receiverOf } from "./library.js";
import {
  type Block,
  type Clause,
  type Piece,
  type Query,
  holds,
  isQuery,
  nested,
  piecesOf,
  queryOf,
  splitAtCommas,
} from "./query-blocks.js";
import { type Scope, membersOf, scopeBelow, typeAtPath } from "./scope.js";
import { isName, tokensOf } from "./sql-tokens.js";

/** Views and common table expressions by name, with their columns. */
export type Tables = ReadonlyMap<string, Scope>;

interface Source {
  readonly alias?: string;
  readonly columns: Scope;
}

/** The names of one query block. */
export interface Names {
  /** Its columns, also as `alias.column`. A computed one has the type `unknown`. */
  readonly scope: Scope;
  /** The names that several of its tables have. */
  readonly ambiguous: ReadonlySet<string>;
  readonly sources: readonly Source[];
}

/** What can be named at an offset of a statement. */
export interface Surroundings {
  readonly tables: Tables;
  readonly block: Block;
  readonly clause?: Clause;
  /** The block's own names, and then those of each query around it. */
  readonly levels: readonly Names[];
  /** The aliases of the select list that have been given by then. */
  readonly aliases: Scope;
}

const JOIN_WORDS = new Set(
  "JOIN INNER CROSS LEFT RIGHT FULL OUTER SEMI ANTI NATURAL ON USING LATERAL".split(" "),
);

/** The views of the scope whose `sql` is called, or `undefined` for a session's. */
export function viewsOf(context: Context, call: ts.CallExpression): Tables | undefined {
  const receiver = receiverOf(context, call);
  const type = receiver && context.checker.getTypeAtLocation(receiver).getNonNullableType();
  if (type?.symbol?.name !== "ViewScope") return undefined;
  const [views] = context.checker.getTypeArguments(type as ts.TypeReference);
  return new Map(Array.from(membersOf(context, views), ([name, row]) => [name, membersOf(context, row)]));
}

/** What has the name: exactly, or else in any case. */
export function named<Value>(values: ReadonlyMap<string, Value>, name: string): Value | undefined {
  return values.get(name) ?? [...values].find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1];
}

function renamed({ checker }: Context, columns: Scope, names: readonly Piece[] | undefined): Scope {
  if (!names) return columns;
  return new Map(names.filter(isName).map(({ text }) => [text, checker.getUnknownType()]));
}

/** The table that a part of FROM starts with. */
function sourcesAt(context: Context, pieces: readonly Piece[], tables: Tables): Source[] {
  const [first, second] = pieces;
  if (!first) return [];
  const isCall = !first.inside && second?.inside !== undefined;
  const rest = pieces.slice(
    first.key === "VALUES" ? pieces.findIndex((piece, at) => at > 0 && isName(piece)) : isCall ? 2 : 1,
  );
  const [alias, names] = rest[0]?.key === "AS" ? rest.slice(1) : rest;
  const isAliased = isName(alias) && !JOIN_WORDS.has(alias.key);
  if (first.inside && !isQuery(first.inside) && !isAliased)
    return namesOf(context, first.inside, tables).sources.slice();
  const own = first.inside
    ? outputOf(context, first.inside, tables)
    : isCall
      ? new Map(first.key === "RANGE" ? [["id", context.checker.getNumberType()]] : [])
      : (named(tables, first.text) ?? new Map());
  if (!isAliased) return [{ alias: first.inside || isCall ? undefined : first.text, columns: own }];
  return [{ alias: alias.text, columns: renamed(context, own, names?.inside) }];
}

/** What follows LATERAL VIEW: a call, the view's name and those of its columns. */
function lateralView(context: Context, pieces: readonly Piece[]): Source {
  const [alias, ...rest] = pieces.slice(pieces.findIndex(({ inside }) => inside) + 1);
  const end = rest.findIndex(({ key }) => JOIN_WORDS.has(key));
  const names = rest.slice(0, end < 0 ? undefined : end).filter(({ key }) => key !== "AS");
  return { alias: alias?.text, columns: renamed(context, new Map(), names) };
}

function padded({ ts, checker }: Context, { alias, columns }: Source): Source {
  const nullable = Array.from(
    columns,
    ([name, type]) => [name, checker.getNullableType(type, ts.TypeFlags.Null)] as const,
  );
  return { alias, columns: new Map(nullable) };
}

/** The names that a FROM clause gives. */
function namesOf(context: Context, from: readonly Piece[], tables: Tables): Names {
  let sources: Source[] = [];
  const keys = new Set<string>();
  for (let at = 0; at < from.length; at++) {
    const [before, { key }] = [from[at - 1]?.key, from[at]];
    if (before === "USING") for (const { text } of from[at].inside ?? []) keys.add(text.toLowerCase());
    if (before === "LATERAL" && key === "VIEW") sources.push(lateralView(context, from.slice(at + 1)));
    else if ((at === 0 || ["JOIN", ",", "LATERAL"].includes(before)) && key !== "LATERAL") {
      const words = before === "JOIN" ? from.slice(Math.max(at - 4, 0), at).map((piece) => piece.key) : [];
      const type = words.findLast((word) => /^(LEFT|RIGHT|FULL)$/.test(word));
      const right = sourcesAt(context, from.slice(at), tables);
      if (words.includes("NATURAL"))
        for (const name of right[0]?.columns.keys() ?? []) keys.add(name.toLowerCase());
      if (type === "RIGHT" || type === "FULL") sources = sources.map((source) => padded(context, source));
      sources.push(
        ...(type === "LEFT" || type === "FULL" ? right.map((source) => padded(context, source)) : right),
      );
    }
  }
  const [scope, ambiguous] = [new Map<string, ts.Type>(), new Set<string>()];
  for (const { alias, columns } of sources) {
    for (const [name, type] of columns) {
      if (!scope.has(name)) scope.set(name, type);
      else if (!keys.has(name.toLowerCase())) ambiguous.add(name);
      if (alias !== undefined) scope.set(`${alias}.${name}`, type);
    }
  }
  return { scope, ambiguous, sources };
}

const isPath = (pieces: readonly Piece[]): boolean =>
  pieces.length % 2 === 1 && pieces.every((piece, at) => (at % 2 === 0 ? isName(piece) : piece.key === "."));

const pathOf = (pieces: readonly Piece[]): string[] => pieces.filter(isName).map(({ text }) => text);

/** Whether the last piece of a select item is its alias. */
function hasAlias(item: readonly Piece[]): boolean {
  const [before, last] = [item.at(-2), item.at(-1)];
  if (!before || !isName(last) || ["END", "NULL"].includes(last.key)) return false;
  return before.kind !== "symbol" || before.inside !== undefined || before.key === "]";
}

function columnsOfItem(context: Context, item: readonly Piece[], { scope, sources }: Names): Scope {
  const star = item.findIndex(({ key }, at) => key === "*" && (at === 0 || item[at - 1].key === "."));
  if (star >= 0) {
    const all =
      star === 0
        ? sources.flatMap(({ columns }) => [...columns])
        : [...scopeBelow(context, scope, pathOf(item.slice(0, star)))];
    const left = pathOf(item[star + 2]?.inside ?? []);
    return new Map(all.filter(([name]) => !left.includes(name)));
  }
  if (!hasAlias(item) && !isPath(item)) return new Map();
  const value = hasAlias(item) ? item.slice(0, item.at(-2)?.key === "AS" ? -2 : -1) : item;
  const type = isPath(value) ? typeAtPath(context, scope, pathOf(value)) : undefined;
  return new Map([[item[item.length - 1].text, type ?? context.checker.getUnknownType()]]);
}

function itemsOf(block: Block): Piece[][] {
  const list = piecesOf(block, "SELECT");
  return splitAtCommas(["DISTINCT", "ALL"].includes(list[0]?.key) ? list.slice(1) : list);
}

/** The tables, with those that a query has defined before the offset. */
function withCommonTables(context: Context, query: Query, outer: Tables, offset: number): Tables {
  const tables = new Map(outer);
  for (const { name, columns, body } of query.tables) {
    if (body.end <= offset)
      tables.set(name, renamed(context, outputOf(context, body.inside!, tables), columns));
  }
  return tables;
}

/** The columns that a query gives. */
function outputOf(context: Context, pieces: readonly Piece[], outer: Tables): Scope {
  const query = queryOf(pieces);
  const tables = withCommonTables(context, query, outer, Infinity);
  const [block] = query.blocks;
  const [enclosed] = piecesOf(block, "(");
  if (enclosed) return outputOf(context, enclosed.inside!, tables);
  const [row] = piecesOf(block, "VALUES");
  if (row)
    return new Map(
      splitAtCommas(row.inside ?? []).map((_, at) => [`col${at + 1}`, context.checker.getUnknownType()]),
    );
  const names = namesOf(context, piecesOf(block, "FROM"), tables);
  return new Map(itemsOf(block).flatMap((item) => [...columnsOfItem(context, item, names)]));
}

/** The innermost query among the pieces that holds the offset, with the piece before it. */
function innerQuery(pieces: readonly Piece[], offset: number): [Piece, Piece | undefined] | undefined {
  const at = pieces.findIndex((piece) => holds(piece, offset));
  if (at < 0) return undefined;
  return isQuery(pieces[at].inside) ? [pieces[at], pieces[at - 1]] : innerQuery(pieces[at].inside!, offset);
}

function surroundings(
  context: Context,
  pieces: readonly Piece[],
  offset: number,
  outer: Tables,
  around: readonly Names[],
): Surroundings {
  const query = queryOf(pieces);
  const tables = withCommonTables(context, query, outer, offset);
  const body = query.tables.find((table) => holds(table.body, offset))?.body;
  if (body) return surroundings(context, body.inside!, offset, tables, around);
  const block = query.blocks.findLast(({ start }) => start <= offset)!;
  const clause = block.clauses.findLast(({ word }) => (word.key === "(" ? word.start : word.end) < offset);
  const names = namesOf(context, piecesOf(block, "FROM"), tables);
  const levels = [names, ...around];
  const [inner, before] = innerQuery(clause?.pieces ?? [], offset) ?? [];
  if (inner) {
    const isTable =
      ["FROM", "("].includes(clause!.word.key) && (!before || ["JOIN", ","].includes(before.key));
    return surroundings(context, inner.inside!, offset, tables, isTable ? around : levels);
  }
  const given = ["FROM", "WHERE"].includes(clause?.word.key ?? "") ? [] : itemsOf(block).filter(hasAlias);
  const aliases = given
    .filter((item) => item[item.length - 1].end < offset)
    .flatMap((item) => [...columnsOfItem(context, item, names)]);
  return { tables, block, clause, levels, aliases: new Map(aliases) };
}

export function surroundingsAt(context: Context, views: Tables, text: string, offset: number): Surroundings {
  return surroundings(context, nested(tokensOf(text)), offset, views, []);
}

/** All the names in reach. A nearer one hides a farther one. */
export function scopeOf({ levels, aliases }: Surroundings): Scope {
  const [own, ...around] = levels.map(({ scope }) => [...scope]);
  return new Map([...around.toReversed().flat(), ...aliases, ...own]);
}

/** The values that the call gives its statement, by name. */
export function parametersOf(context: Context, { arguments: [, given] }: ts.CallExpression): Scope {
  return given ? membersOf(context, context.checker.getTypeAtLocation(given)) : new Map();
}
