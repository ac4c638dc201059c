import { type Arena, TaskArenas } from "../../columnar/arena.js";
import type { Memory } from "../../columnar/memory.js";
import { sliceBatch } from "../../columnar/slice.js";
import type { Batch } from "../../columnar/vector.js";
import { internalError } from "../../errors/dataset-error.js";
import type {
  Batches,
  CheckedRecords,
  Encoding,
  RejectLog,
  ReportMalformed,
  EncodedPiece,
  FileWarning,
  ReportWarning,
  ScanReading,
  Split,
} from "../../tables/contract.js";
import { encodeBatches, fetchingAhead, readSplit } from "../../tables/index.js";
import { loadFunctions } from "../core/load-function.js";
import { CHUNK_ROWS, type Operator, type TaskContext, chunkOf } from "../core/operator.js";
import { Pace } from "../core/pace.js";
import { BlockWriter } from "../core/storage/block-writer.js";
import { type Block, readBlocks } from "../core/storage/block.js";
import { positionsOf } from "../expressions/program.js";
import { mapRows } from "../operators/map-rows.js";
import { createOperator, keepsNoInput, onlyPicks } from "../operators/step.js";
import { windowInPieces } from "../operators/window/external/window-in-pieces.js";
import { boundedOperator, boundedSink } from "./bounded-operator.js";
import { chunkRowsOf } from "./chunk-size.js";
import { Meter } from "./meter.js";
import { rangeBatches } from "./range-batches.js";
import { outOfArena } from "./scan-arena.js";
import { scanFilters } from "./scan-filters.js";
import { type BlockSink, decodingLongTexts, rowsSink, sharedIfLarge, shuffleSink } from "./sinks.js";
import type { Part, PipelineResult, PipelineTask } from "./task.js";

/** How a task takes turns with the rest of its thread. */
export interface TaskHost {
  /** Called between chunks. Throws to stop the task, and gives a promise if the event loop is due a turn. */
  readonly pause: () => Promise<void> | undefined;
  /** The rows in the first chunk, if chunks are to be kept short in time. */
  readonly firstRows?: number;
  /** Runs work in which there is no pause. It may interrupt the work, and throw. */
  readonly guard?: (work: () => void) => void;
}

export async function runPipeline(task: PipelineTask, host: TaskHost): Promise<PipelineResult> {
  const { parts, sink } = task;
  if (task.functions.length > 0) await loadFunctions(task.functions);
  const context: TaskContext = {
    settings: task.settings,
    expectedRows: parts.reduce((sum, part) => sum + part.rows, 0),
    workingBytes: task.workingBytes,
    chunkRows: chunkRowsOf(task),
    position: parts[0],
    satisfied: false,
  };
  const malformed = new Map<string, number>();
  const report: ReportMalformed = (path, rows) => malformed.set(path, (malformed.get(path) ?? 0) + rows);
  const warnings: FileWarning[] = [];
  const warn: ReportWarning = (warning) => warnings.push(warning);
  const checked: CheckedRecords[] = [];
  const log = task.scan?.rejects && logInto(checked, task.scan.rejects.most);
  const meter = task.operator === undefined ? undefined : new Meter(task);
  const arenas = new TaskArenas(task.workingBytes);
  const guard = (work: () => void): void => arenas.enter(host.guard ? () => host.guard!(work) : work);
  const writer = new BlockWriter(task.placement);
  try {
    // A writer to shared memory copies the rows that it stores anyway.
    const passing = task.placement.memory === "shared" ? arenas.sink.memory : undefined;
    const stored = passing && sink.kind === "rows" && !sink.limit ? sharedIfLarge(writer, passing) : passing;
    const last = arenas.enter(() => sinkOf(task, writer, context, stored));
    const operators = arenas.enter(() =>
      chain(task, last, context, { passing, stored }, task.scan && arenas.scan, meter),
    );
    const reading = task.scan && { arena: arenas.scan, filters: scanFilters(task.scan, context, arenas) };
    const reclaim = (): void => {
      arenas.chunk.reclaim();
      if (!last.isHolding()) arenas.sink.reclaim();
    };
    const pause = (): Promise<void> | undefined => {
      reclaim();
      return meter ? meter.during(host.pause()) : host.pause();
    };
    const feed = feeder({ ...host, pause, guard }, context);
    const splitOf = ({ input }: Part): Split | undefined =>
      input.kind === "split" ? input.split : undefined;
    for await (const part of task.scan ? await fetchingAhead(task.scan, parts, splitOf) : parts) {
      context.position = { partition: part.partition, part: part.part };
      context.buildSide = () => [...readBlocks(part.buildSide ?? [])];
      if (part.oversized) await feed(arenas.entering(oversizedBatches(part, task, context)), operators[1]);
      else await feed(batchesOf(part, task, report, warn, log, reading), operators[0]);
      guard(() => operators.forEach((operator) => operator.endPart?.()));
      reclaim();
      if (context.satisfied) break;
    }
    guard(() => operators.forEach((operator) => operator.endTask?.()));

    const { blocks } = last;
    if (sink.kind !== "encode" || blocks.some((some) => some.some(({ kind }) => kind === "disk")))
      return {
        blocks,
        pieces: [],
        malformed,
        checked,
        warnings,
        readings: meter?.readings(),
        overflowed: context.overflowed,
      };
    const pieces = await encodeParts(sink.encoding, parts, blocks);
    return { blocks: [], pieces, malformed, checked, warnings };
  } finally {
    writer.close();
    arenas.close();
  }
}

