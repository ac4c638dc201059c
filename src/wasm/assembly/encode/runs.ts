import { In, Out, get } from "../parameters";

/** A shorter stretch of equal values takes less room packed. */
const SHORTEST_REPEAT = 24;

function varint(at: usize, value: u32): usize {
  for (; value >= 128; value >>= 7) store<u8>(at++, value | 128);
  store<u8>(at, value);
  return at + 1;
}

function packed(at: usize, values: usize, from: i32, to: i32, width: i32): usize {
  if (from == to) return at;
  const groups = (to - from + 7) >> 3;
  at = varint(at, 2 * groups + 1);
  const end = at + groups * width;
  let word: u64 = 0;
  let bits = 0;
  for (let index = from; index < to; index++) {
    word |= (<u64>get<u32>(values, index)) << bits;
    bits += width;
    if (bits < 32) continue;
    store<u32>(at, <u32>word);
    at += 4;
    word >>= 32;
    bits -= 32;
  }
  for (; at < end; word >>= 8) store<u8>(at++, <u8>word);
  return end;
}

/**
 * Writes values of at most 24 bits as the hybrid of run-length encoding and bit packing, and gives its size. Packed
 * runs come in groups of eight, so repeats start at one.
 */
export function encodeRuns(values: In<i32>, count: i32, width: i32, out: Out<u8>): i32 {
  let at = out;
  let pending = 0;
  for (let start = 0; start + SHORTEST_REPEAT <= count;) {
    const value = get<i32>(values, start);
    let end = start;
    const differing =
      (value ^ get<i32>(values, start + 1)) |
      (value ^ get<i32>(values, start + 7)) |
      (value ^ get<i32>(values, start + 12)) |
      (value ^ get<i32>(values, start + 23));
    if (differing == 0) while (end < count && get<i32>(values, end) == value) end++;
    if (end - start < SHORTEST_REPEAT) {
      start += 8;
      continue;
    }
    at = varint(packed(at, values, pending, start, width), 2 * (end - start));
    for (let bit = 0; bit < width; bit += 8) store<u8>(at++, value >>> bit);
    pending = start = end;
  }
  return <i32>(packed(at, values, pending, count, width) - out);
}
