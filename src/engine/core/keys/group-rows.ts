import { TASK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import type { Placing } from "../../../columnar/scatter.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";

interface GroupedRows {
  /** Group `g` is `rows[starts[g]..starts[g + 1]]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** Where each group starts, and a copy of that in the task's arena, which the caller gives back. */
function startsOf(
  pieces: readonly Int32Array[],
  groups: number,
  memory?: Memory,
): Record<"starts" | "next", Int32Array> {
  const next = TASK_ARENA.zeroed(Int32Array, groups + 1);
  for (const ids of pieces) KEYS_KERNELS.countGroups(ids, ids.length, next);
  KEYS_KERNELS.startGroups(next, groups + 1);
  const starts = allocateUninitialised(Int32Array, groups + 1, memory);
  copyInto(starts, next);
  return { starts, next };
}

export interface GroupPlacing extends Placing {
  /** Group `g` has the places from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
}

/** Turns the group of each row, in place, into where the row goes when rows are sorted by group. */
export function placeByGroup(pieces: readonly Int32Array[], groups: number): GroupPlacing {
  const { starts, next } = startsOf(pieces, groups);
  for (const ids of pieces) KEYS_KERNELS.takePlaces(ids, ids.length, next);
  TASK_ARENA.giveBack(next);
  return { starts, places: pieces, length: starts[groups] };
}

/** Sorts rows by their group, keeping their order within each. The groups of the rows come in pieces. */
export function groupRows(pieces: readonly Int32Array[], groups: number, memory?: Memory): GroupedRows {
  const { starts, next } = startsOf(pieces, groups, memory);
  const rows = allocateUninitialised(Int32Array, starts[groups], memory);
  let first = 0;
  for (const ids of pieces) {
    KEYS_KERNELS.placeRows(ids, ids.length, first, next, rows);
    first += ids.length;
  }
  TASK_ARENA.giveBack(next);
  return { starts, rows };
}
