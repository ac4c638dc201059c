import { indexLoop } from "../../../codegen/index-loop.js";

/* Every thread writes a build side's `matched` flags, so they stay outside the heaps, where no kernel reaches them. */

const mark = indexLoop<[build: Int32Array, matched: Uint8Array]>(
  "build, matched",
  // Threads that only read a flag that is set do not take its cache line from each other.
  "const row = build[index]; if (row >= 0 && matched[row] === 0) matched[row] = 1;",
);

export function markRows(build: Int32Array, matched: Uint8Array): void {
  mark(build.length, build, matched);
}

/** Marks the build rows that have these keys. A key's rows are marked together, so its first row speaks for all. */
export function markKeys(ids: Int32Array, starts: Int32Array, rows: Int32Array, matched: Uint8Array): void {
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index];
    if (id < 0 || matched[rows[starts[id]]] === 1) continue;
    for (let place = starts[id]; place < starts[id + 1]; place++) matched[rows[place]] = 1;
  }
}
