import { gatherInts } from "../../columnar/gather.js";
import { SHARED, allocate } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import type { DataType } from "../../schema/data-type.js";
import { groupRows } from "../keys/group-rows.js";
import { KeyTable, type SharedKeyTable } from "../keys/key-table.js";
import { presentRows } from "../operators/operator.js";
import { type KeyFilter, keyFilterOf } from "./key-filter.js";

export interface JoinKey {
  readonly type: DataType;
  /** Whether null matches null, as with `<=>`. */
  readonly nullSafe: boolean;
}

/** Where the rows of a join's build side are, by key. Plain data in shared memory. */
export interface JoinIndex {
  readonly keys: SharedKeyTable;
  /** The rows of key `k` are `rows[starts[k]..starts[k + 1]]`; `null` when each key has one row, `rows[k]`. */
  readonly starts: Int32Array | null;
  /** For each key column, if it has one. */
  readonly filters: readonly (KeyFilter | undefined)[];
  /** `null` when key `k` is row `k`. */
  readonly rows: Int32Array | null;
}

/** Direct addressing is worth this many slots a row, and this many however few the rows of a large join are. */
const DIRECT_SLOTS_PER_ROW = 16;
const DIRECT_SLOTS = 1 << 23;

export function indexJoin(
  keys: readonly JoinKey[],
  vectors: readonly Vector[],
  length: number,
  workingBytes: number,
): JoinIndex {
  const strict = vectors.filter((_, index) => !keys[index].nullSafe);
  const present = presentRows(strict, length);
  const count = present?.length ?? length;
  const roomy = Math.min(DIRECT_SLOTS, 1024 * count, workingBytes / 8);
  const table = new KeyTable(
    keys.map((key) => key.type),
    { directSlots: Math.max(DIRECT_SLOTS_PER_ROW * count, roomy, 1), expectedKeys: count, memory: SHARED },
  );
  const { ids } = table.insert(vectors, present, count);
  const grouped = table.size === count ? undefined : groupRows([ids], table.size, SHARED);
  let rows = grouped?.rows ?? null;
  if (present !== null && rows !== null) rows = gatherInts(present, rows, SHARED);
  else if (present !== null) (rows = allocate(Int32Array, count, SHARED)).set(present);
  const filters = vectors.map((vector, index) => (keys[index].nullSafe ? undefined : keyFilterOf(vector)));
  return { keys: table.share(), filters, starts: grouped?.starts ?? null, rows };
}
