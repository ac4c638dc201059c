import { DatasetError, rejectIn } from "../../errors/dataset-error.js";
import { messageOf } from "../../errors/message-of.js";
import type { Reject } from "../../errors/reject.js";
import { host } from "../../host/index.js";

/** An error as plain data. Cloning an Error between threads would lose its class and its `code`. */
interface Failure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly code?: string;
  readonly reject?: Partial<Reject>;
  readonly cause?: Failure;
}

/** What a worker sends back. A task that fails is not a worker that fails, and is never tried again. */
export type Outcome = { readonly result: unknown } | { readonly failure: Failure };

export function describeFailure(thrown: unknown, depth: number = 0): Failure {
  if (!(thrown instanceof Error) && !host.inspection.isError(thrown))
    return { name: "Error", message: messageOf(thrown) };
  const { name, stack, cause, code } = thrown as Error & { code?: unknown };
  return {
    name: String(name),
    message: messageOf(thrown),
    stack: typeof stack === "string" ? stack : undefined,
    code: typeof code === "string" ? code : undefined,
    reject: rejectIn(thrown),
    cause: cause === undefined || depth > 4 ? undefined : describeFailure(cause, depth + 1),
  };
}

export function reviveFailure({ name, message, stack, code, reject, cause }: Failure): Error {
  const options = cause && { cause: reviveFailure(cause) };
  const error = name === "DatasetError" ? new DatasetError(code!, "", options) : new Error("", options);
  return Object.assign(error, { name, message, stack }, code && { code }, reject);
}

/** What was thrown while a query ran, as the `DatasetError` that users are promised. */
export function asDatasetError(thrown: unknown): DatasetError {
  if (thrown instanceof DatasetError) return thrown;
  const { name, message } = describeFailure(thrown);
  if (name !== "RangeError")
    return new DatasetError("INTERNAL_ERROR", `The query failed: ${message}`, { cause: thrown });
  const advice = "Make the query or its values smaller.";
  return new DatasetError(
    "LIMIT_EXCEEDED",
    `The query needs more than Node can give: ${message}. ${advice}`,
    { cause: thrown },
  );
}
