import { match } from "ts-pattern";
import { LIMITS } from "../../errors/limits.js";
import type { Plan } from "../../plan/plan.js";
import { rewriteUp } from "../traverse.js";

/** The bound is for a Dataset that is united with itself again and again, whose branches double each time. */
function branchesOf(plan: Plan): readonly Plan[] {
  return match(plan)
    .with(
      { kind: "union" },
      ({ children }) => children.length <= LIMITS.planDepth,
      ({ children }) => children,
    )
    .otherwise(() => [plan]);
}

/** A union of unions is one union. */
export function flattenUnions(root: Plan): Plan {
  return rewriteUp(root, (plan) =>
    match(plan)
      .with({ kind: "union" }, (union): Plan => ({ ...union, children: union.children.flatMap(branchesOf) }))
      .otherwise(() => plan),
  );
}
