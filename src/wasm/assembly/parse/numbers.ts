import { DONE, MISSED } from "../outcomes";
import { In, Optional, Out, get, set } from "../parameters";
import { append, baseOf, startOf } from "../strings/texts";
import { MINUS, POINT, ZERO, byteAt } from "../text/bytes";
import { powerOfTen, wholeDigits, withDigits } from "../text/digits";
import { nearestDouble } from "../text/numbers";
import { MAX_SAFE, readLong, writeLong } from "./longs";

/* The parsers read digits with a minus sign or a point, and miss any other spelling. */

const LONG_DIGITS = 19;
const LONG_LIMIT: f64 = 9223372036854775808.0;

/** The `whole` digits from `first` on, and the `places` after their point, as one number. */
function digitsOf(first: i32, whole: i32, places: i32): u64 {
  return withDigits(withDigits(0, first, whole), first + whole + 1, places);
}

export function parseInts(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  largest: i32,
  values: Out<i32>,
): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const end = <i32>startOf(offsets, base, row + 1);
    const sign = <i32>(start < end && byteAt(start) == MINUS);
    const whole = wholeDigits(start + sign, end, -1, false);
    const size: u64 = <u32>(whole - 1) < 10 ? withDigits(0, start + sign, whole) : u64.MAX_VALUE;
    const fits = size <= <u64>largest + sign;
    set<i32>(values, row, fits ? ((<i32>size) ^ -sign) + sign : 0);
    set<u8>(outcomes, row, fits ? DONE : MISSED);
  }
}

/** Reads decimals that fit a long, or longs if the `precision` is 0. Gives 1 if any needs its `rest`. */
export function parseExact(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  precision: i32,
  scale: i32,
  values: Out<f64>,
  rest: Out<f64>,
): i32 {
  const base = baseOf(offsets, bytes);
  const largest = precision == 0 || precision >= LONG_DIGITS ? <u64>i64.MAX_VALUE : powerOfTen(precision) - 1;
  let anyWide = 0;
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const end = <i32>startOf(offsets, base, row + 1);
    const first = start + <i32>(start < end && byteAt(start) == MINUS);
    const whole = wholeDigits(first, end, precision == 0 ? -1 : POINT, false);
    const places = max(end - first - whole - 1, 0);
    let size = u64.MAX_VALUE;
    if (whole > 0 && whole + scale <= LONG_DIGITS) {
      size = digitsOf(first, whole, min(places, scale)) * powerOfTen(max(scale - places, 0));
      size += <u64>(places > scale && byteAt(first + whole + 1 + scale) >= ZERO + 5);
    }
    const fits = size <= largest;
    writeLong(values, rest, row, fits ? (first > start ? -(<i64>size) : <i64>size) : 0);
    anyWide |= <i32>(fits && size >> 53 != 0);
    set<u8>(outcomes, row, fits ? DONE : MISSED);
  }
  return anyWide;
}

export function parseDoubles(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  asFloats: bool,
  values: Out<f64>,
): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const end = <i32>startOf(offsets, base, row + 1);
    const first = start + <i32>(start < end && byteAt(start) == MINUS);
    const whole = wholeDigits(first, end, POINT, false);
    const places = max(end - first - whole - 1, 0);
    let value: f64 =
      whole > 0 && whole + places <= 18 ? nearestDouble(digitsOf(first, whole, places), places) : NaN;
    if (asFloats) value = <f64>(<f32>value);
    set<f64>(values, row, isNaN(value) ? 0 : first > start ? -value : value);
    set<u8>(outcomes, row, isNaN(value) ? MISSED : DONE);
  }
}

/** Twenty-four digits, and room to read past them. */
const DIGITS = memory.data(48, 8);

/** The eight digits of a number below 10^8, the first in the lowest byte. Each step halves all the parts at once. */
function eightDigits(value: u32): u64 {
  const fours = (<u64>(value / 10000)) | ((<u64>(value % 10000)) << 32);
  const highPairs = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const pairs = highPairs | ((fours - 100 * highPairs) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((pairs - 10 * tens) << 8);
}

const ZEROS: u64 = 0x3030303030303030;

/** Writes a number in at least `width` digits, which is from 1 to 24. */
export function appendDigits(to: usize, value: u64, width: i32): usize {
  if (value < 100000000 && width <= 8) {
    const digits = eightDigits(<u32>value);
    const skipped = min((<i32>ctz(digits)) >> 3, 8 - width);
    store<u64>(to, (digits | ZEROS) >> (skipped << 3));
    return to + 8 - skipped;
  }
  const upper = value / 100000000;
  const top = eightDigits(<u32>(upper / 100000000));
  const middle = eightDigits(<u32>(upper % 100000000));
  store<u64>(DIGITS, top | ZEROS);
  store<u64>(DIGITS, middle | ZEROS, 8);
  store<u64>(DIGITS, eightDigits(<u32>(value - upper * 100000000)) | ZEROS, 16);
  const zeros = (<i32>(top != 0 ? ctz(top) : 64 + ctz(middle))) >> 3;
  return append(to, DIGITS + min(zeros, 24 - width), DIGITS + 24);
}

function appendScaled(to: usize, value: i64, scale: i32): usize {
  store<u8>(to, MINUS);
  to += <usize>(value < 0);
  const size = <u64>(value < 0 ? -value : value);
  if (scale == 0) return appendDigits(to, size, 1);
  const whole = size / powerOfTen(scale);
  to = appendDigits(to, whole, 1);
  store<u8>(to, POINT);
  return appendDigits(to + 1, size - whole * powerOfTen(scale), scale);
}

/** Each takes up to 11 bytes. */
export function formatInts(values: In<i32>, count: i32, ends: Out<i32>, out: Out<u8>): void {
  let to = out;
  for (let row = 0; row < count; row++) {
    to = appendScaled(to, get<i32>(values, row), 0);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** Writes longs, or decimals that fit one with a `scale` of up to 18. Each takes up to 21 bytes. */
export function formatExact(
  values: In<f64>,
  rest: Optional<f64>,
  scale: i32,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  outcomes: Out<u8>,
): void {
  let to = out;
  for (let row = 0; row < count; row++) {
    const fits = abs(get<f64>(values, row)) < LONG_LIMIT;
    if (fits) to = appendScaled(to, readLong(values, rest, row), scale);
    set<u8>(outcomes, row, fits ? DONE : MISSED);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/**
 * Writes the doubles from 0.001 to 10^7 that 15 digits identify, in up to 21 bytes each. No two such numbers have
 * the same double, so the digits without their last zeros are the shortest.
 */
export function formatDoubles(
  values: In<f64>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  outcomes: Out<u8>,
): void {
  let to = out;
  for (let row = 0; row < count; row++) {
    const value = get<f64>(values, row);
    let outcome = MISSED;
    if ((abs(value) >= 0.001 && abs(value) < 1e7) || reinterpret<u64>(value) == 0) {
      let scale = 15;
      while (abs(value) >= <f64>(<i64>powerOfTen(15 - scale))) scale--;
      const power = <f64>(<i64>powerOfTen(scale));
      const digits = floor(value * power + 0.5);
      if (digits / power == value && abs(digits) <= MAX_SAFE) {
        to = appendScaled(to, <i64>digits, scale);
        while (load<u8>(to - 1) == ZERO && load<u8>(to - 2) != POINT) to--;
        outcome = DONE;
      }
    }
    set<u8>(outcomes, row, outcome);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}
