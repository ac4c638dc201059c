import { In, Optional, Out, get, set } from "../parameters";

/* Stored numbers are little-endian, and need not be aligned. */

export function widenInts(bytes: In<u8>, out: Out<f64>, count: i32): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 2 <= count; index += 2)
      v128.store(out + (index << 3), f64x2.convert_low_i32x4_s(v128.load64_zero(bytes + (index << 2))));
  }
  for (; index < count; index++) set<f64>(out, index, <f64>get<i32>(bytes, index));
}

export function widenUnsigned(bytes: In<u8>, out: Out<f64>, count: i32): void {
  for (let index = 0; index < count; index++) set<f64>(out, index, <f64>get<u32>(bytes, index));
}

export function widenFloats(bytes: In<u8>, out: Out<f64>, count: i32): void {
  for (let index = 0; index < count; index++) set<f64>(out, index, <f64>get<f32>(bytes, index));
}

const WORD: f64 = 4294967296;
const MAX_SAFE: f64 = 9007199254740991;
/** The bits of 1.5 × 2^52. An integer within ±2^51 that is added to them is added to that double. */
const BIAS: i64 = 0x4338000000000000;

/** Gives 1 if every long is surely exact as a double. If not, it may stop early. */
export function widenLongs(bytes: In<u8>, out: Out<f64>, count: i32): i32 {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const bias = i64x2.splat(BIAS);
    const exponent = i64x2.splat((<i64>0xfff) << 52);
    for (; index + 4 <= count; index += 4) {
      const low = i64x2.add(v128.load(bytes + (index << 3)), bias);
      const high = i64x2.add(v128.load(bytes + (index << 3), 16), bias);
      if (v128.any_true(v128.and(v128.or(v128.xor(low, bias), v128.xor(high, bias)), exponent))) break;
      v128.store(out + (index << 3), f64x2.sub(low, bias));
      v128.store(out + (index << 3), f64x2.sub(high, bias), 16);
    }
  }
  for (; index < count; index++) {
    const value = <f64>get<i32>(bytes, 2 * index + 1) * WORD + <f64>get<u32>(bytes, 2 * index);
    if (abs(value) > MAX_SAFE) return 0;
    set<f64>(out, index, value);
  }
  return 1;
}

/** Writes each long as the nearest double and a pair for what remains. Gives 1 if any is past ±(2^53−1). */
export function splitLongs(bytes: In<u8>, isSigned: bool, out: Out<f64>, rest: Out<f64>, count: i32): i32 {
  let isWide = 0;
  for (let index = 0; index < count; index++) {
    const high = get<i32>(bytes, 2 * index + 1);
    const top = (isSigned ? <f64>high : <f64>(<u32>high)) * WORD;
    const low = <f64>get<u32>(bytes, 2 * index);
    const nearest = top + low;
    set<f64>(out, index, nearest);
    set<f64>(rest, 2 * index, top - nearest + low);
    set<f64>(rest, 2 * index + 1, 0);
    isWide |= <i32>(abs(nearest) > MAX_SAFE);
  }
  return isWide;
}

/** Rounds down. */
export function nanosToMicros(bytes: In<u8>, longs: Out<u8>, count: i32): void {
  for (let index = 0; index < count; index++) {
    const nanos = get<i64>(bytes, index);
    const micros = nanos / 1000;
    set<i64>(longs, index, micros - <i64>(micros * 1000 > nanos));
  }
}

/** The Julian day of 1970-01-01. */
const EPOCH_DAY: i64 = 2440588;
const MICROS_PER_DAY: i64 = 86400000000;

/** Nanoseconds of the day, then a Julian day. For its last years Spark lets the sum wrap around 64 bits. */
export function int96ToMicros(bytes: In<u8>, longs: Out<u8>, count: i32): void {
  for (let index = 0; index < count; index++, bytes += 12)
    set<i64>(longs, index, (<i64>load<i32>(bytes, 8) - EPOCH_DAY) * MICROS_PER_DAY + load<i64>(bytes) / 1000);
}

/** Multiplies integers of 4 or 8 bytes by a power of ten. Gives 1 if every product fits a long. */
export function scaleToLongs(bytes: In<u8>, width: i32, factor: i32, longs: Out<u8>, count: i32): i32 {
  const most = i64.MAX_VALUE / factor;
  for (let index = 0; index < count; index++) {
    const value = width == 4 ? <i64>get<i32>(bytes, index) : get<i64>(bytes, index);
    if (value > most || value < -most) return 0;
    set<i64>(longs, index, value * factor);
  }
  return 1;
}

/** For integers in two's complement, the highest byte first, of one `width` or between `offsets`. Gives 1 if each fits a long. */
export function bigEndianToLongs(
  bytes: In<u8>,
  offsets: Optional<i32>,
  width: i32,
  longs: Out<u8>,
  count: i32,
): i32 {
  for (let index = 0; index < count; index++) {
    const start = bytes + (offsets == 0 ? index * width : get<i32>(offsets, index));
    const size = offsets == 0 ? width : get<i32>(offsets, index + 1) - get<i32>(offsets, index);
    const last = start + max(size - 8, 0);
    const value: i64 = size == 0 ? 0 : bswap<i64>(load<i64>(last)) >> (<i64>(max(8 - size, 0) << 3));
    let at = start;
    for (; at + 8 <= last; at += 8) if (load<i64>(at) != value >> 63) return 0;
    for (; at < last; at++) if (<i64>load<i8>(at) != value >> 63) return 0;
    set<i64>(longs, index, value);
  }
  return 1;
}

/** For values of which none is NaN. */
export function largestMagnitude(values: In<f64>, count: i32): f64 {
  let largest: f64 = 0;
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    let pair = f64x2.splat(0);
    for (; index + 4 <= count; index += 4) {
      const at = values + (index << 3);
      pair = f64x2.pmax(pair, f64x2.pmax(f64x2.abs(v128.load(at)), f64x2.abs(v128.load(at, 16))));
    }
    largest = max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
  }
  for (; index < count; index++) largest = max(largest, abs(get<f64>(values, index)));
  return largest;
}

/** Gives 1 if any of the signed integers needs more bits. */
export function overflowsBits(values: In<i32>, bits: i32, count: i32): i32 {
  let all = 0;
  for (let index = 0; index < count; index++) all |= get<i32>(values, index) + (1 << (bits - 1));
  return <i32>(all >>> bits != 0);
}
