import { limitExceeded } from "../errors/limits.js";
import type { Expression } from "../plan/expression.js";
import { childrenOf } from "../plan/walk-expression.js";

const MOST_PARTS = 1_000_000;
/** A kernel takes each argument as one of its own, and those lie on the stack. */
const MOST_ARGUMENTS = 50_000;

const sizes = new WeakMap<Expression, number>();

function sizeOfAll(expressions: readonly Expression[]): number {
  let size = 0;
  for (const expression of expressions) size += sizeOf(expression);
  return size;
}

function sizeOf(expression: Expression): number {
  if (expression.kind === "attribute" || expression.kind === "literal") return 1;
  let size = sizes.get(expression);
  if (size === undefined) sizes.set(expression, (size = 1 + sizeOfAll(childrenOf(expression))));
  return size;
}

/** A part counts each time it is used, because every later step walks it each time: reuse can double it at each level. */
export function checkCallSize(name: string, args: readonly Expression[]): void {
  if (args.length > MOST_ARGUMENTS && name !== "in")
    throw limitExceeded(`The number of arguments of ${name}`, MOST_ARGUMENTS, "Put the values in a Dataset.");
  if (sizeOfAll(args) <= MOST_PARTS) return;
  const advice = "Compute what it repeats as a column first, or join with a Dataset of its values.";
  throw limitExceeded("The number of parts of one expression", MOST_PARTS, advice);
}
