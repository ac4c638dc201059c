import { viewOf } from "../../columnar/gather.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { vectorToValues } from "../../columnar/to-values.js";
import type { BytesVector, Dictionary, FixedVector, Vector } from "../../columnar/vector.js";
import { type DataType, STRING } from "../../schema/data-type.js";
import { identityOf } from "../../values/compare.js";
import { perDictionary } from "./per-dictionary.js";

/** Spreads every bit of the input over the result (the finalizer of MurmurHash3). */
export function scramble(input: number): number {
  let hash = Math.imul(input ^ (input >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function hashBytes(view: DataView, start: number, end: number): number {
  let hash = end - start;
  let position = start;
  for (; position + 4 <= end; position += 4) {
    hash = Math.imul(hash ^ view.getInt32(position, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; position < end; position++) hash = Math.imul(hash ^ view.getUint8(position), 0x01000193);
  return scramble(hash);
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
    if (vector.kind === "fixed") fixedWords(vector, words);
    else if (vector.kind === "bytes") textWords(vector, words);
    else lookUpWords(entryHashes(vector.dictionary), vector.codes, words);
    if (vector.nulls !== null) clearNulls(vector.nulls, words);
    mixInto(hashes, words);
  });
  return hashes;
}

function mixInto(hashes: Int32Array, words: Int32Array): void {
  for (let row = 0; row < hashes.length; row++)
    hashes[row] = scramble((Math.imul(hashes[row], 31) + words[row]) | 0);
}

export function clearNulls(nulls: Uint8Array, words: Int32Array): void {
  for (let row = 0; row < words.length; row++) words[row] &= nulls[row] - 1;
}

function lookUpWords(table: Int32Array, codes: Int32Array, words: Int32Array): void {
  for (let row = 0; row < words.length; row++) words[row] = table[codes[row]];
}

function fixedWords({ values, rest }: FixedVector, words: Int32Array): void {
  if (!(values instanceof Float64Array)) return words.set(values);
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  for (let row = 0; row < words.length; row++) {
    const value = values[row];
    // Whole numbers and NaN hash by value, because each has more than one pattern of bits.
    words[row] =
      (value | 0) === value || value !== value
        ? value
        : halves[2 * row] ^ Math.imul(halves[2 * row + 1], 0x9e3779b1);
  }
  if (rest !== null)
    for (let row = 0; row < words.length; row++) words[row] ^= Math.imul(rest[2 * row] | 0, 0x85ebca6b);
}

function textWords({ bytes, offsets }: BytesVector, words: Int32Array): Int32Array {
  const view = viewOf(bytes);
  for (let row = 0; row < words.length; row++) words[row] = hashBytes(view, offsets[row], offsets[row + 1]);
  return words;
}

const entryHashes: (dictionary: Dictionary) => Int32Array = perDictionary(({ entries }) =>
  textWords(entries, new Int32Array(entries.length)),
);
