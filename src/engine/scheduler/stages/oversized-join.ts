import type { Attribute } from "../../../plan/expression.js";
import { type Block, columnPicker, cutBlocks, cutBlocksBySize, rowsIn } from "../../core/storage/block.js";
import type { JoinIndex } from "../../operators/join/join-index.js";
import type { JoinSpec, Singles } from "../../operators/join/join-step.js";
import { searchesOf } from "../../operators/join/searches.js";
import { sortedBytesPerRow } from "../../operators/join/sorted-index.js";
import type { PhysicalJoin } from "../../physical/physical-plan.js";
import type { Part } from "../../tasks/task.js";
import { materialize } from "../exchange.js";
import { type Segment, type Stream, blockPart, blocksOf, segmentOf, storedStream } from "../stream.js";
import { type Execution, withOperation } from "./execution.js";
import { cutterByPairs } from "./join-parts.js";

/** The rows of the two sides that can match each other, of which the build side's are too many for one table. */
export interface OversizedBucket {
  readonly build: readonly Block[];
  readonly probe: readonly Block[];
}

/** One side of a join. */
interface Side {
  readonly name: keyof OversizedBucket;
  readonly output: readonly Attribute[];
  readonly keys: readonly number[];
}

/** Keeps these parts apart from those of the buckets that fit, whose number is not known yet. */
const FIRST_PART = 1 << 24;

/**
 * Joins buckets that hashing cannot make smaller, since they have one key or the join has none. The pairs come from
 * tiles of the two sides. The singles of a side come from tables of its pieces, each probed with the whole other
 * side. `buckets` is read only when the segments run, and `rows` is about how much work they are.
 */
export function oversizedJoin(
  execution: Execution,
  node: PhysicalJoin,
  buckets: readonly OversizedBucket[],
  { partition, rows }: { readonly partition: number; readonly rows: number },
): Segment[] {
  const { spec } = node;
  const build: Side = { name: "build", output: spec.build, keys: spec.buildKeys };
  const probe: Side = { name: "probe", output: node.probe.output, keys: spec.probeKeys };
  let next = FIRST_PART;
  const segment = (
    input: Side,
    join: JoinSpec,
    partsOf: (bucket: OversizedBucket) => AsyncIterable<Part>,
  ): Segment => {
    const parts = async function* (): AsyncGenerator<Part> {
      for (const bucket of buckets)
        for await (const part of partsOf(bucket)) yield { ...part, partition, part: next++ };
    };
    const stream = { segments: [segmentOf(parts(), rows)], partitions: 1, size: rows };
    return withOperation(execution, stream, input, { kind: "join", spec: join }).segments[0];
  };
  const singles = (side: Side, other: Side, wanted: Singles): Segment[] => {
    if (wanted === "none") return [];
    const input = spec.residual ? other : keysOf(other);
    const join = singlesSpec(spec, side, input, wanted);
    return [
      segment(input, join, async function* (bucket) {
        const others = spec.residual
          ? bucket[other.name]
          : await distinctKeys(execution, other, bucket[other.name]);
        yield* partsByTable(execution, join, bucket[side.name], others);
      }),
    ];
  };
  const pairs = async function* (bucket: OversizedBucket): AsyncGenerator<Part> {
    if (searchesOf(spec).length > 0) return yield* sortedTiles(execution, spec, bucket.build, bucket.probe);
    if (spec.keys.length === 0) return yield* tiles(execution, bucket.build, bucket.probe);
    yield* keyedTiles(
      execution,
      spec,
      bucket.build,
      await withPartners(execution, spec, bucket, probe, build),
    );
  };
  return [
    ...(spec.pairs ? [segment(probe, { ...spec, probeSingles: "none", buildSingles: "none" }, pairs)] : []),
    ...singles(probe, build, spec.probeSingles),
    ...singles(build, probe, spec.buildSingles),
  ];
}

/** The join that builds tables of `side`, probes them with `other`, and gives only the singles of `side`. */
function singlesSpec(spec: JoinSpec, side: Side, other: Side, buildSingles: Singles): JoinSpec {
  const sides = { build: side.output, buildKeys: side.keys, probeKeys: other.keys };
  return { ...spec, ...sides, pairs: false, probeSingles: "none", buildSingles };
}

/** A part for each table's worth of `side`, which all the others probe. */
function partsByTable(
  { query }: Execution,
  spec: JoinSpec,
  side: readonly Block[],
  others: readonly Block[],
): Part[] {
  const { budget, sizes } = query.resources;
  const rows = Math.min(4 * sizes.partRows, Math.ceil(budget.workingBytes / sortedBytesPerRow(spec)));
  return cutBlocksBySize(side, budget.workingBytes / 2, rows).map((buildSide) => ({
    ...blockPart(others, 0, 0),
    rows: rowsIn(others) + rowsIn(buildSide),
    buildSide,
  }));
}

