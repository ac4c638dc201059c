import { In, InOut, Optional, Out, get, set } from "../parameters";
import { MAX_SAFE } from "./longs";

/* A zone is its first offset, and then the instant of each transition and the offset after it, all in microseconds. */

const DAY: f64 = 86400000000;

/** Below this, a time and any offset or unit that is added to it stay safe. */
export const PLAIN_MICROS: f64 = MAX_SAFE - 400 * DAY;

function offsetAt(zone: usize, transitions: i32, instant: f64): f64 {
  let passed = 0;
  for (let left = transitions + 1; left > 1; left -= left >> 1)
    passed += (left >> 1) & -(<i32>(get<f64>(zone, 2 * (passed + (left >> 1)) - 1) <= instant));
  return get<f64>(zone, 2 * passed);
}

/** Writes the least and the greatest of the plain times. Gives how many others there are, and writes their rows. */
export function boundTimes(
  micros: In<f64>,
  nulls: Optional<u8>,
  count: i32,
  bounds: Out<f64>,
  others: Out<i32>,
): i32 {
  let least = Infinity;
  let greatest = -Infinity;
  let found = 0;
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    let lows = f64x2.splat(Infinity);
    let highs = f64x2.splat(-Infinity);
    for (; nulls == 0 && row + 4 <= count; row += 4) {
      const first = v128.load(micros + (row << 3));
      const second = v128.load(micros + (row << 3), 16);
      lows = f64x2.pmin(lows, f64x2.pmin(first, second));
      highs = f64x2.pmax(highs, f64x2.pmax(first, second));
    }
    const low = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
    const high = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
    if (low < -PLAIN_MICROS || high > PLAIN_MICROS) row = 0;
    else {
      least = low;
      greatest = high;
    }
  }
  for (; row < count; row++) {
    const time = get<f64>(micros, row);
    if (nulls != 0 && get<u8>(nulls, row)) continue;
    if (abs(time) > PLAIN_MICROS) set<i32>(others, found++, row);
    else {
      if (time < least) least = time;
      if (time > greatest) greatest = time;
    }
  }
  set<f64>(bounds, 0, least);
  set<f64>(bounds, 1, greatest);
  return found;
}

/** What the wall clock shows at each instant. */
export function toLocal(micros: In<f64>, count: i32, zone: In<f64>, transitions: i32, local: Out<f64>): void {
  for (let row = 0; row < count; row++) {
    const time = get<f64>(micros, row);
    set<f64>(local, row, abs(time) > PLAIN_MICROS + DAY ? 0 : time + offsetAt(zone, transitions, time));
  }
}

/**
 * Changes readings of the wall clock to instants, except in the rows that are `settled`. A skipped time moves forward.
 * A repeated one keeps the offset of its instant in `near`, or else is the earlier.
 */
export function toInstants(
  micros: InOut<f64>,
  count: i32,
  zone: In<f64>,
  transitions: i32,
  near: Optional<f64>,
  settled: Optional<u8>,
): void {
  for (let row = 0; row < count; row++) {
    if (settled != 0 && get<u8>(settled, row)) continue;
    const local = get<f64>(micros, row);
    let offset = offsetAt(zone, transitions, local - DAY);
    const after = offsetAt(zone, transitions, local + DAY);
    if (offset != after && offsetAt(zone, transitions, local - after) == after) {
      const prefersAfter = near != 0 && offsetAt(zone, transitions, get<f64>(near, row)) == after;
      if (prefersAfter || offsetAt(zone, transitions, local - offset) != offset) offset = after;
    }
    set<f64>(micros, row, local - offset);
  }
}
