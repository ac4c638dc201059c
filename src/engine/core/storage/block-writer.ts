import { concatBatches, concatVectors, shareVector } from "../../../columnar/concat.js";
import { type ZeroedMemory, PRIVATE, SHARED, batchBytes, isInArena } from "../../../columnar/memory.js";
import { scatterVectors } from "../../../columnar/scatter.js";
import { sliceBatch } from "../../../columnar/slice.js";
import type { Batch } from "../../../columnar/vector.js";
import { counted, tries } from "../../../verify/mode.js";
import type { GroupPlacing } from "../keys/group-rows.js";
import { type Block, sliceBlock } from "./block.js";
import { isMostlyShared, rejoin, whollyShared } from "./rejoin.js";
import { SpillWriter } from "./spill-file.js";

/** Where a task's output goes. */
export interface Placement {
  /** `shared` for any thread, `private` to stay on this one. To transfer a buffer would slow all of its thread's loops. */
  readonly memory: "shared" | "private";
  /** How many bytes may stay in memory. The rest is spilled. */
  readonly allowance: number;
  /** Read only by a task that spills. */
  readonly spillFolder: string;
}

/** Stores a task's output as blocks: in memory while its allowance lasts, and on disk after that. */
export class BlockWriter {
  private readonly memory: ZeroedMemory | undefined;
  private readonly spill: SpillWriter;
  private allowance: number;

  constructor(placement: Placement) {
    this.memory = placement.memory === "shared" ? SHARED : undefined;
    this.allowance = placement.allowance;
    this.spill = new SpillWriter(() => placement.spillFolder);
  }

  get hasRoom(): boolean {
    return this.allowance > 0;
  }

  /** The batches' rows as blocks. */
  write(batches: readonly Batch[]): Block[] {
    const bytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
    if (!this.admits(bytes)) return this.spilled([concatBatches(batches)]);
    if (!this.memory) {
      // A single row may be a slice that would keep a whole chunk alive.
      const kept = batches.some(({ length }) => length === 1) ? [concatBatches(batches, PRIVATE)] : batches;
      return kept.map((batch) => memoryBlock(outOfArenas(batch)));
    }
    const length = batches.reduce((sum, batch) => sum + batch.length, 0);
    const columns = batches[0].columns.map((_, index) => {
      const pieces = batches.map((batch) => batch.columns[index]);
      if (pieces.length === 1 && isMostlyShared(pieces[0])) return whollyShared(pieces[0]);
      const rejoined = tries("rejoinSlices") ? counted("rejoinSlices", rejoin(pieces)) : undefined;
      return rejoined ?? concatVectors(pieces, this.memory);
    });
    return [memoryBlock({ length, columns }, bytes)];
  }

  /** The batches' rows as a block for each group that has any. */
  writeGroups(batches: readonly Batch[], placing: GroupPlacing): (Block | undefined)[] {
    const { starts, length } = placing;
    const bytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
    const inMemory = this.admits(bytes);
    const columns = batches[0].columns.map((_, index) =>
      scatterVectors(
        batches.map((batch) => batch.columns[index]),
        placing,
        inMemory ? this.memory : undefined,
      ),
    );
    const batch = outOfArenas({ length, columns });
    const groups = Array.from({ length: starts.length - 1 }, (_, group) => [
      starts[group],
      starts[group + 1],
    ]);
    const filled = groups.filter(([start, end]) => start < end);
    const blocks = inMemory
      ? filled.map(([start, end]) => sliceBlock(memoryBlock(batch, bytes), start, end))
      : this.spilled(filled.map(([start, end]) => sliceBatch(batch, start, end)));
    let next = 0;
    return groups.map(([start, end]) => (start < end ? blocks[next++] : undefined));
  }

  close(): void {
    this.spill.close();
  }

  private admits(bytes: number): boolean {
    return (this.allowance -= bytes) >= 0;
  }

  private spilled(batches: readonly Batch[]): Block[] {
    return this.spill.write(batches).map((spilled, index) => {
      const batch = batches[index];
      return { kind: "disk", spilled, start: 0, end: batch.length, bytes: Math.ceil(batchBytes(batch)) };
    });
  }
}

/** A copy to private memory would leave a dictionary where it is. */
function outOfArenas({ length, columns }: Batch): Batch {
  return { length, columns: columns.map((vector) => (isInArena(vector) ? shareVector(vector) : vector)) };
}

export function memoryBlock(batch: Batch, bytes: number = batchBytes(batch)): Block {
  return { kind: "memory", batch, start: 0, end: batch.length, bytes };
}
