import { indexLoop, indexLoopByKind } from "../codegen/index-loop.js";
import { takes, threshold } from "../verify/mode.js";
import { VECTORS_KERNELS } from "../wasm/binaries/vectors.js";
import { copyRanges } from "./byte-ranges.js";
import { allocateUninitialised, arrayKindOf, type Memory } from "./memory.js";
import { suitsKernel, withStaging } from "./staging.js";
import {
  type Batch,
  type BytesVector,
  type DictionaryVector,
  type FixedValues,
  type ListVector,
  type Vector,
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
} from "./vector.js";

/** The given rows, in the given order. A dictionary is kept as it is, wherever it lives. */
export function gatherVector(vector: Vector, rows: Int32Array, memory?: Memory): Vector {
  return gatherUnless(null, vector, rows, memory);
}

/** The rows that are `unwanted` get no text and no elements, and the caller makes them null. */
function gatherUnless(
  unwanted: Uint8Array | null,
  vector: Vector,
  rows: Int32Array,
  memory?: Memory,
): Vector {
  const nulls = vector.nulls && gatherFixed(vector.nulls, rows, memory);
  switch (vector.kind) {
    case "fixed":
      return fixedVector(
        gatherFixed(vector.values, rows, memory),
        nulls,
        vector.rest && gatherPairs(vector.rest, rows, memory),
      );
    case "bytes":
      return { ...gatherBytes(vector, rows, unwanted ?? nulls, memory), nulls };
    case "dictionary":
      return dictionaryVector(gatherInts(vector.codes, rows, memory), vector.dictionary, nulls);
    case "list":
      return {
        ...withStaging((staging) => gatherList(vector, rows, unwanted ?? nulls, staging, memory)),
        nulls,
      };
    case "struct":
      return structVector(
        rows.length,
        vector.children.map((child) => gatherUnless(unwanted, child, rows, memory)),
        nulls,
      );
  }
}

export function gatherBatch(batch: Batch, rows: Int32Array, memory?: Memory): Batch {
  return { length: rows.length, columns: batch.columns.map((column) => gatherVector(column, rows, memory)) };
}

/** Like `gatherVector` for each of some non-empty vectors, where a row of -1 gives null. `spare` is for the call alone. */
export function gatherOrNull(
  vectors: readonly Vector[],
  rows: Int32Array,
  memory?: Memory,
  spare?: Memory,
): Vector[] {
  if (!VECTORS_KERNELS.anyMissing(rows, rows.length))
    return vectors.map((vector) => gatherVector(vector, rows, memory));
  const missing = allocateUninitialised(Uint8Array, rows.length, memory);
  const present = allocateUninitialised(Int32Array, rows.length, spare);
  VECTORS_KERNELS.splitMissing(rows, rows.length, missing, present);
  return vectors.map((vector) => withNulls(gatherUnless(missing, vector, present, memory), missing, memory));
}

/** The vector, null also where `extra` says so. */
export function withNulls(vector: Vector, extra: Uint8Array | null, memory?: Memory): Vector {
  if (extra === null) return vector;
  if (vector.nulls === null) return { ...vector, nulls: extra };
  const nulls = allocateUninitialised(Uint8Array, extra.length, memory);
  VECTORS_KERNELS.eitherFlag(extra, vector.nulls, nulls.length, nulls);
  return { ...vector, nulls };
}

/** The text of each row, without the dictionary. */
export function decodeDictionary(
  { dictionary, codes, nulls }: DictionaryVector,
  memory?: Memory,
): BytesVector {
  return gatherBytes(dictionary.entries, codes, nulls, memory);
}

/* The loops below read a large source outside the heap, which would cost more to copy than to gather from. */

const pick = indexLoopByKind<[values: FixedValues, rows: Int32Array, out: FixedValues]>(
  "values, rows, out",
  "out[index] = values[rows[index]];",
);

export function gatherInto<Values extends FixedValues>(
  values: Values,
  rows: Int32Array,
  out: Values,
): Values {
  const { length } = rows;
  if (values.BYTES_PER_ELEMENT === out.BYTES_PER_ELEMENT && suitsKernel(values, length, out))
    VECTORS_KERNELS.gather(
      values,
      out.BYTES_PER_ELEMENT,
      rows,
      length,
      out.length > length ? out.subarray(0, length) : out,
    );
  else pick(length, values, rows, out);
  return out;
}

