import { VECTORS_KERNELS } from "../wasm/binaries/vectors.js";
import { concatVectors } from "./concat.js";
import { clear, copyInto } from "./copy.js";
import { gatherVector } from "./gather.js";
import { allocateUninitialised, arrayKindOf, isShared, type Memory } from "./memory.js";
import { withStaging } from "./staging.js";
import {
  type BytesVector,
  bytesVector,
  type DictionaryVector,
  dictionaryVector,
  type FixedValues,
  type FixedVector,
  fixedVector,
  type Vector,
} from "./vector.js";

/** Where each row of some batches goes in one new batch. */
export interface Placing {
  /** For each batch, the place of each of its rows. */
  readonly places: readonly Int32Array[];
  readonly length: number;
}

const inverses = new WeakMap<Placing, Int32Array>();

/** For each place, its row among all the batches' rows. */
function rowsOf(placing: Placing): Int32Array {
  if (!inverses.has(placing)) {
    const rows = withStaging((staging) => {
      const staged = allocateUninitialised(Int32Array, placing.length, staging);
      let first = 0;
      for (const places of placing.places) {
        VECTORS_KERNELS.scatterRows(first, places, places.length, staged);
        first += places.length;
      }
      return staged.slice();
    });
    inverses.set(placing, rows);
  }
  return inverses.get(placing)!;
}

/** One column of the batches, rearranged. Reading in order and writing in few places beats the reverse. */
export function scatterVectors(pieces: readonly Vector[], placing: Placing, memory?: Memory): Vector {
  const scatter = <Values extends FixedValues>(
    arrays: readonly (Values | null)[],
    width: number = 1,
  ): Values => scatterArrays(arrays, width, placing, memory);
  const nulls = (): Uint8Array | null =>
    pieces.some((piece) => piece.nulls) ? scatter(pieces.map((piece) => piece.nulls)) : null;
  if (pieces.every((piece): piece is FixedVector => piece.kind === "fixed")) {
    return fixedVector(
      scatter(pieces.map((piece) => piece.values)),
      nulls(),
      pieces.some(({ rest }) => rest)
        ? scatter(
            pieces.map(({ rest }) => rest),
            2,
          )
        : null,
    );
  }
  if (pieces.every((piece): piece is BytesVector => piece.kind === "bytes")) {
    return scatterBytes(pieces, placing, nulls(), memory);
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

function copyOut<Values extends FixedValues>(staged: Values, memory?: Memory): Values {
  const out = allocateUninitialised(arrayKindOf(staged), staged.length, memory);
  copyInto(out, staged);
  return out;
}

/** The arrays have `width` elements a row, and an absent one stands for zeros. */
function scatterArrays<Values extends FixedValues>(
  arrays: readonly (Values | null)[],
  width: number,
  { places, length }: Placing,
  memory?: Memory,
): Values {
  return withStaging((staging) => {
    const staged = allocateUninitialised(arrayKindOf(arrays.find(Boolean)!), width * length, staging);
    if (arrays.includes(null)) clear(staged);
    const bytes = width * staged.BYTES_PER_ELEMENT;
    arrays.forEach(
      (array, index) =>
        array && VECTORS_KERNELS.scatter(array, bytes, places[index], array.length / width, staged),
    );
    return copyOut(staged, memory);
  });
}

function scatterBytes(
  pieces: readonly BytesVector[],
  { places, length }: Placing,
  nulls: Uint8Array | null,
  memory?: Memory,
): BytesVector {
  const sources = pieces.map((piece) => piece.bytes.subarray(piece.offsets[0], piece.offsets[piece.length]));
  const size = sources.reduce((sum, source) => sum + source.length, 0);
  return withStaging((staging) => {
    const bytes = allocateUninitialised(Uint8Array, size, staging);
    const offsets = allocateUninitialised(Int32Array, length + 1, staging);
    pieces.forEach((piece, index) =>
      VECTORS_KERNELS.scatterSizes(piece.offsets, places[index], piece.length, offsets),
    );
    VECTORS_KERNELS.addUpSizes(offsets, length);
    pieces.forEach((piece, index) =>
      VECTORS_KERNELS.scatterRanges(
        sources[index],
        piece.offsets,
        places[index],
        piece.length,
        offsets,
        bytes,
      ),
    );
    return bytesVector(copyOut(offsets, memory), copyOut(bytes, memory), nulls);
  });
}
