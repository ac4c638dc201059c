import { In, Out, get, set } from "../parameters";

/* `shared` has 16 bits for each sorted row: the number of leading keys that it has in common with the one before. */

/** Where each row's run starts, of rows that have `keys` in common. */
export function runStarts(shared: In<void>, count: i32, keys: i32, out: Out<i32>): void {
  for (let row = 0, start = 0; row < count; row++) {
    start = select(row, start, <i32>get<u16>(shared, row) < keys);
    set<i32>(out, row, start);
  }
}

export function runEnds(shared: In<void>, count: i32, keys: i32, out: Out<i32>): void {
  for (let row = count - 1, end = count; row >= 0; row--) {
    set<i32>(out, row, end);
    end = select(row, end, <i32>get<u16>(shared, row) < keys);
  }
}

/** Each row's rank among the distinct values of one key, from 0. */
export function denseRanks(order: In<i32>, shared: In<void>, count: i32, ranks: Out<i32>): void {
  for (let place = 0, rank = -1; place < count; place++) {
    rank += 1 - <i32>get<u16>(shared, place);
    set<i32>(ranks, get<i32>(order, place), rank);
  }
}

/** The row before each, or -1 at the start of its run. */
export function rowsBefore(starts: In<i32>, count: i32, out: Out<i32>): void {
  for (let row = 0; row < count; row++) set<i32>(out, row, select(-1, row - 1, get<i32>(starts, row) == row));
}

/** The last row of each row's run. */
export function lastRows(ends: In<i32>, count: i32, out: Out<i32>): void {
  for (let row = 0; row < count; row++) set<i32>(out, row, get<i32>(ends, row) - 1);
}
