import type { Call, Expression } from "../plan/expression.js";
import type { Naming, NamingByTypes } from "./naming.js";
import type { ResultSize } from "./result-size.js";

// What a definition tells the analyzer, the optimizer and the backends. Leaving a property out is always safe for
// a scalar function's answer: the call is then only moved, shared or compiled less freely.

export interface CommonProperties {
  /** How Spark writes a call in the name of a column, if not as `name(arguments)`. */
  readonly naming?: Naming;
  /** The same, where Spark picks another function by the arguments' types. It is asked first. */
  readonly namingByTypes?: NamingByTypes;
  /** Its arguments are compared with each other, or take each other's place. */
  readonly unifiesArguments?: boolean;
}

export interface ScalarProperties extends CommonProperties {
  /**
   * The time for one row. `trivial`: a few instructions. `quick`: no more than looking the result up. `unbounded`:
   * not limited by the size of its arguments, as with a regular expression that backtracks.
   */
  readonly cost?: "trivial" | "quick" | "unbounded";
  /** It gives a result for any arguments, or does so in the calls that pass this test. */
  readonly neverFails?: true | ((call: Call) => boolean);
  /**
   * Of a text or nested result. `proportionate`: never many times the size of its arguments. `slight`: moreover
   * about as large as its first argument, and it leaves the codes of a dictionary as they are.
   */
  readonly growth?: "slight" | "proportionate";
  /** The most that a result takes, if that is not what the arguments take together. */
  readonly resultSize?: (args: readonly Expression[], sizes: readonly ResultSize[]) => ResultSize;
  /** For a function that makes a text of any length in one step, the place of the argument that says how long. */
  readonly lengthArgument?: number;
  /** It tests whether a text has the second argument, which is a pattern to compile or a plain piece. */
  readonly searchesFor?: "pattern" | "piece";
  /** The function that is true where this one is false. */
  readonly negation?: string;
  /** The function whose result on the negated arguments is the negation of this one's, by De Morgan's laws. */
  readonly dual?: string;
  /** For a comparison that a null makes null, the one that says the same of the swapped arguments. */
  readonly mirror?: string;
  /** It asks which arguments are null, so a column that comes to have nulls does not make it null. */
  readonly testsNulls?: boolean;
  readonly commutative?: boolean;
  /** How many of its first arguments are computed for every row. By default all, or none if it is `lazy`. */
  readonly alwaysComputes?: number;
  readonly forms?: FastForms;
  readonly onSpark?: SparkForm;
}

export type Comparison = "=" | "<" | "<=" | ">" | ">=";
type NullLogic = "and" | "or" | "when" | "coalesce" | "isnull" | "isnotnull" | "in";

/** The engine's emitters that can stand in for the kernel. Each must give what the kernel gives. */
export interface FastForms {
  /** Branches in the generated loop. */
  readonly control?: NullLogic | "<=>" | "greatest" | "least";
  /** A nested vector from the vectors of its members. */
  readonly assembly?: "list" | "struct";
}

export type FormOf<Kind extends keyof FastForms> = NonNullable<FastForms[Kind]>;

/** How a call is sent to Spark, if not as the function of the same name with the same arguments. */
export type SparkForm =
  | { readonly kind: "renamed"; readonly name: string }
  | { readonly kind: "withOptions"; readonly position: number }
  | { readonly kind: "fieldsOrDate"; readonly mode: "ansi" | "try" }
  | { readonly kind: "extract" | "structEdit" | "singleRow" | "castResult" | "windowEnd" };

export interface AggregateProperties extends CommonProperties {
  /** The order of the rows cannot change its result, rounding aside. */
  readonly orderFree?: boolean;
  /** The aggregate that gives its result from its results over parts of the rows. */
  readonly mergedBy?: string;
  /** Its result is an array of the values, or of the distinct ones. */
  readonly collects?: "all" | "distinct";
  /** The frames that it takes as a window function. By default any, but only a whole partition with WITHIN GROUP. */
  readonly frames?: "any" | "whole";
  /** How a column's name shows WITHIN GROUP: with the place of nulls, or with the direction the wrong way round. */
  readonly orderNaming?: "full" | "reversed";
  /** Spark wants its first argument with no cast, or has no name for it in SQL text. */
  readonly onSpark?: "uncastArgument" | "notInSql";
}

export interface WindowProperties extends CommonProperties {
  /** It reads the row at an offset before this one, with -1, or after it, with 1. */
  readonly direction?: -1 | 1;
  /** Spark gives it a frame of ROWS, and not of RANGE, by default. */
  readonly framedByRows?: boolean;
  /** It is one more than the number of rows, or of groups of peers, that come before the row or its peers. */
  readonly ranksBy?: "rows" | "peerGroups";
  readonly ignoresArguments?: boolean;
}
