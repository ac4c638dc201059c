import { evaluateConstant } from "../../src/functions/evaluate.js";
import { literal, type AggregateCall, type Expression, type SortOrder } from "../../src/plan/expression.js";
import type { Join, Plan } from "../../src/plan/plan.js";
import { mapChildren } from "../../src/plan/walk-expression.js";
import { SETTINGS } from "./catalog.js";

export type Row = readonly (number | boolean | null)[];
type Scope = ReadonlyMap<number, Row[number]>;

/** Evaluates as strictly as generated code would: an unknown column or a null that was ruled out is a fault. */
function evaluate(expression: Expression, scope: Scope): Row[number] {
  const bind = (node: Expression): Expression => {
    if (node.kind !== "attribute") return mapChildren(node, bind);
    const value = scope.get(node.id);
    if (value === undefined || (value === null && !node.nullable))
      throw new Error(`${node.name} is ${value}`);
    return literal(value, node.type);
  };
  return evaluateConstant(bind(expression), SETTINGS) as Row[number];
}

/** Runs a plan over small tables of integers, row by row. */
export function interpret(plan: Plan, tables: Readonly<Record<string, readonly Row[]>>): Row[] {
  const scopes = (input: Plan): Scope[] =>
    interpret(input, tables).map(
      (row) => new Map(input.output.map(({ id }, position) => [id, row[position]])),
    );
  const passOn = (rows: Scope[]): Row[] =>
    rows.map((scope) => plan.output.map((column) => evaluate(column, scope)));
  const compute = (expressions: readonly Expression[], scope: Scope): Row =>
    expressions.map((each) => evaluate(each, scope));
  switch (plan.kind) {
    case "scan": {
      const { source } = plan;
      const stored = source.kind === "table" ? tables[source.name] : [[]];
      return (source.kind === "shared" ? interpret(source.plan, tables) : stored).map((row: Row) =>
        plan.columns.map((at) => row[at]),
      );
    }
    case "project":
      return scopes(plan.child).map((scope) => compute(plan.expressions, scope));
    case "expand":
      return scopes(plan.child).flatMap((scope) => plan.projections.map((row) => compute(row, scope)));
    case "filter":
      return passOn(scopes(plan.child).filter((scope) => evaluate(plan.condition, scope)));
    case "join":
      return passOn(joined(plan, scopes(plan.left), scopes(plan.right)));
    case "union":
      return plan.children.flatMap((child) => interpret(child, tables));
    case "sort":
    case "topK":
      return passOn(scopes(plan.child).sort(ordering(plan.orders))).slice(
        0,
        plan.kind === "topK" ? plan.count : undefined,
      );
    case "limit":
      return plan.count === 0 ? [] : passOn(scopes(plan.child)).slice(plan.offset, plan.offset + plan.count);
    case "aggregate": {
      const groups = grouped(scopes(plan.child), plan.keys);
      if (plan.keys.length === 0 && groups.length === 0) groups.push([]);
      return groups.map((group) => [
        ...compute(plan.keys, group[0]),
        ...plan.aggregates.map((call) => aggregated(call, group)),
      ]);
    }
    case "window":
      return grouped(scopes(plan.child), plan.partitionBy).flatMap((group) =>
        group.map((scope) => [
          ...scope.values(),
          ...plan.functions.map(({ call }) => aggregated(call, group)),
        ]),
      );
    default:
      throw new Error(`The interpreter has no ${plan.kind}.`);
  }
}

function joined({ type, condition, left, right }: Join, lefts: Scope[], rights: Scope[]): Scope[] {
  const padding = ({ output }: Plan): Scope => new Map(output.map(({ id }) => [id, null]));
  const matches = (first: Scope, second: Scope) =>
    !condition || evaluate(condition, new Map([...first, ...second]));
  const rows = lefts.flatMap((first) => {
    const found = rights.filter((second) => matches(first, second));
    if (type === "semi" || type === "anti") return found.length > 0 === (type === "semi") ? [first] : [];
    if (found.length === 0 && (type === "left" || type === "full")) found.push(padding(right));
    return found.map((second) => new Map([...first, ...second]));
  });
  const unmatched =
    type === "right" || type === "full"
      ? rights.filter((second) => !lefts.some((first) => matches(first, second)))
      : [];
  return [...rows, ...unmatched.map((second) => new Map([...padding(left), ...second]))];
}

function ordering(orders: readonly SortOrder[]): (first: Scope, second: Scope) => number {
  const rank = ({ child, descending, nullsFirst }: SortOrder, scope: Scope): number => {
    const value = evaluate(child, scope);
    return value === null ? (nullsFirst ? -1e9 : 1e9) : Number(value) * (descending ? -1 : 1);
  };
  return (first, second) =>
    orders.map((order) => rank(order, first) - rank(order, second)).find(Boolean) ?? 0;
}

function grouped(rows: readonly Scope[], keys: readonly Expression[]): Scope[][] {
  const groups = new Map<string, Scope[]>();
  for (const scope of rows) {
    const key = JSON.stringify(keys.map((each) => evaluate(each, scope)));
    groups.set(key, [...(groups.get(key) ?? []), scope]);
  }
  return [...groups.values()];
}

function aggregated({ name, args, filter }: AggregateCall, group: readonly Scope[]): number | null {
  const kept = group.filter((scope) => !filter || evaluate(filter, scope));
  const values = kept
    .map((scope) => evaluate(args[0], scope))
    .filter((value) => value !== null)
    .map(Number);
  if (name === "count") return values.length;
  if (name === "sum") return values.length === 0 ? null : values.reduce((sum, value) => sum + value);
  if (name !== "min" && name !== "max") throw new Error(`The interpreter has no ${name}.`);
  return values.length === 0 ? null : Math[name](...values);
}
