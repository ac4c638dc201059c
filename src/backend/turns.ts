import { setImmediate } from "node:timers/promises";
import { abortedError } from "../errors/dataset-error.js";

/** How long work on the calling thread may keep the event loop waiting. */
const TURN_MILLISECONDS = 8;

/** When the event loop was last given a turn. Actions that run at once block the same loop, so they share this. */
let lastTurn = 0;

/** Work that has paused goes on one after another, each in a turn of its own. */
let lastInLine: Promise<void> = Promise.resolve();

async function nextTurn(): Promise<void> {
  await setImmediate();
  lastTurn = performance.now();
}

/** A promise to wait for, whenever the event loop is due a turn. */
export function turnIfDue(): Promise<void> | undefined {
  if (performance.now() - lastTurn < TURN_MILLISECONDS) return undefined;
  return (lastInLine = lastInLine.then(nextTurn));
}

/** Waits for something that an abort would not interrupt. */
export function unlessAborted<Result>(
  promise: PromiseLike<Result>,
  signal?: AbortSignal,
): PromiseLike<Result> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortedError(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}
