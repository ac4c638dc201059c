import { project } from "../../plan/nodes.js";
import type { Aggregate, Plan } from "../../plan/plan.js";
import { isFloating, type DataType } from "../../schema/data-type.js";
import { onlyPicksColumns } from "../expressions/columns.js";
import { rewriteUp } from "../traverse.js";

const SEARCH_DEPTH = 8;

/** In a chain of set operations, rows are made distinct once: not again after that, nor before a union that is. */
export function dropDistincts(root: Plan): Plan {
  return rewriteUp(root, (plan) => {
    if (!isDistinct(plan)) return plan;
    const { child } = plan;
    if (hasDistinctRows(child, SEARCH_DEPTH)) return project(child, plan.keys, plan.output);
    if (child.kind !== "union" || !child.children.some(isDistinctUnion)) return plan;
    const children = child.children.flatMap((branch) =>
      isDistinctUnion(branch) ? branch.child.children : [branch],
    );
    return { ...plan, child: { ...child, children } };
  });
}

/** Grouping changes -0.0 to 0.0, which a nested value may hold too. */
export function isKeptByGrouping(type: DataType): boolean {
  return !isFloating(type) && type.kind !== "array" && type.kind !== "struct" && type.kind !== "map";
}

/** Whether it groups by just its input's columns, in their order. */
function isDistinct(plan: Plan): plan is Aggregate {
  if (plan.kind !== "aggregate" || plan.aggregates.length > 0) return false;
  const { keys, child } = plan;
  return (
    keys.length === child.output.length &&
    keys.every(
      (key, at) => key.kind === "attribute" && key.id === child.output[at].id && isKeptByGrouping(key.type),
    )
  );
}

function isDistinctUnion(plan: Plan): plan is Aggregate & { child: { kind: "union" } } {
  return isDistinct(plan) && plan.child.kind === "union";
}

function hasDistinctRows(plan: Plan, depth: number): boolean {
  if (plan.kind === "aggregate" || depth === 0) return plan.kind === "aggregate";
  if (plan.kind === "join")
    return (plan.type === "semi" || plan.type === "anti") && hasDistinctRows(plan.left, depth - 1);
  const keepsAll =
    plan.kind === "project" && onlyPicksColumns(plan) && plan.output.length === plan.child.output.length;
  return (plan.kind === "filter" || keepsAll) && hasDistinctRows(plan.child, depth - 1);
}
