import { readLong, writeLong } from "../parse/longs";
import { In, InOut, Optional, Out, get, set } from "../parameters";
import { baseOf, startOf } from "./texts";

/* Spark's `hash` and `xxhash64`. Each column in turn takes a row's hash so far as its seed. */

const FLAG = 0;
const INT = 1;
const LONG = 2;
const DOUBLE = 3;

const PRIME_1: u64 = 0x9e3779b185ebca87;
const PRIME_2: u64 = 0xc2b2ae3d27d4eb4f;
const PRIME_3: u64 = 0x165667b19e3779f9;
const PRIME_4: u64 = 0x85ebca77c2b2ae63;
const PRIME_5: u64 = 0x27d4eb2f165667c5;

const WORD = memory.data(8, 8);

function murmurMix(hash: u32, word: u32): u32 {
  return rotl<u32>(hash ^ (rotl<u32>(word * 0xcc9e2d51, 15) * 0x1b873593), 13) * 5 + 0xe6546b64;
}

function murmur3(at: usize, end: usize, hash: u32): u32 {
  const size = <u32>(end - at);
  for (; at + 4 <= end; at += 4) hash = murmurMix(hash, load<u32>(at));
  for (; at < end; at++) hash = murmurMix(hash, <i32>load<i8>(at));
  hash ^= size;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

function round(state: u64, word: u64): u64 {
  return rotl<u64>(state + word * PRIME_2, 31) * PRIME_1;
}

function merge(hash: u64, lane: u64): u64 {
  return (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
}

function xxhash64(at: usize, end: usize, seed: u64): u64 {
  const size = <u64>(end - at);
  let hash = seed + PRIME_5;
  if (size >= 32) {
    let a = seed + PRIME_1 + PRIME_2,
      b = seed + PRIME_2,
      c = seed,
      d = seed - PRIME_1;
    for (; at + 32 <= end; at += 32) {
      a = round(a, load<u64>(at));
      b = round(b, load<u64>(at, 8));
      c = round(c, load<u64>(at, 16));
      d = round(d, load<u64>(at, 24));
    }
    hash = merge(merge(merge(merge(rotl(a, 1) + rotl(b, 7) + rotl(c, 12) + rotl(d, 18), a), b), c), d);
  }
  hash += size;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ round(0, load<u64>(at)), 27) * PRIME_1 + PRIME_4;
  for (; at + 4 <= end; at += 4)
    hash = rotl<u64>(hash ^ (<u64>load<u32>(at) * PRIME_1), 23) * PRIME_2 + PRIME_3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (<u64>load<u8>(at) * PRIME_5), 11) * PRIME_1;
  hash = (hash ^ (hash >> 33)) * PRIME_2;
  hash = (hash ^ (hash >> 29)) * PRIME_3;
  return hash ^ (hash >> 32);
}

function mixIn(hashes: usize, row: i32, isWide: bool, start: usize, end: usize): void {
  if (isWide) set<u64>(hashes, row, xxhash64(start, end, get<u64>(hashes, row)));
  else set<u32>(hashes, row, murmur3(start, end, get<u32>(hashes, row)));
}

/** The `hashes` have 64 bits if they are wide, and otherwise 32. */
export function hashBytes(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  step: i32,
  nulls: Optional<u8>,
  isWide: bool,
  hashes: InOut<void>,
): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && get<u8>(nulls, row * step)) continue;
    mixIn(hashes, row, isWide, startOf(offsets, base, row * step), startOf(offsets, base, row * step + 1));
  }
}

export function hashFixed(
  values: In<void>,
  rest: Optional<f64>,
  kind: i32,
  count: i32,
  step: i32,
  nulls: Optional<u8>,
  isWide: bool,
  hashes: InOut<void>,
): void {
  for (let row = 0; row < count; row++) {
    const at = row * step;
    if (nulls != 0 && get<u8>(nulls, at)) continue;
    if (kind == FLAG) store<i32>(WORD, get<u8>(values, at));
    else if (kind == INT) store<i32>(WORD, get<i32>(values, at));
    else if (kind == LONG) store<i64>(WORD, readLong(values, rest, at));
    else if (isNaN(get<f64>(values, at))) store<u64>(WORD, 0x7ff8000000000000);
    else store<f64>(WORD, get<f64>(values, at) == 0 ? 0 : get<f64>(values, at));
    mixIn(hashes, row, isWide, WORD, WORD + (kind == LONG || kind == DOUBLE ? 8 : 4));
  }
}

/** Stores 64-bit hashes as exact integers. */
export function storeHashes(hashes: In<void>, count: i32, values: Out<f64>, rest: Out<f64>): void {
  for (let row = 0; row < count; row++) writeLong(values, rest, row, get<i64>(hashes, row));
}
