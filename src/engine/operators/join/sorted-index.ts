import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import { gatherInts, gatherVector } from "../../../columnar/gather.js";
import { allocate, SHARED } from "../../../columnar/memory.js";
import {
  type Batch,
  type FixedValues,
  type FixedVector,
  fixedVector,
  type Vector,
} from "../../../columnar/vector.js";
import type { Expression } from "../../../plan/expression.js";
import { DOUBLE, INT } from "../../../schema/data-type.js";
import { takes, threshold } from "../../../verify/mode.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import { VECTORS_KERNELS } from "../../../wasm/binaries/vectors.js";
import { HeapCopies } from "../../core/keys/heap-copies.js";
import type { TaskContext } from "../../core/operator.js";
import { positionsOf } from "../../expressions/program.js";
import { sortRows } from "../sort/sort-rows.js";
import { leavesFor } from "./candidates.js";
import { finderOf, indexJoin, type JoinIndex, type JoinKey } from "./join-index.js";
import type { JoinSpec } from "./join-step.js";
import { knownValues, rankerOf } from "./ranks.js";
import { type Bound, type Search, searchesOf, type Sides } from "./searches.js";
import { sideValues, unlessFailing } from "./side-values.js";

/**
 * The build rows of each of a join's searches, one search after another, sorted by key and then by one value. Bounds on
 * that value give a range of places, and a tree of maxima finds in it those that meet a bound on a second value. So a
 * probe row costs a logarithm for each candidate, however long some intervals are. Plain data in shared memory.
 */
export interface SortedIndex {
  readonly searches: readonly SearchIndex[];
  /** The build row at each place. */
  readonly rows: Int32Array;
  /** The order key of the first value at each place. */
  readonly order: Float64Array;
  /** Over the order keys of the second values, if any search has them. */
  readonly tree: Float64Array | null;
  /** The greatest of those so far within each key, by which a range starts at a candidate. */
  readonly maxima: Float64Array | null;
}

export interface SearchIndex {
  /** With just the bounds that are looked up. */
  readonly search: Search;
  /** If it has equalities, the index of those and of the number of the join's own key. */
  readonly keys?: JoinIndex;
  /** Key `k` has the places from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Int32Array;
  /** For the first value and the second, as far as it has them. */
  readonly known: readonly (Vector | null)[];
}

/** About what a build row takes in the index. */
export function sortedBytesPerRow(spec: JoinSpec): number {
  return searchesOf(spec).reduce(
    (sum, { equalities, bounds }) =>
      sum + 16 + (equalities.length > 0 ? 24 : 0) + (bounds.length > 1 ? 40 : 0),
    0,
  );
}

/** If no key has more rows than this, trying them all is as quick, and keeps their order. */
const MOST_UNSORTED_ROWS = threshold("unsortedJoinRows", 32, 3);

export function wantsSortedIndex(spec: JoinSpec, { starts }: JoinIndex): boolean {
  return (
    starts !== null &&
    searchesOf(spec).length > 0 &&
    takes("sortedJoinIndex", JOINS_KERNELS.largestGroup(starts, starts.length - 1) > MOST_UNSORTED_ROWS)
  );
}

