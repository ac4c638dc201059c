import { vectorBytes } from "../columnar/memory.js";
import { sliceVector } from "../columnar/slice.js";
import type { Batch, Vector } from "../columnar/vector.js";
import type { DataType, Field } from "../schema/data-type.js";

/** What V8 takes for these on a 64-bit machine. */
const BYTES = {
  slot: 8,
  object: 24,
  number: 16,
  string: 20,
  bigint: 24,
  date: 96,
  array: 48,
  binary: 184,
  map: 180,
};

/** About how much of the heap a batch takes as an array of row objects. */
export function heapBytes({ length, columns }: Batch, fields: readonly Field[]): number {
  // Each row is in the array of its batch, and then in that of the result.
  return 2 * BYTES.slot * length + objectBytes(length, columns, fields);
}

function objectBytes(
  length: number,
  columns: readonly Vector[],
  fields: readonly Pick<Field, "type">[],
): number {
  const values = fields.reduce((sum, { type }, index) => sum + valueBytes(type, columns[index]), 0);
  return length * (BYTES.object + BYTES.slot * fields.length) + values;
}

/** What the values take besides the slots that refer to them. */
function valueBytes(type: DataType, vector: Vector): number {
  const { length } = vector;
  switch (vector.kind) {
    case "fixed":
      return length * fixedBytes(type, vector.values);
    case "bytes":
    case "dictionary": {
      if (type.kind === "binary") return length * BYTES.binary;
      // Rows with the same code share one string.
      const strings = vector.kind === "bytes" ? length : Math.min(length, vector.dictionary.entries.length);
      return strings * BYTES.string + vectorBytes(vector) - 4 * length;
    }
    case "struct":
      return type.kind === "struct" ? objectBytes(length, vector.children, type.fields) : length * BYTES.date;
    case "list": {
      const items = sliceVector(vector.child, vector.offsets[0], vector.offsets[length]);
      if (type.kind === "array")
        return length * BYTES.array + items.length * BYTES.slot + valueBytes(type.element, items);
      const entries = type.kind === "map" && items.kind === "struct";
      const members = entries
        ? objectBytes(items.length, items.children, [{ type: type.key }, { type: type.value }])
        : 0;
      return length * BYTES.map + members;
    }
  }
}

function fixedBytes(type: DataType, values: ArrayLike<number>): number {
  if ("view" in type && type.view) return BYTES.bigint + (type.view === "decimal" ? BYTES.array : 0);
  if (/^date|^timestamp|Interval$/.test(type.kind)) return BYTES.date;
  // A small integer is stored in its slot.
  const small =
    type.kind !== "decimal" && [values[0], values[values.length - 1]].every((value) => (value | 0) === value);
  return small ? 0 : BYTES.number;
}
