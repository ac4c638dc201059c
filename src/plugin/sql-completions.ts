import type { Token } from "../sql/tokenizer.js";
import { SQL_FUNCTIONS, choicesAt } from "./functions.js";
import type { Context } from "./library.js";
import { inBackticks } from "./paths.js";
import { type Scope, scopeBelow, typeAtPath, valuesOf } from "./scope.js";
import { openParenthesis, pathEndingAt, tokensOf } from "./sql-tokens.js";
import { type Suggestion, type Suggestions, columnsIn, wordAround, wordsAs } from "./suggestion.js";
import { INTERVAL_UNITS, KEYWORDS, TYPE_NAMES } from "./words.js";

const COMPARISONS = new Set(["=", "==", "<>", "!=", "<=>", "<", "<=", ">", ">="]);
const PLAIN_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

const FUNCTIONS = Array.from(SQL_FUNCTIONS.values(), ({ sql, parameters }): Suggestion => ({
  text: sql,
  kind: "function",
  detail: `(${parameters.join(", ").replaceAll("'", "")})`,
})).filter(({ text }) => !KEYWORDS.includes(text.toUpperCase()));

const textsOf = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);

/** The column that a value after these tokens is compared with, by an operator, by CASE or by IN. */
function comparedPath(before: readonly Token[]): Token[] {
  const last = before.at(-1)?.key ?? "";
  if (COMPARISONS.has(last)) return pathEndingAt(before, before.length - 2);
  if (last === "WHEN") {
    const start = before.findLastIndex(({ key }) => key === "CASE");
    return pathEndingAt(before, before.findIndex(({ key }, index) => index > start && key === "WHEN") - 1);
  }
  const open = last === "(" || last === "," ? openParenthesis(before) : undefined;
  if (!open || before[open.at - 1]?.key !== "IN") return [];
  return pathEndingAt(before, open.at - (before[open.at - 2]?.key === "NOT" ? 3 : 2));
}

/** The function whose argument starts after these tokens, and the words that it takes there. */
function choicesAfter(before: readonly Token[]): { name: string; words: readonly string[] } | undefined {
  const open = /^[(,]$/.test(before.at(-1)?.key ?? "") ? openParenthesis(before) : undefined;
  const name = (open && before[open.at - 1]?.text.toLowerCase()) ?? "";
  const words = open && choicesAt(SQL_FUNCTIONS.get(name), open.commas);
  return words && { name, words };
}

function valuesAfter(context: Context, scope: Scope, before: readonly Token[]): readonly string[] {
  return choicesAfter(before)?.words ?? valuesOf(typeAtPath(context, scope, textsOf(comparedPath(before))));
}

const inQuotes = (value: string, quote: string): string =>
  value.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`);

export function asSqlName(name: string): string {
  return PLAIN_NAME.test(name) && !KEYWORDS.includes(name.toUpperCase()) ? name : inBackticks(name);
}

/** The names that may come after these tokens. An alias's columns are known as `alias.column`. */
function namesAfter(context: Context, scope: Scope, before: readonly Token[]): Scope {
  const parent = before.at(-1)?.key === "." ? pathEndingAt(before, before.length - 2) : undefined;
  return parent?.length === 0 ? new Map() : scopeBelow(context, scope, textsOf(parent ?? []));
}

function wordsAfter(context: Context, scope: Scope, before: readonly Token[]): Suggestion[] {
  const last = before.at(-1);
  if (last?.key === ".") return columnsIn(namesAfter(context, scope, before), asSqlName);
  const open = openParenthesis(before);
  const isCast = open !== undefined && /^(TRY_)?CAST$/.test(before[open.at - 1]?.key ?? "");
  if (last?.key === "::" || (isCast && last?.key === "AS")) return wordsAs("keyword", TYPE_NAMES);
  if (last?.key === "AS") return [];
  const [sign, amount] = [before.at(-2)?.key, last?.kind === "number" || last?.kind === "string"];
  if (amount && before.at(sign === "-" ? -3 : -2)?.key === "INTERVAL")
    return wordsAs("keyword", INTERVAL_UNITS);
  const choices = choicesAfter(before);
  // These take their unit as a bare word.
  if (choices && /^(extract|timestamp(add|diff))$/.test(choices.name))
    return wordsAs("keyword", choices.words);
  const values = valuesAfter(context, scope, before).map((value) => `'${inQuotes(value, "'")}'`);
  return [
    ...wordsAs("value", values),
    ...columnsIn(scope, (name) =>
      isQualified(scope, name)
        ? name
            .split(/\.(.*)/s, 2)
            .map(asSqlName)
            .join(".")
        : asSqlName(name),
    ),
    ...FUNCTIONS,
    ...wordsAs("keyword", KEYWORDS),
  ];
}

/** Tells `alias.column` from a column that has a dot in its name. */
export function isQualified(scope: Scope, name: string): boolean {
  return name.includes(".") && scope.has(name.slice(name.indexOf(".") + 1));
}

/** What may be typed at an offset of SQL text whose names are `scope`. */
export function completeSql(context: Context, scope: Scope, text: string, offset: number): Suggestions {
  const tokens = tokensOf(text.slice(0, offset));
  const unclosed = tokens.find(({ end }) => end > offset);
  if (!unclosed) {
    const word = wordAround(text, offset);
    const before = tokens.filter(({ end }) => end <= word.start);
    const isComment = /--.*$/.test(text.slice(before.at(-1)?.end ?? 0, offset));
    return { ...word, items: isComment ? [] : wordsAfter(context, scope, before) };
  }
  const [before, quote] = [tokens.slice(0, -1), text[unclosed.start]];
  const closing = text.indexOf(quote, offset);
  const items =
    unclosed.kind === "string"
      ? wordsAs(
          "value",
          valuesAfter(context, scope, before).map((value) => inQuotes(value, quote)),
        )
      : columnsIn(namesAfter(context, scope, before), (name) => name.replaceAll("`", "``"));
  // The next quote may as well open another string, if this one has none yet.
  const isClosed = closing >= 0 && tokensOf(text).every(({ end }) => end <= text.length);
  return { start: unclosed.start + 1, end: isClosed ? closing : offset, items };
}
