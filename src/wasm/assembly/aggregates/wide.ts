import { set } from "../parameters";
import { MAX_SAFE } from "./states";

/* Integers of three 64-bit limbs, the lowest first, in two's complement. */

export const WIDE_BYTES = 24;

/** Adds a whole number of less than 2^180. */
export function addToWide(wide: usize, whole: f64): void {
  const bits = reinterpret<i64>(whole);
  const exponent = ((<i32>(bits >> 52)) & 0x7ff) - 1075;
  const sign = bits >> 63;
  const magnitude = ((bits & 0xfffffffffffff) | 0x10000000000000) >> (<i64>min(max(-exponent, 0), 63));
  const digits = (magnitude ^ sign) - sign;
  const shift = <i64>(max(exponent, 0) & 63);
  const lower = digits << shift;
  const upper = (digits >> 1) >> (63 - shift);
  const isHigh = exponent >= 64;
  const first: u64 = isHigh ? 0 : lower;
  const second: u64 = isHigh ? lower : upper;
  const low = load<u64>(wide) + first;
  const partial = load<u64>(wide, 8) + second;
  const middle = partial + <u64>(low < first);
  const carry = <i64>(partial < second || middle < partial);
  store<u64>(wide, low);
  store<u64>(wide, middle, 8);
  store<i64>(wide, load<i64>(wide, 16) + (isHigh ? upper : digits >> 63) + carry, 16);
}

function nearestTo(wide: usize): f64 {
  let low = load<u64>(wide);
  let middle = load<u64>(wide, 8);
  let high = load<u64>(wide, 16);
  const sign = (<i64>low) >> 63;
  if (<i64>middle == sign && <i64>high == sign) return <f64>(<i64>low);
  const isNegative = <i64>high < 0;
  if (isNegative) {
    high = ~high + <u64>((low | middle) == 0);
    middle = ~middle + <u64>(low == 0);
    low = ~low + 1;
  }
  let unit = 128;
  for (; high == 0; unit -= 64) {
    high = middle;
    middle = low;
    low = 0;
  }
  const zeros = clz(high);
  // The lowest of the leading 64 bits stands for all that follow, so that they round as the whole does.
  const leading = (high << zeros) | ((middle >> 1) >> (63 - zeros)) | (<u64>(((middle << zeros) | low) != 0));
  const nearest = <f64>leading * reinterpret<f64>((<u64>(1023 + unit) - zeros) << 52);
  return isNegative ? -nearest : nearest;
}

/** Writes an integer as vectors store it, and uses it up. Gives whether it is past the safe ones. */
export function storeWide(wide: usize, values: usize, rest: usize, row: i32): bool {
  const nearest = nearestTo(wide);
  let second: f64 = 0;
  let third: f64 = 0;
  const isWide = abs(nearest) > MAX_SAFE;
  if (isWide) {
    addToWide(wide, -nearest);
    addToWide(wide, -(second = nearestTo(wide)));
    third = nearestTo(wide);
  }
  set<f64>(values, row, nearest);
  set<f64>(rest, 2 * row, second);
  set<f64>(rest, 2 * row + 1, third);
  return isWide;
}
