import { LIMITS, limitExceeded } from "../../../errors/limits.js";
import { type ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import { bitsAt } from "./runs.js";

/** A zigzag varint as the two words of a 64-bit integer, low first. */
function readSigned64(input: ByteCursor, words: Int32Array): void {
  let [low, high] = [0, 0];
  for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
    if (shift > 63) throw new Damaged("a number has no end");
    byte = input.byte();
    if (shift < 32) low |= (byte & 0x7f) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 0x7f) >> 4 : (byte & 0x7f) << (shift - 32);
  }
  const sign = -(low & 1);
  words[0] = ((low >>> 1) | (high << 31)) ^ sign;
  words[1] = (high >>> 1) ^ sign;
}

/** DELTA_BINARY_PACKED: at most `most` integers, each as one word or as two. Sums wrap, as the format wants. */
export function decodeDeltas(input: ByteCursor, most: number, words: 1 | 2): Int32Array {
  const [blockSize, miniBlocks, count] = [input.varint(), input.varint(), input.varint()];
  const miniSize = blockSize / miniBlocks;
  if (count > most || !(miniSize > 0 && miniSize % 8 === 0))
    throw new Damaged("a block of deltas is malformed");
  const out = new Int32Array(words * count);
  const least = new Int32Array(2);
  readSigned64(input, least);
  if (count > 0) out.set(least.subarray(0, words));
  for (let done = 1; done < count;) {
    readSigned64(input, least);
    const widths = input.take(miniBlocks);
    for (let block = 0; block < miniBlocks && done < count; block++) {
      const width = widths[block];
      const end = Math.min(count, done + miniSize);
      if (width > 64) throw new Damaged("a block of deltas is malformed");
      input.need(Math.ceil(((end - done) * width) / 8));
      (words === 1 ? addDeltas32 : addDeltas64)(input, width, least, out, done, end);
      input.position = Math.min(input.position + (miniSize / 8) * width, input.bytes.length);
      done = end;
    }
  }
  return out;
}

function addDeltas32(
  { bytes, position }: ByteCursor,
  width: number,
  least: Int32Array,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const lowWidth = Math.min(width, 32);
  for (let index = from, bit = 0; index < to; index++, bit += width) {
    out[index] = out[index - 1] + least[0] + bitsAt(bytes, position, bit, lowWidth);
  }
}

function addDeltas64(
  { bytes, position }: ByteCursor,
  width: number,
  least: Int32Array,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const lowWidth = Math.min(width, 32);
  for (let index = from, bit = 0; index < to; index++, bit += width) {
    const low =
      (out[2 * index - 2] >>> 0) + (least[0] >>> 0) + (bitsAt(bytes, position, bit, lowWidth) >>> 0);
    const high = width > 32 ? bitsAt(bytes, position, bit + 32, width - 32) : 0;
    out[2 * index] = low;
    out[2 * index + 1] = out[2 * index - 1] + least[1] + high + Math.floor(low / 2 ** 32);
  }
}

/** Value `i` is `bytes[offsets[i]..offsets[i + 1]]`. */
export interface ByteArrays {
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, then all the bytes. */
export function decodeLengths(input: ByteCursor, most: number): ByteArrays {
  const lengths = decodeDeltas(input, most, 1);
  const bytes = input.rest();
  const offsets = new Int32Array(lengths.length + 1);
  for (let index = 0; index < lengths.length; index++) {
    if (lengths[index] < 0 || lengths[index] > bytes.length - offsets[index]) throw new EndedEarly();
    offsets[index + 1] = offsets[index] + lengths[index];
  }
  return { offsets, bytes };
}

const SHORT_COPY = 32;

/** DELTA_BYTE_ARRAY: how much of the value before it each value starts with, then the rest of each. */
export function decodePrefixes(input: ByteCursor, most: number): ByteArrays {
  const shared = decodeDeltas(input, most, 1);
  const { offsets: ends, bytes: suffixes } = decodeLengths(input, most);
  if (ends.length !== shared.length + 1) throw new EndedEarly();
  const offsets = new Int32Array(ends.length);
  for (let index = 0, size = 0; index < shared.length; index++) {
    if (shared[index] < 0 || shared[index] > size) throw new Damaged("a prefix is longer than its value");
    size = shared[index] + ends[index + 1] - ends[index];
    if (offsets[index] + size > LIMITS.decompressedBytes) {
      throw limitExceeded("The size of one decoded page", LIMITS.decompressedBytes, "Write smaller pages.");
    }
    offsets[index + 1] = offsets[index] + size;
  }
  const bytes = new Uint8Array(offsets[shared.length]);
  for (let index = 0, before = 0; index < shared.length; before = offsets[index++]) {
    const start = offsets[index];
    const prefix = shared[index];
    if (prefix > SHORT_COPY) bytes.copyWithin(start, before, before + prefix);
    else for (let at = 0; at < prefix; at++) bytes[start + at] = bytes[before + at];
    const [from, to] = [ends[index], ends[index + 1]];
    if (to - from > SHORT_COPY) bytes.set(suffixes.subarray(from, to), start + prefix);
    else for (let at = from; at < to; at++) bytes[start + prefix + at - from] = suffixes[at];
  }
  return { offsets, bytes };
}
