import { In, InOut, Optional, Out, get, set } from "../parameters";
import { numberAt, stateAt } from "./states";
import { WIDE_BYTES, storeWide } from "./wide";

/* The state of a bitwise reduction is two 64-bit integers: the bits, and whether there has been a value. */

const LONG_RANGE: f64 = 9223372036854775808.0;

/** `operation` is 0 for and, 1 for or, and 2 for exclusive or. */
export function combineBits(
  values: In<void>,
  size: i32,
  rest: Optional<f64>,
  ids: In<i32>,
  count: i32,
  operation: i32,
  states: InOut<f64>,
): void {
  for (let index = 0; index < count; index++) {
    const state = stateAt(states, ids, index, 16);
    const nearest = numberAt(values, size, index);
    const remainder = rest ? get<f64>(rest, 2 * index) : 0;
    // The greatest longs are nearest to 2^63, which wraps around.
    let bits = abs(nearest) < LONG_RANGE ? <i64>nearest : i64.MIN_VALUE;
    if (abs(remainder) < LONG_RANGE) bits += <i64>remainder;
    const before = load<i64>(state);
    if (operation == 0) bits &= before | (load<i64>(state, 8) - 1);
    else bits = operation == 1 ? bits | before : bits ^ before;
    store<i64>(state, bits);
    store<i64>(state, 1, 8);
  }
}

const RESULT = memory.data(WIDE_BYTES, 8);

/** Gives whether any result needs `rest`. */
export function readBits(
  states: In<f64>,
  groups: i32,
  values: Out<f64>,
  rest: Out<f64>,
  nulls: Out<u8>,
): i32 {
  let any = 0;
  for (let group = 0; group < groups; group++) {
    const bits = get<i64>(states, 2 * group + 2);
    set<i64>(RESULT, 0, bits);
    set<i64>(RESULT, 1, bits >> 63);
    set<i64>(RESULT, 2, bits >> 63);
    any |= <i32>storeWide(RESULT, values, rest, group);
    set<u8>(nulls, group, <u8>(get<i64>(states, 2 * group + 3) == 0));
  }
  return any;
}
