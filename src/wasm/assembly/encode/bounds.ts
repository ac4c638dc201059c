import { In, Out, get, set } from "../parameters";

function numberBounds<Value>(values: usize, rows: usize, count: i32, bounds: usize): i32 {
  let least = Infinity;
  let greatest = -Infinity;
  let nans = 0;
  for (let index = 0; index < count; index++) {
    const value = <f64>get<Value>(values, get<i32>(rows, index));
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    nans += <i32>(value != value);
  }
  set<f64>(bounds, 0, least);
  set<f64>(bounds, 1, greatest);
  return nans;
}

/** Writes the least and the greatest of some rows, whose values take `width` bytes. Gives the number of NaNs. */
export function boundsOfNumbers(
  values: In<void>,
  width: i32,
  rows: In<i32>,
  count: i32,
  bounds: Out<f64>,
): i32 {
  if (width == 8) return numberBounds<f64>(values, rows, count, bounds);
  return width == 4
    ? numberBounds<i32>(values, rows, count, bounds)
    : numberBounds<u8>(values, rows, count, bounds);
}

function isBefore(offsets: usize, bytes: usize, row: i32, other: i32): bool {
  const start = bytes + get<i32>(offsets, row);
  const otherStart = bytes + get<i32>(offsets, other);
  const size = get<i32>(offsets, row + 1) - get<i32>(offsets, row);
  const otherSize = get<i32>(offsets, other + 1) - get<i32>(offsets, other);
  const common = min(size, otherSize);
  for (let at = 0; at < common; at += 8) {
    const difference = load<u64>(start + at) ^ load<u64>(otherStart + at);
    if (difference == 0) continue;
    const first = at + <i32>(ctz(difference) >> 3);
    if (first < common) return load<u8>(start + first) < load<u8>(otherStart + first);
  }
  return size < otherSize;
}

/** Writes the rows of the least and the greatest text. `bytes` starts at the first offset. */
export function boundsOfTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  rows: In<i32>,
  count: i32,
  found: Out<i32>,
): void {
  bytes -= get<i32>(offsets, 0);
  let least = get<i32>(rows, 0);
  let greatest = least;
  for (let index = 1; index < count; index++) {
    const row = get<i32>(rows, index);
    if (isBefore(offsets, bytes, row, least)) least = row;
    else if (isBefore(offsets, bytes, greatest, row)) greatest = row;
  }
  set<i32>(found, 0, least);
  set<i32>(found, 1, greatest);
}
