import { match } from "ts-pattern";
import { integerLiteral } from "../../plan/builders.js";
import { newAttribute, type AggregateCall, type Attribute, type Expression } from "../../plan/expression.js";
import { allOf, caseWhen } from "../../plan/logic.js";
import { aggregate, columnsById, join, limit, ONE_ROW, project, separate } from "../../plan/nodes.js";
import type { Aggregate, JoinType, Plan } from "../../plan/plan.js";
import { substitute } from "../../plan/walk-expression.js";
import { LONG } from "../../schema/data-type.js";
import type { Correlation, Decorrelated } from "./correlation.js";
import { Domain } from "./domain.js";
import { fillEmptyGroups, withFreshResults } from "./per-group.js";
import { pullAggregate, pullUp } from "./pull-up.js";

export function decorrelate(outer: Plan, subquery: Plan, correlation: Correlation): Decorrelated {
  return pullUp(subquery, correlation) ?? new Domain(outer, subquery, correlation).decorrelate(subquery);
}

export interface Joined {
  readonly plan: Plan;
  /** What a column of the subquery is called in `plan`. */
  readonly columnFor: (column: Attribute) => Attribute;
}

/** Joins each outer row with its own rows of a subquery. */
export function joinBack(
  type: JoinType,
  outer: Plan,
  subquery: Decorrelated,
  correlation: Correlation,
): Joined {
  const { plan: right, copies } = separate(subquery.plan, outer.output);
  const replacements = new Map([...correlation.values, ...copies]);
  const plan = join(
    type,
    outer,
    right,
    subquery.conditions.map((condition) => substitute(condition, replacements)),
  );
  const columns = columnsById(plan.output);
  return { plan, columnFor: (column) => columns.get((copies.get(column.id) ?? column).id) ?? column };
}

/** The outer plan with a subquery's one row beside each of its rows. */
interface Beside {
  readonly plan: Plan;
  /** The subquery's columns and the stand-ins, by id, in terms of `plan`. */
  readonly values: ReadonlyMap<number, Expression>;
  /** What must hold for the subquery to have that row. */
  readonly conditions: readonly Expression[];
}

/** Whether a node gives a row whenever its input has one, and never more rows than that has. */
export function keepsFirstRow(plan: Plan): plan is Plan & { kind: "project" | "sort" | "limit" } {
  return match(plan)
    .with({ kind: "project" }, { kind: "sort" }, () => true)
    .with({ kind: "limit", offset: 0 }, ({ count }) => count > 0)
    .otherwise(() => false);
}

function hasAtMostOneRow(plan: Plan): boolean {
  if (plan.kind === "filter" || keepsFirstRow(plan)) return hasAtMostOneRow(plan.child);
  return plan === ONE_ROW || (plan.kind === "aggregate" && plan.keys.length === 0);
}

function isOneTotal(plan: Plan): boolean {
  return keepsFirstRow(plan) ? isOneTotal(plan.child) : plan.kind === "aggregate";
}

function valuesOf(
  columns: readonly Attribute[],
  values: readonly Expression[],
  correlation: Correlation,
): Map<number, Expression> {
  return new Map([...correlation.values, ...columns.map(({ id }, index) => [id, values[index]] as const)]);
}

function besideAggregate(outer: Plan, node: Aggregate, correlation: Correlation): Beside {
  const grouped = withFreshResults(node);
  const groups =
    pullAggregate(grouped, correlation) ?? new Domain(outer, grouped, correlation).decorrelateGroups(grouped);
  const joined = joinBack("left", outer, groups, correlation);
  const { plan, values } = fillEmptyGroups(joined.plan, node, grouped.output.map(joined.columnFor));
  return { plan, values: valuesOf(node.output, values, correlation), conditions: [] };
}

/** For a subquery that has at most one row by its shape. */
function beside(outer: Plan, node: Plan, correlation: Correlation): Beside {
  if (isOneTotal(node) && !correlation.affects(node)) {
    const { plan, columnFor } = joinBack("cross", outer, { plan: node, conditions: [] }, correlation);
    return { plan, values: valuesOf(node.output, node.output.map(columnFor), correlation), conditions: [] };
  }
  if (node.kind === "aggregate") return besideAggregate(outer, node, correlation);
  if (!("child" in node)) return { plan: outer, values: correlation.values, conditions: [] };
  const below = beside(outer, node.child, correlation);
  if (node.kind === "filter")
    return { ...below, conditions: [...below.conditions, substitute(node.condition, below.values)] };
  if (node.kind !== "project") return below;
  const values = node.expressions.map((expression) => substitute(expression, below.values));
  return { ...below, values: valuesOf(node.output, values, correlation) };
}

export interface Applied {
  readonly plan: Plan;
  readonly value: Expression;
}

export const COUNT_ROWS: AggregateCall = {
  name: "count",
  args: [integerLiteral(1)],
  type: LONG,
  nullable: false,
};

/** The outer plan with what some aggregates give over each of its rows' rows of a subquery. */
export function applyAggregates(
  outer: Plan,
  subquery: Plan,
  calls: readonly AggregateCall[],
  correlation: Correlation,
): { plan: Plan; values: Expression[] } {
  const columns = calls.map((call) => newAttribute(call.name, call));
  const { plan, values } = beside(outer, aggregate(subquery, [], calls, columns), correlation);
  return { plan, values: columns.map((column) => substitute(column, values)) };
}

/** A scalar subquery: null where it has no row, and an error where it has several. */
export function applyScalar(outer: Plan, subquery: Plan, correlation: Correlation): Applied {
  const [column] = subquery.output;
  if (hasAtMostOneRow(subquery)) {
    const { plan, values, conditions } = beside(outer, subquery, correlation);
    const [value, condition] = [substitute(column, values), allOf(conditions)];
    return { plan, value: condition ? caseWhen(condition, value) : value };
  }
  const first: AggregateCall = { name: "first", args: [column], type: column.type, nullable: true };
  const calls = [COUNT_ROWS, first];
  const onlyValue = (args: readonly Expression[]): Expression => ({
    kind: "call",
    name: "single_row",
    args,
    type: column.type,
    nullable: true,
  });
  if (correlation.affects(subquery)) {
    const { plan, values } = applyAggregates(outer, subquery, calls, correlation);
    return { plan, value: onlyValue(values) };
  }
  // As in Spark, it is checked once and not for each row. Its value is then a column, which can be a join's key.
  const results = calls.map((call) => newAttribute(call.name, call));
  const total = aggregate(limit(subquery, 2), [], calls, results);
  return applyScalar(
    outer,
    project(total, [onlyValue(results)], [newAttribute(column.name, first)]),
    correlation,
  );
}
