import { type DataType, isFloating } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import {
  ANYTHING,
  type PathStep,
  type Range,
  type RangeOf,
  canPrune,
  declaredBounds,
  mayPass,
  widerBounds,
} from "../columnar/range-pruning.js";
import { findByName } from "../columnar/stored-schema.js";
import type { FileRead } from "../format.js";
import { isAllNull, storedBounds } from "./bounds.js";
import type { Footer } from "./footer.js";
import type { RowGroup } from "./metadata.js";
import type { LeafNode, SchemaNode } from "./schema-tree.js";
import { trustedStatistics } from "./writer-faults.js";

/** Tells the row groups in which a row may pass the query's conditions. */
export function rowGroupFilter(footer: Footer, read: FileRead): (group: RowGroup) => boolean {
  if (!canPrune(read)) return () => true;
  return (group) =>
    mayPass(
      read,
      rangesOf(footer, (leaf, declared) => leafRange(footer, group, leaf, declared)),
    ) || !takes("rowGroupPruning");
}

/** The ranges of a file's columns, from those of its leaves. */
export function rangesOf(
  footer: Footer,
  ofLeaf: (leaf: LeafNode, declared: DataType) => Range | undefined,
): RangeOf {
  return (path, declared) => {
    const node = nodeAt(footer.columns, path);
    return (node?.kind === "leaf" && !node.unsupported && ofLeaf(node, declared)) || ANYTHING;
  };
}

/** Widens bounds by those that a row group has in the column that the read is ranked by, if there is one. */
export function rankingBounds(
  footer: Footer,
  { rankedBy, declared }: FileRead,
): ((known: Range["bounds"], group: RowGroup) => Range["bounds"]) | undefined {
  const field = declared.find(({ name }) => name === rankedBy);
  const node = field && nodeAt(footer.columns, [{ name: field.name, among: declared }]);
  if (!field || node?.kind !== "leaf" || node.unsupported) return undefined;
  return (known, group) => widerBounds(known, leafRange(footer, group, node, field.type).bounds, field.type);
}

function nodeAt(
  nodes: readonly SchemaNode[],
  [{ name, among }, ...rest]: readonly PathStep[],
): SchemaNode | undefined {
  const node: SchemaNode | undefined = nodes[findByName(nodes, name, among) ?? -1];
  if (rest.length === 0) return node;
  return node?.kind === "struct" ? nodeAt(node.children, rest) : undefined;
}

export function leafRange(footer: Footer, group: RowGroup, leaf: LeafNode, declared: DataType): Range {
  const { nulls, nans } = trustedStatistics(footer, group, leaf);
  // Inside a struct, some writers count only the nulls of the leaf itself.
  const mayBeNull = leaf.defined > 0 && (nulls !== 0 || leaf.defined > Number(leaf.nullable));
  const range = {
    mayBeNull: mayBeNull || leaf.type.kind === "null",
    mayHaveValue: !isAllNull(footer, group, leaf),
  };
  const stored = storedBounds(footer, group, leaf);
  const bounds =
    stored && range.mayHaveValue
      ? declaredBounds(stored, leaf.type, { name: leaf.name, type: declared })
      : undefined;
  return bounds ? { ...range, bounds, mayBeNaN: isFloating(leaf.type) && nans !== 0 } : range;
}
