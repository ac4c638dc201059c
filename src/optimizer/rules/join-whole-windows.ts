import { match } from "ts-pattern";
import { findFunction } from "../../functions/registry.js";
import { newAttribute } from "../../plan/expression.js";
import { same } from "../../plan/logic.js";
import { aggregate, join, keep } from "../../plan/nodes.js";
import type { Plan, Window, WindowCall } from "../../plan/plan.js";
import { threshold } from "../../verify/mode.js";
import type { Estimator } from "../estimate.js";
import { nodeDependsOnHistory } from "../expressions/effects.js";
import { rereadableScan } from "../rereadable.js";
import { rewriteUp } from "../traverse.js";

/** Below this, sorting is cheap, and gives the rows in the order that Spark does. */
const LEAST_ROWS = threshold("joinedWindowRows", 50_000, 30);

/** Aggregates over whole partitions of rows that are in memory need no sort: each row is joined with its group. */
export function joinWholeWindows(root: Plan, estimate: Estimator): Plan {
  const gains = (window: Window): boolean => {
    if (!window.functions.every(isOverWholePartition)) return false;
    const source = rereadableScan(window.child)?.source;
    if (!source || source.kind === "file" || source.kind === "shared" || nodeDependsOnHistory(window))
      return false;
    return estimate(window.child).rows >= LEAST_ROWS;
  };
  return rewriteUp(root, (plan) =>
    match(plan)
      .with({ kind: "window", orderBy: [] }, gains, joinedWithGroups)
      .otherwise(() => plan),
  );
}

function joinedWithGroups({ child, partitionBy, functions, output }: Window): Plan {
  const keys = partitionBy.map((key) => newAttribute("key", key));
  const calls = functions.map(({ call }) => call);
  const groups = aggregate(child, partitionBy, calls, [...keys, ...output.slice(child.output.length)]);
  const conditions = keys.map((key, index) => same(partitionBy[index], key));
  return keep(join("inner", child, groups, conditions), output);
}

function isOverWholePartition({ call, frame }: WindowCall): boolean {
  return match(frame)
    .with(
      { start: { kind: "unbounded" }, end: { kind: "unbounded" } },
      () => findFunction(call.name)?.kind === "aggregate",
    )
    .otherwise(() => false);
}
