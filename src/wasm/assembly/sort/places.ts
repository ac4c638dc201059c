import { In, InOut, Optional, Out, get, set } from "../parameters";

/** `2i + 1` for a row that has the `i`th of the sorted numbers, and `2i` just before it. `size` is a power of two. */
export function placeNumbers(
  sorted: In<f64>,
  size: i32,
  values: In<f64>,
  rows: In<i32>,
  count: i32,
  placeOfNaN: i32,
  places: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const value = get<f64>(values, get<i32>(rows, index));
    let low = 0;
    // No branch depends on the value, so the processor works on several rows at once.
    for (let step = size >> 1; step > 0; step >>= 1)
      low += step & -(<i32>(get<f64>(sorted, low + step - 1) < value));
    set<i32>(
      places,
      index,
      value != value ? placeOfNaN : (low << 1) | (<i32>(get<f64>(sorted, low) == value)),
    );
  }
}

/** Turns places into ranks: `first` and then `step` for each, or `nullRank`. */
export function rankPlaces(
  places: InOut<i32>,
  rows: In<i32>,
  count: i32,
  first: i32,
  step: i32,
  nulls: Optional<u8>,
  nullRank: i32,
): void {
  for (let index = 0; index < count; index++) {
    const isNull = nulls != 0 && get<u8>(nulls, get<i32>(rows, index)) != 0;
    set<i32>(places, index, select(nullRank, first + get<i32>(places, index) * step, isNull));
  }
}

function lowerBound(sorted: usize, low: i32, high: i32, value: i32): i32 {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (get<i32>(sorted, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Narrows the splitters that each of `rows` ties with, `buckets[row] / 2` to `ends[row]`, by the ranks of one more key.
 * Keeps the rows that still tie, whose buckets are odd, and gives their number.
 */
export function narrowBuckets(
  rows: InOut<i32>,
  count: i32,
  ranks: In<i32>,
  splitterRanks: In<i32>,
  buckets: InOut<i32>,
  ends: InOut<i32>,
): i32 {
  let tied = 0;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    const rank = get<i32>(ranks, index);
    const start = lowerBound(splitterRanks, get<i32>(buckets, row) >> 1, get<i32>(ends, row), rank);
    const end = lowerBound(splitterRanks, start, get<i32>(ends, row), rank + 1);
    set<i32>(buckets, row, 2 * start + <i32>(start < end));
    set<i32>(ends, row, end);
    set<i32>(rows, tied, row);
    tied += <i32>(start < end);
  }
  return tied;
}

/** Does that for all rows by their first key, where a table has the first splitter that is not below each rank. */
export function firstBuckets(
  rows: Out<i32>,
  count: i32,
  ranks: In<i32>,
  firstBelow: In<i32>,
  buckets: Out<i32>,
  ends: Out<i32>,
): i32 {
  let tied = 0;
  for (let row = 0; row < count; row++) {
    const start = get<i32>(firstBelow, get<i32>(ranks, row));
    const end = get<i32>(firstBelow, get<i32>(ranks, row) + 1);
    set<i32>(buckets, row, 2 * start + <i32>(start < end));
    set<i32>(ends, row, end);
    set<i32>(rows, tied, row);
    tied += <i32>(start < end);
  }
  return tied;
}
