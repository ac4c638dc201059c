/* `formats/parquet/decode/faults.ts` puts these in words. */

export const ENDS_EARLY: i32 = -1;
export const OUT_OF_RANGE: i32 = -2;
export const LONG_RUN: i32 = -3;
export const ENDLESS_NUMBER: i32 = -4;
export const MALFORMED_DELTAS: i32 = -5;
export const LONG_PREFIX: i32 = -6;
