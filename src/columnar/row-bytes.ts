import { indexLoop } from "../codegen/index-loop.js";
import type { DataType } from "../schema/data-type.js";
import { threshold } from "../verify/mode.js";
import { VECTORS_KERNELS } from "../wasm/binaries/vectors.js";
import { type BytesVector, type Dictionary, storageOf, type Vector } from "./vector.js";

/*
 * The sizes of particular rows, as they would be if each had its own copy of its value. `vectorBytes` says what a
 * vector takes as it is, which can be far less than what gathering or decoding it makes.
 */

/** Whether values of the type can have any size. */
export function variesInSize(type: DataType): boolean {
  if (type.kind === "struct") return type.fields.some((member) => variesInSize(member.type));
  return storageOf(type) === "bytes" || storageOf(type) === "list";
}

/** No more offsets than this pass through the heap at once. */
const MEASURED_ROWS = 1 << 16;

function longestSpan(offsets: Int32Array): number {
  let longest = 0;
  for (let start = 0; start + 1 < offsets.length; start += MEASURED_ROWS) {
    const some = offsets.subarray(start, start + MEASURED_ROWS + 1);
    longest = Math.max(longest, VECTORS_KERNELS.longestRange(some, some.length - 1));
  }
  return longest;
}

const sumOfSpans = indexLoop<[offsets: Int32Array, rows: Int32Array], number>(
  "offsets, rows",
  "const row = rows[index]; if (row >= 0) sum += offsets[row + 1] - offsets[row];",
  { before: "let sum = 0;", after: "return sum;" },
);

const longestTexts = new WeakMap<BytesVector, number>();

function longestText(texts: BytesVector): number {
  if (!longestTexts.has(texts)) longestTexts.set(texts, longestSpan(texts.offsets));
  return longestTexts.get(texts)!;
}

function longestEntry({ entries }: Dictionary): number {
  return longestText(entries);
}

/** To look up a row of a large vector misses the cache, and so takes as long as to scan this many. */
const SCANNED_PER_LOOK_UP = 128;
const TINY_TEXT_BYTES = 32;

/** `bytesAt`, or a little more where all texts are tiny, which spares a join a look at each of its rows. */
export function boundOfBytesAt(vector: Vector, rows: Int32Array): number {
  const scans = vector.kind === "bytes" && rows.length * SCANNED_PER_LOOK_UP >= vector.length;
  const longest = scans ? longestText(vector) : Infinity;
  return longest <= TINY_TEXT_BYTES ? rows.length * (4 + longest) : bytesAt(vector, rows);
}

/** A chunk of codes for texts up to this long is small enough to decode. */
const SHORT_ENTRY_BYTES = threshold("shortEntryBytes", 256, 4);

/** Whether counting a vector's rows says enough about its size. */
export function isNarrow(vector: Vector): boolean {
  if (vector.kind === "struct") return vector.children.every(isNarrow);
  if (vector.kind === "dictionary") return longestEntry(vector.dictionary) <= SHORT_ENTRY_BYTES;
  return vector.kind === "fixed";
}

/** The bytes of the rows from `start` up to `end`, or a little more. */
export function bytesBetween(vector: Vector, start: number, end: number): number {
  const count = end - start;
  switch (vector.kind) {
    case "fixed":
      return count * vector.values.BYTES_PER_ELEMENT;
    case "bytes":
      return 4 * count + vector.offsets[end] - vector.offsets[start];
    case "dictionary": {
      const { codes, dictionary } = vector;
      if (isNarrow(vector)) return count * (4 + longestEntry(dictionary));
      return bytesAt(dictionary.entries, codes.subarray(start, end));
    }
    case "list":
      return 4 * count + bytesBetween(vector.child, vector.offsets[start], vector.offsets[end]);
    case "struct":
      return vector.children.reduce((sum, child) => sum + bytesBetween(child, start, end), 0);
  }
}

/** The same for the given rows, each as often as it is given. A row of -1 is a null. */
export function bytesAt(vector: Vector, rows: Int32Array): number {
  if (vector.kind === "struct") return vector.children.reduce((sum, child) => sum + bytesAt(child, rows), 0);
  if (vector.kind === "bytes") return 4 * rows.length + sumOfSpans(rows.length, vector.offsets, rows);
  if (isNarrow(vector)) return bytesBetween(vector, 0, rows.length);
  if (vector.kind === "list" && isNarrow(vector.child))
    return 4 * rows.length + bytesBetween(vector.child, 0, sumOfSpans(rows.length, vector.offsets, rows));
  if (vector.kind === "dictionary") {
    const codes = rows.map((row) => (row < 0 ? row : vector.codes[row]));
    return bytesAt(vector.dictionary.entries, codes);
  }
  let [sum, last, lastBytes] = [0, -1, 0];
  for (const row of rows) {
    if (row !== last) [last, lastBytes] = [row, row < 0 ? 0 : bytesBetween(vector, row, row + 1)];
    sum += lastBytes;
  }
  return sum;
}

/** About how many bytes a JavaScript value takes as a row of a vector. Nothing deeper than `depth` is looked at. */
export function valueBytes(value: unknown, depth: number = Infinity): number {
  if (typeof value === "string") return 8 + value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 8 + value.byteLength;
  if (depth === 0) return 8;
  if (!Array.isArray(value))
    return valueBytes(
      value instanceof Map ? [...value.keys(), ...value.values()] : Object.values(value),
      depth,
    );
  // So many members, with numbers at both ends, are taken for an array of numbers.
  if (value.length > 256 && typeof value[0] === "number" && typeof value.at(-1) === "number")
    return 8 * value.length;
  let sum = 8;
  for (const member of value) sum += valueBytes(member, depth - 1);
  return sum;
}

/**
 * Cuts `count` rows into consecutive runs, each of one row or else with a `load` of at most 1. A run that is too
 * heavy is cut evenly and its pieces are weighed again, so one heavy place does not make all runs short.
 */
export function* lightRuns(
  count: number,
  load: (start: number, end: number) => number,
  first: number = 0,
): Generator<readonly [start: number, end: number]> {
  const pieces = count > 1 ? Math.ceil(load(first, first + count)) : 1;
  if (!(pieces > 1)) return yield [first, first + count];
  const size = Math.max(1, Math.ceil(count / pieces));
  for (let done = 0; done < count; done += size)
    yield* lightRuns(Math.min(size, count - done), load, first + done);
}
