import type { InnerFault } from "../../errors/reject.js";
import type { Refinement, RefusedValue } from "../constraints.js";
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

/** An issue as a fault inside `value`, whose path is told apart from its reason. */
export function issueFault(issue: Issue, value: unknown): InnerFault {
  return {
    path: issue.path.map((key) => (typeof key === "number" ? key : String(key))),
    reason: issueReason({ ...issue, path: [] }, valueAt(value, issue.path), 0),
  };
}

/** Why a whole row is refused. Each issue is in the column that its path starts with. */
export function rowRefusal(
  issues: readonly Issue[] | undefined,
  row: unknown,
  columns: readonly string[],
): ReturnType<Refinement["check"]> {
  if (!issues?.length) return undefined;
  const parts = issues.map((issue): RefusedValue => {
    const column = columns.find((name) => name === issue.path[0]);
    if (column === undefined) return { path: [], reason: issueReason(issue, row, 0) };
    return { column, ...issueFault({ ...issue, path: issue.path.slice(1) }, valueAt(row, [column])) };
  });
  const [{ column, reason }] = parts;
  return column === undefined ? { reason, parts } : { column, reason: issueReason(issues[0], row, 1), parts };
}
