import { In, Optional, Out, get, set } from "../parameters";

/* The elements of lists are `keys` of one of these kinds, with `bytes` if those are offsets. */

const INTS = 0;
const DOUBLES = 1;
const TEXTS = 2;

/** Spark's order, in which NaN is the greatest number. */
function compare(
  kind: i32,
  keys: usize,
  bytes: usize,
  at: i32,
  otherKeys: usize,
  otherBytes: usize,
  other: i32,
): i32 {
  if (kind == INTS)
    return (
      <i32>(get<i32>(keys, at) > get<i32>(otherKeys, other)) -
      <i32>(get<i32>(keys, at) < get<i32>(otherKeys, other))
    );
  if (kind == DOUBLES) {
    const left = get<f64>(keys, at),
      right = get<f64>(otherKeys, other);
    return <i32>(left > right) - <i32>(left < right) + <i32>isNaN(left) - <i32>isNaN(right);
  }
  const size = get<i32>(keys, at + 1) - get<i32>(keys, at);
  const otherSize = get<i32>(otherKeys, other + 1) - get<i32>(otherKeys, other);
  bytes += get<i32>(keys, at);
  otherBytes += get<i32>(otherKeys, other);
  for (let index = 0, shared = min(size, otherSize); index < shared; index++) {
    const difference = <i32>get<u8>(bytes, index) - <i32>get<u8>(otherBytes, index);
    if (difference != 0) return difference;
  }
  return size - otherSize;
}

function isNull(nulls: usize, at: i32): bool {
  return nulls != 0 && get<u8>(nulls, at) != 0;
}

/** The first element of each list that equals its sought value, or -1. A `step` of 0 seeks the same in all. */
export function findElements(
  offsets: In<i32>,
  count: i32,
  kind: i32,
  keys: In<void>,
  bytes: Optional<u8>,
  nulls: Optional<u8>,
  soughtKeys: In<void>,
  soughtBytes: Optional<u8>,
  step: i32,
  found: Out<i32>,
): void {
  const total = get<i32>(offsets, count);
  if (step == 0 && kind != TEXTS) {
    // One pass over all elements has no branch at the end of each list.
    memory.fill(found, 255, count << 2);
    for (let at = 0, row = 0; at < total; at++) {
      if (compare(kind, keys, 0, at, soughtKeys, 0, 0) != 0 || isNull(nulls, at)) continue;
      while (get<i32>(offsets, row + 1) <= at) row++;
      set<i32>(found, row, at);
      at = get<i32>(offsets, row + 1) - 1;
    }
    return;
  }
  for (let row = 0; row < count; row++) {
    const end = get<i32>(offsets, row + 1);
    let at = get<i32>(offsets, row);
    while (
      at < end &&
      (compare(kind, keys, bytes, at, soughtKeys, soughtBytes, row * step) != 0 || isNull(nulls, at))
    )
      at++;
    set<i32>(found, row, at < end ? at : -1);
  }
}

/** The first greatest element of each list for a `sign` of 1, or the least for -1. It is -1 if all are null. */
export function extremeElements(
  offsets: In<i32>,
  count: i32,
  kind: i32,
  keys: In<void>,
  bytes: Optional<u8>,
  nulls: Optional<u8>,
  sign: i32,
  found: Out<i32>,
): void {
  for (let row = 0; row < count; row++) {
    const end = get<i32>(offsets, row + 1);
    let best = get<i32>(offsets, row);
    while (best < end && isNull(nulls, best)) best++;
    for (let at = best + 1; at < end; at++)
      if (!isNull(nulls, at))
        best += (at - best) & -(<i32>(sign * compare(kind, keys, bytes, at, keys, bytes, best) > 0));
    set<i32>(found, row, best < end ? best : -1);
  }
}

const INSERTED_RUN = 8;

/** The elements of each list in a stable order, ascending for a `sign` of 1. `spare` is as long as `order`. */
export function sortElements(
  offsets: In<i32>,
  count: i32,
  kind: i32,
  keys: In<void>,
  bytes: Optional<u8>,
  nulls: Optional<u8>,
  sign: i32,
  nullsFirst: bool,
  order: Out<i32>,
  spare: Out<i32>,
): void {
  for (let row = 0; row < count; row++) {
    const first = get<i32>(offsets, row);
    const last = get<i32>(offsets, row + 1);
    let start = first;
    if (nullsFirst && nulls != 0)
      for (let at = first; at < last; at++) if (isNull(nulls, at)) set<i32>(order, start++, at);
    let end = start;
    for (let at = first; at < last; at++) {
      if (isNull(nulls, at)) continue;
      const run = end - ((end - start) & (INSERTED_RUN - 1));
      let place = end++;
      for (
        ;
        place > run && sign * compare(kind, keys, bytes, get<i32>(order, place - 1), keys, bytes, at) > 0;
        place--
      )
        set<i32>(order, place, get<i32>(order, place - 1));
      set<i32>(order, place, at);
    }
    for (let at = first, place = end; place < last; at++) if (isNull(nulls, at)) set<i32>(order, place++, at);
    for (let width = INSERTED_RUN; width < end - start; width <<= 1) {
      memory.copy(spare + (start << 2), order + (start << 2), (end - start) << 2);
      for (let to = start; to + width < end;) {
        const middle = to + width;
        const stop = min(middle + width, end);
        for (let left = to, right = middle; to < stop; to++) {
          const takesLeft =
            right == stop ||
            (left < middle &&
              sign * compare(kind, keys, bytes, get<i32>(spare, left), keys, bytes, get<i32>(spare, right)) <=
                0);
          set<i32>(order, to, get<i32>(spare, takesLeft ? left++ : right++));
        }
      }
    }
  }
}
