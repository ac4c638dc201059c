import { randomUUID } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Block } from "./block.js";

/** The share of the limit for results between stages; the rest is for running tasks and for the runtime. */
const STORED_SHARE = 0.4;

/** How many times its input an operator may take, with its table, its output and what is not yet collected. */
const OPERATOR_OVERHEAD = 8;

/** The one count of the memory that a session holds. */
export class MemoryBudget {
  /** How many bytes one operator of one task may hold. */
  readonly workingBytes: number;
  /** The most that the build side of a broadcast join may take. */
  readonly broadcastBytes: number;
  private readonly storedLimit: number;
  private readonly slots: number;
  private stored = 0;

  constructor(limit: number, threads: number) {
    this.storedLimit = STORED_SHARE * limit;
    this.workingBytes = Math.min(2 ** 29, limit / OPERATOR_OVERHEAD / Math.max(2, threads));
    this.broadcastBytes = Math.min(2 ** 30, limit / OPERATOR_OVERHEAD);
    this.slots = 2 * Math.max(1, threads);
  }

  get free(): number {
    return Math.max(0, this.storedLimit - this.stored);
  }

  /** How much of its output the next task may keep in memory, leaving room for the others in flight. */
  get allowance(): number {
    return this.free / this.slots;
  }

  count(bytes: number): void {
    this.stored += bytes;
  }
}

const folders = new Set<string>();

function removeFolder(folder: string): void {
  if (existsSync(folder)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  folders.delete(folder);
  if (folders.size === 0) process.off("exit", removeAllFolders);
}

function removeAllFolders(): void {
  for (const folder of folders) removeFolder(folder);
}

/** Owns the blocks of one stage: their share of the budget, and the folder of their spill files. */
export class Store {
  private readonly budget: MemoryBudget;
  private readonly tempDir: string;
  private folder: string | undefined;
  private bytes = 0;
  private writers = 0;
  private released = false;

  constructor(budget: MemoryBudget, tempDir: string) {
    this.budget = budget;
    this.tempDir = tempDir;
  }

  /** Runs a task that may spill into this store's folder. The folder is not removed under it. */
  async write<Result>(task: (folder: string) => Promise<Result>): Promise<Result> {
    this.folder ??= join(this.tempDir, `typed-dataset-${process.pid}-${randomUUID()}`);
    if (folders.size === 0) process.on("exit", removeAllFolders);
    folders.add(this.folder);
    this.writers++;
    try {
      return await task(this.folder);
    } finally {
      this.writers--;
      if (this.released) this.release();
    }
  }

  /** Counts blocks against the budget until the store is released. */
  hold(blocks: readonly Block[]): void {
    this.holdBytes(blocks.reduce((sum, block) => sum + (block.kind === "memory" ? block.bytes : 0), 0));
  }

  holdBytes(bytes: number): void {
    if (this.released) return;
    this.bytes += bytes;
    this.budget.count(bytes);
  }

  release(): void {
    this.released = true;
    this.budget.count(-this.bytes);
    this.bytes = 0;
    if (this.folder === undefined || this.writers > 0) return;
    removeFolder(this.folder);
    this.folder = undefined;
  }
}
