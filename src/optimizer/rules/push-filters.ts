import { SAME_MEANING } from "../../functions/equivalence.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { idsOf, project } from "../../plan/nodes.js";
import { withInputs, type Filter, type Plan, type Scan, type Union } from "../../plan/plan.js";
import { childrenOf } from "../../plan/walk-expression.js";
import { isFloating } from "../../schema/data-type.js";
import {
  conjunct,
  filtered,
  isNeverTrue,
  readsOnly,
  sink,
  splitCondition,
  worthChecking,
  type Conjunct,
} from "../conjunct.js";
import { isCheap } from "../expressions/cost.js";
import { dependsOnHistory, nodeDependsOnHistory } from "../expressions/effects.js";
import { overColumns, replaceColumns } from "../expressions/nulls.js";
import type { Simplify } from "../expressions/simplify.js";
import { passThrough, rewriteDown, type Descent } from "../traverse.js";
import { pushIntoJoin } from "./push-into-join.js";

type Conjuncts = readonly Conjunct[];
type Move = (conjunct: Conjunct) => Conjunct | undefined;

/** How large a condition may grow by repeating the computation of a column. */
const MOST_REPEATED_NODES = 10;

/** Each condition is checked as early as it can be, with the same result and no new error. */
export function pushFilters(root: Plan, simplify: Simplify): Plan {
  return rewriteDown<Conjuncts>(root, [], (plan, above) => pushThrough(plan, above, simplify));
}

/** What becomes of the conjuncts above one node. It goes on with the node's own inputs, or with none. */
export function pushThrough(plan: Plan, above: Conjuncts, simplify: Simplify): Descent<Conjuncts> {
  if (above.some(isNeverTrue)) return { inputs: [], contexts: [], build: () => filtered(plan, above) };
  if (plan.kind === "filter") return absorbFilter(plan, above);
  if (plan.kind === "join") return pushIntoJoin(plan, above);
  if (above.length === 0) return passThrough(plan, above);
  if (plan.kind === "scan") return { inputs: [], contexts: [], build: () => filteredScan(plan, above) };
  if (plan.kind === "union") return pushIntoUnion(plan, above, simplify);
  const move = nodeDependsOnHistory(plan) ? undefined : wayThrough(plan, simplify);
  const { moved, stayed } = move ? sink(above, move) : { moved: [], stayed: above };
  return {
    inputs: [plan.child],
    contexts: [moved],
    build: (inputs) => filtered(withInputs(plan, inputs), stayed),
  };
}

/** Nothing passes a conjunct such as `rand() < 0.5`, which must see the very rows that it would have seen. */
function absorbFilter({ child, condition }: Filter, above: Conjuncts): Descent<Conjuncts> {
  const own = splitCondition(condition);
  const barrier = own.findIndex(({ harmless, expression }) => !harmless && dependsOnHistory(expression));
  if (barrier < 0) return { inputs: [child], contexts: [own.concat(above)], build: ([input]) => input };
  const stayed = own.slice(barrier).concat(above);
  return { inputs: [child], contexts: [own.slice(0, barrier)], build: ([input]) => filtered(input, stayed) };
}

function filteredScan(scan: Scan, conjuncts: Conjuncts): Plan {
  if (scan.source.kind !== "shared") return filtered(withHints(scan, conjuncts), conjuncts);
  const keys = new ExpressionKeys(SAME_MEANING);
  const met = new Set(scan.pushedFilters?.map((condition) => keys.of(condition)));
  return filtered(
    { ...scan, pushedFilters: undefined },
    conjuncts.filter(({ expression }) => !met.has(keys.of(expression))),
  );
}

function withHints(scan: Scan, conjuncts: Conjuncts): Scan {
  const usable = worthChecking(conjuncts).filter(({ harmless, ids }) => harmless && ids.length > 0);
  if (usable.length === 0) return scan;
  return { ...scan, pushedFilters: usable.map(({ expression }) => overColumns(expression, scan.output)) };
}

