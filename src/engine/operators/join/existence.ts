import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import { gatherInto } from "../../../columnar/gather.js";
import { threshold } from "../../../verify/mode.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import { HeapCopies } from "../../core/keys/heap-copies.js";
import { firstOf, leavesFor, type Pairs, type Places, placesToRows, type Ranges } from "./candidates.js";
import { markRows } from "./matched.js";

/* A semi or anti join whose rows have many candidates. One partner settles a row, so that it is tried no further. */

/** The positions of the pairs that meet the residual condition, or `null` for all. */
export type PairTest = (pairs: Pairs) => Int32Array | null;

/** Flags the rows that passed, and gives them. It overwrites `rows`. */
function flagPassed(rows: Int32Array, passed: Int32Array | null, found: Uint8Array): Int32Array {
  const kept = passed ? gatherInto(rows, passed, rows.subarray(0, passed.length)) : rows;
  JOINS_KERNELS.flagRows(kept, kept.length, found);
  return kept;
}

/** Flags the probe rows that have a partner. Each round gives those that still have none twice as many candidates. */
export function findProbeRows(ranges: Ranges, found: Uint8Array, room: Pairs, test: PairTest): void {
  const { lows, highs, thresholds, searches, selection, count } = ranges;
  const { rows, tree } = ranges.places;
  const cursor = new Int32Array(1);
  for (let most = 1, listed = 1; listed > 0; most = Math.min(2 * most, room.probe.length)) {
    for (cursor[0] = listed = 0; cursor[0] < lows.length;) {
      const length = JOINS_KERNELS.listForProbeRows(
        lows,
        highs,
        thresholds,
        searches,
        selection,
        count,
        null,
        tree,
        (tree?.length ?? 0) / 2,
        found,
        most,
        cursor,
        room.probe,
        room.build,
        room.probe.length,
      );
      if (length === 0) continue;
      const pairs = firstOf(room, length);
      placesToRows(pairs.build, rows);
      flagPassed(pairs.probe, test(pairs), found);
      listed += length;
    }
  }
}

/** A build row may be listed for many probe rows before its first pair is tested, so few are tested at a time. */
const TESTED_AT_ONCE = threshold("testedJoinPairs", 8192, 5);

/** Marks the build rows that have a partner. Each then leaves this task's own copy of the index's tree. */
export class BuildRowSearch {
  private readonly found: Uint8Array;
  private readonly copies = new HeapCopies();
  private readonly own = new Map<Places, { rows: Int32Array | null; tree: Float64Array }>();

  constructor(private readonly matched: Uint8Array) {
    this.found = TASK_ARENA.take(Uint8Array, matched.length);
    copyInto(this.found, matched);
  }

  find(ranges: Ranges, room: Pairs, test: PairTest): void {
    const { lows, highs, thresholds, searches, selection, count } = ranges;
    const { rows, tree } = this.ownCopyOf(ranges.places);
    const few = firstOf(room, TESTED_AT_ONCE);
    for (const cursor = new Int32Array(1); cursor[0] < lows.length;) {
      const length = JOINS_KERNELS.listForBuildRows(
        lows,
        highs,
        thresholds,
        searches,
        selection,
        count,
        rows,
        tree,
        tree.length / 2,
        this.found,
        cursor,
        few.probe,
        few.build,
        few.probe.length,
      );
      if (length === 0) continue;
      const pairs = firstOf(few, length);
      markRows(flagPassed(pairs.build, test(pairs), this.found), this.matched);
    }
  }

  release(): void {
    this.copies.release();
    for (const { tree } of this.own.values()) TASK_ARENA.giveBack(tree);
    TASK_ARENA.giveBack(this.found);
  }

  private ownCopyOf(places: Places): { rows: Int32Array | null; tree: Float64Array } {
    if (!this.own.has(places)) {
      const tree = TASK_ARENA.zeroed(Float64Array, 2 * leavesFor(places.length));
      if (places.tree) copyInto(tree, places.tree);
      this.own.set(places, { rows: places.rows && this.copies.of(places.rows), tree });
    }
    return this.own.get(places)!;
  }
}

/** The selected rows whose flag is the wanted one. */
export function flaggedRows(flags: Uint8Array, wanted: boolean, selection: Int32Array | null): Int32Array {
  const rows = CHUNK_ARENA.take(Int32Array, (selection ?? flags).length);
  return rows.subarray(0, JOINS_KERNELS.keepFlagged(flags, +wanted, selection, rows.length, rows));
}
