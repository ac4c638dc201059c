import type ts from "typescript";
import type { Token } from "../sql/tokenizer.js";
import type { Context } from "./library.js";
import type { Scope } from "./scope.js";
import { asSqlName, completeSql } from "./sql-completions.js";
import { openParenthesis, tokensOf } from "./sql-tokens.js";
import { type Surroundings, parametersOf, scopeOf, surroundingsAt, viewsOf } from "./statement-scope.js";
import { type Suggestion, type Suggestions, columnsIn, wordAround, wordsAs } from "./suggestion.js";
import { CLAUSE_KEYWORDS } from "./words.js";

function expectsTable(before: readonly Token[], { clause }: Surroundings): boolean {
  const last = before.at(-1);
  if (!last || clause?.word.key !== "FROM") return false;
  if (last.start === clause.word.start || last.key === "JOIN") return true;
  return last.key === "," && clause.pieces.some(({ start }) => start === last.start);
}

/** The names that the last table of a join shares with those before it. */
function joinKeys({ levels: [{ sources }] }: Surroundings): Scope {
  const [right, left] = [sources.at(-1)?.columns ?? [], sources.slice(0, -1)];
  return new Map([...right].filter(([name]) => left.some(({ columns }) => columns.has(name))));
}

/** What may be typed at an offset of the statement that a call of `sql` is given. */
export function completeStatement(
  context: Context,
  call: ts.CallExpression,
  text: string,
  offset: number,
): Suggestions {
  const views = viewsOf(context, call) ?? new Map<string, Scope>();
  const word = wordAround(text, offset);
  const around = surroundingsAt(context, views, text, Math.max(word.start, offset));
  const { tables, levels, block } = around;
  // A select list is typed before its FROM.
  const hasFrom = block.clauses.some((clause) => clause.word.key === "FROM");
  const scope =
    hasFrom || levels.length > 1
      ? scopeOf(around)
      : new Map([...tables.values()].flatMap((each) => [...each]));
  const general = completeSql(context, scope, text, offset);
  const isExpression = general.items.some(({ kind }) => kind === "function");
  const before = tokensOf(text.slice(0, word.start));
  const only = (items: Suggestion[]): Suggestions => ({ ...word, items });
  if (isExpression && before.at(-1)?.key === ":") return only(columnsIn(parametersOf(context, call)));
  if (isExpression && expectsTable(before, around))
    return only(Array.from(tables.keys(), (name) => ({ text: asSqlName(name), kind: "table" })));
  if (isExpression && before[(openParenthesis(before)?.at ?? 0) - 1]?.key === "USING")
    return only(columnsIn(joinKeys(around), asSqlName));
  const ambiguous = isExpression ? Array.from(levels[0].ambiguous, asSqlName) : [];
  const items = general.items
    .filter(({ text, kind }) => kind !== "column" || !ambiguous.includes(text))
    .map((item) =>
      item.detail === context.checker.getUnknownType() ? { ...item, detail: undefined } : item,
    );
  return { ...general, items: isExpression ? [...items, ...wordsAs("keyword", CLAUSE_KEYWORDS)] : items };
}
