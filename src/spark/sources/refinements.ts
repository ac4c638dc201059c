import { findViolations, violationError } from "../../columnar/check.js";
import type { Batch } from "../../columnar/vector.js";
import type { Refinement } from "../../schema/constraints.js";
import type { Field } from "../../schema/data-type.js";
import type { Action } from "../action.js";
import { project } from "../encode/builders.js";
import type { Columns } from "./record-checks.js";

/** Checks that are JavaScript, and so run in this process, with the columns that they belong to. */
export interface Refined {
  readonly fields: readonly Field[];
  readonly refinements: readonly Refinement[];
}

export function checkRefinements(batch: Batch, { fields, refinements }: Refined): void {
  const [violation] = findViolations(batch, fields, { rules: [], refinements });
  if (violation) throw violationError(violation, "A row");
}

/** Streams the refined columns here before the query runs, and fails on the first row that is refused. */
export async function verifyRefinements(
  { relation, values }: Columns,
  { fields, refinements }: Refined,
  action: Action,
): Promise<void> {
  const names = new Set(refinements.flatMap(({ columns }) => columns));
  const isRead = (_: unknown, position: number): boolean => names.has(fields[position].name);
  const read = { fields: fields.filter(isRead), refinements };
  for await (const batch of action.rows(project(relation, values.filter(isRead)), read.fields))
    checkRefinements(batch, read);
}
