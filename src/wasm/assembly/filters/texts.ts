import { In, InOut, Optional, Out, get, set } from "../parameters";
import { addHash, hasHash, mix } from "./bloom";

/* `bytes` starts at the first of the offsets. */

function startOf(offsets: usize, bytes: usize, row: i32): usize {
  return bytes + <usize>(get<i32>(offsets, row) - get<i32>(offsets, 0));
}

function sizeOf(offsets: usize, row: i32): i32 {
  return get<i32>(offsets, row + 1) - get<i32>(offsets, row);
}

function hashOf(start: usize, size: i32): u64 {
  let hash = <u64>size;
  let at = 0;
  for (; at + 8 <= size; at += 8) hash = mix(hash ^ load<u64>(start + <usize>at));
  const mask = (u64(1) << u64((size - at) * 8)) - 1;
  return mix(hash ^ (load<u64>(start + <usize>at) & mask));
}

function compare(left: usize, leftSize: i32, right: usize, rightSize: i32): i32 {
  const size = min(leftSize, rightSize);
  for (let at = 0; at < size; at++) {
    const order = <i32>get<u8>(left, at) - <i32>get<u8>(right, at);
    if (order != 0) return order;
  }
  return leftSize - rightSize;
}

/** The row of the least text that is not null if `sign` is -1, and of the greatest if it is 1. -1 if there is none. */
export function extremeText(
  offsets: In<i32>,
  bytes: In<u8>,
  nulls: Optional<u8>,
  count: i32,
  sign: i32,
): i32 {
  let best = -1;
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && get<u8>(nulls, row) != 0) continue;
    const start = startOf(offsets, bytes, row);
    if (
      best < 0 ||
      sign * compare(start, sizeOf(offsets, row), startOf(offsets, bytes, best), sizeOf(offsets, best)) > 0
    )
      best = row;
  }
  return best;
}

/** Adds the texts that are not null to a Bloom filter. */
export function addTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  nulls: Optional<u8>,
  count: i32,
  bits: InOut<i32>,
  words: i32,
): void {
  for (let row = 0; row < count; row++)
    if (nulls == 0 || get<u8>(nulls, row) == 0)
      addHash(bits, words, hashOf(startOf(offsets, bytes, row), sizeOf(offsets, row)));
}

/** Writes the rows whose texts are in the Bloom filter and within the bounds, each of which may be absent. */
export function keepTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  nulls: Optional<u8>,
  keepsNulls: bool,
  rows: Optional<i32>,
  count: i32,
  least: Optional<u8>,
  leastSize: i32,
  greatest: Optional<u8>,
  greatestSize: i32,
  bits: Optional<i32>,
  words: i32,
  out: Out<i32>,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = rows == 0 ? index : get<i32>(rows, index);
    const start = startOf(offsets, bytes, row);
    const size = sizeOf(offsets, row);
    const passes =
      nulls != 0 && get<u8>(nulls, row) != 0
        ? keepsNulls
        : (bits == 0 || hasHash(bits, words, hashOf(start, size))) &&
          (least == 0 || compare(start, size, least, leastSize) >= 0) &&
          (greatest == 0 || compare(start, size, greatest, greatestSize) <= 0);
    set<i32>(out, kept, row);
    kept += <i32>passes;
  }
  return kept;
}
