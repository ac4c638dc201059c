import { storageOf } from "../../columnar/vector.js";
import { onlyPicksColumns } from "../../optimizer/expressions/columns.js";
import { rejectsNulls } from "../../optimizer/expressions/nulls.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { type Plan, type Scan, inputsOf } from "../../plan/plan.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { takes, threshold } from "../../verify/mode.js";
import type { SortKey } from "../operators/sort/sort-rows.js";
import {
  type Physical,
  type PlannerContext,
  projectNode,
  stepNode,
  withColumns,
  withSortKeys,
} from "./physical-plan.js";
import { planAggregate } from "./plan-aggregate.js";
import { joinWithFilter, planJoin } from "./plan-join.js";
import { planWindow } from "./plan-window.js";

/** Past this many rows, a full sort costs less than keeping the best so far. */
const MOST_TOP_ROWS = threshold("topRows", 100_000, 20);

export function planPhysical(
  root: Plan,
  context: PlannerContext,
  shared: Map<Plan, Physical> = new Map(),
): Physical {
  // No recursion: plans can be thousands of nodes deep.
  const pending: { plan: Plan; parent?: Plan }[] = [{ plan: root }];
  for (const { plan, parent } of pending) {
    for (const input of inputsOf(plan)) {
      // A window looks for a filter on its ranks, past a projection that only drops columns.
      const skips = input.kind === "window" && plan.kind === "project" && onlyPicksColumns(plan);
      pending.push({ plan: input, parent: skips ? parent : plan });
    }
  }
  const planned: Physical[] = [];
  let nextInput = pending.length;
  for (let index = pending.length - 1; index >= 0; index--) {
    const { plan, parent } = pending[index];
    const end = nextInput;
    nextInput -= inputsOf(plan).length;
    planned[index] =
      plan.kind === "scan"
        ? planScan(plan, context, shared)
        : planNode(plan, planned.slice(nextInput, end), parent, context);
  }
  return planned[0];
}

function planScan(scan: Scan, context: PlannerContext, shared: Map<Plan, Physical>): Physical {
  if (scan.source.kind !== "shared") return scan;
  const { plan } = scan.source;
  if (!shared.has(plan)) shared.set(plan, planPhysical(plan, context, shared));
  const child = shared.get(plan)!;
  const picked = scan.columns.map((column) => plan.output[column]);
  return projectNode({ kind: "shared", child, key: plan, output: child.output }, picked, scan.output);
}

/** The columns of a join or a generator that its parent reads. Copying the others would be wasted. */
function columnsRead(plan: Plan, parent: Plan | undefined): readonly Attribute[] {
  if (parent?.kind !== "project" || !["join", "filter", "generate"].includes(plan.kind)) return plan.output;
  const read = referencesOf(parent.expressions);
  return plan.output.filter(({ id }) => read.has(id));
}

function planNode(
  plan: Exclude<Plan, Scan>,
  inputs: readonly Physical[],
  parent: Plan | undefined,
  context: PlannerContext,
): Physical {
  const [child] = inputs;
  const { output } = plan;
  const read = columnsRead(plan, parent);
  switch (plan.kind) {
    case "project":
      return projectNode(child, plan.expressions, output);
    case "filter":
      return (
        joinWithFilter(child, plan.condition, read) ??
        stepNode(
          child,
          { kind: "filter", condition: plan.condition, present: presentAfter(plan.condition, child) },
          output,
        )
      );
    case "expand":
      return stepNode(child, { kind: "expand", projections: plan.projections }, output);
    case "check":
      return stepNode(child, { kind: "check", fields: output, constraints: plan.constraints }, output);
    case "sample": {
      const { kind, lower, upper, withReplacement, seed } = plan;
      return stepNode(child, { kind, lower, upper, withReplacement, seed }, output);
    }
    case "generate": {
      const { kind, name, args, outer } = plan;
      const ids = new Set(read.map(({ id }) => id));
      const kept = child.output.flatMap(({ id }, position) => (ids.has(id) ? [position] : []));
      const generated = output.slice(child.output.length);
      const operation = { kind, name, args, outer, kept, types: generated.map(({ type }) => type) };
      return stepNode(child, operation, [...kept.map((position) => output[position]), ...generated]);
    }
    case "aggregate":
      return planAggregate(plan, child, context);
    case "join": {
      const fits = context.fitsBroadcast(plan.build === "left" ? plan.left : plan.right);
      return planJoin(plan, inputs, read, fits ? "broadcast" : "partitioned");
    }
    case "sort":
      return withSortKeys(child, plan.orders, output, (node, keys) => sortNode(node, keys, plan.global));
    case "topK":
      return withSortKeys(child, plan.orders, output, (node, keys): Physical => {
        const { count } = plan;
        if (takes("topK", count <= MOST_TOP_ROWS))
          return { kind: "topK", child: node, keys, count, output: node.output };
        return { kind: "limit", child: sortNode(node, keys, true), offset: 0, count, output: node.output };
      });
    case "window":
      return planWindow(plan, child, parent, context.settings);
    case "repartition": {
      const { node, columns } = withColumns(child, plan.keys);
      return projectNode(
        {
          kind: "repartition",
          child: node,
          columns,
          partitions: plan.partitions,
          recuts: plan.recuts,
          output: node.output,
        },
        output,
        output,
      );
    }
    case "union":
      return { ...plan, children: inputs };
    case "limit":
    case "coalesce":
      return { ...plan, child };
    case "mapRows": {
      const { constraints } = plan;
      const mapped: Physical = {
        kind: "mapRows",
        child: { ...child, output: plan.child.output },
        mode: plan.mode,
        fn: plan.fn,
        output,
      };
      if (constraints.rules.length + constraints.refinements.length === 0) return mapped;
      return stepNode(mapped, { kind: "check", fields: output, constraints }, output);
    }
  }
}

function sortNode(child: Physical, keys: readonly SortKey[], global: boolean): Physical {
  return { kind: "sort", child, keys, global, output: child.output };
}

/** Nested columns are left out, since their members are read for all rows, selected or not. */
function presentAfter(condition: Expression, { output }: Physical): number[] {
  const read = referencesOf([condition]);
  return output.flatMap(({ id, type, nullable }, position) => {
    const isFlat = storageOf(type) !== "list" && storageOf(type) !== "struct";
    return nullable &&
      isFlat &&
      read.has(id) &&
      rejectsNulls(condition, new Set([id])) &&
      takes("knownPresent")
      ? [position]
      : [];
  });
}
