import { SAME_MEANING } from "../../functions/equivalence.js";
import { aggregateProperties } from "../../functions/registry.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import type { AggregateCall, Expression } from "../../plan/expression.js";
import { allOf, anyOf } from "../../plan/logic.js";
import { aggregate, copyOf, filter, project } from "../../plan/nodes.js";
import type { Aggregate, Plan, Scan } from "../../plan/plan.js";
import { expressionsOf, mapExpressions } from "../../plan/rebuild.js";
import { idsReadBy } from "../expressions/columns.js";
import { isHarmless } from "../expressions/effects.js";
import { replaceColumns } from "../expressions/nulls.js";
import { rereadableScan } from "../rereadable.js";
import { identityOf } from "../sharing/number-plans.js";
import { foldUp, passThrough, rewriteDown } from "../traverse.js";

/** An aggregate with no keys over some rows of a scan. */
interface Total {
  readonly plan: Aggregate;
  readonly scan: Scan;
  readonly condition: Expression | undefined;
}

/**
 * Aggregates without keys over one table, as scalar subqueries often are, become one aggregate in which each call has
 * its own FILTER. That one stands in each of their places, to be shared. Those that filter by other columns stay apart,
 * since together they could skip no data.
 */
export function mergeTotals(root: Plan): Plan {
  const bySource = new Map<unknown, Map<string, Total[]>>();
  foldUp(root, (plan) => {
    const total = asTotal(plan);
    if (!total) return;
    const { source, output, columns } = total.scan;
    const read = total.condition ? idsReadBy(total.condition) : [];
    const tested = `${columns.join()} ${columns.filter((_, position) => read.includes(output[position].id)).join()}`;
    const groups = bySource.get(identityOf(source)) ?? new Map<string, Total[]>();
    bySource.set(identityOf(source), groups.set(tested, [...(groups.get(tested) ?? []), total]));
  });
  const groups = [...bySource.values()].flatMap((each) => [...each.values()]);
  const replacements = new Map(groups.filter(({ length }) => length > 1).flatMap(merged));
  if (replacements.size === 0) return root;
  return rewriteDown(root, undefined, (plan) =>
    replacements.has(plan)
      ? { inputs: [], contexts: [], build: () => replacements.get(plan)! }
      : passThrough(plan, undefined),
  );
}

function asTotal(plan: Plan): Total | undefined {
  if (plan.kind !== "aggregate" || plan.keys.length > 0) return undefined;
  const conditions: Expression[] = [];
  let scan = plan.child;
  for (; scan.kind === "filter"; scan = scan.child) conditions.unshift(scan.condition);
  if (scan.kind !== "scan" || !rereadableScan(scan)) return undefined;
  const isPlain = ({ name, distinct }: AggregateCall): boolean =>
    !distinct && aggregateProperties(name).orderFree === true;
  if (!plan.aggregates.every(isPlain) || ![...conditions, ...expressionsOf(plan)].every(isHarmless))
    return undefined;
  return { plan, scan, condition: allOf(conditions) };
}

function merged(totals: readonly Total[]): [Plan, Plan][] {
  const [{ scan }] = totals;
  const keys = new ExpressionKeys(SAME_MEANING);
  const conditions = new Map<number, Expression>();
  const rebound = totals.map((total) => {
    const columns = new Map(total.scan.output.map(({ id }, position) => [id, scan.output[position]]));
    const rebind = (expression: Expression): Expression =>
      replaceColumns(expression, ({ id }) => columns.get(id));
    const condition = total.condition && rebind(total.condition);
    if (condition) conditions.set(keys.of(condition), condition);
    return { condition, calls: mapExpressions(total.plan, rebind).aggregates };
  });
  const calls = rebound.flatMap(({ condition, calls: own }) =>
    condition && conditions.size > 1
      ? own.map((call) => ({ ...call, filter: allOf(call.filter ? [condition, call.filter] : [condition]) }))
      : own,
  );
  const results = totals.map(({ plan }) => plan.output.map((column) => copyOf(column)));
  const isFiltered = rebound.every(({ condition }) => condition);
  const rows = filter(scan, isFiltered ? anyOf([...conditions.values()]) : undefined);
  const all = aggregate(rows, [], calls, results.flat());
  return totals.map(({ plan }, index) => [plan, project(all, results[index], plan.output)]);
}