function gatherFixed<Values extends FixedValues>(values: Values, rows: Int32Array, memory?: Memory): Values {
  return gatherInto(values, rows, allocateUninitialised(arrayKindOf(values), rows.length, memory));
}

export const gatherInts: (values: Int32Array, rows: Int32Array, memory?: Memory) => Int32Array = gatherFixed;

const pickPairs = indexLoop<[values: Float64Array, rows: Int32Array, out: Float64Array]>(
  "values, rows, out",
  "const from = 2 * rows[index]; out[2 * index] = values[from]; out[2 * index + 1] = values[from + 1];",
);

function gatherPairs(values: Float64Array, rows: Int32Array, memory?: Memory): Float64Array {
  const out = allocateUninitialised(Float64Array, 2 * rows.length, memory);
  if (suitsKernel(values, rows.length, out)) VECTORS_KERNELS.gather(values, 16, rows, rows.length, out);
  else pickPairs(rows.length, values, rows, out);
  return out;
}

type OffsetArguments = [
  offsets: Int32Array,
  rows: Int32Array,
  nulls: Uint8Array | null,
  starts: Int32Array,
  out: Int32Array,
];

const pickOffsets = indexLoop<OffsetArguments, number>(
  "offsets, rows, nulls, starts, out",
  `const row = rows[index], start = offsets[row]; starts[index] = start;
  out[index + 1] = total += (offsets[row + 1] - start) & (nulls === null ? -1 : nulls[index] - 1);`,
  { before: "let total = 0;", after: "return total;" },
);

/** Fills `out` with the offsets of the gathered rows, and `starts` with where each comes from. Gives the total. */
function gatherOffsets(...[offsets, rows, nulls, starts, out]: OffsetArguments): number {
  return suitsKernel(offsets, rows.length, out)
    ? VECTORS_KERNELS.gatherOffsets(offsets, rows, nulls, rows.length, starts, out)
    : pickOffsets(rows.length, offsets, rows, nulls, starts, out);
}

/** More rows than a chunk has get no room in the heap, whose pages a thread keeps. */
const MOST_STAGED_ROWS = 1 << 20;

function rowScratch(length: number, staging: Memory): Int32Array {
  return allocateUninitialised(Int32Array, length, length <= MOST_STAGED_ROWS ? staging : undefined);
}

function gatherBytes(
  vector: BytesVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  memory?: Memory,
): BytesVector {
  return withStaging((staging) => {
    const offsets = allocateUninitialised(Int32Array, rows.length + 1, memory);
    const starts = rowScratch(rows.length, staging);
    const size = gatherOffsets(vector.offsets, rows, nulls, starts, offsets);
    const bytes = allocateUninitialised(Uint8Array, size, memory);
    copyRanges(vector.bytes, starts, offsets, bytes, vector.offsets[0], vector.offsets[vector.length]);
    return bytesVector(offsets, bytes, nulls);
  });
}

/** From this many numbers on, a list is copied faster whole than by element. */
const LONG_LIST = threshold("longList", 24, 1);

function gatherList(
  vector: ListVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  staging: Memory,
  memory?: Memory,
): ListVector {
  const offsets = allocateUninitialised(Int32Array, rows.length + 1, memory);
  const starts = rowScratch(rows.length, staging);
  const total = gatherOffsets(vector.offsets, rows, nulls, starts, offsets);
  const { child } = vector;
  if (
    child.kind === "fixed" &&
    child.nulls === null &&
    child.rest === null &&
    takes("wholeListCopy", total > LONG_LIST * rows.length)
  ) {
    const values = allocateUninitialised(arrayKindOf(child.values), total, memory);
    for (let index = 0; index < rows.length; index++) {
      values.set(
        child.values.subarray(starts[index], starts[index] + offsets[index + 1] - offsets[index]),
        offsets[index],
      );
    }
    return listVector(offsets, fixedVector(values), nulls);
  }
  const elements = rowScratch(total, staging);
  VECTORS_KERNELS.listElements(starts, offsets, rows.length, elements);
  return listVector(offsets, gatherVector(child, elements, memory), nulls);
}
