import { DatasetError } from "../../errors/dataset-error.js";
import type { Refinement } from "../constraints.js";
import type { Declaration, ValueCheck } from "../declaration.js";
import { describeValue, printable } from "../describe-value.js";
import type { ZodIssue, ZodSchema } from "./internals.js";

/** A Zod schema as a column. */
export interface ZodColumn extends Pick<Declaration, "type" | "nullable" | "metadata" | "rules"> {
  /** Whether it demands something that only Zod can check. */
  readonly refined?: boolean;
  /** Whether null stands for `undefined`, because the schema accepts only that. */
  readonly undefinedForNull?: boolean;
  /** Turns a non-null value of a row into the value that Zod expects, where they differ. */
  readonly restore?: (value: unknown) => unknown;
}

/** A value of a row, null included, as the Zod schema expects it. */
export function restored(column: ZodColumn, value: unknown): unknown {
  if (value === null) return column.undefinedForNull ? undefined : null;
  return column.restore ? column.restore(value) : value;
}

function firstIssue(schema: ZodSchema, value: unknown): ZodIssue | undefined {
  try {
    return schema.safeParse(value).error?.issues[0];
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    throw new DatasetError(
      "FAILED_EXECUTE_UDF",
      `A Zod refinement threw on ${describeValue(value)}: ${reason}\nA refinement must be synchronous and return false for a bad value.`,
      { cause },
    );
  }
}

function reasonOf({ path, message }: ZodIssue, value: unknown, skipped: number): string {
  const found = path.reduce<unknown>((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], value);
  const inner = path.slice(skipped).map(String).join(".");
  return `${inner && `in ${describeValue(inner)}, `}${printable(message)}, found ${describeValue(found ?? null)}`;
}

export function zodValueCheck(schema: ZodSchema, column: ZodColumn): ValueCheck {
  return (value) => {
    const issue = firstIssue(schema, restored(column, value));
    return issue && reasonOf(issue, value, 0);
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
    check: (row) => {
      const issue = firstIssue(schema, restored(struct, row));
      if (issue === undefined) return undefined;
      const column = columns.find((name) => name === issue.path[0]);
      return column === undefined
        ? { reason: reasonOf(issue, row, 0) }
        : { column, reason: reasonOf(issue, row, 1) };
    },
  };
}
