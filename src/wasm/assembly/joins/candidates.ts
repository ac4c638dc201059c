import { In, InOut, Optional, Out, get, set } from "../parameters";
import { nextPlace, removePlace } from "./tree";

/*
 * Each of `count` probe rows has `searches` ranges of places, of which that of search `s` for row `i` is at
 * `s * count + i`. A range's candidates are the places from its low up to its high whose keys in the tree are at least
 * its threshold. A tree of no leaves lets all pass. The lows move on as candidates are listed, and `cursor[0]` is
 * where the next call goes on. Each kernel lists up to `room` pairs, and gives their number.
 */

function rowAt(rows: usize, index: i32): i32 {
  return rows ? get<i32>(rows, index) : index;
}

function thresholdAt(thresholds: usize, range: i32): i64 {
  return thresholds ? get<i64>(thresholds, range) : 0;
}

/**
 * Lists all candidates, by probe row. With `closes`, a build row of -1 follows those of each. With several searches,
 * `stamps` has for each build row the last probe row that it was listed for, counted from `firstStamp`.
 */
export function listPairs(
  lows: InOut<i32>,
  highs: In<i32>,
  thresholds: Optional<f64>,
  searches: i32,
  selection: Optional<i32>,
  count: i32,
  rows: Optional<i32>,
  tree: Optional<f64>,
  leaves: i32,
  stamps: InOut<i32>,
  firstStamp: i32,
  closes: i32,
  cursor: InOut<i32>,
  probe: Out<i32>,
  build: Out<i32>,
  room: i32,
): i32 {
  let length = 0;
  for (let index = get<i32>(cursor, 0); index < count; index++) {
    const row = rowAt(selection, index);
    for (let search = 0, range = index; search < searches; search++, range += count) {
      const high = get<i32>(highs, range);
      const least = thresholdAt(thresholds, range);
      let place = get<i32>(lows, range);
      for (; (place = nextPlace(tree, leaves, place, high, least)) < high; place++) {
        if (length == room) {
          set<i32>(lows, range, place);
          set<i32>(cursor, 0, index);
          return length;
        }
        const partner = rowAt(rows, place);
        if (searches > 1) {
          if (get<i32>(stamps, partner) == firstStamp + index) continue;
          set<i32>(stamps, partner, firstStamp + index);
        }
        set<i32>(probe, length, row);
        set<i32>(build, length++, partner);
      }
      set<i32>(lows, range, high);
    }
    if (!closes) continue;
    if (length == room) {
      set<i32>(cursor, 0, index);
      return length;
    }
    set<i32>(probe, length, row);
    set<i32>(build, length++, -1);
  }
  set<i32>(cursor, 0, count);
  return length;
}

/** Lists up to `most` more candidates of each range whose probe row is not `found`. The cursor counts ranges. */
export function listForProbeRows(
  lows: InOut<i32>,
  highs: In<i32>,
  thresholds: Optional<f64>,
  searches: i32,
  selection: Optional<i32>,
  count: i32,
  rows: Optional<i32>,
  tree: Optional<f64>,
  leaves: i32,
  found: In<u8>,
  most: i32,
  cursor: InOut<i32>,
  probe: Out<i32>,
  build: Out<i32>,
  room: i32,
): i32 {
  let length = 0;
  let range = get<i32>(cursor, 0);
  for (; range < searches * count && length < room; range++) {
    const high = get<i32>(highs, range);
    let place = get<i32>(lows, range);
    if (place >= high) continue;
    const row = rowAt(selection, range % count);
    if (get<u8>(found, row)) continue;
    const least = thresholdAt(thresholds, range);
    const end = length + min(most, room - length);
    for (; length < end && (place = nextPlace(tree, leaves, place, high, least)) < high; place++) {
      set<i32>(probe, length, row);
      set<i32>(build, length++, rowAt(rows, place));
    }
    set<i32>(lows, range, place);
  }
  set<i32>(cursor, 0, range);
  return length;
}

/** Lists the candidates that are not `found`, and takes the others out of the tree. The cursor counts ranges. */
export function listForBuildRows(
  lows: InOut<i32>,
  highs: In<i32>,
  thresholds: Optional<f64>,
  searches: i32,
  selection: Optional<i32>,
  count: i32,
  rows: Optional<i32>,
  tree: InOut<f64>,
  leaves: i32,
  found: In<u8>,
  cursor: InOut<i32>,
  probe: Out<i32>,
  build: Out<i32>,
  room: i32,
): i32 {
  let length = 0;
  for (let range = get<i32>(cursor, 0); range < searches * count; range++) {
    const high = get<i32>(highs, range);
    const least = thresholdAt(thresholds, range);
    let place = get<i32>(lows, range);
    for (; (place = nextPlace(tree, leaves, place, high, least)) < high; place++) {
      const partner = rowAt(rows, place);
      if (get<u8>(found, partner)) removePlace(tree, leaves, place);
      else if (length == room) {
        set<i32>(lows, range, place);
        set<i32>(cursor, 0, range);
        return length;
      } else {
        set<i32>(probe, length, rowAt(selection, range % count));
        set<i32>(build, length++, partner);
      }
    }
  }
  set<i32>(cursor, 0, searches * count);
  return length;
}

/** How many places the ranges have in all. */
export function countPlaces(lows: In<i32>, highs: In<i32>, count: i32): f64 {
  let total: i64 = 0;
  for (let range = 0; range < count; range++) total += get<i32>(highs, range) - get<i32>(lows, range);
  return <f64>total;
}
