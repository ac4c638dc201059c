import { In, InOut, Optional, Out, get, set } from "../parameters";
import { addHash, hasHash, mix } from "./bloom";
import { numberAt } from "./values";

/** Adding zero makes the two zeros one. */
function hashOf(value: f64): u64 {
  return mix(reinterpret<u64>(value + 0.0));
}

/** Widens `bounds`, the least and the greatest value so far, by the values that are not null. */
export function widenBounds(
  values: In<void>,
  width: i32,
  nulls: Optional<u8>,
  count: i32,
  bounds: InOut<f64>,
): void {
  let least = get<f64>(bounds, 0);
  let greatest = get<f64>(bounds, 1);
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && get<u8>(nulls, row) != 0) continue;
    const value = numberAt(values, width, row);
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  set<f64>(bounds, 0, least);
  set<f64>(bounds, 1, greatest);
}

/** Adds the values that are not null to a Bloom filter, or to a bitmap that starts at `least` and covers them all. */
export function addNumbers(
  values: In<void>,
  width: i32,
  nulls: Optional<u8>,
  count: i32,
  least: f64,
  isBitmap: bool,
  bits: InOut<i32>,
  words: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && get<u8>(nulls, row) != 0) continue;
    const value = numberAt(values, width, row);
    if (isBitmap) {
      const bit = <i32>(value - least);
      set<i32>(bits, bit >> 5, get<i32>(bits, bit >> 5) | (1 << (bit & 31)));
    } else addHash(bits, words, hashOf(value));
  }
}

/** Writes the rows whose values are within the bounds and in the set, if there is one. NaN passes as infinity does. */
export function keepNumbers(
  values: In<void>,
  width: i32,
  nulls: Optional<u8>,
  keepsNulls: bool,
  rows: Optional<i32>,
  count: i32,
  least: f64,
  greatest: f64,
  isBitmap: bool,
  bits: Optional<i32>,
  words: i32,
  out: Out<i32>,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = rows == 0 ? index : get<i32>(rows, index);
    const value = numberAt(values, width, row);
    let passes = (<i32>(value >= least)) & (<i32>(value <= greatest));
    if (bits == 0) passes |= (<i32>(value != value)) & (<i32>(greatest == Infinity));
    else if (isBitmap) {
      const bit = <i32>select<f64>(value - least, 0, passes);
      passes &= get<i32>(bits, bit >> 5) >> (bit & 31);
    } else passes &= <i32>hasHash(bits, words, hashOf(value));
    if (nulls != 0) passes = select<i32>(<i32>keepsNulls, passes, get<u8>(nulls, row));
    set<i32>(out, kept, row);
    kept += passes;
  }
  return kept;
}

/** 1 if a bitmap has any of the bits from `first` to `last`, and else 0. */
export function hasBitBetween(bits: In<i32>, first: i32, last: i32): i32 {
  for (let word = first >> 5; word <= last >> 5; word++) {
    let found = get<i32>(bits, word);
    if (word == first >> 5) found &= -1 << (first & 31);
    if (word == last >> 5) found &= -1 >>> (31 - (last & 31));
    if (found != 0) return 1;
  }
  return 0;
}
