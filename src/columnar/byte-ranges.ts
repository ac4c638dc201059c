import { indexLoop } from "../codegen/index-loop.js";
import { threshold } from "../verify/mode.js";
import { VECTORS_KERNELS } from "../wasm/binaries/vectors.js";
import { copyInto, LEAST_NATIVE_BYTES } from "./copy.js";
import { suitsKernel } from "./staging.js";

/* Bytes move eight at a time as doubles. Every double but NaN is sure to keep its bits, and UTF-8 holds no NaN. */

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function copyEight(from: DataView, start: number, to: DataView, offset: number): void {
  const eight = from.getFloat64(start, true);
  if (eight === eight) return to.setFloat64(offset, eight, true);
  to.setInt32(offset, from.getInt32(start, true), true);
  to.setInt32(offset + 4, from.getInt32(start + 4, true), true);
}

/** Copies `size` bytes, and touches no others. */
export function copyBytes(from: DataView, start: number, size: number, to: DataView, offset: number): void {
  if (size >= LEAST_NATIVE_BYTES) {
    const source = new Uint8Array(from.buffer, from.byteOffset + start, size);
    copyInto(new Uint8Array(to.buffer, to.byteOffset + offset, size), source);
  } else if (size >= 8) {
    let done = 0;
    for (; done + 16 < size; done += 16) {
      copyEight(from, start + done, to, offset + done);
      copyEight(from, start + done + 8, to, offset + done + 8);
    }
    done = Math.min(done, size - 8);
    copyEight(from, start + done, to, offset + done);
    copyEight(from, start + size - 8, to, offset + size - 8);
  } else if (size >= 4) {
    to.setInt32(offset, from.getInt32(start, true), true);
    to.setInt32(offset + size - 4, from.getInt32(start + size - 4, true), true);
  } else for (let done = 0; done < size; done++) to.setUint8(offset + done, from.getUint8(start + done));
}

function sameFour(left: DataView, start: number, right: DataView, other: number): boolean {
  return left.getInt32(start, true) === right.getInt32(other, true);
}

/** Equal doubles have the same bits, except for the two zeros. */
function sameEight(left: DataView, start: number, right: DataView, other: number): boolean {
  const eight = left.getFloat64(start, true);
  if (eight === right.getFloat64(other, true) && eight !== 0) return true;
  return sameFour(left, start, right, other) && sameFour(left, start + 4, right, other + 4);
}

export function sameBytes(
  left: DataView,
  start: number,
  size: number,
  right: DataView,
  other: number,
): boolean {
  if (size >= 8) {
    for (let done = 0; done + 8 < size; done += 8)
      if (!sameEight(left, start + done, right, other + done)) return false;
    return sameEight(left, start + size - 8, right, other + size - 8);
  }
  if (size >= 4)
    return sameFour(left, start, right, other) && sameFour(left, start + size - 4, right, other + size - 4);
  for (let done = 0; done < size; done++)
    if (left.getUint8(start + done) !== right.getUint8(other + done)) return false;
  return true;
}

/** Few enough ranges that, once fetched, they stay in the processor's cache. */
export const FETCHED_RANGES: number = threshold("fetchedRanges", 512, 8);

/** Ranges that are further apart than this come from memory that the processor will not fetch by itself. */
const FAR_BYTES = threshold("farBytes", 2048, 16);

/** Only reads, so that the cache misses overlap. The result keeps the compiler from dropping the reads. */
const touch = indexLoop<[start: number, starts: Int32Array, bytes: Uint8Array], number>(
  "start, starts, bytes",
  "seen ^= bytes[Math.min(starts[index], last)] ^ bytes[Math.min((starts[index] + 24) | 0, last)];",
  { before: "index = start | 0; const last = (bytes.length - 1) | 0; let seen = 0;", after: "return seen;" },
);

/** Brings the ranges from `first` up to `end` into the cache, if they seem to be far apart. */
export function fetchRanges(bytes: Uint8Array, starts: Int32Array, first: number, end: number): void {
  const step = Math.abs(starts[first] - starts[Math.min(first + 1, end - 1)]);
  if (step > FAR_BYTES) touch(end, first, starts, bytes);
}

type Ranges = [start: number, from: DataView, starts: Int32Array, offsets: Int32Array, to: DataView];

/**
 * Copies the ranges of up to 16 bytes whole, running past their ends into space that the next range overwrites.
 * Stops at the first that is longer, has a NaN, or is too near the end of a buffer, and gives its position.
 */
const copyShort = indexLoop<Ranges, number>(
  "start, from, starts, offsets, to",
  `const at = starts[index], offset = offsets[index];
  if (((offsets[index + 1] - offset) | 0) > 16 || at > lastStart || offset > lastOffset) break;
  const low = from.getFloat64(at, true), high = from.getFloat64((at + 8) | 0, true);
  if (low !== low || high !== high) break;
  to.setFloat64(offset, low, true); to.setFloat64((offset + 8) | 0, high, true);`,
  {
    before:
      "index = start | 0; const lastStart = (from.byteLength - 16) | 0, lastOffset = (to.byteLength - 16) | 0;",
    after: "return index;",
  },
);

function copyEach(
  end: number,
  first: number,
  from: DataView,
  starts: Int32Array,
  offsets: Int32Array,
  to: DataView,
): void {
  for (let index = first; index < end; index++) {
    const offset = offsets[index];
    copyBytes(from, starts[index], offsets[index + 1] - offset, to, offset);
  }
}

/** Copies `source[starts[i]..]` to `target[offsets[i]..offsets[i + 1]]`. All of them are in `source[low..high]`. */
export function copyRanges(
  source: Uint8Array,
  starts: Int32Array,
  offsets: Int32Array,
  target: Uint8Array,
  low: number = 0,
  high: number = source.length,
): void {
  const used = source.subarray(low, high);
  const size = offsets[starts.length];
  // A range costs a loop in JavaScript several times what a number does.
  if (offsets[0] === 0 && suitsKernel(used, 4 * starts.length + size / 16, target))
    return VECTORS_KERNELS.copyRanges(used, low, starts, offsets, starts.length, target.subarray(0, size));
  const from = viewOf(source);
  const to = viewOf(target);
  for (let first = 0; first < starts.length; first += FETCHED_RANGES) {
    const end = Math.min(first + FETCHED_RANGES, starts.length);
    fetchRanges(source, starts, first, end);
    copyEach(end, copyShort(end, first, from, starts, offsets, to), from, starts, offsets, to);
  }
}
