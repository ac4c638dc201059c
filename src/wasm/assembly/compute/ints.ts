import { In, Optional, Out, get, set } from "../parameters";
import {
  ABSOLUTE,
  ADD,
  AND,
  MULTIPLY,
  OR,
  REMAINDER,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SUBTRACT,
  XOR,
} from "./operations";

/** From `ADD` to `ABSOLUTE`, but not `DIVIDE`, for results from `-greatest - 1` to `greatest`. Gives the number undecided. */
export function intArithmetic(
  operation: i32,
  left: In<i32>,
  leftMask: i32,
  right: In<i32>,
  rightMask: i32,
  greatest: i32,
  out: Out<i32>,
  undecided: Out<i32>,
  count: i32,
): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    if (ASC_FEATURE_SIMD) {
      const most = i32x4.splat(greatest);
      for (; operation <= SUBTRACT && row + 4 < count; row += 4) {
        const a = v128.load(left + ((row << 2) & leftMask));
        const b = v128.load(right + ((row << 2) & rightMask));
        const four = operation == ADD ? i32x4.add(a, b) : i32x4.sub(a, b);
        const wrapped = v128.and(v128.xor(a, four), v128.xor(b, operation == ADD ? four : a));
        const outside = i32x4.gt_s(v128.xor(four, i32x4.shr_s(four, 31)), most);
        if (i32x4.bitmask(v128.or(wrapped, outside)) != 0) break;
        v128.store(out + (row << 2), four);
      }
    }
    const a = get<i32>(left, row & leftMask);
    const b = get<i32>(right, row & rightMask);
    let result = i64.MAX_VALUE;
    if (operation == MULTIPLY) result = <i64>a * b;
    else if (operation == ADD) result = <i64>a + b;
    else if (operation == SUBTRACT) result = <i64>a - b;
    else if (operation == ABSOLUTE) result = abs(<i64>a);
    else if (b != 0) {
      result = a % b;
      if (operation != REMAINDER && result < 0) result = b > 0 ? result + b : (result + b) % b;
    }
    if ((result ^ (result >> 63)) > greatest) {
      result = 0;
      set<i32>(undecided, found++, row);
    }
    set<i32>(out, row, <i32>result);
  }
  return found;
}

/** `AND`, `OR`, `XOR` or a shift. */
export function intBits(
  operation: i32,
  left: In<i32>,
  leftMask: i32,
  right: In<i32>,
  rightMask: i32,
  out: Out<i32>,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const a = get<i32>(left, row & leftMask);
    const b = get<i32>(right, row & rightMask);
    let result = a >>> b;
    if (operation == AND) result = a & b;
    else if (operation == OR) result = a | b;
    else if (operation == XOR) result = a ^ b;
    else if (operation == SHIFT_LEFT) result = a << b;
    else if (operation == SHIFT_RIGHT) result = a >> b;
    set<i32>(out, row, result);
  }
}

/** Writes each value's place among the `span` from `low` on, and 0 for a null. Gives 1 if all are among them. */
export function placeInRange(
  values: In<i32>,
  nulls: Optional<u8>,
  low: i32,
  span: i32,
  out: Out<i32>,
  count: i32,
): i32 {
  for (let row = 0; row < count; row++) {
    const place = (get<i32>(values, row) - low) & (nulls ? <i32>get<u8>(nulls, row) - 1 : -1);
    if (<u32>place >= <u32>span) return 0;
    set<i32>(out, row, place);
  }
  return 1;
}
