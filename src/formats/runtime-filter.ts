import type { Value } from "../values/value.js";

/**
 * What a running query has found out about the rows that it needs of a scan: a join's build keys, or the bound of a
 * top-k. Plain data. A reader may leave out any row that fails it, and need not leave out any.
 *
 * Values are those of the column's declared type, as a vector holds them: a number of `values`, which is the nearest
 * double for an exact one with a `rest`, or the bytes of a text.
 */
export interface RuntimeFilter {
  /** The declared name of a flat column at the top level, which the query reads. */
  readonly column: string;
  /** Both bounds pass. An absent one is no limit, and NaN is within any. */
  readonly least?: number | Uint8Array;
  readonly greatest?: number | Uint8Array;
  readonly keepsNulls: boolean;
  /** In shared memory. A bitmap has a bit for each whole number from `least` to `greatest`. */
  readonly keys?: { readonly kind: "bitmap" | "bloom"; readonly bits: Int32Array };
  /** Every value that may pass, if they are few. */
  readonly values?: readonly Value[];
}
