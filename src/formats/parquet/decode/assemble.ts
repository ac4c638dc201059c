import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { type Vector, listVector, structVector } from "../../../columnar/vector.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { Damaged } from "../byte-cursor.js";
import type { LeafNode, ListNode, SchemaNode } from "../schema-tree.js";
import { type EntryLevels, type LeafRows, presenceOf } from "./leaf-reader.js";

/** A field's vector, from the rows of the leaves under it. The levels are those of the first of them. */
export function assemble(node: SchemaNode, rowsOf: (leaf: LeafNode) => LeafRows, memory: Memory): LeafRows {
  if (node.kind === "leaf") return rowsOf(node);
  if (node.kind === "list") {
    const inner = assemble(node.child, rowsOf, memory);
    return { ...inner, vector: listOf(node, inner.vector, inner, memory) };
  }
  const members = node.children.map((child) => assemble(child, rowsOf, memory));
  const vectors = members.map(({ vector }) => vector);
  const { length } = vectors[0];
  if (vectors.some((vector) => vector.length !== length)) throw disagree();
  const nulls = node.nullable ? presenceOf(node, members[0], memory).nulls : null;
  const children = node.isInterval ? vectors.map((part) => ({ ...part, nulls: null })) : vectors;
  return { ...members[0], vector: structVector(length, children, nulls) };
}

function listOf(node: ListNode, child: Vector, levels: EntryLevels, memory: Memory): Vector {
  const { defined, reached, lists } = node;
  const [definitions, repetitions] = [levels.definitions!, levels.repetitions!];
  const { rows, nulls } = presenceOf(node, levels, memory);
  const offsets = allocateUninitialised(Int32Array, rows + 1, memory);
  const elements = DECODE_KERNELS.findListOffsets(
    definitions,
    repetitions,
    definitions.length,
    defined,
    reached,
    lists,
    offsets,
  );
  if (elements !== child.length) throw disagree();
  return listVector(offsets, child, nulls);
}

function disagree(): Damaged {
  return new Damaged("the levels of nested values contradict each other");
}
