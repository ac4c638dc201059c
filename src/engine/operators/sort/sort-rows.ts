import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { decodeDictionary, gatherInts } from "../../../columnar/gather.js";
import { usedBytes } from "../../../columnar/reach.js";
import { isNarrow } from "../../../columnar/row-bytes.js";
import { vectorToValues } from "../../../columnar/to-values.js";
import type { Batch, BytesVector, Dictionary, Vector } from "../../../columnar/vector.js";
import { BINARY, type DataType } from "../../../schema/data-type.js";
import { comparatorOf } from "../../../values/compare.js";
import { SORT_KERNELS } from "../../../wasm/binaries/sort.js";
import { perDictionary } from "../../core/keys/per-dictionary.js";
import { countUp } from "../../core/operator.js";

export interface SortKey {
  readonly column: number;
  readonly type: DataType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** What the kernels that sort by a column have in common. */
type Runs = [
  rows: Int32Array,
  shared: Uint16Array,
  count: number,
  tied: number,
  key: number,
  descending: boolean,
  nulls: Uint8Array | null,
  workBytes: number,
];

const WORK_BYTES_PER_ROW = 18;

/**
 * The rows in stable sorted order. It sorts by one 32-bit word of the keys at a time, and goes on to the next
 * word only within runs that tie. If given, `sharedKeys` gets, for each place, the number of leading keys that
 * its row has in common with the one before. The result lasts as long as the chunk in hand.
 */
export function sortRows(batch: Batch, keys: readonly SortKey[], sharedKeys?: Uint16Array): Int32Array {
  const { length } = batch;
  const order = countUp(length, CHUNK_ARENA.memory);
  const room = CHUNK_ARENA.take(Uint8Array, 2 * length);
  const shared = new Uint16Array(room.buffer, room.byteOffset, length).fill(keys.length).fill(0, 0, 1);
  for (let key = 0, ties = length > 1; ties && key < keys.length; key++) {
    const { column, type, descending, nullsFirst } = keys[key];
    const vector = batch.columns[column];
    const runs = (inverted: boolean, nulls: Uint8Array | null): Runs => [
      order,
      shared,
      length,
      keys.length,
      key,
      inverted,
      nulls,
      WORK_BYTES_PER_ROW * length,
    ];
    if (vector.nulls !== null) SORT_KERNELS.sortByFlags(...runs(nullsFirst, null), vector.nulls);
    ties = sortByValues(runs(descending, vector.nulls), type, vector) !== 0;
  }
  sharedKeys?.set(shared);
  CHUNK_ARENA.giveBack(room);
  return order;
}

/** Gives 1 if rows may still tie. */
function sortByValues(runs: Runs, type: DataType, vector: Vector): number {
  switch (vector.kind) {
    case "fixed": {
      const { values, rest } = vector;
      if (values instanceof Uint8Array) return SORT_KERNELS.sortByFlags(...runs, values);
      if (values instanceof Int32Array) return SORT_KERNELS.sortByInts(...runs, values);
      const ties = SORT_KERNELS.sortByDoubles(...runs, values, 1);
      if (rest === null) return ties;
      return (
        ties &&
        SORT_KERNELS.sortByDoubles(...runs, rest, 2) &&
        SORT_KERNELS.sortByDoubles(...runs, rest.subarray(1), 2)
      );
    }
    case "bytes":
      return sortByTexts(runs, vector, null);
    case "dictionary": {
      const { dictionary, codes } = vector;
      if (dictionary.entries.length <= 8 * codes.length)
        return SORT_KERNELS.sortByInts(
          ...runs,
          gatherInts(entryRanks(dictionary), codes, CHUNK_ARENA.memory),
        );
      return isNarrow(vector)
        ? sortByTexts(runs, decodeDictionary(vector), null)
        : sortByTexts(runs, dictionary.entries, codes);
    }
    default:
      return SORT_KERNELS.sortByInts(...runs, nestedRanks(type, vector));
  }
}

function sortByTexts(runs: Runs, texts: BytesVector, codes: Int32Array | null): number {
  return SORT_KERNELS.sortByTexts(...runs, texts.offsets, usedBytes(texts), codes);
}

const entryRanks: (dictionary: Dictionary) => Int32Array = perDictionary(({ entries }) => {
  const { length } = entries;
  const [shared, ranks] = [new Uint16Array(length), new Int32Array(length)];
  const key = { column: 0, type: BINARY, descending: false, nullsFirst: true };
  SORT_KERNELS.denseRanks(sortRows({ length, columns: [entries] }, [key], shared), shared, length, ranks);
  return ranks;
});

function nestedRanks(type: DataType, vector: Vector): Int32Array {
  const values = vectorToValues(type, vector);
  const compare = comparatorOf(type);
  const rows = values.flatMap((value, row) => (value === null ? [] : [row]));
  rows.sort((left, right) => compare(values[left], values[right]));
  const ranks = new Int32Array(vector.length);
  for (let place = 1; place < rows.length; place++) {
    const [previous, row] = [rows[place - 1], rows[place]];
    ranks[row] = ranks[previous] + Number(compare(values[previous], values[row]) !== 0);
  }
  return ranks;
}
