import type { Plan } from "../../plan/plan.js";
import { rewriteUp } from "../traverse.js";

const branchesOf = (plan: Plan): readonly Plan[] => (plan.kind === "union" ? plan.children : [plan]);

/** A union of unions is one union. */
export function flattenUnions(root: Plan): Plan {
  return rewriteUp(root, (plan) =>
    plan.kind === "union" ? { ...plan, children: plan.children.flatMap(branchesOf) } : plan,
  );
}
