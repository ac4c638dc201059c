import { finishesInTime } from "../../functions/time-limit.js";
import type { Placement } from "../core/storage/block-writer.js";
import { bytesIn, bytesInMemory } from "../core/storage/block.js";
import { sharedBytesIn } from "../core/storage/shared-bytes.js";
import type { Store } from "../core/storage/store.js";
import type { Part, PipelineResult, PipelineTask, Sink } from "../tasks/task.js";
import { type Grouping, expectedTasks, groupParts, rowsPerTask } from "./group-parts.js";
import { inOrder } from "./in-order.js";
import type { Query } from "./query.js";
import { type Segment, blocksOf } from "./stream.js";
import { workOf } from "./work.js";

export interface RunOptions {
  readonly sink: Sink;
  /** Owns what the tasks spill. */
  readonly store: Store;
  /** `held`: the output stays until a later stage has read it. `passing`: it goes on to its consumer at once. */
  readonly output: "held" | "passing";
  readonly tasks?: Grouping;
  /** How many bytes of a task's output may stay in memory, if that is not for the budget to say. */
  readonly allowance?: number;
}

interface TaskOutput extends PipelineResult {
  readonly parts: readonly Part[];
}

/** The first chunk of a task on the calling thread. A user's closure may take any time for one row. */
const FIRST_ROWS = { closure: 1, compiled: 4096 };

/** Formatting and compressing a row takes as long as this many take to compute, and cannot pause. */
const ENCODING_COST = 4;

/** Thrown by a task that has held the calling thread for too long. */
class Overdue extends Error {}

function guard(work: () => void): void {
  if (!finishesInTime(work)) throw new Overdue();
}

/** Runs a segment's pipeline over its parts, and gives the output of each task in order. */
export async function* runSegment(
  query: Query,
  segment: Segment,
  options: RunOptions,
): AsyncGenerator<TaskOutput> {
  const { budget, pool } = query.resources;
  const { home } = segment;
  const held = options.output === "held";
  const taskRows = rowsPerTask(query, segment, options);
  const progress = query.progress.stage(expectedTasks(query, segment, taskRows));
  /** The outputs that the consumer has yet to finish with, and their bytes. */
  const passing = new Map<TaskOutput, number>();
  let rowsSoFar = 0;
  let bytesSoFar = 0;
  let here = true;
  let overdue = false;
  let ended = false;

  const compute = async (parts: readonly Part[]): Promise<PipelineResult> => {
    rowsSoFar += parts.reduce((sum, part) => sum + part.rows, 0);
    bytesSoFar += parts.reduce((sum, part) => sum + bytesIn(blocksOf(part)), 0);
    const work = workOf(Math.max(segment.rows, rowsSoFar), bytesSoFar, segment.nodes);
    const small = !overdue && query.isSmall(options.sink.kind === "encode" ? ENCODING_COST * work : work);
    here = query.runsHere(home ? home === "caller" : small);
    if (!here) return query.runOnWorker(() => taskOf(query, segment, parts, options, false));
    const firstRows = home ? FIRST_ROWS.closure : FIRST_ROWS.compiled;
    const movable = segment.mayRunLong && !home && pool.available;
    try {
      return await query.runHere(taskOf(query, segment, parts, options, true), {
        firstRows,
        guard: movable ? guard : undefined,
      });
    } catch (error) {
      if (!(overdue = error instanceof Overdue)) throw error;
      return compute(parts);
    }
  };

  const start = async (parts: readonly Part[]): Promise<TaskOutput> => {
    progress.started();
    const output = { ...(await compute(parts)), parts };
    const blocks = output.blocks.flat();
    for (const { input } of parts) if (input.kind === "split") budget.discard(sharedBytesIn(input.split));
    if (held) options.store.hold(blocks);
    else if (!ended) budget.take("passing", passing.set(output, bytesInMemory(blocks)).get(output)!);
    if (query.operator !== undefined) query.profiler!.countBlocks(query.operator, blocks, held);
    progress.completed();
    return output;
  };

  const letGo = (output: TaskOutput): void => {
    const bytes = passing.get(output) ?? 0;
    passing.delete(output);
    budget.release("passing", bytes);
    budget.discard(bytes + sharedBytesIn(output.pieces));
  };
  const end = (): void => {
    ended = true;
    for (const output of passing.keys()) letGo(output);
  };
  // A consumer that stops asking never gets to the `finally`.
  const forget = query.onEnd(end);

  try {
    const { parts } = segment;
    const outputs =
      Array.isArray(parts) && parts.length === 1
        ? [await start(parts)]
        : inOrder(groupParts(query, segment, taskRows, options.tasks), start, () =>
            here ? 1 : 2 * query.threads,
          );
    for await (const output of outputs) {
      for (const [path, rows] of output.malformed) segment.onMalformed?.(path, rows);
      for (const warning of output.warnings ?? []) segment.onWarning?.(warning);
      if (segment.onChecked) await segment.onChecked(output.checked ?? [], output.parts);
      yield output;
      letGo(output);
    }
  } finally {
    end();
    forget();
    progress.end();
    for (const input of segment.stores) void input.release();
  }
}

function taskOf(
  query: Query,
  { scan, mapper, steps, functions, tallies }: Segment,
  parts: readonly Part[],
  { sink, store, output, allowance }: RunOptions,
  here: boolean,
): PipelineTask {
  const { settings, operator, resources } = query;
  const { workingBytes, largestBytes } = resources.budget;
  const placement: Placement = {
    memory: here || sink.kind === "encode" ? "private" : "shared",
    allowance: allowance ?? resources.budget.allowance(output === "held" ? "stored" : "passing"),
    get spillFolder() {
      return store.spillFolder;
    },
  };
  const pipeline = { scan, mapper, steps, functions, tallies };
  return {
    kind: "pipeline",
    ...pipeline,
    parts,
    sink,
    placement,
    settings,
    workingBytes,
    largestBytes,
    operator,
  };
}
