import type { Placement } from "../storage/block-writer.js";
import { bytesIn } from "../storage/block.js";
import type { Store } from "../storage/store.js";
import type { Part, PipelineResult, PipelineTask, Sink } from "../tasks/task.js";
import { inOrder } from "./in-order.js";
import { BYTES_PER_ROW, type Query } from "./query.js";
import { type Segment, blocksOf } from "./stream.js";

export interface RunOptions {
  readonly sink: Sink;
  /** Owns what the tasks spill. */
  readonly store: Store;
  /**
   * `held`: the output stays until a later stage has read it, and counts against the budget.
   * `passing`: it goes on to other tasks at once. `delivered`: it goes to the calling thread at once.
   */
  readonly output: "held" | "passing" | "delivered";
  /** `few` for pipelines whose cost is in each task's own table, `one` for a task that must see all rows. */
  readonly tasks?: "few" | "one";
}

export interface TaskOutput extends PipelineResult {
  readonly parts: readonly Part[];
}

/** The most parts in one task: enough to hide the cost of a task, few enough that queries take turns. */
const MOST_PARTS = { few: 32, many: 4 } as const;

/** Runs a segment's pipeline over its parts, and gives the output of each task in order. */
export async function* runSegment(
  query: Query,
  segment: Segment,
  options: RunOptions,
): AsyncGenerator<TaskOutput> {
  const { budget } = query.resources;
  const { sink, store, output } = options;
  const { scan, mapper, steps, functions, home } = segment;
  const taskRows = rowsPerTask(query, segment, options);
  query.expect(Math.max(1, Math.ceil(segment.rows / taskRows)));
  let rowsSoFar = 0;
  let here = true;

  const start = async (parts: readonly Part[]): Promise<TaskOutput> => {
    rowsSoFar += parts.reduce((sum, part) => sum + part.rows, 0);
    here = query.runsHere(home ? home === "caller" : query.isSmall(Math.max(segment.rows, rowsSoFar)));
    const memory = here || sink.kind === "encode" ? "private" : output === "delivered" ? "moved" : "shared";
    const allowance = output === "held" ? budget.allowance : budget.workingBytes;
    const result = await store.write((spillFolder) => {
      const placement: Placement = { memory, allowance, spillFolder };
      const common = { settings: query.settings, workingBytes: budget.workingBytes };
      const task: PipelineTask = {
        kind: "pipeline",
        scan,
        mapper,
        steps,
        functions,
        parts,
        sink,
        placement,
        ...common,
      };
      return query.run<PipelineResult>(task, here);
    });
    if (output === "held") store.hold(result.blocks.flat());
    return { ...result, parts };
  };

  try {
    const tasks = groupParts(segment, taskRows, options.tasks === "one" ? Infinity : budget.workingBytes);
    for await (const result of inOrder(tasks, start, () => (here ? 1 : 2 * query.threads))) {
      for (const [path, rows] of result.malformed) segment.onMalformed?.(path, rows);
      yield result;
    }
  } finally {
    for (const input of segment.stores) input.release();
  }
}

function rowsPerTask(query: Query, segment: Segment, { tasks, sink }: RunOptions): number {
  const { partRows, smallRows } = query.resources.sizes;
  if (tasks === "one") return Infinity;
  if (segment.mapper || (segment.rows === 0 && !Array.isArray(segment.parts))) return 1;
  // A file's row groups are made a task at a time, and must not depend on the number of workers.
  if (sink.kind === "encode") return 2 * partRows;
  const even = segment.rows / query.threads / (tasks === "few" ? 1 : 8);
  const most = partRows * MOST_PARTS[tasks ?? "many"];
  return Math.max(smallRows, even / Math.ceil(even / most) || 0);
}

/** Runs of consecutive parts. Parts that are made on demand hold memory, so those are also bounded in bytes. */
async function* groupParts({ parts }: Segment, rows: number, bytes: number): AsyncGenerator<readonly Part[]> {
  const onDemand = !Array.isArray(parts);
  let group: Part[] = [];
  let rowsSoFar = 0;
  let groupBytes = 0;
  for await (const part of parts) {
    group.push(part);
    rowsSoFar += part.rows;
    if (onDemand)
      groupBytes += part.input.kind === "split" ? part.rows * BYTES_PER_ROW : bytesIn(blocksOf(part));
    if (rowsSoFar < rows && groupBytes < bytes && (group.length < 256 || rows === Infinity)) continue;
    yield group;
    // What a task has over its share counts toward the next, so that the last one is not left short.
    [group, rowsSoFar, groupBytes] = [[], Math.max(0, Math.min(rowsSoFar - rows, rows / 2)), 0];
  }
  if (group.length > 0) yield group;
}
