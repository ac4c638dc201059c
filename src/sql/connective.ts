import { connected, LONGEST_CHAIN } from "../plan/connective.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { Parser } from "./parser.js";

/** Joins conditions, and counts the levels that this adds. */
export function connect(
  parser: Parser,
  name: "and" | "or",
  operands: readonly UnresolvedExpression[],
): UnresolvedExpression {
  parser.deepen(Math.min(operands.length - 1, LONGEST_CHAIN + Math.ceil(Math.log2(operands.length))));
  return connected(name, operands);
}
