import { TASK_ARENA } from "../../columnar/arena.js";
import { gatherBatch } from "../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { sliceBatch } from "../../columnar/slice.js";
import type { Batch, Vector } from "../../columnar/vector.js";
import type { TaskPosition } from "../../functions/definition.js";
import type { Settings } from "../../plan/settings.js";
import { poison, threshold } from "../../verify/mode.js";
import { VECTORS_KERNELS } from "../../wasm/binaries/vectors.js";

/** Rows on their way through a pipeline: few enough to stay in the processor's caches. */
export interface Chunk extends Batch {
  /** The selection vector: the rows that are still in, or `null` for all. Valid only during the `push` that delivers it. */
  readonly selection: Int32Array | null;
}

/** The rows in a chunk, if they may be wide or slow, and if they are known not to be. */
export const CHUNK_ROWS: number = threshold("chunkRows", 16_384, 16);
export const MOST_CHUNK_ROWS: number = threshold("mostChunkRows", 131_072, 64);

/** What a chunk and its copies may take: this much, and no more than this share of an operator's memory. */
const CHUNK_BYTES = threshold("chunkBytes", 24 * 2 ** 20, 1024);
const WORKING_SHARE = 1 / 8;
const LEAST_CHUNK_BYTES = 65_536;

export function chunkBytesOf({ workingBytes }: { readonly workingBytes: number }): number {
  return Math.min(CHUNK_BYTES, Math.max(LEAST_CHUNK_BYTES, WORKING_SHARE * workingBytes));
}

/** What the operators of one task share. */
export interface TaskContext {
  readonly settings: Settings;
  /** About how many rows the task reads. */
  readonly expectedRows: number;
  /** How many bytes one operator may hold. */
  readonly workingBytes: number;
  /** The most rows that an operator should push at once. */
  readonly chunkRows: number;
  /** The part of the input that is being read. A new object for each. */
  position: TaskPosition;
  /** The rows that the current part is to be joined with, in a partitioned join. */
  buildSide?: () => readonly Batch[];
  /** Set by a sink that has all the rows that it wants. */
  satisfied: boolean;
  /** Set by an operator that was to see all rows before it gave any, and ran out of room. Its output needs merging. */
  overflowed?: boolean;
  /** Sees each loop that is generated. */
  readonly onSource?: (source: string) => void;
}

/** Takes chunks, never empty, and pushes what it makes of them into the next operator. */
export interface Operator {
  push(chunk: Chunk): void;
  /** A part of the input has ended: push what is held back for it. */
  endPart?(): void;
  /** The task's input has ended. */
  endTask?(): void;
}

export type Emit = (chunk: Chunk) => void;

export function rowCount(chunk: Chunk): number {
  return chunk.selection === null ? chunk.length : chunk.selection.length;
}

export function chunkOf({ length, columns }: Batch, rows: Int32Array | null = null): Chunk {
  return { length, columns, selection: rows };
}

/** The rows that are still in, as a batch that outlives the `push`. */
export function settle(chunk: Chunk, memory?: Memory): Batch {
  return chunk.selection === null ? chunk : gatherBatch(chunk, chunk.selection, memory);
}

/** Some of the rows that are still in, by their places among those. */
export function sliceChunk(chunk: Chunk, start: number, end: number): Chunk {
  if (start === 0 && end === rowCount(chunk)) return chunk;
  if (chunk.selection === null) return chunkOf(sliceBatch(chunk, start, end));
  if (end - start > 1) return chunkOf(chunk, chunk.selection.subarray(start, end));
  return chunkOf(sliceBatch(chunk, chunk.selection[start], chunk.selection[start] + 1));
}

/** 0, 1, 2 and so on. */
export function countUp(length: number, memory?: Memory): Int32Array {
  const rows = allocateUninitialised(Int32Array, length, memory);
  VECTORS_KERNELS.countUp(rows, length);
  return rows;
}

const NO_ROWS = new Int32Array(0);

/** An array that is reused from chunk to chunk of one task. */
export class Scratch {
  private array: Int32Array = NO_ROWS;

  /** An uninitialised array of this length. */
  take(length: number): Int32Array {
    if (this.array.length < length) {
      // The old array is not given back, since rows that are still on their way may be in it.
      this.array = TASK_ARENA.take(Int32Array, Math.max(length, 2 * this.array.length));
    }
    return poison(this.array.subarray(0, length));
  }

  owns(array: Int32Array): boolean {
    return array.buffer === this.array.buffer && array.byteOffset === this.array.byteOffset;
  }

  release(): void {
    TASK_ARENA.giveBack(this.array);
    this.array = NO_ROWS;
  }
}

/** The rows in which none of the vectors is null, or `null` if that is all of them. */
export function presentRows(vectors: readonly Vector[], length: number): Int32Array | null {
  let rows: Int32Array | null = null;
  for (const { nulls } of vectors) {
    if (nulls === null) continue;
    const candidates: Int32Array = rows ?? countUp(length);
    rows = candidates.subarray(0, VECTORS_KERNELS.keepPresent(candidates, nulls, candidates.length));
  }
  return rows;
}

/** The size of equal chunks that cover this many rows. */
export function evenChunkRows(rows: number, { chunkRows }: TaskContext): number {
  return Math.ceil(rows / Math.ceil(rows / chunkRows));
}

/** Pushes a batch of any size as chunks, until the sink is satisfied. */
export function emitBatch(batch: Batch, emit: Emit, context: TaskContext): void {
  const size = evenChunkRows(batch.length, context);
  for (let start = 0; start < batch.length && !context.satisfied; start += size) {
    emit(chunkOf(sliceBatch(batch, start, Math.min(start + size, batch.length))));
  }
}
