import { type IndexLoop, indexLoop, indexLoopByKind } from "../codegen/index-loop.js";
import { takes, threshold } from "../verify/mode.js";
import { SCRATCH_ARENA } from "./scratch-arena.js";
import { copyRanges } from "./byte-ranges.js";
import { allocate, allocateUninitialised, arrayKindOf, type Memory } from "./memory.js";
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
      return { ...gatherList(vector, rows, unwanted ?? nulls, memory), nulls };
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
  if (allBits(rows.length, rows) >= 0) return vectors.map((vector) => gatherVector(vector, rows, memory));
  const missing = allocateUninitialised(Uint8Array, rows.length, memory);
  const present = allocateUninitialised(Int32Array, rows.length, spare);
  splitMissing(rows.length, rows, missing, present);
  return vectors.map((vector) => withNulls(gatherUnless(missing, vector, present, memory), missing));
}

const allBits = indexLoop<[words: Int32Array], number>("words", "bits |= words[index];", {
  before: "let bits = 0;",
  after: "return bits;",
});

const splitMissing = indexLoop<[rows: Int32Array, missing: Uint8Array, present: Int32Array]>(
  "rows, missing, present",
  "const row = rows[index]; missing[index] = row >>> 31; present[index] = row & ~(row >> 31);",
);

const addFlags = indexLoop<[flags: Uint8Array, more: Uint8Array]>(
  "flags, more",
  "flags[index] |= more[index];",
);

/** The vector, null also where `extra` says so. */
export function withNulls(vector: Vector, extra: Uint8Array | null): Vector {
  if (extra === null) return vector;
  if (vector.nulls === null) return { ...vector, nulls: extra };
  const nulls = new Uint8Array(extra);
  addFlags(nulls.length, nulls, vector.nulls);
  return { ...vector, nulls };
}

/** The text of each row, without the dictionary. */
export function decodeDictionary({ dictionary, codes, nulls }: DictionaryVector): BytesVector {
  return gatherBytes(dictionary.entries, codes, nulls);
}

const pick = indexLoopByKind<[values: FixedValues, rows: Int32Array, out: FixedValues]>(
  "values, rows, out",
  "out[index] = values[rows[index]];",
);

export function gatherInto<Values extends FixedValues>(
  values: Values,
  rows: Int32Array,
  out: Values,
): Values {
  pick(rows.length, values, rows, out);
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
  pickPairs(rows.length, values, rows, out);
  return out;
}

type OffsetArguments = [
  offsets: Int32Array,
  rows: Int32Array,
  nulls: Uint8Array | null,
  starts: Int32Array,
  out: Int32Array,
];

function offsetLoop(mask: string): IndexLoop<OffsetArguments, number> {
  return indexLoop(
    "offsets, rows, nulls, starts, out",
    `const row = rows[index], start = offsets[row];
    starts[index] = start; out[index + 1] = total += (offsets[row + 1] - start) & ${mask};`,
    { before: "let total = 0;", after: "return total;" },
  );
}

const [allOffsets, presentOffsets] = [offsetLoop("-1"), offsetLoop("(nulls[index] - 1)")];

/** Fills `out` with the offsets of the gathered rows, and `starts` with where each comes from. Gives the total. */
function gatherOffsets(...args: OffsetArguments): number {
  const [, rows, nulls] = args;
  return (nulls === null ? allOffsets : presentOffsets)(rows.length, ...args);
}

function gatherBytes(
  vector: BytesVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  memory?: Memory,
): BytesVector {
  const offsets = allocateUninitialised(Int32Array, rows.length + 1, memory);
  const starts = SCRATCH_ARENA.borrow(Int32Array, rows.length);
  const bytes = allocateUninitialised(
    Uint8Array,
    gatherOffsets(vector.offsets, rows, nulls, starts, offsets),
    memory,
  );
  copyRanges(vector.bytes, starts, offsets, bytes);
  SCRATCH_ARENA.giveBack(starts);
  return bytesVector(offsets, bytes, nulls);
}

/** From this many numbers on, a list is copied faster whole than by element. */
const LONG_LIST = threshold("longList", 24, 1);

function gatherList(
  vector: ListVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  memory?: Memory,
): ListVector {
  const offsets = allocateUninitialised(Int32Array, rows.length + 1, memory);
  const starts = new Int32Array(rows.length);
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
  const elements = allocate(Int32Array, total);
  for (let index = 0; index < rows.length; index++) {
    for (let to = offsets[index], from = starts[index]; to < offsets[index + 1];) elements[to++] = from++;
  }
  return listVector(offsets, gatherVector(child, elements, memory), nulls);
}
