import { CHUNK_ARENA, TaskArenas } from "../../columnar/arena.js";
import { concatVectors } from "../../columnar/concat.js";
import { copyInto, ifAnySet } from "../../columnar/copy.js";
import { SHARED, allocate } from "../../columnar/memory.js";
import { rangeOfValues } from "../../columnar/range.js";
import { sliceVector } from "../../columnar/slice.js";
import {
  type BytesVector,
  type DictionaryVector,
  type FixedVector,
  type Vector,
  createDictionary,
  dictionaryVector,
  storageOf,
} from "../../columnar/vector.js";
import type { DataType } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { KEYS_KERNELS } from "../../wasm/binaries/keys.js";
import { clearNulls, flatKey, hashRows } from "../core/keys/hash.js";
import { TextIndex } from "../core/keys/text-index.js";
import { CHUNK_ROWS } from "../core/operator.js";

/** One column of a cached result, with what the optimizer wants to know about it. */
export interface CachedColumn {
  readonly vector: Vector;
  readonly distinct?: number;
  readonly range?: readonly [number, number];
}

/** Text gets one dictionary for all rows, unless more than this share of it is distinct. */
const MOST_DISTINCT_SHARE = 0.25;

export function cacheColumn(type: DataType, pieces: readonly Vector[]): CachedColumn {
  const storage = storageOf(type);
  if (storage === "list" || storage === "struct") return { vector: concatVectors(pieces, SHARED) };
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const distinct = Math.min(length, estimateDistinct(type, pieces));
  if (storage !== "bytes") {
    const vector = concatVectors(pieces, SHARED) as FixedVector;
    return { vector, distinct, range: rangeOfValues(vector) };
  }
  const repeats = length > 0 && takes("cacheDictionary", distinct <= MOST_DISTINCT_SHARE * length);
  return {
    vector: repeats ? encode(pieces as BytesVector[], length) : concatVectors(pieces, SHARED),
    distinct,
  };
}

function encode(pieces: readonly (BytesVector | DictionaryVector)[], length: number): Vector {
  const codes = allocate(Int32Array, length, SHARED);
  const nulls = pieces.some((piece) => ifAnySet(piece.nulls)) ? allocate(Uint8Array, length, SHARED) : null;
  // The index has to be in the heap whatever its size, or else it would be copied for each piece.
  const arenas = new TaskArenas(Infinity);
  try {
    return arenas.enter(() => {
      const index = new TextIndex();
      let row = 0;
      for (const piece of pieces) {
        const room = CHUNK_ARENA.take(Int32Array, piece.length);
        const numbers = index.numbers(piece, null, room);
        copyInto(codes, piece.nulls ? clearNulls(piece.nulls, null, numbers, room) : numbers, row);
        if (piece.nulls) nulls?.set(piece.nulls, row);
        row += piece.length;
        arenas.chunk.reclaim();
      }
      const entries = concatVectors([index.texts()], SHARED) as BytesVector;
      return dictionaryVector(codes, createDictionary(entries, true), nulls);
    });
  } finally {
    arenas.close();
  }
}

const REGISTER_BITS = 11;

/** HyperLogLog: within a few percent. */
function estimateDistinct(type: DataType, pieces: readonly Vector[]): number {
  const registers = new Uint8Array(1 << REGISTER_BITS);
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += CHUNK_ROWS) {
      const some = sliceVector(piece, start, Math.min(start + CHUNK_ROWS, piece.length));
      const hashes = hashRows([flatKey(type, some)], null, some.length, 0);
      KEYS_KERNELS.observeHashes(hashes, some.length, registers, registers.length - 1);
    }
  }
  const size = registers.length;
  const empty = registers.reduce((count, rank) => count + +(rank === 0), 0);
  const estimate = (0.721 * size * size) / registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
  return Math.round(estimate <= 2.5 * size && empty > 0 ? size * Math.log(size / empty) : estimate);
}
