import { In, InOut, Optional, Out, get, set } from "../parameters";
import { FETCHED, RUN_ROWS, rowAt } from "./values";

/* A slot holds a row plus one in the bits of `mask`, and the other bits of the row's hash. */

function walk(
  slots: usize,
  mask: i32,
  hashes: usize,
  rows: usize,
  count: i32,
  candidates: usize,
  positions: usize,
  inserts: bool,
): i32 {
  let found = 0;
  for (let first = 0; first < count; first += RUN_ROWS) {
    const end = min(first + RUN_ROWS, count);
    let seen = 0;
    for (let index = first; index < end; index++) seen ^= get<i32>(slots, get<i32>(hashes, index) & mask);
    store<i32>(FETCHED, seen);
    for (let index = first; index < end; index++) {
      const hash = get<i32>(hashes, index);
      let place = hash & mask;
      let slot = get<i32>(slots, place);
      while (slot != 0 && ((slot ^ hash) & ~mask) != 0) slot = get<i32>(slots, (place = (place + 1) & mask));
      set<i32>(positions, found, index);
      found += <i32>(slot != 0);
      if (inserts)
        set<i32>(slots, place, (slot = select<i32>(slot, (hash & ~mask) | (rowAt(rows, index) + 1), slot)));
      set<i32>(candidates, index, (slot & mask) - 1);
    }
  }
  return found;
}

/** Writes the first row with each hash, or -1. Lists the positions that have one, and gives how many do. */
export function findRows(
  slots: In<i32>,
  mask: i32,
  hashes: In<i32>,
  count: i32,
  candidates: Out<i32>,
  positions: Out<i32>,
): i32 {
  return walk(slots, mask, hashes, 0, count, candidates, positions, false);
}

/** The same, but a row with a new hash is added, and is its own candidate. */
export function insertRows(
  slots: InOut<i32>,
  mask: i32,
  hashes: In<i32>,
  rows: Optional<i32>,
  count: i32,
  candidates: Out<i32>,
  positions: Out<i32>,
): i32 {
  return walk(slots, mask, hashes, rows, count, candidates, positions, true);
}

/** Turns each row's first row into the number of its key. Lists the rows that are first, and gives how many are. */
export function numberFirsts(ids: InOut<i32>, count: i32, fresh: Out<i32>): i32 {
  let next = 0;
  for (let index = 0; index < count; index++) {
    const first = get<i32>(ids, index);
    set<i32>(ids, index, next);
    set<i32>(ids, index, get<i32>(ids, first));
    set<i32>(fresh, next, index);
    next += <i32>(first == index);
  }
  return next;
}
