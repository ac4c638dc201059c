import type { Refinement } from "../constraints.js";
import { describeValue, printable } from "../describe-value.js";
import type { Issue } from "./parsing.js";

/** An issue as the reason of a bad record, with the part of `value` that it is about. The column takes `skipped` keys. */
export function issueReason({ path, message }: Issue, value: unknown, skipped: number): string {
  const found = valueAt(value, path);
  const inner = path.slice(skipped).map(String).join(".");
  return `${inner && `in ${describeValue(inner)}, `}${printable(message)}, found ${describeValue(found ?? null)}`;
}

export function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], value);
}

/** The same for an issue of a whole row, in the column that its path starts with. */
export function rowRefusal(
  issue: Issue | undefined,
  row: unknown,
  columns: readonly string[],
): ReturnType<Refinement["check"]> {
  if (issue === undefined) return undefined;
  const column = columns.find((name) => name === issue.path[0]);
  return column === undefined
    ? { reason: issueReason(issue, row, 0) }
    : { column, reason: issueReason(issue, row, 1) };
}
