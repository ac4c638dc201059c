import { VECTORS_KERNELS } from "../wasm/binaries/vectors.js";
import { clear, copyInto, ifAnySet } from "./copy.js";
import { decodeDictionary } from "./gather.js";
import { allocateUninitialised, arrayKindOf, type Memory, SHARED, isShared } from "./memory.js";
import { sliceVector } from "./slice.js";
import { withStaging } from "./staging.js";
import {
  type Batch,
  type BytesVector,
  type Dictionary,
  type DictionaryVector,
  type FixedValues,
  type FixedVector,
  type ListVector,
  type StructVector,
  type Vector,
  bytesVector,
  createDictionary,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
} from "./vector.js";

/**
 * The rows of one or more vectors of a type, in order. With `memory`, the result is a tight copy there, save for
 * a dictionary, which is copied only to become shared; without, a single vector is given back as it is.
 */
export function concatVectors(vectors: readonly Vector[], memory?: Memory): Vector {
  if (vectors.length === 1 && !memory) return vectors[0];
  const length = vectors.reduce((sum, vector) => sum + vector.length, 0);
  const nulls = vectors.some((vector) => ifAnySet(vector.nulls))
    ? join(vectors, (vector) => vector.nulls, allocateUninitialised(Uint8Array, length, memory))
    : null;
  switch (vectors[0].kind) {
    case "fixed":
      return concatFixed(vectors as FixedVector[], length, nulls, memory);
    case "bytes":
    case "dictionary":
      return concatText(vectors as (BytesVector | DictionaryVector)[], length, nulls, memory);
    case "list": {
      const lists = vectors as ListVector[];
      const children = lists.map(({ child, offsets }) => sliceVector(child, offsets[0], offsets.at(-1)!));
      return listVector(joinOffsets(lists, length, memory), concatVectors(children, memory), nulls);
    }
    case "struct": {
      const members = (vectors as StructVector[]).map((vector) => vector.children);
      return structVector(length, concatColumns(members, memory), nulls);
    }
  }
}

export function concatBatches(batches: readonly Batch[], memory?: Memory): Batch {
  const tables = batches.map((batch) => batch.columns);
  return {
    length: batches.reduce((sum, batch) => sum + batch.length, 0),
    columns: concatColumns(tables, memory),
  };
}

/** The vector in shared memory, copied only if it is not there yet. */
export function shareVector(vector: Vector): Vector {
  return isShared(vector) ? vector : concatVectors([vector], SHARED);
}

function concatColumns(tables: readonly (readonly Vector[])[], memory?: Memory): Vector[] {
  return tables[0].map((_, index) =>
    concatVectors(
      tables.map((columns) => columns[index]),
      memory,
    ),
  );
}

/** Copies an array of each vector into `out`, at `width` elements a row. An absent array stands for zeros. */
function join<Source extends Vector, Values extends FixedValues>(
  vectors: readonly Source[],
  arrayOf: (vector: Source) => FixedValues | null,
  out: Values,
  width: number = 1,
): Values {
  let position = 0;
  for (const vector of vectors) {
    const array = arrayOf(vector);
    if (array !== null) copyInto(out, array, position);
    else clear(out.subarray(position, position + width * vector.length));
    position += width * vector.length;
  }
  return out;
}

function concatFixed(
  vectors: FixedVector[],
  length: number,
  nulls: Uint8Array | null,
  memory?: Memory,
): Vector {
  const values = join(
    vectors,
    (vector) => vector.values,
    allocateUninitialised(arrayKindOf(vectors[0].values), length, memory),
  );
  const rest = vectors.some((vector) => vector.rest !== null)
    ? join(vectors, (vector) => vector.rest, allocateUninitialised(Float64Array, 2 * length, memory), 2)
    : null;
  return fixedVector(values, nulls, rest);
}

/** No more rows than this pass through the heap at once. */
const MOST_STAGED_ROWS = 1 << 17;

function addInto(out: Int32Array, position: number, values: Int32Array, shift: number): void {
  if (shift === 0) return copyInto(out, values, position);
  for (let start = 0; start < values.length; start += MOST_STAGED_ROWS) {
    const some = values.subarray(start, start + MOST_STAGED_ROWS);
    const to = position + start;
    VECTORS_KERNELS.shiftInts(some, shift, some.length, out.subarray(to, to + some.length));
  }
}

function joinOffsets(
  vectors: readonly (BytesVector | ListVector)[],
  length: number,
  memory?: Memory,
): Int32Array {
  const out = allocateUninitialised(Int32Array, length + 1, memory);
  let row = 0;
  for (const vector of vectors) {
    addInto(out, row, vector.offsets, out[row] - vector.offsets[0]);
    row += vector.length;
  }
  return out;
}

function concatBytes(
  vectors: readonly BytesVector[],
  nulls: Uint8Array | null,
  memory?: Memory,
): BytesVector {
  const pieces = vectors.map(({ bytes, offsets, length }) => bytes.subarray(offsets[0], offsets[length]));
  const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const bytes = allocateUninitialised(Uint8Array, size, memory);
  let position = 0;
  for (const piece of pieces) {
    copyInto(bytes, piece, position);
    position += piece.length;
  }
  const length = vectors.reduce((sum, vector) => sum + vector.length, 0);
  return bytesVector(joinOffsets(vectors, length, memory), bytes, nulls);
}

/** Keeps dictionary codes while the dictionaries are shared or smaller than the rows, and otherwise decodes. */
function concatText(
  vectors: readonly (BytesVector | DictionaryVector)[],
  length: number,
  nulls: Uint8Array | null,
  memory?: Memory,
): Vector {
  if (vectors.every((vector) => vector.kind === "dictionary")) {
    const firstCodes = new Map<string, number>();
    const dictionaries: Dictionary[] = [];
    let entries = 0;
    for (const { dictionary } of vectors) {
      if (firstCodes.has(dictionary.id)) continue;
      firstCodes.set(dictionary.id, entries);
      dictionaries.push(dictionary);
      entries += dictionary.entries.length;
    }
    // Rows that are gathered from the result keep its dictionary, so that must not be in an arena.
    const lasting = memory === SHARED ? memory : undefined;
    const kept = dictionaries.length === 1 && (!lasting || isShared(dictionaries[0].entries));
    if (kept || entries <= length) {
      const codes = allocateUninitialised(Int32Array, length, memory);
      let row = 0;
      for (const vector of vectors) {
        addInto(codes, row, vector.codes, firstCodes.get(vector.dictionary.id)!);
        row += vector.length;
      }
      return dictionaryVector(codes, kept ? dictionaries[0] : joinDictionaries(dictionaries, lasting), nulls);
    }
  }
  return withStaging((staging) => {
    const place = length <= MOST_STAGED_ROWS ? staging : undefined;
    const decoded = vectors.map((vector) =>
      vector.kind === "bytes" ? vector : decodeDictionary(vector, place),
    );
    return concatBytes(decoded, nulls, memory);
  });
}

function joinDictionaries(dictionaries: readonly Dictionary[], memory?: Memory): Dictionary {
  const lists = dictionaries.map((dictionary) => dictionary.entries);
  const entries = concatBytes(lists, null, memory);
  return dictionaries.length === 1 ? { ...dictionaries[0], entries } : createDictionary(entries, false);
}
