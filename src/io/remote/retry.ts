import { DatasetError } from "../../errors/dataset-error.js";
import type { RemoteOptions, RequestOptions } from "../object-store.js";
import { shownPath } from "../scheme.js";
import { onAbort } from "./parallel.js";

const DEFAULT_RETRIES = 5;
export const DEFAULT_TIMEOUT_MILLISECONDS = 30_000;
const FIRST_WAIT_MILLISECONDS = 100;
const LONGEST_WAIT_MILLISECONDS = 30_000;

/** A failure that may pass, such as a 503 or a cut connection. Its message holds no secret, and it has no cause. */
export class TransientError extends Error {
  /** `retryAfter` is the header of that name. */
  constructor(
    message: string,
    readonly retryAfter?: string | null,
  ) {
    super(message);
  }
}

export function isTransientStatus(status: number): boolean {
  return [408, 429, 500, 502, 503, 504].includes(status);
}

export interface RetryOptions extends RequestOptions, Pick<RemoteOptions, "retries" | "timeout"> {
  readonly path: string;
  readonly action?: "read" | "write";
}

/** One try at a request. */
export interface Attempt {
  /** Fires when the caller gives up, when the server has been silent for too long, and when the try is over. */
  readonly signal: AbortSignal;
  /** Says that the server has sent something. */
  alive(): void;
  /** Says that the next try would not start from where this one did, which is then not counted as a failure. */
  advanced(): void;
}

/** Runs `request` until it throws something other than a `TransientError`, or has failed too often in a row. */
export async function withRetries<Result>(
  request: (attempt: Attempt) => Promise<Result>,
  {
    path,
    action = "read",
    signal,
    retries = DEFAULT_RETRIES,
    timeout = DEFAULT_TIMEOUT_MILLISECONDS,
  }: RetryOptions,
): Promise<Result> {
  for (let failures = 0; ; failures++) {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const watch = watchSilence(timeout, stop);
    let failure: TransientError;
    const forget = onAbort(signal, stop);
    try {
      const advanced = (): void => void (failures = retries === 0 ? 0 : -1);
      return await request({ signal: controller.signal, alive: watch.alive, advanced });
    } catch (error) {
      signal?.throwIfAborted();
      if (controller.signal.aborted)
        failure = new TransientError(`the server sent nothing for ${timeout} ms`);
      else if (error instanceof TransientError) failure = error;
      else throw error;
    } finally {
      watch.end();
      forget();
      stop();
    }
    if (failures >= retries) {
      throw new DatasetError(
        action === "read" ? "FAILED_READ_FILE" : "TASK_WRITE_FAILED",
        `Cannot ${action} ${shownPath(path)}: ${failure.message}${failures > 0 ? `, in the last of ${failures + 1} tries` : ""}. ` +
          "Check the server, or raise 'retries' or 'timeout' in the session's option 'remote'.",
      );
    }
    await sleep(waitAfter(failures, failure.retryAfter), signal);
  }
}

/** Counts ticks and not time, since a thread that was busy decoding has not been listening. */
function watchSilence(timeout: number, onSilence: () => void): { alive: () => void; end: () => void } {
  const ticks = 4;
  let silent = 0;
  const timer = setInterval(() => ++silent > ticks && onSilence(), timeout / ticks);
  return { alive: () => void (silent = 0), end: () => clearInterval(timer) };
}

/** Twice as long each time, spread so that parallel requests do not come back together, or as long as was asked. */
export function waitAfter(failures: number, retryAfter?: string | null): number {
  const backOff = FIRST_WAIT_MILLISECONDS * 2 ** failures * (0.5 + Math.random() / 2);
  const asked = /^\d+$/.test(retryAfter ?? "")
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter ?? "") - Date.now();
  return Math.min(LONGEST_WAIT_MILLISECONDS, Math.max(backOff, asked || 0));
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      forget();
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    const forget = onAbort(signal, wake);
  });
}
