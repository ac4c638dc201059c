import type { Vector } from "../../columnar/vector.js";
import { plainValues, variableWidth } from "./decode/plain.js";
import type { Footer } from "./footer.js";
import type { Form } from "./leaf-types.js";
import type { RowGroup } from "./metadata.js";
import { Unsupported } from "./parquet-file.js";
import type { LeafNode } from "./schema-tree.js";

/** The first statistics compared every value as signed, which is right only for these. */
const SIGNED_FORMS: readonly Form[] = ["boolean", "int32", "int64", "nanos", "float32", "float64"];
const UNORDERED_FORMS: readonly Form[] = ["int96", "interval"];

/**
 * The least and the greatest value of a leaf in a row group as vectors of one row, if its statistics have them.
 * Those of text may be cut short in the middle of a character. Those of floats leave out NaN.
 */
export function storedBounds(
  { columnOrders }: Footer,
  group: RowGroup,
  leaf: LeafNode,
): Vector[] | undefined {
  const { min, max, signedMin, signedMax } = group.chunks[leaf.index].metadata?.statistics ?? {};
  const hasKnownOrder = columnOrders === undefined || columnOrders[leaf.index]?.ofType !== undefined;
  const isSigned = SIGNED_FORMS.includes(leaf.form);
  const stated =
    min && max && hasKnownOrder ? [min, max] : signedMin && signedMax && isSigned && [signedMin, signedMax];
  if (!stated || UNORDERED_FORMS.includes(leaf.form) || leaf.type.kind === "null") return undefined;
  if (leaf.width > 0 && stated.some(({ length }) => length !== leaf.width)) return undefined;
  try {
    return stated.map((bytes) =>
      leaf.width === 0 && leaf.form !== "boolean"
        ? variableWidth(leaf, bytes, Int32Array.of(0, bytes.length), 1, null)
        : plainValues(leaf, bytes)(1, null),
    );
  } catch (error) {
    if (error instanceof RangeError || error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** Whether a leaf has no value at all in a row group. */
export function isAllNull({ chunks }: RowGroup, { index }: LeafNode): boolean {
  const { metadata } = chunks[index];
  return metadata !== undefined && metadata.statistics?.nulls === metadata.values;
}
