import { rejectIn } from "../../errors/dataset-error.js";
import type { Reject } from "../../errors/reject.js";
import type { Constraints } from "../../schema/constraints.js";
import type { Field } from "../../schema/data-type.js";
import { rowsToBatches } from "./rows-to-batches.js";

export type BadValue = Pick<Reject, "column" | "value" | "reason">;

/** The first thing that keeps rows from being stored, if anything does. */
export function firstBadValue(
  rows: readonly unknown[],
  fields: readonly Field[],
  constraints: Constraints,
): BadValue | undefined {
  try {
    rowsToBatches(rows, fields, constraints);
    return undefined;
  } catch (error) {
    const { column = null, value = null, reason } = rejectIn(error) ?? {};
    if (reason === undefined) throw error;
    return { column, value, reason };
  }
}

/** The first bad value of each column of a row, or else `first`, which is what is wrong with all of it. */
export function badValuesOf(
  row: unknown,
  first: BadValue,
  fields: readonly Field[],
  constraints: Constraints,
): BadValue[] {
  if (first.column === null) return [first];
  const found = fields.flatMap(
    (column, index) => firstBadValue([Array.isArray(row) ? [row[index]] : row], [column], constraints) ?? [],
  );
  return found.length > 0 ? found : [first];
}
