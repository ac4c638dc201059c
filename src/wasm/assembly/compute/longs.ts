import { In, Optional, Out, get, set } from "../parameters";
import { fromLongs, toLongs } from "./long-conversion";
import {
  ADD,
  AND,
  DIVIDE,
  OR,
  POSITIVE_REMAINDER,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SUBTRACT,
  XOR,
} from "./operations";

/** The operands are converted this many rows at a time, which stay in the first cache. */
const BLOCK = 512;
const LEFT = memory.data(8 * BLOCK, 16);
const RIGHT = memory.data(8 * BLOCK, 16);

function combineBits(operation: i32, isUniform: bool, count: i32): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    const bits = get<i32>(RIGHT, 0);
    for (; (operation < SHIFT_LEFT || isUniform) && index < count; index += 2) {
      let pair = v128.load(LEFT + (index << 3));
      const other = v128.load(RIGHT + (index << 3));
      if (operation == AND) pair = v128.and(pair, other);
      else if (operation == XOR) pair = v128.xor(pair, other);
      else if (operation == OR) pair = v128.or(pair, other);
      else if (operation == SHIFT_RIGHT) pair = i64x2.shr_s(pair, bits);
      else pair = operation == SHIFT_LEFT ? i64x2.shl(pair, bits) : i64x2.shr_u(pair, bits);
      v128.store(LEFT + (index << 3), pair);
    }
  }
  for (; index < count; index++) {
    const a = get<i64>(LEFT, index);
    const b = get<i64>(RIGHT, index);
    let result = a >>> b;
    if (operation == AND) result = a & b;
    else if (operation == XOR) result = a ^ b;
    else if (operation == OR) result = a | b;
    else if (operation == SHIFT_RIGHT) result = a >> b;
    else if (operation == SHIFT_LEFT) result = a << b;
    set<i64>(LEFT, index, result);
  }
}

function addAll(subtracts: bool, count: i32): bool {
  let overflows: i64 = 0;
  for (let index = 0; index < count; index++) {
    const a = get<i64>(LEFT, index);
    const b = get<i64>(RIGHT, index);
    const result = subtracts ? a - b : a + b;
    overflows |= (a ^ result) & (b ^ (subtracts ? a : result));
    set<i64>(LEFT, index, result);
  }
  return overflows >= 0;
}

function divideAll(operation: i32, count: i32): bool {
  for (let index = 0; index < count; index++) {
    const a = get<i64>(LEFT, index);
    const b = get<i64>(RIGHT, index);
    if (b == 0 || b == -1) return false;
    let result = operation == DIVIDE ? a / b : a % b;
    if (operation == POSITIVE_REMAINDER) result += b & ((result & ~b) >> 63);
    set<i64>(LEFT, index, result);
  }
  return true;
}

/**
 * Any operation on two longs but `MULTIPLY`; `DIVIDE` drops the fraction. Gives -1 if a row may fail, 1 if it has
 * written `outRest`, which it does only for results past 2^53, and otherwise 0.
 */
export function longOperation(
  operation: i32,
  left: In<f64>,
  leftRest: Optional<f64>,
  leftMask: i32,
  right: In<f64>,
  rightRest: Optional<f64>,
  rightMask: i32,
  out: Out<f64>,
  outRest: Out<f64>,
  count: i32,
): i32 {
  let isWide = false;
  for (let start = 0; start < count; start += BLOCK) {
    const size = min(BLOCK, count - start);
    toLongs(left, leftRest, leftMask, start, LEFT, size);
    if (start == 0 || rightMask != 0) toLongs(right, rightRest, rightMask, start, RIGHT, size);
    if (operation >= AND) combineBits(operation, rightMask == 0, size);
    else if (
      !(operation == ADD || operation == SUBTRACT
        ? addAll(operation == SUBTRACT, size)
        : divideAll(operation, size))
    )
      return -1;
    if (!isWide && fromLongs(LEFT, out + (start << 3), 0, size)) {
      isWide = true;
      memory.fill(outRest, 0, start << 4);
    }
    if (isWide) fromLongs(LEFT, out + (start << 3), outRest + (start << 4), size);
  }
  return <i32>isWide;
}
