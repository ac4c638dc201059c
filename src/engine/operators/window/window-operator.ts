import { CHUNK_ARENA, SINK_ARENA } from "../../../columnar/arena.js";
import { concatVectors } from "../../../columnar/concat.js";
import { gatherBatch } from "../../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { sliceVector } from "../../../columnar/slice.js";
import { type Batch, type Vector, fixedVector, storageOf } from "../../../columnar/vector.js";
import type { Ranges, WindowFunction, WindowRows } from "../../../functions/definition.js";
import { findFunction } from "../../../functions/registry.js";
import type { AggregateCall, Expression, SortOrder } from "../../../plan/expression.js";
import type { Frame } from "../../../plan/plan.js";
import { takes } from "../../../verify/mode.js";
import { SORT_KERNELS } from "../../../wasm/binaries/sort.js";
import {
  chunkOf,
  countUp,
  type Emit,
  emitBatch,
  type Operator,
  type TaskContext,
} from "../../core/operator.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import { type Projection, compileProjection } from "../../expressions/projection.js";
import { collectedValue, createAccumulator } from "../aggregate/accumulator.js";
import type { Reducer } from "../aggregate/reducer.js";
import { wholeParts } from "../sort/sort-operators.js";
import { type SortKey, sortRows } from "../sort/sort-rows.js";
import { frameCollector, isCollecting } from "./collect-frames.js";
import { distinctFrames, frameRanges, KeyRuns, type Layout } from "./frames.js";
import { frameReducer } from "./reduce-frames.js";
import { type Slices, pickedInSlices, repeatedForRows, withSlicedColumns } from "./slices.js";
import { filteredArguments, overArguments, pickByNumber, picksWideValues, widestRow } from "./wide-values.js";

export type WindowColumn =
  | { readonly kind: "function"; readonly frame: Frame; readonly call: AggregateCall }
  | {
      readonly kind: "aggregate";
      readonly frame: Frame;
      readonly reducers: readonly Reducer[];
      /** The ids by which `result` names the reducers' states. */
      readonly states: readonly number[];
      readonly result: Expression;
      /** What `result` reads of the one reducer's list, if it ignores repeats. */
      readonly distinct?: "values" | "count";
    };

/** Sorts each part of the input, which holds whole window partitions, and appends the window columns. */
export interface WindowStep {
  readonly kind: "window";
  /** The partition keys, then the order keys. */
  readonly keys: readonly SortKey[];
  readonly partitionKeys: number;
  readonly firstOrder?: Omit<SortOrder, "child">;
  readonly columns: readonly WindowColumn[];
}

/** One sorted part, and how to compute an expression for all of its rows. */
interface SortedRows {
  readonly batch: Batch;
  readonly layout: Layout;
  readonly evaluate: (expression: Expression) => Vector;
}

type ComputeColumn = (rows: SortedRows, frames: () => Ranges) => Slices;

export function windowOperator(
  step: WindowStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory?: Memory,
): Operator {
  const projections = new Map<Expression, Projection>();
  const computations = step.columns.map((column) => computationOf(column, positions, context, memory));
  return wholeParts((part) => {
    const sharedKeys = new Uint16Array(part.length);
    const batch = gatherBatch(part, sortRows(part, step.keys, sharedKeys), memory);
    const layout: Layout = {
      partitions: new KeyRuns(sharedKeys, step.partitionKeys, CHUNK_ARENA.memory),
      peers: new KeyRuns(sharedKeys, step.keys.length, CHUNK_ARENA.memory),
    };
    const evaluate = (expression: Expression): Vector => {
      if (!projections.has(expression))
        projections.set(expression, compileProjection([expression], positions, context));
      return projections.get(expression)!(chunkOf(batch))[0];
    };
    const added = step.columns.map(({ frame }, index) =>
      computations[index]({ batch, layout, evaluate }, () =>
        frameRanges(frame, layout, step.firstOrder, evaluate),
      ),
    );
    for (const rows of withSlicedColumns(batch, added)) {
      emitBatch(rows, emit, context);
      if (context.satisfied) break;
    }
  });
}

export type AggregateColumn = Extract<WindowColumn, { kind: "aggregate" }>;

