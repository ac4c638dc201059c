import { In, InOut, Out, get, set } from "../parameters";
import { ENDS_EARLY, LONG_RUN, OUT_OF_RANGE } from "./faults";

/*
 * The hybrid of run-length encoding and bit packing. A `cursor` is five integers that start as zeros, and that hold
 * these variables between calls.
 */

/** Where the next run's header is. */
let position: i32 = 0;
/** How many values the current run still has. */
let left: i32 = 0;
/** The value of a repeated run, or -1 in a packed one. */
let repeated: i32 = 0;
let packedByte: i32 = 0;
let packedBit: i32 = 0;

function resume(cursor: usize): void {
  position = get<i32>(cursor, 0);
  left = get<i32>(cursor, 1);
  repeated = get<i32>(cursor, 2);
  packedByte = get<i32>(cursor, 3);
  packedBit = get<i32>(cursor, 4);
}

function suspend(cursor: usize): void {
  set<i32>(cursor, 0, position);
  set<i32>(cursor, 1, left);
  set<i32>(cursor, 2, repeated);
  set<i32>(cursor, 3, packedByte);
  set<i32>(cursor, 4, packedBit);
}

/** Gives 0 or a fault. The run may be empty. */
function nextRun(bytes: usize, length: i32, width: i32, most: i32): i32 {
  let at = position;
  let header: u32 = 0;
  for (let shift = 0; ; shift = min(shift + 7, 35)) {
    if (at >= length) return ENDS_EARLY;
    const byte: u32 = get<u8>(bytes, at++);
    if (shift >= 28 && (byte & 0x7f) > <u32>(shift == 28 ? 15 : 0)) return LONG_RUN;
    header |= (byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  const size = <i32>(header >> 1);
  if ((header & 1) == 0) {
    const valueBytes = (width + 7) >> 3;
    if (valueBytes > length - at) return ENDS_EARLY;
    const value: u32 = width == 0 ? 0 : load<u32>(bytes + at) & (u32.MAX_VALUE >> (32 - (valueBytes << 3)));
    if (value > <u32>most) return OUT_OF_RANGE;
    left = size;
    repeated = value;
    position = at + valueBytes;
  } else if (width == 0) {
    left = min(size, 1 << 27) << 3;
    repeated = 0;
    position = at;
  } else {
    let stored = size * width;
    left = size << 3;
    if (size >= 1 << 25 || stored > length - at) {
      // Some writers leave out the padding of the last group.
      stored = <i32>min(<f64>size * width, <f64>(length - at));
      if (stored == 0) return ENDS_EARLY;
      left = <i32>min((<f64>stored * 8) / width, <f64>i32.MAX_VALUE);
    }
    repeated = -1;
    packedByte = at;
    packedBit = 0;
    position = at + stored;
  }
  return 0;
}

/** The widest value that one 32-bit load holds at any bit offset. */
const WIDEST_IN_A_WORD = 25;

function nextPacked(bytes: usize, width: i32): u32 {
  const at = bytes + packedByte;
  let word = load<u32>(at) >> packedBit;
  if (packedBit + width > 32) word |= (<u32>load<u8>(at, 4)) << (32 - packedBit);
  packedByte += (packedBit + width) >> 3;
  packedBit = (packedBit + width) & 7;
  return word & (u32.MAX_VALUE >> (32 - width));
}

/** For each of a group's eight values, the four bytes that hold it, and then what moves its first bit to bit 7. */
const GROUP = memory.data(64, 16);

function describeGroup(width: i32): void {
  for (let value = 0; value < 8; value++) {
    const bit = value * width - (value < 4 ? 0 : (4 * width) & ~7);
    set<u32>(GROUP, value, 0x03020100 + 0x01010101 * (bit >> 3));
    set<u32>(GROUP, 8 + value, 128 >> (bit & 7));
  }
}

/** Gives the greatest of the values. */
function unpackGroups(from: usize, width: i32, groups: i32, out: usize): u32 {
  if (ASC_FEATURE_SIMD) {
    const lowBytes = v128.load(GROUP);
    const highBytes = v128.load(GROUP, 16);
    const lowFactors = v128.load(GROUP, 32);
    const highFactors = v128.load(GROUP, 48);
    const mask = i32x4.splat((1 << width) - 1);
    let greatest = i32x4.splat(0);
    for (const end = out + (groups << 5); out < end; out += 32, from += width) {
      const lowWords = i8x16.swizzle(v128.load(from), lowBytes);
      const highWords = i8x16.swizzle(v128.load(from + (width >> 1)), highBytes);
      const low = v128.and(i32x4.shr_u(i32x4.mul(lowWords, lowFactors), 7), mask);
      const high = v128.and(i32x4.shr_u(i32x4.mul(highWords, highFactors), 7), mask);
      v128.store(out, low);
      v128.store(out, high, 16);
      greatest = i32x4.max_u(greatest, i32x4.max_u(low, high));
    }
    greatest = i32x4.max_u(greatest, v128.shuffle<u32>(greatest, greatest, 2, 3, 0, 1));
    return max<u32>(i32x4.extract_lane(greatest, 0), i32x4.extract_lane(greatest, 1));
  }
  return 0;
}

/** Writes the next `count` values, of which none may be above `most`. Gives 0 or a fault. */
export function unpackRuns(
  cursor: InOut<i32>,
  bytes: In<u8>,
  length: i32,
  width: i32,
  most: i32,
  out: Out<i32>,
  count: i32,
): i32 {
  resume(cursor);
  if (ASC_FEATURE_SIMD) describeGroup(width);
  let greatest: u32 = 0;
  for (let at = 0; at < count;) {
    if (left == 0) {
      const fault = nextRun(bytes, length, width, most);
      if (fault != 0) return fault;
    }
    const end = at + min(left, count - at);
    const value = repeated;
    left -= end - at;
    if (value >= 0) {
      if (ASC_FEATURE_SIMD) {
        // What is written past the run is overwritten by the next.
        const four = i32x4.splat(value);
        for (; at < end && at + 16 <= count; at += 16) {
          const to = out + (at << 2);
          v128.store(to, four);
          v128.store(to, four, 16);
          v128.store(to, four, 32);
          v128.store(to, four, 48);
        }
      }
      for (; at < end; at++) set<i32>(out, at, value);
      at = end;
    }
    while (at < end) {
      const groups = (end - at) >> 3;
      if (ASC_FEATURE_SIMD && packedBit == 0 && groups > 0 && width <= WIDEST_IN_A_WORD) {
        greatest = max(greatest, unpackGroups(bytes + packedByte, width, groups, out + (at << 2)));
        packedByte += groups * width;
        at += groups << 3;
      } else {
        const packed = nextPacked(bytes, width);
        greatest = max(greatest, packed);
        set<u32>(out, at++, packed);
      }
    }
  }
  suspend(cursor);
  return greatest > <u32>most ? OUT_OF_RANGE : 0;
}

/** The four lowest bits, each as a byte. */
function bitsToBytes(bits: u32): u32 {
  return ((bits & 15) * 0x00204081) & 0x01010101;
}

/** For levels of one bit: writes 1 for each of the next `count` that is 0. Gives how many are, or a fault. */
export function unpackNulls(cursor: InOut<i32>, bytes: In<u8>, length: i32, nulls: Out<u8>, count: i32): i32 {
  resume(cursor);
  memory.fill(nulls, 0, count);
  let found = 0;
  for (let at = 0; at < count;) {
    if (left == 0) {
      const fault = nextRun(bytes, length, 1, 1);
      if (fault != 0) return fault;
    }
    const end = at + min(left, count - at);
    left -= end - at;
    if (repeated == 1) at = end;
    else if (repeated == 0) {
      found += end - at;
      for (; at + 4 <= end; at += 4) store<u32>(nulls + at, 0x01010101);
      for (; at < end; at++) set<u8>(nulls, at, 1);
    }
    while (at < end) {
      if (packedBit == 0 && at + 8 <= end) {
        let from = packedByte;
        for (; at + 8 <= end; at += 8) {
          const bits = (<u32>get<u8>(bytes, from++)) ^ 255;
          store<u32>(nulls + at, bitsToBytes(bits));
          store<u32>(nulls + at, bitsToBytes(bits >> 4), 4);
          found += popcnt(bits);
        }
        packedByte = from;
      } else {
        const isNull = nextPacked(bytes, 1) ^ 1;
        set<u8>(nulls, at++, <u8>isNull);
        found += isNull;
      }
    }
  }
  suspend(cursor);
  return found;
}

/** Writes a byte for each of `count` bits, from a bit of the first byte on. */
export function unpackBooleans(bytes: In<u8>, firstBit: i32, out: Out<u8>, count: i32): void {
  let at = 0;
  for (; at + 8 <= count; at += 8) {
    const bits = (<u32>load<u16>(bytes + (at >> 3))) >> firstBit;
    store<u32>(out + at, bitsToBytes(bits));
    store<u32>(out + at, bitsToBytes(bits >> 4), 4);
  }
  for (let bit = at + firstBit; at < count; at++, bit++)
    set<u8>(out, at, <u8>(((<i32>get<u8>(bytes, bit >> 3)) >> (bit & 7)) & 1));
}
