import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { concatBatches } from "../../../columnar/concat.js";
import { gatherBatch } from "../../../columnar/gather.js";
import { valueReader } from "../../../columnar/to-values.js";
import type { Batch } from "../../../columnar/vector.js";
import type { Value } from "../../../values/value.js";
import {
  chunkOf,
  type Emit,
  evenChunkRows,
  type Operator,
  settle,
  type TaskContext,
} from "../../core/operator.js";
import { type SortKey, sortRows } from "./sort-rows.js";

/** Sorts each part of the input. */
export interface SortStep {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
}

/** An operator that needs each part of the input whole. It may pass on only copies of the rows. */
export function wholeParts(take: (part: Batch) => void): Operator {
  let held: Batch[] = [];
  return {
    push: (chunk) => held.push(settle(chunk)),
    endPart: () => {
      const batches = held;
      held = [];
      if (batches.length > 0)
        take(batches.length === 1 ? batches[0] : concatBatches(batches.splice(0), CHUNK_ARENA.memory));
    },
  };
}

export function sortOperator({ keys }: SortStep, emit: Emit, context: TaskContext): Operator {
  return wholeParts((part) => {
    const order = sortRows(part, keys);
    const size = evenChunkRows(order.length, context);
    for (let start = 0; start < order.length && !context.satisfied; start += size) {
      emit(chunkOf(part, order.subarray(start, start + size)));
    }
  });
}

/** The values of the keys in one row. */
export function keyValues(batch: Batch, keys: readonly SortKey[], row: number): Value[] {
  const single = gatherBatch(
    { length: batch.length, columns: keys.map(({ column }) => batch.columns[column]) },
    Int32Array.of(row),
  );
  return keys.map(({ type }, index) => valueReader(type, single.columns[index])(0));
}
