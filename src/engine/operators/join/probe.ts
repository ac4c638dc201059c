import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { withStaging } from "../../../columnar/staging.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { takes, threshold } from "../../../verify/mode.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import { HeapCopies } from "../../core/keys/heap-copies.js";
import { type Chunk, type Emit, Scratch, type TaskContext, countUp, rowCount } from "../../core/operator.js";
import { compileFilter } from "../../expressions/filter.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import {
  firstCandidates,
  firstOf,
  keyRanges,
  type Matches,
  PairLister,
  type Pairs,
  type Places,
  type Ranges,
} from "./candidates.js";
import { BuildRowSearch, findProbeRows, flaggedRows } from "./existence.js";
import { pairGatherer, tableInHeap } from "./gather-pairs.js";
import { finderOf } from "./join-index.js";
import type { JoinSpec, JoinTable } from "./join-step.js";
import { markKeys, markRows } from "./matched.js";
import { wildcardKeys } from "./residual-forms.js";
import { runtimeFilter } from "./runtime-filter.js";
import { sortedLookup } from "./sorted-lookup.js";
import { type WildcardLookup, wildcardLookup } from "./wildcards.js";

/** With no more candidates for each row than this, a semi or anti join may as well try them all. */
const FEW_CANDIDATES = threshold("fewCandidates", 16, 2);

/** Joins chunks of the probe side with one table, keeping their order. */
export interface Probe {
  readonly push: Emit;
  /** Gives back what it has of the table in the task's arena. */
  readonly release: () => void;
}

export function compileProbe(
  spec: JoinSpec,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory: Memory | undefined,
): (table: JoinTable) => Probe {
  const buildPositions = positionsOf(spec.build.map((column) => column.id));
  const tested = [...referencesOf(spec.residual ? [spec.residual] : []).values()];
  const test =
    spec.residual && compileFilter(spec.residual, positionsOf(tested.map(({ id }) => id)), context);
  const probeOnly = spec.output.every(({ id }) => positions.has(id));
  const hasWildcards = !spec.pairs && wildcardKeys(spec).length > 0;
  const givesRows = spec.pairs || spec.probeSingles !== "none";
  const scratch = [new Scratch(), new Scratch()];

  return (table) => {
    const copies = new HeapCopies();
    const { batch, index, matched } = tableInHeap(table, copies, context);
    const find = finderOf(spec.keys, index);

    const chunksOf = pairGatherer(positions, buildPositions, batch, context);

    const emitPairs = (chunk: Chunk, pairs: Matches): void => {
      const { length } = pairs.build;
      if (length === 0) return;
      if (!probeOnly) {
        for (const [joined] of chunksOf(spec.output, chunk, pairs, memory)) emit(joined);
        return;
      }
      const columns = spec.output.map(({ id }) => chunk.columns[positions.get(id)!]);
      emit({ length: chunk.length, columns, selection: pairs.probe });
    };

    /** The positions of the pairs that meet the residual condition, or `null` for all. Valid until the next call. */
    const passing = (chunk: Chunk, pairs: Pairs): Int32Array | null =>
      withStaging((staging) => {
        const kept: number[] = [];
        for (const [some, first] of chunksOf(tested, chunk, pairs, staging)) {
          const { selection: rows } = test!(some);
          if (some.length === pairs.build.length) return rows;
          for (const row of rows ?? countUp(some.length)) kept.push(first + row);
        }
        return Int32Array.from(kept);
      });

    const passingCandidates = (chunk: Chunk, pairs: Pairs): Int32Array | null => {
      if (spec.probeSingles === "none") return passing(chunk, pairs);
      return withStaging((staging) => {
        const { length } = pairs.build;
        const [probe, build] = [0, 1].map(() => allocateUninitialised(Int32Array, length, staging));
        const count = JOINS_KERNELS.dropClosers(pairs.probe, pairs.build, length, probe, build);
        return count === 0 ? null : passing(chunk, firstOf({ probe, build }, count));
      });
    };

    const lister = new PairLister(spec, batch.length);
    const tryAll = (chunk: Chunk, ranges: Ranges, room: Pairs): void => {
      for (const candidates of lister.candidates(ranges, room)) {
        const passed = test ? passingCandidates(chunk, candidates) : null;
        const pairs =
          passed || spec.probeSingles !== "none" ? lister.keepWanted(candidates, passed) : candidates;
        if (matched) markRows(pairs.build, matched);
        if (givesRows) emitPairs(chunk, pairs);
        if (context.satisfied) return;
      }
    };

    let buildRows: BuildRowSearch | undefined;
    const tryUntilFound = (chunk: Chunk, lookups: Iterable<Ranges>, room: Pairs): void => {
      const testPairs = (pairs: Pairs): Int32Array | null => passing(chunk, pairs);
      if (matched) {
        for (const ranges of lookups)
          (buildRows ??= new BuildRowSearch(matched)).find(ranges, room, testPairs);
        return;
      }
      const found = CHUNK_ARENA.zeroed(Uint8Array, chunk.length);
      for (const ranges of lookups) findProbeRows(ranges, found, room, testPairs);
      const rows = flaggedRows(found, spec.probeSingles === "matched", chunk.selection);
      emitPairs(chunk, { probe: rows, build: CHUNK_ARENA.take(Int32Array, rows.length).fill(-1) });
    };

    const places: Places = { length: index.rows?.length ?? batch.length, rows: index.rows, tree: null };
    const sorted = table.sorted && sortedLookup(table.sorted, positions, context);
    let lookUpWildcards: WildcardLookup | undefined;

    const oneCandidateSettles = !test && (index.starts === null || (!spec.pairs && matched === null));

    const dropUnmatched = runtimeFilter(
      spec.probeSingles === "unmatched" ? [] : index.filters,
      spec.probeKeys,
      copies,
    );

    const push: Emit = (input) => {
      const chunk = dropUnmatched(input);
      if (rowCount(chunk) === 0) return;
      const keys = spec.probeKeys.map((position) => chunk.columns[position]);
      const ids = find(keys, chunk.selection, rowCount(chunk));
      const repeats = spec.pairs ? null : index.starts;
      if (repeats && matched && !test) return markKeys(ids, repeats, index.rows!, matched);
      const most = oneCandidateSettles ? 0 : Math.min(context.chunkRows, ids.length * (batch.length + 1));
      const capacity = Math.max(ids.length, most);
      const room = { probe: scratch[0].take(capacity), build: scratch[1].take(capacity) };
      if (oneCandidateSettles) {
        const pairs = firstCandidates(spec, index, ids, chunk.selection, room);
        if (matched) markRows(pairs.build, matched);
        if (givesRows) emitPairs(chunk, pairs);
        return;
      }
      const ranges = sorted?.rangesOf(chunk, ids) ?? keyRanges(places, index.starts, ids, chunk.selection);
      const { lows, highs } = ranges;
      const hasMany = (): boolean =>
        JOINS_KERNELS.countPlaces(lows, highs, lows.length) > FEW_CANDIDATES * ids.length;
      if (!repeats || !takes("partnerSearch", hasMany())) return tryAll(chunk, ranges, room);
      if (hasWildcards) lookUpWildcards ??= wildcardLookup(spec, table, positions, context);
      tryUntilFound(chunk, lookUpWildcards?.(chunk, ids) ?? [ranges], room);
    };
    const release = (): void => {
      for (const owner of [copies, find, sorted, lister, buildRows]) owner?.release?.();
    };
    return { push, release };
  };
}