/** For an index that `wantsSortedIndex`. Gives nothing if a value cannot be computed. */
export function sortBuildSide(
  spec: JoinSpec,
  batch: Batch,
  index: JoinIndex,
  context: TaskContext,
): SortedIndex | undefined {
  const keyCount = index.starts!.length - 1;
  const ids = CHUNK_ARENA.take(Int32Array, batch.length).fill(-1);
  JOINS_KERNELS.keysOfRows(index.starts!, keyCount, index.rows!, ids);
  const positions = positionsOf(spec.build.map(({ id }) => id));
  const sorted: SortedSearch[] = [];
  let length = 0;
  for (const search of searchesOf(spec)) {
    const compute = sideValues(expressionsOf(search, "build"), positions, context);
    const values = unlessFailing(() => compute(batch, null));
    if (!values) return undefined;
    sorted.push(sortSearch(search, values, { ids, keyCount, first: length }, context));
    length += sorted.at(-1)!.rows.length;
  }
  const [rows, order] = [allocate(Int32Array, length, SHARED), allocate(Float64Array, length, SHARED)];
  const leaves = sorted.some(({ numbers }) => numbers.length > 1) ? leavesFor(length) : 0;
  const tree = leaves > 0 ? allocate(Float64Array, 2 * leaves, SHARED) : null;
  const maxima = tree && allocate(Float64Array, length, SHARED);
  for (const {
    rows: some,
    numbers: [first, second],
    index: { search, starts },
  } of sorted) {
    const [start, end] = [starts[0], starts[0] + some.length];
    copyInto(rows, some, start);
    if (first) writeOrderKeys(first, false, 0, order.subarray(start, end));
    if (!second) continue;
    const keys = tree!.subarray(leaves + start, leaves + end);
    writeOrderKeys(second, search.bounds.at(-1)!.isUpper, 0, keys);
    JOINS_KERNELS.runningMaxima(starts, starts.length - 1, keys, maxima!.subarray(start, end));
  }
  if (tree) JOINS_KERNELS.fillTree(tree, leaves);
  return { searches: sorted.map((each) => each.index), rows, order, tree, maxima };
}

export function writeOrderKeys(
  numbers: FixedValues,
  reverses: boolean,
  step: number,
  keys: Float64Array,
): void {
  JOINS_KERNELS.orderKeys(numbers, numbers.BYTES_PER_ELEMENT, numbers.length, +reverses, step, keys);
}

/** What a search computes of one side: the values of its bounds, then those of its equalities, then its guards. */
export function expressionsOf({ bounds, equalities, guards }: Search, side: keyof Sides): Expression[] {
  const conditions = guards.filter((guard) => guard.side === side).map(({ condition }) => condition);
  return [...[...bounds, ...equalities].map((sides) => sides[side]), ...conditions];
}

/** A copy of the ids, with -1 for the rows that have a null in a bound or fail a guard. */
export function admittedIds(
  { bounds, equalities }: Search,
  values: readonly Vector[],
  ids: Int32Array,
): Int32Array {
  const admitted = CHUNK_ARENA.take(Int32Array, ids.length);
  copyInto(admitted, ids);
  const guards = values.slice(bounds.length + equalities.length) as FixedVector[];
  for (const { nulls } of [...values.slice(0, bounds.length), ...guards])
    if (nulls) JOINS_KERNELS.dropFlagged(admitted, nulls, 1, ids.length);
  for (const guard of guards) JOINS_KERNELS.dropFlagged(admitted, guard.values as Uint8Array, 0, ids.length);
  return admitted;
}

export function keysOf({ equalities }: Search): JoinKey[] {
  return [
    { type: INT, nullSafe: false },
    ...equalities.map(({ build, nullSafe }) => ({ type: build.type, nullSafe })),
  ];
}

/** The vectors of `keysOf`. */
export function keyVectorsOf(
  { bounds, equalities }: Search,
  values: readonly Vector[],
  ids: Int32Array,
): Vector[] {
  const [missing, present] = [
    CHUNK_ARENA.take(Uint8Array, ids.length),
    CHUNK_ARENA.take(Int32Array, ids.length),
  ];
  VECTORS_KERNELS.splitMissing(ids, ids.length, missing, present);
  return [fixedVector(present, missing), ...values.slice(bounds.length, bounds.length + equalities.length)];
}

interface SortedSearch {
  readonly index: SearchIndex;
  readonly rows: Int32Array;
  /** The first value and the second at each place, as far as it has them. */
  readonly numbers: readonly FixedValues[];
}

