import { In, InOut, Out, get, set } from "../parameters";
import { compareBytes } from "./bytes";

/* A set of numbers is a hash table of 2^bits doubles, in which NaN marks a free slot. */

function slotOf(table: usize, bits: i32, value: f64): i32 {
  let slot = <i32>((reinterpret<u64>(value + 0) * 0x9e3779b97f4a7c15) >> (64 - bits));
  for (let held = get<f64>(table, slot); held == held && held != value; held = get<f64>(table, slot))
    slot = (slot + 1) & ((1 << bits) - 1);
  return slot;
}

export function addNumbers(table: InOut<f64>, bits: i32, values: In<f64>, count: i32): void {
  for (let index = 0; index < count; index++) {
    const value = get<f64>(values, index);
    set<f64>(table, slotOf(table, bits, value), value);
  }
}

/** `values` are ints if their `width` is 4, and otherwise doubles. */
export function areAmongNumbers(
  table: In<f64>,
  bits: i32,
  width: i32,
  values: In<void>,
  out: Out<u8>,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const value = width == 4 ? <f64>get<i32>(values, row) : get<f64>(values, row);
    set<u8>(out, row, <u8>(get<f64>(table, slotOf(table, bits, value)) == value));
  }
}

/** The members are sorted by their sizes, and then by their bytes. */
export function areAmongTexts(
  memberOffsets: In<i32>,
  members: In<u8>,
  memberCount: i32,
  offsets: In<i32>,
  bytes: In<u8>,
  out: Out<u8>,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const start = get<i32>(offsets, row);
    const size = get<i32>(offsets, row + 1) - start;
    let order = 1;
    for (let low = 0, high = memberCount; low < high && order != 0;) {
      const middle = (low + high) >> 1;
      const memberStart = get<i32>(memberOffsets, middle);
      order = size - (get<i32>(memberOffsets, middle + 1) - memberStart);
      if (order == 0) order = compareBytes(bytes + start, members + memberStart, size);
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    set<u8>(out, row, <u8>(order == 0));
  }
}
