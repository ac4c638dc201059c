import { In, InOut, Optional, Out, get, set } from "../parameters";

/* Direct addressing: a slot for each word from `low` on, with the number of its key plus one. */

/** Adds a lane to the addresses so far, if there are any. An address is -1 once a word is out of range. */
export function addressLane(
  words: In<i32>,
  low: i32,
  span: u32,
  before: Optional<i32>,
  count: i32,
  out: Out<i32>,
): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const spans = i32x4.splat(span);
    for (; index + 4 <= count; index += 4) {
      const at = index << 2;
      const offset = i32x4.sub(v128.load(words + at), i32x4.splat(low));
      const high = before ? v128.load(before + at) : i32x4.splat(0);
      const outside = v128.or(i32x4.ge_u(offset, spans), i32x4.shr_s(high, 31));
      v128.store(out + at, v128.or(i32x4.add(i32x4.mul(high, spans), offset), outside));
    }
  }
  for (; index < count; index++) {
    const offset: u32 = get<i32>(words, index) - low;
    const high = before ? get<i32>(before, index) : 0;
    set<i32>(out, index, offset >= span || high < 0 ? -1 : high * span + offset);
  }
}

/** Writes the number of each word, or -1. */
export function findDirect(
  words: In<i32>,
  low: i32,
  span: u32,
  count: i32,
  slots: In<i32>,
  ids: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const offset: u32 = get<i32>(words, index) - low;
    const mask = -(<i32>(offset < span));
    set<i32>(ids, index, (get<i32>(slots, offset & mask) & mask) - 1);
  }
}

/**
 * Numbers words until one is out of range. `progress` has the next row, the number of keys, and that of the rows in
 * `fresh`, which gets those that start a key.
 */
export function numberDirect(
  words: In<i32>,
  low: i32,
  span: u32,
  count: i32,
  slots: InOut<i32>,
  ids: InOut<i32>,
  fresh: InOut<i32>,
  progress: InOut<i32>,
): void {
  let index = get<i32>(progress, 0);
  let size = get<i32>(progress, 1);
  const known = size - get<i32>(progress, 2);
  for (; index < count; index++) {
    const offset: u32 = get<i32>(words, index) - low;
    if (offset >= span) break;
    let id = get<i32>(slots, offset);
    if (id == 0) {
      set<i32>(fresh, size - known, index);
      set<i32>(slots, offset, (id = ++size));
    }
    set<i32>(ids, index, id - 1);
  }
  set<i32>(progress, 0, index);
  set<i32>(progress, 1, size);
  set<i32>(progress, 2, size - known);
}

/** Writes the address of each key, by its number. */
export function addressesOfKeys(slots: In<i32>, count: i32, addresses: Out<i32>): void {
  for (let slot = 0; slot < count; slot++) {
    const id = get<i32>(slots, slot);
    if (id) set<i32>(addresses, id - 1, slot);
  }
}

/** Undoes `addressLane`. */
export function takeLane(addresses: InOut<i32>, low: i32, span: u32, count: i32, words: Out<i32>): void {
  for (let index = 0; index < count; index++) {
    const address = get<u32>(addresses, index);
    const high = address / span;
    set<i32>(words, index, low + address - high * span);
    set<u32>(addresses, index, high);
  }
}
