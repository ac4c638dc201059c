import { type Field, isFloating, sameShape } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { widerBounds } from "../columnar/range-pruning.js";
import { findByName } from "../columnar/stored-schema.js";
import type { ColumnSummary, FileSummary } from "../format.js";
import type { Footer } from "./footer.js";
import { leafRange } from "./pruning.js";
import type { LeafNode } from "./schema-tree.js";
import { trustedStatistics } from "./writer-faults.js";

/** What a footer says of its file's rows, and of some of the `declared` columns. */
export function summaryOf(footer: Footer, fields: readonly Field[], declared: readonly Field[]): FileSummary {
  return {
    rows: footer.rowGroups.reduce((sum, { rows }) => sum + rows, 0),
    columns: fields.map((field) => {
      const node = footer.columns[findByName(footer.columns, field.name, declared) ?? -1];
      return node?.kind === "leaf" && !node.unsupported ? columnSummary(footer, node, field) : UNKNOWN;
    }),
  };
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
