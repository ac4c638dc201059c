import { get, set } from "../parameters";

/* Longs as a vector holds them: the nearest double, and two more for what is left. */

export const MAX_SAFE: f64 = 9007199254740991;
const WORD: f64 = 4294967296;

/** The value must fit a long, whose nearest double may not. */
export function readLong(values: usize, rest: usize, row: i32): i64 {
  const nearest = get<f64>(values, row);
  if (abs(nearest) <= MAX_SAFE) return <i64>nearest;
  return 2 * <i64>(nearest * 0.5) + (rest == 0 ? 0 : <i64>get<f64>(rest, 2 * row));
}

export function writeLong(values: usize, rest: usize, row: i32, value: i64): void {
  const high = <f64>(<i32>(value >> 32)) * WORD;
  const low = <f64>(<u32>value);
  set<f64>(values, row, high + low);
  set<f64>(rest, 2 * row, high - (high + low) + low);
  set<f64>(rest, 2 * row + 1, 0);
}
