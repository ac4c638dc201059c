import type { Block } from "../../core/storage/block.js";
import type { Store } from "../../core/storage/store.js";
import type { Physical } from "../../physical/physical-plan.js";
import type { Part } from "../../tasks/task.js";
import { fitsOperator, gather, groupByKeys, materialize } from "../exchange.js";
import type { Query } from "../query.js";
import { type Segment, type Stream, blockPart, blocksOf, isStored, streamOf } from "../stream.js";
import { type Execution, withOperation } from "./execution.js";
import { sortStream } from "./sort-stage.js";

type PhysicalWindow = Extract<Physical, { kind: "window" }>;

export async function openWindow(execution: Execution, node: PhysicalWindow): Promise<Stream> {
  const { query } = execution;
  const { child, operation } = node;
  const input = await execution.open(child);
  const keys = operation.keys.slice(0, operation.partitionKeys);
  const hashKeys = { columns: keys.map((key) => key.column), types: keys.map((key) => key.type) };
  const isLimited = child.kind === "step" && child.operation.kind === "groupLimit";
  const grouped =
    keys.length === 0 || query.isSmall(input.size)
      ? await gather(query, input)
      : isLimited
        ? await groupByKeys(query, input, hashKeys, "few")
        : resized(query, await groupByKeys(query, input, hashKeys));
  const segments = grouped.segments.map((segment) => withOversizedSorted(execution, node, segment));
  return withOperation(execution, { ...grouped, segments }, child, operation);
}

/**
 * Buckets with the size that they turned out to have, and as one part if that is small, as it often is after an
 * aggregate. The rows that a group limit lets through could not decide this, since they depend on the workers.
 */
function resized(query: Query, buckets: Stream): Stream {
  const [segment] = buckets.segments;
  if (!isStored(segment)) return buckets;
  const blocks = segment.parts.flatMap(blocksOf);
  if (!query.isSmall(segment.rows) || !fitsOperator(query, blocks)) return { ...buckets, size: segment.rows };
  return streamOf([blockPart(blocks, 0, 0)], 1, segment.stores);
}

function isOversized(query: Query, part: Part): boolean {
  return !fitsOperator(query, blocksOf(part));
}

/** Sorts, on disk if need be, each part that a task cannot hold, so that the task can read it piece by piece. */
function withOversizedSorted(
  execution: Execution,
  { child, operation }: PhysicalWindow,
  segment: Segment,
): Segment {
  const { query } = execution;
  if (Array.isArray(segment.parts) && !segment.parts.some((part) => isOversized(query, part))) return segment;
  const held: Store[] = [];
  const sorted = async (part: Part): Promise<readonly Block[]> => {
    if (operation.keys.length === 0) return blocksOf(part);
    const unsorted = streamOf([{ ...part, partition: 0 }], 1, []);
    const { rows, stores } = await materialize(
      query,
      await sortStream(execution, unsorted, child, operation.keys),
    );
    held.push(...stores);
    return rows.flatMap(blocksOf);
  };
  const parts = async function* (): AsyncGenerator<Part> {
    for await (const part of segment.parts) {
      if (!isOversized(query, part)) yield part;
      else yield { ...part, input: { kind: "blocks", blocks: await sorted(part) }, oversized: true };
    }
    held.push(...segment.stores);
  };
  return { ...segment, parts: parts(), stores: held };
}
