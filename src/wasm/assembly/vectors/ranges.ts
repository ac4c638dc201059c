import { In, InOut, Optional, Out, get, set } from "../parameters";

/** From this many bytes on, the call that `memory.copy` makes pays. */
const LONG_RANGE = 128;

function copySixteen(to: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else for (let at: usize = 0; at < 16; at += 4) store<u32>(to + at, load<u32>(from + at));
}

/** Touches no bytes but these. */
function copyExactly(to: usize, from: usize, size: i32): void {
  if (size >= LONG_RANGE) memory.copy(to, from, size);
  else if (size >= 16) {
    for (let done = 0; done + 16 < size; done += 16) copySixteen(to + done, from + done);
    copySixteen(to + size - 16, from + size - 16);
  } else if (size >= 8) {
    store<u64>(to, load<u64>(from));
    store<u64>(to + size - 8, load<u64>(from + size - 8));
  } else if (size >= 4) {
    store<u32>(to, load<u32>(from));
    store<u32>(to + size - 4, load<u32>(from + size - 4));
  } else for (let done = 0; done < size; done++) store<u8>(to + done, load<u8>(from + done));
}

/**
 * Writes where each of the rows starts, and their `count + 1` offsets once they are gathered, in which those that
 * are `skipped` are empty. Gives their whole size, which may be more than the offsets can hold.
 */
export function gatherOffsets(
  offsets: In<i32>,
  rows: In<i32>,
  skipped: Optional<u8>,
  count: i32,
  starts: Out<i32>,
  out: Out<i32>,
): f64 {
  let total: i64 = 0;
  set<i32>(out, 0, 0);
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    const start = get<i32>(offsets, row);
    const mask = skipped ? <i32>get<u8>(skipped, index) - 1 : -1;
    total += (get<i32>(offsets, row + 1) - start) & mask;
    set<i32>(starts, index, start);
    set<i32>(out, index + 1, <i32>total);
  }
  return <f64>total;
}

/** Copies `source[starts[i] - first..]` to `target[offsets[i]..offsets[i + 1]]`, where the offsets start at 0. */
export function copyRanges(
  source: In<u8>,
  first: i32,
  starts: In<i32>,
  offsets: In<i32>,
  count: i32,
  target: Out<u8>,
): void {
  const lastRoomy = get<i32>(offsets, count) - 32;
  for (let index = 0, offset = 0; index < count; index++) {
    const end = get<i32>(offsets, index + 1);
    const from = source + (get<i32>(starts, index) - first);
    if (end - offset <= 32 && offset <= lastRoomy) {
      // What runs past the end of a range is overwritten by the next.
      copySixteen(target + offset, from);
      copySixteen(target + offset + 16, from + 16);
    } else copyExactly(target + offset, from, end - offset);
    offset = end;
  }
}

/** Writes the numbers from `starts[i]` on to `out[offsets[i]..offsets[i + 1]]`. */
export function listElements(starts: In<i32>, offsets: In<i32>, count: i32, out: Out<i32>): void {
  for (let index = 0, to = 0; index < count; index++) {
    const end = get<i32>(offsets, index + 1);
    for (let from = get<i32>(starts, index); to < end; to++, from++) set<i32>(out, to, from);
  }
}

/** Writes the size of row `i` to `out[places[i] + 1]`. */
export function scatterSizes(offsets: In<i32>, places: In<i32>, count: i32, out: InOut<i32>): void {
  for (let index = 0; index < count; index++)
    set<i32>(out, get<i32>(places, index) + 1, get<i32>(offsets, index + 1) - get<i32>(offsets, index));
}

/** Turns the sizes in `offsets[1..count + 1]` into offsets from 0. */
export function addUpSizes(offsets: InOut<i32>, count: i32): void {
  set<i32>(offsets, 0, 0);
  for (let index = 1, total = 0; index <= count; index++) {
    total += get<i32>(offsets, index);
    set<i32>(offsets, index, total);
  }
}

/** Copies row `i` to `target[targets[places[i]]..]`. `source` starts with the first row. */
export function scatterRanges(
  source: In<u8>,
  offsets: In<i32>,
  places: In<i32>,
  count: i32,
  targets: In<i32>,
  target: InOut<u8>,
): void {
  for (let index = 0, from = source; index < count; index++) {
    const size = get<i32>(offsets, index + 1) - get<i32>(offsets, index);
    copyExactly(target + get<i32>(targets, get<i32>(places, index)), from, size);
    from += size;
  }
}

/** The size of the longest of `count` rows. */
export function longestRange(offsets: In<i32>, count: i32): i32 {
  let longest = 0;
  for (let row = 0; row < count; row++)
    longest = max(longest, get<i32>(offsets, row + 1) - get<i32>(offsets, row));
  return longest;
}
