import {
  type Batch,
  type Vector,
  bytesVector,
  dictionaryVector,
  fixedVector,
  listVector,
  structVector,
} from "./vector.js";

/** Rows `start` to `end`, over the same memory. */
export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const nulls = vector.nulls && vector.nulls.subarray(start, end);
  switch (vector.kind) {
    case "fixed":
      return fixedVector(
        vector.values.subarray(start, end),
        nulls,
        vector.rest && vector.rest.subarray(2 * start, 2 * end),
      );
    case "bytes":
      return bytesVector(vector.offsets.subarray(start, end + 1), vector.bytes, nulls);
    case "dictionary":
      return dictionaryVector(vector.codes.subarray(start, end), vector.dictionary, nulls);
    case "list":
      return listVector(vector.offsets.subarray(start, end + 1), vector.child, nulls);
    case "struct":
      return structVector(
        end - start,
        vector.children.map((child) => sliceVector(child, start, end)),
        nulls,
      );
  }
}

export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  return { length: end - start, columns: batch.columns.map((column) => sliceVector(column, start, end)) };
}
