import { passesNothing } from "../../../columnar/runtime-filter.js";
import { dependsOnHistory, isExactWidening } from "../../../optimizer/expressions/effects.js";
import type { Expression } from "../../../plan/expression.js";
import type { Scan } from "../../../plan/plan.js";
import type { DataType } from "../../../schema/data-type.js";
import { expressionsOf } from "../../operators/aggregate/reducer.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import { type Operation, expressionsIn } from "../../operators/step.js";
import { type Physical, type PhysicalJoin, physicalInputs } from "../../physical/physical-plan.js";

/** What runtime filters on a node's output mean for one of its inputs. */
export interface Route {
  readonly filters: readonly ColumnFilter[];
  /**
   * Those that no failing row may get past. A scan drops only some, and from the rest an aggregate, a window or an
   * outer join would make rows that the query does not have, on which an expression could fail.
   */
  readonly enforced: readonly ColumnFilter[];
}

const NOWHERE: Route = { filters: [], enforced: [] };

/** The nearest joins' filters go on. Plans can have thousands of joins. */
const MOST_FILTERS = 16;
const MOST_NODES_SEARCHED = 200;

export function routeFilters(node: Physical, input: Physical, given: readonly ColumnFilter[]): Route {
  if (given.length === 0) return NOWHERE;
  const filters = given.slice(-MOST_FILTERS);
  switch (node.kind) {
    case "sort":
    case "union":
    case "repartition":
    case "coalesce":
      return { filters, enforced: [] };
    case "step":
      return { filters: throughStep(node.operation, node, input, filters), enforced: [] };
    case "aggregate": {
      if ([...node.keys, ...expressionsOf(node.reducers)].some(dependsOnHistory)) return NOWHERE;
      return enforcing(moved(filters, ({ position }) => sourceOf(node.keys[position], input)));
    }
    case "window": {
      const { keys, partitionKeys } = node.operation;
      if (expressionsIn(node.operation).some(dependsOnHistory)) return NOWHERE;
      const columns = keys.slice(0, partitionKeys).map(({ column }) => column);
      return enforcing(passedOn(node, input, filters).filter(({ position }) => columns.includes(position)));
    }
    case "join":
      return throughJoin(node, input, filters);
    default:
      return NOWHERE;
  }
}

/** Whether a scan may leave rows out. Which records are reported, or reach a schema's steps, must not depend on a query. */
export function takesRuntimeFilters({ source }: Scan): boolean {
  return (
    source.kind === "file" &&
    (source.options.mode ?? "failFast") === "failFast" &&
    !source.parsing &&
    source.constraints.refinements.length === 0
  );
}

/** Whether a filter on a plan's output gets to a scan that `gains` by it. */
export function reachesScan(root: Physical, filter: ColumnFilter, gains: (scan: Scan) => boolean): boolean {
  const pending = [{ node: root, filters: [filter] as readonly ColumnFilter[] }];
  for (let searched = 0; searched < MOST_NODES_SEARCHED && pending.length > 0; searched++) {
    const { node, filters } = pending.pop()!;
    if (node.kind === "scan" && takesRuntimeFilters(node) && gains(node)) return true;
    for (const input of physicalInputs(node)) {
      const route = routeFilters(node, input, filters);
      if (route.filters.length > 0) pending.push({ node: input, filters: route.filters });
    }
  }
  return false;
}

/** `positionOf` gives -1 for a filter that stops here. */
function moved(
  filters: readonly ColumnFilter[],
  positionOf: (filter: ColumnFilter) => number,
): ColumnFilter[] {
  return filters
    .map((each) => ({ ...each, position: positionOf(each) }))
    .filter(({ position }) => position >= 0);
}

/** The filters on columns that a node takes from an input as they are. */
function passedOn({ output }: Physical, input: Physical, filters: readonly ColumnFilter[]): ColumnFilter[] {
  return moved(filters, ({ position }) => input.output.findIndex(({ id }) => id === output[position].id));
}

/** Without its list of values, a filter rules out in a scan only what it rules out row by row. */
function byRows(each: ColumnFilter): ColumnFilter {
  return each.filter.values?.length ? { ...each, filter: { ...each.filter, values: undefined } } : each;
}

function enforcing(given: readonly ColumnFilter[]): Route {
  const filters = given.map(byRows);
  return { filters, enforced: filters };
}

const scaleOf = (type: DataType): number => (type.kind === "decimal" ? type.scale : 0);

/** The position of the input's column whose stored values an expression has, or -1. */
function sourceOf(expression: Expression | undefined, input: Physical): number {
  if (expression?.kind === "attribute") return input.output.findIndex(({ id }) => id === expression.id);
  if (expression?.kind !== "cast") return -1;
  const [from, to] = [expression.child.type, expression.type];
  return isExactWidening(from, to) && scaleOf(from) === scaleOf(to) ? sourceOf(expression.child, input) : -1;
}

function throughStep(
  operation: Operation,
  node: Physical,
  input: Physical,
  filters: readonly ColumnFilter[],
): readonly ColumnFilter[] {
  if (expressionsIn(operation).some(dependsOnHistory)) return [];
  switch (operation.kind) {
    case "filter":
      return filters;
    case "project":
      // A filter that passes nothing holds of any column.
      return moved(filters, ({ position, filter }) =>
        Math.max(
          sourceOf(operation.expressions[position], input),
          passesNothing(filter) && input.output.length > 0 ? 0 : -1,
        ),
      );
    case "expand":
      return moved(filters, ({ position }) => {
        const [first, ...others] = operation.projections.map((each) => sourceOf(each[position], input));
        return others.every((other) => other === first) ? first : -1;
      });
    case "generate":
      return passedOn(node, input, filters);
    case "groupLimit":
      return filters.filter(({ position }) =>
        operation.partitionBy.some(({ column }) => column === position),
      );
    default:
      return [];
  }
}

/** A filter goes to the side that its column is of, and from a key to the equal key of the other side. */
function throughJoin(node: PhysicalJoin, input: Physical, filters: readonly ColumnFilter[]): Route {
  const { spec } = node;
  if (node.probe === node.build || (spec.residual && dependsOnHistory(spec.residual))) return NOWHERE;
  const sides = [
    { plan: node.probe, keys: spec.probeKeys, singles: spec.probeSingles },
    { plan: node.build, keys: spec.buildKeys, singles: spec.buildSingles },
  ];
  const [side, other] = input === node.probe ? sides : sides.toReversed();
  // To drop a row of a side that is padded with nulls would add a row.
  const own = other.singles === "none" ? passedOn(node, input, filters) : [];
  const crossing = moved(
    side.singles === "none" ? passedOn(node, other.plan, filters) : [],
    ({ position }) => side.keys[other.keys.indexOf(position)] ?? -1,
  );
  return {
    filters: [...own, ...(other.singles === "unmatched" ? crossing.map(byRows) : crossing)],
    enforced: side.singles === "unmatched" ? own.filter(({ position }) => side.keys.includes(position)) : [],
  };
}
