import { In, InOut, Out, get, set } from "../parameters";

/** Values that collide this often must have been chosen to. */
const MOST_PROBES = 200;

function codeAll<Word>(
  values: usize,
  count: i32,
  slots: usize,
  bits: i32,
  keys: usize,
  size: i32,
  most: i32,
  codes: usize,
): i32 {
  const mask = (1 << bits) - 1;
  for (let index = 0; index < count; index++) {
    const value = get<Word>(values, index);
    const mixed = <u64>value * 0x9e3779b97f4a7c15;
    let slot = <i32>(((mixed ^ (mixed >> 32)) * 0x9e3779b97f4a7c15) >> (64 - bits));
    let code = get<i32>(slots, slot) - 1;
    for (let probes = 0; code >= 0 && get<Word>(keys, code) != value; probes++) {
      if (probes > MOST_PROBES) return -1;
      slot = (slot + 1) & mask;
      code = get<i32>(slots, slot) - 1;
    }
    if (code < 0) {
      if (size == most) return -1;
      code = size++;
      set<i32>(slots, slot, size);
      set<Word>(keys, code, value);
    }
    set<i32>(codes, index, code);
  }
  return size;
}

/**
 * Gives each value of one or two words its place in `keys`, which has `size` entries and room for `most`. `slots` is
 * a hash table of `2 ** bits` codes plus one. Gives the new size, or -1 if a value found no room.
 */
export function codeWords(
  values: In<i32>,
  words: i32,
  count: i32,
  slots: InOut<i32>,
  bits: i32,
  keys: InOut<i32>,
  size: i32,
  most: i32,
  codes: Out<i32>,
): i32 {
  return words == 1
    ? codeAll<u32>(values, count, slots, bits, keys, size, most, codes)
    : codeAll<u64>(values, count, slots, bits, keys, size, most, codes);
}
