import { createRequire } from "node:module";
import type { Piscina } from "piscina";
import { DatasetError } from "../../errors/dataset-error.js";
import { type Outcome, reviveFailure } from "../tasks/outcome.js";
import type { Task } from "../tasks/task.js";

/** How many times a task is started before the death of its workers fails the query. */
const ATTEMPTS = 4;

function findWorkerFile(): string | undefined {
  try {
    return createRequire(import.meta.url).resolve("#typed-dataset-worker");
  } catch {
    return undefined;
  }
}

/** The flags for workers, if those of this process would stop them from loading a file. */
function workerFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}

let warned = false;

/** The worker threads of a session. They start on first need, and never keep the process alive while idle. */
export class Pool {
  readonly size: number;
  private file: string | null | undefined;
  private threads: Promise<Piscina> | undefined;

  constructor(size: number) {
    this.size = size;
  }

  /** Whether there are workers to be had. */
  get available(): boolean {
    if (this.size === 0) return false;
    if (this.file === undefined) this.file = findWorkerFile() ?? null;
    if (this.file === null && !warned) {
      warned = true;
      process.emitWarning(
        "typed-dataset cannot find its worker file, so queries run on the calling thread. " +
          "If you bundle, leave the package out of the bundle (esbuild: --external:typed-dataset).",
        { code: "WORKER_NOT_FOUND" },
      );
    }
    return this.file !== null;
  }

  /** Runs a task on a worker. Aborting stops that worker, whatever it is doing, and a new one takes its place. */
  async run(task: Task, signal: AbortSignal): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      signal.throwIfAborted();
      const threads = await (this.threads ??= this.start());
      let outcome: Outcome;
      try {
        outcome = (await threads.run(task, { signal })) as Outcome;
      } catch (cause) {
        signal.throwIfAborted();
        if ((cause as Error).name === "DataCloneError") throw cause;
        if (attempt < ATTEMPTS) continue;
        const message = `A task ended its worker ${ATTEMPTS} times in a row: ${(cause as Error).message}`;
        throw new DatasetError("TASK_FAILED", message, { cause });
      }
      if ("failure" in outcome) throw reviveFailure(outcome.failure);
      return outcome.result;
    }
  }

  async close(): Promise<void> {
    const threads = this.threads;
    this.threads = undefined;
    await (await threads)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const threads = new Piscina({
      filename: this.file!,
      minThreads: this.size,
      maxThreads: this.size,
      // A worker that sleeps on a lock can neither collect its garbage nor print what a user's function logs.
      atomics: "disabled",
      recordTiming: false,
      execArgv: workerFlags(),
      resourceLimits: { stackSizeMb: 16 },
    });
    // An idle worker that dies is replaced, and no query needs to hear of it.
    return threads.on("error", () => {});
  }
}
