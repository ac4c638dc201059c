import { In, InOut, get, set } from "../parameters";

function blendAs<Element>(flags: usize, values: usize, mask: i32, out: usize, count: i32): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const lanes = 16 >> alignof<Element>();
    for (; row + lanes <= count; row += lanes) {
      let taken = i8x16.neg(v128.load(flags + row));
      if (sizeof<Element>() > 1) taken = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(taken));
      if (sizeof<Element>() > 4) taken = i64x2.extend_low_i32x4_s(taken);
      const at = row << alignof<Element>();
      v128.store(out + at, v128.bitselect(v128.load(values + (at & mask)), v128.load(out + at), taken));
    }
  }
  for (; row < count; row++)
    if (get<u8>(flags, row)) set<Element>(out, row, get<Element>(values, row & mask));
}

/** Copies the values, of `width` bytes each, of the rows whose flags are set. */
export function blend(
  width: i32,
  flags: In<u8>,
  values: In<void>,
  mask: i32,
  out: InOut<void>,
  count: i32,
): void {
  if (width == 1) blendAs<u8>(flags, values, mask, out, count);
  else if (width == 4) blendAs<u32>(flags, values, mask, out, count);
  else if (width == 8) blendAs<u64>(flags, values, mask, out, count);
  else for (let row = 0; row < count; row++) if (get<u8>(flags, row)) copyPair(values, row & mask, out, row);
}

function copyPair(values: usize, from: i32, out: usize, to: i32): void {
  set<u64>(out, 2 * to, get<u64>(values, 2 * from));
  set<u64>(out, 2 * to + 1, get<u64>(values, 2 * from + 1));
}

function spreadAs<Element>(rows: usize, values: usize, mask: i32, out: usize, count: i32): void {
  for (let index = 0; index < count; index++)
    set<Element>(out, get<i32>(rows, index), get<Element>(values, index & mask));
}

/** Copies each value, of `width` bytes, to its row. */
export function spread(
  width: i32,
  rows: In<i32>,
  values: In<void>,
  mask: i32,
  out: InOut<void>,
  count: i32,
): void {
  if (width == 1) spreadAs<u8>(rows, values, mask, out, count);
  else if (width == 4) spreadAs<u32>(rows, values, mask, out, count);
  else if (width == 8) spreadAs<u64>(rows, values, mask, out, count);
  else for (let index = 0; index < count; index++) copyPair(values, index & mask, out, get<i32>(rows, index));
}
