import { project } from "../analyzer/lowering/nodes.js";
import type { Attribute } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import { estimator, type Statistics } from "./estimate.js";
import { simplifier } from "./expressions/simplify.js";
import { chooseBuildSides } from "./rules/choose-build-sides.js";
import { collapseProjects } from "./rules/collapse-projects.js";
import { dropSorts } from "./rules/drop-sorts.js";
import { flattenUnions } from "./rules/flatten-unions.js";
import { joinWholeWindows } from "./rules/join-whole-windows.js";
import { pruneColumns } from "./rules/prune-columns.js";
import { pushFilters } from "./rules/push-filters.js";
import { pushLimits } from "./rules/push-limits.js";
import { reduceAggregates } from "./rules/reduce-aggregates.js";
import { reorderJoins } from "./rules/reorder-joins.js";
import { simplifyExpressions } from "./rules/simplify-expressions.js";
import { foldUp } from "./traverse.js";

interface OptimizerContext {
  readonly settings: Settings;
  /** Asked only about plans that have a join or a window. */
  readonly statistics: Statistics;
}

/** A plan with the same output and the same rows that costs less to run. Each rule runs at most once. */
export function optimize(analyzed: Plan, { settings, statistics }: OptimizerContext): Plan {
  const kinds = new Set<Plan["kind"]>();
  foldUp(analyzed, ({ kind }) => kinds.add(kind));
  const simplify = simplifier(settings);
  const estimate = estimator(statistics);
  let plan = simplifyExpressions(kinds.has("union") ? flattenUnions(analyzed) : analyzed, simplify);
  if (kinds.has("sort") && (kinds.has("aggregate") || kinds.has("join"))) plan = dropSorts(plan);
  if (kinds.has("filter") || kinds.has("join")) plan = pushFilters(plan, simplify);
  if (kinds.has("limit")) plan = pushLimits(plan);
  if (kinds.has("join") && kinds.has("aggregate")) plan = reduceAggregates(plan, estimate);
  if (kinds.has("join")) plan = chooseBuildSides(reorderJoins(plan, estimate), estimate);
  if (kinds.has("window")) plan = joinWholeWindows(plan, estimate);
  return withOutput(collapseProjects(pruneColumns(plan), simplify), analyzed.output);
}

/** The rules keep the columns and their order, but may forget that a filter has made one non-null. */
function withOutput(plan: Plan, output: readonly Attribute[]): Plan {
  const isAsDeclared = (column: Attribute, position: number): boolean =>
    column.nullable === output[position].nullable && column.metadata === output[position].metadata;
  if (plan.output.every(isAsDeclared)) return plan;
  return plan.kind === "project" ? { ...plan, output } : project(plan, plan.output, output);
}
