import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import { gatherInts } from "../../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import type { Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { type Chunk, settle } from "../operator.js";
import { flatKeys, type FlatVector, hashRows } from "./hash.js";
import { HeapCopies } from "./heap-copies.js";
import { type KeyFinder, keyFinder, KeyTable, type Numbered, type SharedKeyTable } from "./key-table.js";
import { mismatches } from "./same-keys.js";

/**
 * Finds, among the rows of some key columns, the first that has a given key. It copies no key, so it suits keys that
 * are long or seldom repeat, once all rows are at hand. Plain data.
 *
 * A slot holds a row plus one in its low bits, and the high bits of the row's hash. The first slot with the same high
 * bits is a key's candidate, and candidates are checked a column at a time. The few keys whose candidate has
 * another key go to a `KeyTable`.
 */
export interface RowTable {
  readonly keys: readonly FlatVector[];
  readonly slots: Int32Array;
  readonly others?: { readonly table: SharedKeyTable; readonly firstRows: Int32Array };
}

/** Not one that a shuffle uses, since the rows of a bucket have the high bits of such a hash in common. */
const SEED = -1;

interface Search {
  readonly keys: readonly FlatVector[];
  /** The rows to look for, or `null` for all. */
  readonly rows: Int32Array | null;
  readonly count: number;
}

/** The candidate of each selected row, and the rows, with their positions, whose candidate has another key. */
function search(
  { keys, rows, count }: Search,
  table: RowTable,
  inserts: boolean,
): Record<"candidates" | "positions" | "rows", Int32Array> {
  const { memory } = CHUNK_ARENA;
  const hashes = hashRows(keys, rows, count, SEED, memory);
  const [candidates, room] = [CHUNK_ARENA.take(Int32Array, count), CHUNK_ARENA.take(Int32Array, count)];
  const { slots } = table;
  const found = room.subarray(
    0,
    inserts
      ? KEYS_KERNELS.insertRows(slots, slots.length - 1, hashes, rows, count, candidates, room)
      : KEYS_KERNELS.findRows(slots, slots.length - 1, hashes, count, candidates, room),
  );
  CHUNK_ARENA.giveBack(hashes);
  const own = { keys, rows: rows ? gatherInts(rows, found, memory) : found };
  const wrong = mismatches(own, { keys: table.keys, rows: gatherInts(candidates, found, memory) });
  return { candidates, positions: gatherInts(found, wrong), rows: gatherInts(own.rows, wrong) };
}

/**
 * Gives the table of the selected rows, and for each of them the first row with its key. With `memory`, the table
 * is for any thread; without, it is only a by-product, and lasts as long as the chunk in hand.
 */
export function indexRows(
  types: readonly DataType[],
  selection: Search,
  memory?: Memory,
): { table: RowTable; firsts: Int32Array } {
  const { keys } = selection;
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(selection.count, keys[0].length) + 2));
  let slots = CHUNK_ARENA.zeroed(Int32Array, size);
  const { candidates: firsts, positions, rows } = search(selection, { keys, slots }, true);
  if (memory) {
    const built = slots;
    copyInto((slots = allocateUninitialised(Int32Array, size, memory)), built);
    CHUNK_ARENA.giveBack(built);
  }
  if (rows.length === 0) return { table: { keys, slots }, firsts };
  const others = new KeyTable(types, { directSlots: 1, expectedKeys: rows.length, memory });
  const { ids, fresh } = others.insert(keys, rows, rows.length);
  const firstRows = gatherInts(rows, fresh, memory);
  for (let index = 0; index < rows.length; index++) firsts[positions[index]] = firstRows[ids[index]];
  const table = { keys, slots, others: memory && { table: others.share(), firstRows } };
  others.release();
  return { table, firsts };
}

/** Gives, for each selected row, the first row of the table with its key, or -1. */
export function rowFinder(types: readonly DataType[], table: RowTable): KeyFinder {
  const { others } = table;
  const findOther = others && keyFinder(others.table);
  const copies = new HeapCopies();
  let near: RowTable | undefined;
  const find: KeyFinder = (vectors, selected, count) => {
    near ??= { ...table, slots: copies.of(table.slots) };
    const keys = flatKeys(types, vectors);
    const { candidates, positions, rows } = search({ keys, rows: selected, count }, near, false);
    const ids = rows.length > 0 ? findOther?.(keys, rows, rows.length) : undefined;
    for (let index = 0; index < rows.length; index++)
      candidates[positions[index]] = ids && ids[index] >= 0 ? others!.firstRows[ids[index]] : -1;
    return candidates;
  };
  return Object.assign(find, { release: () => (copies.release(), findOther?.release?.()) });
}

/** Does for all the rows that there are what a `KeyTable` does for one chunk after another. */
export function groupAtOnce(types: readonly DataType[], keys: Chunk): Numbered {
  const { length, columns } = settle(keys, CHUNK_ARENA.memory);
  const { firsts: ids } = indexRows(types, { keys: flatKeys(types, columns), rows: null, count: length });
  const fresh = CHUNK_ARENA.take(Int32Array, length);
  return { ids, fresh: fresh.subarray(0, KEYS_KERNELS.numberFirsts(ids, length, fresh)) };
}

/** Whether a key would take a `KeyTable` a copy of its text, or more words than fit a slot. */
export function isBulky(vector: Vector): boolean {
  if (vector.kind === "fixed") return vector.rest !== null;
  return vector.kind !== "dictionary" || !vector.dictionary.unique;
}
