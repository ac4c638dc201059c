import type { Vector } from "../columnar/vector.js";
import type { AggregateCall, Expression, Literal, Typed } from "../plan/expression.js";
import type { Settings } from "../plan/settings.js";
import type { DataType, Field } from "../schema/data-type.js";
import type { Value } from "../values/value.js";
import type {
  ScalarProperties,
  WindowProperties,
  CommonProperties,
  AggregateProperties,
} from "./properties.js";
import type { Operand, VectorForm, VectorKernel, VectorRows } from "./vector-kernel.js";

/** A type, or a family of types, that a parameter takes. Other types are cast to it by Spark's ANSI rules. */
export type Accepts =
  Exclude<DataType["kind"], "null"> | "any" | "numeric" | "integral" | "orderable" | "lambda";

/** A release of Spark after 4.0, which is the oldest that queries are sent to. */
type SparkRelease = `4.${number}`;

export interface Parameter {
  /** Spark's name for it, which `name => value` in SQL uses. */
  readonly name: string;
  /** An argument that matches none of a list is cast to the first that it can be cast to. */
  readonly accepts: Accepts | readonly Accepts[];
  readonly optional?: boolean;
  /** Takes all remaining arguments: at least one, unless it is optional too. */
  readonly variadic?: boolean;
  /** The argument must be constant, and reaches the definition as a literal. */
  readonly constant?: boolean;
  /** In the builder API, a bare string here is a value and not a column's name. Implied by `constant`. */
  readonly literal?: boolean;
  /** The value of an optional parameter that a call with named arguments skips. */
  readonly default?: Literal;
  /** The first Spark whose function has this parameter. */
  readonly since?: SparkRelease;
}

/** A call whose arguments are being checked. */
export interface Binding {
  /** The name or alias that was called. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly settings: Settings;
  readonly withinGroup?: AggregateCall["withinGroup"];
  readonly ignoreNulls?: boolean;
  /** The value of an argument, or `undefined` if it is absent or not constant. */
  readonly constant: (index: number) => Value | undefined;
  /** Resolves a call of another scalar function. */
  readonly call: (name: string, ...args: Expression[]) => Expression;
}

/** A resolved call that is about to run. Constant arguments are usually, but not always, literals by now. */
export interface CallSite {
  readonly args: readonly Expression[];
  readonly type: DataType;
  readonly settings: Settings;
}

/** Computes one result from values in the engine's form. It must not change its arguments. */
export type Kernel = (...args: never[]) => Value;

/** What a definition may use to write its call as JavaScript source. */
export interface InlineScope extends CallSite {
  /** The name under which the call's own kernel can be called, for the slow path. */
  readonly kernel: () => string;
  /** The name of a fresh variable. */
  readonly temporary: () => string;
  /** The name under which any value or function is in scope. */
  readonly bind: (value: unknown) => string;
}

/** Writes a JavaScript expression from the variable names of non-null arguments, or declines. */
export type Inline = (args: readonly string[], scope: InlineScope) => string | undefined;

interface Signature extends CommonProperties {
  /** Spark's SQL name, in lower case. */
  readonly name: string;
  /** Spark's other SQL names for the same function. */
  readonly aliases?: readonly string[];
  /** What it does, in a sentence or two, for hovers and the reference. */
  readonly summary: string;
  /** One SQL expression, and its result cast to a string; the tests run it. Aggregates read `x` = 1, 2, 3. */
  readonly example: readonly [sql: string, result: string];
  /** Leaves it out of `typed-dataset/functions`: operators, and what only SQL syntax reaches. */
  readonly sqlOnly?: boolean;
  /** The first Spark that has the function. A call is refused in a session on an older server. */
  readonly since?: SparkRelease;
  readonly parameters: readonly Parameter[];
  /** Runs after `parameters` are applied, to check and cast arguments that depend on each other. */
  readonly coerce?: (binding: Binding) => readonly Expression[];
}

interface Returning extends Signature {
  /** A type wherever it is fixed, because the TypeScript signature is then generated from it. */
  readonly returns: DataType | ((binding: Binding) => DataType);
  /** When the result can be null. By default `inputs` (when an argument can); for aggregates, `always`. */
  readonly nullable?: "inputs" | "always" | "never" | ((binding: Binding) => boolean);
}

/** Where a row stands, for functions that are not a pure function of their arguments. */
export interface TaskPosition {
  readonly partition: number;
  /** The same for the same rows whatever the number of workers, and distinct for each part of the input. */
  readonly part: number;
}

export interface ScalarFunction extends Returning, ScalarProperties {
  readonly kind: "scalar";
  /**
   * How arguments reach the kernel. `strict`, the default: a null argument gives null without a call.
   * `nullable`: nulls are passed in. `lazy`: each is a function that computes it. A lambda is always a function.
   */
  readonly evaluation?: "strict" | "nullable" | "lazy";
  /** Never folded, shared or moved. Its kernel is made anew for each part of the input, and called in row order. */
  readonly volatile?: boolean;
  /** Whether, being volatile, it follows from the row's place in its part, and is to be repeatable. */
  readonly drawsByPlace?: boolean;
  /** The parameters of the lambda at `index`, which has `arity` of them. Earlier lambdas are already resolved. */
  readonly lambdaParameters?: (args: readonly Expression[], index: number, arity: number) => readonly Typed[];
  readonly kernel: (site: CallSite, position: TaskPosition) => Kernel;
  /** Computes many rows at once. All arguments are computed first, so a `lazy` one must decline if that matters. */
  readonly vector?: VectorForm;
  /** A faster form of a strict kernel. */
  readonly inline?: Inline;
}

