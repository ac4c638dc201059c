import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { vectorFromValues } from "../../../columnar/from-values.js";
import { gatherInto } from "../../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { vectorToValues } from "../../../columnar/to-values.js";
import type { BytesVector, Dictionary, Vector } from "../../../columnar/vector.js";
import { type DataType, STRING } from "../../../schema/data-type.js";
import { identityOf } from "../../../values/compare.js";
import { threshold } from "../../../verify/mode.js";
import { hashTexts } from "../../../columnar/text-hash.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { perDictionary } from "./per-dictionary.js";

/** Spreads every bit of the input over the result (the finalizer of MurmurHash3). */
export function scramble(input: number): number {
  let hash = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A column whose rows have no members. */
export type FlatVector = Exclude<Vector, { kind: "list" | "struct" }>;

/** A nested column as text that is equal exactly where the values are. Other columns stay as they are. */
export function flatKey(type: DataType, vector: Vector): FlatVector {
  if (vector.kind !== "list" && vector.kind !== "struct") return vector;
  return vectorFromValues(STRING, vectorToValues(type, vector).map(identityOf)) as BytesVector;
}

export function flatKeys(types: readonly DataType[], vectors: readonly Vector[]): FlatVector[] {
  return vectors.map((vector, index) => flatKey(types[index], vector));
}

/** A hash of each selected row that depends on the values alone, however they are stored. */
export function hashRows(
  vectors: readonly FlatVector[],
  rows: Int32Array | null,
  count: number,
  seed: number,
  memory?: Memory,
): Int32Array {
  const hashes = allocateUninitialised(Int32Array, count, memory);
  if (vectors.length === 0) return hashes.fill(scramble(seed));
  const room = CHUNK_ARENA.take(Int32Array, count);
  const start = scramble(seed + 0x51ed270b);
  vectors.forEach((vector, index) => {
    const own = wordsOf(vector, rows, room);
    const words = vector.nulls === null ? own : clearNulls(vector.nulls, rows, own, room);
    KEYS_KERNELS.mixWords(words, index === 0 ? null : hashes, start, count, hashes);
  });
  CHUNK_ARENA.giveBack(room);
  return hashes;
}

/** The words of the selected rows, with 0 for those that are null. */
export function clearNulls(
  nulls: Uint8Array,
  rows: Int32Array | null,
  words: Int32Array,
  out: Int32Array = words,
): Int32Array {
  const flags = CHUNK_ARENA.take(Int32Array, words.length);
  KEYS_KERNELS.widenFlags(nulls, rows, words.length, flags);
  KEYS_KERNELS.replaceFlagged(words, flags, 0, words.length, out);
  CHUNK_ARENA.giveBack(flags);
  return out;
}

/** A word for each selected row that is equal where the values are: in `words`, unless the vector is such words. */
function wordsOf(vector: FlatVector, rows: Int32Array | null, words: Int32Array): Int32Array {
  const count = words.length;
  if (vector.kind === "bytes") return hashTexts(vector, rows, words);
  if (vector.kind === "dictionary") {
    const codes = rows ? gatherInto(vector.codes, rows, words) : vector.codes;
    const { entries } = vector.dictionary;
    if (entries.length > Math.min(MOST_HASHED_ENTRIES, ENTRIES_PER_ROW * count))
      return hashTexts(entries, codes, words);
    return gatherInto(entryHashes(vector.dictionary), codes, words);
  }
  const { values, rest } = vector;
  if (values instanceof Int32Array) return rows ? gatherInto(values, rows, words) : values;
  if (values instanceof Uint8Array) KEYS_KERNELS.widenFlags(values, rows, count, words);
  else KEYS_KERNELS.hashDoubles(values, rest, rows, count, words);
  return words;
}

/** The hashes of a larger dictionary would not be remembered. */
const MOST_HASHED_ENTRIES = threshold("hashedEntries", 1 << 21, 16);

/** With more entries than this for each row, most are not used, and the rows' own texts are hashed. */
const ENTRIES_PER_ROW = 8;

const entryHashes: (dictionary: Dictionary) => Int32Array = perDictionary(({ entries }) =>
  hashTexts(entries, null, new Int32Array(entries.length)),
);

/** The bucket of each row, which depends on its values alone. */
export function bucketRows(
  vectors: readonly FlatVector[],
  count: number,
  seed: number,
  buckets: number,
  memory?: Memory,
): Int32Array {
  const hashes = hashRows(vectors, null, count, seed, memory);
  KEYS_KERNELS.scaleHashes(hashes, count, buckets);
  return hashes;
}
