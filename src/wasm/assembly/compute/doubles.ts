import { In, InOut, Out, get, set } from "../parameters";
import {
  ABSOLUTE,
  ADD,
  CEILING,
  DIVIDE,
  DOWN,
  FLOOR,
  HALF_UP,
  MULTIPLY,
  NEGATE,
  POSITIVE_REMAINDER,
  ROOT,
  SUBTRACT,
} from "./operations";

/** From `ADD` to `POSITIVE_REMAINDER`. A zero divisor gives what IEEE 754 says. */
export function doubleArithmetic(
  operation: i32,
  left: In<f64>,
  leftMask: i32,
  right: In<f64>,
  rightMask: i32,
  out: Out<f64>,
  count: i32,
): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; operation <= DIVIDE && row + 4 <= count; row += 4) {
      const at = row << 3;
      const a = v128.load(left + (at & leftMask));
      const b = v128.load(right + (at & rightMask));
      const c = v128.load(left + ((at + 16) & leftMask));
      const d = v128.load(right + ((at + 16) & rightMask));
      if (operation == MULTIPLY) storeFour(out + at, f64x2.mul(a, b), f64x2.mul(c, d));
      else if (operation == ADD) storeFour(out + at, f64x2.add(a, b), f64x2.add(c, d));
      else if (operation == SUBTRACT) storeFour(out + at, f64x2.sub(a, b), f64x2.sub(c, d));
      else storeFour(out + at, f64x2.div(a, b), f64x2.div(c, d));
    }
  }
  for (; row < count; row++)
    set<f64>(out, row, combine(operation, get<f64>(left, row & leftMask), get<f64>(right, row & rightMask)));
}

function storeFour<Pair>(at: usize, first: Pair, second: Pair): void {
  store<Pair>(at, first);
  store<Pair>(at, second, 16);
}

function combine(operation: i32, a: f64, b: f64): f64 {
  if (operation == ADD) return a + b;
  if (operation == SUBTRACT) return a - b;
  if (operation == MULTIPLY) return a * b;
  if (operation == DIVIDE) return a / b;
  const rest = a % b;
  return operation == POSITIVE_REMAINDER && rest < 0 ? (rest + b) % b : rest;
}

/** `NEGATE`, `ABSOLUTE`, `ROOT` or `TO_FLOAT`; or `DOWN`, `FLOOR` or `CEILING`, which never give -0. */
export function mapDoubles(operation: i32, values: In<f64>, out: Out<f64>, count: i32): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const zero = f64x2.splat(0);
    for (; row + 2 <= count; row += 2) {
      let pair = v128.load(values + (row << 3));
      if (operation == NEGATE) pair = f64x2.neg(pair);
      else if (operation == ABSOLUTE) pair = f64x2.abs(pair);
      else if (operation == ROOT) pair = f64x2.sqrt(pair);
      else if (operation == DOWN) pair = f64x2.add(f64x2.trunc(pair), zero);
      else if (operation == FLOOR) pair = f64x2.add(f64x2.floor(pair), zero);
      else if (operation == CEILING) pair = f64x2.add(f64x2.ceil(pair), zero);
      else pair = f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(pair));
      v128.store(out + (row << 3), pair);
    }
  }
  for (; row < count; row++) {
    let value = get<f64>(values, row);
    if (operation == NEGATE) value = -value;
    else if (operation == ABSOLUTE) value = abs(value);
    else if (operation == ROOT) value = sqrt(value);
    else if (operation == DOWN) value = trunc(value) + 0;
    else if (operation == FLOOR) value = floor(value) + 0;
    else if (operation == CEILING) value = ceil(value) + 0;
    else value = <f64>(<f32>value);
    set<f64>(out, row, value);
  }
}

/** Each value in `unit`ths, rounded `HALF_UP` or `HALF_EVEN` as `doubleToDecimal` rounds it if it is below 1e13. */
export function roundDoubles(rounding: i32, values: In<f64>, unit: f64, out: Out<f64>, count: i32): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const units = f64x2.splat(unit);
    for (; rounding == HALF_UP && row + 2 <= count; row += 2) {
      const pair = v128.load(values + (row << 3));
      const size = f64x2.abs(pair);
      const below = f64x2.floor(f64x2.mul(size, units));
      const isUp = f64x2.ge(size, f64x2.div(f64x2.add(below, f64x2.splat(0.5)), units));
      const whole = f64x2.add(below, v128.and(isUp, f64x2.splat(1)));
      v128.store(out + (row << 3), f64x2.add(v128.or(whole, v128.xor(pair, size)), f64x2.splat(0)));
    }
  }
  for (; row < count; row++) {
    const value = get<f64>(values, row);
    const size = abs(value);
    const below = floor(size * unit);
    const half = (below + 0.5) / unit;
    const isUp = size > half || (size == half && (rounding == HALF_UP || floor(below / 2) * 2 != below));
    const whole = isUp ? below + 1 : below;
    set<f64>(out, row, value < 0 ? 0 - whole : whole);
  }
}

/** Leaves the values outside a range undecided, NaN among them. Gives their number. */
export function setAsideOutside(
  values: InOut<f64>,
  least: f64,
  greatest: f64,
  undecided: Out<i32>,
  count: i32,
): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    if (ASC_FEATURE_SIMD) {
      for (; row + 2 < count; row += 2) {
        const pair = v128.load(values + (row << 3));
        const isInside = v128.and(f64x2.ge(pair, f64x2.splat(least)), f64x2.le(pair, f64x2.splat(greatest)));
        if (i64x2.bitmask(isInside) != 3) break;
      }
    }
    const value = get<f64>(values, row);
    if (value >= least && value <= greatest) continue;
    set<f64>(values, row, 0);
    set<i32>(undecided, found++, row);
  }
  return found;
}

export function intsToDoubles(values: In<i32>, out: Out<f64>, count: i32): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 2 <= count; row += 2)
      v128.store(out + (row << 3), f64x2.convert_low_i32x4_s(v128.load64_zero(values + (row << 2))));
  }
  for (; row < count; row++) set<f64>(out, row, <f64>get<i32>(values, row));
}

/** The values must be whole, and in range. Adding 1.5 * 2^52 leaves such a number in the low word. */
export function doublesToInts(values: In<f64>, out: Out<i32>, count: i32): void {
  for (let row = 0; row < count; row++)
    set<i32>(out, row, <i32>reinterpret<i64>(get<f64>(values, row) + 6755399441055744.0));
}
