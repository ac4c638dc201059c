import { get, set } from "../parameters";
import {
  add,
  clearOverflow,
  divide,
  fromDouble,
  high,
  isBelow,
  multiply,
  negateIf,
  overflowed,
  remainderHigh,
  remainderLow,
  toDouble,
} from "./int128";
import {
  ADD,
  CEILING,
  DIVIDE,
  FLOOR,
  HALF_EVEN,
  HALF_UP,
  MULTIPLY,
  POSITIVE_REMAINDER,
  REMAINDER,
  SUBTRACT,
} from "./operations";

/* One row of `exactArithmetic` in 128 bits. */

/** A little over 10^38. */
const GREATEST = 1.0000001e38;

/** The three doubles of the last result. */
export const PARTS = memory.data(24, 8);

/** Whether a quotient's magnitude goes up by one. `half` compares the remainder with what it lacks of the divisor. */
export function roundsUp(rounding: i32, isNegative: bool, isOdd: bool, isInexact: bool, half: i32): bool {
  if (rounding == HALF_UP) return half >= 0;
  if (rounding == HALF_EVEN) return half > 0 || (half == 0 && isOdd);
  return isInexact && rounding == (isNegative ? FLOOR : CEILING);
}

function timesTenTo(digits: i32, aHigh: u64, aLow: u64): u64 {
  for (; digits > 0; digits -= 18) {
    let unit: u64 = 1;
    for (let left = min(digits, 18), power: u64 = 10; left > 0; left >>= 1, power *= power)
      if (left & 1) unit *= power;
    aLow = multiply(aHigh, aLow, 0, unit);
    aHigh = high;
  }
  return negateIf(false, aHigh, aLow);
}

function magnitudeAt(values: usize, rest: usize, row: i32, digits: i32): u64 {
  const nearest = get<f64>(values, row);
  let low = fromDouble(nearest);
  for (let part = 0; rest != 0 && part < 2; part++) {
    const before = high;
    const more = fromDouble(get<f64>(rest, 2 * row + part));
    low = add(before, low, high, more);
  }
  low = negateIf(nearest < 0, high, low);
  return timesTenTo(digits, high, low);
}

function roundedQuotient(rounding: i32, isNegative: bool, aHigh: u64, aLow: u64, bHigh: u64, bLow: u64): u64 {
  const low = divide(aHigh, aLow, bHigh, bLow);
  const twiceHigh = (remainderHigh << 1) | (remainderLow >> 63);
  const twiceLow = remainderLow << 1;
  const half =
    <i32>isBelow(bHigh, bLow, twiceHigh, twiceLow) - <i32>isBelow(twiceHigh, twiceLow, bHigh, bLow);
  return add(
    high,
    low,
    0,
    <u64>roundsUp(rounding, isNegative, (low & 1) != 0, (twiceHigh | twiceLow) != 0, half),
  );
}

/** Leaves the result in `PARTS`, or gives false. */
export function computeWideRow(
  operation: i32,
  left: usize,
  leftRest: usize,
  leftRow: i32,
  leftDigits: i32,
  right: usize,
  rightRest: usize,
  rightRow: i32,
  rightDigits: i32,
  rounding: i32,
  dropped: i32,
): bool {
  const a = get<f64>(left, leftRow);
  const b = get<f64>(right, rightRow);
  if (!(abs(a) < GREATEST && abs(b) < GREATEST)) return false;
  clearOverflow();
  const aLow = magnitudeAt(left, leftRest, leftRow, leftDigits);
  const aHigh = high;
  const bLow = magnitudeAt(right, rightRest, rightRow, rightDigits);
  const bHigh = high;
  if (overflowed || (b == 0 && operation >= DIVIDE && operation <= POSITIVE_REMAINDER)) return false;
  let isNegative = a < 0;
  let low: u64;
  if (operation == ADD || operation == SUBTRACT) {
    const isOpposed = isNegative != (operation == ADD ? b < 0 : b > 0);
    low = negateIf(isOpposed, bHigh, bLow);
    low = add(aHigh, aLow, high, low);
    if (<i64>high < 0) {
      if (!isOpposed) return false;
      low = negateIf(true, high, low);
      isNegative = !isNegative;
    }
  } else if (operation == MULTIPLY || operation == DIVIDE) {
    isNegative = isNegative != b < 0;
    low =
      operation == MULTIPLY
        ? multiply(aHigh, aLow, bHigh, bLow)
        : roundedQuotient(rounding, isNegative, aHigh, aLow, bHigh, bLow);
  } else if (operation == REMAINDER || operation == POSITIVE_REMAINDER) {
    divide(aHigh, aLow, bHigh, bLow);
    const wraps =
      operation == POSITIVE_REMAINDER && isNegative && b > 0 && (remainderHigh | remainderLow) != 0;
    low = negateIf(wraps, remainderHigh, remainderLow);
    if (wraps) low = add(high, low, bHigh, bLow);
    isNegative = isNegative && !wraps;
  } else {
    low = negateIf((isNegative = false), aHigh, aLow);
  }
  if (dropped > 0) {
    const resultHigh = high;
    const unit = timesTenTo(dropped, 0, 1);
    if (!overflowed) low = roundedQuotient(HALF_UP, isNegative, resultHigh, low, high, unit);
  }
  // Nothing past 10^38 is a result, and the nearest double must not be 2^127.
  if (overflowed || high > 0x5000000000000000) return false;
  low = negateIf(isNegative, high, low);
  for (let part = 0; part < 3; part++) {
    const before = high;
    const nearest = toDouble(before, low);
    set<f64>(PARTS, part, nearest);
    const less = fromDouble(-nearest);
    low = add(before, low, high, less);
  }
  return true;
}
