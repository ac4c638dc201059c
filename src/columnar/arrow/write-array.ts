import { DatasetError } from "../../errors/dataset-error.js";
import type { DataType, Field } from "../../schema/data-type.js";
import { MAX_SAFE } from "../../values/value.js";
import { readExact } from "../exact-storage.js";
import { decodeDictionary } from "../gather.js";
import { sliceVector } from "../slice.js";
import type { FixedVector, StructVector, Vector } from "../vector.js";
import { packBits } from "./buffers.js";
import type { ArrowArray } from "./layout.js";
import { nestedFields } from "./schema.js";

/** A vector as the Arrow array of `fieldToArrow(column)`, over the same memory where the layouts agree. */
export function vectorToArrow(column: Field, vector: Vector): ArrowArray {
  const { length } = vector;
  if (column.type.kind === "null") return { length, offset: 0, nullCount: length, children: [] };
  // A member that allows no null may still hold one under a null parent, where it means nothing.
  const nullCount = column.nullable && vector.nulls ? countOnes(vector.nulls) : 0;
  const nullBitmap = nullCount === 0 ? undefined : packBits(vector.nulls!, 1);
  return { length, offset: 0, nullCount, nullBitmap, children: [], ...contentOf(column.type, vector) };
}

function countOnes(flags: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < flags.length; row++) count += flags[row];
  return count;
}

function contentOf(type: DataType, vector: Vector): Partial<ArrowArray> {
  switch (vector.kind) {
    case "fixed":
      return { values: fixedValues(type, vector) };
    case "dictionary":
      return contentOf(type, decodeDictionary(vector));
    case "bytes": {
      const { offsets, bytes, length } = vector;
      return { valueOffsets: fromZero(offsets), values: bytes.subarray(offsets[0], offsets[length]) };
    }
    case "list": {
      const { offsets, child, length } = vector;
      const elements = sliceVector(child, offsets[0], offsets[length]);
      return { valueOffsets: fromZero(offsets), children: [vectorToArrow(nestedFields(type)[0], elements)] };
    }
    case "struct":
      if (type.kind !== "struct") return { values: monthDayNanos(vector) };
      return { children: type.fields.map((member, index) => vectorToArrow(member, vector.children[index])) };
  }
}

function fromZero(offsets: Int32Array): Int32Array {
  const first = offsets[0];
  if (first === 0) return offsets;
  const shifted = new Int32Array(offsets.length);
  for (let index = 0; index < offsets.length; index++) shifted[index] = offsets[index] - first;
  return shifted;
}

function fixedValues(type: DataType, vector: FixedVector): ArrayBufferView {
  switch (type.kind) {
    case "boolean":
      return packBits(vector.values as Uint8Array, 0);
    case "byte":
      return new Int8Array(vector.values);
    case "short":
      return new Int16Array(vector.values);
    case "float":
      return new Float32Array(vector.values);
    case "decimal":
      return decimalWords(vector);
    case "long":
    case "timestamp":
    case "timestampNtz":
    case "dayTimeInterval":
      return int64Values(vector);
    default:
      return vector.values;
  }
}

/** Storing into an Int32Array wraps, which takes care of the low word and of 2^63 as the nearest double. */
function int64Values({ values, rest, length }: FixedVector): BigInt64Array {
  const words = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    const high = Math.floor(values[row] / 2 ** 32);
    const isWide = rest !== null && Math.abs(values[row]) > MAX_SAFE;
    const low = values[row] - high * 2 ** 32 + (isWide ? rest[2 * row] : 0);
    words[2 * row] = low;
    words[2 * row + 1] = isWide ? high + Math.floor(low / 2 ** 32) : high;
  }
  return new BigInt64Array(words.buffer);
}

function decimalWords({ values, rest, length, nulls }: FixedVector): Uint32Array {
  const words = new Uint32Array(4 * length);
  for (let row = 0; row < length; row++) {
    const value = nulls !== null && nulls[row] !== 0 ? 0 : readExact(values, rest, row);
    if (typeof value === "number") {
      words[4 * row] = value;
      words[4 * row + 1] = Math.floor(value / 2 ** 32);
      words[4 * row + 2] = words[4 * row + 3] = value < 0 ? -1 : 0;
    } else {
      for (let word = 0; word < 4; word++)
        words[4 * row + word] = Number(BigInt.asUintN(32, value >> BigInt(32 * word)));
    }
  }
  return words;
}

function monthDayNanos({ children, length, nulls }: StructVector): Int32Array {
  const [months, days, micros] = children as FixedVector[];
  const words = new Int32Array(4 * length);
  const wide = new BigInt64Array(words.buffer);
  for (let row = 0; row < length; row++) {
    if (nulls?.[row] || micros.nulls?.[row]) continue;
    const nanos = BigInt(readExact(micros.values, micros.rest, row)) * 1000n;
    words[4 * row] = months.values[row];
    words[4 * row + 1] = days.values[row];
    wide[2 * row + 1] = nanos;
    if (wide[2 * row + 1] !== nanos) {
      throw new DatasetError(
        "CALENDAR_INTERVAL_ARROW_NANOS_OVERFLOW",
        "An interval has a time part of more than 292 years, which Arrow cannot hold. Cast it to a string.",
      );
    }
  }
  return words;
}
