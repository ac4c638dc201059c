import { SINK_ARENA } from "../../columnar/arena.js";
import { decodeDictionary } from "../../columnar/gather.js";
import { batchBytes, SHARED, vectorBytes } from "../../columnar/memory.js";
import type { Memory } from "../../columnar/memory.js";
import { bytesBetween, isNarrow } from "../../columnar/row-bytes.js";
import { sliceBatch } from "../../columnar/slice.js";
import type { Batch, DictionaryVector, Vector } from "../../columnar/vector.js";
import { takes, threshold } from "../../verify/mode.js";
import { placeByGroup } from "../core/keys/group-rows.js";
import { bucketRows, flatKeys } from "../core/keys/hash.js";
import { type Chunk, type Operator, type TaskContext, chunkOf, settle } from "../core/operator.js";
import type { BlockWriter } from "../core/storage/block-writer.js";
import type { Block } from "../core/storage/block.js";
import { isMostlyShared } from "../core/storage/rejoin.js";
import { rangeBuckets } from "../operators/sort/range-buckets.js";
import type { Partitioning } from "./task.js";

/** The last operator of a pipeline. */
export interface BlockSink extends Operator {
  readonly blocks: readonly Block[][];
  /** Whether it holds rows that it has not stored yet. */
  readonly isHolding: () => boolean;
}

/** Rows that wait to be stored together, so that blocks are large. */
class Pending {
  batches: Batch[] = [];
  private rows = 0;
  private bytes = 0;
  private readonly mostBytes: number;

  constructor(mostBytes: number) {
    this.mostBytes = mostBytes;
  }

  /** Gives whether there is enough for a block. */
  add(batch: Batch): boolean {
    this.batches.push(batch);
    this.rows += batch.length;
    this.bytes += batchBytes(batch);
    return this.bytes >= this.mostBytes || this.rows >= 1 << 20;
  }

  take(): Batch[] {
    this.rows = this.bytes = 0;
    return this.batches.splice(0);
  }
}

/** From this size on, an array is worth a shared buffer of its own, and so its batch a block of its own. */
const LARGE_BYTES = threshold("sharedOutputBytes", 32_768, 96);

/** Memory for the vectors that reach a `rowsSink`. Large ones are made where they will stay, while there is room. */
export function sharedIfLarge(writer: BlockWriter, otherwise: Memory): Memory {
  return (bytes) =>
    (writer.hasRoom && takes("sharedOutput", bytes >= LARGE_BYTES) ? SHARED : otherwise)(bytes);
}

/** Stores the rows of each part. What operators give only at the end of the task counts to the last part. */
export function rowsSink(
  limit: number,
  parts: number,
  writer: BlockWriter,
  context: TaskContext,
  memory?: Memory,
): BlockSink {
  const blocks = Array.from({ length: parts }, (): Block[] => []);
  const pending = new Pending(Math.min(4 << 20, context.workingBytes / 4));
  let part = 0;
  let wanted = limit;
  const flush = (): void => {
    if (pending.batches.length > 0) blocks[Math.min(part, parts - 1)].push(...writer.write(pending.take()));
  };
  return {
    blocks,
    isHolding: () => pending.batches.length > 0,
    push: (chunk) => {
      if (context.satisfied) return;
      const batch = settle(chunk, memory);
      const isLarge = batch.columns.some(
        (column) => vectorBytes(column) >= LARGE_BYTES && isMostlyShared(column),
      );
      if (isLarge) flush();
      if (pending.add(sliceBatch(batch, 0, Math.min(batch.length, wanted))) || isLarge) flush();
      context.satisfied = (wanted -= batch.length) <= 0;
    },
    endPart: () => {
      flush();
      part++;
    },
    endTask: flush,
  };
}

/** The sink, for rows that will be written to a file: there a long text takes its whole size in each row that has it. */
export function decodingLongTexts(sink: BlockSink): BlockSink {
  const isLong = (vector: Vector): vector is DictionaryVector =>
    vector.kind === "dictionary" &&
    !isNarrow(vector) &&
    bytesBetween(vector, 0, vector.length) > LONG_TEXT_BYTES * vector.length;
  const push = (chunk: Chunk): void => {
    if (chunk.columns.every((vector) => vector.kind !== "dictionary" || isNarrow(vector)))
      return sink.push(chunk);
    const { length, columns } = settle(chunk);
    sink.push(
      chunkOf({
        length,
        columns: columns.map((vector) => (isLong(vector) ? decodeDictionary(vector) : vector)),
      }),
    );
  };
  return { ...sink, push };
}

const LONG_TEXT_BYTES = 256;

/** Each flush gives a block for each bucket, and a block has a cost of its own, so flushes are as large as is safe. */
function shuffleBytes(buckets: number, workingBytes: number): number {
  const least = Math.min(buckets > 256 && workingBytes >= 32 << 20 ? 12 << 20 : 8 << 20, 2 * workingBytes);
  return Math.max(least, Math.min(28 << 20, workingBytes / 8));
}

export function shuffleSink(
  partitioning: Partitioning,
  writer: BlockWriter,
  context: TaskContext,
  memory?: Memory,
): BlockSink {
  const blocks = Array.from({ length: partitioning.buckets }, (): Block[] => []);
  const pending = new Pending(shuffleBytes(partitioning.buckets, context.workingBytes));
  const bucketsOf = bucketing(partitioning, context);
  const buckets: Int32Array[] = [];
  const flush = (): void => {
    if (pending.batches.length === 0) return;
    const grouped = placeByGroup(buckets.splice(0), partitioning.buckets);
    writer
      .writeGroups(pending.take(), grouped)
      .forEach((block, bucket) => block && blocks[bucket].push(block));
  };
  return {
    blocks,
    isHolding: () => pending.batches.length > 0,
    push: (chunk) => {
      const batch = settle(chunk, memory);
      buckets.push(bucketsOf(batch));
      if (pending.add(batch)) flush();
    },
    endTask: flush,
  };
}

function bucketing(partitioning: Partitioning, context: TaskContext): (batch: Batch) => Int32Array {
  const { buckets } = partitioning;
  switch (partitioning.kind) {
    case "range":
      return rangeBuckets(partitioning.keys, partitioning.splitters, SINK_ARENA.memory);
    case "hash":
      return ({ length, columns }) => {
        const keys = partitioning.columns.map((column) => columns[column]);
        return bucketRows(
          flatKeys(partitioning.types, keys),
          length,
          partitioning.seed,
          buckets,
          SINK_ARENA.memory,
        );
      };
    case "roundRobin": {
      let { position } = context;
      let next = position.part;
      return ({ length }) => {
        if (position !== context.position) next = (position = context.position).part;
        return new Int32Array(length).map(() => next++ % buckets);
      };
    }
  }
}
