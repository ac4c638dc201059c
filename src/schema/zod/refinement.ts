import { DatasetError } from "../../errors/dataset-error.js";
import type { Refinement } from "../constraints.js";
import type { Declaration, ValueCheck } from "../declaration.js";
import { describeValue } from "../describe-value.js";
import { issueFault, issueReason, rowRefusal } from "../parsing/issue-reason.js";
import type { ZodIssue, ZodSchema } from "./internals.js";

/** A Zod schema as a column. */
export interface ZodColumn extends Pick<Declaration, "type" | "nullable" | "metadata" | "rules"> {
  /** Whether it demands something that only Zod can check. */
  readonly refined?: boolean;
  /** Whether null stands for `undefined`, because the schema accepts only that. */
  readonly undefinedForNull?: boolean;
  /** Turns a non-null value of a row into the value that Zod expects, where they differ. */
  readonly restore?: (value: unknown) => unknown;
  /** For a struct. */
  readonly fields?: readonly (readonly [string, ZodColumn])[];
}

/** A value of a row, null included, as the Zod schema expects it. */
export function restored(column: ZodColumn, value: unknown): unknown {
  if (value === null) return column.undefinedForNull ? undefined : null;
  return column.restore ? column.restore(value) : value;
}

function issuesOf(schema: ZodSchema, value: unknown): readonly ZodIssue[] | undefined {
  try {
    return schema.safeParse(value).error?.issues;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    throw new DatasetError(
      "FAILED_EXECUTE_UDF",
      `A Zod refinement threw on ${describeValue(value)}: ${reason}\nA refinement must be synchronous and return false for a bad value.`,
      { cause },
    );
  }
}

export function zodValueCheck(schema: ZodSchema, column: ZodColumn): ValueCheck {
  return (value, found) => {
    const issues = issuesOf(schema, restored(column, value));
    if (issues === undefined) return undefined;
    for (const issue of issues) found?.push(issueFault(issue, value));
    return issueReason(issues[0], value, 0);
  };
}

/** The checks on a Zod object as a whole, which may look at any of its columns. */
export function zodRowRefinement(
  schema: ZodSchema,
  struct: ZodColumn,
  columns: readonly string[],
): Refinement {
  return {
    columns,
    check: (row) => rowRefusal(issuesOf(schema, restored(struct, row)), row, columns),
  };
}
