import { type IndexLoop, indexLoop } from "../../codegen/index-loop.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherInts, gatherOrNull, gatherVector } from "../../columnar/gather.js";
import type { Memory } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import type { Attribute } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { type Positions, positionsOf } from "../codegen/program.js";
import { compileSelection } from "../codegen/selection.js";
import { keyFinder } from "../keys/key-table.js";
import {
  CHUNK_ROWS,
  type Chunk,
  type Emit,
  Scratch,
  type TaskContext,
  chunkOf,
  rowCount,
} from "../operators/operator.js";
import type { JoinIndex } from "./join-index.js";
import type { JoinSpec, JoinTable } from "./join-step.js";
import { keySieve } from "./key-filter.js";

/** Rows of the two sides, side by side. A build row of -1 closes the candidates of its probe row. */
interface Pairs {
  readonly probe: Int32Array;
  readonly build: Int32Array;
}

export function nullVector({ type }: Attribute, length: number): Vector {
  return gatherVector(vectorFromValues(type, [null]), new Int32Array(length));
}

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
    spec.residual && compileSelection(spec.residual, positionsOf(tested.map(({ id }) => id)), context);
  const probeOnly = spec.output.every(({ id }) => positions.has(id));
  const scratch = [new Scratch(), new Scratch()];

  return ({ batch, index, matched }) => {
    const find = keyFinder(index.keys);

    const columnsOf = (
      wanted: readonly Attribute[],
      chunk: Chunk,
      { probe, build }: Pairs,
      whole: boolean,
    ): Vector[] => {
      const fromBuild = wanted.filter(({ id }) => !positions.has(id));
      const vectors = fromBuild.map(({ id }) => batch.columns[buildPositions.get(id)!]);
      const gathered =
        batch.length === 0
          ? fromBuild.map((column) => nullVector(column, build.length))
          : gatherOrNull(vectors, build, memory);
      let next = 0;
      return wanted.map(({ id }) => {
        if (!positions.has(id)) return gathered[next++];
        return whole
          ? chunk.columns[positions.get(id)!]
          : gatherVector(chunk.columns[positions.get(id)!], probe, memory);
      });
    };

    const emitPairs = (chunk: Chunk, pairs: Pairs, whole: boolean): void => {
      const { length } = pairs.probe;
      if (length === 0) return;
      if (!probeOnly) return emit(chunkOf({ length, columns: columnsOf(spec.output, chunk, pairs, whole) }));
      const columns = spec.output.map(({ id }) => chunk.columns[positions.get(id)!]);
      emit({ length: chunk.length, columns, rows: whole ? null : pairs.probe });
    };

    /** Marks the candidates that fail the residual condition with a build row of -2. */
    const applyResidual = (chunk: Chunk, pairs: Pairs): void => {
      const places = placesOfCandidates(pairs.build);
      if (places.length === 0) return;
      const candidates = { probe: gatherInts(pairs.probe, places), build: gatherInts(pairs.build, places) };
      const { rows } = test!(
        chunkOf({ length: places.length, columns: columnsOf(tested, chunk, candidates, false) }),
      );
      if (rows === null) return;
      for (let place = 0; place < places.length; place++) pairs.build[places[place]] = -2;
      for (let kept = 0; kept < rows.length; kept++)
        pairs.build[places[rows[kept]]] = candidates.build[rows[kept]];
    };

    const oneCandidateSettles = !test && matched === null && (index.starts === null || !spec.pairs);

    const sieve = keySieve(spec.probeSingles === "unmatched" ? [] : index.filters, spec.probeKeys);

    return (input) => {
      const chunk = sieve(input);
      if (rowCount(chunk) === 0) return;
      const keys = spec.probeKeys.map((position) => chunk.columns[position]);
      const ids = find(keys, chunk.rows, rowCount(chunk));
      const capacity = Math.max(ids.length, Math.min(CHUNK_ROWS, ids.length * (batch.length + 1)));
      const room = { probe: scratch[0].take(capacity), build: scratch[1].take(capacity) };
      if (oneCandidateSettles) {
        const pairs = firstCandidates(spec, index, ids, chunk.rows, room);
        return emitPairs(chunk, pairs, chunk.rows === null && pairs.probe.length === chunk.length);
      }
      const cursor: Cursor = { index: 0, candidate: 0, lastMatched: -1 };
      while (cursor.index < ids.length && !context.satisfied) {
        const pairs = nextCandidates(spec, index, ids, chunk.rows, room, cursor);
        if (test) applyResidual(chunk, pairs);
        emitPairs(chunk, keepWanted(spec, pairs, matched, cursor), false);
      }
    };
  };
}

