import { call, sortOrder, stringLiteral } from "../plan/builders.js";
import type { UnresolvedExpression, UnresolvedSortOrder } from "../plan/unresolved-expression.js";
import { isPlainObject } from "../schema/metadata.js";
import { parseColumnName } from "../sql/column-name.js";
import { expressionOf } from "./column/term.js";
import { toLiteral } from "./literal.js";

/** A Column's tree, or a literal for any other value. Arrays and objects may hold Columns. */
export function toOperand(value: unknown): UnresolvedExpression {
  const expression = expressionOf(value);
  if (expression) return expression;
  if (Array.isArray(value)) return call("array", value.map(toOperand));
  if (!isPlainObject(value)) return toLiteral(value);
  const fields = Object.entries(value).flatMap(([name, field]) => [stringLiteral(name), toOperand(field)]);
  return call("named_struct", fields);
}

/** As `toOperand`, except that a string is a column's name. */
export function toInput(value: unknown): UnresolvedExpression {
  return typeof value === "string" ? parseColumnName(value) : toOperand(value);
}

export function toSortOrder(expression: UnresolvedExpression): UnresolvedSortOrder {
  return expression.kind === "sortOrder" ? expression : sortOrder(expression);
}
