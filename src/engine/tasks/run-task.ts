import { TaskArenas } from "../../columnar/arena.js";
import { concatBatches, concatVectors, shareVector } from "../../columnar/concat.js";
import { batchFromValues } from "../../columnar/from-values.js";
import { SHARED } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import { loadReader, runFormatJob } from "../../tables/index.js";
import { CHUNK_ROWS } from "../core/operator.js";
import { readBlocks } from "../core/storage/block.js";
import { sortBuildSide } from "../operators/join/hash-join.js";
import { indexJoin } from "../operators/join/join-index.js";
import { cacheColumn } from "./cache-column.js";
import { type TaskHost, runPipeline } from "./run-pipeline.js";
import type { ColumnTask, Task } from "./task.js";

/** Runs a task on this thread, whichever it is. */
export async function runTask(task: Task, host: TaskHost): Promise<unknown> {
  switch (task.kind) {
    case "pipeline":
      return runPipeline(task, host);
    case "load":
      return loadReader(task.format);
    case "format":
      return runFormatJob(task.job);
    case "cacheColumn":
      return cacheColumn(task.type, piecesOf(task));
    case "joinColumn": {
      const pieces = piecesOf(task);
      return pieces.length === 1 ? shareVector(pieces[0]) : concatVectors(pieces, SHARED);
    }
    case "joinIndex": {
      const batches = [...readBlocks(task.blocks)];
      const types = task.keys.map((key) => key.type);
      const { length, columns } =
        batches.length > 0
          ? concatBatches(batches, batches.length > 1 ? SHARED : undefined)
          : batchFromValues(types, []);
      return inArenas(task, () => indexJoin(task.keys, columns, length, task.workingBytes));
    }
    case "sortedIndex": {
      const { spec, batch, index, settings, workingBytes } = task;
      const position = { partition: 0, part: 0 };
      const context = {
        settings,
        workingBytes,
        position,
        expectedRows: batch.length,
        chunkRows: CHUNK_ROWS,
        satisfied: false,
      };
      return inArenas(task, () => sortBuildSide(spec, batch, index, context));
    }
  }
}

function inArenas<Result>({ workingBytes }: { readonly workingBytes: number }, work: () => Result): Result {
  const arenas = new TaskArenas(workingBytes);
  try {
    return arenas.enter(work);
  } finally {
    arenas.close();
  }
}

function piecesOf({ type, blocks }: ColumnTask): Vector[] {
  const batches = blocks.length > 0 ? [...readBlocks(blocks)] : [batchFromValues([type], [])];
  return batches.map(({ columns }) => columns[0]);
}
