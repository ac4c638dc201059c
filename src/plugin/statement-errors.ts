// A statement may use a word rightly in one place and wrongly in another, so each place is judged by its own names.

import type ts from "typescript";
import type { Token } from "../sql/tokenizer.js";
import { AGGREGATES } from "./catalogue.js";
import { SQL_FUNCTIONS } from "./functions.js";
import { type Context, alternativesOf } from "./library.js";
import { type Literal, spanIn } from "./literal.js";
import { type Piece, holds, nested, piecesOf, splitAtCommas } from "./query-blocks.js";
import { type Scope, typeAtPath } from "./scope.js";
import { isName, pathEndingAt, statementStop, tokensOf } from "./sql-tokens.js";
import {
  type Surroundings,
  named,
  parametersOf,
  scopeOf,
  surroundingsAt,
  viewsOf,
} from "./statement-scope.js";

interface Statement {
  readonly context: Context;
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly parameters: Scope;
  readonly around: (token: Token) => Surroundings;
}

/** The tokens from the first to the last of a word. */
type Word = readonly Token[];

const textOf = (path: Word): string => path.map(({ text }) => text).join(".");

const ENDS_OPERAND = /^(\)|\]|END|AS|:|::)$/;
const BEFORE_OPERAND =
  /^(SELECT|DISTINCT|ALL|WHERE|BY|HAVING|QUALIFY|ON|AND|OR|NOT|CASE|WHEN|THEN|ELSE|IN|BETWEEN|I?R?LIKE|DIV|FROM|FOR|LIMIT)$/;

/** Whether an operand starts at the token, and not an alias, a parameter's name or a table's. */
function startsOperand({ tokens, around }: Statement, at: number): boolean {
  const before = tokens[at - 1];
  if (!before || ENDS_OPERAND.test(before.key)) return false;
  if (before.kind !== "symbol" && !BEFORE_OPERAND.test(before.key)) return false;
  const { clause } = around(tokens[at]);
  const isListed =
    clause?.word.start === before.start ||
    (before.key === "," && clause?.pieces.some(({ start }) => start === before.start));
  return clause?.word.key !== "FROM" || !isListed;
}

/** The paths that are read as columns. */
function references(statement: Statement, isWanted: (path: Word) => boolean): Word[] {
  const { tokens } = statement;
  return tokens.flatMap((token, at) => {
    const path = isName(token) && tokens[at + 1]?.key !== "(" ? pathEndingAt(tokens, at) : [];
    return path.length > 0 && isWanted(path) && startsOperand(statement, tokens.indexOf(path[0]))
      ? [path]
      : [];
  });
}

function unknownColumns(statement: Statement, name: string): Word[] {
  const isUnknown = (path: Word): boolean => {
    const around = statement.around(path[0]);
    const inUsing =
      statement.tokens[
        statement.tokens.findLastIndex(({ key, start }) => key === "(" && start < path[0].start) - 1
      ]?.key === "USING";
    return (inUsing && around.clause?.word.key === "FROM") || named(scopeOf(around), name) === undefined;
  };
  return references(statement, (path) => textOf(path) === name && isUnknown(path));
}

function ambiguousColumns(statement: Statement, name: string): Word[] {
  const isAmbiguous = ({ levels, aliases }: Surroundings): boolean =>
    !aliases.has(name) && (levels.find(({ scope }) => scope.has(name))?.ambiguous.has(name) ?? false);
  return references(statement, (path) => textOf(path) === name && isAmbiguous(statement.around(path[0])));
}

/** The names of the calls that hold an offset, but for window functions. */
function callsAround(pieces: readonly Piece[], offset: number): string[] {
  const at = pieces.findIndex((piece) => holds(piece, offset));
  if (at < 0) return [];
  const own = pieces[at + 1]?.key === "OVER" ? [] : [pieces[at - 1]?.text.toLowerCase() ?? ""];
  return [...own, ...callsAround(pieces[at].inside!, offset)];
}

const isAggregate = (name: string): boolean =>
  name === "filter" || AGGREGATES.includes(SQL_FUNCTIONS.get(name)?.definition ?? "");

