import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { isAscii, isUtf8 } from "../../host/index.js";
import { DECODE_KERNELS } from "../../wasm/binaries/decode.js";
import { BytesBuilder } from "../bytes-builder.js";
import { type BytesVector, bytesVector } from "../vector.js";
import { InvalidArrowData, bytesOf, typed } from "./buffers.js";
import type { ArrowArray } from "./layout.js";

type Nulls = Uint8Array | null;

/** `count` non-negative integers of 32 bits, or of 64 if `isLarge`. */
export function readPositions(
  buffer: ArrayBufferView | undefined,
  count: number,
  isLarge: boolean,
): Int32Array {
  if (!isLarge) return typed(Int32Array, buffer, count);
  const words = typed(Int32Array, buffer, 2 * count);
  const positions = new Int32Array(count);
  let overflow = 0;
  for (let index = 0; index < count; index++) {
    positions[index] = words[2 * index];
    overflow |= words[2 * index + 1] | (words[2 * index] >> 31);
  }
  if (overflow === 0) return positions;
  throw limitExceeded(
    "The size of one column of an Arrow batch",
    LIMITS.vectorBytes,
    "Write smaller batches.",
  );
}

/** The offsets of an array, checked to ascend within `limit`. An empty array need not have any. */
export function readOffsets(
  { valueOffsets, length }: ArrowArray,
  isLarge: boolean,
  limit: number,
): Int32Array {
  if (length === 0) return new Int32Array(1);
  const offsets = readPositions(valueOffsets, length + 1, isLarge);
  let signs = offsets[0];
  for (let row = 0; row < length; row++) signs |= offsets[row + 1] | (offsets[row + 1] - offsets[row]);
  if (signs < 0 || offsets[length] > limit) throw new InvalidArrowData("offsets point outside their column");
  return offsets;
}

export function evenOffsets(length: number, step: number, limit: number): Int32Array {
  if (step < 0 || length * step > Math.min(limit, LIMITS.vectorBytes)) {
    throw new InvalidArrowData("a buffer is shorter than its column");
  }
  const offsets = new Int32Array(length + 1);
  for (let row = 1; row <= length; row++) offsets[row] = row * step;
  return offsets;
}

export function readBytes(array: ArrowArray, isLarge: boolean, nulls: Nulls): BytesVector {
  const bytes = bytesOf(array.values);
  return bytesVector(readOffsets(array, isLarge, bytes.length), bytes, nulls);
}

const VIEW_BYTES = 16;
const LONGEST_INLINE = 12;

/** A view is a length and then either the bytes, or their prefix, buffer and position. */
export function readViews({ values, length, variadicBuffers = [] }: ArrowArray, nulls: Nulls): BytesVector {
  const views = typed(Int32Array, values, 4 * length);
  const inline = bytesOf(views);
  const builder = new BytesBuilder(length);
  for (let row = 0; row < length; row++) {
    const size = nulls !== null && nulls[row] !== 0 ? 0 : views[4 * row];
    const source = size <= LONGEST_INLINE ? inline : variadicBuffers[views[4 * row + 2]];
    const start = size <= LONGEST_INLINE ? VIEW_BYTES * row + 4 : views[4 * row + 3];
    if (source === undefined || size < 0 || start < 0 || start + size > source.length) {
      throw new InvalidArrowData("a view points outside its buffers");
    }
    builder.appendBytes(source, start, start + size);
    builder.endRow();
  }
  return builder.finish(nulls);
}

/** The non-null rows that are not valid UTF-8. */
export function invalidTextRows({ bytes, offsets, length, nulls }: BytesVector): number[] {
  const all = bytes.subarray(offsets[0], offsets[length]);
  if (isAscii(all)) return [];
  if (isUtf8(all) && !DECODE_KERNELS.splitsCharacter(all, all.length, offsets, length)) return [];
  const rows: number[] = [];
  for (let row = 0; row < length; row++) {
    if (!nulls?.[row] && !isUtf8(bytes.subarray(offsets[row], offsets[row + 1]))) rows.push(row);
  }
  return rows;
}

export function checkedText(vector: BytesVector): BytesVector {
  if (invalidTextRows(vector).length > 0) throw new InvalidArrowData("text is not valid UTF-8");
  return vector;
}
