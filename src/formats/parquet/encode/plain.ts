import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { viewOf } from "../../../columnar/byte-ranges.js";
import { readExact } from "../../../columnar/exact-storage.js";
import { usedBytes } from "../../../columnar/reach.js";
import type { BytesVector, FixedVector } from "../../../columnar/vector.js";
import { limitExceeded, LIMITS } from "../../../errors/limits.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";
import type { ByteSink } from "../byte-sink.js";
import type { LeafType } from "../leaf-types.js";

/** Some rows of a column of numbers as Parquet's words, in the chunk's arena. */
export function plainWords({ form, width }: LeafType, vector: FixedVector, rows: Int32Array): Int32Array {
  const { values, rest } = vector;
  const count = rows.length;
  const out = CHUNK_ARENA.take(Int32Array, (count * width) / 4);
  if (form === "bigEndian") bigEndianWords(vector, rows, viewOf(bytesOf(out)));
  else if (!(values instanceof Float64Array))
    ENCODE_KERNELS.plainInts(values as Int32Array, rows, count, out);
  else if (form === "int32") ENCODE_KERNELS.plainNarrowed(values, rows, count, out);
  else if (form === "float32") ENCODE_KERNELS.plainFloats(values, rows, count, out);
  else if (form === "float64") ENCODE_KERNELS.plainDoubles(values, rows, count, out);
  else ENCODE_KERNELS.plainLongs(values, rest, rows, count, out);
  return out;
}

/** Sixteen bytes of two's complement, the highest first. */
function bigEndianWords({ values, rest }: FixedVector, rows: Int32Array, out: DataView): void {
  for (let index = 0, at = 0; index < rows.length; index++, at += 16) {
    const value = readExact(values, rest, rows[index]);
    if (typeof value === "bigint") {
      out.setBigInt64(at, value >> 64n);
      out.setBigInt64(at + 8, value);
      continue;
    }
    const sign = value < 0 ? -1 : 0;
    out.setInt32(at, sign);
    out.setInt32(at + 4, sign);
    out.setInt32(at + 8, Math.floor(value / 2 ** 32));
    out.setInt32(at + 12, value);
  }
}

export function writeBooleans(output: ByteSink, { values }: FixedVector, rows: Int32Array): void {
  output.reserve(Math.ceil(rows.length / 8));
  const { bytes } = output;
  for (let first = 0; first < rows.length; first += 8) {
    let byte = 0;
    for (let index = Math.min(first + 8, rows.length) - 1; index >= first; index--)
      byte = (byte << 1) | values[rows[index]];
    bytes[output.size++] = byte;
  }
}

/** Writes each row after its length. */
export function writePrefixed(output: ByteSink, vector: BytesVector, rows: Int32Array): void {
  const size = ENCODE_KERNELS.prefixedSize(vector.offsets, rows, rows.length);
  checkPageSize(size);
  const out = CHUNK_ARENA.take(Uint8Array, size + 32);
  ENCODE_KERNELS.plainTexts(vector.offsets, usedBytes(vector), rows, rows.length, out);
  output.append(out.subarray(0, size));
}

export function checkPageSize(bytes: number): void {
  if (bytes > LIMITS.decompressedBytes)
    throw limitExceeded("The size of one page", LIMITS.decompressedBytes, "Use shorter values.");
}
