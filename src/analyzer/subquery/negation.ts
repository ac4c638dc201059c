import { call, not } from "../../plan/builders.js";
import { chainedOperands } from "../../plan/connective.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";

const OPPOSITES = new Map([
  ["and", "or"],
  ["or", "and"],
]);

function testsSubquery(node: UnresolvedExpression): boolean {
  if (node.kind !== "call") return node.kind === "inSubquery";
  if (node.name === "not") return node.args.some(testsSubquery);
  return OPPOSITES.has(node.name) && node.args.length === 2 && chainedOperands(node).some(testsSubquery);
}

/**
 * `NOT operand` with the NOT moved one step nearer to the IN subqueries in it, if it has any. IN and NOT IN both
 * give false where they are in doubt, so neither is the other's negation.
 */
export function negationInside(operand: UnresolvedExpression): UnresolvedExpression | undefined {
  if (operand.kind !== "call" || !testsSubquery(operand)) return undefined;
  const opposite = OPPOSITES.get(operand.name);
  return opposite ? call(opposite, operand.args.map(not)) : operand.args[0];
}
