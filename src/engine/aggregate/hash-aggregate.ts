import { concatBatches } from "../../columnar/concat.js";
import { gatherBatch, gatherInts, gatherVector } from "../../columnar/gather.js";
import { batchBytes, type Memory, PRIVATE } from "../../columnar/memory.js";
import { type Batch, type FixedVector, fixedVector, type Vector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { type DataType, isFloating } from "../../schema/data-type.js";
import { compileKeys } from "../codegen/key-columns.js";
import type { Positions } from "../codegen/program.js";
import { KeyTable, directSlotsFor } from "../keys/key-table.js";
import { groupAtOnce } from "../keys/row-table.js";
import {
  type Chunk,
  type Emit,
  type Operator,
  type TaskContext,
  chunkOf,
  countUp,
  emitBatch,
  rowCount,
  settle,
} from "../operators/operator.js";
import { FOR_CHUNK } from "../storage/workspace.js";
import { Pieces, createAccumulator } from "./accumulator.js";
import type { Reducer } from "./reducer.js";

/** Outputs the keys and then the reducers' states, with the groups in order of first appearance. */
export interface AggregateStep {
  readonly kind: "aggregate";
  readonly keys: readonly Expression[];
  readonly reducers: readonly Reducer[];
  /**
   * `partial` may give a group more than once. `final` reads the keys and then the states, and gives each group of
   * each part of the input once, and
   * `complete` each group of the whole task.
   */
  readonly phase: "partial" | "final" | "complete";
}

/** Once a hash table is past the processor's cache and most rows still start a group, it saves nothing. */
const FUTILE_GROUPS = 200_000;
const FUTILE_SHARE = 0.7;

/** Nor does it if rows start groups at this share of the first rate, as when keys are sorted, or one is most of them. */
const STEADY_SHARE = 0.9;

export function aggregateOperator(
  step: AggregateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory?: Memory,
): Operator {
  if (step.keys.length === 0) return wholeAggregate(step, positions, emit, context);
  return (step.phase === "final" ? finalAggregate : groupedAggregate)(step, positions, emit, context, memory);
}

function flushing({ phase }: AggregateStep, push: Emit, flush: () => void): Operator {
  return phase === "final" ? { push, endPart: flush } : { push, endTask: flush };
}

function wholeAggregate(
  step: AggregateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
): Operator {
  const accumulator = createAccumulator(step.reducers, "whole", positions, context);
  const flush = (): void => emit(chunkOf({ length: 1, columns: accumulator.finish(1) }));
  const push = (chunk: Chunk): void => {
    accumulator.update(chunk, { ids: null, groups: 1 });
    if (step.phase === "partial" && accumulator.bytes() > context.workingBytes) flush();
  };
  return flushing(step, push, flush);
}

function groupedAggregate(
  step: AggregateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory?: Memory,
): Operator {
  const types = step.keys.map((key) => key.type);
  const keysOf = compileKeys(step.keys, positions, context);
  const accumulator = createAccumulator(step.reducers, "keys", positions, context);
  const distinctKeys = types.map((type) => new Pieces(type));
  const directSlots = directSlotsFor(context);
  const newTable = (expectedKeys: number): KeyTable => new KeyTable(types, { directSlots, expectedKeys });
  let table = newTable(0);
  let rowsSeen = 0;
  let firstRate: number | undefined;
  /** What a partial aggregate groups together: all rows, those of each chunk, or none. */
  let reach: "task" | "chunk" | "row" = "task";

  const flush = (): void => {
    const { size } = table;
    const keys = distinctKeys.map((pieces, index) => withOneZero(types[index], pieces.take()));
    table.release();
    table = newTable(size + (size >> 3));
    rowsSeen = 0;
    emitBatch({ length: size, columns: [...keys, ...accumulator.finish(size, memory)] }, emit, context);
  };

  const passThrough = (chunk: Chunk): void => {
    const groups = rowCount(chunk);
    const ids = countUp(groups, FOR_CHUNK.memory);
    accumulator.update(chunk, { ids, groups, fresh: ids });
    const keys = settle(keysOf(chunk), memory).columns;
    emit(chunkOf({ length: groups, columns: [...keys, ...accumulator.finish(groups, memory)] }));
  };

  /** Narrows the reach, given the share of the last chunk's rows that started a group. */
  const reconsider = (rate: number): void => {
    firstRate ??= rate;
    if (table.size <= FUTILE_GROUPS) return;
    if (table.size > FUTILE_SHARE * rowsSeen) reach = table.direct ? reach : "row";
    else if (rate >= STEADY_SHARE * firstRate) reach = "chunk";
  };

  const push = (chunk: Chunk): void => {
    if (reach === "row") return passThrough(chunk);
    const count = rowCount(chunk);
    const keys = keysOf(chunk);
    const { ids, fresh } = table.insert(keys.columns, keys.rows, count);
    if (fresh.length > 0) {
      const rows = keys.rows ? gatherInts(keys.rows, fresh, FOR_CHUNK.memory) : fresh;
      keys.columns.forEach((key, index) => distinctKeys[index].add(gatherVector(key, rows)));
    }
    accumulator.update(chunk, { ids, groups: table.size, fresh });
    if (step.phase !== "partial") return;
    rowsSeen += count;
    reconsider(fresh.length / count);
    const bytes = distinctKeys.reduce((sum, pieces) => sum + pieces.bytes, table.bytes + accumulator.bytes());
    if (reach !== "task" || bytes > context.workingBytes) flush();
  };
  return flushing(step, push, flush);
}

/** Holds the states of each part, and merges them at once. A part that is too large for that goes through a table. */
function finalAggregate(
  step: AggregateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory?: Memory,
): Operator {
  const types = step.keys.map((key) => key.type);
  const accumulator = createAccumulator(step.reducers, "keys", positions, context);
  const held: Batch[] = [];
  let heldBytes = 0;
  let streaming: Operator | undefined;

  const push = (chunk: Chunk): void => {
    if (streaming) return streaming.push(chunk);
    held.push(settle(chunk));
    if ((heldBytes += batchBytes(held.at(-1)!)) <= context.workingBytes / 2) return;
    streaming = groupedAggregate(step, positions, emit, context, memory);
    for (const batch of held.splice(0)) streaming.push(chunkOf(batch));
  };

  const merge = (): void => {
    const part = concatBatches(held.splice(0), FOR_CHUNK.memory);
    const keys = { length: part.length, columns: part.columns.slice(0, types.length) };
    const { ids, fresh } = groupAtOnce(types, keys);
    const { length } = fresh;
    let columns: readonly Vector[];
    if (length === part.length) columns = concatBatches([part], memory ?? PRIVATE).columns;
    else {
      accumulator.update(chunkOf(part), { ids, groups: length, fresh });
      columns = [...gatherBatch(keys, fresh, memory).columns, ...accumulator.finish(length, memory)];
    }
    const shown = columns.map((column, index) =>
      index < types.length ? withOneZero(types[index], column) : column,
    );
    emitBatch({ length, columns: shown }, emit, context);
  };

  const endPart = (): void => {
    if (held.length > 0) merge();
    streaming?.endPart!();
    [streaming, heldBytes] = [undefined, 0];
  };
  return { push, endPart };
}

/** The two zeros are one group, which Spark shows as the positive one. */
function withOneZero(type: DataType, keys: Vector): Vector {
  if (!isFloating(type)) return keys;
  const values = (keys as FixedVector).values.map((value) => value + 0);
  return fixedVector(values, keys.nulls);
}
