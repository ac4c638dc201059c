import { LIMITS } from "../../errors/limits.js";
import type { Plan } from "../../plan/plan.js";
import { rewriteUp } from "../traverse.js";

/** The bound is for a Dataset that is united with itself again and again, whose branches double each time. */
function branchesOf(plan: Plan): readonly Plan[] {
  return plan.kind === "union" && plan.children.length <= LIMITS.planDepth ? plan.children : [plan];
}

/** A union of unions is one union. */
export function flattenUnions(root: Plan): Plan {
  return rewriteUp(root, (plan) =>
    plan.kind === "union" ? { ...plan, children: plan.children.flatMap(branchesOf) } : plan,
  );
}
