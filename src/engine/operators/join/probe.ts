import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { nullVector } from "../../../columnar/null-vector.js";
import { sliceBatch } from "../../../columnar/slice.js";
import { withStaging } from "../../../columnar/staging.js";
import type { Batch, Vector } from "../../../columnar/vector.js";
import type { Attribute } from "../../../plan/expression.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { takes, threshold } from "../../../verify/mode.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import {
  type Chunk,
  type Emit,
  Scratch,
  type TaskContext,
  chunkOf,
  countUp,
  rowCount,
} from "../../core/operator.js";
import { compileFilter } from "../../expressions/filter.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import { gatherOrShare, runsToGather } from "../repeat-rows.js";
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
import { finderOf } from "./join-index.js";
import type { JoinSpec, JoinTable } from "./join-step.js";
import { markKeys, markRows } from "./matched.js";
import { wildcardKeys } from "./residual-forms.js";
import { runtimeFilter } from "./runtime-filter.js";
import { sortedLookup } from "./sorted-lookup.js";
import { type WildcardLookup, wildcardLookup } from "./wildcards.js";

/** With no more candidates for each row than this, a semi or anti join may as well try them all. */
const FEW_CANDIDATES = threshold("fewCandidates", 16, 2);

/** Gives, for any table, the function that joins chunks of the probe side with it, keeping their order. */
export function compileProbe(
  spec: JoinSpec,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory: Memory | undefined,
): (table: JoinTable) => Emit {
  const buildPositions = positionsOf(spec.build.map((column) => column.id));
  const tested = [...referencesOf(spec.residual ? [spec.residual] : []).values()];
  const test =
    spec.residual && compileFilter(spec.residual, positionsOf(tested.map(({ id }) => id)), context);
  const probeOnly = spec.output.every(({ id }) => positions.has(id));
  const hasWildcards = !spec.pairs && wildcardKeys(spec).length > 0;
  const givesRows = spec.pairs || spec.probeSingles !== "none";
  const scratch = [new Scratch(), new Scratch()];
  let lastFinder: ReturnType<typeof finderOf> | undefined;

  return (table) => {
    const { batch, index, matched } = table;
    // A task of a partitioned join is done with each table before it takes the next.
    lastFinder?.release?.();
    const find = (lastFinder = finderOf(spec.keys, index));

    const columnsOf = (
      wanted: readonly Attribute[],
      chunk: Chunk,
      { probe, build }: Matches,
      place: Memory | undefined,
    ): Vector[] => {
      const fromBuild = wanted.filter(({ id }) => !positions.has(id));
      const vectors = fromBuild.map(({ id }) => batch.columns[buildPositions.get(id)!]);
      const gathered =
        batch.length === 0
          ? fromBuild.map((column) => nullVector(column.type, build.length))
          : gatherOrShare(vectors, build, place, CHUNK_ARENA.memory);
      let next = 0;
      return wanted.map(({ id }) => {
        if (!positions.has(id)) return gathered[next++];
        const vector = chunk.columns[positions.get(id)!];
        return probe === null ? vector : gatherOrShare([vector], probe, place)[0];
      });
    };

    /** The wanted columns of some pairs, in chunks of bounded size, each with the place of its first pair. */
    const chunksOf = function* (
      wanted: readonly Attribute[],
      chunk: Chunk,
      { probe, build }: Matches,
      place: Memory | undefined,
    ): Generator<[chunk: Chunk, first: number]> {
      const vectorsIn = ({ columns }: Batch, at: Positions): Vector[] =>
        wanted.filter(({ id }) => at.has(id)).map(({ id }) => columns[at.get(id)!]);
      const sides = [
        { vectors: vectorsIn(chunk, positions), rows: probe },
        { vectors: vectorsIn(batch, buildPositions), rows: build },
      ];
      for (const [start, end] of runsToGather(sides, build.length, context)) {
        const pairs = { probe: probe && probe.subarray(start, end), build: build.subarray(start, end) };
        const input = probe ? chunk : chunkOf(sliceBatch(chunk, start, end));
        yield [chunkOf({ length: end - start, columns: columnsOf(wanted, input, pairs, place) }), start];
      }
    };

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
    const lookUpSorted = table.sorted && sortedLookup(table.sorted, positions, context);
    let lookUpWildcards: WildcardLookup | undefined;

    const oneCandidateSettles = !test && (index.starts === null || (!spec.pairs && matched === null));

    const dropUnmatched = runtimeFilter(
      spec.probeSingles === "unmatched" ? [] : index.filters,
      spec.probeKeys,
    );

    return (input) => {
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
      const ranges = lookUpSorted?.(chunk, ids) ?? keyRanges(places, index.starts, ids, chunk.selection);
      const { lows, highs } = ranges;
      const hasMany = (): boolean =>
        JOINS_KERNELS.countPlaces(lows, highs, lows.length) > FEW_CANDIDATES * ids.length;
      if (!repeats || !takes("partnerSearch", hasMany())) return tryAll(chunk, ranges, room);
      if (hasWildcards) lookUpWildcards ??= wildcardLookup(spec, table, positions, context);
      tryUntilFound(chunk, lookUpWildcards?.(chunk, ids) ?? [ranges], room);
    };
  };
}
