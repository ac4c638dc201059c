import type { ActionOptions } from "../../backend/backend.js";
import { type DatasetError, abortedError } from "../../errors/dataset-error.js";
import type { Settings } from "../../plan/settings.js";
import type { FormatHost } from "../../tables/contract.js";
import { spoolDownload } from "../../tables/index.js";
import { bytesIn } from "../core/storage/block.js";
import { Store } from "../core/storage/store.js";
import type { TaskHost } from "../tasks/run-pipeline.js";
import { runTask } from "../tasks/run-task.js";
import { type PipelineResult, type Task, BYTES_PER_ROW } from "../tasks/task.js";
import { Lifetime } from "./lifetime.js";
import type { Profiler } from "./profiler.js";
import { ProgressCounter } from "./progress.js";
import type { Resources } from "./resources.js";
import { withSharedBlocks } from "./share-task.js";
import { SpoolRooms } from "./spool-rooms.js";
import { workOf } from "./work.js";
import { WorkerTasks } from "./worker-tasks.js";

/** How long a task may run on before its worker is replaced: after an abort, and after any other end. */
const GRACE_MILLISECONDS = { aborted: 40, ended: 1000 };

/** How long a query that has failed waits for its tasks to stop, and one that was aborted for anything at all. */
const CLEANUP_MILLISECONDS = 100;

/** One action, from its first task to the release of all that it stored. */
export class Query {
  readonly resources: Resources;
  readonly settings: Settings;
  readonly progress: ProgressCounter;
  readonly lifetime = new Lifetime();
  readonly profiler: Profiler | undefined;
  /** In a profile, the operator that work started through this object counts toward. */
  readonly operator: number | undefined;
  private readonly workers: WorkerTasks;
  private readonly tasks = new Set<Promise<unknown>>();
  private readonly stores = new Set<Store>();
  private readonly endings = new Set<() => Promise<void> | void>();
  private readonly reports: (() => void)[] = [];
  private readonly cleanups: Promise<unknown>[] = [];

