import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { shareVector } from "../../../columnar/concat.js";
import { decodeDictionary, gatherVector } from "../../../columnar/gather.js";
import { usedBytes } from "../../../columnar/reach.js";
import { vectorToValues } from "../../../columnar/to-values.js";
import type { BytesVector, FixedValues, FixedVector, Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { comparatorOf } from "../../../values/compare.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import type { HeapCopies } from "../../core/keys/heap-copies.js";
import { locate } from "../sort/search.js";
import { sortRows } from "../sort/sort-rows.js";

/* A sorted index orders doubles. Any other value stands in it as its rank among those of the build side. */

function decoded(vector: Vector): Vector {
  return vector.kind === "dictionary" ? decodeDictionary(vector, CHUNK_ARENA.memory) : vector;
}

/** The build side's values, which are not null, sorted and shared. `null` if they are numbers that need no ranks. */
export function knownValues(type: DataType, vector: Vector): Vector | null {
  if (vector.kind === "fixed" && vector.rest === null) return null;
  const key = { column: 0, type, descending: false, nullsFirst: true };
  const order = sortRows({ length: vector.length, columns: [vector] }, [key]);
  return shareVector(decoded(gatherVector(vector, order, CHUNK_ARENA.memory)));
}

/** Gives numbers that compare with those of the known values as the values do. Those of nulls are arbitrary. */
export type Ranker = (vector: Vector) => FixedValues;

export function rankerOf(type: DataType, known: Vector | null, copies: HeapCopies): Ranker {
  // The double that is nearest to a wide integer is still beyond every safe one.
  if (known === null) return (vector) => (vector as FixedVector).values;
  if (known.kind === "bytes") return textRanker(known, copies);
  const sorted = vectorToValues(type, known);
  const compare = comparatorOf(type);
  return (vector) =>
    Float64Array.from(vectorToValues(type, vector), (value) =>
      value === null ? 0 : locate(sorted.length, (index) => compare(value, sorted[index])),
    );
}

function textRanker(known: BytesVector, copies: HeapCopies): Ranker {
  const [offsets, bytes] = [copies.of(known.offsets), copies.of(usedBytes(known))];
  return (vector) => {
    const texts = decoded(vector) as BytesVector;
    const ranks = CHUNK_ARENA.take(Float64Array, texts.length);
    JOINS_KERNELS.rankTexts(
      offsets,
      bytes,
      known.length,
      texts.offsets,
      usedBytes(texts),
      texts.length,
      ranks,
    );
    return ranks;
  };
}
