import { concatBatches, concatVectors } from "../../columnar/concat.js";
import { gatherVector } from "../../columnar/gather.js";
import { type Memory, SHARED, batchBytes, isShared } from "../../columnar/memory.js";
import { sliceBatch } from "../../columnar/slice.js";
import type { Batch, Vector } from "../../columnar/vector.js";
import type { GroupedRows } from "../keys/group-rows.js";
import type { Block } from "./block.js";
import { rejoin } from "./rejoin.js";
import { SpillWriter } from "./spill-file.js";

/** Where a task's output goes. */
export interface Placement {
  /** `shared` for any thread, `moved` to be transferred to the calling thread, `private` to stay on this one. */
  readonly memory: "shared" | "moved" | "private";
  /** How many bytes may stay in memory. The rest is spilled. */
  readonly allowance: number;
  readonly spillFolder: string;
}

/** Stores a task's output as blocks: in memory while its allowance lasts, and on disk after that. */
export class BlockWriter {
  /** The buffers to transfer with the result. */
  readonly moved: ArrayBuffer[] = [];
  private readonly memory: Memory | undefined;
  private readonly spill: SpillWriter;
  private allowance: number;

  constructor({ memory, allowance, spillFolder }: Placement) {
    const moving: Memory = (bytes) => this.moved[this.moved.push(new ArrayBuffer(bytes)) - 1];
    this.memory = memory === "shared" ? SHARED : memory === "moved" ? moving : undefined;
    this.allowance = allowance;
    this.spill = new SpillWriter(spillFolder);
  }

  /** The batches' rows as blocks. */
  write(batches: readonly Batch[]): Block[] {
    const bytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
    if (!this.admits(bytes)) return [this.spilled(batches, bytes)];
    if (!this.memory) return batches.map((batch) => memoryBlock(batch, batchBytes(batch)));
    const length = batches.reduce((sum, batch) => sum + batch.length, 0);
    const columns = batches[0].columns.map((_, index) => {
      const pieces = batches.map((batch) => batch.columns[index]);
      return rejoin(pieces) ?? concatVectors(pieces, this.memory);
    });
    return [memoryBlock({ length, columns }, bytes)];
  }

  /** The batches' rows as a block for each group that has any. */
  writeGroups(batches: readonly Batch[], { starts, rows }: GroupedRows): (Block | undefined)[] {
    const whole = concatBatches(batches);
    const bytes = batchBytes(whole);
    const inMemory = this.admits(bytes);
    const columns = whole.columns.map((column) =>
      this.gathered(column, rows, inMemory ? this.memory : undefined),
    );
    const batch = { length: whole.length, columns };
    return Array.from({ length: starts.length - 1 }, (_, group) => {
      const [start, end] = [starts[group], starts[group + 1]];
      if (start === end) return undefined;
      const share = (bytes * (end - start)) / whole.length;
      return inMemory
        ? { kind: "memory", batch, start, end, bytes: share }
        : this.spilled([sliceBatch(batch, start, end)], share);
    });
  }

  close(): void {
    this.spill.close();
  }

  private admits(bytes: number): boolean {
    return (this.allowance -= bytes) >= 0;
  }

  private gathered(column: Vector, rows: Int32Array, memory: Memory | undefined): Vector {
    const gathered = gatherVector(column, rows, memory);
    return memory === SHARED && !isShared(gathered) ? concatVectors([gathered], SHARED) : gathered;
  }

  private spilled(batches: readonly Batch[], bytes: number): Block {
    const end = batches.reduce((sum, batch) => sum + batch.length, 0);
    return { kind: "disk", spilled: this.spill.write(batches), start: 0, end, bytes };
  }
}

export function memoryBlock(batch: Batch, bytes: number = batchBytes(batch)): Block {
  return { kind: "memory", batch, start: 0, end: batch.length, bytes };
}
