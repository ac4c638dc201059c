/**
 * Every error that the library throws. `code` is Spark's error class where there is one, such as
 * `UNRESOLVED_COLUMN`, and the message starts with it in brackets.
 */
export class DatasetError extends Error {
  override readonly name: string = "DatasetError";
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(`[${code}] ${message}`, options);
    this.code = code;
  }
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