function computationOf(
  column: WindowColumn,
  positions: Positions,
  context: TaskContext,
  memory?: Memory,
): ComputeColumn {
  if (column.kind === "function") return functionColumn(column.call, context, memory);
  if (isCollecting(column)) return collectingColumn(column, positions, context, memory);
  const reducing = isRunning(column) ? runningColumn : aggregateColumn;
  const [reducer] = column.reducers;
  if (!picksWideValues(reducer)) return reducing(column, positions, context, memory);
  const project = compileProjection(filteredArguments(reducer), positions, context);
  const own = overArguments(reducer);
  const compute = reducing({ ...column, reducers: [own.reducer] }, own.positions, context, memory);
  return (rows, frames) => {
    const batch = { length: rows.batch.length, columns: project(chunkOf(rows.batch)) };
    // The usual way may copy the widest value for every row at once.
    return takes("pickedRows", batch.length * widestRow(batch.columns) > context.workingBytes)
      ? pickByNumber(reducer, batch, frames(), context)
      : compute({ ...rows, batch }, frames);
  };
}

function isRunning({ frame }: AggregateColumn): boolean {
  return frame.start.kind === "unbounded" && frame.end.kind === "currentRow";
}

/** The commonest frame, from the start of the partition to the row or its last peer, takes one scan. */
function runningColumn(
  { frame, reducers, states, result }: AggregateColumn,
  positions: Positions,
  context: TaskContext,
  memory?: Memory,
): ComputeColumn {
  const scan = createAccumulator(reducers, "scan", positions, context);
  const finish = compileProjection([result], positionsOf(states), context, memory);
  return ({ batch, layout }) => {
    const { length } = batch;
    const seeds = CHUNK_ARENA.take(Int32Array, length);
    SORT_KERNELS.rowsBefore(layout.partitions.starts, length, seeds);
    scan.update(chunkOf(batch), { ids: countUp(length, CHUNK_ARENA.memory), groups: length, seeds });
    const rows = frame.unit === "range" ? seeds : null;
    if (rows) SORT_KERNELS.lastRows(layout.peers.ends, length, rows);
    return finish({ length, columns: scan.finish(length, memory && SINK_ARENA.memory), selection: rows });
  };
}

function aggregateColumn(
  { reducers, states, result }: AggregateColumn,
  positions: Positions,
  context: TaskContext,
  memory?: Memory,
): ComputeColumn {
  const reductions = reducers.map((reducer) => frameReducer(reducer, positions, context));
  const finish = compileProjection([result], positionsOf(states), context);
  return ({ batch }, ranges) => {
    const { frames, frameOf } = distinctFrames(ranges());
    const { length } = frames.starts;
    const results = finish(chunkOf({ length, columns: reductions.map((reduce) => reduce(batch, frames)) }));
    return repeatedForRows(results, frameOf, context, memory);
  };
}

function collectingColumn(
  column: AggregateColumn,
  positions: Positions,
  context: TaskContext,
  memory?: Memory,
): ComputeColumn {
  const project = compileProjection([collectedValue(column.reducers[0])], positions, context);
  const collect = frameCollector(column, context);
  return ({ batch }, ranges) => {
    const { frames, frameOf } = distinctFrames(ranges());
    const [values] = project(chunkOf(batch));
    const resultsOf = collect((position) => sliceVector(values, position, values.length));
    return repeatedForRows(resultsOf(frames, batch.length), frameOf, context, memory);
  };
}

function functionColumn(call: AggregateCall, context: TaskContext, memory?: Memory): ComputeColumn {
  const { settings } = context;
  const definition = findFunction(call.name) as WindowFunction;
  const yieldsRows = definition.yields === "row";
  return ({ batch: { length }, layout, evaluate }, ranges) => {
    const values = yieldsRows ? evaluate(call.args[0]) : undefined;
    const rows: WindowRows = {
      length,
      partitions: layout.partitions,
      peers: () => layout.peers,
      frames: ranges,
      skipped: call.ignoreNulls && values ? values.nulls : null,
    };
    const out = yieldsRows
      ? CHUNK_ARENA.take(Int32Array, length)
      : storageOf(call.type) === "int"
        ? allocateUninitialised(Int32Array, length, memory)
        : allocateUninitialised(Float64Array, length, memory);
    definition.compute(rows, out, { ...call, settings });
    if (!values) return [fixedVector(out)];
    const fallback = call.args[2];
    const picks = out as Int32Array;
    if (!fallback || (fallback.kind === "literal" && fallback.value === null))
      return pickedInSlices(values, picks, context, memory);
    for (let row = 0; row < length; row++) if (picks[row] < 0) picks[row] = length + row;
    return pickedInSlices(concatVectors([values, evaluate(fallback)]), picks, context);
  };
}
