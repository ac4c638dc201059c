import type { Reject } from "./reject.js";

/**
 * Every error that the library throws. `code` is Spark's error class where there is one, such as
 * `UNRESOLVED_COLUMN`, and the message starts with it in brackets.
 */
export class DatasetError extends Error {
  override readonly name: string = "DatasetError";
  readonly code: string;
  /** Of a `MALFORMED_RECORD`: the file that the record is in. */
  declare readonly path?: string;
  /** Of a `MALFORMED_RECORD`: the line on which the record starts, or the number of its row. */
  declare readonly line?: number;
  /** Of a `MALFORMED_RECORD`: the column at fault, or null if the whole record is. */
  declare readonly column?: string | null;
  /** Of a `MALFORMED_RECORD`: the value as the file has it, or null if it has none. */
  declare readonly value?: string | null;
  /** Of a `MALFORMED_RECORD`: what is wrong, without the place and the advice. */
  declare readonly reason?: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(`[${code}] ${message}`, options);
    this.code = code;
  }
}

/** The error for a bad record, with what is known of it as properties. */
export function rejectError(message: string, reject: Partial<Reject>): DatasetError {
  return Object.assign(new DatasetError("MALFORMED_RECORD", message), reject);
}

/** What an error says of its bad record, if it is about one. */
export function rejectIn(error: unknown): Partial<Reject> | undefined {
  if (!(error instanceof DatasetError) || error.code !== "MALFORMED_RECORD") return undefined;
  const { path, line, column, value, reason } = error;
  return Object.fromEntries(
    Object.entries({ path, line, column, value, reason }).filter(([, known]) => known !== undefined),
  );
}

/** The error for something that Spark has and this library does not. */
export function notSupported(what: string, advice?: string): DatasetError {
  return new DatasetError("UNSUPPORTED_FEATURE", `${what} is not supported.${advice ? ` ${advice}` : ""}`);
}

/** The error for a broken invariant: a fault in the library, never in the user's input. */
export function internalError(what: string): DatasetError {
  return new DatasetError("INTERNAL_ERROR", `${what} This is a fault in typed-dataset.`);
}

/** The error of an action whose signal has been aborted. */
export function abortedError(signal: AbortSignal): DatasetError {
  return new DatasetError("ABORTED", "The action was aborted.", { cause: signal.reason });
}

/** Starts the stack of an error at the call of `entry`, so that the user's line is among the frames that V8 keeps. */
export function fromCaller(error: unknown, entry: (...args: never[]) => unknown): unknown {
  if (error instanceof DatasetError && error.code !== "INTERNAL_ERROR") Error.captureStackTrace(error, entry);
  return error;
}
