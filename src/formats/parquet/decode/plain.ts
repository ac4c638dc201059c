import { viewOf } from "../../../columnar/byte-ranges.js";
import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { nullVector } from "../../../columnar/null-vector.js";
import { type Vector, bytesVector, fixedVector, structVector } from "../../../columnar/vector.js";
import { encodeUtf8, setBytes } from "../../../host/index.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { ByteCursor, EndedEarly } from "../byte-cursor.js";
import type { LeafType } from "../leaf-types.js";
import { rebase } from "../legacy-calendar.js";
import { Unsupported } from "../parquet-file.js";
import { unlessDamaged } from "./faults.js";
import { decodeBigEndian, decodeNumbers } from "./numbers.js";
import { scratch } from "./scratch.js";
import { type Nulls, type Places, rowsOf, spreadFixed, spreadValues } from "./spread.js";

/**
 * Passes the next `count` values of a page. Gives them, or those at some `places`, in the rows that `nulls` leaves for
 * them. The vector does not refer to the page.
 */
export type Values = (count: number, nulls: Nulls, places?: Places, memory?: Memory) => Vector;

/** Values that follow each other as they are. */
export function plainValues(leaf: LeafType, bytes: Uint8Array): Values {
  if (leaf.type.kind === "null")
    return (count, nulls, places) => nullVector(leaf.type, rowsOf(places?.length ?? count, nulls));
  if (leaf.form === "boolean") return packedBooleans(bytes);
  if (leaf.width === 0) return prefixedValues(leaf, bytes);
  const input = new ByteCursor(bytes);
  return (count, nulls, places, memory) =>
    fixedWidth(leaf, picked(input.take(count * leaf.width), leaf.width, places), nulls, memory);
}

function picked(values: Uint8Array, width: number, places?: Places): Uint8Array {
  if (!places) return values;
  const out = scratch(Uint8Array, width * places.length);
  if (places.length > 0) DECODE_KERNELS.pickValues(values, width, places, places.length, out);
  return out;
}

/** A vector of some of the `flags`, which are copied. */
export function booleans(flags: Uint8Array, nulls: Nulls, places?: Places, memory?: Memory): Vector {
  const wanted = picked(flags, 1, places);
  const values = allocateUninitialised(Uint8Array, rowsOf(wanted.length, nulls), memory);
  setBytes(values, wanted, 0);
  return spreadFixed(fixedVector(values), wanted.length, nulls);
}

function packedBooleans(bytes: Uint8Array): Values {
  let next = 0;
  return (count, nulls, places, memory) => {
    const first = next;
    if ((next += count) > 8 * bytes.length) throw new EndedEarly();
    const flags = scratch(Uint8Array, count);
    DECODE_KERNELS.unpackBooleans(bytes.subarray(first >>> 3, Math.ceil(next / 8)), first & 7, flags, count);
    return booleans(flags, nulls, places, memory);
  };
}

function fixedWidth(leaf: LeafType, bytes: Uint8Array, nulls: Nulls, memory?: Memory): Vector {
  const count = bytes.length / leaf.width;
  const rows = rowsOf(count, nulls);
  switch (leaf.form) {
    case "interval":
      return intervals(bytes, count, nulls);
    case "uuid":
      return variableWidth(leaf, uuidText(bytes), evenOffsets(count, rows, UUID_LENGTH), count, nulls);
    case "bytes":
      return variableWidth(leaf, bytes.slice(), evenOffsets(count, rows, leaf.width), count, nulls);
    case "bigEndian":
      return spreadFixed(decodeBigEndian(leaf, bytes, null, count, rows, memory), count, nulls);
    default: {
      const numbers = decodeNumbers(leaf, bytes, rows, memory);
      return spreadFixed(leaf.calendar ? rebase(numbers, count, leaf) : numbers, count, nulls);
    }
  }
}

function evenOffsets(count: number, rows: number, width: number): Int32Array {
  const offsets = new Int32Array(rows + 1);
  for (let index = 1; index <= count; index++) offsets[index] = index * width;
  return offsets;
}

/** `offsets` has room for every row, and starts with those of the `count` values, from zero on. */
export function variableWidth(
  leaf: LeafType,
  bytes: Uint8Array,
  offsets: Int32Array,
  count: number,
  nulls: Nulls,
  memory?: Memory,
): Vector {
  if (leaf.form === "bigEndian")
    return spreadFixed(
      decodeBigEndian(leaf, bytes, offsets, count, offsets.length - 1, memory),
      count,
      nulls,
    );
  // A null ends where the value before it does, and so has no bytes.
  spreadValues(offsets.subarray(1), count, nulls);
  return bytesVector(offsets, bytes, nulls);
}

/** Each value comes after its length. */
function prefixedValues(leaf: LeafType, page: Uint8Array): Values {
  let position = 0;
  return (count, nulls, places = null, memory) => {
    const wanted = places?.length ?? count;
    const rest = page.subarray(position);
    const offsets = allocateUninitialised(Int32Array, rowsOf(wanted, nulls) + 1, memory);
    const starts = scratch(Int32Array, wanted);
    const size = unlessDamaged(
      DECODE_KERNELS.findValues(rest, rest.length, count, places, wanted, starts, offsets),
    );
    position += size;
    const bytes = allocateUninitialised(Uint8Array, offsets[wanted], memory);
    DECODE_KERNELS.copyValues(rest.subarray(0, size), starts, offsets, wanted, bytes);
    return variableWidth(leaf, bytes, offsets, wanted, nulls, memory);
  };
}

const UUID_LENGTH = 36;
const HEX_DIGITS = encodeUtf8("0123456789abcdef");
/** Where the two digits of each byte go. */
const UUID_PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

function uuidText(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array((bytes.length / 16) * UUID_LENGTH).fill("-".charCodeAt(0));
  for (let index = 0; index < bytes.length; index++) {
    const at = (index >>> 4) * UUID_LENGTH + UUID_PLACES[index & 15];
    text[at] = HEX_DIGITS[bytes[index] >> 4];
    text[at + 1] = HEX_DIGITS[bytes[index] & 15];
  }
  return text;
}

/** Months, days and milliseconds, none of them signed. */
function intervals(bytes: Uint8Array, count: number, nulls: Nulls): Vector {
  const view = viewOf(bytes);
  const rows = rowsOf(count, nulls);
  const [months, days, micros] = [new Int32Array(rows), new Int32Array(rows), new Float64Array(rows)];
  for (let index = 0; index < count; index++) {
    months[index] = view.getInt32(12 * index, true);
    days[index] = view.getInt32(12 * index + 4, true);
    micros[index] = 1000 * view.getUint32(12 * index + 8, true);
    if ((months[index] | days[index]) < 0) {
      throw new Unsupported(
        "an interval has 2^31 or more months or days. Give a schema that leaves the column out.",
      );
    }
  }
  const parts = [months, days, micros].map((part) => ({
    ...spreadFixed(fixedVector(part), count, nulls),
    nulls: null,
  }));
  return structVector(rows, parts, nulls);
}
