import { In, InOut, Out, get, set } from "../parameters";

/*
 * An order key is a 64-bit integer that compares as its number does in SQL: the two zeros are equal, and NaN is
 * above all else. Callers hold keys in arrays of doubles, which they only copy.
 */

function numberAt(values: usize, width: i32, row: i32): f64 {
  if (width == 8) return get<f64>(values, row);
  return <f64>(width == 4 ? get<i32>(values, row) : <i32>get<u8>(values, row));
}

/** Adds `offset` to each number, and in the direction of `sign` more than rounding may have taken from either side. */
export function bandEdges(
  values: In<void>,
  width: i32,
  count: i32,
  offset: f64,
  sign: f64,
  edges: Out<f64>,
): void {
  for (let row = 0; row < count; row++) {
    const value = numberAt(values, width, row);
    const slack = isFinite(value) ? (abs(value) + abs(offset)) * 4 * f64.EPSILON : 0;
    set<f64>(edges, row, value + offset + sign * slack);
  }
}

function orderKey(values: usize, width: i32, row: i32): i64 {
  const value = numberAt(values, width, row);
  if (value != value) return 0x7ff8000000000000;
  const bits = value == 0 ? <i64>0 : reinterpret<i64>(value);
  return bits ^ ((bits >> 63) >>> 1);
}

/** Writes the keys of numbers of `width` bytes, in the reverse order if `reverses` is 1, and adds `step` to each. */
export function orderKeys(
  values: In<void>,
  width: i32,
  count: i32,
  reverses: i32,
  step: i32,
  keys: Out<f64>,
): void {
  const flip = -(<i64>reverses);
  for (let row = 0; row < count; row++) set<i64>(keys, row, (orderKey(values, width, row) ^ flip) + step);
}

/** So many binary searches take their steps in turn, so that the processor overlaps their cache misses. */
const ABREAST = 64;
const PLACES = memory.data(4 * ABREAST);
const SIZES = memory.data(4 * ABREAST);

/** Moves each range's high if `movesHigh` is 1, or else its low, to the first place whose key is at least the sought one. */
export function narrowRanges(
  sorted: In<f64>,
  sought: In<f64>,
  count: i32,
  movesHigh: i32,
  lows: InOut<i32>,
  highs: InOut<i32>,
): void {
  for (let first = 0; first < count; first += ABREAST) {
    const width = min(ABREAST, count - first);
    let largest = 0;
    for (let at = 0; at < width; at++) {
      const low = get<i32>(lows, first + at);
      const size = get<i32>(highs, first + at) - low;
      set<i32>(PLACES, at, low);
      set<i32>(SIZES, at, size);
      largest = max(largest, size);
    }
    for (; largest > 0; largest >>= 1) {
      for (let at = 0; at < width; at++) {
        const place = get<i32>(PLACES, at);
        const size = get<i32>(SIZES, at);
        const isBelow = get<i64>(sorted, place + (size >> 1)) < get<i64>(sought, first + at);
        set<i32>(PLACES, at, place + ((size - (size >> 1)) & -(<i32>isBelow)));
        set<i32>(SIZES, at, size >> 1);
      }
    }
    for (let at = 0; at < width; at++) set<i32>(movesHigh ? highs : lows, first + at, get<i32>(PLACES, at));
  }
}

/** Writes for each place the greatest order key so far among those of its join key. Both arrays start at `starts[0]`. */
export function runningMaxima(starts: In<i32>, groups: i32, keys: In<f64>, maxima: Out<f64>): void {
  for (let group = 0, place = 0; group < groups; group++) {
    const end = get<i32>(starts, group + 1) - get<i32>(starts, 0);
    for (let greatest = i64.MIN_VALUE; place < end; place++) {
      greatest = max(greatest, get<i64>(keys, place));
      set<i64>(maxima, place, greatest);
    }
  }
}

function compareTexts(left: usize, leftSize: i32, right: usize, rightSize: i32): i32 {
  const shared = min(leftSize, rightSize);
  let at = 0;
  while (at + 4 <= shared && load<u32>(left + at) == load<u32>(right + at)) at += 4;
  for (; at < shared; at++) {
    const difference = <i32>load<u8>(left + at) - <i32>load<u8>(right + at);
    if (difference != 0) return difference;
  }
  return leftSize - rightSize;
}

/**
 * Writes for each text twice the number of known texts below it, plus 1 if it is among them. Those are sorted, and the
 * bytes of both start at their first offset.
 */
export function rankTexts(
  knownOffsets: In<i32>,
  knownBytes: In<u8>,
  knownCount: i32,
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ranks: Out<f64>,
): void {
  const known = knownBytes - get<i32>(knownOffsets, 0);
  for (let row = 0, text = bytes; row < count; row++) {
    const size = get<i32>(offsets, row + 1) - get<i32>(offsets, row);
    let low = 0;
    let isKnown = 0;
    for (let high = knownCount; low < high;) {
      const middle = (low + high) >>> 1;
      const start = get<i32>(knownOffsets, middle);
      const order = compareTexts(text, size, known + start, get<i32>(knownOffsets, middle + 1) - start);
      isKnown |= <i32>(order == 0);
      if (order > 0) low = middle + 1;
      else high = middle;
    }
    set<f64>(ranks, row, 2 * <f64>low + isKnown);
    text += size;
  }
}
