import { vectorFromValues } from "../../columnar/from-values.js";
import { presentReader } from "../../columnar/to-values.js";
import { type Batch, type BytesVector, type Vector, storageOf } from "../../columnar/vector.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { compareBytes } from "../codegen/byte-text.js";
import { perDictionary } from "../keys/per-dictionary.js";
import { countUp } from "../operators/operator.js";
import type { SortKey } from "./sort-rows.js";

/** Distinct key values in sorted order, each a value for every key. */
export type Splitters = readonly (readonly Value[])[];

/** Gives the given rows small numbers that compare with the splitters' as the values of one key do. */
type Ranker = (vector: Vector, rows: Int32Array) => Int32Array;

/**
 * Gives each row its bucket: `2s + 1` if it equals splitter `s`, and `2s` if it is between that one and the one
 * before. So a value that is too common to sort in memory gets a bucket of its own, which needs no sorting.
 */
export function rangeBuckets(keys: readonly SortKey[], splitters: Splitters): (batch: Batch) => Int32Array {
  const all = countUp(splitters.length);
  const columns = keys.map((key, index) => {
    const values = splitters.map((splitter) => splitter[index]);
    const rank = rankerOf(key, values);
    return { column: key.column, rank, ranks: rank(vectorFromValues(key.type, values), all) };
  });
  const firstBelow = Int32Array.from({ length: 2 * splitters.length + 4 }, (_, rank) =>
    lowerBound(columns[0].ranks, 0, splitters.length, rank),
  );
  return ({ length, columns: vectors }) => {
    const buckets = new Int32Array(length);
    const ends = new Int32Array(length);
    let tied = countUp(length);
    columns.forEach(({ column, rank, ranks }, level) => {
      if (tied.length === 0) return;
      tied = narrow(tied, rank(vectors[column], tied), ranks, level === 0 ? firstBelow : null, buckets, ends);
    });
    for (let index = 0; index < tied.length; index++) buckets[tied[index]]++;
    return buckets;
  };
}

function lowerBound(sorted: Int32Array, start: number, end: number, value: number): number {
  let low = start;
  for (let high = end; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Narrows the splitters that each row ties with, `buckets[row] / 2` to `ends[row]`. Gives the rows that still tie. */
function narrow(
  rows: Int32Array,
  ranks: Int32Array,
  splitterRanks: Int32Array,
  firstBelow: Int32Array | null,
  buckets: Int32Array,
  ends: Int32Array,
): Int32Array {
  let tied = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const rank = ranks[index];
    const start = firstBelow
      ? firstBelow[rank]
      : lowerBound(splitterRanks, buckets[row] >> 1, ends[row], rank);
    const end = firstBelow ? firstBelow[rank + 1] : lowerBound(splitterRanks, start, ends[row], rank + 1);
    buckets[row] = 2 * start;
    ends[row] = end;
    rows[tied] = row;
    tied += +(start < end);
  }
  return rows.subarray(0, tied);
}

/** `2i + 1` if the sought value is the `i`th of `count`, and `2i` if it is just before that one. */
function locate(count: number, compareWith: (index: number) => number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    const order = compareWith(middle);
    if (order === 0) return 2 * middle + 1;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return 2 * low;
}

function rankerOf({ type, descending, nullsFirst }: SortKey, values: readonly Value[]): Ranker {
  const compare = comparatorOf(type);
  const sorted = values.filter((value) => value !== null).sort(compare);
  const distinct = sorted.filter((value, index) => index === 0 || compare(sorted[index - 1], value) !== 0);
  const known = vectorFromValues(type, distinct);
  const locateValue = (value: Value): number =>
    locate(distinct.length, (index) => compare(value, distinct[index]));
  const locateText = ({ bytes, offsets }: BytesVector, row: number): number => {
    const { bytes: others, offsets: at } = known as BytesVector;
    return locate(distinct.length, (index) =>
      compareBytes(bytes, offsets[row], offsets[row + 1], others, at[index], at[index + 1]),
    );
  };
  const memoOf = perDictionary(({ entries }) => new Int32Array(entries.length));
  const numbers = known.kind === "fixed" && known.rest === null ? paddedNumbers(known.values) : undefined;

  const locateAll: Ranker = (vector, rows) => {
    if (vector.kind === "fixed" && vector.rest === null && numbers) {
      const doubles = vector.values instanceof Float64Array ? vector.values : new Float64Array(vector.values);
      return locateNumbers(numbers, doubles, rows, storageOf(type) === "double" ? locateValue(NaN) : 0);
    }
    if (vector.kind === "bytes") return rows.map((row) => locateText(vector, row));
    if (vector.kind === "dictionary") {
      const { codes, dictionary } = vector;
      const memo = memoOf(dictionary);
      return rows.map((row) => (memo[codes[row]] ||= locateText(dictionary.entries, codes[row]) + 1) - 1);
    }
    const read = presentReader(type, vector);
    return rows.map((row) => (vector.nulls?.[row] ? 0 : locateValue(read(row))));
  };

  const top = 2 * distinct.length;
  return (vector, rows) => {
    const ranks = locateAll(vector, rows);
    const { nulls } = vector;
    for (let index = 0; index < ranks.length; index++) {
      const isNull = nulls !== null && nulls[rows[index]] !== 0;
      ranks[index] = isNull
        ? nullsFirst
          ? 0
          : top + 2
        : descending
          ? top + 1 - ranks[index]
          : ranks[index] + 1;
    }
    return ranks;
  };
}

/** The sorted numbers, followed by NaNs up to a power of two. */
function paddedNumbers(values: ArrayLike<number>): Float64Array {
  const padded = new Float64Array(2 ** Math.ceil(Math.log2(values.length + 1))).fill(NaN);
  padded.set(values);
  return padded;
}

/** A binary search with no branch to mispredict. */
function locateNumbers(
  sorted: Float64Array,
  values: Float64Array,
  rows: Int32Array,
  placeOfNaN: number,
): Int32Array {
  const places = new Int32Array(rows.length);
  const half = sorted.length >> 1;
  for (let index = 0; index < rows.length; index++) {
    const value = values[rows[index]];
    let low = 0;
    for (let step = half; step > 0; step >>= 1) low += step & -+(sorted[low + step - 1] < value);
    places[index] = value !== value ? placeOfNaN : 2 * low + +(sorted[low] === value);
  }
  return places;
}
