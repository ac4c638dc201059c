import { SHARED, allocate, isShared } from "../../../columnar/memory.js";
import { type Vector, createDictionary, dictionaryVector } from "../../../columnar/vector.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { takes, threshold } from "../../../verify/mode.js";
import { countUp } from "../../core/operator.js";
import { memoryBlock } from "../../core/storage/block-writer.js";
import {
  type Block,
  bytesIn,
  columnPicker,
  loadBlock,
  mergeAdjacent,
  rowsIn,
} from "../../core/storage/block.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import { withMatchedFlags } from "../../operators/join/hash-join.js";
import type { JoinIndex } from "../../operators/join/join-index.js";
import type { JoinSpec, JoinTable } from "../../operators/join/join-step.js";
import { sortedBytesPerRow, type SortedIndex, wantsSortedIndex } from "../../operators/join/sorted-index.js";
import type { PhysicalJoin } from "../../physical/physical-plan.js";
import type { Part } from "../../tasks/task.js";
import {
  type Stored,
  bucketCount,
  bucketStream,
  hashPartitioning,
  materialize,
  shuffle,
} from "../exchange.js";
import { joinFilters } from "../pushdown/join-filters.js";
import type { Query } from "../query.js";
import { type Stream, blockPart, blocksOf, holding, isStored, storedStream } from "../stream.js";
import { type Execution, withOperation } from "./execution.js";
import { manyPartners, thinParts } from "./join-parts.js";
import { type OversizedBucket, oversizedJoin } from "./oversized-join.js";

/** About what a row takes in a join's index, besides its columns. */
const INDEX_BYTES_PER_ROW = 24;

export async function openJoin(execution: Execution, node: PhysicalJoin): Promise<Stream> {
  const { query } = execution;
  const { budget, sizes } = query.resources;
  const build = await execution.open(node.build);
  if (node.strategy === "partitioned" && build.size * INDEX_BYTES_PER_ROW > budget.broadcastBytes) {
    return partitionedJoin(execution, node, build);
  }
  const { rows, stores } = await materialize(query, build);
  const blocks = mergeAdjacent(rows.flatMap(blocksOf));
  const bytes = bytesIn(blocks) + rowsIn(blocks) * (INDEX_BYTES_PER_ROW + sortedBytesPerRow(node.spec));
  if (!budget.admitsTable(bytes)) {
    if (node.spec.keys.length === 0) return tiledJoin(execution, node, { rows: blocks, stores });
    return partitionedJoin(execution, node, storedStream([blocks], sizes.partRows, stores));
  }
  const store = query.store();
  store.holdBytes(bytes);
  const table = await buildTable(query, node.spec, blocks);
  const filters = await joinFilters(execution, node, blocks);
  for (const built of stores) void built.release();
  return holding(await broadcastJoin(execution, node, table, filters), [store]);
}

/** Indexes the keys, and copies each column that the join reads into one vector, all at once. */
async function buildTable(query: Query, spec: JoinSpec, blocks: readonly Block[]): Promise<JoinTable> {
  const length = rowsIn(blocks);
  const here = query.isSmall(length);
  const read = referencesOf(spec.residual ? [spec.residual, ...spec.output] : spec.output);
  const { workingBytes } = query.resources.budget;
  const keyBlocks = blocks.map(columnPicker(spec.buildKeys));
  const [index, ...columns] = await Promise.all([
    query.run<JoinIndex>({ kind: "joinIndex", keys: spec.keys, blocks: keyBlocks, workingBytes }, here),
    ...spec.build.map(({ id, type }, position) => {
      if (!read.has(id)) return { kind: "struct", length, nulls: null, children: [] } satisfies Vector;
      const pieces = blocks.map(columnPicker([position]));
      const [only] = pieces.length === 1 && pieces[0].kind !== "disk" ? loadBlock(pieces[0]).columns : [];
      return only && isShared(only)
        ? only
        : query.run<Vector>({ kind: "joinColumn", type, blocks: pieces }, here);
    }),
  ]);
  const matched = spec.buildSingles === "none" ? null : allocate(Uint8Array, length, SHARED);
  const batch = { length, columns: withCodes(columns, length) };
  if (!wantsSortedIndex(spec, index)) return { batch, index, matched };
  const task = { kind: "sortedIndex", spec, batch, index, settings: query.settings, workingBytes } as const;
  return { batch, index, matched, sorted: await query.run<SortedIndex | undefined>(task, here) };
}

