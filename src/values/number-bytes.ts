import { DOUBLE_POWERS_OF_TEN as POWERS_OF_TEN, productError } from "./exact-math.js";

/* Numbers in their usual spelling, read from bytes without a string. Any other spelling is for a parser of strings. */

const ZERO = 48;

/** For a scan that takes no fraction. */
export const NO_POINT = -1;

/** What `scanNumber` read: its digits as one whole number, exact up to 2^53, and how many of them follow the point. */
export const scanned: Float64Array = new Float64Array(2);

/**
 * Reads digits, and a `point` between any two of them, into `scanned`. Gives where they end, which is `first` if
 * there are none. Some other byte must follow them.
 */
export function scanNumber(bytes: Uint8Array, first: number, point: number): number {
  let at = first;
  let value = 0;
  let places = 0;
  for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) value = value * 10 + digit;
  if (at > first && bytes[at] === point && (bytes[at + 1] - ZERO) >>> 0 < 10) {
    for (let digit = bytes[++at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO, places++)
      value = value * 10 + digit;
  }
  scanned[0] = value;
  scanned[1] = places;
  return at;
}

/*
 * Decimal to binary for up to 19 digits. The digits and the power of ten are each held as the sum of two doubles,
 * and so multiplied to about 100 bits. That settles the rounding unless the product is all but halfway between two
 * doubles, which is left to the general path.
 */

/** Within this exponent, neither the product nor its error term overflows or loses bits. */
const WIDEST_EXPONENT = 270;
const ERROR_BOUND = 2 ** -98;
const LOW_DIGITS = 12;

const powers = new Float64Array(2 * (2 * WIDEST_EXPONENT + 1));

/** What `readDigits` read: the nearest double, and what remains. */
export const digitSum: Float64Array = new Float64Array(2);

/** Reads the digits in a range, past any decimal mark, into `digitSum`. False if over 19 of them count. */
export function readDigits(bytes: Uint8Array, start: number, end: number): boolean {
  let at = end - 1;
  let low = 0;
  for (let place = 0; place < LOW_DIGITS && at >= start; at--) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0) low += digit * POWERS_OF_TEN[place++];
  }
  let high = 0;
  for (let next = start; next <= at; next++) if (bytes[next] >= ZERO) high = high * 10 + (bytes[next] - ZERO);
  // Seven digits times 10^12 have 52 significant bits, so only the sum is rounded.
  const top = high * 1e12;
  digitSum[0] = top + low;
  digitSum[1] = top - digitSum[0] + low;
  return high < 1e7;
}

function storePower(exponent: number, slot: number): void {
  const nearest = Number(`1e${exponent}`);
  const shift = 120 - Math.floor(Math.log2(nearest));
  const [up, down] = [BigInt(Math.max(exponent, 0)), BigInt(Math.max(-exponent, 0))];
  const scaled = ((10n ** up) << BigInt(shift)) / 10n ** down;
  const [first, second] = [2 ** (shift >> 1), 2 ** (shift - (shift >> 1))];
  powers[slot] = nearest;
  powers[slot + 1] = Number(scaled - BigInt(nearest * first * second)) / first / second;
}

/** Replaces `digitSum[0]` by the double nearest to `digitSum` times ten to the `exponent`, if that is certain. */
export function scaleDigits(exponent: number): boolean {
  if (exponent < -WIDEST_EXPONENT || exponent > WIDEST_EXPONENT) return false;
  const slot = 2 * (exponent + WIDEST_EXPONENT);
  if (powers[slot] === 0) storePower(exponent, slot);
  const digits = digitSum[0];
  const power = powers[slot];
  const product = digits * power;
  const tail = productError(digits, power) + (digits * powers[slot + 1] + digitSum[1] * power);
  const doubt = product * ERROR_BOUND;
  digitSum[0] = product + (tail + doubt);
  return digitSum[0] === product + (tail - doubt);
}
