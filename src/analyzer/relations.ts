import { LIMITS, limitExceeded } from "../errors/limits.js";
import type { Attribute } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { Relation, RelationInput } from "../plan/relation.js";

export function checkColumnCount(count: number): void {
  if (count <= LIMITS.columns) return;
  throw limitExceeded(
    "The number of columns",
    LIMITS.columns,
    "Select fewer, or keep them in an array or a map.",
  );
}

function depthAbove(plan: Plan, inputs: readonly RelationInput[]): number {
  checkColumnCount(plan.output.length);
  const depth = inputs.reduce((deepest, { relation }) => Math.max(deepest, (relation.depth ?? 0) + 1), 0);
  if (depth <= LIMITS.planDepth) return depth;
  throw limitExceeded(
    "The number of transformations on one Dataset",
    LIMITS.planDepth,
    "Do more in each step, as withColumns does, or write the rows out and read them back.",
  );
}

/** A relation whose names are those of its output, with any of the extras given. */
export function relationOf(
  plan: Plan,
  inputs: readonly RelationInput[],
  extras?: Pick<Relation, "qualifiers" | "hidden" | "aggregation">,
): Relation {
  return { plan, inputs, depth: depthAbove(plan, inputs), ...extras };
}

/** A relation that only adds, drops or moves its child's rows and columns, and so keeps its names in reach. */
export function transparentOver(child: Relation, plan: Plan): Relation {
  const inputs = [{ relation: child }];
  const { qualifiers, hidden } = child;
  return { plan, inputs, depth: depthAbove(plan, inputs), qualifiers, hidden, transparent: true };
}

/** The link from a relation's columns to those that took their places. */
export function succeededBy(relation: Relation, successors: ReadonlyMap<number, Attribute>): RelationInput {
  const renamed = new Map<number, number>();
  for (const [id, successor] of successors) renamed.set(id, successor.id);
  return { relation, renamed };
}

/** Pairs the first columns of two lists, by the id of the old one. */
export function successorsOf(old: readonly Attribute[], next: readonly Attribute[]): Map<number, Attribute> {
  return new Map(old.map(({ id }, position) => [id, next[position]]));
}
