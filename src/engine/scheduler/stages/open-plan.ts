import { isVolatile } from "../../../functions/evaluate.js";
import { type Block, cutBlocks, rowsIn, sliceBlock } from "../../core/storage/block.js";
import { expressionsOf } from "../../operators/aggregate/reducer.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import { expressionsIn } from "../../operators/step.js";
import { type Physical, physicalInputs } from "../../physical/physical-plan.js";
import type { Part } from "../../tasks/task.js";
import { byPartition, cut, gather, hashPartitioning, materialize, shuffle } from "../exchange.js";
import { routeFilters } from "../pushdown/route-filters.js";
import { statedAggregate } from "../pushdown/stated-aggregate.js";
import { topBound } from "../pushdown/top-bound.js";
import type { Query } from "../query.js";
import {
  type Segment,
  type Stream,
  blockPart,
  blocksOf,
  isIdle,
  mapParts,
  segmentOf,
  storedStream,
  streamOf,
} from "../stream.js";
import { openAggregate } from "./aggregate-stage.js";
import { type Execution, withOperation } from "./execution.js";
import { openJoin } from "./join-stage.js";
import { checkPartitions, openScan } from "./scan-stage.js";
import { openSort, sortStream } from "./sort-stage.js";
import { openWindow } from "./window-stage.js";

type NodeOf<Kind extends Physical["kind"]> = Extract<Physical, { kind: Kind }>;

/** Spark's default for `spark.sql.shuffle.partitions`, which bounds `repartition` without a number. */
const MOST_SHUFFLE_PARTITIONS = 200;

/** A plan's stream, and the query as the plan's last operator sees it. */
export interface OpenPlan {
  readonly stream: Stream;
  readonly query: Query;
}

/**
 * Runs the stages that must end before the plan's first row can come, and gives the rest as a stream.
 * `fills` is the id of the cache that the rows are for, if any.
 */
export function openPlan(
  whole: Query,
  root: Physical,
  cached: Execution["cached"],
  fills?: number,
): Promise<OpenPlan> {
  const partsMatter = dependsOnParts(root);
  const shared = new Map<object, Stream>();
  const openFor = async (
    parent: Query,
    node: Physical,
    filters: readonly ColumnFilter[],
  ): Promise<OpenPlan> => {
    const operator = parent.profiler?.add(node, parent.operator, fills);
    const query = operator === undefined ? parent : parent.serving(operator);
    const open: Execution["open"] = async (input, added = []) => {
      const { filters: routed, enforced } = routeFilters(node, input, filters);
      const { stream } = await openFor(query, input, [...routed, ...added]);
      if (enforced.length === 0) return stream;
      return withOperation(execution, stream, input, { kind: "runtimeFilter", filters: enforced });
    };
    const execution = { query, cached, shared, partsMatter, filters, open };
    // Each node starts on an empty stack, however deep the plan.
    await query.lifetime.pause();
    const stream = await openNode(execution, node);
    return { query, stream: operator === undefined ? stream : tallied(query, stream, operator) };
  };
  return openFor(whole, root, []);
}

/** The stream, with its rows counted as the output of an operator of a profile. */
function tallied({ profiler }: Query, stream: Stream, operator: number): Stream {
  const count = (part: Part): Part => {
    profiler!.count(operator, "rows", rowsIn(blocksOf(part)));
    return part;
  };
  const segments = stream.segments.map((segment) =>
    isIdle(segment)
      ? mapParts(segment, count)
      : { ...segment, tallies: [...(segment.tallies ?? []), { after: segment.steps.length, operator }] },
  );
  return { ...stream, segments };
}

function dependsOnParts(root: Physical): boolean {
  const nodes = [root];
  for (const node of nodes) {
    if (node.kind === "repartition" && node.columns.length === 0) return true;
    if (
      node.kind === "step" &&
      (node.operation.kind === "sample" || expressionsIn(node.operation).some(isVolatile))
    )
      return true;
    if (node.kind === "aggregate" && [...node.keys, ...expressionsOf(node.reducers)].some(isVolatile))
      return true;
    nodes.push(...physicalInputs(node));
  }
  return false;
}

async function openNode(execution: Execution, node: Physical): Promise<Stream> {
  switch (node.kind) {
    case "scan":
      return openScan(execution, node, execution.filters);
    case "step":
      return withOperation(execution, await execution.open(node.child), node.child, node.operation);
    case "aggregate":
      return (await statedAggregate(execution, node)) ?? openAggregate(execution, node);
    case "join":
      return openJoin(execution, node);
    case "sort":
      return openSort(execution, node);
    case "topK":
      return openTopK(execution, node);
    case "window":
      return openWindow(execution, node);
    case "limit":
      return openLimit(execution, node);
    case "union":
      return openUnion(execution, node);
    case "repartition":
      return openRepartition(execution, node);
    case "shared":
      return openShared(execution, node);
    case "coalesce":
      return coalesce(await execution.open(node.child), node.partitions);
    case "mapRows":
      return openMapRows(execution, node);
  }
}

/** No reader releases the rows, which stay until the query ends. */
async function openShared(
  { query, open, shared }: Execution,
  { child, key }: NodeOf<"shared">,
): Promise<Stream> {
  if (!shared.has(key)) {
    const stream = await open(child);
    const { rows } = await materialize(query, stream);
    shared.set(key, { ...streamOf(rows, stream.partitions, []), size: stream.size });
  }
  return shared.get(key)!;
}

