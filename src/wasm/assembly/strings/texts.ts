import { get } from "../parameters";

/*
 * A kernel takes texts as their `offsets` and their `bytes`, which start at the first offset. It writes texts as
 * `ends`, which are offsets from 0, and `out`, which has 16 bytes to spare. An argument with a `step` of 0 is constant.
 */

/** The address that offsets count from. */
export function baseOf(offsets: usize, bytes: usize): usize {
  return bytes - <usize>get<i32>(offsets, 0);
}

export function startOf(offsets: usize, base: usize, row: i32): usize {
  return base + <usize>get<i32>(offsets, row);
}

/** Gives the end of the copy, past which it may have written 16 bytes. */
export function append(to: usize, from: usize, end: usize): usize {
  const size = end - from;
  if (ASC_FEATURE_SIMD) {
    v128.store(to, v128.load(from));
    for (let at: usize = 16; at < size; at += 16) v128.store(to + at, v128.load(from + at));
  } else memory.copy(to, from, size);
  return to + size;
}

export function startsCharacter(at: usize): bool {
  return load<i8>(at) >= -64;
}

export function countCharacters(from: usize, end: usize): i32 {
  let count = 0;
  if (ASC_FEATURE_SIMD) {
    for (; from < end; from += 16) {
      const starts = i8x16.bitmask(i8x16.gt_s(v128.load(from), i8x16.splat(-65)));
      const size = min(<i32>(end - from), 16);
      count += popcnt(starts & ((1 << size) - 1));
    }
  }
  for (; from < end; from++) count += <i32>startsCharacter(from);
  return count;
}

/** The position after `count` characters, or `end`. */
export function skipCharacters(from: usize, end: usize, count: i32): usize {
  for (; count > 0 && from < end; count--) {
    do from++;
    while (from < end && !startsCharacter(from));
  }
  return from;
}

/** The position `count` characters before `end`, or `start`. */
export function skipBack(start: usize, end: usize, count: i32): usize {
  while (count > 0 && end > start) count -= <i32>startsCharacter(--end);
  return end;
}

export function isAscii(from: usize, end: usize): bool {
  if (ASC_FEATURE_SIMD) {
    for (; from + 32 <= end; from += 32)
      if (i8x16.bitmask(v128.or(v128.load(from), v128.load(from, 16))) != 0) return false;
  }
  for (; from < end; from++) if (load<i8>(from) < 0) return false;
  return true;
}

/** Whether `piece` stands at a position, where it fits. */
export function hasAt(at: usize, piece: usize, size: i32): bool {
  for (; size >= 8; size -= 8, at += 8, piece += 8) if (load<u64>(at) != load<u64>(piece)) return false;
  return ((load<u64>(at) ^ load<u64>(piece)) & ((u64(1) << ((<u64>size) << 3)) - 1)) == 0;
}

/** The first occurrence of a non-empty `piece`, or 0. It tests the first and the last byte in 16 places at once. */
export function find(from: usize, end: usize, piece: usize, size: i32): usize {
  const stop = <i32>end - size;
  if (ASC_FEATURE_SIMD) {
    const first = v128.load8_splat(piece);
    const last = v128.load8_splat(piece + size - 1);
    for (; <i32>from <= stop; from += 16) {
      let places = i8x16.bitmask(
        v128.and(i8x16.eq(v128.load(from), first), i8x16.eq(v128.load(from + size - 1), last)),
      );
      for (; places != 0; places &= places - 1) {
        const at = from + ctz(places);
        if (<i32>at > stop) return 0;
        if (size <= 2 || hasAt(at, piece, size)) return at;
      }
    }
  }
  for (; <i32>from <= stop; from++)
    if (load<u8>(from) == load<u8>(piece) && hasAt(from, piece, size)) return from;
  return 0;
}

/** The last occurrence of a non-empty `piece`, or 0. */
export function findLast(start: usize, end: usize, piece: usize, size: i32): usize {
  for (let at = <i32>end - size; at >= <i32>start; at--)
    if (load<u8>(at) == load<u8>(piece) && hasAt(at, piece, size)) return at;
  return 0;
}

/** Writes the two lower-case hexadecimal digits of a byte, or upper-case ones if `letters` is 7 and not 39. */
export function putHex(to: usize, byte: u32, letters: u32): void {
  const digits = (byte >> 4) | ((byte & 15) << 8);
  store<u16>(to, digits + 0x3030 + (((digits + 0x0606) >> 4) & 0x0101) * letters);
}
