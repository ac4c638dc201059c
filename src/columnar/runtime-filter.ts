import type { Value } from "../values/value.js";

/**
 * What a running query has found out about the values that it needs: a join's build keys, or the bound of a top-k.
 * Plain data.
 *
 * Values are those of the column's declared type, as a vector holds them: a number of `values`, which is the nearest
 * double for an exact one with a `rest`, or the bytes of a text.
 */
export interface ValueFilter {
  /** Both bounds pass, and an absent one is no limit. NaN passes where infinity does. */
  readonly least?: number | Uint8Array;
  readonly greatest?: number | Uint8Array;
  readonly keepsNulls: boolean;
  /** In shared memory. A bitmap has a bit for each whole number from `least` to `greatest`. */
  readonly keys?: { readonly kind: "bitmap" | "bloom"; readonly bits: Int32Array };
  /** Every value that may pass, if they are few. If there is none, the other members say nothing of values. */
  readonly values?: readonly Value[];
}

/** A reader may leave out any row that fails it, and need not leave out any. */
export interface RuntimeFilter extends ValueFilter {
  /** The declared name of a flat column at the top level, which the query reads. */
  readonly column: string;
}

export const NOTHING: ValueFilter = { keepsNulls: false, values: [] };

export function passesNothing({ keepsNulls, values }: ValueFilter): boolean {
  return !keepsNulls && values?.length === 0;
}
