import { get } from "../parameters";

/*
 * A reduction keeps an array with a state for each group, after a spare one. A row that does not count has the group
 * -1, and so updates the spare state, since a branch on nulls cannot be predicted. Values are flags, words or doubles,
 * as their `size` in bytes says.
 */

export const MAX_SAFE: f64 = 9007199254740991;

/** The address of the state of a row's group. */
export function stateAt(states: usize, ids: usize, index: i32, bytes: i32): usize {
  return states + <usize>((get<i32>(ids, index) + 1) * bytes);
}

export function numberAt(values: usize, size: i32, index: i32): f64 {
  if (size == 8) return get<f64>(values, index);
  return size == 4 ? <f64>get<i32>(values, index) : <f64>get<u8>(values, index);
}
