import type { DatasetError } from "../../errors/dataset-error.js";
import { unreadable } from "../../io/errors.js";

/** The error for a file of a table that is not as the protocol says. */
export function damaged(path: string, reason: string, cause?: unknown): DatasetError {
  return unreadable(
    path,
    `the Delta table is damaged: ${reason}. Restore it from a copy, or read an earlier { version }.`,
    cause,
  );
}