function sortSearch(
  search: Search,
  values: readonly Vector[],
  common: { readonly ids: Int32Array; readonly keyCount: number; readonly first: number },
  { workingBytes }: TaskContext,
): SortedSearch {
  const { memory } = CHUNK_ARENA;
  const { length } = common.ids;
  const ids = admittedIds(search, values, common.ids);
  let keys: JoinIndex | undefined;
  if (search.equalities.length > 0) {
    const vectors = keyVectorsOf(search, values, ids);
    keys = indexJoin(keysOf(search), vectors, length, workingBytes);
    const find = finderOf(keysOf(search), keys);
    copyInto(ids, find(vectors, null, length));
    find.release?.();
  }
  const [allRows, allIds] = [CHUNK_ARENA.take(Int32Array, length), CHUNK_ARENA.take(Int32Array, length)];
  const count = JOINS_KERNELS.keepByKey(ids, null, length, 1, 0, allRows, allIds);
  const [rows, owners] = [allRows.subarray(0, count), allIds.subarray(0, count)];
  const valueOf = (bound: Bound): Vector => values[search.bounds.indexOf(bound)];
  const dimensions = chooseBounds(search.bounds, (left, right) =>
    medianGap(valueOf(left), valueOf(right), rows),
  );
  const known: (Vector | null)[] = [];
  const numbers = dimensions.map(([bound]) => {
    const vector = { ...gatherVector(valueOf(bound), rows, memory), nulls: null };
    known.push(bound.offset === undefined ? knownValues(bound.build.type, vector) : null);
    const copies = new HeapCopies();
    const ranks = rankerOf(bound.build.type, known.at(-1)!, copies)(vector);
    copies.release();
    return fixedVector(ranks);
  });
  const columns = [fixedVector(owners), ...numbers.slice(0, 1)];
  const order = sortRows(
    { length: count, columns },
    columns.map((_, column) => ({ column, type: DOUBLE, descending: false, nullsFirst: true })),
  );
  const keyCount = keys ? length : common.keyCount;
  const starts = allocate(Int32Array, keyCount + 1, SHARED);
  JOINS_KERNELS.startsOfKeys(gatherInts(owners, order, memory), count, common.first, keyCount, starts);
  return {
    index: { search: { ...search, bounds: dimensions.flat() }, keys, starts, known },
    rows: gatherInts(rows, order, memory),
    numbers: numbers.map((vector) => (gatherVector(vector, order, memory) as FixedVector).values),
  };
}

/**
 * The bounds on the first value, and one bound on the second. The two opposite bounds whose values lie closest
 * together come first, since they are the ends of a band or of an interval.
 */
function chooseBounds(bounds: readonly Bound[], gapOf: (left: Bound, right: Bound) => number): Bound[][] {
  const [closest] = bounds
    .flatMap((upper) =>
      upper.isUpper ? bounds.filter((lower) => !lower.isUpper).map((lower) => [upper, lower]) : [],
    )
    .map((pair) => ({ pair, gap: pair[0].value === pair[1].value ? -1 : gapOf(pair[0], pair[1]) }))
    .toSorted((left, right) => left.gap - right.gap);
  const ranked = [...new Set([...(closest?.pair ?? []), ...bounds])];
  const isFirst = ({ value }: Bound): boolean => value === ranked[0].value;
  return [ranked.filter(isFirst), ranked.filter((bound) => !isFirst(bound)).slice(0, 1)].filter(
    (some) => some.length > 0,
  );
}

const SAMPLE_ROWS = 33;

/** The usual distance between two numbers of a row. Other values count as far apart, though not as far as unlike ones. */
function medianGap(left: Vector, right: Vector, rows: Int32Array): number {
  if ((left.kind === "fixed") !== (right.kind === "fixed")) return Number.MAX_VALUE;
  if (left.kind !== "fixed" || right.kind !== "fixed" || rows.length === 0) return Number.MAX_VALUE / 2;
  const gaps = Float64Array.from({ length: SAMPLE_ROWS }, (_, index) => {
    const row = rows[Math.floor((index * rows.length) / SAMPLE_ROWS)];
    return Math.abs(left.values[row] - right.values[row]);
  });
  const median = gaps.toSorted()[SAMPLE_ROWS >> 1];
  return Number.isFinite(median) ? median : Number.MAX_VALUE;
}
