import { In, InOut, Optional, Out, get, set } from "../parameters";

/** Writes `id + step` for each key that is there, and 0 for the others. */
export function stepFromKeys(ids: In<i32>, step: i32, count: i32, out: Out<i32>): void {
  for (let index = 0; index < count; index++) {
    const id = get<i32>(ids, index);
    set<i32>(out, index, (id + step) & ~(id >> 31));
  }
}

/** Replaces each of the ids that is not negative by its value. */
export function replacePresent(ids: InOut<i32>, values: In<i32>, count: i32): void {
  for (let index = 0; index < count; index++)
    set<i32>(ids, index, get<i32>(values, index) | (get<i32>(ids, index) >> 31));
}

/** Gives the rows whose flag is `dropped` the id -1. */
export function dropFlagged(ids: InOut<i32>, flags: In<u8>, dropped: i32, count: i32): void {
  for (let index = 0; index < count; index++)
    set<i32>(ids, index, get<i32>(ids, index) | -(<i32>(get<u8>(flags, index) == dropped)));
}

/** The most rows that any of the keys has. */
export function largestGroup(starts: In<i32>, keys: i32): i32 {
  let most = 0;
  for (let id = 0; id < keys; id++) most = max(most, get<i32>(starts, id + 1) - get<i32>(starts, id));
  return most;
}

/** Writes the key of each row that has one. */
export function keysOfRows(starts: In<i32>, keys: i32, rows: In<i32>, ids: InOut<i32>): void {
  for (let id = 0, place = 0; id < keys; id++)
    for (const end = get<i32>(starts, id + 1); place < end; place++) set<i32>(ids, get<i32>(rows, place), id);
}

/** Writes where each key starts among the ascending ids, which are at the places from `first` on, and then their end. */
export function startsOfKeys(ids: In<i32>, count: i32, first: i32, keys: i32, starts: Out<i32>): void {
  for (let id = 0, index = 0; id <= keys; id++) {
    while (index < count && get<i32>(ids, index) < id) index++;
    set<i32>(starts, id, first + index);
  }
}

/** The bit of a number in a runtime join filter, before it is cut to the filter's size. Equal numbers have the same. */
function bitOf(values: usize, width: i32, row: i32): i32 {
  if (width != 8) return width == 4 ? get<i32>(values, row) : get<u8>(values, row);
  // The sum has the low bits of a whole number at the end of its mantissa.
  const shifted = get<f64>(values, row) + 6755399441055744.0;
  return shifted == shifted ? <i32>reinterpret<i64>(shifted) : 0;
}

/** Sets the bit of each value, among `mask + 1` words. */
export function markFilter(values: In<void>, width: i32, count: i32, bits: InOut<i32>, mask: i32): void {
  for (let row = 0; row < count; row++) {
    const bit = bitOf(values, width, row);
    const word = (bit >>> 5) & mask;
    set<i32>(bits, word, get<i32>(bits, word) | (1 << bit));
  }
}

/** Lists the selected rows whose value has its bit set, and gives their number. */
export function applyFilter(
  values: In<void>,
  width: i32,
  selection: Optional<i32>,
  count: i32,
  bits: In<i32>,
  mask: i32,
  rows: Out<i32>,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = selection ? get<i32>(selection, index) : index;
    const bit = bitOf(values, width, row);
    set<i32>(rows, kept, row);
    kept += (get<i32>(bits, (bit >>> 5) & mask) >>> bit) & 1;
  }
  return kept;
}
