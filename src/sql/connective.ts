import { call } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { Parser } from "./parser.js";

/** Up to this many operands nest to the left, as chained `.and()` calls do. */
const LONGEST_CHAIN = 64;

/** Joins conditions. A long list is balanced, so that generated SQL with thousands of them stays shallow. */
export function connect(
  parser: Parser,
  name: "and" | "or",
  operands: readonly UnresolvedExpression[],
): UnresolvedExpression {
  const chain = (start: number, end: number): UnresolvedExpression => {
    if (end - start <= LONGEST_CHAIN) {
      return operands.slice(start, end).reduce((left, right) => call(name, [left, right]));
    }
    const middle = (start + end) >>> 1;
    return call(name, [chain(start, middle), chain(middle, end)]);
  };
  parser.deepen(Math.min(operands.length - 1, LONGEST_CHAIN + Math.ceil(Math.log2(operands.length))));
  return chain(0, operands.length);
}