const flattened = (pieces: readonly Piece[]): Piece[] =>
  pieces.flatMap((piece) => [piece, ...flattened(piece.inside ?? [])]);

function ungroupedColumns(statement: Statement, name: string): Word[] {
  const isUngrouped = (path: Word): boolean => {
    const { block, clause } = statement.around(path[0]);
    if (!clause || !/^(SELECT|HAVING|QUALIFY|ORDER)$/.test(clause.word.key)) return false;
    const aggregates =
      block.clauses.some(({ word }) => word.key === "GROUP") ||
      flattened(piecesOf(block, "SELECT")).some(({ text }) => isAggregate(text.toLowerCase()));
    const isKey = splitAtCommas(flattened(piecesOf(block, "GROUP")).slice(1)).some(
      (key) => textOf(key.filter(isName)) === textOf(path),
    );
    return aggregates && !isKey && !callsAround(clause.pieces, path[0].end).some(isAggregate);
  };
  return references(
    statement,
    (path) => path[path.length - 1].text.toLowerCase() === name.toLowerCase() && isUngrouped(path),
  );
}

function kindOfType({ ts, checker }: Context, type: ts.Type | undefined): string | undefined {
  const [value] = type ? alternativesOf(type.getNonNullableType()) : [];
  if (!value) return undefined;
  if (value.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike) || value.symbol?.name === "Decimal")
    return "a number";
  if (value.flags & ts.TypeFlags.StringLike) return "a string";
  if (value.flags & ts.TypeFlags.BooleanLike) return "a boolean";
  if (value.symbol?.name === "Date") return "a date";
  return checker.isArrayType(value) ? "an array" : undefined;
}

/** The kind of the literal, parameter or column that ends at a token, if it is one of those. */
function kindEndingAt({ context, tokens, parameters, around }: Statement, at: number): string | undefined {
  const [before, token] = [tokens[at - 1]?.key, tokens[at]];
  if (token?.kind === "number") return "a number";
  if (token?.kind === "string") return before === "DATE" || before === "TIMESTAMP" ? "a date" : "a string";
  if (!isName(token) || tokens[at + 1]?.key === "(") return undefined;
  if (before === ":") return kindOfType(context, parameters.get(token.text));
  return kindOfType(
    context,
    typeAtPath(
      context,
      scopeOf(around(token)),
      pathEndingAt(tokens, at).map(({ text }) => text),
    ),
  );
}

function kindStartingAt(statement: Statement, start: number): string | undefined {
  const { tokens } = statement;
  let at = /^(:|DATE|TIMESTAMP)$/.test(tokens[start]?.key ?? "") ? start + 1 : start;
  while (tokens[at + 1]?.key === ".") at += 2;
  return kindEndingAt(statement, at);
}

const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  "=": ["==", "<>", "!="],
  concat: ["||"],
  when: ["case"],
};

