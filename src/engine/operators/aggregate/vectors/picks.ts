import { CHUNK_ARENA, TASK_ARENA } from "../../../../columnar/arena.js";
import { copyInto } from "../../../../columnar/copy.js";
import { decodeDictionary, gatherInts, gatherOrNull, gatherVector } from "../../../../columnar/gather.js";
import { nullVector } from "../../../../columnar/null-vector.js";
import { usedBytes, withinReach } from "../../../../columnar/reach.js";
import {
  type BytesVector,
  type DictionaryVector,
  storageOf,
  structVector,
  type Vector,
} from "../../../../columnar/vector.js";
import { threshold } from "../../../../verify/mode.js";
import { AGGREGATES_KERNELS } from "../../../../wasm/binaries/aggregates.js";
import { lengthen } from "../../../core/keys/heap-copies.js";
import { Pieces } from "../pieces.js";
import type { Reducer } from "../reducer.js";
import { type Argument, type Rows, States, type VectorReduction } from "./reduction.js";

type Target = [ids: Int32Array, count: number, places: Float64Array, kept: number, touched: Int32Array];

/** What decides between two rows of a group. */
interface Contest {
  /** Runs one of the `pick` kernels. */
  pick(key: Argument, groups: number, ...target: Target): number;
  /** Learns the keys of the rows that are now kept, from the place `first` on. */
  keep?(keys: Vector, first: number): void;
  clear?(): void;
  bytes(): number;
}

function byPosition(lastWins: boolean): Contest {
  return {
    pick: (_key, _groups, ...target) => AGGREGATES_KERNELS.pickRows(lastWins, ...target),
    bytes: () => 0,
  };
}

function byNumber(sign: number, tiesWin: boolean): Contest {
  const keys = new States(3);
  return {
    pick(key, groups, ...target) {
      const { values, rest } = key.numbers();
      return AGGREGATES_KERNELS.pickByNumbers(
        values,
        values.BYTES_PER_ELEMENT,
        rest,
        keys.of(groups),
        sign,
        tiesWin,
        ...target,
      );
    },
    clear: () => keys.clear(),
    bytes: () => keys.bytes,
  };
}

function byText(sign: number, tiesWin: boolean): Contest {
  let offsets: Int32Array = new Int32Array(1);
  let bytes: Uint8Array = new Uint8Array(0);
  return {
    pick({ vector: column, rows: selected }, _groups, ...target) {
      const text = column as BytesVector | DictionaryVector;
      const { vector, rows } =
        text.kind === "bytes"
          ? withinReach(text, selected)
          : withinReach(
              text.dictionary.entries,
              selected ? gatherInts(text.codes, selected, CHUNK_ARENA.memory) : text.codes,
            );
      return AGGREGATES_KERNELS.pickByTexts(
        vector.offsets,
        usedBytes(vector),
        rows,
        offsets,
        bytes,
        sign,
        tiesWin,
        ...target,
      );
    },
    keep(keys, first) {
      const texts =
        keys.kind === "dictionary" ? decodeDictionary(keys, CHUNK_ARENA.memory) : (keys as BytesVector);
      const [added, start, end] = [usedBytes(texts), offsets[first], first + texts.length + 1];
      if (end > offsets.length) offsets = lengthen(offsets, end + first, first + 1);
      if (start + added.length > bytes.length) bytes = lengthen(bytes, 2 * start + added.length, start);
      AGGREGATES_KERNELS.shiftEnds(texts.offsets, texts.length, start, offsets.subarray(first + 1, end));
      copyInto(bytes, added, start);
    },
    clear() {
      for (const array of [offsets, bytes]) TASK_ARENA.giveBack(array);
      [offsets, bytes] = [new Int32Array(1), new Uint8Array(0)];
    },
    bytes: () => offsets.byteLength + bytes.length,
  };
}

/** Rows that have lost are dropped once the kept rows have doubled, and grown by this many bytes. */
const LEAST_DROPPED_BYTES = threshold("droppedPickBytes", 1 << 18, 64);

/**
 * `first`, `last`, `minBy`, `maxBy`, and the least or greatest text. It copies only the rows that are their group's
 * best at the end of a chunk. The key is the last argument.
 */
export function pick({ reduction, args }: Reducer): VectorReduction {
  const isBare = reduction === "min" || reduction === "max";
  const hasKey = reduction !== "first" && reduction !== "last";
  const byKey = storageOf(args.at(-1)!.type) === "bytes" ? byText : byNumber;
  // Of rows with equal keys the last wins, as in Spark.
  const contest = hasKey
    ? byKey(reduction.startsWith("max") ? 1 : -1, !isBare)
    : byPosition(reduction === "last");
  const places = new States();
  const columns = args.map(({ type }) => new Pieces(type));
  const keptBytes = (): number => columns.reduce((sum, { bytes }) => sum + bytes, 0);
  let [kept, liveBytes] = [0, 0];

  const keep = (vectors: readonly Vector[]): void => {
    vectors.forEach((vector, index) => columns[index].add(vector));
    contest.keep?.(vectors.at(-1)!, kept);
    kept += vectors[0].length;
  };
  const dropLosers = (groups: number): void => {
    const room = CHUNK_ARENA.take(Int32Array, groups);
    const live = room.subarray(0, AGGREGATES_KERNELS.compactPicks(places.of(groups), groups, room));
    kept = 0;
    keep(columns.map((pieces) => gatherVector(pieces.take(), live)));
    liveBytes = keptBytes();
  };
  const update = (values: readonly Argument[], { count, groups, idsWith }: Rows): void => {
    const [touched, states] = [CHUNK_ARENA.take(Int32Array, count), places.of(groups)];
    const ids = idsWith(hasKey ? values.slice(-1) : []);
    const winners = touched.subarray(
      0,
      contest.pick(values.at(-1)!, groups, ids, count, states, kept, touched),
    );
    if (winners.length > 0) {
      AGGREGATES_KERNELS.keepPicks(winners, winners.length, states, kept);
      keep(
        values.map(({ vector, rows }) =>
          gatherVector(vector, rows ? gatherInts(rows, winners, CHUNK_ARENA.memory) : winners),
        ),
      );
      if (kept > groups && keptBytes() > 2 * liveBytes + LEAST_DROPPED_BYTES) dropLosers(groups);
    }
    CHUNK_ARENA.giveBack(touched);
  };
  return {
    update,
    finish(groups, memory) {
      const [rows, nulls] = [CHUNK_ARENA.take(Int32Array, groups), new Uint8Array(groups)];
      const anyEmpty = AGGREGATES_KERNELS.readPicks(places.of(groups), groups, rows, nulls);
      const members =
        kept === 0
          ? args.map(({ type }) => nullVector(type, groups))
          : gatherOrNull(
              columns.map((pieces) => pieces.take()),
              rows,
              memory,
              CHUNK_ARENA.memory,
            );
      kept = liveBytes = 0;
      places.clear();
      contest.clear?.();
      return isBare ? members[0] : structVector(groups, members, anyEmpty ? nulls : null);
    },
    bytes: () => places.bytes + contest.bytes() + keptBytes(),
  };
}