/** A build side with no more rows than this is a dictionary of its own texts, which joined rows then refer to. */
const MOST_CODED_ROWS = threshold("codedBuildRows", 65_536, 40);

function withCodes(columns: readonly Vector[], length: number): Vector[] {
  let codes: Int32Array | undefined;
  return columns.map((vector) => {
    if (vector.kind !== "bytes" || length === 0 || !takes("codedBuildSide", length <= MOST_CODED_ROWS))
      return vector;
    codes ??= countUp(length, SHARED);
    return dictionaryVector(codes, createDictionary({ ...vector, nulls: null }, false), vector.nulls);
  });
}

async function broadcastJoin(
  execution: Execution,
  node: PhysicalJoin,
  table: JoinTable,
  filters: readonly ColumnFilter[],
): Promise<Stream> {
  const { query } = execution;
  const { spec } = node;
  const probe = await execution.open(node.probe, filters);
  const partners = manyPartners(query, spec, table, probe.size);
  const segments = probe.segments.map((segment) =>
    partners > 1 ? thinParts(query, segment, spec, table, partners) : segment,
  );
  const size = Math.max(probe.size, table.batch.length) * (spec.pairs ? partners : 1);
  const joined = withOperation(execution, { ...probe, segments, size }, node.probe, {
    kind: "join",
    spec,
    table,
  });
  if (spec.buildSingles === "none") return joined;
  const flagged = storedStream([[memoryBlock(withMatchedFlags(table))]], query.resources.sizes.partRows, []);
  const [singles] = withOperation(execution, flagged, node.build, { kind: "buildSingles", spec }).segments;
  const partition = joined.partitions - 1;
  const parts = (singles.parts as Part[]).map((part) => ({
    ...part,
    partition,
    part: SINGLES_FIRST_PART + part.part,
  }));
  return { ...joined, segments: [...joined.segments, { ...singles, parts }] };
}

/** Keeps the parts of a build side's singles apart from those of the probe side, whose number is not known yet. */
const SINGLES_FIRST_PART = 1 << 24;

async function partitionedJoin(execution: Execution, node: PhysicalJoin, build: Stream): Promise<Stream> {
  const { query } = execution;
  const { spec } = node;
  const types = spec.keys.map((key) => key.type);
  const keys = [spec.buildKeys, spec.probeKeys].map((columns) => ({ columns, types }));
  const count = bucketCount(query, 2 * build.size);
  const built = await shuffle(query, build, hashPartitioning(keys[0], count));
  const probe = await execution.open(node.probe, await joinFilters(execution, node, built.rows.flat()));
  const probed = await shuffle(query, probe, hashPartitioning(keys[1], count));
  const buckets: Stored<Block[][][]> = {
    rows: built.rows.map((blocks, bucket) => [blocks, probed.rows[bucket]]),
    stores: [...built.stores, ...probed.stores],
  };
  const oversized: OversizedBucket[] = [];
  const stream = bucketStream(
    query,
    buckets,
    keys,
    probe.size + build.size,
    ([buildSide, blocks], partition, part) => ({
      ...blockPart(blocks, partition, part),
      rows: rowsIn(blocks) + rowsIn(buildSide),
      buildSide,
    }),
    ([buildSide, blocks]) => oversized.push({ build: buildSide, probe: blocks }),
  );
  const joined = withOperation(execution, stream, node.probe, { kind: "join", spec });
  if (isStored(stream.segments[0])) return joined;
  // The oversized buckets are joined last, so the stores that they are in must last until then.
  const { stores, rows } = stream.segments[0];
  const rest = oversizedJoin(execution, node, oversized, { partition: joined.partitions - 1, rows });
  const fitting = joined.segments.map((segment) => ({ ...segment, stores: [] }));
  return { ...joined, segments: [...fitting, ...rest.with(-1, { ...rest.at(-1)!, stores })] };
}

/** A join with no keys, whose build side is too large for one table. */
async function tiledJoin(
  execution: Execution,
  node: PhysicalJoin,
  build: Stored<readonly Block[]>,
): Promise<Stream> {
  const probed = await materialize(execution.query, await execution.open(node.probe));
  const bucket = { build: build.rows, probe: probed.rows.flatMap(blocksOf) };
  const rows = rowsIn(bucket.build) * Math.max(1, rowsIn(bucket.probe));
  const segments = oversizedJoin(execution, node, [bucket], { partition: 0, rows });
  return holding({ segments, partitions: 1, size: rows }, [...build.stores, ...probed.stores]);
}
