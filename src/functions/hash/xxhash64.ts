import { type Mixer, readInt32 } from "./mixer.js";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;
const LANE_ROTATIONS = [1n, 7n, 12n, 18n];

function wrap(value: bigint): bigint {
  return BigInt.asUintN(64, value);
}

function rotate(value: bigint, count: bigint): bigint {
  const word = wrap(value);
  return wrap(word << count) | (word >> (64n - count));
}

function round(state: bigint, word: bigint): bigint {
  return wrap(rotate(state + word * PRIME_2, 31n) * PRIME_1);
}

function mixLong(hash: bigint, word: bigint): bigint {
  return wrap(rotate(hash ^ round(0n, word), 27n) * PRIME_1 + PRIME_4);
}

function mixInt(hash: bigint, word: number): bigint {
  return wrap(rotate(hash ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
}

function finish(state: bigint): bigint {
  let hash = wrap(state);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return hash ^ (hash >> 32n);
}

function readLong(bytes: Uint8Array, offset: number): bigint {
  return (BigInt(readInt32(bytes, offset + 4)) << 32n) | BigInt(readInt32(bytes, offset) >>> 0);
}

function mixStripes(bytes: Uint8Array, end: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let word = 0; word * 8 < end; word++)
    lanes[word % 4] = round(lanes[word % 4], readLong(bytes, word * 8));
  const merged = lanes.reduce((sum, lane, index) => sum + rotate(lane, LANE_ROTATIONS[index]), 0n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), merged);
}

/** XXH64. Its hashes are unsigned. */
export const XXHASH64: Mixer<bigint> = {
  int: (value, seed) => finish(mixInt(seed + PRIME_5 + 4n, value)),
  long: (value, seed) => finish(mixLong(seed + PRIME_5 + 8n, BigInt(value))),
  bytes: (bytes, length, seed) => {
    let offset = length - (length % STRIPE);
    let hash = (offset > 0 ? mixStripes(bytes, offset, seed) : seed + PRIME_5) + BigInt(length);
    for (; offset + 8 <= length; offset += 8) hash = mixLong(hash, readLong(bytes, offset));
    for (; offset + 4 <= length; offset += 4) hash = mixInt(hash, readInt32(bytes, offset));
    for (; offset < length; offset++) hash = rotate(hash ^ (BigInt(bytes[offset]) * PRIME_5), 11n) * PRIME_1;
    return finish(hash);
  },
};
