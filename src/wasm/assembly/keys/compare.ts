import { In, InOut, Optional, Out, get, set } from "../parameters";
import { FETCHED, RUN_ROWS, originOf, rowAt, sameBytes } from "./values";

/* Each `mark` kernel sets `differs` at the positions where two lists of rows have different values. */

function mark<Value>(
  left: usize,
  leftRows: usize,
  right: usize,
  rightRows: usize,
  count: i32,
  differs: usize,
): void {
  for (let index = 0; index < count; index++) {
    const one = get<Value>(left, rowAt(leftRows, index));
    const other = get<Value>(right, rowAt(rightRows, index));
    if (one != other && (one == one || other == other)) set<u8>(differs, index, 1);
  }
}

/** For flags, words or doubles, by their `size` in bytes. NaN equals NaN. */
export function markNumbers(
  left: In<void>,
  leftRows: Optional<i32>,
  right: In<void>,
  rightRows: Optional<i32>,
  size: i32,
  count: i32,
  differs: InOut<u8>,
): void {
  if (size == 1) mark<u8>(left, leftRows, right, rightRows, count, differs);
  else if (size == 4) mark<i32>(left, leftRows, right, rightRows, count, differs);
  else mark<f64>(left, leftRows, right, rightRows, count, differs);
}

export function markRests(
  left: In<f64>,
  leftRows: Optional<i32>,
  right: In<f64>,
  rightRows: Optional<i32>,
  count: i32,
  differs: InOut<u8>,
): void {
  for (let index = 0; index < count; index++) {
    const one = left + (rowAt(leftRows, index) << 4);
    const other = right + (rowAt(rightRows, index) << 4);
    if (load<f64>(one) != load<f64>(other) || load<f64>(one, 8) != load<f64>(other, 8))
      set<u8>(differs, index, 1);
  }
}

/** The bytes of each side start at its first offset. */
export function markTexts(
  leftOffsets: In<i32>,
  leftBytes: In<u8>,
  leftRows: Optional<i32>,
  rightOffsets: In<i32>,
  rightBytes: In<u8>,
  rightRows: Optional<i32>,
  count: i32,
  differs: InOut<u8>,
): void {
  const left = originOf(leftOffsets, leftBytes);
  const right = originOf(rightOffsets, rightBytes);
  for (let first = 0; first < count; first += RUN_ROWS) {
    const end = min(first + RUN_ROWS, count);
    let seen = 0;
    for (let index = first; index < end; index++)
      seen ^= load<u8>(right + get<i32>(rightOffsets, rowAt(rightRows, index)));
    store<i32>(FETCHED, seen);
    for (let index = first; index < end; index++) {
      const one = leftOffsets + (rowAt(leftRows, index) << 2);
      const other = rightOffsets + (rowAt(rightRows, index) << 2);
      const size = load<i32>(one, 4) - load<i32>(one);
      if (
        size != load<i32>(other, 4) - load<i32>(other) ||
        !sameBytes(left + load<i32>(one), right + load<i32>(other), size)
      )
        set<u8>(differs, index, 1);
    }
  }
}

/** Null equals null. `values` has the marks of the values, which count only where neither side is null. */
export function markNulls(
  left: Optional<u8>,
  leftRows: Optional<i32>,
  right: Optional<u8>,
  rightRows: Optional<i32>,
  values: In<u8>,
  count: i32,
  differs: InOut<u8>,
): void {
  for (let index = 0; index < count; index++) {
    const one: i32 = left ? get<u8>(left, rowAt(leftRows, index)) : 0;
    const other: i32 = right ? get<u8>(right, rowAt(rightRows, index)) : 0;
    if ((one ^ other) | (get<u8>(values, index) & ~one)) set<u8>(differs, index, 1);
  }
}

/** Lists the positions that are marked, and gives how many are. */
export function listMarked(differs: In<u8>, count: i32, positions: Out<i32>): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    set<i32>(positions, found, index);
    found += get<u8>(differs, index);
  }
  return found;
}
