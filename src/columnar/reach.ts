import { currentHeap } from "../wasm/heap.js";
import { CHUNK_ARENA } from "./arena.js";
import { gatherVector } from "./gather.js";
import type { BytesVector, Vector } from "./vector.js";

/** Some rows of a vector, or all of them if `rows` is `null`. */
export interface Selected<Values extends Vector = Vector> {
  readonly vector: Values;
  readonly rows: Int32Array | null;
}

/** Gathering a row costs about as much as copying this many. */
const COPIES_PER_GATHER = 4;

/** The same rows, for a kernel. Few rows of a vector outside the heap are gathered, so that the rest is not copied. */
export function withinReach<Values extends Vector>(
  vector: Values,
  rows: Int32Array | null,
): Selected<Values> {
  if (rows === null || COPIES_PER_GATHER * rows.length >= vector.length || isInHeap(vector))
    return { vector, rows };
  return { vector: gatherVector(vector, rows, CHUNK_ARENA.memory) as Values, rows: null };
}

function isInHeap(vector: Vector): boolean {
  if (vector.kind === "list" || vector.kind === "struct") return false;
  const array =
    vector.kind === "fixed" ? vector.values : vector.kind === "bytes" ? vector.bytes : vector.codes;
  return array.buffer === currentHeap().buffer;
}

/** The bytes from the first offset to the last. */
export function usedBytes({ bytes, offsets, length }: BytesVector): Uint8Array {
  return bytes.subarray(offsets[0], offsets[length]);
}
