import { gatherInts, gatherVector } from "../../columnar/gather.js";
import { type FixedVector, type Vector, fixedVector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { type DataType, isFloating } from "../../schema/data-type.js";
import { compileKeys } from "../codegen/key-columns.js";
import type { Positions } from "../codegen/program.js";
import { KeyTable, directSlotsFor } from "../keys/key-table.js";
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
import { Pieces, createAccumulator } from "./accumulator.js";
import type { Reducer } from "./reducer.js";

/** Outputs the keys and then the reducers' states, with the groups in order of first appearance. */
export interface AggregateStep {
  readonly kind: "aggregate";
  readonly keys: readonly Expression[];
  readonly reducers: readonly Reducer[];
  /**
   * `partial` may give a group more than once. `final` gives each group of each part of the input once, and
   * `complete` each group of the whole task.
   */
  readonly phase: "partial" | "final" | "complete";
}

/** Once a hash table is past the processor's cache and most rows still start a group, it saves nothing. */
const FUTILE_GROUPS = 200_000;
const FUTILE_SHARE = 0.7;

export function aggregateOperator(
  step: AggregateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
): Operator {
  return (step.keys.length === 0 ? wholeAggregate : groupedAggregate)(step, positions, emit, context);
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
): Operator {
  const types = step.keys.map((key) => key.type);
  const keysOf = compileKeys(step.keys, positions, context);
  const accumulator = createAccumulator(step.reducers, "keys", positions, context);
  const distinctKeys = types.map((type) => new Pieces(type));
  const directSlots = directSlotsFor(context);
  const newTable = (expectedKeys: number): KeyTable => new KeyTable(types, { directSlots, expectedKeys });
  let table = newTable(0);
  let rowsSeen = 0;
  let passesThrough = false;

  const flush = (): void => {
    const { size } = table;
    const keys = distinctKeys.map((pieces, index) => withOneZero(types[index], pieces.take()));
    table = newTable(size + (size >> 3));
    rowsSeen = 0;
    emitBatch({ length: size, columns: [...keys, ...accumulator.finish(size)] }, emit, context);
  };

  const passThrough = (chunk: Chunk): void => {
    const groups = rowCount(chunk);
    const ids = countUp(groups);
    accumulator.update(chunk, { ids, groups, fresh: ids });
    emit(
      chunkOf({ length: groups, columns: [...settle(keysOf(chunk)).columns, ...accumulator.finish(groups)] }),
    );
  };

  const push = (chunk: Chunk): void => {
    if (passesThrough) return passThrough(chunk);
    const count = rowCount(chunk);
    const keys = keysOf(chunk);
    const { ids, fresh } = table.insert(keys.columns, keys.rows, count);
    if (fresh.length > 0) {
      const rows = keys.rows ? gatherInts(keys.rows, fresh) : fresh;
      keys.columns.forEach((key, index) => distinctKeys[index].add(gatherVector(key, rows)));
    }
    accumulator.update(chunk, { ids, groups: table.size, fresh });
    if (step.phase !== "partial") return;
    rowsSeen += count;
    passesThrough = table.size > FUTILE_GROUPS && table.size > FUTILE_SHARE * rowsSeen && !table.direct;
    const bytes = distinctKeys.reduce((sum, pieces) => sum + pieces.bytes, table.bytes + accumulator.bytes());
    if (passesThrough || bytes > context.workingBytes) flush();
  };

  return flushing(step, push, flush);
}

/** The two zeros are one group, which Spark shows as the positive one. */
function withOneZero(type: DataType, keys: Vector): Vector {
  if (!isFloating(type)) return keys;
  const values = (keys as FixedVector).values.map((value) => value + 0);
  return fixedVector(values, keys.nulls);
}
