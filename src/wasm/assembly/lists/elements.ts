import { DONE, MISSED, NULL } from "../outcomes";
import { In, Optional, Out, get, set } from "../parameters";

/* The `offsets` of lists start at 0, and an element is its row in their child. */

function sizeOf(offsets: usize, nulls: usize, row: i32): i32 {
  return nulls != 0 && get<u8>(nulls, row) ? 0 : get<i32>(offsets, row + 1) - get<i32>(offsets, row);
}

/** Offsets from 0 for lists of at `least` so many elements, and none of those under a null. Gives the last. */
export function presentOffsets(
  offsets: In<i32>,
  nulls: Optional<u8>,
  count: i32,
  least: i32,
  out: Out<i32>,
): i32 {
  let total = 0;
  set<i32>(out, 0, 0);
  for (let row = 0; row < count; row++) {
    total += max(sizeOf(offsets, nulls, row), least);
    set<i32>(out, row + 1, total);
  }
  return total;
}

/** The list of each of the elements from `first` up to `end`, which begin in the list `row` or a later one. */
export function ownersOf(offsets: In<i32>, row: i32, first: i32, end: i32, owners: Out<i32>): void {
  // Marking where each list starts and summing the marks has no branch that depends on their lengths.
  memory.fill(owners, 0, (end - first) << 2);
  while (first < end && get<i32>(offsets, row + 1) <= first) row++;
  for (let next = row + 1; first < end && get<i32>(offsets, next) < end; next++)
    set<i32>(owners, get<i32>(offsets, next) - first, next);
  for (let at = 0; at < end - first; at++) set<i32>(owners, at, (row = max(row, get<i32>(owners, at))));
}

/** The place in its list of each element from `first` on. */
export function placesOf(offsets: In<i32>, owners: In<i32>, first: i32, count: i32, places: Out<i32>): void {
  for (let at = 0; at < count; at++)
    set<i32>(places, at, first + at - get<i32>(offsets, get<i32>(owners, at)));
}

/** The element at each place of a list, or -1 if the list is empty or null. These offsets may start anywhere. */
export function elementsOf(
  offsets: In<i32>,
  nulls: Optional<u8>,
  owners: In<i32>,
  places: In<i32>,
  count: i32,
  elements: Out<i32>,
): void {
  for (let at = 0; at < count; at++) {
    const row = get<i32>(owners, at);
    set<i32>(
      elements,
      at,
      sizeOf(offsets, nulls, row) == 0 ? -1 : get<i32>(offsets, row) + get<i32>(places, at),
    );
  }
}

/**
 * The element at each index, or -1. Indexes count from `origin`, and if that is 1 negative ones count from the end.
 * One that is out of bounds has the outcome `outside`.
 */
export function elementsAt(
  offsets: In<i32>,
  count: i32,
  indexes: In<i32>,
  step: i32,
  origin: i32,
  outside: i32,
  found: Out<i32>,
  outcomes: Out<u8>,
): void {
  for (let row = 0; row < count; row++) {
    const start = get<i32>(offsets, row);
    const size = get<i32>(offsets, row + 1) - start;
    const index = get<i32>(indexes, row * step);
    const place = index < 0 && origin == 1 ? size + index : index - origin;
    const isInside = <u32>place < <u32>size;
    set<i32>(found, row, select(start + place, -1, isInside));
    set<u8>(outcomes, row, index == 0 && origin == 1 ? MISSED : select(DONE, <u8>outside, isInside));
  }
}

/** Whether each list has a found element. If not, it is null when any of its elements is. */
export function hasElements(
  offsets: In<i32>,
  count: i32,
  found: In<i32>,
  nulls: Optional<u8>,
  has: Out<u8>,
  outcomes: Out<u8>,
): void {
  for (let row = 0; row < count; row++) {
    let outcome = DONE;
    if (nulls != 0 && get<i32>(found, row) < 0)
      for (let at = get<i32>(offsets, row); at < get<i32>(offsets, row + 1); at++)
        if (get<u8>(nulls, at)) outcome = NULL;
    set<u8>(has, row, <u8>(get<i32>(found, row) >= 0));
    set<u8>(outcomes, row, outcome);
  }
}

/** The place of each found element in its list, counted from 1, or 0. */
export function positionsOf(offsets: In<i32>, count: i32, found: In<i32>, positions: Out<f64>): void {
  for (let row = 0; row < count; row++)
    set<f64>(positions, row, <f64>max(get<i32>(found, row) - get<i32>(offsets, row) + 1, 0));
}

/** Writes the elements whose flag is `wanted` and not null, and the offsets of the lists of them. Gives their number. */
export function keepElements(
  offsets: In<i32>,
  count: i32,
  flags: In<u8>,
  nulls: Optional<u8>,
  wanted: i32,
  kept: Out<i32>,
  ranks: Out<i32>,
  keptOffsets: Out<i32>,
): i32 {
  const total = get<i32>(offsets, count);
  let size = 0;
  for (let at = 0; at < total; at++) {
    set<i32>(ranks, at, size);
    set<i32>(kept, size, at);
    size += (<i32>(<i32>get<u8>(flags, at) == wanted)) & (<i32>(nulls == 0 || get<u8>(nulls, at) == 0));
  }
  set<i32>(ranks, total, size);
  for (let row = 0; row <= count; row++) set<i32>(keptOffsets, row, get<i32>(ranks, get<i32>(offsets, row)));
  return size;
}

/** Three-valued OR of each list's flags if `decisive` is 1, and AND if it is 0. */
export function quantify(
  offsets: In<i32>,
  count: i32,
  flags: In<u8>,
  nulls: Optional<u8>,
  decisive: i32,
  answers: Out<u8>,
  outcomes: Out<u8>,
): void {
  for (let row = 0; row < count; row++) {
    let isDecided = 0,
      hasNull = 0;
    for (let at = get<i32>(offsets, row), end = get<i32>(offsets, row + 1); at < end; at++) {
      const isNull = nulls == 0 ? 0 : <i32>get<u8>(nulls, at);
      isDecided |= (<i32>(<i32>get<u8>(flags, at) == decisive)) & ~isNull;
      hasNull |= isNull;
    }
    set<u8>(answers, row, <u8>(isDecided == decisive));
    set<u8>(outcomes, row, <u8>(hasNull & ~isDecided));
  }
}
