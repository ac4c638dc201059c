import { get, set } from "../parameters";
import { order, words } from "./radix";

/*
 * Each writes, for the rows at `order[start..end]`, words that order as their values do. The rows are equal at every
 * smaller `depth`. Each gives the depth at which rows with equal words may still differ, or 0.
 */

export function intWords<Value>(values: usize, start: i32, end: i32): i32 {
  const rows = order;
  const out = words;
  for (let place = start; place < end; place++)
    set<u32>(out, place, (<u32>get<Value>(values, get<i32>(rows, place))) ^ 0x80000000);
  return 0;
}

const TOP_WORD: f64 = 4294967295;

/** First the values' places in their range, which is exact for a narrow range of integers, and then their bits. */
export function doubleWords(values: usize, stride: i32, start: i32, end: i32, depth: i32): i32 {
  const rows = order;
  const out = words;
  if (depth > 0) {
    for (let place = start; place < end; place++) {
      // As in Spark, there is one zero, and NaN is last.
      const value = get<f64>(values, get<i32>(rows, place) * stride);
      const bits = value == 0 ? 0 : reinterpret<i64>(value);
      const ordered = value != value ? -1 : bits ^ ((bits >> 63) | i64.MIN_VALUE);
      set<u32>(out, place, <u32>(depth == 1 ? ordered >>> 32 : ordered));
    }
    return depth == 1 ? 2 : 0;
  }
  let low = Infinity;
  let high = -Infinity;
  let whole = 1;
  for (let place = start; place < end; place++) {
    const value = get<f64>(values, get<i32>(rows, place) * stride);
    if (value < low) low = value;
    if (value > high) high = value;
    whole &= <i32>(floor(value) == value);
  }
  const exact = whole != 0 && high - low <= TOP_WORD;
  const scale = exact ? 1 : TOP_WORD / (high - low);
  if (!(scale > 0 && scale < Infinity)) return doubleWords(values, stride, start, end, 1);
  for (let place = start; place < end; place++) {
    const scaled = (get<f64>(values, get<i32>(rows, place) * stride) - low) * scale;
    set<u32>(out, place, <u32>(scaled < TOP_WORD ? scaled : TOP_WORD));
  }
  return exact ? 0 : 1;
}

/** The depth at which texts are equal when padded with zeros, and only their lengths can tell them apart. */
const LENGTHS = -1;

/** Four bytes at a time. `codes`, unless it is 0, has each row's entry. */
export function textWords(offsets: usize, bytes: usize, codes: usize, start: i32, end: i32, depth: i32): i32 {
  const rows = order;
  const out = words;
  let longest = 0;
  let shortest = i32.MAX_VALUE;
  for (let place = start; place < end; place++) {
    const row = get<i32>(rows, place);
    const entry = codes == 0 ? row : get<i32>(codes, row);
    const from = get<i32>(offsets, entry) + 4 * max(depth, 0);
    const left = get<i32>(offsets, entry + 1) - from;
    longest = max(longest, left);
    shortest = min(shortest, left);
    let word: u32 = depth == LENGTHS ? left : 0;
    if (depth != LENGTHS && left > 0)
      word = bswap(load<u32>(bytes + from)) & (u32.MAX_VALUE << (8 * max(0, 4 - left)));
    set<u32>(out, place, word);
  }
  if (depth == LENGTHS) return 0;
  return longest > 4 ? depth + 1 : shortest < longest ? LENGTHS : 0;
}
