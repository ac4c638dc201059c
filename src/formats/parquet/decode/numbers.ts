import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { halfFloat } from "../../../columnar/arrow/read-numbers.js";
import { readExact, writeWide } from "../../../columnar/exact-storage.js";
import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { type FixedVector, fixedVector, storageOf } from "../../../columnar/vector.js";
import { setBytes, toHex } from "../../../host/index.js";
import type { DataType } from "../../../schema/data-type.js";
import { MAX_SAFE } from "../../../values/value.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { Damaged } from "../byte-cursor.js";
import type { LeafType } from "../leaf-types.js";
import { Unsupported } from "../parquet-file.js";
import { scratch } from "./scratch.js";

type Rest = Float64Array | null;

/** Puts `count` longs at the start of `out`, and gives their remainders if any is wide. */
function fillLongs(
  longs: Uint8Array,
  count: number,
  out: Float64Array,
  memory: Memory | undefined,
  isSigned: boolean = true,
): Rest {
  if (isSigned && DECODE_KERNELS.widenLongs(longs, out, count)) return null;
  const rest = allocateUninitialised(Float64Array, 2 * out.length, memory);
  return DECODE_KERNELS.splitLongs(longs, isSigned, out, rest, count) ? rest : null;
}

/** Times in another unit, as longs of microseconds. */
function inMicros({ form, width, factor }: LeafType, bytes: Uint8Array, count: number): Uint8Array {
  const longs = scratch(Uint8Array, 8 * count);
  if (form === "nanos") DECODE_KERNELS.nanosToMicros(bytes, longs, count);
  else if (form === "int96") DECODE_KERNELS.int96ToMicros(bytes, longs, count);
  else if (!DECODE_KERNELS.scaleToLongs(bytes, width, factor!, longs, count))
    throw new Unsupported("a time is past 2^63 microseconds. Give a schema that leaves the column out.");
  return longs;
}

function fill(leaf: LeafType, bytes: Uint8Array, count: number, out: Float64Array, memory?: Memory): Rest {
  const { form } = leaf;
  if (leaf.factor || form === "nanos" || form === "int96")
    return fillLongs(inMicros(leaf, bytes, count), count, out, memory);
  if (form === "int64" || form === "uint64") return fillLongs(bytes, count, out, memory, form === "int64");
  if (form === "int32") DECODE_KERNELS.widenInts(bytes, out, count);
  else if (form === "uint32") DECODE_KERNELS.widenUnsigned(bytes, out, count);
  else if (form === "float32") DECODE_KERNELS.widenFloats(bytes, out, count);
  else if (form === "float64") setBytes(bytesOf(out), bytes, 0);
  else for (let at = 0; at < count; at++) out[at] = halfFloat(bytes[2 * at] | (bytes[2 * at + 1] << 8));
  return null;
}

/** The little-endian numbers in `bytes`, at the start of a vector of `rows` rows. */
export function decodeNumbers(leaf: LeafType, bytes: Uint8Array, rows: number, memory?: Memory): FixedVector {
  const count = bytes.length / leaf.width;
  if (storageOf(leaf.type) === "int") {
    const values = allocateUninitialised(Int32Array, rows, memory);
    setBytes(bytesOf(values), bytes, 0);
    return checked(fixedVector(values), count, leaf.type);
  }
  const values = allocateUninitialised(Float64Array, rows, memory);
  return checked(fixedVector(values, null, fill(leaf, bytes, count, values, memory)), count, leaf.type);
}

/** Decimals in two's complement, the highest byte first: between `offsets`, or else of the leaf's width. */
export function decodeBigEndian(
  { type, width }: LeafType,
  bytes: Uint8Array,
  offsets: Int32Array | null,
  count: number,
  rows: number,
  memory?: Memory,
): FixedVector {
  const values = allocateUninitialised(Float64Array, rows, memory);
  const longs = scratch(Uint8Array, 8 * count);
  if (DECODE_KERNELS.bigEndianToLongs(bytes, offsets, width, longs, count))
    return checked(fixedVector(values, null, fillLongs(longs, count, values, memory)), count, type);
  let rest: Rest = null;
  for (let index = 0; index < count; index++) {
    const start = offsets ? offsets[index] : index * width;
    const end = offsets ? offsets[index + 1] : start + width;
    let rough = start < end ? (bytes[start] << 24) >> 31 : 0;
    for (let at = start; at < end; at++) rough = rough * 256 + bytes[at];
    if (Math.abs(rough) > 2 ** 128) throw tooLarge();
    if (Math.abs(rough) <= MAX_SAFE / 2) values[index] = rough;
    else {
      const value = BigInt.asIntN(8 * (end - start), BigInt(`0x${toHex(bytes, start, end)}`));
      values[index] = Number(value);
      if (Math.abs(values[index]) > MAX_SAFE) rest = writeWide(values, rest, index, value);
    }
  }
  return checked(fixedVector(values, null, rest), count, type);
}

/** The engine relies on values being within their types, which an annotation only claims. */
function checked(vector: FixedVector, count: number, type: DataType): FixedVector {
  if (type.kind === "byte" || type.kind === "short") {
    if (DECODE_KERNELS.overflowsBits(vector.values as Int32Array, type.kind === "byte" ? 8 : 16, count))
      throw tooLarge();
  } else if (type.kind === "decimal") {
    const values = vector.values as Float64Array;
    const limit = Number(`1e${type.precision}`);
    if (DECODE_KERNELS.largestMagnitude(values, count) < limit) return vector;
    for (let index = 0; index < count; index++) {
      if (Math.abs(values[index]) < limit) continue;
      const value = BigInt(readExact(values, vector.rest, index));
      if ((value < 0n ? -value : value) >= 10n ** BigInt(type.precision)) throw tooLarge();
    }
  }
  return vector;
}

function tooLarge(): Damaged {
  return new Damaged("a value is too large for its type");
}