async function openTopK(execution: Execution, { child, keys, count }: NodeOf<"topK">): Promise<Stream> {
  const best = (stream: Stream, tasks: "few" | "one"): ReturnType<typeof gather> =>
    gather(execution.query, withOperation(execution, stream, child, { kind: "topK", keys, count }), tasks);
  const input = await execution.open(child, await topBound(execution, child, keys, count));
  const { segments } = input;
  const small = segments.length === 1 && execution.query.isSmall(Math.max(input.size, segments[0].rows));
  const runs = await best(small ? input : await best(input, "few"), "one");
  const first = runs.overflowed
    ? limitStream(execution.query, await sortStream(execution, runs, child, keys), 0, count)
    : runs;
  return { ...first, size: Math.min(count, input.size) };
}

async function openLimit(
  { query, open }: Execution,
  { child, offset, count }: NodeOf<"limit">,
): Promise<Stream> {
  return count === 0 ? streamOf([], 1, []) : limitStream(query, await open(child), offset, count);
}

function limitStream(query: Query, input: Stream, offset: number, count: number): Stream {
  const end = offset + count;
  const segments = input.segments.map((segment) => cut(query, segment, end));
  const parts = async function* (): AsyncGenerator<Part> {
    let seen = 0;
    for (const segment of segments) {
      for await (const part of segment.parts) {
        const kept: Block[] = [];
        for (const block of blocksOf(part)) {
          const length = block.end - block.start;
          const [from, to] = [Math.max(0, offset - seen), Math.min(length, end - seen)];
          if (from < to) kept.push(sliceBlock(block, from, to));
          seen += length;
        }
        if (kept.length > 0) yield blockPart(kept, 0, part.part);
        if (seen >= end) return;
      }
    }
  };
  const rows = Math.min(
    count,
    segments.reduce((sum, segment) => sum + segment.rows, 0),
  );
  const stores = segments.flatMap((segment) => segment.stores);
  return { segments: [segmentOf(parts(), rows, stores)], partitions: 1, size: Math.min(count, input.size) };
}

/** Parts that are all numbered as they are read get the same numbers whichever of them were stored. */
function onDemand(segment: Segment): Segment {
  const parts = async function* (): AsyncGenerator<Part> {
    yield* segment.parts;
  };
  return { ...segment, parts: parts() };
}

async function openUnion(
  { query, open, partsMatter }: Execution,
  { children }: NodeOf<"union">,
): Promise<Stream> {
  const segments: Segment[] = [];
  let [partitions, size, nextPart] = [0, 0, 0];
  for (const child of children) {
    const stream = await open(child);
    const first = partitions;
    for (const segment of stream.segments) {
      // A sample must pick the same rows under a union as alone, so its parts are renumbered only after it has run.
      const settled = partsMatter ? onDemand(cut(query, segment)) : segment;
      segments.push(
        mapParts(settled, (part) => ({ ...part, partition: first + part.partition, part: nextPart++ })),
      );
    }
    partitions += stream.partitions;
    size += stream.size;
  }
  return { segments, partitions, size };
}

async function openRepartition(
  { query, open }: Execution,
  { child, columns, partitions, recuts }: NodeOf<"repartition">,
): Promise<Stream> {
  const { partRows, partitionRows } = query.resources.sizes;
  checkPartitions(partitions);
  const input = await open(child);
  if (recuts) {
    const { rows: parts, stores } = await materialize(query, input);
    const blocks =
      recuts === "all rows"
        ? cutBlocks(parts.flatMap(blocksOf), partitionRows)
        : byPartition(parts, input.partitions);
    return storedStream(blocks, partRows, stores);
  }
  const buckets =
    partitions ?? Math.min(MOST_SHUFFLE_PARTITIONS, Math.max(1, Math.ceil(input.size / partitionRows)));
  const keys = { columns, types: columns.map((column) => child.output[column].type) };
  const partitioning =
    columns.length > 0 ? hashPartitioning(keys, buckets, 0) : ({ kind: "roundRobin", buckets } as const);
  const { rows, stores } = await shuffle(query, input, partitioning);
  return storedStream(rows, partRows, stores);
}

function coalesce(stream: Stream, most: number): Stream {
  if (most >= stream.partitions) return stream;
  const merged = (part: Part): Part => ({
    ...part,
    partition: Math.floor((part.partition * most) / stream.partitions),
  });
  return {
    ...stream,
    partitions: most,
    segments: stream.segments.map((segment) => mapParts(segment, merged)),
  };
}

async function openMapRows(
  { query, open }: Execution,
  { child, mode, fn, output }: NodeOf<"mapRows">,
): Promise<Stream> {
  let input = await open(child);
  if (mode === "mapPartitions") {
    const { rows, stores } = await materialize(query, input);
    const parts = byPartition(rows, input.partitions).map((blocks, partition) =>
      blockPart(blocks, partition, partition),
    );
    input = streamOf(parts, input.partitions, stores);
  }
  const mapping = { mapper: { mode, fn, input: child.output, output }, functions: [fn] };
  const home = fn.kind === "inline" ? "caller" : "workers";
  return {
    ...input,
    segments: input.segments.map((segment) => ({ ...cut(query, segment), ...mapping, home })),
  };
}
