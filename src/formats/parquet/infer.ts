import type { Vector } from "../../columnar/vector.js";
import { BIGINT } from "../../schema/data-type.js";
import type { StoredField } from "../columnar/file-schemas.js";
import { findByName } from "../columnar/stored-schema.js";
import type { MappedField } from "../format.js";
import { isAllNull, storedBounds } from "./bounds.js";
import { mapColumns } from "./column-mapping.js";
import type { Footer } from "./footer.js";
import type { ParquetFile } from "./parquet-file.js";
import { chunkOf } from "./column-chunk.js";
import { RangeReader } from "./read-range.js";
import { type LeafNode, type SchemaNode, fieldOf, leavesOf } from "./schema-tree.js";

/** The columns of a file. A long is a `bigint` if some value is past what a `number` holds. */
export async function inferFile(file: ParquetFile, mapping?: readonly MappedField[]): Promise<StoredField[]> {
  const footer = mapColumns(await file.footer(), mapping);
  const fields: StoredField[] = [];
  for (const column of footer.columns) {
    findByName(footer.columns, column.name);
    const wide = new Set<LeafNode>();
    for (const leaf of leavesOf(column)) {
      const isPlainLong = leaf.type.kind === "long" && leaf.type.view === undefined && leaf.form === "int64";
      if (isPlainLong && (await hasWideValue(file, footer, column, leaf))) wide.add(leaf);
    }
    const field = fieldOf(widened(column, wide));
    const isEmpty =
      column.kind === "leaf" &&
      footer.rowGroups.every((group) => group.rows === 0 || isAllNull(footer, group, column));
    fields.push(isEmpty ? { ...field, isEmpty } : field);
  }
  return fields;
}

/** Only a row group without statistics is read. */
async function hasWideValue(
  file: ParquetFile,
  footer: Footer,
  column: SchemaNode,
  leaf: LeafNode,
): Promise<boolean> {
  for (const group of footer.rowGroups) {
    if (group.rows === 0 || isAllNull(footer, group, leaf)) continue;
    const bounds = storedBounds(footer, group, leaf);
    if (bounds?.some(isWide)) return true;
    if (bounds) continue;
    const range = { rowsBefore: 0, from: 0, to: group.rows, rowBytes: 0, chunks: [chunkOf(group, leaf)] };
    const stored = { node: pathTo(column, leaf), convert: (vector: Vector) => vector };
    const reader = new RangeReader(file, [{ field: fieldOf(column), stored }], range);
    try {
      for (let batch; (batch = await reader.next());) if (isWide(await batch.vector(0))) return true;
    } finally {
      reader.close();
    }
  }
  return false;
}

/** Whether the first leaf of a vector has a value past 2^53. */
function isWide(vector: Vector): boolean {
  if (vector.kind === "fixed")
    return vector.rest !== null && vector.values.some((value) => !Number.isSafeInteger(value));
  return vector.kind === "list"
    ? isWide(vector.child)
    : vector.kind === "struct" && isWide(vector.children[0]);
}

function pathTo(node: SchemaNode, leaf: LeafNode): SchemaNode {
  if (node.kind === "leaf") return node;
  if (node.kind === "list") return { ...node, child: pathTo(node.child, leaf) };
  return {
    ...node,
    children: [
      pathTo(
        node.children.find((child) => leavesOf(child).includes(leaf))!,
        leaf,
      ),
    ],
  };
}

function widened(node: SchemaNode, wide: ReadonlySet<LeafNode>): SchemaNode {
  if (node.kind === "leaf") return wide.has(node) ? { ...node, type: BIGINT } : node;
  if (node.kind === "list") return { ...node, child: widened(node.child, wide) };
  return { ...node, children: node.children.map((child) => widened(child, wide)) };
}
