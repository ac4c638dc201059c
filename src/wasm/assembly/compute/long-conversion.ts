import { get, set } from "../parameters";

/*
 * Between longs and pairs of a nearest double and a rest. Adding a large constant to a double leaves its whole part in
 * the low bits, which works in SIMD too, and is quicker than a conversion that checks its range.
 */

/** 1.5 * 2^84 and 1.5 * 2^52, whose last bits are worth 2^32 and 1. */
const HIGH_SHIFT = 29014219670751100192948224.0;
const LOW_SHIFT = 6755399441055744.0;
const LOW_SHIFT_BITS: i64 = 0x4338000000000000;

const MAX_SAFE = 9007199254740991.0;

export function toLong(nearest: f64, rest: f64): i64 {
  const high = nearest + HIGH_SHIFT;
  const low = nearest - (high - HIGH_SHIFT) + rest + LOW_SHIFT;
  return (reinterpret<i64>(high) << 32) + reinterpret<i64>(low) - LOW_SHIFT_BITS;
}

/** Converts `count` rows from `start` on. */
export function toLongs(values: usize, rest: usize, mask: i32, start: i32, out: usize, count: i32): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const highShift = f64x2.splat(HIGH_SHIFT);
    const lowShift = f64x2.splat(LOW_SHIFT);
    for (; index + 2 <= count; index += 2) {
      const at = ((start + index) << 3) & mask;
      const nearest = v128.load(values + at);
      const high = f64x2.add(nearest, highShift);
      let low = f64x2.sub(nearest, f64x2.sub(high, highShift));
      if (rest)
        low = f64x2.add(low, v128.shuffle<f64>(v128.load(rest + 2 * at), v128.load(rest + 2 * at, 16), 0, 2));
      v128.store(
        out + (index << 3),
        i64x2.add(i64x2.shl(high, 32), i64x2.sub(f64x2.add(low, lowShift), lowShift)),
      );
    }
  }
  for (; index < count; index++) {
    const row = (start + index) & mask;
    set<i64>(out, index, toLong(get<f64>(values, row), rest ? get<f64>(rest, 2 * row) : 0));
  }
}

/** Writes the rests too, unless their address is 0. Gives whether any long is past 2^53. */
export function fromLongs(longs: usize, values: usize, rest: usize, count: i32): bool {
  let index = 0;
  let isWide = false;
  if (ASC_FEATURE_SIMD) {
    const zero = f64x2.splat(0);
    const lowShift = f64x2.splat(LOW_SHIFT);
    const lowBits = i64x2.splat(0xffffffff);
    // The high word's sign is flipped, and it is put below 1.5 * 2^84, so this is what a word of 0 becomes.
    const highZero = i64x2.splat(0x4538000080000000);
    let largest = zero;
    for (; index + 2 <= count; index += 2) {
      const pair = v128.load(longs + (index << 3));
      const high = f64x2.sub(v128.xor(i64x2.shr_u(pair, 32), highZero), highZero);
      const low = f64x2.sub(v128.or(v128.and(pair, lowBits), lowShift), lowShift);
      const nearest = f64x2.add(high, low);
      v128.store(values + (index << 3), nearest);
      largest = f64x2.pmax(largest, f64x2.abs(nearest));
      if (rest == 0) continue;
      const left = f64x2.add(f64x2.sub(high, nearest), low);
      v128.store(rest + (index << 4), v128.shuffle<f64>(left, zero, 0, 2));
      v128.store(rest + (index << 4), v128.shuffle<f64>(left, zero, 1, 2), 16);
    }
    isWide = v128.any_true(f64x2.gt(largest, f64x2.splat(MAX_SAFE)));
  }
  for (; index < count; index++) {
    const long = get<i64>(longs, index);
    const high = <f64>(<i32>(long >> 32)) * 4294967296.0;
    const low = <f64>(<u32>long);
    set<f64>(values, index, high + low);
    if (abs(high + low) > MAX_SAFE) isWide = true;
    if (rest == 0) continue;
    set<f64>(rest, 2 * index, high - (high + low) + low);
    set<f64>(rest, 2 * index + 1, 0);
  }
  return isWide;
}
