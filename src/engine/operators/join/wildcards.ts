import { gatherInts, gatherVector } from "../../../columnar/gather.js";
import { type Vector, fixedVector } from "../../../columnar/vector.js";
import { INT } from "../../../schema/data-type.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import type { KeyFinder } from "../../core/keys/key-table.js";
import { type Chunk, countUp, type TaskContext } from "../../core/operator.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import { keyRanges, type Places, type Ranges } from "./candidates.js";
import { finderOf, indexJoin } from "./join-index.js";
import type { JoinSpec, JoinTable } from "./join-step.js";
import { wildcardKeys } from "./residual-forms.js";
import { sideValues } from "./side-values.js";

/* A wildcard is a key for which a null on either side matches anything, as in `NOT IN`. */

/** Rows that are null in the same wildcards: those whose bit is set in `nulls`. */
interface Pattern {
  readonly nulls: number;
  readonly rows: Int32Array;
  /** The number of the join's own key. */
  readonly ids: Int32Array;
  readonly values: readonly Vector[];
}

function patternsOf(allRows: Int32Array, allIds: Int32Array, values: readonly Vector[]): Pattern[] {
  const masks = new Int32Array(allRows.length);
  values.forEach(({ nulls }, bit) => nulls?.forEach((isNull, place) => (masks[place] |= isNull << bit)));
  return [...new Set(masks)].map((nulls) => {
    const places = countUp(masks.length).filter((place) => masks[place] === nulls);
    const [rows, ids] = [allRows, allIds].map((each) => gatherInts(each, places));
    return { nulls, rows, ids, values: values.map((vector) => gatherVector(vector, places)) };
  });
}

export type WildcardLookup = (chunk: Chunk, ids: Int32Array) => Iterable<Ranges>;

/**
 * Looks each pattern of the probe side up in each of the build side, by the wildcards that are null in neither. The
 * index must have repeated keys.
 */
export function wildcardLookup(
  spec: JoinSpec,
  { batch, index }: JoinTable,
  positions: Positions,
  context: TaskContext,
): WildcardLookup {
  const wildcards = wildcardKeys(spec);
  const buildPositions = positionsOf(spec.build.map(({ id }) => id));
  const buildValues = sideValues(
    wildcards.map(({ build }) => build),
    buildPositions,
    context,
  );
  const probeValues = sideValues(
    wildcards.map(({ probe }) => probe),
    positions,
    context,
  );
  const owners = new Int32Array(batch.length);
  JOINS_KERNELS.keysOfRows(index.starts!, index.starts!.length - 1, index.rows!, owners);
  const built = patternsOf(index.rows!, gatherInts(owners, index.rows!), buildValues(batch, index.rows));
  const keysOf = ({ ids, values }: Pattern, nulls: number): Vector[] => [
    fixedVector(ids),
    ...presentIn(values, nulls),
  ];
  const tableOf = (pattern: Pattern, nulls: number): Table => {
    const types = [INT, ...presentIn(wildcards, nulls).map(({ build }) => build.type)];
    const keys = types.map((type) => ({ type, nullSafe: false }));
    const own = indexJoin(keys, keysOf(pattern, nulls), pattern.rows.length, context.workingBytes);
    const rows = own.rows ? gatherInts(pattern.rows, own.rows) : pattern.rows;
    return {
      find: finderOf(keys, own),
      starts: own.starts,
      places: { length: rows.length, rows, tree: null },
    };
  };
  const tables = built.map(() => new Map<number, Table>());

  return function* (chunk, ids) {
    const rows = chunk.selection ?? countUp(chunk.length);
    for (const probing of patternsOf(rows, ids, probeValues(chunk, chunk.selection))) {
      for (const [place, pattern] of built.entries()) {
        const nulls = probing.nulls | pattern.nulls;
        if (!tables[place].has(nulls)) tables[place].set(nulls, tableOf(pattern, nulls));
        const { find, starts, places } = tables[place].get(nulls)!;
        yield keyRanges(
          places,
          starts,
          find(keysOf(probing, nulls), null, probing.rows.length),
          probing.rows,
        );
      }
    }
  };
}

interface Table {
  readonly find: KeyFinder;
  readonly starts: Int32Array | null;
  readonly places: Places;
}

function presentIn<Item>(items: readonly Item[], nulls: number): Item[] {
  return items.filter((_, bit) => ((nulls >> bit) & 1) === 0);
}
