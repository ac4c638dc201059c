import { indexLoop, indexLoopByKind } from "../../codegen/index-loop.js";
import { gatherInto, viewOf } from "../../columnar/gather.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { vectorToValues } from "../../columnar/to-values.js";
import type { BytesVector, Dictionary, Vector } from "../../columnar/vector.js";
import { type DataType, STRING } from "../../schema/data-type.js";
import { identityOf } from "../../values/compare.js";
import { perDictionary } from "./per-dictionary.js";

/** Spreads every bit of the input over the result (the finalizer of MurmurHash3). */
export function scramble(input: number): number {
  let hash = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Reads whole words, the last of them back from the end, so that a text of up to 16 bytes needs no loop. */
export function hashBytes(view: DataView, start: number, end: number): number {
  const size = end - start;
  if (size < 4) {
    if (size === 0) return 0;
    return scramble(
      size |
        (view.getUint8(start) << 8) |
        (view.getUint8(start + (size >> 1)) << 16) |
        (view.getUint8(end - 1) << 24),
    );
  }
  let first = size;
  let second = 0;
  for (let position = start; position + 8 < end; position += 8) {
    first = Math.imul(first ^ view.getInt32(position, true), 0x9e3779b1);
    second = Math.imul(second ^ view.getInt32(position + 4, true), 0x85ebca77);
    first ^= first >>> 15;
    second ^= second >>> 15;
  }
  first = Math.imul(first ^ view.getInt32(size < 8 ? start : end - 8, true), 0x9e3779b1);
  second = Math.imul(second ^ view.getInt32(end - 4, true), 0x85ebca77);
  return scramble((first ^ (first >>> 15)) + second);
}

/** A nested column as text that is equal exactly where the values are. Other columns stay as they are. */
export function flatKey(type: DataType, vector: Vector): Exclude<Vector, { kind: "list" | "struct" }> {
  if (vector.kind !== "list" && vector.kind !== "struct") return vector;
  return vectorFromValues(STRING, vectorToValues(type, vector).map(identityOf)) as BytesVector;
}

/** A hash of each row that depends on the values alone, however they are stored. */
export function hashRows(
  types: readonly DataType[],
  vectors: readonly Vector[],
  length: number,
  seed: number,
): Int32Array {
  const hashes = new Int32Array(length).fill(scramble(seed + 0x51ed270b));
  const words = new Int32Array(length);
  vectors.forEach((column, index) => {
    const vector = flatKey(types[index], column);
    const own = wordsOf(vector, words);
    mixInto(length, hashes, vector.nulls === null ? own : clearNulls(vector.nulls, own, words));
  });
  return hashes;
}

const mixInto = indexLoop<[hashes: Int32Array, words: Int32Array]>(
  "hashes, words",
  `let hash = Math.imul((hashes[index] + words[index]) | 0, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  hashes[index] = hash ^ (hash >>> 16);`,
);

const maskWords = indexLoopByKind<[nulls: Uint8Array | Int32Array, words: Int32Array, out: Int32Array]>(
  "nulls, words, out",
  "out[index] = words[index] & (nulls[index] - 1);",
);

/** The words, with 0 in the rows that are null. */
export function clearNulls(
  nulls: Uint8Array | Int32Array,
  words: Int32Array,
  out: Int32Array = words,
): Int32Array {
  maskWords(words.length, nulls, words, out);
  return out;
}

/** Whole numbers and NaN hash by value, because each has more than one pattern of bits. */
const doubleWords = indexLoop<[values: Float64Array, words: Int32Array]>(
  "values, words",
  `const value = values[index], word = value | 0;
  words[index] = word === value || value !== value ? word : halves[2 * index] ^ Math.imul(halves[2 * index + 1], 0x9e3779b1);`,
  { before: "const halves = new Int32Array(values.buffer, values.byteOffset, 2 * count);" },
);

const mixRest = indexLoop<[rest: Float64Array, words: Int32Array]>(
  "rest, words",
  "words[index] ^= Math.imul(rest[2 * index] | 0, 0x85ebca6b);",
);

/** A word for each row that is equal where the values are: in `words`, unless the vector is such words already. */
function wordsOf(vector: ReturnType<typeof flatKey>, words: Int32Array): Int32Array {
  if (vector.kind === "bytes") return textWords(vector, words);
  if (vector.kind === "dictionary") return gatherInto(entryHashes(vector.dictionary), vector.codes, words);
  const { values, rest } = vector;
  if (values instanceof Int32Array) return values;
  if (values instanceof Uint8Array) words.set(values);
  else doubleWords(words.length, values, words);
  if (rest !== null) mixRest(words.length, rest, words);
  return words;
}

function textWords({ bytes, offsets }: BytesVector, words: Int32Array): Int32Array {
  const view = viewOf(bytes);
  for (let row = 0; row < words.length; row++) words[row] = hashBytes(view, offsets[row], offsets[row + 1]);
  return words;
}

const entryHashes: (dictionary: Dictionary) => Int32Array = perDictionary(({ entries }) =>
  textWords(entries, new Int32Array(entries.length)),
);