/** How many times `partRows` pairs a tile tries. */
const TILE_PARTS = 16;

function* tiles({ query }: Execution, build: readonly Block[], probe: readonly Block[]): Generator<Part> {
  const { budget, sizes } = query.resources;
  const pairs = TILE_PARTS * sizes.partRows;
  // A tile has many probe rows if it can, so that its table is worth building.
  const buildRows = Math.ceil(pairs / Math.min(4 * TILE_PARTS, Math.max(TILE_PARTS, rowsIn(probe))));
  const pieces = cutBlocksBySize(build, budget.workingBytes / 2, buildRows);
  for (const blocks of cutBlocks(probe, Math.ceil(pairs / rowsIn(pieces[0])))) {
    for (const buildSide of pieces)
      yield { ...blockPart(blocks, 0, 0), rows: rowsIn(blocks) * rowsIn(buildSide), buildSide };
  }
}

/** A sorted index tries few of a tile's pairs, so tiles are as large as memory allows. */
function sortedTiles(
  execution: Execution,
  spec: JoinSpec,
  build: readonly Block[],
  probe: readonly Block[],
): Part[] {
  const { partRows } = execution.query.resources.sizes;
  return cutBlocks(probe, TILE_PARTS * partRows).flatMap((blocks) =>
    partsByTable(execution, spec, build, blocks),
  );
}

/** Tiles that are sized by the pairs with equal keys, since the heavy key of one side may be rare on the other. */
async function* keyedTiles(
  { query }: Execution,
  spec: JoinSpec,
  build: readonly Block[],
  probe: readonly Block[],
): AsyncGenerator<Part> {
  if (probe.length === 0) return;
  const { budget, sizes } = query.resources;
  const { workingBytes } = budget;
  for (const buildSide of cutBlocksBySize(build, workingBytes / 2, sizes.partRows)) {
    const blocks = buildSide.map(columnPicker(spec.buildKeys));
    const index = await query.run<JoinIndex>(
      { kind: "joinIndex", keys: spec.keys, blocks, workingBytes },
      query.isSmall(rowsIn(blocks)),
    );
    for await (const part of cutterByPairs(query, spec, index, TILE_PARTS * sizes.partRows)(probe))
      yield { ...part, rows: part.rows + rowsIn(buildSide), buildSide };
  }
}

/** The side as `distinctKeys` gives it. */
function keysOf({ name, output, keys }: Side): Side {
  return { name, output: keys.map((key) => output[key]), keys: keys.map((_, index) => index) };
}

async function blocksFrom({ query }: Execution, stream: Stream, tasks?: "few" | "one"): Promise<Block[]> {
  return (await materialize(query, stream, { tasks })).rows.flatMap(blocksOf);
}

/** The side's keys with few repeats, so that a heavy key on both sides does not try every pair of its rows. */
async function distinctKeys(execution: Execution, side: Side, blocks: readonly Block[]): Promise<Block[]> {
  const { partRows } = execution.query.resources.sizes;
  const keys = keysOf(side).output;
  if (keys.length === 0) return cutBlocks(blocks.slice(0, 1), 1)[0] ?? [];
  const distinct = (input: Side, rows: readonly Block[], tasks: "few" | "one"): Promise<Block[]> => {
    const operation = { kind: "aggregate", keys, reducers: [], phase: "partial" } as const;
    return blocksFrom(
      execution,
      withOperation(execution, storedStream([rows], partRows, []), input, operation),
      tasks,
    );
  };
  return distinct(keysOf(side), await distinct(side, blocks, "few"), "one");
}

/** The probe rows whose key the build side has. The others would be tried against every tile for nothing. */
async function withPartners(
  execution: Execution,
  spec: JoinSpec,
  bucket: OversizedBucket,
  probe: Side,
  build: Side,
): Promise<Block[]> {
  const semi = singlesSpec(
    { ...spec, residual: undefined, output: probe.output },
    probe,
    keysOf(build),
    "matched",
  );
  const parts = partsByTable(
    execution,
    semi,
    bucket.probe,
    await distinctKeys(execution, build, bucket.build),
  );
  const stream = {
    segments: [segmentOf(parts, rowsIn(bucket.probe))],
    partitions: 1,
    size: rowsIn(bucket.probe),
  };
  return blocksFrom(execution, withOperation(execution, stream, keysOf(build), { kind: "join", spec: semi }));
}
