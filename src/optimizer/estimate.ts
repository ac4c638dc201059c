import type { Expression } from "../plan/expression.js";
import { conjunctsOf } from "../plan/logic.js";
import type { Aggregate, Plan, Scan, Union } from "../plan/plan.js";
import { isIntegral } from "../schema/data-type.js";
import { estimateJoin } from "./joins/estimate-join.js";
import {
  estimateFilter,
  estimateOf,
  narrowedTo,
  unknownColumn,
  type ColumnEstimate,
  type Estimate,
} from "./selectivity.js";
import { foldUp } from "./traverse.js";

/** What a source knows of its data. A column is a position in the source, and a range is of values as literals hold them. */
export interface SourceStatistics {
  readonly rows: number;
  readonly distinct?: (column: number) => number | undefined;
  readonly range?: (column: number) => readonly [number, number] | undefined;
  readonly nullShare?: (column: number) => number | undefined;
}

export type Statistics = (scan: Scan) => SourceStatistics;
export type Estimator = (plan: Plan) => Estimate;

/** The rows taken to be in a group whose key has not been counted, and to come from one row of a generator. */
const GUESSED_GROUP_SIZE = 4;

const DENSE_KEY_SPAN = 1.1;

/** Keeps products of many large tables finite, so that they can still be compared. */
const MOST_ROWS = 1e30;

/** Estimates plans, and remembers the result for each node. It asks about a column only if a key or a filter reads it. */
export function estimator(statistics: Statistics): Estimator {
  const known = new Map<Plan, Estimate>();
  const estimateLeaf = (scan: Scan): Estimate => {
    if (scan.source.kind !== "shared") return estimateScan(scan, statistics(scan));
    const { plan } = scan.source;
    const stored = foldUp(plan, estimate, known);
    return byPosition(scan, stored.rows, (at) => estimateOf(plan.output[scan.columns[at]], stored));
  };
  const estimate = (plan: Plan, inputs: Estimate[]): Estimate => {
    const { rows, column } = plan.kind === "scan" ? estimateLeaf(plan) : estimateNode(plan, inputs);
    return { rows: Math.min(MOST_ROWS, Math.max(1, rows)), column };
  };
  return (plan) => foldUp(plan, estimate, known);
}

/** An estimate whose columns are worked out by position, each on first use. */
function byPosition({ output }: Plan, rows: number, at: (position: number) => ColumnEstimate): Estimate {
  const known = new Map<number, ColumnEstimate | undefined>();
  const column: Estimate["column"] = (id) => {
    if (!known.has(id)) {
      const position = output.findIndex((attribute) => attribute.id === id);
      known.set(id, position < 0 ? undefined : at(position));
    }
    return known.get(id);
  };
  return { rows, column };
}

function estimateScan(scan: Scan, source: SourceStatistics): Estimate {
  const rows = Math.max(1, source.rows);
  return byPosition(scan, rows, (position) => {
    const { type } = scan.output[position];
    const counted = source.distinct?.(scan.columns[position]);
    const range = source.range?.(scan.columns[position]);
    const span = range && (isIntegral(type) || type.kind === "date") ? range[1] - range[0] + 1 : Infinity;
    const distinct = Math.max(1, Math.min(counted ?? rows, span, type.kind === "boolean" ? 2 : rows));
    // As many whole numbers as there are rows, give or take a gap, are the table's key.
    const measured = counted !== undefined || (span >= rows && span <= rows * DENSE_KEY_SPAN);
    const nullShare = source.nullShare?.(scan.columns[position]);
    return { distinct, measured, range, nullShare, tableRows: rows, keptRows: rows };
  });
}

function estimateNode(plan: Exclude<Plan, Scan>, inputs: readonly Estimate[]): Estimate {
  const [input] = inputs;
  const computed = (rows: number, sources: readonly Expression[]): Estimate =>
    byPosition(plan, rows, (position) =>
      position < sources.length ? estimateOf(sources[position], input) : unknownColumn(rows),
    );
  switch (plan.kind) {
    case "project":
      return computed(input.rows, plan.expressions);
    case "filter":
      return estimateFilter(input, conjunctsOf(plan.condition));
    case "aggregate": {
      const rows = countGroups(plan, input);
      return narrowedTo(rows, computed(rows, plan.keys).column);
    }
    case "join":
      return estimateJoin(plan.type, input, inputs[1], conjunctsOf(plan.condition));
    case "union":
      return estimateUnion(plan, inputs);
    case "limit":
      return { ...input, rows: Math.min(plan.count, input.rows - plan.offset) };
    case "topK":
      return { ...input, rows: Math.min(plan.count, input.rows) };
    case "sample":
      return { ...input, rows: input.rows * (plan.upper - plan.lower) };
    case "window":
    case "check":
      return computed(input.rows, plan.child.output);
    case "generate":
      return computed(input.rows * GUESSED_GROUP_SIZE, plan.child.output);
    case "expand":
      return computed(input.rows * plan.projections.length, []);
    case "mapRows":
      return computed(input.rows, []);
    case "sort":
    case "repartition":
    case "coalesce":
      return input;
  }
}

/** The branches are taken to draw from the same values, as those of one kind of record do. */
function estimateUnion(plan: Union, inputs: readonly Estimate[]): Estimate {
  const rows = inputs.reduce((total, input) => total + input.rows, 0);
  return byPosition(plan, rows, (position) => {
    const columns = plan.children.map(({ output }, index) => estimateOf(output[position], inputs[index]));
    const widest = columns.reduce((best, next) => (next.distinct > best.distinct ? next : best));
    const isKnown = widest.distinct > 1 && columns.every(({ range }) => range);
    return isKnown ? { ...widest, tableRows: rows, keptRows: rows } : unknownColumn(rows);
  });
}

/** Keys that come from one table have no more combinations than there are rows left of it. */
function countGroups({ keys }: Aggregate, input: Estimate): number {
  const byTable = new Map<number, number>();
  for (const key of keys) {
    const { distinct, measured, tableRows, keptRows } = estimateOf(key, input);
    const values = measured ? distinct : Math.min(distinct, Math.max(1, tableRows / GUESSED_GROUP_SIZE));
    const others = byTable.get(tableRows) ?? 1;
    byTable.set(tableRows, Math.max(others, Math.min(keptRows, others * values)));
  }
  return Math.min(
    input.rows,
    [...byTable.values()].reduce((product, count) => product * count, 1),
  );
}