/** Of the uses of an operator or a function, those whose operands fit the sentence best. */
function wrongCalls(statement: Statement, name: string, sentence: string): Word[] {
  const { tokens } = statement;
  const found =
    sentence
      .replace(/must be .*, but it is|takes .*, but got/, "")
      .match(/an? (number|string|boolean|date|array)/g) ?? [];
  const uses = tokens.flatMap((token, at) => {
    const word = token.text.toLowerCase();
    const isUse =
      word === name || SPELLINGS[name]?.includes(word) || SQL_FUNCTIONS.get(word)?.definition === name;
    if (!isUse || token.kind === "string" || (word === "*" && /^[(.,]|SELECT$/.test(tokens[at - 1]?.key)))
      return [];
    const isCall = token.kind === "word" && tokens[at + 1]?.key === "(" && word !== "in";
    const [call] = isCall ? nested(tokens.slice(at + 1)) : [];
    const kinds = call
      ? splitAtCommas(call.inside!).map(([first]) => kindStartingAt(statement, tokens.indexOf(first)))
      : [
          kindEndingAt(statement, at - 1),
          kindStartingAt(statement, at + (tokens[at + 1]?.key === "(" && word === "in" ? 2 : 1)),
        ];
    const matched = found.filter((kind) => kinds.includes(kind)).length;
    return [{ token, score: 2 * matched + Number(matched < found.length && kinds.includes(undefined)) }];
  });
  const best = Math.max(...uses.map(({ score }) => score));
  const likeliest = uses.filter(({ score }) => score === best);
  return likeliest.length === 1 || best === 2 * found.length ? likeliest.map(({ token }) => [token]) : [];
}

function misplacedCalls({ tokens, around }: Statement, name: string, place: string): Word[] {
  const clause = {
    "a filter": "WHERE",
    "a join condition": "FROM",
    "a grouping key": "GROUP",
    HAVING: "HAVING",
  }[place];
  return tokens.flatMap((token, at) =>
    token.text.toLowerCase() === name &&
    tokens[at + 1]?.key === "(" &&
    around(token).clause?.word.key === clause
      ? [[token]]
      : [],
  );
}

function unknownViews({ tokens, around }: Statement, name: string): Word[] {
  return tokens.flatMap((token, at) => {
    const isTable = /^(FROM|JOIN|TABLE|,|\()$/.test(tokens[at - 1]?.key ?? "") && token.text === name;
    return isTable && around(token).clause?.word.key === "FROM" && !named(around(token).tables, name)
      ? [[token]]
      : [];
  });
}

function markers({ tokens }: Statement, name: string): Word[] {
  return tokens.flatMap((token, at) =>
    token.key === ":" && tokens[at + 1]?.text === name ? [[token, tokens[at + 1]]] : [],
  );
}

function positions({ tokens, around }: Statement, clause: string, position: string): Word[] {
  return tokens.flatMap((token, at) => {
    const isPosition = token.text === position && /^(BY|,|\()$/.test(tokens[at - 1]?.key ?? "");
    return isPosition && around(token).clause?.word.key === clause ? [[token]] : [];
  });
}

function syntaxErrors(text: string): Word[] {
  const stop = statementStop(text);
  return stop ? [[stop]] : [];
}

type Finder = (statement: Statement, ...subjects: string[]) => Word[];

const FINDERS: readonly (readonly [RegExp, Finder])[] = [
  [/^Unknown table or view '(.*?)'\./, unknownViews],
  [/^Unknown column '(.*?)'\./, unknownColumns],
  [/^Column '(.*?)' is ambiguous/, ambiguousColumns],
  [/^Column '(.*?)' is neither grouped/, ungroupedColumns],
  [/^The parameter :(.*?) (?:has no|may be)/, markers],
  [
    /^The parameter \? number (\d+)/,
    ({ tokens }, count) =>
      tokens
        .filter(({ key }) => key === "?")
        .map((token) => [token])
        .slice(Number(count) - 1, Number(count)),
  ],
  [/^(GROUP|ORDER) BY (\d+) /, positions],
  [/^(?:Aggregate|Window) function '(.*?)' cannot be used in (.*?)\./, misplacedCalls],
  [/^Cannot resolve '?(.*?)'?: (.*)/, wrongCalls],
  [/^Syntax error|is not supported|^WITH defines|^IN needs/, ({ text }) => syntaxErrors(text)],
];

/** The words of a statement that a sentence is about, or none if that is not certain. */
export function wrongWordsIn(
  context: Context,
  call: ts.CallExpression,
  literal: Literal,
  sentence: string,
): ts.TextSpan[] {
  const { text } = literal;
  const views = viewsOf(context, call) ?? new Map();
  const statement: Statement = {
    context,
    text,
    tokens: tokensOf(text),
    parameters: parametersOf(context, call),
    around: ({ start }) => surroundingsAt(context, views, text, start + 1),
  };
  for (const [pattern, find] of FINDERS) {
    const subjects = pattern.exec(sentence)?.slice(1);
    if (!subjects) continue;
    return find(statement, ...subjects).map((word) => {
      const [first, last] = [word[0], word[word.length - 1]];
      const quotes = word.length === 1 && first.kind === "quotedName" ? 1 : 0;
      return spanIn(literal, first.start + quotes, Math.min(last.end - quotes, text.length));
    });
  }
  return [];
}
