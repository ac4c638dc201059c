import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { type BytesVector, bytesVector } from "../../../columnar/vector.js";
import { LIMITS, limitExceeded } from "../../../errors/limits.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { type ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import { unlessDamaged } from "./faults.js";
import { SCRATCH } from "./scratch.js";

/** More values or bytes than any page has. */
const PAST_ANY_PAGE = 2 ** 31 - 8;

/** DELTA_BINARY_PACKED: at most `most` integers, each as one word or as two. */
export function decodeDeltas(input: ByteCursor, most: number, words: 1 | 2, memory: Memory): Int32Array {
  const [blockSize, miniBlocks, count] = [input.varint(), input.varint(), input.varint()];
  const miniSize = blockSize / miniBlocks;
  if (count > most || !(miniSize > 0 && miniSize % 8 === 0))
    throw new Damaged("a block of deltas is malformed");
  const out = allocateUninitialised(Int32Array, words * count, memory);
  const bytes = input.bytes.subarray(input.position);
  const [blocks, size] = [miniBlocks, miniSize].map((stated) => Math.min(stated, PAST_ANY_PAGE));
  input.skip(
    unlessDamaged(DECODE_KERNELS.addDeltas(bytes, bytes.length, blocks, size, 4 * words, out, count)),
  );
  return out;
}

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, then all the bytes. */
export function decodeLengths(input: ByteCursor, most: number, memory: Memory): BytesVector {
  const lengths = decodeDeltas(input, most, 1, SCRATCH);
  const bytes = input.rest();
  const offsets = allocateUninitialised(Int32Array, lengths.length + 1, memory);
  unlessDamaged(DECODE_KERNELS.sumLengths(lengths, lengths.length, bytes.length, offsets));
  return bytesVector(offsets, bytes);
}

/** DELTA_BYTE_ARRAY: how much of the value before it each value starts with, then the rest of each. */
export function decodePrefixes(input: ByteCursor, most: number, memory: Memory): BytesVector {
  const shared = decodeDeltas(input, most, 1, SCRATCH);
  const { length, offsets: ends, bytes: suffixes } = decodeLengths(input, most, SCRATCH);
  if (length !== shared.length) throw new EndedEarly();
  const offsets = allocateUninitialised(Int32Array, length + 1, memory);
  const size = unlessDamaged(DECODE_KERNELS.measurePrefixes(shared, ends, length, offsets));
  if (size > LIMITS.decompressedBytes)
    throw limitExceeded("The size of one decoded page", LIMITS.decompressedBytes, "Write smaller pages.");
  const bytes = allocateUninitialised(Uint8Array, size, memory);
  DECODE_KERNELS.joinPrefixes(suffixes, ends, offsets, length, bytes);
  return bytesVector(offsets, bytes);
}
