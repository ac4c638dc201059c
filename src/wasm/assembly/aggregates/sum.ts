import { In, InOut, Optional, Out, get, set } from "../parameters";
import { MAX_SAFE, numberAt, stateAt } from "./states";
import { WIDE_BYTES, addToWide, storeWide } from "./wide";

/*
 * A sum is a double. It is -0 until it has had a value, since adding anything but -0 turns that into another number.
 * A sum of integers also has a wide integer, once any group needs it, for what is past the safe ones.
 */

/** Without `ids`, all rows are in group 0, and `nulls` says which do not count. They are added in their order. */
export function sumDoubles(
  values: In<f64>,
  nulls: Optional<u8>,
  ids: Optional<i32>,
  count: i32,
  sums: InOut<f64>,
): void {
  if (ids) {
    for (let index = 0; index < count; index++) {
      const sum = stateAt(sums, ids, index, 8);
      store<f64>(sum, load<f64>(sum) + (get<f64>(values, index) + 0));
    }
    return;
  }
  let total = load<f64>(sums, 8);
  let present = nulls ? 0 : count;
  if (nulls) {
    for (let index = 0; index < count; index++) {
      const mask = <i64>get<u8>(nulls, index) - 1;
      total += reinterpret<f64>(get<i64>(values, index) & mask);
      present |= <i32>mask;
    }
  } else for (let index = 0; index < count; index++) total += get<f64>(values, index);
  if (present) store<f64>(sums, total + 0, 8);
}

function sumWhileSafe<Value>(values: usize, ids: usize, count: i32, sums: usize): i32 {
  for (let index = 0; index < count; index++) {
    const sum = stateAt(sums, ids, index, 8);
    const value = <f64>get<Value>(values, index);
    const total = load<f64>(sum) + (isFloat<Value>() ? value + 0 : value);
    if (abs(total) > MAX_SAFE && sum != sums) return index;
    store<f64>(sum, total);
  }
  return count;
}

/** Adds integers until a sum would not be safe, and gives how many it has added. */
export function sumIntegers(values: In<void>, size: i32, ids: In<i32>, count: i32, sums: InOut<f64>): i32 {
  return size == 4
    ? sumWhileSafe<i32>(values, ids, count, sums)
    : sumWhileSafe<f64>(values, ids, count, sums);
}

function addWhole(sum: usize, wide: usize, whole: f64): void {
  const before = load<f64>(sum);
  const total = before + (whole + 0);
  if (abs(total) <= MAX_SAFE) return store<f64>(sum, total);
  const isSafe = abs(whole) <= MAX_SAFE;
  addToWide(wide, isSafe ? before : whole);
  store<f64>(sum, isSafe ? whole : before + 0);
}

/** Adds integers of any size, from the position `first` on. */
export function sumWide(
  values: In<void>,
  size: i32,
  rest: Optional<f64>,
  ids: In<i32>,
  first: i32,
  count: i32,
  sums: InOut<f64>,
  wides: InOut<f64>,
): void {
  for (let index = first; index < count; index++) {
    const sum = stateAt(sums, ids, index, 8);
    const wide = stateAt(wides, ids, index, WIDE_BYTES);
    addWhole(sum, wide, numberAt(values, size, index));
    if (!rest) continue;
    addWhole(sum, wide, get<f64>(rest, 2 * index));
    if (get<f64>(rest, 2 * index + 1) != 0) addWhole(sum, wide, get<f64>(rest, 2 * index + 1));
  }
}

/** Adding and then subtracting this rounds a safe integer to a multiple of 2^26. */
const SPLITTER: f64 = 6755399441055744.0 * 67108864.0;

/** Writes two whole doubles whose sum is exactly that of up to 2^25 safe integers. Gives 0 if all rows are null. */
export function totalIntegers(
  values: In<void>,
  size: i32,
  nulls: Optional<u8>,
  count: i32,
  halves: Out<f64>,
): i32 {
  let high: f64 = 0;
  let low: f64 = 0;
  let present = nulls ? 0 : count;
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const splitter = f64x2.splat(SPLITTER);
    let highs = f64x2.splat(0);
    let lows = highs;
    let words = highs;
    let seen = highs;
    for (; index + 4 <= count; index += 4) {
      let mask = i32x4.splat(-1);
      if (nulls) {
        mask = i32x4.add(
          mask,
          i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(nulls + index))),
        );
        seen = v128.or(seen, mask);
      }
      if (size == 4) {
        const four = v128.and(v128.load(values + (index << 2)), mask);
        words = i64x2.add(words, i64x2.add(i64x2.extend_low_i32x4_s(four), i64x2.extend_high_i32x4_s(four)));
        continue;
      }
      const one = v128.and(v128.load(values + (index << 3)), i64x2.extend_low_i32x4_s(mask));
      const other = v128.and(v128.load(values + (index << 3), 16), i64x2.extend_high_i32x4_s(mask));
      const oneHigh = f64x2.sub(f64x2.add(one, splitter), splitter);
      const otherHigh = f64x2.sub(f64x2.add(other, splitter), splitter);
      highs = f64x2.add(highs, f64x2.add(oneHigh, otherHigh));
      lows = f64x2.add(lows, f64x2.add(f64x2.sub(one, oneHigh), f64x2.sub(other, otherHigh)));
    }
    const wordTotal = i64x2.extract_lane(words, 0) + i64x2.extract_lane(words, 1);
    high = f64x2.extract_lane(highs, 0) + f64x2.extract_lane(highs, 1) + <f64>(wordTotal & ~0x3ffffff);
    low = f64x2.extract_lane(lows, 0) + f64x2.extract_lane(lows, 1) + <f64>(wordTotal & 0x3ffffff);
    present |= <i32>v128.any_true(seen);
  }
  for (; index < count; index++) {
    if (nulls && get<u8>(nulls, index)) continue;
    const value = numberAt(values, size, index);
    const rounded = floor(value / 67108864.0) * 67108864.0;
    high += rounded;
    low += value - rounded;
    present = 1;
  }
  set<f64>(halves, 0, high);
  set<f64>(halves, 1, low);
  return present;
}

/** Writes the sums, and flags those that have had no value. Gives whether any is flagged. */
export function readSums(sums: In<f64>, groups: i32, values: Out<f64>, nulls: Out<u8>): i32 {
  let any = 0;
  for (let group = 0; group < groups; group++) {
    const isNull = <i32>(get<i64>(sums, group + 1) == i64.MIN_VALUE);
    set<f64>(values, group, get<f64>(sums, group + 1) + 0);
    set<u8>(nulls, group, <u8>isNull);
    any |= isNull;
  }
  return any;
}

/** Adds the wide integers to the `values` that `readSums` wrote, and uses them up. Gives whether any needs `rest`. */
export function readWideSums(wides: InOut<f64>, groups: i32, values: InOut<f64>, rest: Out<f64>): i32 {
  let any = 0;
  for (let group = 0; group < groups; group++) {
    const wide = wides + <usize>((group + 1) * WIDE_BYTES);
    addToWide(wide, get<f64>(values, group));
    any |= <i32>storeWide(wide, values, rest, group);
  }
  return any;
}
