import { type Vector, listVector, structVector } from "../../../columnar/vector.js";
import { Damaged } from "../byte-cursor.js";
import type { LeafNode, ListNode, SchemaNode } from "../schema-tree.js";
import { type EntryLevels, type LeafRows, presenceOf } from "./leaf-reader.js";

/** A field's vector, from the rows of the leaves under it. The levels are those of the first of them. */
export function assemble(node: SchemaNode, rowsOf: (leaf: LeafNode) => LeafRows): LeafRows {
  if (node.kind === "leaf") return rowsOf(node);
  if (node.kind === "list") {
    const inner = assemble(node.child, rowsOf);
    return { ...inner, vector: listOf(node, inner.vector, inner) };
  }
  const members = node.children.map((child) => assemble(child, rowsOf));
  const vectors = members.map(({ vector }) => vector);
  const { length } = vectors[0];
  if (vectors.some((vector) => vector.length !== length)) throw disagree();
  const nulls = node.nullable ? presenceOf(node, members[0]).nulls : null;
  const children = node.isInterval ? vectors.map((part) => ({ ...part, nulls: null })) : vectors;
  return { ...members[0], vector: structVector(length, children, nulls) };
}

function listOf(node: ListNode, child: Vector, levels: EntryLevels): Vector {
  const { defined, reached, lists } = node;
  const [definitions, repetitions] = [levels.definitions!, levels.repetitions!];
  const { rows, nulls } = presenceOf(node, levels);
  const offsets = new Int32Array(rows + 1);
  let [row, elements, isOpen] = [0, 0, false];
  for (let entry = 0; entry < definitions.length; entry++) {
    const repetition = repetitions[entry];
    const hasElement = definitions[entry] > defined;
    if (repetition <= lists) {
      if (definitions[entry] >= reached) offsets[row++] = elements;
      isOpen = hasElement;
    } else if (!isOpen || !hasElement) throw disagree();
    if (hasElement && repetition <= lists + 1) elements++;
  }
  offsets[rows] = elements;
  if (elements !== child.length) throw disagree();
  return listVector(offsets, child, nulls);
}

function disagree(): Damaged {
  return new Damaged("the levels of nested values contradict each other");
}
