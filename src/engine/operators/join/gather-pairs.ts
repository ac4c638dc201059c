import { CHUNK_ARENA } from "../../../columnar/arena.js";
import type { Memory } from "../../../columnar/memory.js";
import { nullVector } from "../../../columnar/null-vector.js";
import { isNarrow } from "../../../columnar/row-bytes.js";
import { sliceBatch } from "../../../columnar/slice.js";
import type { Batch, FixedValues, Vector } from "../../../columnar/vector.js";
import type { Attribute } from "../../../plan/expression.js";
import { threshold } from "../../../verify/mode.js";
import type { HeapCopies } from "../../core/keys/heap-copies.js";
import { type Chunk, type TaskContext, chunkOf } from "../../core/operator.js";
import type { Positions } from "../../expressions/program.js";
import { gatherOrShare, runsToGather } from "../repeat-rows.js";
import type { Matches } from "./candidates.js";
import type { JoinTable } from "./join-step.js";

/** A larger build side is read where it is. */
const MOST_COPIED_ROWS = threshold("copiedBuildRows", 1 << 18, 100);

/** The table with its numbers and codes in the heap, where kernels gather them, if the task reads enough rows for that to pay. */
export function tableInHeap(table: JoinTable, copies: HeapCopies, { expectedRows }: TaskContext): JoinTable {
  const { batch, index } = table;
  if (batch.length > Math.min(MOST_COPIED_ROWS, expectedRows)) return table;
  const copyOf = <Values extends FixedValues>(array: Values | null): Values | null =>
    array && copies.of(array);
  // Only these are always gathered: a single long value may be passed on as a slice.
  const columns = batch.columns.map((vector): Vector => {
    if (vector.kind === "fixed")
      return { ...vector, values: copies.of(vector.values), nulls: copyOf(vector.nulls) };
    if (vector.kind !== "dictionary" || !isNarrow(vector)) return vector;
    return { ...vector, codes: copies.of(vector.codes), nulls: copyOf(vector.nulls) };
  });
  return {
    ...table,
    batch: { ...batch, columns },
    index: { ...index, starts: copyOf(index.starts), rows: copyOf(index.rows) },
  };
}

/** Gives the wanted columns of some pairs, in chunks of bounded size, each with the place of its first pair. */
type PairGatherer = (
  wanted: readonly Attribute[],
  chunk: Chunk,
  pairs: Matches,
  place: Memory | undefined,
) => Generator<[chunk: Chunk, first: number]>;

export function pairGatherer(
  positions: Positions,
  buildPositions: Positions,
  batch: Batch,
  context: TaskContext,
): PairGatherer {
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

  return function* (wanted, chunk, { probe, build }, place) {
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
}
