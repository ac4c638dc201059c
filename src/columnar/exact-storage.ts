import { type Exact, MAX_SAFE } from "../values/value.js";

/*
 * An integer of up to 159 bits is stored as three doubles: the nearest double, the nearest double to what
 * remains, and the last remainder. Rounding is monotonic, so the triples compare and hash like the integers
 * themselves, and sorting, grouping and joining never need a BigInt.
 */

export function readExact(values: ArrayLike<number>, rest: Float64Array | null, row: number): Exact {
  const nearest = values[row];
  if (rest === null || (nearest <= MAX_SAFE && nearest >= -MAX_SAFE)) return nearest;
  const whole = BigInt(nearest) + BigInt(rest[2 * row]);
  return rest[2 * row + 1] === 0 ? whole : whole + BigInt(rest[2 * row + 1]);
}

/** Stores an integer beyond ±(2^53−1). Gives `rest`, which it makes if there is none yet. */
export function writeWide(
  values: Float64Array,
  rest: Float64Array | null,
  row: number,
  value: bigint,
): Float64Array {
  rest ??= new Float64Array(2 * values.length);
  const nearest = Number(value);
  const remainder = value - BigInt(nearest);
  const second = Number(remainder);
  values[row] = nearest;
  rest[2 * row] = second;
  rest[2 * row + 1] = Math.abs(second) <= MAX_SAFE ? 0 : Number(remainder - BigInt(second));
  return rest;
}

/** Stores a 64-bit integer given as its signed high and unsigned low words, with no BigInt. Gives `rest`. */
export function writeInt64(
  values: Float64Array,
  rest: Float64Array | null,
  row: number,
  high: number,
  low: number,
): Float64Array | null {
  const top = high * 2 ** 32;
  const nearest = top + low;
  values[row] = nearest;
  if (nearest <= MAX_SAFE && nearest >= -MAX_SAFE) return rest;
  rest ??= new Float64Array(2 * values.length);
  rest[2 * row] = top - nearest + low;
  return rest;
}
