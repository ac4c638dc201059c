import type { Constraints } from "../schema/constraints.js";
import type { AggregateCall, Attribute, Expression, SortOrder } from "./expression.js";
import type { Source } from "./source.js";
import type { UserFunction } from "./user-function.js";

/**
 * Ids are unique within the output of a node and across the two sides of a join. One subtree may stand in a
 * plan twice, and a column that passes through a node keeps its id.
 */
interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly output: readonly Attribute[];
}

interface Unary<Kind extends string> extends Node<Kind> {
  readonly child: Plan;
}

export interface Scan extends Node<"scan"> {
  readonly source: Source;
  /** For each output column, its position in the source. */
  readonly columns: readonly number[];
  /** Conditions on `output` by which a source may skip data. A filter above still applies them, unless the source is shared, whose rows all meet them. */
  readonly pushedFilters?: readonly Expression[];
}

/** `output[i]` is `expressions[i]`. */
export interface Project extends Unary<"project"> {
  readonly expressions: readonly Expression[];
}

export interface Filter extends Unary<"filter"> {
  readonly condition: Expression;
}

/** Outputs the keys, then the aggregates. With no aggregates it is DISTINCT; with no keys it gives one row. */
export interface Aggregate extends Unary<"aggregate"> {
  readonly keys: readonly Expression[];
  readonly aggregates: readonly AggregateCall[];
}

export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

/**
 * Outputs the left columns, then (unless semi or anti) the right ones, nullable on an outer side.
 * Conjuncts of the form `left = right` and `left <=> right` become hash keys.
 */
export interface Join extends Node<"join"> {
  readonly type: JoinType;
  readonly left: Plan;
  readonly right: Plan;
  readonly condition?: Expression;
  /** The side to put in the hash table, for any type of join. The right one by default. */
  readonly build?: "left" | "right";
}

/** UNION ALL by position, of children that already have the output's types. */
export interface Union extends Node<"union"> {
  readonly children: readonly Plan[];
}

/** A stable sort, of all rows or of each partition. */
export interface Sort extends Unary<"sort"> {
  readonly orders: readonly SortOrder[];
  readonly global: boolean;
}

/** The first `count` rows of a global sort. */
export interface TopK extends Unary<"topK"> {
  readonly orders: readonly SortOrder[];
  readonly count: number;
}

/** Skips `offset` rows, then keeps `count`, which may be `Infinity`. */
export interface Limit extends Unary<"limit"> {
  readonly offset: number;
  readonly count: number;
}

/** Keeps rows whose random draw is in `[lower, upper)`; with replacement, the width is the expected count. */
export interface Sample extends Unary<"sample"> {
  readonly lower: number;
  readonly upper: number;
  readonly withReplacement: boolean;
  readonly seed: number;
}

/** Shuffles by the hash of the keys, or in turn when there are none. */
export interface Repartition extends Unary<"repartition"> {
  readonly partitions?: number;
  readonly keys: readonly Expression[];
  /** Moves no row, but cuts these into parts of equal size. Only `orderDraws` asks for it. */
  readonly recuts?: "all rows" | "each partition";
}

export interface Coalesce extends Unary<"coalesce"> {
  readonly partitions: number;
}

/**
 * In a rows frame, `offset` is a literal count of rows, negative for preceding. In a range frame it is the
 * boundary itself, such as `key - 5`, and `key` is the one sort key cast to the boundary's type.
 */
export type FrameBound =
  | { readonly kind: "unbounded" | "currentRow" }
  | { readonly kind: "rows"; readonly offset: number }
  | { readonly kind: "range"; readonly key: Expression; readonly boundary: Expression };

export interface Frame {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowCall {
  readonly call: AggregateCall;
  readonly frame: Frame;
}

/** Outputs the child's columns, then one for each function. */
export interface Window extends Unary<"window"> {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly functions: readonly WindowCall[];
}

/** Outputs the child's columns, then the generator's. If `outer`, a row that generates nothing gets nulls. */
export interface Generate extends Unary<"generate"> {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly outer: boolean;
}

/** Gives one row for each projection of each input row, in that order: grouping sets and unpivot. */
export interface Expand extends Unary<"expand"> {
  readonly projections: readonly (readonly Expression[])[];
}

/** Runs a user's function on row objects, and checks what it gives against `output`. */
export interface MapRows extends Unary<"mapRows"> {
  readonly mode: "map" | "flatMap" | "mapPartitions";
  readonly fn: UserFunction;
  readonly constraints: Constraints;
}

/** Passes rows through by position, and fails on one that breaks `output`'s nullability or the constraints. */
export interface Check extends Unary<"check"> {
  readonly constraints: Constraints;
}

/** A resolved plan: every name is bound, every type is known, and subqueries are joins. */
export type Plan =
  | Scan
  | Project
  | Filter
  | Aggregate
  | Join
  | Union
  | Sort
  | TopK
  | Limit
  | Sample
  | Repartition
  | Coalesce
  | Window
  | Generate
  | Expand
  | MapRows
  | Check;

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "scan") return [];
  if (plan.kind === "join") return [plan.left, plan.right];
  return plan.kind === "union" ? plan.children : [plan.child];
}

/** The node's inputs, or the plan whose shared rows it scans. */
export function plansUnder(plan: Plan): readonly Plan[] {
  return plan.kind === "scan" && plan.source.kind === "shared" ? [plan.source.plan] : inputsOf(plan);
}

/** The node over other inputs, with its own `output` unchanged; the same object if none changed. */
export function withInputs(plan: Plan, inputs: readonly Plan[]): Plan {
  if (plan.kind === "scan" || inputsOf(plan).every((input, index) => input === inputs[index])) return plan;
  if (plan.kind === "join") return { ...plan, left: inputs[0], right: inputs[1] };
  return plan.kind === "union" ? { ...plan, children: inputs } : { ...plan, child: inputs[0] };
}
