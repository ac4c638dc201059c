import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { allocate } from "../../../columnar/memory.js";
import type { ListVector, StructVector, Vector } from "../../../columnar/vector.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";
import { VECTORS_KERNELS } from "../../../wasm/binaries/vectors.js";
import type { LeafNode, SchemaNode } from "../schema-tree.js";

/** What one page stores of some rows of a leaf. */
interface Shreds {
  readonly entries: number;
  /** Absent if every entry has a value. */
  readonly definitions?: Int32Array;
  readonly repetitions?: Int32Array;
  readonly vector: Vector;
  /** The rows of the vector that have a value, in order. */
  readonly rows: Int32Array;
}

/** For each entry: its levels so far, and its row in the current vector, or -1 if it has ended in a null. */
interface Entries {
  readonly rows: Int32Array;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

/** 0, 1, 2 and so on, in the chunk's arena. */
export function firstRows(length: number): Int32Array {
  const rows = CHUNK_ARENA.take(Int32Array, length);
  VECTORS_KERNELS.countUp(rows, length);
  return rows;
}

/** The shreds of one leaf under `column`, in the chunk's arena. */
export function shred(column: SchemaNode, leaf: LeafNode, vector: Vector): Shreds {
  const { length } = vector;
  if (column.kind !== "leaf") {
    const start = {
      rows: firstRows(length),
      definitions: new Int32Array(length),
      repetitions: new Int32Array(length),
    };
    return descend(column, leaf, vector, start);
  }
  const nulls = nullsOf(column, vector);
  if (nulls === null) return { entries: length, vector, rows: firstRows(length) };
  const [definitions, rows] = [CHUNK_ARENA.take(Int32Array, length), CHUNK_ARENA.take(Int32Array, length)];
  return {
    entries: length,
    definitions,
    vector,
    rows: rows.subarray(0, ENCODE_KERNELS.splitNulls(nulls, length, definitions, rows)),
  };
}

/** A member that allows no null may still hold one under a null parent, where it means nothing. */
function nullsOf(node: SchemaNode, { nulls, length }: Vector): Uint8Array | null {
  if (node.kind === "leaf" && node.type.kind === "null") return new Uint8Array(length).fill(1);
  return node.nullable ? nulls : null;
}

function firstLeaf(node: SchemaNode): LeafNode {
  return node.kind === "leaf" ? node : firstLeaf(node.kind === "list" ? node.child : node.children[0]);
}

function descend(node: SchemaNode, leaf: LeafNode, vector: Vector, entries: Entries): Shreds {
  const { rows, definitions, repetitions } = entries;
  const nulls = nullsOf(node, vector);
  for (let entry = 0; node.nullable && entry < rows.length; entry++) {
    if (rows[entry] < 0) continue;
    if (nulls !== null && nulls[rows[entry]] !== 0) rows[entry] = -1;
    else definitions[entry]++;
  }
  if (node.kind === "list") {
    const { offsets, child } = vector as ListVector;
    return descend(node.child, leaf, child, elementsOf(entries, offsets, node.lists + 1));
  }
  if (node.kind === "struct") {
    const member = node.children.findLastIndex((child) => firstLeaf(child).index <= leaf.index);
    return descend(node.children[member], leaf, (vector as StructVector).children[member], entries);
  }
  let present = 0;
  for (let entry = 0; entry < rows.length; entry++) if (rows[entry] >= 0) rows[present++] = rows[entry];
  return { entries: rows.length, definitions, repetitions, vector, rows: rows.subarray(0, present) };
}

/** An entry for each element, and one for each list that is empty or null. */
function elementsOf(
  { rows, definitions, repetitions }: Entries,
  offsets: Int32Array,
  level: number,
): Entries {
  let total = 0;
  for (let entry = 0; entry < rows.length; entry++) {
    total += rows[entry] < 0 ? 1 : Math.max(1, offsets[rows[entry] + 1] - offsets[rows[entry]]);
  }
  const [outRows, outDefinitions, outRepetitions] = [0, 1, 2].map(() => allocate(Int32Array, total));
  outRepetitions.fill(level);
  for (let entry = 0, at = 0; entry < rows.length; entry++) {
    const row = rows[entry];
    outRepetitions[at] = repetitions[entry];
    if (row < 0 || offsets[row] === offsets[row + 1]) {
      outRows[at] = -1;
      outDefinitions[at++] = definitions[entry];
      continue;
    }
    for (let element = offsets[row]; element < offsets[row + 1]; element++) {
      outRows[at] = element;
      outDefinitions[at++] = definitions[entry] + 1;
    }
  }
  return { rows: outRows, definitions: outDefinitions, repetitions: outRepetitions };
}
