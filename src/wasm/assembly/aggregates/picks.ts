import { In, InOut, Optional, Out, get, set } from "../parameters";
import { numberAt, stateAt } from "./states";

/*
 * Reductions that pick one row of each group. A state is the place of that row plus one, or 0: among the `kept` rows,
 * or past them, among the rows in hand. Each kernel lists the groups that now have one of those, and gives how many
 * do. A row wins if its key compares with the group's as `sign` says, or if it is equal and `tiesWin`.
 */

/** Gives the new number of touched groups. */
function win(state: usize, ids: usize, index: i32, kept: i32, touched: usize, found: i32): i32 {
  set<i32>(touched, found, get<i32>(ids, index));
  const isNew = load<i32>(state) <= kept;
  store<i32>(state, kept + index + 1);
  return found + <i32>isNew;
}

/** Picks the first row, or if `tiesWin` the last. */
export function pickRows(
  tiesWin: bool,
  ids: In<i32>,
  count: i32,
  places: InOut<f64>,
  kept: i32,
  touched: Out<i32>,
): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const state = stateAt(places, ids, index, 8);
    if (tiesWin || load<i32>(state) == 0) found = win(state, ids, index, kept, touched, found);
  }
  return found;
}

/** NaN is the greatest. */
function compareNumbers(left: f64, right: f64): i32 {
  if (left < right) return -1;
  if (left > right) return 1;
  return <i32>(left != left) - <i32>(right != right);
}

/** `keys` has each group's key, as three doubles. */
export function pickByNumbers(
  values: In<void>,
  size: i32,
  rest: Optional<f64>,
  keys: InOut<f64>,
  sign: i32,
  tiesWin: bool,
  ids: In<i32>,
  count: i32,
  places: InOut<f64>,
  kept: i32,
  touched: Out<i32>,
): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const state = stateAt(places, ids, index, 8);
    const key = stateAt(keys, ids, index, 24);
    const value = numberAt(values, size, index);
    let order = compareNumbers(value, load<f64>(key));
    const isEmpty = load<i32>(state) == 0;
    if ((order * sign < 0 && !isEmpty) || state == places) continue;
    const second = rest ? get<f64>(rest, 2 * index) : 0;
    const third = rest ? get<f64>(rest, 2 * index + 1) : 0;
    if (order == 0) order = compareNumbers(second, load<f64>(key, 8));
    if (order == 0) order = compareNumbers(third, load<f64>(key, 16));
    if (order * sign + <i32>tiesWin <= 0 && !isEmpty) continue;
    store<f64>(key, value);
    store<f64>(key, second, 8);
    store<f64>(key, third, 16);
    found = win(state, ids, index, kept, touched, found);
  }
  return found;
}

function compareTexts(left: usize, leftSize: i32, right: usize, rightSize: i32): i32 {
  const size = min(leftSize, rightSize);
  let at = 0;
  if (ASC_FEATURE_SIMD) {
    for (; at < size; at += 16) {
      const differing = i8x16.bitmask(i8x16.ne(v128.load(left + at), v128.load(right + at)));
      if (differing == 0) continue;
      at += ctz(differing);
      break;
    }
  } else while (at < size && load<u8>(left + at) == load<u8>(right + at)) at++;
  return at < size ? <i32>load<u8>(left + at) - <i32>load<u8>(right + at) : leftSize - rightSize;
}

function rowAt(rows: usize, index: i32): i32 {
  return rows ? get<i32>(rows, index) : index;
}

/** The keys of the kept rows are `keptOffsets` and `keptBytes`. `bytes` starts at the first offset. */
export function pickByTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  rows: Optional<i32>,
  keptOffsets: In<i32>,
  keptBytes: In<u8>,
  sign: i32,
  tiesWin: bool,
  ids: In<i32>,
  count: i32,
  places: InOut<f64>,
  kept: i32,
  touched: Out<i32>,
): i32 {
  const origin = bytes - load<i32>(offsets);
  let found = 0;
  for (let index = 0; index < count; index++) {
    const state = stateAt(places, ids, index, 8);
    if (state == places) continue;
    const place = load<i32>(state) - 1;
    if (place >= 0) {
      const own = offsets + (rowAt(rows, index) << 2);
      const isKept = place < kept;
      const best = isKept ? keptOffsets + (place << 2) : offsets + (rowAt(rows, place - kept) << 2);
      const order = compareTexts(
        origin + load<i32>(own),
        load<i32>(own, 4) - load<i32>(own),
        (isKept ? keptBytes : origin) + load<i32>(best),
        load<i32>(best, 4) - load<i32>(best),
      );
      if (order * sign + <i32>tiesWin <= 0) continue;
    }
    found = win(state, ids, index, kept, touched, found);
  }
  return found;
}

/** Turns each touched group into the position of its row, and gives that row the next place among the kept. */
export function keepPicks(touched: InOut<i32>, count: i32, places: InOut<f64>, kept: i32): void {
  for (let index = 0; index < count; index++) {
    const state = stateAt(places, touched, index, 8);
    set<i32>(touched, index, load<i32>(state) - kept - 1);
    store<i32>(state, kept + index + 1);
  }
}

/** Lists the places that groups still have, and makes them the only kept rows. Gives how many there are. */
export function compactPicks(places: InOut<f64>, groups: i32, live: Out<i32>): i32 {
  let found = 0;
  for (let group = 1; group <= groups; group++) {
    const place = get<i32>(places, 2 * group);
    if (place == 0) continue;
    set<i32>(live, found, place - 1);
    set<i32>(places, 2 * group, ++found);
  }
  return found;
}

/** Writes the place of each group's row, or -1, and flags the groups that have none. Gives whether any is flagged. */
export function readPicks(places: In<f64>, groups: i32, rows: Out<i32>, nulls: Out<u8>): i32 {
  let any = 0;
  for (let group = 0; group < groups; group++) {
    const place = get<i32>(places, 2 * group + 2);
    set<i32>(rows, group, place - 1);
    set<u8>(nulls, group, <u8>(place == 0));
    any |= <i32>(place == 0);
  }
  return any;
}

/** Writes the ends of some texts, as they are once those start at `start`. */
export function shiftEnds(offsets: In<i32>, count: i32, start: i32, ends: Out<i32>): void {
  const shift = start - load<i32>(offsets);
  for (let index = 0; index < count; index++) set<i32>(ends, index, get<i32>(offsets, index + 1) + shift);
}
