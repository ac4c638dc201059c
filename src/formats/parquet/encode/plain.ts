import { indexLoop } from "../../../codegen/index-loop.js";
import { SCRATCH_ARENA } from "../../../columnar/scratch-arena.js";
import { viewOf } from "../../../columnar/byte-ranges.js";
import { readExact } from "../../../columnar/exact-storage.js";
import type { BytesVector, FixedValues, FixedVector } from "../../../columnar/vector.js";
import { MAX_SAFE } from "../../../values/value.js";
import type { ByteSink } from "../byte-sink.js";
import type { LeafType } from "../leaf-types.js";

type Gather<Out> = [values: FixedValues, rows: Int32Array, out: Out];

const gatherLoop = <Out>(): ((count: number, ...args: Gather<Out>) => void) =>
  indexLoop<Gather<Out>>("values, rows, out", "out[index] = values[rows[index]];");

const gatherInts = gatherLoop<Int32Array>();
const gatherAsInts = gatherLoop<Int32Array>();
const gatherFloats = gatherLoop<Float32Array>();
const gatherDoubles = gatherLoop<Float64Array>();

/** Storing into an Int32Array wraps, which takes care of the low word. */
const gatherLongs = indexLoop<Gather<Int32Array>>(
  "values, rows, out",
  `const value = values[rows[index]];
  out[2 * index] = value;
  out[2 * index + 1] = Math.floor(value * ${2 ** -32});`,
);

/** Some rows of a column of numbers as Parquet's words, in scratch memory. */
export function plainWords({ form, width }: LeafType, vector: FixedVector, rows: Int32Array): Int32Array {
  const { values, rest } = vector;
  const count = rows.length;
  const out = SCRATCH_ARENA.take(Int32Array, (count * width) / 4);
  if (form === "int32") (values instanceof Int32Array ? gatherInts : gatherAsInts)(count, values, rows, out);
  else if (form === "float32") gatherFloats(count, values, rows, new Float32Array(out.buffer, 0, count));
  else if (form === "float64") gatherDoubles(count, values, rows, new Float64Array(out.buffer, 0, count));
  else if (form === "bigEndian") bigEndianWords(vector, rows, viewOf(new Uint8Array(out.buffer)));
  else if (rest === null) gatherLongs(count, values, rows, out);
  else wideLongs(values, rest, rows, out);
  return out;
}

function wideLongs(values: FixedValues, rest: Float64Array, rows: Int32Array, out: Int32Array): void {
  for (let index = 0; index < rows.length; index++) {
    const nearest = values[rows[index]];
    const high = Math.floor(nearest / 2 ** 32);
    const low = nearest - high * 2 ** 32 + (Math.abs(nearest) > MAX_SAFE ? rest[2 * rows[index]] : 0);
    out[2 * index] = low;
    out[2 * index + 1] = high + Math.floor(low / 2 ** 32);
  }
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

const totalSize = indexLoop<[offsets: Int32Array, rows: Int32Array], number>(
  "offsets, rows",
  "const row = rows[index]; total += offsets[row + 1] - offsets[row];",
  { before: "let total = 0;", after: "return total;" },
);

/** The bytes that some rows of text or binary take with their lengths. */
function prefixedSize({ offsets }: BytesVector, rows: Int32Array): number {
  return totalSize(rows.length, offsets, rows) + 4 * rows.length;
}

const SHORT_VALUE = 96;

/** Writes each row after its length. Short ones go as whole words, past their ends into what comes next. */
export function writePrefixed(output: ByteSink, vector: BytesVector, rows: Int32Array): void {
  output.reserve(prefixedSize(vector, rows) + 12);
  const { offsets, bytes } = vector;
  const [from, to] = [viewOf(bytes), output.view];
  let at = output.size | 0;
  for (let index = 0; index < rows.length; index++) {
    const start = offsets[rows[index]];
    const size = offsets[rows[index] + 1] - start;
    to.setInt32(at, size, true);
    at += 4;
    if (size > SHORT_VALUE || start + size + 12 > bytes.length)
      output.bytes.set(bytes.subarray(start, start + size), at);
    else {
      let done = 0;
      do {
        to.setInt32(at + done, from.getInt32(start + done, true), true);
        to.setInt32(at + done + 4, from.getInt32(start + done + 4, true), true);
        to.setInt32(at + done + 8, from.getInt32(start + done + 8, true), true);
        done += 12;
      } while (done < size);
    }
    at += size;
  }
  output.size = at;
}
