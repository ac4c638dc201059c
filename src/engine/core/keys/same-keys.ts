import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { ifAnySet } from "../../../columnar/copy.js";
import { gatherInts } from "../../../columnar/gather.js";
import { type Selected, usedBytes, withinReach } from "../../../columnar/reach.js";
import type { BytesVector, DictionaryVector } from "../../../columnar/vector.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import type { FlatVector } from "./hash.js";

/** Some rows of some key columns. */
interface KeyRows {
  readonly keys: readonly FlatVector[];
  readonly rows: Int32Array;
}

/** The positions at which two lists of rows have different keys. Null equals null, NaN equals NaN, and 0 equals -0. */
export function mismatches(left: KeyRows, right: KeyRows): Int32Array {
  const count = left.rows.length;
  if (count === 0) return left.rows;
  const differs = CHUNK_ARENA.zeroed(Uint8Array, count);
  left.keys.forEach((key, index) => {
    const [one, other] = [withinReach(key, left.rows), withinReach(right.keys[index], right.rows)];
    if (!one.vector.nulls && !other.vector.nulls) return markValues(one, other, differs);
    const own = CHUNK_ARENA.zeroed(Uint8Array, count);
    markValues(one, other, own);
    KEYS_KERNELS.markNulls(one.vector.nulls, one.rows, other.vector.nulls, other.rows, own, count, differs);
  });
  if (!ifAnySet(differs)) return new Int32Array(0);
  const positions = CHUNK_ARENA.take(Int32Array, count);
  return positions.subarray(0, KEYS_KERNELS.listMarked(differs, count, positions));
}

function markValues(one: Selected<FlatVector>, other: Selected<FlatVector>, differs: Uint8Array): void {
  const count = differs.length;
  const [left, right] = [one.vector, other.vector];
  if (left.kind === "fixed" && right.kind === "fixed") {
    const size = left.values.BYTES_PER_ELEMENT;
    KEYS_KERNELS.markNumbers(left.values, one.rows, right.values, other.rows, size, count, differs);
    // A side without remainders has only safe integers, and so has the other wherever the doubles are equal.
    if (left.rest && right.rest)
      KEYS_KERNELS.markRests(left.rest, one.rows, right.rest, other.rows, count, differs);
  } else if (
    left.kind === "dictionary" &&
    right.kind === "dictionary" &&
    left.dictionary.unique &&
    left.dictionary.id === right.dictionary.id
  ) {
    KEYS_KERNELS.markNumbers(left.codes, one.rows, right.codes, other.rows, 4, count, differs);
  } else KEYS_KERNELS.markTexts(...textsOf(one as Text), ...textsOf(other as Text), count, differs);
}

type Text = Selected<BytesVector | DictionaryVector>;

function textsOf({ vector, rows }: Text): [offsets: Int32Array, bytes: Uint8Array, rows: Int32Array | null] {
  if (vector.kind === "bytes") return [vector.offsets, usedBytes(vector), rows];
  const codes = rows ? gatherInts(vector.codes, rows, CHUNK_ARENA.memory) : vector.codes;
  return textsOf(withinReach(vector.dictionary.entries, codes));
}
