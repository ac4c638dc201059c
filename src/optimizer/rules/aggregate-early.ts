import { castTo } from "../../functions/coercion/index.js";
import { aggregateProperties } from "../../functions/registry.js";
import { newAttribute, type AggregateCall, type Expression } from "../../plan/expression.js";
import { conjunctsOf } from "../../plan/logic.js";
import { aggregate, distinct, idsOf, join, keepsRight, project } from "../../plan/nodes.js";
import type { Aggregate, Join, Plan } from "../../plan/plan.js";
import { inputsOfCall, mapExpressions } from "../../plan/rebuild.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { isIntegral, type DataType } from "../../schema/data-type.js";
import { threshold, tries } from "../../verify/mode.js";
import type { Estimator } from "../estimate.js";
import { idsReadBy } from "../expressions/columns.js";
import { isHarmless, nodeDependsOnHistory } from "../expressions/effects.js";
import { replaceColumns } from "../expressions/nulls.js";
import { passThrough, rewriteDown, type Descent } from "../traverse.js";
import { isKeptByGrouping } from "./drop-distincts.js";

const LEAST_ROWS = threshold("earlyAggregateRows", 200_000, 20);
const LEAST_GROUP_SIZE = 4;
const MOST_DIGITS = 38;
/** What a sum adds to the precision of a decimal. */
const SUM_DIGITS = 10;

/**
 * Rows that are joined only to be grouped by the other side's columns are first grouped by the join's keys, so the join
 * and the wide keys see each group once. Likewise a semi or anti join builds its table of distinct rows. It runs on a
 * pruned plan.
 */
export function aggregateEarly(root: Plan, estimate: Estimator): Plan {
  const shrinks = (grouped: Aggregate, groupSize: number = LEAST_GROUP_SIZE): boolean => {
    const { rows } = estimate(grouped.child);
    return tries("aggregateEarly", rows >= LEAST_ROWS && estimate(grouped).rows * groupSize <= rows);
  };
  return rewriteDown(root, undefined, (plan) => {
    if (plan.kind === "aggregate") return passThroughSplit(plan, splitAroundJoin(plan, shrinks, estimate));
    if (plan.kind !== "join" || keepsRight(plan.type) || plan.build === "left" || nodeDependsOnHistory(plan))
      return passThrough(plan, undefined);
    const right = plan.right.output.every(({ type }) => isKeptByGrouping(type)) && distinct(plan.right);
    return passThrough(
      right && right.kind === "aggregate" && shrinks(right) ? { ...plan, right } : plan,
      undefined,
    );
  });
}

/** Goes on under the final aggregate, so that it is not split again. */
function passThroughSplit(plan: Aggregate, final: Aggregate | undefined): Descent<undefined> {
  const { inputs, contexts, build } = passThrough(final ?? plan, undefined);
  if (!final) return { inputs, contexts, build };
  const values = plan.output.map(({ type }, position) => castTo(final.output[position], type));
  return { inputs, contexts, build: (rewritten) => project(build(rewritten), values, plan.output) };
}

/** The aggregate over the join under it, past a projection that computes nothing. */
function overJoin(plan: Aggregate): (Aggregate & { child: Join }) | undefined {
  const { child } = plan;
  if (child.kind === "join") return { ...plan, child };
  if (child.kind !== "project" || child.child.kind !== "join") return undefined;
  if (!child.expressions.every(({ kind }) => kind === "attribute")) return undefined;
  const sources = new Map(child.output.map(({ id }, position) => [id, child.expressions[position]]));
  const rebound = mapExpressions(plan, (expression) =>
    replaceColumns(expression, ({ id }) => sources.get(id)),
  );
  return { ...rebound, child: child.child };
}

function splitAroundJoin(
  original: Aggregate,
  shrinks: (grouped: Aggregate, groupSize: number) => boolean,
  estimate: Estimator,
): Aggregate | undefined {
  const plan = original.keys.length > 0 ? overJoin(original) : undefined;
  if (!plan || nodeDependsOnHistory(plan) || nodeDependsOnHistory(plan.child)) return undefined;
  const { child: joined, keys, aggregates } = plan;
  const isLeft = joined.build !== "left";
  if (joined.type !== "inner" && (keepsRight(joined.type) || !isLeft)) return undefined;
  const probe = isLeft ? joined.left : joined.right;
  const ids = idsOf(probe.output);
  const isOwn = (expression: Expression): boolean => idsReadBy(expression).every((id) => ids.has(id));
  // The calls now see rows that the join would have dropped.
  if (!aggregates.flatMap(inputsOfCall).every((input) => isOwn(input) && isHarmless(input))) return undefined;
  const foreign = keys.filter((key) => !isOwn(key));
  const isWide = foreign.length > 1 || foreign.some(({ type }) => type.kind === "string");
  if (joined.type === "inner" && !isWide) return undefined;

  const conditions = conjunctsOf(joined.condition);
  const read = referencesOf([...keys, ...conditions]);
  const carried = probe.output.filter(({ id }) => read.has(id));
  if (carried.length === 0 || !carried.every(({ type }) => isKeptByGrouping(type))) return undefined;
  const partials = aggregates.map((call) => newAttribute(call.name, call));
  const merges = aggregates.flatMap((call, index) => mergeOf(call, partials[index]) ?? []);
  if (merges.length < aggregates.length) return undefined;
  const early = aggregate(probe, carried, aggregates, [...carried, ...partials]);
  const texts = foreign.filter(({ type }) => type.kind === "string").length;
  const groupSize = texts > 2 ? LEAST_GROUP_SIZE / 2 : LEAST_GROUP_SIZE;
  if (!shrinks(early, groupSize) || estimate(joined).rows < estimate(early).rows * groupSize)
    return undefined;

  const [left, right] = isLeft ? [early, joined.right] : [joined.left, early];
  const output = [...keys, ...merges].map((value, position) =>
    newAttribute(plan.output[position].name, value),
  );
  return aggregate({ ...joined, ...join(joined.type, left, right, conditions) }, keys, merges, output);
}

/** The call that combines partial results, if those can neither overflow nor round. */
function mergeOf(call: AggregateCall, partial: Expression): AggregateCall | undefined {
  const { name, args, type, nullable } = call;
  const { mergedBy } = aggregateProperties(name);
  if (!mergedBy || call.distinct) return undefined;
  const merging = (result: DataType): AggregateCall => ({
    name: mergedBy,
    args: [partial],
    type: result,
    nullable,
  });
  if (name !== "sum") return isKeptByGrouping(type) ? merging(type) : undefined;
  if (type.kind === "decimal" && type.precision < MOST_DIGITS)
    return merging({ ...type, precision: Math.min(MOST_DIGITS, type.precision + SUM_DIGITS) });
  let [term] = args;
  while (term.kind === "cast" && isIntegral(term.type) && isIntegral(term.child.type)) term = term.child;
  return isIntegral(type) && isIntegral(term.type) && term.type.kind !== "long" ? merging(type) : undefined;
}
