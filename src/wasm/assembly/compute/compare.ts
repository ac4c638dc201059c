import { In, Optional, Out, get, set } from "../parameters";
import { compareBytes } from "./bytes";
import { AT_MOST, EQUAL, LESS } from "./operations";

/* Each writes a flag for each row: whether the left operand is `EQUAL` to, `LESS` than or `AT_MOST` the right one. */

function holds(relation: i32, isLess: bool, isEqual: bool): u8 {
  return <u8>(((<i32>isLess) & (<i32>(relation != EQUAL))) | ((<i32>isEqual) & (<i32>(relation != LESS))));
}

export function compareInts(
  relation: i32,
  left: In<i32>,
  leftMask: i32,
  right: In<i32>,
  rightMask: i32,
  out: Out<u8>,
  count: i32,
): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const ones = i8x16.splat(1);
    for (; row + 8 <= count; row += 8) {
      const at = row << 2;
      const a = v128.load(left + (at & leftMask));
      const b = v128.load(right + (at & rightMask));
      const c = v128.load(left + ((at + 16) & leftMask));
      const d = v128.load(right + ((at + 16) & rightMask));
      const words =
        relation == EQUAL
          ? i16x8.narrow_i32x4_s(i32x4.eq(a, b), i32x4.eq(c, d))
          : relation == LESS
            ? i16x8.narrow_i32x4_s(i32x4.lt_s(a, b), i32x4.lt_s(c, d))
            : i16x8.narrow_i32x4_s(i32x4.le_s(a, b), i32x4.le_s(c, d));
      v128.store64_lane(out + row, v128.and(i8x16.narrow_i16x8_s(words, words), ones), 0);
    }
  }
  for (; row < count; row++) {
    const a = get<i32>(left, row & leftMask);
    const b = get<i32>(right, row & rightMask);
    set<u8>(out, row, holds(relation, a < b, a == b));
  }
}

/** NaN equals itself, and is greater than all else. */
export function compareDoubles(
  relation: i32,
  left: In<f64>,
  leftMask: i32,
  right: In<f64>,
  rightMask: i32,
  out: Out<u8>,
  count: i32,
): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 4 <= count; row += 4) {
      const at = row << 3;
      const a = v128.load(left + (at & leftMask));
      const b = v128.load(right + (at & rightMask));
      let c = v128.load(left + ((at + 16) & leftMask));
      let d = v128.load(right + ((at + 16) & rightMask));
      if (relation == AT_MOST) {
        d = v128.or(f64x2.le(c, d), f64x2.ne(d, d));
        c = v128.or(f64x2.le(a, b), f64x2.ne(b, b));
      } else if (relation == LESS) {
        d = v128.andnot(f64x2.eq(c, c), f64x2.ge(c, d));
        c = v128.andnot(f64x2.eq(a, a), f64x2.ge(a, b));
      } else {
        d = v128.or(f64x2.eq(c, d), v128.and(f64x2.ne(c, c), f64x2.ne(d, d)));
        c = v128.or(f64x2.eq(a, b), v128.and(f64x2.ne(a, a), f64x2.ne(b, b)));
      }
      // The product has the four bits a byte apart.
      store<u32>(out + row, ((i64x2.bitmask(c) | (i64x2.bitmask(d) << 2)) * 0x204081) & 0x01010101);
    }
  }
  for (; row < count; row++) {
    const a = get<f64>(left, row & leftMask);
    const b = get<f64>(right, row & rightMask);
    set<u8>(out, row, holds(relation, !(a >= b) && a == a, a == b || (a != a && b != b)));
  }
}

/** For integers that may be past 2^53. */
export function compareExact(
  relation: i32,
  left: In<f64>,
  leftRest: Optional<f64>,
  leftMask: i32,
  right: In<f64>,
  rightRest: Optional<f64>,
  rightMask: i32,
  out: Out<u8>,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    let a = get<f64>(left, row & leftMask);
    let b = get<f64>(right, row & rightMask);
    for (let part = 0; a == b && part < 2; part++) {
      a = leftRest ? get<f64>(leftRest, 2 * (row & leftMask) + part) : 0;
      b = rightRest ? get<f64>(rightRest, 2 * (row & rightMask) + part) : 0;
    }
    set<u8>(out, row, holds(relation, a < b, a == b));
  }
}

/** UTF-8 bytes are in the order of their code points. */
export function compareTexts(
  relation: i32,
  leftOffsets: In<i32>,
  left: In<u8>,
  leftMask: i32,
  rightOffsets: In<i32>,
  right: In<u8>,
  rightMask: i32,
  out: Out<u8>,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const leftStart = get<i32>(leftOffsets, row & leftMask);
    const rightStart = get<i32>(rightOffsets, row & rightMask);
    const leftSize = get<i32>(leftOffsets, (row & leftMask) + 1) - leftStart;
    const rightSize = get<i32>(rightOffsets, (row & rightMask) + 1) - rightStart;
    let order = leftSize - rightSize;
    if (relation != EQUAL || order == 0) {
      const byBytes = compareBytes(left + leftStart, right + rightStart, min(leftSize, rightSize));
      if (byBytes != 0) order = byBytes;
    }
    set<u8>(out, row, holds(relation, order < 0, order == 0));
  }
}