/** A function that is written in terms of other Spark functions, such as `nvl` as `coalesce`. */
export interface RewrittenFunction extends Signature, Partial<Pick<Returning, "returns" | "nullable">> {
  readonly kind: "rewritten";
  readonly rewrite: (binding: Binding) => Expression;
}

/**
 * The reductions that the engine runs in parallel, spills and slides over window frames.
 *
 * | Reduction | Arguments | Result |
 * | --- | --- | --- |
 * | `count` | any number | long: the rows in which none is null |
 * | `sum` | integral, decimal, interval or double | a double for doubles; otherwise an `Exact` with no overflow check |
 * | `min`, `max`, `bitAnd`, `bitOr`, `bitXor` | one | the argument's type |
 * | `first`, `last` | one | the argument's type, null included; skip nulls with `filter` |
 * | `minBy`, `maxBy` | value, key | the value at the extreme non-null key |
 * | `variance` | double | `[count, mean, m2]` |
 * | `moments` | double | `[count, mean, m2, m3, m4]` |
 * | `covariance` | two doubles | `[count, meanX, meanY, coMoment, m2X, m2Y]`, over rows that have both |
 * | `collect` | one | the non-null values in row order, as an array |
 *
 * Over no values, `count` is 0, `collect` is empty, the three of moments have a count of 0, and the rest are null.
 */
export type Reduction =
  | "count"
  | "sum"
  | "min"
  | "max"
  | "bitAnd"
  | "bitOr"
  | "bitXor"
  | "first"
  | "last"
  | "minBy"
  | "maxBy"
  | "variance"
  | "moments"
  | "covariance"
  | "collect";

export interface AggregatePart {
  readonly reduction: Reduction;
  readonly args: readonly Expression[];
  /** Only rows for which this is true. The engine adds the call's own FILTER and DISTINCT. */
  readonly filter?: Expression;
  /** Only the first row for each distinct value of `args`. */
  readonly distinct?: boolean;
}

export interface AggregateSite extends CallSite, Pick<AggregateCall, "ignoreNulls" | "withinGroup"> {
  readonly call: Binding["call"];
}

export interface AggregateFunction extends Returning, AggregateProperties {
  readonly kind: "aggregate";
  readonly withinGroup?: "optional" | "required";
  readonly takesIgnoreNulls?: boolean;
  /** Never null for a group that has a row with non-null arguments, as `sum` and unlike `stddev`. */
  readonly nullOnlyWhenEmpty?: boolean;
  /** The reductions that it is computed from. Equal parts of different aggregates are computed once. */
  readonly parts: (site: AggregateSite) => readonly AggregatePart[];
  /** The result, from the parts' results, nulls included. Without it, the result is the only part's. */
  readonly finish?: (site: AggregateSite) => Kernel;
  /** `finish` for many groups at once, if the result is null where a part's is. */
  readonly vectorFinish?: (site: AggregateSite) => VectorKernel | undefined;
  /**
   * For a function whose one part collects: what `finish` gives, kept up as a window frame moves. Values leave only
   * if the frame `shrinks`. Without it, each frame's values are listed anew.
   */
  readonly moving?: (site: AggregateSite, shrinks: boolean) => (() => MovingAggregate) | undefined;
}

/** An aggregate of non-null values that leave in the order in which they came. */
export interface MovingAggregate {
  /** A value enters, with 1, or leaves, with -1. */
  readonly change: (value: Value, by: 1 | -1) => void;
  readonly result: () => Value;
  /** How many values it keeps. */
  readonly size: () => number;
}

/** For each sorted row, a range of rows. Both ends only ever move forward. */
export interface Ranges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Sorted rows, of many window partitions. */
export interface WindowRows {
  readonly length: number;
  readonly partitions: Ranges;
  readonly peers: () => Ranges;
  readonly frames: () => Ranges;
  /** Where the first argument is null, if nulls are to be ignored. */
  readonly skipped: Uint8Array | null;
}

export interface WindowFunction extends Returning, WindowProperties {
  readonly kind: "window";
  readonly takesIgnoreNulls?: boolean;
  /** Whether it looks at the frame. Spark refuses a frame clause on those that do not. */
  readonly framed?: boolean;
  /**
   * `number`: `compute` writes each row's result. `row`: it writes the position of the row whose first argument
   * is the result, or -1 for the third argument (null if there is none).
   */
  readonly yields: "number" | "row";
  readonly compute: (rows: WindowRows, out: Int32Array | Float64Array, site: CallSite) => void;
}

export interface GeneratorFunction extends Signature {
  readonly kind: "generator";
  /** Whether a row that generates nothing is kept, with nulls. */
  readonly outer?: boolean;
  /** The function that is this one with `outer`. The others give a row for every input, or are outer already. */
  readonly outerForm?: string;
  /** Its rows are the members of its argument: whole, after their positions, or with a column for each field. */
  readonly unnests?: "members" | "positions" | "fields";
  readonly columns: (binding: Binding) => readonly Field[];
  /** For one that gives a row for each row: the columns for many at once, unless it declines. */
  readonly vectors?: (args: readonly Operand[], rows: VectorRows) => Vector[] | undefined;
  /** The kernel takes nulls too, and gives the generated rows, each an array of values by position. */
  readonly kernel: (site: Omit<CallSite, "type">) => (...args: never[]) => readonly (readonly Value[])[];
}

export type FunctionDefinition =
  ScalarFunction | RewrittenFunction | AggregateFunction | WindowFunction | GeneratorFunction;
