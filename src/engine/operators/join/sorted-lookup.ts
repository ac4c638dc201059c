import { CHUNK_ARENA } from "../../../columnar/arena.js";
import type { FixedValues } from "../../../columnar/vector.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import { HeapCopies } from "../../core/keys/heap-copies.js";
import type { Chunk, TaskContext } from "../../core/operator.js";
import type { Positions } from "../../expressions/program.js";
import { type Places, type Ranges, writeKeyRanges } from "./candidates.js";
import { finderOf } from "./join-index.js";
import { rankerOf } from "./ranks.js";
import { sideValues, unlessFailing } from "./side-values.js";
import {
  admittedIds,
  expressionsOf,
  keysOf,
  keyVectorsOf,
  type SortedIndex,
  writeOrderKeys,
} from "./sorted-index.js";

export interface SortedLookup {
  /** The ranges of a chunk's rows, whose own keys are `ids`, or nothing if a value cannot be computed. */
  readonly rangesOf: (chunk: Chunk, ids: Int32Array) => Ranges | undefined;
  readonly release: () => void;
}

export function sortedLookup(index: SortedIndex, positions: Positions, context: TaskContext): SortedLookup {
  const copies = new HeapCopies();
  const order = copies.of(index.order);
  const tree = index.tree && copies.of(index.tree);
  const maxima = index.maxima && copies.of(index.maxima);
  const places: Places = { length: index.rows.length, rows: copies.of(index.rows), tree };
  const searches = index.searches.map(({ search, keys, starts, known }) => ({
    search,
    starts,
    compute: sideValues(expressionsOf(search, "probe"), positions, context),
    find: keys && finderOf(keysOf(search), keys),
    rankers: known.map((values, at) => rankerOf(search.bounds.at(-at)!.build.type, values, copies)),
  }));

  const rangesOf: SortedLookup["rangesOf"] = (chunk, commonIds) => {
    const count = commonIds.length;
    const total = count * searches.length;
    const [allLows, allHighs] = [CHUNK_ARENA.take(Int32Array, total), CHUNK_ARENA.take(Int32Array, total)];
    const thresholds = tree && CHUNK_ARENA.zeroed(Float64Array, total);
    const sought = CHUNK_ARENA.take(Float64Array, count);
    for (const [at, { search, starts, compute, find, rankers }] of searches.entries()) {
      const values = unlessFailing(() => compute(chunk, chunk.selection));
      if (!values) return undefined;
      const [start, end] = [at * count, (at + 1) * count];
      const [lows, highs] = [allLows.subarray(start, end), allHighs.subarray(start, end)];
      const ids = admittedIds(search, values, commonIds);
      writeKeyRanges(starts, find ? find(keyVectorsOf(search, values, ids), null, count) : ids, lows, highs);
      search.bounds.forEach(({ value, isUpper, isStrict, offset }, bound) => {
        const isFirst = value === search.bounds[0].value;
        const ranks = rankers[isFirst ? 0 : 1](values[bound]);
        const numbers = offset === undefined ? ranks : moved(ranks, offset, isUpper);
        if (!isFirst) return writeOrderKeys(numbers, isUpper, +isStrict, thresholds!.subarray(start, end));
        writeOrderKeys(numbers, false, +(isUpper !== isStrict), sought);
        JOINS_KERNELS.narrowRanges(order, sought, count, +isUpper, lows, highs);
      });
      if (rankers.length > 1)
        JOINS_KERNELS.narrowRanges(maxima!, thresholds!.subarray(start, end), count, 0, lows, highs);
    }
    const { selection } = chunk;
    return {
      places,
      selection,
      count,
      searches: searches.length,
      lows: allLows,
      highs: allHighs,
      thresholds,
    };
  };
  const release = (): void => {
    copies.release();
    for (const { find } of searches) find?.release?.();
  };
  return { rangesOf, release };
}

function moved(numbers: FixedValues, offset: number, isUpper: boolean): Float64Array {
  const edges = CHUNK_ARENA.take(Float64Array, numbers.length);
  JOINS_KERNELS.bandEdges(
    numbers,
    numbers.BYTES_PER_ELEMENT,
    numbers.length,
    offset,
    isUpper ? 1 : -1,
    edges,
  );
  return edges;
}
