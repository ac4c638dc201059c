import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { viewOf } from "../../../columnar/byte-ranges.js";
import type { BytesVector, FixedVector } from "../../../columnar/vector.js";
import { SORT_KERNELS } from "../../../wasm/binaries/sort.js";
import { countUp } from "../../core/operator.js";
import { compareBytes, leadOf } from "./text-order.js";

// Each search gives the places of rows among known values, which are distinct and sorted, as `locate` does.

/** `2i + 1` if the sought value is the `i`th of `count`, and `2i` if it is just before that one. */
export function locate(count: number, compareWith: (index: number) => number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const order = compareWith(middle);
    if (order === 0) return 2 * middle + 1;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

/** The sorted numbers, followed by NaNs up to a power of two. */
export function paddedNumbers(values: ArrayLike<number>): Float64Array {
  const padded = new Float64Array(2 ** Math.ceil(Math.log2(values.length + 1))).fill(NaN);
  padded.set(values);
  return padded;
}

/** `sorted` is padded. The result lasts as long as the chunk in hand. */
export function placeNumbers(
  sorted: Float64Array,
  values: Float64Array,
  rows: Int32Array,
  placeOfNaN: number = 0,
): Int32Array {
  const places = CHUNK_ARENA.take(Int32Array, rows.length);
  SORT_KERNELS.placeNumbers(sorted, sorted.length, values, rows, rows.length, placeOfNaN, places);
  return places;
}

/** Integers past 2^53 compare as their three doubles do, and the first mostly decides. */
export function placeWide(known: FixedVector, { values, rest }: FixedVector, rows: Int32Array): Int32Array {
  const part = (more: Float64Array | null, position: number): number => (more === null ? 0 : more[position]);
  let row = 0;
  const compareWith = (index: number): number =>
    values[row] - known.values[index] ||
    part(rest, 2 * row) - part(known.rest, 2 * index) ||
    part(rest, 2 * row + 1) - part(known.rest, 2 * index + 1);
  const nearest = paddedNumbers(known.values);
  const places = placeNumbers(nearest, values as Float64Array, rows);
  for (let index = 0; index < rows.length; index++) {
    row = rows[index];
    if (places[index] % 2 === 1) places[index] = locate(known.length, compareWith);
  }
  return places;
}

/** Searches by the six bytes after what all known texts start with, as numbers, and compares whole texts only where those tie. */
export function placeTexts(known: BytesVector, texts: BytesVector, rows: Int32Array): Int32Array {
  const { bytes, offsets, length } = known;
  if (length === 0) return new Int32Array(rows.length);
  const [first, last] = [offsets[0], offsets[length - 1]];
  const shortest = Math.min(offsets[1] - first, offsets[length] - last);
  let shared = 0;
  while (shared < shortest && bytes[first + shared] === bytes[last + shared]) shared++;
  const prefix = bytes.subarray(first, first + shared);
  const numbers = paddedNumbers(leadingNumbers(known, countUp(length), prefix));
  const places = placeNumbers(
    numbers,
    leadingNumbers(texts, rows, prefix),
    countUp(rows.length, CHUNK_ARENA.memory),
  );
  let row = 0;
  const compareWith = (index: number): number =>
    compareBytes(
      texts.bytes,
      texts.offsets[row],
      texts.offsets[row + 1],
      bytes,
      offsets[index],
      offsets[index + 1],
    );
  for (let index = 0; index < rows.length; index++) {
    row = rows[index];
    if (places[index] % 2 === 1) places[index] = locate(length, compareWith);
  }
  return places;
}

/** For each text, a number that never orders it wrongly: the six bytes after `prefix`, or an infinity if it starts otherwise. */
function leadingNumbers({ bytes, offsets }: BytesVector, rows: Int32Array, prefix: Uint8Array): Float64Array {
  const numbers = CHUNK_ARENA.take(Float64Array, rows.length);
  const view = viewOf(bytes);
  for (let index = 0; index < rows.length; index++) {
    const start = offsets[rows[index]];
    const end = offsets[rows[index] + 1];
    const from = start + prefix.length;
    const order =
      prefix.length === 0 ? 0 : compareBytes(bytes, start, Math.min(from, end), prefix, 0, prefix.length);
    if (order !== 0) numbers[index] = order * Infinity;
    else numbers[index] = leadOf(view, from, end);
  }
  return numbers;
}
