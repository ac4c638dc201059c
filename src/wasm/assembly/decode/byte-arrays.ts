import { In, Optional, Out, get, set } from "../parameters";
import { ENDS_EARLY, LONG_PREFIX } from "./faults";

/**
 * Walks `count` values that each come after their length. Writes where each of them starts, or each at the ascending
 * `places`, and the offsets that they get side by side. Gives how many bytes it has passed, or a fault.
 */
export function findValues(
  bytes: In<u8>,
  length: i32,
  count: i32,
  places: Optional<i32>,
  wanted: i32,
  starts: Out<i32>,
  offsets: Out<i32>,
): i32 {
  let at = 0;
  let found = 0;
  let total = 0;
  set<i32>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    if (length - at < 4) return ENDS_EARLY;
    const size = load<i32>(bytes + at);
    at += 4;
    if (<u32>size > <u32>(length - at)) return ENDS_EARLY;
    if (found < wanted) {
      const isWanted = places == 0 ? 1 : <i32>(get<i32>(places, found) == index);
      set<i32>(starts, found, at);
      set<i32>(offsets, found + 1, total + size);
      total += size & -isWanted;
      found += isWanted;
    }
    at += size;
  }
  return at;
}

/** May write up to `end`, and read 64 bytes past the source. The two must not overlap. */
function copy(to: usize, from: usize, size: i32, end: usize): void {
  if (ASC_FEATURE_SIMD && size <= 256 && to + size + 64 <= end) {
    let done = 0;
    do {
      v128.store(to + done, v128.load(from + done));
      v128.store(to + done, v128.load(from + done, 16), 16);
      v128.store(to + done, v128.load(from + done, 32), 32);
      v128.store(to + done, v128.load(from + done, 48), 48);
    } while ((done += 64) < size);
  } else memory.copy(to, from, size);
}

/** Copies what `findValues` has found. */
export function copyValues(bytes: In<u8>, starts: In<i32>, offsets: In<i32>, count: i32, out: Out<u8>): void {
  const end = out + get<i32>(offsets, count);
  for (let index = 0; index < count; index++) {
    const offset = get<i32>(offsets, index);
    copy(out + offset, bytes + get<i32>(starts, index), get<i32>(offsets, index + 1) - offset, end);
  }
}

/** Writes the offsets of values of these lengths, which have `most` bytes between them. Gives 0 or a fault. */
export function sumLengths(lengths: In<i32>, count: i32, most: i32, offsets: Out<i32>): i32 {
  let total = 0;
  set<i32>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    const length = get<i32>(lengths, index);
    if (<u32>length > <u32>(most - total)) return ENDS_EARLY;
    set<i32>(offsets, index + 1, (total += length));
  }
  return 0;
}

/** Writes the offsets of values that start with `shared` bytes of the one before. Gives their total size, or a fault. */
export function measurePrefixes(shared: In<i32>, suffixOffsets: In<i32>, count: i32, offsets: Out<i32>): f64 {
  let total: f64 = 0;
  let size = 0;
  set<i32>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    if (get<u32>(shared, index) > <u32>size) return LONG_PREFIX;
    size = get<i32>(shared, index) + get<i32>(suffixOffsets, index + 1) - get<i32>(suffixOffsets, index);
    set<i32>(offsets, index + 1, get<i32>(offsets, index) + size);
    total += size;
  }
  return total;
}

/** Writes the values that `measurePrefixes` has measured. */
export function joinPrefixes(
  suffixes: In<u8>,
  suffixOffsets: In<i32>,
  offsets: In<i32>,
  count: i32,
  out: Out<u8>,
): void {
  const end = out + get<i32>(offsets, count);
  for (let index = 0, before = out; index < count; index++) {
    const start = out + get<i32>(offsets, index);
    const from = get<i32>(suffixOffsets, index);
    const suffix = get<i32>(suffixOffsets, index + 1) - from;
    const prefix = get<i32>(offsets, index + 1) - get<i32>(offsets, index) - suffix;
    // What this reads of its own output lands past the prefix.
    copy(start, before, prefix, end);
    copy(start + prefix, suffixes + from, suffix, end);
    before = start;
  }
}

/** For texts in `length` bytes that start at the first offset: gives 1 if one starts in the middle of a character. */
export function splitsCharacter(bytes: In<u8>, length: i32, offsets: In<i32>, count: i32): i32 {
  const first = get<i32>(offsets, 0);
  for (let index = 0; index < count; index++) {
    const at = get<i32>(offsets, index) - first;
    if (<u32>at < <u32>length && get<u8>(bytes, at) >> 6 == 2) return 1;
  }
  return 0;
}
