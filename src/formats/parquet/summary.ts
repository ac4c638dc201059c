import { type Field, isFloating, sameShape } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { widerBounds } from "../columnar/range-pruning.js";
import { findByName } from "../columnar/stored-schema.js";
import type { ColumnSummary, FileSummary } from "../format.js";
import { extentOf } from "./column-chunk.js";
import type { Footer } from "./footer.js";
import { leafRange } from "./pruning.js";
import type { LeafNode } from "./schema-tree.js";
import { trustedStatistics } from "./writer-faults.js";

/** What a footer says of its file's rows, and of some of the `declared` columns. */
export function summaryOf(
  footer: Footer,
  fields: readonly Field[],
  declared: readonly Field[],
  size: number = Infinity,
): FileSummary {
  const rows = footer.rowGroups.reduce((sum, group) => sum + group.rows, 0);
  return {
    rows,
    columns: fields.map((field) => {
      const node = footer.columns[findByName(footer.columns, field.name, declared) ?? -1];
      if (node?.kind !== "leaf" || node.unsupported) return UNKNOWN;
      const summary = columnSummary(footer, node, field);
      return { ...summary, isExact: summary.isExact && rows === footer.rows && isInFile(footer, node, size) };
    }),
  };
}

/** Whether a leaf's pages are where they can be read. If not, a query must get the error that reading them gives. */
function isInFile({ rowGroups, bytes }: Footer, { index }: LeafNode, size: number): boolean {
  return rowGroups.every(({ chunks }) => {
    const { metadata, otherFile, encryption } = chunks[index];
    return metadata && !otherFile && !encryption && extentOf(metadata)[1] <= size - bytes.length;
  });
}

const UNKNOWN: ColumnSummary = { isExact: false };

function columnSummary(footer: Footer, leaf: LeafNode, { type }: Field): ColumnSummary {
  let nulls: number | undefined = 0;
  let bounds: readonly [Value, Value] | undefined;
  let isBounded = true;
  // Text may be cut short, and floats leave out NaN and the sign of zero.
  let isExact = sameShape(leaf.type, type) && leaf.width > 0 && !isFloating(type) && !leaf.calendar;
  for (const group of footer.rowGroups) {
    if (group.rows === 0) continue;
    const statistics = trustedStatistics(footer, group, leaf);
    const stated = leaf.defined === 0 ? 0 : (statistics.nulls ?? -1);
    nulls = nulls !== undefined && stated >= 0 && stated <= group.rows ? nulls + stated : undefined;
    const range = leafRange(footer, group, leaf, type);
    isExact &&= statistics.isMinExact !== false && statistics.isMaxExact !== false;
    if (!range.mayHaveValue) continue;
    isBounded &&= range.bounds !== undefined;
    bounds = widerBounds(bounds, range.bounds, type);
  }
  const isBytes = type.kind === "string" || type.kind === "binary";
  return { nulls, bounds: isBounded ? bounds : undefined, isExact: isExact && isBounded && !isBytes };
}