function logInto(checked: CheckedRecords[], most: number): RejectLog {
  const log = {
    room: most,
    add(records: CheckedRecords): void {
      checked.push(records);
      log.room -= records.rejects.length;
    },
  };
  return log;
}

function sinkOf(
  { sink, parts }: PipelineTask,
  writer: BlockWriter,
  context: TaskContext,
  memory?: Memory,
): BlockSink {
  if (sink.kind === "discard") return { blocks: [], push: () => {}, isHolding: () => false };
  if (sink.kind === "shuffle") return shuffleSink(sink.partitioning, writer, context, memory);
  if (sink.kind === "encode")
    return decodingLongTexts(rowsSink(Infinity, parts.length, writer, context, memory));
  return rowsSink(sink.limit || Infinity, parts.length, writer, context, memory);
}

/** An operator for each step and then the sink, each pushing into the next. Those whose output nothing keeps write into an arena. */
function chain(
  { steps, largestBytes }: PipelineTask,
  sink: Operator,
  context: TaskContext,
  { passing, stored }: Readonly<Record<"passing" | "stored", Memory | undefined>>,
  scanned: Arena | undefined,
  meter?: Meter,
): Operator[] {
  const lastKeeper = steps.findLastIndex((step) => !keepsNoInput(step));
  const lastMaker = steps.findLastIndex((step) => !onlyPicks(step));
  const firstKeeper = steps.findIndex((step) => !keepsNoInput(step));
  const last = boundedSink(
    scanned && firstKeeper < 0 ? outOfArena(scanned, sink, stored) : sink,
    steps,
    context,
  );
  const operators = [meter?.wrap(last, steps.length) ?? last];
  for (let index = steps.length - 1; index >= 0; index--) {
    const memory = index < lastKeeper ? undefined : index === lastMaker ? stored : passing;
    const { push } = operators[0];
    const operator = boundedOperator(steps[index], steps.slice(0, index), context, largestBytes, (step) => {
      const created = createOperator(step, push, context, memory);
      return scanned && index === firstKeeper ? outOfArena(scanned, created) : created;
    });
    operators.unshift(meter?.wrap(operator, index) ?? operator);
  }
  return operators;
}

function feeder(
  { pause, firstRows, guard }: TaskHost & Required<Pick<TaskHost, "guard">>,
  context: TaskContext,
): (batches: Batches, first: Operator) => Promise<void> {
  const pace = firstRows === undefined ? undefined : new Pace(firstRows, CHUNK_ROWS);
  return async (batches, first) => {
    for await (const batch of batches) {
      let start = 0;
      do {
        const rows = sliceBatch(
          batch,
          start,
          Math.min(start + (pace?.size ?? context.chunkRows), batch.length),
        );
        pace?.start();
        if (rows.length > 0) guard(() => first.push(chunkOf(rows)));
        pace?.stop(rows.length);
        if (context.satisfied) return;
        const turn = pause();
        if (turn) await turn;
        start += rows.length;
      } while (start < batch.length);
    }
  };
}

/** The output of the first step, a window, for a part that it cannot hold. */
function oversizedBatches(
  { input }: Part,
  { steps: [step] }: PipelineTask,
  context: TaskContext,
): Iterable<Batch> {
  if (step.kind !== "window" || input.kind !== "blocks")
    throw internalError("Only a window has oversized parts.");
  return windowInPieces(step, positionsOf(step.input), input.blocks, context);
}

function batchesOf(
  { input, rows }: Part,
  { scan, mapper }: PipelineTask,
  report: ReportMalformed,
  warn: ReportWarning,
  log: RejectLog | undefined,
  reading: ScanReading | undefined,
): Batches {
  switch (input.kind) {
    case "blocks":
      return mapper ? mapRows(mapper, readBlocks(input.blocks)) : readBlocks(input.blocks);
    case "split":
      return readSplit(scan!, input.split, report, warn, log, reading);
    case "range":
      return rangeBatches(input.first, input.step, rows, input.columns);
  }
}

/** One piece for each run of parts of the same partition. */
async function encodeParts(
  encoding: Encoding,
  parts: readonly Part[],
  blocks: readonly (readonly Block[])[],
): Promise<[EncodedPiece, number][]> {
  const pieces: [EncodedPiece, number][] = [];
  let run: Block[] = [];
  for (const [index, { partition }] of parts.entries()) {
    run = run.concat(blocks[index]);
    if (parts[index + 1]?.partition === partition || run.length === 0) continue;
    pieces.push([await encodeBatches(encoding, [...readBlocks(run)]), partition]);
    run = [];
  }
  return pieces;
}
