import { In, InOut, Optional, Out, get, set } from "../parameters";
import { hashOfText, nearestWord, originOf, rowAt } from "./values";

/* Shuffles place rows by these hashes, so other values would change the order of results. */

/** `bytes` starts at the first offset. `hashes` may be `rows`. */
export function hashTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  rows: Optional<i32>,
  count: i32,
  hashes: Out<i32>,
): void {
  const origin = originOf(offsets, bytes);
  for (let index = 0; index < count; index++) {
    const row = rowAt(rows, index);
    const start = get<i32>(offsets, row);
    set<i32>(hashes, index, hashOfText(origin + start, get<i32>(offsets, row + 1) - start));
  }
}

const WORD_RANGE: f64 = 4294967296;

/** The lowest 32 bits of a whole number. */
function lowWordOf(whole: f64): i32 {
  if (abs(whole) < WORD_RANGE) return nearestWord(whole);
  return nearestWord(whole - floor(whole / WORD_RANGE) * WORD_RANGE);
}

/** Whole numbers and NaN hash by value, because each has more than one pattern of bits. */
export function hashDoubles(
  values: In<f64>,
  rest: Optional<f64>,
  rows: Optional<i32>,
  count: i32,
  words: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const row = rowAt(rows, index);
    const value = get<f64>(values, row);
    const near = nearestWord(value);
    const bits = get<i32>(values, 2 * row) ^ (get<i32>(values, 2 * row + 1) * 0x9e3779b1);
    let word = select<i32>(near, bits, <f64>near == value) & -(<i32>(value == value));
    if (rest) word ^= lowWordOf(get<f64>(rest, 2 * row)) * 0x85ebca6b;
    set<i32>(words, index, word);
  }
}

/** Mixes a word into the hash of each row. Without `hashes`, each starts from the seed. */
export function mixWords(words: In<i32>, hashes: Optional<i32>, seed: i32, count: i32, out: Out<i32>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 4 <= count; index += 4) {
      const at = index << 2;
      const before = hashes ? v128.load(hashes + at) : i32x4.splat(seed);
      let hash = i32x4.mul(i32x4.add(before, v128.load(words + at)), i32x4.splat(0x85ebca6b));
      hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0xc2b2ae35));
      v128.store(out + at, v128.xor(hash, i32x4.shr_u(hash, 16)));
    }
  }
  for (; index < count; index++) {
    let hash: u32 = ((hashes ? get<i32>(hashes, index) : seed) + get<i32>(words, index)) * 0x85ebca6b;
    hash = (hash ^ (hash >> 15)) * 0xc2b2ae35;
    set<u32>(out, index, hash ^ (hash >> 16));
  }
}

/** Turns each hash into a bucket, by its high bits. */
export function scaleHashes(hashes: InOut<i32>, count: i32, buckets: i32): void {
  for (let index = 0; index < count; index++)
    set<u32>(hashes, index, <u32>((<u64>(get<u32>(hashes, index) >> 1) * <u64>buckets) >> 31));
}

/** Notes hashes in the `mask + 1` registers of a HyperLogLog. */
export function observeHashes(hashes: In<i32>, count: i32, registers: InOut<u8>, mask: i32): void {
  for (let index = 0; index < count; index++) {
    const hash = get<i32>(hashes, index);
    const rank = clz(hash | mask) + 1;
    if (rank > <i32>get<u8>(registers, hash & mask)) set<u8>(registers, hash & mask, <u8>rank);
  }
}
