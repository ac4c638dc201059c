import type { Expression } from "../../plan/expression.js";
import { childrenOf } from "../../plan/walk-expression.js";

const CHEAP_CALLS = new Set(
  "+ - * / % = <=> in < <= > >= and or not isnull isnotnull coalesce when year month".split(" "),
);

/** Whether it takes only a few instructions for each row, unlike parsing, patterns or a user's code. */
export function isCheap(expression: Expression): boolean {
  if (expression.kind === "call" && !CHEAP_CALLS.has(expression.name)) return false;
  if (expression.kind === "userCall") return false;
  const isText = expression.type.kind === "string";
  if (expression.kind === "cast" && (isText || expression.child.type.kind === "string")) return false;
  return childrenOf(expression).every(isCheap);
}
