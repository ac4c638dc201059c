import { In, InOut, Optional, Out, get, set } from "../parameters";

/* A page holds no value for a null, so a row's value has a place of its own among the page's values. */

function spreadBack<Element>(values: usize, count: i32, nulls: usize, rows: i32): i32 {
  let row = rows - 1;
  for (let from = count - 1; from >= 0; row--) {
    set<Element>(values, row, get<Element>(values, from));
    from += <i32>get<u8>(nulls, row) - 1;
  }
  return row + 1;
}

/**
 * Moves the first `count` values, of 1, 4, 8 or 16 bytes, to the rows that are not null. A null gets a copy of the value
 * before it, which takes no branch, or else zeros.
 */
export function spread(values: InOut<void>, width: i32, count: i32, nulls: In<u8>, rows: i32): void {
  let leading = rows;
  if (width == 1) leading = spreadBack<u8>(values, count, nulls, rows);
  else if (width == 4) leading = spreadBack<u32>(values, count, nulls, rows);
  else if (width == 8) leading = spreadBack<u64>(values, count, nulls, rows);
  else {
    for (let from = count - 1; from >= 0; from += <i32>get<u8>(nulls, leading) - 1) {
      leading--;
      set<u64>(values, 2 * leading, get<u64>(values, 2 * from));
      set<u64>(values, 2 * leading + 1, get<u64>(values, 2 * from + 1));
    }
  }
  memory.fill(values, 0, leading * width);
}

/**
 * For `count` selected rows, which are numbered from `first`, of `length`: writes which are null, and the places of
 * the values of the others. Gives the number of those. `before` is scratch, with an element for each eight rows.
 */
export function placeRows(
  rows: In<i32>,
  count: i32,
  first: i32,
  nulls: Optional<u8>,
  length: i32,
  before: Out<i32>,
  places: Out<i32>,
  selectedNulls: Out<u8>,
): i32 {
  if (nulls == 0) {
    for (let index = 0; index < count; index++) set<i32>(places, index, get<i32>(rows, index) - first);
    return count;
  }
  for (let word = 0, total = 0; word << 3 < length; word++) {
    set<i32>(before, word, total);
    total += <i32>popcnt(get<u64>(nulls, word));
  }
  let present = 0;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index) - first;
    const inWord = get<u64>(nulls, row >> 3) & (((<u64>1) << u64((row & 7) << 3)) - 1);
    const isNull = get<u8>(nulls, row);
    set<i32>(places, present, row - get<i32>(before, row >> 3) - <i32>popcnt(inWord));
    set<u8>(selectedNulls, index, isNull);
    present += 1 - isNull;
  }
  return present;
}

function pick<Element>(values: usize, places: usize, count: i32, out: usize): void {
  for (let index = 0; index < count; index++)
    set<Element>(out, index, get<Element>(values, get<i32>(places, index)));
}

/** Copies the values of `width` bytes that stand at some places. */
export function pickValues(values: In<void>, width: i32, places: In<i32>, count: i32, out: Out<void>): void {
  if (width == 1) pick<u8>(values, places, count, out);
  else if (width == 4) pick<u32>(values, places, count, out);
  else if (width == 8) pick<u64>(values, places, count, out);
  else {
    for (let index = 0; index < count; index++)
      memory.copy(out + index * width, values + get<i32>(places, index) * width, width);
  }
}

/** BYTE_STREAM_SPLIT has the first byte of every value, then the second of every value, and so on. */
export function interleave(streams: In<u8>, width: i32, count: i32, out: Out<u8>): void {
  for (let stream = 0; stream < width && count > 0; stream++) {
    const from = streams + stream * count;
    for (let index = 0; index < count; index++) set<u8>(out, index * width + stream, get<u8>(from, index));
  }
}
