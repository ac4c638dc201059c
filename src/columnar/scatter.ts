import { indexLoop, indexLoopByKind } from "../codegen/index-loop.js";
import { concatVectors } from "./concat.js";
import { gatherVector } from "./gather.js";
import { type Memory, allocateLike, isShared } from "./memory.js";
import {
  type DictionaryVector,
  type FixedValues,
  type FixedVector,
  type Vector,
  dictionaryVector,
  fixedVector,
} from "./vector.js";

/** Where each row of some batches goes in one new batch. */
export interface Placing {
  /** For each batch, the place of each of its rows. */
  readonly places: readonly Int32Array[];
  readonly length: number;
}

const put = indexLoopByKind<[values: FixedValues, places: Int32Array, out: FixedValues]>(
  "values, places, out",
  "out[places[index]] = values[index];",
);

const putRows = indexLoop<[first: number, places: Int32Array, out: Int32Array]>(
  "first, places, out",
  "out[places[index]] = first + index;",
);

const inverses = new WeakMap<Placing, Int32Array>();

/** For each place, its row among all the batches' rows. */
function rowsOf(placing: Placing): Int32Array {
  if (!inverses.has(placing)) {
    const rows = new Int32Array(placing.length);
    let first = 0;
    for (const places of placing.places) {
      putRows(places.length, first, places, rows);
      first += places.length;
    }
    inverses.set(placing, rows);
  }
  return inverses.get(placing)!;
}

/** One column of the batches, rearranged. Reading in order and writing in few places beats the reverse. */
export function scatterVectors(pieces: readonly Vector[], placing: Placing, memory?: Memory): Vector {
  const scatter = <Values extends FixedValues>(arrays: readonly (Values | null)[]): Values => {
    const out = allocateLike(arrays.find(Boolean)!, placing.length, memory);
    arrays.forEach((array, index) => array && put(array.length, array, placing.places[index], out));
    return out;
  };
  const nulls = (): Uint8Array | null =>
    pieces.some((piece) => piece.nulls) ? scatter(pieces.map((piece) => piece.nulls)) : null;
  if (pieces.every((piece): piece is FixedVector => piece.kind === "fixed" && piece.rest === null)) {
    return fixedVector(scatter(pieces.map((piece) => piece.values)), nulls());
  }
  const [first] = pieces;
  const hasSameDictionary = (piece: Vector): piece is DictionaryVector =>
    piece.kind === "dictionary" && first.kind === "dictionary" && piece.dictionary.id === first.dictionary.id;
  if (pieces.every(hasSameDictionary) && (!memory || isShared(pieces[0].dictionary.entries))) {
    return dictionaryVector(scatter(pieces.map((piece) => piece.codes)), pieces[0].dictionary, nulls());
  }
  const gathered = gatherVector(concatVectors(pieces), rowsOf(placing), memory);
  return memory && !isShared(gathered) ? concatVectors([gathered], memory) : gathered;
}
