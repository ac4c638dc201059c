import { indexLoop } from "../../codegen/index-loop.js";
import { type Memory, allocate } from "../../columnar/memory.js";

export interface GroupedRows {
  /** Group `g` is `rows[starts[g]..starts[g + 1]]`. */
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

/** Sorts rows by their group, keeping their order within each. The groups of the rows come in pieces. */
export function groupRows(pieces: readonly Int32Array[], groups: number, memory?: Memory): GroupedRows {
  const starts = allocate(Int32Array, groups + 1, memory);
  for (const ids of pieces) countInto(ids.length, starts, ids);
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  const rows = allocate(Int32Array, starts[groups], memory);
  const next = starts.slice(0, groups);
  let first = 0;
  for (const ids of pieces) {
    scatter(ids.length, rows, next, ids, first);
    first += ids.length;
  }
  return { starts, rows };
}

const countInto = indexLoop<[counts: Int32Array, ids: Int32Array]>(
  "counts, ids",
  "counts[ids[index] + 1]++;",
);

const scatter = indexLoop<[rows: Int32Array, next: Int32Array, ids: Int32Array, first: number]>(
  "rows, next, ids, first",
  "rows[next[ids[index]]++] = first + index;",
);