  constructor(
    resources: Resources,
    settings: Settings,
    { signal, onProgress }: ActionOptions,
    profiler?: Profiler,
  ) {
    this.resources = resources;
    this.settings = settings;
    this.progress = new ProgressCounter(onProgress);
    this.profiler = profiler;
    this.workers = new WorkerTasks(resources.pool);
    if (signal === undefined) return;
    const abort = (): void => this.abort(abortedError(signal));
    signal.addEventListener("abort", abort);
    this.onEnd(() => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
  }

  /** The same query, for the work of one operator of a profile. All state is in members that the two share. */
  serving(operator: number): Query {
    return Object.assign(Object.create(Query.prototype) as Query, this, { operator });
  }

  /** How many tasks can run at once. */
  get threads(): number {
    return Math.max(1, this.resources.pool.size);
  }

  get formatHost(): FormatHost {
    const run = <Result>(job: { kind: string }, bytes: number): Promise<Result> => {
      const here = this.runsHere(this.isSmall(bytes / BYTES_PER_ROW));
      const result = this.run<Result>({ kind: "format", job }, here);
      if (!here) this.resources.pool.startAll();
      return result;
    };
    const expect: FormatHost["expect"] = (format, bytes) => {
      // Only some of a file's columns may be read.
      if (!this.isSmall(bytes / BYTES_PER_ROW / 4) && this.resources.pool.available)
        this.resources.pool.startAll({ kind: "load", format });
    };
    const spool: FormatHost["spool"] = (name, chunks) => {
      this.lifetime.check();
      const rooms = new SpoolRooms(this.resources);
      this.onEnd(() => rooms.clear());
      return spoolDownload(name, chunks, rooms.reserve(), this.lifetime, this.lifetime.signal);
    };
    return {
      settings: this.settings,
      signal: this.lifetime.signal,
      access: this.resources.access,
      spool,
      expect,
      run,
    };
  }

  isSmall(rows: number): boolean {
    return rows <= this.resources.sizes.smallRows;
  }

  runsHere(wanted: boolean): boolean {
    return wanted || !this.resources.pool.available;
  }

  /** A store that is released at the end of the query, if not before. */
  store(): Store {
    this.lifetime.check();
    const store = new Store(this.resources.budget, this.resources.tempDir);
    this.stores.add(store);
    return store;
  }

  /** Lets a store outlive the query. */
  disown(store: Store): Store {
    this.lifetime.check();
    this.stores.delete(store);
    return store;
  }

  /** Runs a task that is a stage by itself. `hasFewRows` keeps it on this thread, unless they are large. */
  async run<Result>(task: Task, hasFewRows: boolean): Promise<Result> {
    const stage = this.progress.stage(1);
    const bytes = "blocks" in task ? bytesIn(task.blocks) : 0;
    const result = await (this.runsHere(hasFewRows && this.isSmall(workOf(0, bytes)))
      ? this.runHere<Result>(task)
      : this.runOnWorker<Result>(() => task));
    stage.completed();
    return result;
  }

  runHere<Result>(task: Task, host?: Omit<TaskHost, "pause">): Promise<Result> {
    return this.track(async () => {
      const start = this.profiler?.now;
      return this.noted(await runTask(task, { ...host, pause: this.lifetime.pause }), task, 0, start);
    });
  }

  /** `make` is called when a worker is free, so that it sees how much memory is free then. */
  runOnWorker<Result>(make: () => Task): Promise<Result> {
    return this.track(async () => {
      let begun!: [task: Task, thread: number, start: number | undefined];
      const begin = (thread: number): Promise<Task> => {
        begun = [make(), thread, this.profiler?.now];
        return withSharedBlocks(begun[0], this.lifetime.pause);
      };
      return this.workers.run(begin, (result) => this.noted(result, ...begun));
    });
  }

  /** Has `action`, which must not throw, run at the end. Gives the function that takes that back. */
  onEnd(action: () => Promise<void> | void): () => void {
    this.endings.add(action);
    return () => void this.endings.delete(action);
  }

  /** Has `report` called once the action has all the rows that it wants. It may throw, and fail the action. */
  onSuccess(report: () => void): void {
    this.reports.push(report);
  }

  /** Makes the last reports, each only once. */
  succeed(): void {
    this.progress.complete();
    for (const report of this.reports.splice(0)) report();
  }

  /** Stops the work and releases what it held, even if nobody is waiting for its next row. */
  abort(reason: DatasetError): void {
    this.lifetime.end(reason);
    this.stop(GRACE_MILLISECONDS.aborted);
  }

  /** Releases everything, and waits for spill files to go. It may be called more than once. */
  async end(failed: boolean): Promise<void> {
    this.lifetime.end();
    this.stop(GRACE_MILLISECONDS.ended);
    if (this.cleanups.length === 0 && !(failed && this.tasks.size > 0)) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, CLEANUP_MILLISECONDS)));
    if (failed) await Promise.race([this.settled(), patience]);
    const cleaned = Promise.all(this.cleanups);
    await (this.lifetime.reason ? Promise.race([cleaned, patience]) : cleaned);
    clearTimeout(timer);
  }

  /** Waits until the spill files of a query that has ended are gone. */
  async cleaned(): Promise<void> {
    await Promise.all(this.cleanups);
  }

  private async settled(): Promise<void> {
    await Promise.allSettled(this.tasks);
    await this.cleaned();
  }

  private stop(graceMilliseconds: number): void {
    this.progress.silence();
    this.workers.stop(graceMilliseconds);
    const stores = [...this.stores];
    const clean = (work: Promise<void> | void): unknown => work && this.cleanups.push(work);
    const dispose = (): void => stores.forEach((store) => clean(store.dispose()));
    this.stores.clear();
    if (this.tasks.size === 0) dispose();
    else {
      // A task that has not stopped yet may still make a file.
      for (const store of stores) clean(store.release());
      void Promise.allSettled(this.tasks).then(dispose);
    }
    for (const action of this.endings) clean(action());
    this.endings.clear();
  }

  private async track<Result>(start: () => Promise<unknown>): Promise<Result> {
    this.lifetime.check();
    const task = start();
    const forget = (): boolean => this.tasks.delete(task);
    this.tasks.add(task);
    task.then(forget, forget);
    const result = await this.lifetime.within(task);
    await this.lifetime.pause();
    return result as Result;
  }

  private noted(result: unknown, { kind }: Task, thread: number, start: number | undefined): unknown {
    const readings = kind === "pipeline" ? (result as PipelineResult).readings : undefined;
    if (this.operator !== undefined) this.profiler!.addTask(this.operator, thread, start!, readings);
    return result;
  }
}