function firstOf({ probe, build }: Pairs, length: number): Pairs {
  return { probe: probe.subarray(0, length), build: build.subarray(0, length) };
}

function placesOfCandidates(build: Int32Array): Int32Array {
  const places = new Int32Array(build.length);
  let length = 0;
  for (let place = 0; place < build.length; place++) {
    places[length] = place;
    length += ~build[place] >>> 31;
  }
  return places.subarray(0, length);
}

/** The result when a row's first candidate decides all: keys are unique, or only having a partner matters. */
function firstCandidates(
  spec: JoinSpec,
  index: JoinIndex,
  ids: Int32Array,
  rows: Int32Array | null,
  room: Pairs,
): Pairs {
  const keepsFound = +(spec.pairs || spec.probeSingles === "matched");
  const change = +(spec.probeSingles === "unmatched") - keepsFound;
  const length = (rows === null ? keepOfAll : keepOfSelected)(
    ids.length,
    ids,
    rows,
    keepsFound,
    change,
    room.probe,
    room.build,
  );
  if (spec.pairs && index.rows !== null && index.rows.length > 0) keysToRows(length, room.build, index.rows);
  return firstOf(room, length);
}

type Keep = IndexLoop<
  [
    ids: Int32Array,
    rows: Int32Array | null,
    found: number,
    change: number,
    probe: Int32Array,
    build: Int32Array,
  ],
  number
>;

/** Keeps `found` pairs for a row whose key is there, and `found + change` for one whose key is not. */
function keepLoop(row: string): Keep {
  return indexLoop(
    "ids, rows, found, change, probe, build",
    `const id = ids[index]; probe[kept] = ${row}; build[kept] = id; kept = (kept + found + (change & (id >> 31))) | 0;`,
    { before: "let kept = 0;", after: "return kept;" },
  );
}

const [keepOfAll, keepOfSelected] = [keepLoop("index"), keepLoop("rows[index]")];

const keysToRows = indexLoop<[build: Int32Array, rows: Int32Array]>(
  "build, rows",
  "const id = build[index], absent = id >> 31; build[index] = rows[id & ~absent] | absent;",
);

/** How far the candidates of a chunk have been listed, and whether the probe row in hand has a partner yet. */
interface Cursor {
  index: number;
  candidate: number;
  lastMatched: number;
}

function nextCandidates(
  { probeSingles }: JoinSpec,
  { starts, rows: rowOf }: JoinIndex,
  ids: Int32Array,
  rows: Int32Array | null,
  room: Pairs,
  cursor: Cursor,
): Pairs {
  const { probe, build } = room;
  const closes = probeSingles !== "none";
  let { index, candidate } = cursor;
  let length = 0;
  for (; index < ids.length; index++, candidate = 0) {
    const id = ids[index];
    const row = rows === null ? index : rows[index];
    if (id >= 0) {
      const first = starts === null ? id : starts[id];
      const count = starts === null ? 1 : starts[id + 1] - first;
      for (; candidate < count && length < probe.length; candidate++, length++) {
        probe[length] = row;
        build[length] = rowOf === null ? first + candidate : rowOf[first + candidate];
      }
      if (candidate < count) break;
    }
    if (!closes) continue;
    if (length === probe.length) break;
    probe[length] = row;
    build[length++] = -1;
  }
  cursor.index = index;
  cursor.candidate = candidate;
  return firstOf(room, length);
}

/** Keeps the pairs and single probe rows that the join gives, and marks the build rows that found a partner. */
function keepWanted(spec: JoinSpec, pairs: Pairs, matched: Uint8Array | null, cursor: Cursor): Pairs {
  const { probe, build } = pairs;
  const wantsMatched = spec.probeSingles === "matched";
  const wantsPairs = spec.pairs;
  let { lastMatched } = cursor;
  let length = 0;
  for (let pair = 0; pair < probe.length; pair++) {
    const partner = build[pair];
    let keep = false;
    if (partner >= 0) {
      if (matched !== null) matched[partner] = 1;
      lastMatched = partner;
      keep = wantsPairs;
    } else if (partner === -1) {
      keep = lastMatched >= 0 === wantsMatched;
      lastMatched = -1;
    }
    probe[length] = probe[pair];
    build[length] = partner;
    length += +keep;
  }
  cursor.lastMatched = lastMatched;
  return firstOf(pairs, length);
}
