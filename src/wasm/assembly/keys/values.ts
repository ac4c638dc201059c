import { get } from "../parameters";

/** Few enough rows that the slots which a first pass fetches for them stay in the processor's cache. */
export const RUN_ROWS = 256;

/** A table of up to this many slots stays in the processor's cache by itself. */
export const CACHED_SLOTS = 1 << 13;

/** Takes what a pass has only fetched, so that the compiler keeps the pass. */
export const FETCHED = memory.data(4);

export function rowAt(rows: usize, index: i32): i32 {
  return rows ? get<i32>(rows, index) : index;
}

/** Adding this leaves a whole number of less than 2^51 in the low bits of a double. */
export const ROUNDER: f64 = 6755399441055744;

/** The word that equals the double, if there is one, and otherwise any. */
export function nearestWord(value: f64): i32 {
  return <i32>reinterpret<i64>(value + ROUNDER);
}

/** Where texts are counted from, when `bytes` starts with the first of them. */
export function originOf(offsets: usize, bytes: usize): usize {
  return bytes - load<i32>(offsets);
}

export function sameBytes(left: usize, right: usize, size: i32): bool {
  let at = 0;
  if (ASC_FEATURE_SIMD) {
    for (; ; at += 16) {
      const differing = i8x16.bitmask(i8x16.ne(v128.load(left + at), v128.load(right + at)));
      if (size - at <= 16) return (differing & ((1 << (size - at)) - 1)) == 0;
      if (differing) return false;
    }
  }
  while (at < size && load<u8>(left + at) == load<u8>(right + at)) at++;
  return at == size;
}

/** The same as `hashText` of `columnar/text-hash.ts`. */
export function hashOfText(start: usize, size: i32): i32 {
  let one: u32 = size * 0x165667b1;
  let two: u32 = 0;
  if (size >= 4) {
    const last = start + <usize>max(size - 16, 0);
    const step = (<i32>(size >= 8)) << 2;
    const end = min(size, 16) - 4;
    for (let at = start; ; at = min(at + 16, last)) {
      one = (one ^ load<u32>(at)) * 0x9e3779b1;
      two = (two ^ load<u32>(at + step)) * 0x85ebca77;
      one = ((one ^ (one >> 15)) + load<u32>(at + end - step)) * 0xc2b2ae3d;
      two = ((two ^ (two >> 15)) + load<u32>(at + end)) * 0x27d4eb2f;
      one ^= one >> 15;
      two ^= two >> 15;
      if (at == last) break;
    }
  } else if (size > 0) {
    two = (<u32>load<u8>(start)) | ((<u32>load<u8>(start + (size >> 1))) << 8);
    two |= (<u32>load<u8>(start + size - 1)) << 16;
  }
  const sum = (one + two) * 0x85ebca6b;
  return sum ^ (sum >> 16);
}
