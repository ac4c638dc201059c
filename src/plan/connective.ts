import { call } from "./builders.js";
import type { UnresolvedCall, UnresolvedExpression } from "./unresolved-expression.js";

/** Up to this many operands nest to the left, as chained `.and()` calls do. */
export const LONGEST_CHAIN = 64;

/** Joins conditions. A long list is balanced, so that thousands of them stay shallow. */
export function connected(name: string, operands: readonly UnresolvedExpression[]): UnresolvedExpression {
  if (operands.length <= LONGEST_CHAIN) return operands.reduce((left, right) => call(name, [left, right]));
  const middle = operands.length >>> 1;
  return call(name, [connected(name, operands.slice(0, middle)), connected(name, operands.slice(middle))]);
}

/** The operands of a chain of `and` or of `or` that nests to the left, as `reduce` builds it. */
export function chainedOperands(chain: UnresolvedCall): UnresolvedExpression[] {
  const operands: UnresolvedExpression[] = [];
  let node: UnresolvedExpression = chain;
  for (; node.kind === "call" && node.name === chain.name && node.args.length === 2; node = node.args[0])
    operands.push(node.args[1]);
  operands.push(node);
  return operands.reverse();
}