function pushIntoUnion(plan: Union, above: Conjuncts, simplify: Simplify): Descent<Conjuncts> {
  const contexts = plan.children.map(
    (child) => sink(above, inTermsOf(plan.output, child.output, simplify)).moved,
  );
  const build = (inputs: Plan[]): Plan => {
    const kept = inputs.filter((input) => !isEmpty(input));
    if (kept.length === 1) return project(kept[0], kept[0].output, plan.output);
    return kept.length === 0 || kept.length === inputs.length
      ? withInputs(plan, inputs)
      : { ...plan, children: kept };
  };
  return { inputs: plan.children, contexts, build };
}

/** Whether it is a branch that a filter on one of its constants has ruled out. */
function isEmpty(branch: Plan): boolean {
  let plan = branch;
  while (plan.kind === "project") plan = plan.child;
  return plan.kind === "limit" && plan.count === 0;
}

/** How a conjunct above the node becomes one below it, or nothing if the node's results depend on all its rows. */
function wayThrough(plan: Plan, simplify: Simplify): Move | undefined {
  switch (plan.kind) {
    case "project":
      return inTermsOf(plan.output, plan.expressions, simplify);
    case "aggregate": {
      const keys = plan.output.map((_, index) => groupingKey(plan.keys.at(index)));
      return plan.keys.length > 0 ? inTermsOf(plan.output, keys, simplify) : undefined;
    }
    case "expand": {
      const [first = [], ...others] = plan.projections;
      const shared = first.map((value, index) =>
        others.every((row) => isSameColumn(row[index], value)) ? value : undefined,
      );
      return inTermsOf(plan.output, shared, simplify);
    }
    case "window": {
      const ids = idsOf(plan.partitionBy.map(groupingKey).filter((key) => key?.kind === "attribute"));
      return (each) => (readsOnly(each, ids) ? each : undefined);
    }
    case "generate": {
      const ids = idsOf(plan.child.output);
      return (each) => (readsOnly(each, ids) && (each.harmless || plan.outer) ? each : undefined);
    }
    case "repartition":
      return plan.keys.length > 0 ? (each) => each : undefined;
    case "sort":
    case "coalesce":
      return (each) => each;
    default:
      return undefined;
  }
}

/** 0.0 and -0.0 are one group, though a condition can tell them apart. */
function groupingKey(key: Expression | undefined): Expression | undefined {
  return key && !isFloating(key.type) ? key : undefined;
}

function isSameColumn(first: Expression, second: Expression): boolean {
  return first.kind === "attribute" && second.kind === "attribute" && first.id === second.id;
}

/** Rewrites a conjunct on `output` as one on the `sources` of those columns, if all that it reads have a cheap one. */
function inTermsOf(
  output: readonly Attribute[],
  sources: readonly (Expression | undefined)[],
  simplify: Simplify,
): Move {
  const changed = new Map<number, Expression | undefined>();
  output.forEach((column, index) => {
    const source = sources[index];
    if (!source || !isSameColumn(source, column)) changed.set(column.id, source);
  });
  return (each) => {
    const replacements = each.ids.filter((id) => changed.has(id)).map((id) => changed.get(id));
    if (replacements.length === 0) return each;
    if (!replacements.every((source) => source !== undefined && isCheap(source))) return undefined;
    const expression = replaceColumns(each.expression, ({ id }) => changed.get(id));
    const grows = replacements.some((source) => source?.kind !== "attribute" && source?.kind !== "literal");
    if (grows && operationsIn(expression) > MOST_REPEATED_NODES) return undefined;
    const moved = conjunct(simplify(expression), each.role);
    return moved.harmless || each.role === "required" ? moved : undefined;
  };
}

function operationsIn(expression: Expression): number {
  const children = childrenOf(expression);
  return children.reduce((count, child) => count + operationsIn(child), Math.min(children.length, 1));
}
