import type { InnerFault } from "../errors/reject.js";

/** A check on one column that is plain data, so that workers can run it. */
export type ValueRule =
  | { readonly kind: "oneOf"; readonly values: readonly (string | number | bigint | boolean)[] }
  | { readonly kind: "min" | "max"; readonly bound: number | bigint; readonly inclusive: boolean }
  | FiniteRule;

/** No NaN or infinity. It is part of a type such as `z.number()`, so a column that no query uses is not read for it. */
export interface FiniteRule {
  readonly kind: "finite";
  /** The way to the numbers inside the column: a member's position, 0 for elements and keys, 1 for a map's values. */
  readonly path: readonly number[];
}

export interface ColumnRule {
  readonly column: string;
  readonly rule: ValueRule;
}

/** One of the values for which a row was refused. `column` is absent when the row as a whole is at fault. */
export interface RefusedValue extends InnerFault {
  readonly column?: string;
}

/** Why a row was refused. `column` is absent when the row as a whole is at fault. */
interface Refusal {
  readonly column?: string;
  readonly reason: string;
  /** Every fault that was found, of which `reason` is the first. */
  readonly parts?: readonly RefusedValue[];
}

/** A check that is a closure, and so runs on the calling thread. */
export interface Refinement {
  /** The columns that `check` looks at. */
  readonly columns: readonly string[];
  readonly check: (row: Record<string, unknown>) => Refusal | undefined;
}

/** What a schema demands beyond types and nullability: enums and Zod refinements. */
export interface Constraints {
  readonly rules: readonly ColumnRule[];
  readonly refinements: readonly Refinement[];
}

export const NO_CONSTRAINTS: Constraints = { rules: [], refinements: [] };
