import { In, InOut, Optional, Out, get, set } from "../parameters";
import { stateAt } from "./states";

/* A count's state is an integer of 64 bits. */

/** Counts the rows of each group, or only those that are flagged. Without `ids`, all rows are in group 0. */
export function countRows(flags: Optional<u8>, ids: Optional<i32>, count: i32, states: InOut<f64>): void {
  if (!ids) return store<i64>(states, load<i64>(states, 8) + (flags ? countFlags(flags, count) : count), 8);
  for (let index = 0; index < count; index++) {
    const state = stateAt(states, ids, index, 8);
    store<i64>(state, load<i64>(state) + (flags ? <i64>get<u8>(flags, index) : 1));
  }
}

function countFlags(flags: usize, count: i32): i32 {
  let total = 0;
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 16 <= count; index += 16)
      total += popcnt(i8x16.bitmask(i8x16.neg(v128.load(flags + index))));
  }
  for (; index < count; index++) total += get<u8>(flags, index);
  return total;
}

/** Writes the counts of all rows, less those of the rows that had a null. */
export function readCounts(rows: In<f64>, nulls: Optional<f64>, groups: i32, out: Out<f64>): void {
  for (let group = 1; group <= groups; group++)
    set<f64>(out, group - 1, <f64>(get<i64>(rows, group) - (nulls ? get<i64>(nulls, group) : 0)));
}
