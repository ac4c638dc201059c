import { In, InOut, Optional, Out, get, set } from "../parameters";
import { ROUNDER, nearestWord, rowAt } from "./values";

/**
 * Writes every `stride`th double as a word, and stops at the first that is not one. Gives -1 if it stopped, 0 if all
 * are 0, and otherwise 1.
 */
export function narrowDoubles(
  values: In<f64>,
  stride: i32,
  rows: Optional<i32>,
  count: i32,
  words: Out<i32>,
): i32 {
  let index = 0;
  let seen = 0;
  if (ASC_FEATURE_SIMD) {
    let any = i32x4.splat(0);
    for (; index + 2 <= count; index += 2) {
      const first = values + ((rowAt(rows, index) * stride) << 3);
      const second = values + ((rowAt(rows, index + 1) * stride) << 3);
      const pair = v128.load64_lane(second, v128.load64_zero(first), 1);
      const rounded = f64x2.add(pair, f64x2.splat(ROUNDER));
      const low = i32x4.shuffle(rounded, rounded, 0, 2, 0, 2);
      if (v128.any_true(f64x2.ne(f64x2.convert_low_i32x4_s(low), pair))) return -1;
      v128.store64_lane(words + (index << 2), low, 0);
      any = v128.or(any, low);
    }
    seen = <i32>v128.any_true(any);
  }
  for (; index < count; index++) {
    const value = get<f64>(values, rowAt(rows, index) * stride);
    const word = nearestWord(value);
    if (<f64>word != value) return -1;
    set<i32>(words, index, word);
    seen |= word;
  }
  return <i32>(seen != 0);
}

/** High words that no other double has, since they would be NaNs. */
const SUBNORMAL = 0x7ff00001;
const NOT_A_NUMBER = 0x7ff80000;

/** A whole number that fits one word is that word and 0; any other double is its bits, with a high word not 0. */
export function splitDoubles(
  values: In<f64>,
  stride: i32,
  rows: Optional<i32>,
  count: i32,
  lows: Out<i32>,
  highs: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const position = rowAt(rows, index) * stride;
    const value = get<f64>(values, position);
    let low = nearestWord(value);
    let high = 0;
    if (value != value) {
      low = 0;
      high = NOT_A_NUMBER;
    } else if (<f64>low != value) {
      low = get<i32>(values, 2 * position);
      high = get<i32>(values, 2 * position + 1);
      if (high == 0) high = SUBNORMAL;
    }
    set<i32>(lows, index, low);
    set<i32>(highs, index, high);
  }
}

const WORD_RANGE: f64 = 4294967296;

/** An integer of 64 bits is its low word, and a high word that is 0 if the low one is the integer. */
export function splitLongs(
  values: In<f64>,
  rest: Optional<f64>,
  rows: Optional<i32>,
  count: i32,
  lows: Out<i32>,
  highs: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const row = rowAt(rows, index);
    const nearest = get<f64>(values, row);
    const upper = floor(nearest / WORD_RANGE);
    const lower = nearest - upper * WORD_RANGE + (rest ? get<f64>(rest, 2 * row) : 0);
    const low = nearestWord(lower);
    set<i32>(lows, index, low);
    set<i32>(highs, index, nearestWord(upper + (lower - <f64>low) / WORD_RANGE));
  }
}

export function widenFlags(flags: In<u8>, rows: Optional<i32>, count: i32, words: Out<i32>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; !rows && index + 4 <= count; index += 4) {
      const halves = i16x8.extend_low_i8x16_u(v128.load32_zero(flags + index));
      v128.store(words + (index << 2), i32x4.extend_low_i16x8_u(halves));
    }
  }
  for (; index < count; index++) set<i32>(words, index, get<u8>(flags, rowAt(rows, index)));
}

/** Copies the words, with `filler` wherever the lane of `flags` is not 0. `out` may be `words`. */
export function replaceFlagged(words: In<i32>, flags: In<i32>, filler: i32, count: i32, out: Out<i32>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 4 <= count; index += 4) {
      const at = index << 2;
      const stays = i32x4.eq(v128.load(flags + at), i32x4.splat(0));
      v128.store(out + at, v128.bitselect(v128.load(words + at), i32x4.splat(filler), stays));
    }
  }
  for (; index < count; index++)
    set<i32>(out, index, get<i32>(flags, index) ? filler : get<i32>(words, index));
}

/** Widens `range`, a least and a greatest word, so that it has all of these. */
export function widenRange(words: In<i32>, count: i32, range: InOut<i32>): void {
  let low = get<i32>(range, 0);
  let high = get<i32>(range, 1);
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    let lows = i32x4.splat(low);
    let highs = i32x4.splat(high);
    for (; index + 4 <= count; index += 4) {
      lows = i32x4.min_s(lows, v128.load(words + (index << 2)));
      highs = i32x4.max_s(highs, v128.load(words + (index << 2)));
    }
    lows = i32x4.min_s(lows, i32x4.shuffle(lows, lows, 2, 3, 0, 1));
    highs = i32x4.max_s(highs, i32x4.shuffle(highs, highs, 2, 3, 0, 1));
    low = min(i32x4.extract_lane(lows, 0), i32x4.extract_lane(lows, 1));
    high = max(i32x4.extract_lane(highs, 0), i32x4.extract_lane(highs, 1));
  }
  for (; index < count; index++) {
    low = min(low, get<i32>(words, index));
    high = max(high, get<i32>(words, index));
  }
  set<i32>(range, 0, low);
  set<i32>(range, 1, high);
}

/** Makes the words number `lane` of keys that have `width` words side by side. */
export function packLane(words: In<i32>, count: i32, keys: InOut<i32>, width: i32, lane: i32): void {
  for (let index = 0; index < count; index++) set<i32>(keys, index * width + lane, get<i32>(words, index));
}

export function unpackLane(keys: In<i32>, width: i32, lane: i32, count: i32, words: Out<i32>): void {
  for (let index = 0; index < count; index++) set<i32>(words, index, get<i32>(keys, index * width + lane));
}
