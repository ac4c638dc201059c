import type { Constraints } from "../schema/constraints.js";
import type { DataType, Metadata } from "../schema/data-type.js";
import type { Literal } from "./expression.js";
import type { Relation } from "./relation.js";
import type { UnresolvedPlan } from "./unresolved-plan.js";
import type { UserFunction } from "./user-function.js";

/** A name, with any qualifier before it and struct fields after it. */
export interface ColumnReference {
  readonly kind: "column";
  readonly path: readonly string[];
  /** The Dataset that the name belongs to, for `ds.col("x")`. */
  readonly owner?: Relation;
}

export interface Star {
  readonly kind: "star";
  readonly qualifier: readonly string[];
  readonly except?: readonly (readonly string[])[];
  readonly owner?: Relation;
}

/**
 * A function or an operator, by its lower-case SQL name. The operators are `+ - * / % div = <=> < <= > >= & |
 * ^ ~ and or not negative positive in between like ilike rlike isnull isnotnull`; `a != b` is `not(a = b)`,
 * `a || b` is `concat`, CASE is `when(condition, value, …, otherwise?)`, and `(a, b)` is `struct`.
 */
export interface UnresolvedCall {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly UnresolvedExpression[];
  /** For `f(x, name => y)`: the name of each argument, `undefined` for those given by position. */
  readonly argumentNames?: readonly (string | undefined)[];
  /** The syntax that it was written in, where its generated name shows that: `<<`, `>>`, `>>>` or `row`. */
  readonly syntax?: string;
  readonly distinct?: boolean;
  readonly filter?: UnresolvedExpression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly UnresolvedSortOrder[];
}

export interface UnresolvedCast {
  readonly kind: "cast";
  readonly child: UnresolvedExpression;
  readonly type: DataType;
  readonly mode: "ansi" | "try";
}

/** `DATE '2020-01-01'` and its kin, whose value may depend on the session's time zone. */
export interface TemporalLiteral {
  readonly kind: "temporalLiteral";
  readonly type: DataType;
  readonly text: string;
}

export interface Alias {
  readonly kind: "alias";
  readonly child: UnresolvedExpression;
  /** One name, or one for each column of a generator. */
  readonly names: readonly string[];
  readonly metadata?: Metadata;
}

export interface UnresolvedSortOrder {
  readonly kind: "sortOrder";
  readonly child: UnresolvedExpression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** `child[key]`, or `child.key` with the name as a string literal: a field, an element or a map's value. */
export interface Extract {
  readonly kind: "extract";
  readonly child: UnresolvedExpression;
  readonly key: UnresolvedExpression;
}

/** The body names a parameter as it would a column. */
export interface UnresolvedLambda {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly body: UnresolvedExpression;
}

export type UnresolvedFrameBound =
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | { readonly kind: "preceding" | "following"; readonly offset: UnresolvedExpression };

export interface UnresolvedWindowSpec {
  readonly partitionBy: readonly UnresolvedExpression[];
  readonly orderBy: readonly UnresolvedSortOrder[];
  readonly frame?: {
    readonly unit: "rows" | "range";
    readonly start: UnresolvedFrameBound;
    readonly end: UnresolvedFrameBound;
  };
}

export interface Over {
  readonly kind: "over";
  readonly child: UnresolvedExpression;
  readonly window: UnresolvedWindowSpec;
}

export type Subquery =
  | { readonly kind: "scalarSubquery"; readonly plan: UnresolvedPlan }
  | { readonly kind: "exists"; readonly plan: UnresolvedPlan }
  | {
      readonly kind: "inSubquery";
      readonly values: readonly UnresolvedExpression[];
      readonly plan: UnresolvedPlan;
    };

interface UnresolvedUserCall {
  readonly kind: "userCall";
  readonly fn: UserFunction;
  readonly args: readonly UnresolvedExpression[];
  readonly type: DataType;
  readonly nullable: boolean;
  /** On the result, as a column named `value`. */
  readonly constraints: Constraints;
}

/** An expression as the builders and the SQL parser make it. SQL parameters are already bound, as literals. */
export type UnresolvedExpression =
  | ColumnReference
  | Star
  | Literal
  | TemporalLiteral
  | UnresolvedCall
  | UnresolvedCast
  | Alias
  | UnresolvedSortOrder
  | Extract
  | UnresolvedLambda
  | Over
  | Subquery
  | UnresolvedUserCall;
