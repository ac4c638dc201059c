import { get, set } from "../parameters";

/* A Bloom filter in which a key has three bits of one word, so that a look-up is one load. */

export function mix(key: u64): u64 {
  const spread = (key ^ (key >> 32)) * 0x9e3779b97f4a7c15;
  return (spread ^ (spread >> 29)) * 0xbf58476d1ce4e5b9;
}

function bitsOf(hash: u64): i32 {
  const high = <i32>(hash >> 49);
  return (1 << (high & 31)) | (1 << ((high >> 5) & 31)) | (1 << (high >> 10));
}

/** The number of words is a power of two. */
function wordOf(hash: u64, words: i32): i32 {
  return (<i32>(hash >> 26)) & (words - 1);
}

export function addHash(bits: usize, words: i32, hash: u64): void {
  const word = wordOf(hash, words);
  set<i32>(bits, word, get<i32>(bits, word) | bitsOf(hash));
}

export function hasHash(bits: usize, words: i32, hash: u64): bool {
  return (~get<i32>(bits, wordOf(hash, words)) & bitsOf(hash)) == 0;
}
