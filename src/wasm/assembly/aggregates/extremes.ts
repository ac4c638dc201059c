import { In, InOut, Optional, Out, get, set } from "../parameters";
import { MAX_SAFE, numberAt, stateAt } from "./states";

/*
 * The state of a greatest value is a double, and that of a least value is the greatest of the negated ones: `sign`
 * is 1 or -1. NaN is greater than any number. Of equal values, such as the two zeros, the first stays.
 */

/** The high word of a state that has had no value. It is a NaN, but never one that is stored as a value. */
const NONE = 0x7ffc0000;

/** For a value that is not known to lose. */
function challenge(state: usize, signed: f64, sign: f64): void {
  const best = load<f64>(state);
  if (load<i32>(state, 4) != NONE && (sign > 0 ? best != best : signed != signed)) return;
  if (signed == signed) store<f64>(state, signed);
  else store<u64>(state, 0x7ff8000000000000);
}

function keepGrouped<Value>(values: usize, ids: usize, count: i32, sign: f64, states: usize): void {
  for (let index = 0; index < count; index++) {
    const state = stateAt(states, ids, index, 8);
    const signed = sign * <f64>get<Value>(values, index);
    if (!(signed <= load<f64>(state))) challenge(state, signed, sign);
  }
}

export function keepExtremes(
  values: In<void>,
  size: i32,
  ids: In<i32>,
  count: i32,
  sign: f64,
  states: InOut<f64>,
): void {
  if (size == 8) keepGrouped<f64>(values, ids, count, sign, states);
  else if (size == 4) keepGrouped<i32>(values, ids, count, sign, states);
  else keepGrouped<u8>(values, ids, count, sign, states);
}

/** Where the two values from `index` on lose. */
function losing(values: usize, size: i32, index: i32, signs: v128, best: v128): v128 {
  const pair =
    size == 8
      ? v128.load(values + (index << 3))
      : f64x2.convert_low_i32x4_s(v128.load64_zero(values + (index << 2)));
  return f64x2.le(f64x2.mul(pair, signs), best);
}

/** For rows that are all in group 0. */
export function keepExtreme(
  values: In<void>,
  size: i32,
  nulls: Optional<u8>,
  count: i32,
  sign: f64,
  states: InOut<f64>,
): void {
  const state = states + 8;
  for (let index = 0; index < count;) {
    if (ASC_FEATURE_SIMD) {
      const signs = f64x2.splat(sign);
      const best = v128.load64_splat(state);
      for (; size > 1 && index + 4 <= count; index += 4) {
        const first = losing(values, size, index, signs, best);
        let lose = i32x4.shuffle(first, losing(values, size, index + 2, signs, best), 0, 2, 4, 6);
        if (nulls)
          lose = v128.or(
            lose,
            i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(nulls + index))),
          );
        if (!i32x4.all_true(lose)) break;
      }
    }
    for (const end = min(index + 16, count); index < end; index++) {
      const signed = sign * numberAt(values, size, index);
      if (!(signed <= load<f64>(state)) && !(nulls && get<u8>(nulls, index))) challenge(state, signed, sign);
    }
  }
}

/** For integers that may be past the safe ones. `rests` has two doubles for each state, as a vector does. */
export function keepWideExtremes(
  values: In<f64>,
  rest: Optional<f64>,
  ids: In<i32>,
  count: i32,
  sign: f64,
  states: InOut<f64>,
  rests: InOut<f64>,
): void {
  for (let index = 0; index < count; index++) {
    const state = stateAt(states, ids, index, 8);
    const signed = sign * get<f64>(values, index);
    if (signed < load<f64>(state)) continue;
    const kept = stateAt(rests, ids, index, 16);
    const second = rest ? get<f64>(rest, 2 * index) : 0;
    const third = rest ? get<f64>(rest, 2 * index + 1) : 0;
    const lead = second != load<f64>(kept) ? second - load<f64>(kept) : third - load<f64>(kept, 8);
    if (signed == load<f64>(state) && !(sign * lead > 0)) continue;
    store<f64>(state, signed);
    store<f64>(kept, second);
    store<f64>(kept, third, 8);
  }
}

/** Writes the values, and flags the groups that have had none. Gives whether any is flagged. */
export function readExtremes(
  states: In<f64>,
  groups: i32,
  sign: f64,
  values: Out<void>,
  size: i32,
  nulls: Out<u8>,
): i32 {
  let any = 0;
  for (let group = 0; group < groups; group++) {
    const isNull = get<i32>(states, 2 * group + 3) == NONE;
    const value = isNull ? 0 : sign * get<f64>(states, group + 1);
    if (size == 8) set<f64>(values, group, value);
    else if (size == 4) set<i32>(values, group, <i32>value);
    else set<u8>(values, group, <u8>(<i32>value));
    set<u8>(nulls, group, <u8>isNull);
    any |= <i32>isNull;
  }
  return any;
}

/** Gives whether any integer is past the safe ones. */
export function anyUnsafe(values: In<f64>, count: i32): i32 {
  for (let index = 0; index < count; index++) if (abs(get<f64>(values, index)) > MAX_SAFE) return 1;
  return 0;
}
