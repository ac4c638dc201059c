/**
 * An exact integer in canonical form: a `number` (never -0) within ±(2^53−1), a `bigint` only beyond.
 * Because the form is canonical, `===` and `<` work on any two of them.
 */
export type Exact = number | bigint;

export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

/**
 * One value as kernels and literals hold it.
 *
 * | Type | Value |
 * | --- | --- |
 * | boolean, string, binary | `boolean`, `string`, `Uint8Array` |
 * | byte, short, int | `number`, never -0 |
 * | float, double | `number`; a float is already rounded by `Math.fround` |
 * | long | `Exact` |
 * | decimal | `Exact`, unscaled: 1.50 in `decimal(3,2)` is 150 |
 * | date | days since 1970-01-01 |
 * | timestamp, timestampNtz, dayTimeInterval | `Exact` microseconds |
 * | yearMonthInterval | months |
 * | calendarInterval | `[months, days, Exact microseconds]` |
 * | array, struct | an array of elements, or of fields by position |
 * | map | `MapValue`, with distinct non-null keys |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue;

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

const MAX_SAFE_BIG = BigInt(MAX_SAFE);

/** The canonical form of an integer. */
export function exact(value: bigint): Exact {
  return value <= MAX_SAFE_BIG && value >= -MAX_SAFE_BIG ? Number(value) : value;
}
