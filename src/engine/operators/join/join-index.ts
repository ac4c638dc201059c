import { indexLoop } from "../../../codegen/index-loop.js";
import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { shareVector } from "../../../columnar/concat.js";
import { copyInto } from "../../../columnar/copy.js";
import { gatherInto } from "../../../columnar/gather.js";
import { SHARED, allocate } from "../../../columnar/memory.js";
import type { Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { takes, threshold, tries } from "../../../verify/mode.js";
import { groupRows } from "../../core/keys/group-rows.js";
import { flatKeys, type FlatVector } from "../../core/keys/hash.js";
import { type KeyFinder, keyFinder, KeyTable, type SharedKeyTable } from "../../core/keys/key-table.js";
import { indexRows, isBulky, rowFinder, type RowTable } from "../../core/keys/row-table.js";
import { MOST_WORDS_IN_SLOT } from "../../core/keys/word-table.js";
import { countUp, presentRows } from "../../core/operator.js";
import { type KeyFilter, keyFilterOf } from "./runtime-filter.js";

export interface JoinKey {
  readonly type: DataType;
  /** Whether null matches null, as with `<=>`. */
  readonly nullSafe: boolean;
}

/** Where the rows of a join's build side are, by key. Plain data in shared memory. */
export interface JoinIndex {
  /** A `RowTable` numbers each key by its first row. */
  readonly keys: SharedKeyTable | RowTable;
  /** The number of distinct keys. */
  readonly size: number;
  /** The rows of key `k` are `rows[starts[k]..starts[k + 1]]`; `null` when each key has one row, `rows[k]`. */
  readonly starts: Int32Array | null;
  /** For each key column, if it has one. */
  readonly filters: readonly (KeyFilter | undefined)[];
  /** `null` when key `k` is row `k`. */
  readonly rows: Int32Array | null;
}

/** Direct addressing is worth this many slots a row, and this many however few the rows of a large join are. */
const DIRECT_SLOTS_PER_ROW = 12;
const DIRECT_SLOTS = threshold("directJoinSlots", 1 << 18, 64);

/** With fewer rows than this, keys of any kind are quick to copy, and a dictionary's entries are looked up once. */
const LEAST_UNCOPIED_ROWS = threshold("rowTableRows", 16_384, 20);

/** The number of each key that is present, out of `numbers`. */
interface Numbering extends Pick<JoinIndex, "keys" | "size"> {
  readonly ids: Int32Array;
  readonly numbers: number;
}

export function indexJoin(
  keys: readonly JoinKey[],
  vectors: readonly Vector[],
  length: number,
  workingBytes: number,
): JoinIndex {
  const types = keys.map((key) => key.type);
  const strict = vectors.filter((_, index) => !keys[index].nullSafe);
  const present = presentRows(strict, length);
  const count = present?.length ?? length;
  const byRow =
    vectors.length > 0 &&
    takes(
      "rowTableJoin",
      count >= LEAST_UNCOPIED_ROWS && (vectors.length > MOST_WORDS_IN_SLOT || vectors.some(isBulky)),
    );
  const { ids, numbers, ...numbered } = byRow
    ? numberByRow(types, vectors, present, count)
    : numberInOrder(types, vectors, present, count, workingBytes);
  const isFiltered = tries("runtimeJoinFilter", !isQuickToProbe(numbered.keys));
  const filters = vectors.map((vector, index) =>
    isFiltered && !keys[index].nullSafe ? keyFilterOf(vector) : undefined,
  );
  if (numbered.size === count) {
    const rows = byRow || present === null ? null : allocate(Int32Array, count, SHARED);
    if (rows) copyInto(rows, present!);
    return { ...numbered, filters, starts: null, rows };
  }
  const { starts, rows } = groupRows([ids], numbers, SHARED);
  return { ...numbered, filters, starts, rows: present ? gatherInto(present, rows, rows) : rows };
}

/** Up to this many slots stay in the processor's cache. */
const CACHED_SLOTS = threshold("cachedJoinSlots", 1 << 17, 16);

/** Whether a look-up costs no more than the test of a runtime join filter. */
function isQuickToProbe(keys: JoinIndex["keys"]): boolean {
  return "storage" in keys && keys.storage.spans?.length === 1 && keys.storage.slots.length <= CACHED_SLOTS;
}

function numberInOrder(
  types: readonly DataType[],
  vectors: readonly Vector[],
  rows: Int32Array | null,
  count: number,
  workingBytes: number,
): Numbering {
  const roomy = Math.min(DIRECT_SLOTS, 1024 * count, workingBytes / 8);
  const table = new KeyTable(types, {
    directSlots: Math.max(DIRECT_SLOTS_PER_ROW * count, roomy, 1),
    expectedKeys: count,
    memory: SHARED,
  });
  const { ids } = table.insert(vectors, rows, count);
  return { keys: table.share(), size: table.size, ids, numbers: table.size };
}

const countEqual = indexLoop<[left: Int32Array, right: Int32Array], number>(
  "left, right",
  "equal += +(left[index] === right[index]);",
  { before: "let equal = 0;", after: "return equal;" },
);

function numberByRow(
  types: readonly DataType[],
  vectors: readonly Vector[],
  rows: Int32Array | null,
  count: number,
): Numbering {
  const keys = flatKeys(types, vectors).map((key) => shareVector(key) as FlatVector);
  const { table, firsts } = indexRows(types, { keys, rows, count }, SHARED);
  const size = countEqual(count, firsts, rows ?? countUp(count, CHUNK_ARENA.memory));
  return { keys: table, size, ids: firsts, numbers: keys[0].length };
}

/** Gives the number of each selected row's key, or -1. */
export function finderOf(keys: readonly JoinKey[], index: JoinIndex): KeyFinder {
  return "storage" in index.keys
    ? keyFinder(index.keys)
    : rowFinder(
        keys.map((key) => key.type),
        index.keys,
      );
}
