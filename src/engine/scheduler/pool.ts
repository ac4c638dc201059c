import type { Delay } from "../../host/event-loop.js";
import { host } from "../../host/index.js";
import type { Task } from "../tasks/task.js";
import { WorkerThread } from "./worker-thread.js";

/** Workers that have had nothing to do for this long end, which frees their memory even if nobody closes the pool. */
const IDLE_MILLISECONDS = 120_000;

let warned = false;

/** Gets a thread, or nothing if its owner has withdrawn. */
type Waiter = (thread: WorkerThread | undefined) => void;

/** The worker threads of a session. They start on first need, and never keep the process alive while idle. */
export class Pool {
  readonly size: number;
  private threads: WorkerThread[] | undefined;
  /** The one that was used last comes last. */
  private idle: WorkerThread[] = [];
  /** By owner, in the order of their turns. */
  private readonly waiting = new Map<object, Waiter[]>();
  private idleTimer: Delay | undefined;
  private closed = false;

  constructor(size: number) {
    this.size = size;
  }

  /** Whether there are workers to be had. */
  get available(): boolean {
    return this.size > 0 && (this.threads ??= this.createThreads()).length > 0;
  }

  /** Waits for a thread. Owners take turns, so that one with many tasks cannot keep another waiting. */
  acquire(owner: object): Promise<WorkerThread | undefined> {
    return new Promise((resolve) => {
      if (this.idle.length > 0) resolve(this.idle.pop());
      else if (this.waiting.has(owner)) this.waiting.get(owner)!.push(resolve);
      else this.waiting.set(owner, [resolve]);
    });
  }

  release(thread: WorkerThread): void {
    for (const [owner, waiters] of this.waiting) {
      this.waiting.delete(owner);
      if (waiters.length > 1) this.waiting.set(owner, waiters.slice(1));
      return waiters[0](thread);
    }
    if (this.closed) return;
    if (thread.collects && thread.started) return this.wake(thread);
    if (thread.started) this.idle.push(thread);
    else this.idle.unshift(thread);
    (this.idleTimer ??= host.eventLoop.after(IDLE_MILLISECONDS, () => this.endIdle())).restart();
  }

  withdraw(owner: object): void {
    for (const waiter of this.waiting.get(owner) ?? []) waiter(undefined);
    this.waiting.delete(owner);
  }

  /** Starts the idle workers ahead of the tasks that will need them. Each does `first`, whose outcome is dropped. */
  startAll(first?: Task): void {
    this.wakeIdle((thread) => !thread.started, first);
  }

  /** Has every worker collect its garbage. */
  collect(): void {
    for (const thread of this.threads ?? []) thread.collects = thread.started;
    this.wakeIdle((thread) => thread.collects);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.idle = [];
    this.idleTimer?.cancel();
    await Promise.all((this.threads ?? []).map((thread) => thread.kill()));
  }

  private wakeIdle(wanted: (thread: WorkerThread) => boolean, task?: Task): void {
    const woken = this.idle.filter(wanted);
    this.idle = this.idle.filter((thread) => !wanted(thread));
    for (const thread of woken) this.wake(thread, task);
  }

  /** A worker that cannot start fails again for the first task, and is reported then. */
  private wake(thread: WorkerThread, task?: Task): void {
    const release = (): void => this.release(thread);
    void thread.run(task).then(release, release);
  }

  private endIdle(): void {
    for (const thread of this.idle) void thread.kill();
  }

  private createThreads(): WorkerThread[] {
    const start = host.threads.starter();
    if (start) {
      const threads = Array.from({ length: this.size }, (_, index) => new WorkerThread(start, index + 1));
      this.idle = threads.toReversed();
      return threads;
    }
    if (!warned) {
      host.environment.warn(
        "typed-dataset cannot find its worker file, so queries run on the calling thread. " +
          "If you bundle, leave the package out of the bundle (esbuild: --external:typed-dataset).",
        "WORKER_NOT_FOUND",
      );
    }
    warned = true;
    return [];
  }
}
