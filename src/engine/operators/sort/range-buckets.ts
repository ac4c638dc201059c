import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { vectorFromValues } from "../../../columnar/from-values.js";
import { gatherInts } from "../../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { presentReader } from "../../../columnar/to-values.js";
import { type Batch, type BytesVector, type Vector, storageOf } from "../../../columnar/vector.js";
import { comparatorOf } from "../../../values/compare.js";
import type { Value } from "../../../values/value.js";
import { SORT_KERNELS } from "../../../wasm/binaries/sort.js";
import { codeMemo } from "../../core/keys/code-memo.js";
import { countUp } from "../../core/operator.js";
import { locate, paddedNumbers, placeNumbers, placeTexts, placeWide } from "./search.js";
import type { SortKey } from "./sort-rows.js";

/** Distinct key values in sorted order, each a value for every key. */
export type Splitters = readonly (readonly Value[])[];

/** Gives the given rows small numbers that compare with the splitters' as the values of one key do. */
type Ranker = (vector: Vector, rows: Int32Array) => Int32Array;

/**
 * Gives each row its bucket: `2s + 1` if it equals splitter `s`, and `2s` if it is between that one and the one
 * before. So a value that is too common to sort in memory gets a bucket of its own, which needs no sorting.
 */
export function rangeBuckets(
  keys: readonly SortKey[],
  splitters: Splitters,
  memory?: Memory,
): (batch: Batch) => Int32Array {
  const all = countUp(splitters.length);
  const columns = keys.map((key, index) => {
    const values = splitters.map((splitter) => splitter[index]);
    const rank = rankerOf(key, values);
    return { column: key.column, rank, ranks: rank(vectorFromValues(key.type, values), all).slice() };
  });
  const firstBelow = new Int32Array(2 * splitters.length + 4);
  for (let rank = 0, splitter = 0; rank < firstBelow.length; rank++) {
    while (splitter < splitters.length && columns[0].ranks[splitter] < rank) splitter++;
    firstBelow[rank] = splitter;
  }
  return ({ length, columns: vectors }) => {
    const buckets = allocateUninitialised(Int32Array, length, memory);
    const ends = CHUNK_ARENA.take(Int32Array, length);
    let tied = countUp(length, CHUNK_ARENA.memory);
    columns.forEach(({ column, rank, ranks }, level) => {
      if (tied.length === 0) return;
      const own = rank(vectors[column], tied);
      const count =
        level === 0
          ? SORT_KERNELS.firstBuckets(tied, length, own, firstBelow, buckets, ends)
          : SORT_KERNELS.narrowBuckets(tied, tied.length, own, ranks, buckets, ends);
      tied = tied.subarray(0, count);
    });
    return buckets;
  };
}

function rankerOf({ type, descending, nullsFirst }: SortKey, values: readonly Value[]): Ranker {
  const compare = comparatorOf(type);
  const sorted = values.filter((value) => value !== null).sort(compare);
  const distinct = sorted.filter((value, index) => index === 0 || compare(sorted[index - 1], value) !== 0);
  const known = vectorFromValues(type, distinct);
  const locateValue = (value: Value): number =>
    locate(distinct.length, (index) => compare(value, distinct[index]));
  const locateTexts = (texts: BytesVector, rows: Int32Array): Int32Array =>
    placeTexts(known as BytesVector, texts, rows);
  const locateCodes = codeMemo(locateTexts);
  const numbers = known.kind === "fixed" && known.rest === null ? paddedNumbers(known.values) : undefined;

  const locateAll: Ranker = (vector, rows) => {
    if (vector.kind === "fixed" && vector.rest === null && numbers) {
      const doubles = vector.values instanceof Float64Array ? vector.values : new Float64Array(vector.values);
      const placeOfNaN = storageOf(type) === "double" ? locateValue(NaN) : 0;
      return placeNumbers(numbers, doubles, rows, placeOfNaN);
    }
    if (vector.kind === "bytes") return locateTexts(vector, rows);
    if (vector.kind === "dictionary")
      return locateCodes(
        vector.dictionary,
        gatherInts(vector.codes, rows, CHUNK_ARENA.memory),
        CHUNK_ARENA.take(Int32Array, rows.length),
      );
    if (vector.kind === "fixed" && known.kind === "fixed") return placeWide(known, vector, rows);
    const read = presentReader(type, vector);
    return rows.map((row) => (vector.nulls?.[row] ? 0 : locateValue(read(row))));
  };

  const top = 2 * distinct.length;
  return (vector, rows) => {
    const ranks = locateAll(vector, rows);
    const [first, step] = descending ? [top + 1, -1] : [1, 1];
    SORT_KERNELS.rankPlaces(ranks, rows, ranks.length, first, step, vector.nulls, nullsFirst ? 0 : top + 2);
    return ranks;
  };
}
