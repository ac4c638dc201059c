import { tooLargeForMemory } from "../../../errors/limits.js";
import { type Block, bytesIn, rowsIn } from "../../core/storage/block.js";
import type { AggregateStep } from "../../operators/aggregate/hash-aggregate.js";
import { mergeOf } from "../../operators/aggregate/reducer.js";
import type { PhysicalAggregate } from "../../physical/physical-plan.js";
import { type Part, BYTES_PER_ROW } from "../../tasks/task.js";
import { fitsOperator, gather, groupByKeys } from "../exchange.js";
import type { Query } from "../query.js";
import { blockPart, blocksOf, isStored, mapParts, type Segment, type Stream, streamOf } from "../stream.js";
import { type Execution, withOperation } from "./execution.js";

/** About how many tasks give a state for the same group. */
const STATES_PER_GROUP = 4;

function finalAggregate({ keys, reducers, output }: PhysicalAggregate): AggregateStep {
  const merges = reducers.map((reducer, index) => mergeOf(reducer, output[keys.length + index]));
  return { kind: "aggregate", keys: output.slice(0, keys.length), reducers: merges, phase: "final" };
}

export async function openAggregate(execution: Execution, node: PhysicalAggregate): Promise<Stream> {
  const { query } = execution;
  const { keys, reducers, child } = node;
  const { stream, small } = await sizeUp(query, counted(await execution.open(child)));
  // Few rows that a generator or a user's function multiplies may have too many groups for one table.
  const grows = small && keys.length > 0 && stream.segments.some(mayGrow);
  const groups = small ? undefined : node.groups?.();
  const first = withOperation(execution, stream, child, {
    kind: "aggregate",
    keys,
    reducers,
    phase: small && !grows ? "complete" : "partial",
    groups,
  });
  const gathered = small ? await gather(query, first, "one") : undefined;
  if (gathered && !grows && !gathered.overflowed) return gathered;
  const states = gathered ?? first;
  if (keys.length === 0) {
    const all = gathered ?? (await gather(query, first, "few"));
    checkCollected(query, node, storedBlocks(all));
    return { ...withOperation(execution, all, node, finalAggregate(node)), size: 1 };
  }
  const size = small ? states.segments[0].rows : states.size;
  if (small && query.isSmall(size) && fitsOperator(query, storedBlocks(states)))
    return withOperation(execution, states, node, finalAggregate(node));
  const hashKeys = { columns: keys.map((_, index) => index), types: keys.map((key) => key.type) };
  const expected = Math.min(size, STATES_PER_GROUP * (groups ?? size / 16));
  const buckets = await groupByKeys(query, { ...states, size }, hashKeys, "few", expected);
  // A bucket that is still large after it has been split is nearly all one group.
  const checked = (part: Part): Part => (checkCollected(query, node, blocksOf(part)), part);
  const grouped = { ...buckets, segments: buckets.segments.map((segment) => mapParts(segment, checked)) };
  return withOperation(
    execution,
    execution.partsMatter ? weighed(grouped) : mergeSmallParts(query, weighed(grouped)),
    node,
    finalAggregate(node),
  );
}

function storedBlocks({ segments: [segment] }: Stream): Block[] {
  return isStored(segment) ? segment.parts.flatMap(blocksOf) : [];
}

/** Refuses the states of one group if they make an array that is too large. */
function checkCollected(query: Query, { reducers }: PhysicalAggregate, states: readonly Block[]): void {
  if (!reducers.some(({ reduction }) => reduction === "collect")) return;
  const bytes = bytesIn(states);
  if (bytes <= query.resources.budget.largestBytes) return;
  const what = "Keeping all the values of one group, as collect_list, median and percentile do,";
  throw tooLargeForMemory(what, bytes, "aggregate smaller groups.");
}

function mayGrow({ mapper, steps }: Segment): boolean {
  return (mapper && mapper.mode !== "map") || steps.some(({ kind }) => kind === "generate");
}

/** Rows that are stored count as the rows that they are, however many went into them. */
function counted(stream: Stream): Stream {
  const [segment, ...others] = stream.segments;
  if (others.length > 0 || !isStored(segment)) return stream;
  return { ...stream, size: Math.min(stream.size, rowsIn(storedBlocks(stream))) };
}

/** Whether one task can take the whole stream. A compressed file may be far larger than it looks, so this looks. */
async function sizeUp(query: Query, stream: Stream): Promise<{ stream: Stream; small: boolean }> {
  const [segment] = stream.segments;
  if (stream.segments.length > 1 || !query.isSmall(stream.size)) return { stream, small: false };
  if (Array.isArray(segment.parts)) return { stream, small: segment.parts.length > 0 };
  const seen: Part[] = [];
  const rest = (async function* (): AsyncGenerator<Part> {
    yield* segment.parts;
  })();
  let rows = 0;
  while (query.isSmall(rows / 2)) {
    const next = await rest.next();
    if (next.done) break;
    seen.push(next.value);
    rows += next.value.rows;
  }
  const all = async function* (): AsyncGenerator<Part> {
    yield* seen.splice(0);
    yield* rest;
  };
  return {
    stream: { ...stream, segments: [{ ...segment, parts: all() }] },
    small: seen.length > 0 && query.isSmall(rows / 2),
  };
}

/** The bytes of states that count as one row of work. */
const LARGE_ROW_BYTES = 2 * BYTES_PER_ROW;

/** Counts large states, such as the values of a median, as the many rows of work that they are. */
function weighed(stream: Stream): Stream {
  const [segment] = stream.segments;
  if (!isStored(segment)) return stream;
  const parts = segment.parts.map((part) => ({
    ...part,
    rows: Math.max(part.rows, Math.floor(bytesIn(blocksOf(part)) / LARGE_ROW_BYTES)),
  }));
  return { ...streamOf(parts, stream.partitions, segment.stores), size: stream.size };
}

/** With few groups, a table for each bucket would cost more than the rows do. The order stays the same. */
function mergeSmallParts(query: Query, stream: Stream): Stream {
  const [segment] = stream.segments;
  if (!isStored(segment) || !query.isSmall(segment.rows)) return stream;
  const blocks = Array.from({ length: stream.partitions }, (_, partition) =>
    segment.parts.filter((part) => part.partition === partition).flatMap(blocksOf),
  );
  return {
    ...stream,
    segments: [{ ...segment, parts: blocks.map((some, index) => blockPart(some, index, index)) }],
  };
}
