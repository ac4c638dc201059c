import { type Mixer, readInt32 } from "./mixer.js";

function rotate(value: number, count: number): number {
  return (value << count) | (value >>> (32 - count));
}

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** 32-bit Murmur3, with Spark's departure from it: each byte after the last whole word is a signed word of its own. */
export const MURMUR3: Mixer<number> = {
  int: (value, seed) => finish(mix(seed, value), 4),
  long: (value, seed) => {
    const low = typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
    const high = typeof value === "number" ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
    return finish(mix(mix(seed, low), high), 8);
  },
  bytes: (bytes, length, seed) => {
    let hash = seed;
    let offset = 0;
    for (; offset + 4 <= length; offset += 4) hash = mix(hash, readInt32(bytes, offset));
    for (; offset < length; offset++) hash = mix(hash, (bytes[offset] << 24) >> 24);
    return finish(hash, length);
  },
};
