import { vectorFromValues } from "../../columnar/from-values.js";
import { sliceBatch } from "../../columnar/slice.js";
import { type Batch, type Vector, fixedVector } from "../../columnar/vector.js";
import type { Batches, EncodedPiece, Encoding, ReportMalformed } from "../../formats/contract.js";
import { encodeBatches, readSplit } from "../../formats/index.js";
import { LONG } from "../../schema/data-type.js";
import { type Exact, exact } from "../../values/value.js";
import { CHUNK_ROWS, type Operator, type TaskContext, chunkOf } from "../operators/operator.js";
import { createOperator } from "../operators/step.js";
import { BlockWriter } from "../storage/block-writer.js";
import { type Block, readBlocks } from "../storage/block.js";
import { loadFunctions } from "../user-code/load-function.js";
import { mapRows } from "../user-code/map-rows.js";
import { rowsSink, shuffleSink } from "./sinks.js";
import type { Part, PipelineResult, PipelineTask } from "./task.js";

/** On the calling thread, gives a promise whenever the event loop is due a turn, and throws once aborted. */
export type Pause = () => Promise<void> | undefined;

export async function runPipeline(task: PipelineTask, pause?: Pause): Promise<PipelineResult> {
  const { parts, sink } = task;
  if (task.functions.length > 0) await loadFunctions(task.functions);
  const context: TaskContext = {
    settings: task.settings,
    expectedRows: parts.reduce((sum, part) => sum + part.rows, 0),
    workingBytes: task.workingBytes,
    position: parts[0],
    satisfied: false,
  };
  const malformed = new Map<string, number>();
  const report: ReportMalformed = (path, rows) => malformed.set(path, (malformed.get(path) ?? 0) + rows);
  const writer = new BlockWriter(task.placement);
  try {
    const last =
      sink.kind === "shuffle"
        ? shuffleSink(sink.partitioning, writer, context)
        : rowsSink((sink.kind === "rows" && sink.limit) || Infinity, parts.length, writer, context);
    const operators: Operator[] = [last];
    for (const step of task.steps.toReversed())
      operators.unshift(createOperator(step, operators[0].push, context));

    for (const part of parts) {
      context.position = { partition: part.partition, part: part.part };
      context.buildSide = () => [...readBlocks(part.buildSide ?? [])];
      await feed(batchesOf(part, task, report), operators[0], context, pause);
      for (const operator of operators) operator.endPart?.();
      if (context.satisfied) break;
    }
    for (const operator of operators) operator.endTask?.();

    if (sink.kind !== "encode") return { blocks: last.blocks, pieces: [], malformed, transfer: writer.moved };
    const pieces = await encodeParts(sink.encoding, parts, last.blocks);
    return { blocks: [], pieces, malformed, transfer: pieces.flatMap(([piece]) => piece.transfer) };
  } finally {
    writer.close();
  }
}

async function feed(batches: Batches, first: Operator, context: TaskContext, pause?: Pause): Promise<void> {
  for await (const batch of batches) {
    for (let start = 0; start < batch.length; start += CHUNK_ROWS) {
      first.push(chunkOf(sliceBatch(batch, start, Math.min(start + CHUNK_ROWS, batch.length))));
      if (context.satisfied) return;
      const turn = pause?.();
      if (turn) await turn;
    }
  }
}

function batchesOf({ input, rows }: Part, { scan, mapper }: PipelineTask, report: ReportMalformed): Batches {
  switch (input.kind) {
    case "blocks":
      return mapper ? mapRows(mapper, readBlocks(input.blocks)) : readBlocks(input.blocks);
    case "split":
      return readSplit(scan!, input.split, report);
    case "range":
      return rangeBatches(input.first, input.step, rows, input.columns);
  }
}

function* rangeBatches(first: Exact, step: Exact, rows: number, columns: number): Generator<Batch> {
  for (let done = 0; done < rows; done += CHUNK_ROWS) {
    const length = Math.min(CHUNK_ROWS, rows - done);
    const start = BigInt(first) + BigInt(done) * BigInt(step);
    yield { length, columns: Array.from({ length: columns }, () => steps(start, BigInt(step), length)) };
  }
}

function steps(first: bigint, step: bigint, length: number): Vector {
  const span = step * BigInt(length);
  if ([first, span, first + span].some((value) => typeof exact(value) === "bigint")) {
    return vectorFromValues(
      LONG,
      Array.from({ length }, (_, row) => exact(first + BigInt(row) * step)),
    );
  }
  const values = new Float64Array(length);
  for (let row = 0, value = Number(first), by = Number(step); row < length; row++, value += by)
    values[row] = value;
  return fixedVector(values);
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
