import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { ActionOptions } from "../../backend/backend.js";
import { DatasetError } from "../../errors/dataset-error.js";
import type { FormatHost } from "../../formats/contract.js";
import type { Settings } from "../../plan/settings.js";
import { shareBlock } from "../storage/block.js";
import { type MemoryBudget, Store } from "../storage/store.js";
import { runTask } from "../tasks/run-task.js";
import type { Task } from "../tasks/task.js";
import type { Pool } from "./pool.js";

/** Sizes in rows. Tests shrink them, so that small data takes the paths of large data. */
export interface Sizes {
  /** The rows in one part of the input. */
  readonly partRows: number;
  /** Work on no more rows than this is not worth a trip to a worker, or a shuffle. */
  readonly smallRows: number;
  /** The rows in one partition, where the user has not said how many there are. */
  readonly partitionRows: number;
}

export const DEFAULT_SIZES: Sizes = { partRows: 131_072, smallRows: 65_536, partitionRows: 1_048_576 };

/** The bytes of a file that count as one row of work. */
export const BYTES_PER_ROW = 32;

/** What the queries of a session share. */
export interface Resources {
  readonly pool: Pool;
  readonly budget: MemoryBudget;
  readonly tempDir: string;
  readonly sizes: Sizes;
}

/** How long work on the calling thread may keep the event loop waiting. */
const TURN_MILLISECONDS = 8;

/** How long the tasks of a query that has ended may run on, before their workers are stopped. */
const GRACE_MILLISECONDS = 1000;

/** One action, from its first task to the release of all that it stored. */
export class Query {
  readonly resources: Resources;
  readonly settings: Settings;
  private readonly options: ActionOptions;
  private readonly controller = new AbortController();
  private readonly stores: Store[] = [];
  private readonly endings: (() => void)[] = [];
  private completedTasks = 0;
  private startedTasks = 0;
  private expectedTasks = 0;
  private ended = false;
  private lastTurn = performance.now();

  constructor(resources: Resources, settings: Settings, options: ActionOptions) {
    this.resources = resources;
    this.settings = settings;
    this.options = options;
    const { signal } = options;
    if (signal === undefined) return;
    const abort = (): void =>
      this.abort(new DatasetError("ABORTED", "The action was aborted.", { cause: signal.reason }));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    this.onEnd(() => signal.removeEventListener("abort", abort));
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** How many tasks can run at once. */
  get threads(): number {
    return Math.max(1, this.resources.pool.size);
  }

  get formatHost(): FormatHost {
    const run = <Result>(job: { kind: string }, bytes: number): Promise<Result> =>
      this.run({ kind: "format", job }, this.isSmall(bytes / BYTES_PER_ROW));
    return { settings: this.settings, signal: this.signal, run };
  }

  isSmall(rows: number): boolean {
    return rows <= this.resources.sizes.smallRows;
  }

  runsHere(wanted: boolean): boolean {
    return wanted || !this.resources.pool.available;
  }

  /** A store that is released at the end of the query, if not before. */
  store(): Store {
    const store = new Store(this.resources.budget, this.resources.tempDir);
    this.stores.push(store);
    return store;
  }

  /** Announces tasks that are about to start, for progress reports. */
  expect(tasks: number): void {
    this.expectedTasks = this.startedTasks + tasks;
  }

  async run<Result>(task: Task, here: boolean): Promise<Result> {
    this.signal.throwIfAborted();
    if (this.ended) throw new DatasetError("ABORTED", "The action has ended.");
    this.startedTasks++;
    let result: unknown;
    try {
      if (this.runsHere(here)) result = await runTask(task, this.pause);
      else {
        setMaxListeners(0, this.signal);
        result = await this.resources.pool.run(withSharedBlocks(task), this.signal);
      }
    } finally {
      this.completedTasks++;
    }
    const totalTasks = Math.max(this.expectedTasks, this.startedTasks);
    if (!this.ended) this.options.onProgress?.({ completedTasks: this.completedTasks, totalTasks });
    await this.pause();
    return result as Result;
  }

  /** Waits for something that an abort would not interrupt. */
  unlessAborted<Result>(promise: Promise<Result>): Promise<Result> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort);
      void promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
  }

  abort(reason: DatasetError): void {
    this.controller.abort(reason);
  }

  onEnd(action: () => void): void {
    this.endings.push(action);
  }

  end(): void {
    this.ended = true;
    for (const store of this.stores.splice(0)) store.release();
    for (const action of this.endings.splice(0)) action();
    if (this.completedTasks < this.startedTasks)
      setTimeout(() => this.controller.abort(), GRACE_MILLISECONDS).unref();
  }

  /** Gives a promise whenever the event loop is due a turn, and throws once the query is aborted. */
  readonly pause = (): Promise<void> | undefined => {
    this.signal.throwIfAborted();
    if (performance.now() - this.lastTurn < TURN_MILLISECONDS) return undefined;
    return setImmediate().then(() => void (this.lastTurn = performance.now()));
  };
}

function withSharedBlocks(task: Task): Task {
  if (task.kind === "format") return task;
  if (task.kind !== "pipeline") return { ...task, blocks: task.blocks.map(shareBlock) };
  const parts = task.parts.map((part) => ({
    ...part,
    input:
      part.input.kind === "blocks"
        ? { ...part.input, blocks: part.input.blocks.map(shareBlock) }
        : part.input,
    buildSide: part.buildSide?.map(shareBlock),
  }));
  return { ...task, parts };
}
