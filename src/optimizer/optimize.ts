import type { Attribute } from "../plan/expression.js";
import { project } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import type { FastPath } from "../verify/fast-paths.js";
import { counted, tries, VERIFYING } from "../verify/mode.js";
import { type Estimator, estimator, type Statistics } from "./estimate.js";
import { simplifier } from "./expressions/simplify.js";
import { aggregateEarly } from "./rules/aggregate-early.js";
import { chooseBuildSides } from "./rules/choose-build-sides.js";
import { collapseProjects } from "./rules/collapse-projects.js";
import { countCollected } from "./rules/count-collected.js";
import { dropDistincts } from "./rules/drop-distincts.js";
import { dropSorts } from "./rules/drop-sorts.js";
import { flattenUnions } from "./rules/flatten-unions.js";
import { joinWholeWindows } from "./rules/join-whole-windows.js";
import { mergeTotals } from "./rules/merge-totals.js";
import { pruneColumns } from "./rules/prune-columns.js";
import { pushFilters } from "./rules/push-filters.js";
import { pushLimits } from "./rules/push-limits.js";
import { reduceAggregates } from "./rules/reduce-aggregates.js";
import { reorderJoins } from "./rules/reorder-joins.js";
import { shareSubplans } from "./rules/share-subplans.js";
import { simplifyExpressions } from "./rules/simplify-expressions.js";
import { foldUp } from "./traverse.js";
import { validatePlan } from "./validate.js";

interface OptimizerContext {
  readonly settings: Settings;
  /** Asked only about plans that have a join or a window. */
  readonly statistics: Statistics;
  /** The most that it pays to store of rows that could be streamed. */
  readonly storedBytes?: number;
}

interface Tools {
  readonly simplify: ReturnType<typeof simplifier>;
  readonly estimate: Estimator;
  readonly storedBytes: number;
  /** Applies the rules after this one to a plan of its own. */
  readonly finish: (plan: Plan) => Plan;
}

interface Rule {
  readonly name: string;
  readonly apply: (plan: Plan, tools: Tools) => Plan;
  /** Whether a plan with these kinds of node can gain from it. */
  readonly suits?: (has: (kind: Plan["kind"]) => boolean) => boolean;
}

/** A rule that the verify mode can turn off, and counts whenever it changes a plan. */
function optional(name: FastPath, apply: Rule["apply"], suits?: Rule["suits"]): Rule {
  return {
    name,
    suits,
    apply: (plan, tools) => {
      const changed = tries(name) ? apply(plan, tools) : plan;
      return changed === plan ? plan : counted(name, changed);
    },
  };
}

const hasBranches: NonNullable<Rule["suits"]> = (has) => has("join") || has("union");

/**
 * Each runs at most once, in this order. Those that every query runs are plain code, since `ts-pattern` takes
 * milliseconds to load.
 */
const RULES: readonly Rule[] = [
  { name: "flattenUnions", apply: flattenUnions, suits: (has) => has("union") },
  { name: "simplifyExpressions", apply: (plan, { simplify }) => simplifyExpressions(plan, simplify) },
  optional("dropSorts", dropSorts, (has) => has("sort") && (has("aggregate") || has("join"))),
  optional(
    "dropDistincts",
    (plan) => dropDistincts(plan),
    (has) => has("aggregate") && hasBranches(has),
  ),
  optional(
    "mergeTotals",
    (plan) => mergeTotals(plan),
    (has) => has("aggregate") && hasBranches(has),
  ),
  optional("shareSubplans", (plan, tools) => shareSubplans(plan, tools), hasBranches),
  optional(
    "pushFilters",
    (plan, { simplify }) => pushFilters(plan, simplify),
    (has) => has("filter") || has("join"),
  ),
  optional("pushLimits", pushLimits, (has) => has("limit")),
  optional(
    "reduceAggregates",
    (plan, { estimate }) => reduceAggregates(plan, estimate),
    (has) => has("join") && has("aggregate"),
  ),
  optional(
    "reorderJoins",
    (plan, { estimate }) => reorderJoins(plan, estimate),
    (has) => has("join"),
  ),
  optional(
    "chooseBuildSides",
    (plan, { estimate }) => chooseBuildSides(plan, estimate),
    (has) => has("join"),
  ),
  optional("countCollected", countCollected, (has) => has("window")),
  optional(
    "joinWholeWindows",
    (plan, { estimate }) => joinWholeWindows(plan, estimate),
    (has) => has("window"),
  ),
  optional("pruneColumns", pruneColumns),
  optional("collapseProjects", (plan, { simplify }) => collapseProjects(plan, simplify)),
  optional(
    "aggregateEarly",
    (plan, { estimate }) => aggregateEarly(plan, estimate),
    (has) => has("join"),
  ),
];

/** A plan with the same output and the same rows that costs less to run. */
export function optimize(analyzed: Plan, context: OptimizerContext): Plan {
  const { settings, statistics, storedBytes = Infinity } = context;
  const kinds = new Set<Plan["kind"]>();
  foldUp(analyzed, ({ kind }) => kinds.add(kind));
  const rules = RULES.filter(({ suits }) => !suits || suits((kind) => kinds.has(kind)));
  const tools = { simplify: simplifier(settings), estimate: estimator(statistics), storedBytes };
  const applyFrom = (first: number, start: Plan): Plan => {
    let plan = start;
    for (let index = first; index < rules.length; index++) {
      plan = rules[index].apply(plan, { ...tools, finish: (part) => applyFrom(index + 1, part) });
      if (VERIFYING) validatePlan(plan, start.output, rules[index].name);
    }
    return withOutput(plan, start.output);
  };
  if (VERIFYING) validatePlan(analyzed, analyzed.output, "the analyzer");
  return applyFrom(0, analyzed);
}

/** The rules keep the columns and their order, but may forget that a filter has made one non-null. */
function withOutput(plan: Plan, output: readonly Attribute[]): Plan {
  const isAsDeclared = (column: Attribute, position: number): boolean =>
    column.nullable === output[position].nullable && column.metadata === output[position].metadata;
  if (plan.output.every(isAsDeclared)) return plan;
  return plan.kind === "project" ? { ...plan, output } : project(plan, plan.output, output);
}
