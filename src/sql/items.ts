import { alias, sortOrder } from "../plan/builders.js";
import type { UnresolvedExpression, UnresolvedSortOrder } from "../plan/unresolved-expression.js";
import { isName } from "./cursor.js";
import { seesColumnAlias } from "./keywords.js";
import type { Parser } from "./parser.js";

/** The expression under the alias that comes next, if one does: `AS a`, `a`, or `AS (a, b)` for a generator. */
export function withAlias(parser: Parser, expression: UnresolvedExpression): UnresolvedExpression {
  const explicit = parser.accept("AS");
  if (parser.sees("(") && isName(parser.peek(1))) return alias(expression, parser.nameList());
  return explicit || seesColumnAlias(parser) ? alias(expression, [parser.declaredName()]) : expression;
}

export function readNamedExpressions(parser: Parser): UnresolvedExpression[] {
  return parser.list(() => withAlias(parser, parser.expression()));
}

/** The expression in the order that comes next, which is ascending if none does. */
export function withDirection(parser: Parser, expression: UnresolvedExpression): UnresolvedSortOrder {
  const descending = parser.acceptOneOf("ASC", "DESC") === "DESC";
  if (!parser.accept("NULLS")) return sortOrder(expression, descending);
  return sortOrder(expression, descending, parser.expectOneOf("FIRST", "LAST") === "FIRST");
}

export function readSortOrders(parser: Parser): UnresolvedSortOrder[] {
  return parser.list(() => withDirection(parser, parser.expression()));
}

/** The values of a row such as `(1, 2)`. Any other expression is a row of one value. */
export function rowValues(row: UnresolvedExpression): readonly UnresolvedExpression[] {
  if (row.kind !== "call" || row.name !== "struct") return [row];
  return row.args.map((value) => (value.kind === "alias" ? value.child : value));
}
