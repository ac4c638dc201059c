/* Integers of 128 bits in two's complement. A function gives the low word, and leaves the high one in `high`. */

export let high: u64 = 0;
/** Set by a product that needs more than 127 bits, and left set. */
export let overflowed = false;
export let remainderHigh: u64 = 0;
export let remainderLow: u64 = 0;

const TWO_TO_64 = 18446744073709551616.0;

export function clearOverflow(): void {
  overflowed = false;
}

export function add(aHigh: u64, aLow: u64, bHigh: u64, bLow: u64): u64 {
  const low = aLow + bLow;
  high = aHigh + bHigh + <u64>(low < aLow);
  return low;
}

export function negateIf(negates: bool, aHigh: u64, aLow: u64): u64 {
  high = negates ? ~aHigh + <u64>(aLow == 0) : aHigh;
  return negates ? 0 - aLow : aLow;
}

/** Without signs. */
export function isBelow(aHigh: u64, aLow: u64, bHigh: u64, bLow: u64): bool {
  return aHigh < bHigh || (aHigh == bHigh && aLow < bLow);
}

function highOfProduct(a: u64, b: u64): u64 {
  const first = (a >> 32) * <u32>b + ((<u64>(<u32>a) * <u32>b) >> 32);
  const second = <u64>(<u32>a) * (b >> 32) + <u32>first;
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

/** Without signs. */
export function multiply(aHigh: u64, aLow: u64, bHigh: u64, bLow: u64): u64 {
  high = highOfProduct(aLow, bLow);
  if ((aHigh | bHigh) != 0) {
    const other = aHigh != 0 ? bLow : aLow;
    const cross = (aHigh | bHigh) * other;
    high += cross;
    if ((aHigh != 0 && bHigh != 0) || highOfProduct(aHigh | bHigh, other) != 0 || high < cross)
      overflowed = true;
  }
  if (<i64>high < 0) overflowed = true;
  return aLow * bLow;
}

/** Without signs, for operands below 2^127 and a divisor that is not 0. It also leaves the remainder. */
export function divide(aHigh: u64, aLow: u64, bHigh: u64, bLow: u64): u64 {
  const isShort = bHigh == 0 && <i64>bLow > 0;
  high = isShort ? aHigh / bLow : 0;
  let restHigh: u64 = 0;
  let rest = aHigh - high * bLow;
  let quotient: u64 = 0;
  if (isShort) {
    // Long division, with as many bits in a digit as the remainder leaves free.
    for (let left: u64 = 64; left > 0;) {
      const bits = min<u64>(min<u64>(clz(rest), 63), left);
      rest = (rest << bits) | (aLow >> (64 - bits));
      aLow <<= bits;
      const digit = rest / bLow;
      quotient = (quotient << bits) | digit;
      rest -= digit * bLow;
      left -= bits;
    }
  } else {
    for (let bit = 0; bit < 64; bit++, aLow <<= 1) {
      restHigh = (restHigh << 1) | (rest >> 63);
      rest = (rest << 1) | (aLow >> 63);
      quotient <<= 1;
      if (isBelow(restHigh, rest, bHigh, bLow)) continue;
      restHigh -= bHigh + <u64>(rest < bLow);
      rest -= bLow;
      quotient |= 1;
    }
  }
  remainderHigh = restHigh;
  remainderLow = rest;
  return quotient;
}

/** For a whole number whose magnitude is below 2^127. */
export function fromDouble(value: f64): u64 {
  const top = floor(abs(value) / TWO_TO_64);
  return negateIf(value < 0, <u64>top, <u64>(abs(value) - top * TWO_TO_64));
}

/** The nearest double. */
export function toDouble(aHigh: u64, aLow: u64): f64 {
  const isNegative = <i64>aHigh < 0;
  const low = negateIf(isNegative, aHigh, aLow);
  let size = <f64>low;
  if (high != 0) {
    const free = clz(high);
    // The lowest bit stands for all that are cut off, so that a near tie rounds the right way.
    const top = (high << free) | (low >> (64 - free)) | (<u64>(low << free != 0));
    size = <f64>top * reinterpret<f64>((1023 + 64 - free) << 52);
  }
  return isNegative ? -size : size;
}
