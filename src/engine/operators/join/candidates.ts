import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import { gatherInto } from "../../../columnar/gather.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import { VECTORS_KERNELS } from "../../../wasm/binaries/vectors.js";
import type { JoinIndex } from "./join-index.js";
import type { JoinSpec } from "./join-step.js";

/** Rows of the two sides, side by side. A build row of -1 closes the candidates of its probe row. */
export interface Pairs {
  readonly probe: Int32Array;
  readonly build: Int32Array;
}

/** Pairs, where `probe` is `null` if it is every row of the chunk, once and in order. */
export interface Matches {
  readonly probe: Int32Array | null;
  readonly build: Int32Array;
}

/** Build rows in the order of an index. */
export interface Places {
  readonly length: number;
  /** `null` if each row is at its own place. */
  readonly rows: Int32Array | null;
  readonly tree: Float64Array | null;
}

/** Where the candidates of some probe rows are, as `wasm/assembly/joins/candidates.ts` has it. Listing uses them up. */
export interface Ranges {
  readonly places: Places;
  readonly selection: Int32Array | null;
  readonly count: number;
  readonly searches: number;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  readonly thresholds: Float64Array | null;
}

/** The leaves of a tree over this many places. */
export function leavesFor(length: number): number {
  return 2 ** Math.ceil(Math.log2(length + 1));
}

export function firstOf({ probe, build }: Pairs, length: number): Pairs {
  return { probe: probe.subarray(0, length), build: build.subarray(0, length) };
}

/** Writes the places of each key, which are none for -1. Without `starts`, key `k` has the place `k`. */
export function writeKeyRanges(
  starts: Int32Array | null,
  ids: Int32Array,
  lows: Int32Array,
  highs: Int32Array,
): void {
  [lows, highs].forEach((edges, step) => {
    JOINS_KERNELS.stepFromKeys(ids, step, ids.length, edges);
    if (starts) gatherInto(starts, edges, edges);
  });
}

/** Every build row that has a probe row's key. */
export function keyRanges(
  places: Places,
  starts: Int32Array | null,
  ids: Int32Array,
  selection: Int32Array | null,
): Ranges {
  const count = ids.length;
  const [lows, highs] = [CHUNK_ARENA.take(Int32Array, count), CHUNK_ARENA.take(Int32Array, count)];
  writeKeyRanges(starts, ids, lows, highs);
  return { places, selection, count, searches: 1, lows, highs, thresholds: null };
}

/** Turns places into build rows, and leaves -1 as it is. Unlike a kernel, this need not copy a large index. */
export function placesToRows(places: Int32Array, rows: Int32Array | null): void {
  const { length } = places;
  if (rows === null || rows.length === 0) return;
  if (!VECTORS_KERNELS.anyMissing(places, length)) return void gatherInto(rows, places, places);
  const present = CHUNK_ARENA.take(Int32Array, length);
  JOINS_KERNELS.stepFromKeys(places, 0, length, present);
  JOINS_KERNELS.replacePresent(places, gatherInto(rows, present, present), length);
  CHUNK_ARENA.giveBack(present);
}

/** The result when a row's first candidate decides all: keys are unique, or only having a partner matters. */
export function firstCandidates(
  spec: JoinSpec,
  { rows }: Pick<JoinIndex, "rows">,
  ids: Int32Array,
  selection: Int32Array | null,
  room: Pairs,
): Matches {
  const count = ids.length;
  const keepsAbsent = spec.probeSingles === "unmatched";
  if (spec.pairs && rows === null && (keepsAbsent || !VECTORS_KERNELS.anyMissing(ids, count)))
    return { probe: selection, build: ids };
  const readsBuild = spec.pairs || spec.buildSingles !== "none";
  const keepsFound = readsBuild || spec.probeSingles === "matched";
  const pairs = firstOf(
    room,
    JOINS_KERNELS.keepByKey(ids, selection, count, +keepsFound, +keepsAbsent, room.probe, room.build),
  );
  if (readsBuild) placesToRows(pairs.build, rows);
  return selection === null && pairs.build.length === count ? { probe: null, build: pairs.build } : pairs;
}

const NO_STAMPS = new Int32Array(0);

/** Lists the candidates of one chunk after another, each pair once. */
export class PairLister {
  /** The next probe row, and whether the one in hand has a partner yet. */
  private readonly cursor = new Int32Array(2);
  private stamps: Int32Array = NO_STAMPS;
  private firstStamp = 1;

  constructor(
    private readonly spec: JoinSpec,
    private readonly buildRows: number,
  ) {}

  /** A roomful at a time. They have closers if the join gives probe rows by themselves. */
  *candidates(ranges: Ranges, room: Pairs): Generator<Pairs> {
    const { lows, highs, thresholds, searches, selection, count } = ranges;
    const { rows, tree } = ranges.places;
    const { cursor } = this;
    if (searches > 1 && this.stamps === NO_STAMPS)
      this.stamps = TASK_ARENA.zeroed(Int32Array, this.buildRows);
    for (cursor.fill(0); cursor[0] < count;) {
      const length = JOINS_KERNELS.listPairs(
        lows,
        highs,
        thresholds,
        searches,
        selection,
        count,
        searches > 1 ? rows : null,
        tree,
        (tree?.length ?? 0) / 2,
        this.stamps,
        this.firstStamp,
        +(this.spec.probeSingles !== "none"),
        cursor,
        room.probe,
        room.build,
        room.probe.length,
      );
      const pairs = firstOf(room, length);
      if (searches === 1) placesToRows(pairs.build, rows);
      if (length > 0) yield pairs;
    }
    this.firstStamp += count;
    if (this.firstStamp < 2 ** 30) return;
    this.firstStamp = 1;
    this.stamps.fill(0);
  }

  release(): void {
    TASK_ARENA.giveBack(this.stamps);
  }

  /** Keeps the pairs and single probe rows that the join gives. `passed` has positions among those without closers. */
  keepWanted(pairs: Pairs, passed: Int32Array | null): Pairs {
    const { probe, build } = pairs;
    const { pairs: givesPairs, probeSingles, buildSingles } = this.spec;
    const keepsPairs = givesPairs || buildSingles !== "none";
    const length = JOINS_KERNELS.keepWanted(
      probe,
      build,
      probe.length,
      passed,
      passed?.length ?? 0,
      +keepsPairs,
      +(probeSingles === "matched"),
      this.cursor,
    );
    return firstOf(pairs, length);
  }
}
