import type { Batch, Dictionary, Vector } from "../../columnar/vector.js";
import { BINARY, type DataType } from "../../schema/data-type.js";
import { perDictionary } from "../keys/per-dictionary.js";
import { countUp } from "../operators/operator.js";
import { RadixSorter } from "./radix-sort.js";
import { type WordSource, intSource, wordSources } from "./word-sources.js";

export interface SortKey {
  readonly column: number;
  readonly type: DataType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

interface Level {
  readonly key: number;
  readonly source: WordSource;
  readonly inverted: boolean;
  /** Where the level has nothing to order. */
  readonly nulls: Uint8Array | null;
}

function levelsOf(vector: Vector, { type, descending, nullsFirst }: SortKey, key: number): Level[] {
  const { nulls } = vector;
  const values = wordSources(type, vector, entryRanks).map((source) => ({
    key,
    source,
    inverted: descending,
    nulls,
  }));
  if (nulls === null) return values;
  return [{ key, source: intSource(new Int32Array(nulls)), inverted: nullsFirst, nulls: null }, ...values];
}

/**
 * The rows in stable sorted order. It sorts by one 32-bit word of the keys at a time, and goes on to the next
 * word only within runs that tie. If given, `sharedKeys` gets, for each place, the number of leading keys that
 * its row has in common with the one before.
 */
export function sortRows(batch: Batch, keys: readonly SortKey[], sharedKeys?: Uint16Array): Int32Array {
  const levels = keys.flatMap((key, index) => levelsOf(batch.columns[key.column], key, index));
  const sorter = new RadixSorter(countUp(batch.length));
  const { order, words } = sorter;
  sharedKeys?.fill(keys.length, 1);
  const pending = batch.length > 1 && levels.length > 0 ? [0, 0, 0, batch.length] : [];
  while (pending.length > 0) {
    const end = pending.pop()!;
    const start = pending.pop()!;
    const depth = pending.pop()!;
    const level = pending.pop()!;
    const { key, source, inverted, nulls } = levels[level];
    const allNull = nulls !== null && nulls[order[start]] !== 0;
    if (allNull) words.fill(0, start, end);
    const deeper = !allNull && source(order, start, end, depth, words);
    if (inverted) invert(words, start, end);
    sorter.sort(start, end);
    if (sharedKeys) markChanges(words, start, end, sharedKeys, key);
    if (deeper) addTies(words, start, end, pending, level, depth + 1);
    else if (level + 1 < levels.length) addTies(words, start, end, pending, level + 1, 0);
  }
  return order;
}

function invert(words: Uint32Array, start: number, end: number): void {
  for (let place = start; place < end; place++) words[place] = ~words[place];
}

function markChanges(
  words: Uint32Array,
  start: number,
  end: number,
  sharedKeys: Uint16Array,
  key: number,
): void {
  for (let place = start + 1; place < end; place++)
    if (words[place] !== words[place - 1]) sharedKeys[place] = key;
}

function addTies(
  words: Uint32Array,
  start: number,
  end: number,
  pending: number[],
  level: number,
  depth: number,
): void {
  for (let first = start, place = start + 1; place <= end; place++) {
    if (place < end && words[place] === words[first]) continue;
    if (place - first > 1) pending.push(level, depth, first, place);
    first = place;
  }
}

const entryRanks: (dictionary: Dictionary) => Int32Array = perDictionary(({ entries }) => {
  const { length } = entries;
  const shared = new Uint16Array(length);
  const key = { column: 0, type: BINARY, descending: false, nullsFirst: true };
  const order = sortRows({ length, columns: [entries] }, [key], shared);
  const ranks = new Int32Array(length);
  for (let place = 1; place < length; place++)
    ranks[order[place]] = ranks[order[place - 1]] + 1 - shared[place];
  return ranks;
});
