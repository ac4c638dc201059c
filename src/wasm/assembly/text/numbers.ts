import { MINUS, ZERO, byteAt } from "./bytes";
import { powerOfTen, wholeDigits, withDigits } from "./digits";
import { REST, VALUES, endOf, isMissed, markConverted, startOf } from "./memory";
import { AS_DOUBLE, AS_EXACT, AS_FLOAT, AS_INT, readShort } from "./short-numbers";
import { addDigits, addZeros, beginWide, fitsLong, storeWide } from "./wide";

/*
 * Each kernel converts the selected cells that are spelled in the usual way, and misses the others.
 * Short numbers come first, in a loop of their own, and the long ones among those that it misses after them.
 */

const SAFE_DIGITS = 15;
const MAX_SAFE: f64 = 9007199254740991;
const SPLITTER: f64 = 134217729;
/** 2^-98. */
const ERROR_BOUND: f64 = 3.1554436208840472e-30;

export function readInts(rows: i32, point: i32, strict: bool, largest: f64): void {
  readShort(rows, point, strict, AS_INT, 0, largest);
}

/** Reads decimals, or longs. Tells whether any needs its `REST`. */
export function readExact(
  rows: i32,
  point: i32,
  strict: bool,
  precision: i32,
  scale: i32,
  isLong: bool,
): bool {
  const largest = precision > SAFE_DIGITS ? MAX_SAFE : <f64>(powerOfTen(precision) - 1);
  if (!readShort(rows, point, strict, AS_EXACT, scale, largest)) return false;
  memory.fill(REST, 0, rows << 4);
  let anyWide = false;
  for (let row = 0; row < rows; row++) {
    if (!isMissed(row)) continue;
    const negative = byteAt(startOf(row)) == MINUS;
    const first = startOf(row) + <i32>negative;
    const whole = wholeDigits(first, endOf(row), point, strict);
    const places = max(endOf(row) - first - whole - 1, 0);
    if (whole == 0 || whole - <i32>(byteAt(first) == ZERO) > precision - scale || places > scale) continue;
    beginWide(negative);
    addDigits(first, whole);
    addDigits(first + whole + 1, places);
    addZeros(scale - places);
    if (isLong && !fitsLong()) continue;
    if (storeWide(row)) anyWide = true;
    markConverted(row);
  }
  return anyWide;
}

/** The double nearest to a quotient, or NaN if that is all but halfway between two. */
function nearestQuotient(digits: u64, power: f64): f64 {
  const top = <f64>digits;
  const quotient = top / power;
  // Dekker's method gives exactly what rounding takes from the product.
  const quotientHigh = SPLITTER * quotient - (SPLITTER * quotient - quotient);
  const powerHigh = SPLITTER * power - (SPLITTER * power - power);
  const quotientLow = quotient - quotientHigh;
  const powerLow = power - powerHigh;
  const product = quotient * power;
  const error =
    quotientHigh * powerHigh -
    product +
    quotientHigh * powerLow +
    quotientLow * powerHigh +
    quotientLow * powerLow;
  const tail = (top - product - error + <f64>(<i64>(digits - <u64>top))) / power;
  const nearest = quotient + (tail + quotient * ERROR_BOUND);
  return nearest == quotient + (tail - quotient * ERROR_BOUND) ? nearest : NaN;
}

/** The double nearest to some digits, the last `places` of which follow the point; or NaN if it is not sure. */
export function nearestDouble(digits: u64, places: i32): f64 {
  const power = <f64>(<i64>powerOfTen(places));
  // With both operands exact, the one rounding is the right one.
  return digits >> 53 == 0 ? <f64>(<i64>digits) / power : nearestQuotient(digits, power);
}

/** It misses integers that a double may not hold exactly, which inference must look at. */
export function readDoubles(rows: i32, point: i32, strict: bool, asFloats: bool): void {
  if (!readShort(rows, point, strict, asFloats ? AS_FLOAT : AS_DOUBLE, 0, Infinity)) return;
  for (let row = 0; row < rows; row++) {
    if (!isMissed(row)) continue;
    const negative = byteAt(startOf(row)) == MINUS;
    const first = startOf(row) + <i32>negative;
    const whole = wholeDigits(first, endOf(row), point, strict);
    const places = max(endOf(row) - first - whole - 1, 0);
    if (<u32>(whole - 1) >= <u32>SAFE_DIGITS || whole + places > 19) continue;
    const digits = withDigits(withDigits(0, first, whole), first + whole + 1, places);
    let value = nearestDouble(digits, places);
    if (asFloats) value = <f64>(<f32>value);
    if (isNaN(value)) continue;
    store<f64>(row << 3, negative ? -value : value, VALUES);
    markConverted(row);
  }
}
