import { In, Optional, Out, get, set } from "../parameters";

/** Lists the positions that are true and not null, and gives how many are. */
export function listTrue(values: In<u8>, nulls: Optional<u8>, count: i32, positions: Out<i32>): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    set<i32>(positions, found, index);
    found += get<u8>(values, index) & (nulls ? get<u8>(nulls, index) ^ 1 : 1);
  }
  return found;
}

/** Copies the groups, with -1 for the rows that are null. Without `ids`, all rows are in group 0. */
export function dropNulls(ids: Optional<i32>, nulls: In<u8>, count: i32, out: Out<i32>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 4 <= count; index += 4) {
      const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(nulls + index)));
      const own = ids ? v128.load(ids + (index << 2)) : i32x4.splat(0);
      v128.store(out + (index << 2), v128.or(own, i32x4.neg(flags)));
    }
  }
  for (; index < count; index++)
    set<i32>(out, index, (ids ? get<i32>(ids, index) : 0) | -(<i32>get<u8>(nulls, index)));
}

/** Fills an array of doubles with one pattern of bits, which may be a NaN's. */
export function fillStates(states: Out<f64>, count: i32, high: i32): void {
  for (let index = 0; index < count; index++) set<u64>(states, index, (<u64>high) << 32);
}

/** Reads one of the `stride` doubles of each group's state. */
export function readStates(states: In<f64>, stride: i32, slot: i32, groups: i32, out: Out<f64>): void {
  for (let group = 0; group < groups; group++)
    set<f64>(out, group, get<f64>(states, (group + 1) * stride + slot));
}

/** Copies doubles, with 0 for -0. */
export function unsignZeros(values: In<f64>, count: i32, out: Out<f64>): void {
  for (let index = 0; index < count; index++) set<f64>(out, index, get<f64>(values, index) + 0);
}
