import { In, Optional, Out, get, set } from "../parameters";
import { PARTS, computeWideRow, roundsUp } from "./exact-row";
import { toLong } from "./long-conversion";
import { ABSOLUTE, ADD, DIVIDE, HALF_UP, MULTIPLY, REMAINDER, SUBTRACT } from "./operations";

/*
 * Longs and decimals, in the layout of `columnar/exact-storage.ts`. A kernel writes `outRest` only if a result is past
 * 2^53, and says so in the lowest bit of what it gives.
 */

const MAX_SAFE = 9007199254740991.0;

/** Below this, two operands and their sum fit 64 bits. */
const ROOMY = 4.6e18;

/**
 * The product of safe integers, or else the sum of their multiples. Gives 1 if all of that was exact, with results
 * of no greater magnitude than `greatest`.
 */
export function safeArithmetic(
  multiplies: bool,
  left: In<f64>,
  leftMask: i32,
  leftUnit: f64,
  right: In<f64>,
  rightMask: i32,
  rightUnit: f64,
  greatest: f64,
  out: Out<f64>,
  count: i32,
): i32 {
  let row = 0;
  let largestTerm: f64 = 0;
  let largest: f64 = 0;
  if (ASC_FEATURE_SIMD) {
    const zero = f64x2.splat(0);
    const leftUnits = f64x2.splat(leftUnit);
    const rightUnits = f64x2.splat(rightUnit);
    const safe = f64x2.splat(MAX_SAFE);
    const most = f64x2.splat(greatest);
    let failed = zero;
    for (; row + 2 <= count; row += 2) {
      let a = v128.load(left + ((row << 3) & leftMask));
      let b = v128.load(right + ((row << 3) & rightMask));
      if (multiplies) a = f64x2.mul(a, b);
      else {
        a = f64x2.mul(a, leftUnits);
        b = f64x2.mul(b, rightUnits);
        failed = v128.or(failed, f64x2.gt(f64x2.pmax(f64x2.abs(a), f64x2.abs(b)), safe));
        a = f64x2.add(a, b);
      }
      failed = v128.or(failed, f64x2.gt(f64x2.abs(a), most));
      v128.store(out + (row << 3), f64x2.add(a, zero));
    }
    if (v128.any_true(failed)) return 0;
  }
  for (; row < count; row++) {
    const a = get<f64>(left, row & leftMask) * leftUnit;
    const b = get<f64>(right, row & rightMask) * rightUnit;
    const result = (multiplies ? a * b : a + b) + 0;
    largestTerm = max(largestTerm, max(abs(a), abs(b)));
    largest = max(largest, abs(result));
    set<f64>(out, row, result);
  }
  return <i32>(largestTerm <= MAX_SAFE && largest <= greatest);
}

/** For a magnitude below 2^63. */
function longAt(values: usize, rest: usize, row: i32): i64 {
  return toLong(get<f64>(values, row), rest ? get<f64>(rest, 2 * row) : 0);
}

function tenTo(digits: i32): f64 {
  let unit: f64 = 1;
  for (; digits > 0; digits--) unit *= 10;
  return unit;
}

function roundedQuotient(rounding: i32, a: i64, b: i64): i64 {
  const quotient = a / b;
  const rest = abs(a - quotient * b);
  const lacking = abs(b) - rest;
  const isNegative = (a ^ b) < 0;
  const step = <i64>(
    roundsUp(
      rounding,
      isNegative,
      (quotient & 1) != 0,
      rest != 0,
      <i32>(rest > lacking) - <i32>(rest < lacking),
    )
  );
  return isNegative ? quotient - step : quotient + step;
}

/**
 * From `ADD` to `ABSOLUTE`, on operands that first get some more digits. A quotient is rounded as `rounding` says, and
 * then `dropped` digits are rounded off. A result is undecided unless its nearest double is of a magnitude below
 * `bound`. Gives twice the number of those rows, and the bit for `outRest`.
 */
export function exactArithmetic(
  operation: i32,
  left: In<f64>,
  leftRest: Optional<f64>,
  leftMask: i32,
  leftDigits: i32,
  right: In<f64>,
  rightRest: Optional<f64>,
  rightMask: i32,
  rightDigits: i32,
  rounding: i32,
  dropped: i32,
  bound: f64,
  out: Out<f64>,
  outRest: Out<f64>,
  undecided: Out<i32>,
  count: i32,
): i32 {
  const fitsLongs = max(dropped, max(leftDigits, rightDigits)) <= 18;
  const leftUnit = tenTo(leftDigits);
  const rightUnit = tenTo(rightDigits);
  const leftFactor = fitsLongs ? <i64>leftUnit : 0;
  const rightFactor = fitsLongs ? <i64>rightUnit : 0;
  const divisor = fitsLongs ? <i64>tenTo(dropped) : 0;
  // Only a sum needs room for a carry.
  const room = !fitsLongs ? 0 : operation <= SUBTRACT ? ROOMY : 2 * ROOMY;
  let found = 0;
  let isWide = false;
  for (let row = 0; row < count; row++) {
    const leftSize = abs(get<f64>(left, row & leftMask)) * leftUnit;
    const rightSize = abs(get<f64>(right, row & rightMask)) * rightUnit;
    let nearest = Infinity;
    let second: f64 = 0;
    let third: f64 = 0;
    if (leftSize < room && rightSize < room && (operation != MULTIPLY || leftSize * rightSize < room)) {
      const a = longAt(left, leftRest, row & leftMask) * leftFactor;
      const b = longAt(right, rightRest, row & rightMask) * rightFactor;
      let result = i64.MIN_VALUE;
      if (operation == ADD) result = a + b;
      else if (operation == SUBTRACT) result = a - b;
      else if (operation == MULTIPLY) result = a * b;
      else if (operation == ABSOLUTE) result = abs(a);
      else if (b != 0 && operation == DIVIDE) result = roundedQuotient(rounding, a, b);
      else if (b != 0) {
        result = a % b;
        if (operation != REMAINDER && result < 0 && b > 0) result += b;
      }
      if (result != i64.MIN_VALUE) {
        if (dropped > 0) result = roundedQuotient(HALF_UP, result, divisor);
        nearest = <f64>result;
        if (abs(nearest) > MAX_SAFE) second = <f64>(<i32>(result - <i64>nearest));
      }
    } else if (
      computeWideRow(
        operation,
        left,
        leftRest,
        row & leftMask,
        leftDigits,
        right,
        rightRest,
        row & rightMask,
        rightDigits,
        rounding,
        dropped,
      )
    ) {
      nearest = get<f64>(PARTS, 0);
      second = get<f64>(PARTS, 1);
      third = get<f64>(PARTS, 2);
    }
    if (!(abs(nearest) < bound)) {
      set<i32>(undecided, found++, row);
      nearest = second = third = 0;
    }
    set<f64>(out, row, nearest);
    if (!isWide && abs(nearest) > MAX_SAFE) {
      isWide = true;
      memory.fill(outRest, 0, row << 4);
    }
    if (isWide) {
      set<f64>(outRest, 2 * row, second);
      set<f64>(outRest, 2 * row + 1, third);
    }
  }
  return 2 * found + <i32>isWide;
}
