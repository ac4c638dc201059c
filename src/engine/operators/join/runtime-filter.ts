import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { SHARED, allocate } from "../../../columnar/memory.js";
import type { Vector } from "../../../columnar/vector.js";
import { takes, threshold } from "../../../verify/mode.js";
import { JOINS_KERNELS } from "../../../wasm/binaries/joins.js";
import type { HeapCopies } from "../../core/keys/heap-copies.js";
import { type Chunk, chunkOf, rowCount } from "../../core/operator.js";

/** A bit for each value of a key column, at the value modulo the number of bits. Other values may have it too. */
export type KeyFilter = Int32Array;

const BITS_PER_ROW = 64;
const MOST_BITS = threshold("joinFilterBits", 1 << 23, 512);

export function keyFilterOf(vector: Vector): KeyFilter | undefined {
  if (vector.kind !== "fixed" || vector.length > MOST_BITS / 4) return undefined;
  const size = Math.min(MOST_BITS, 2 ** Math.ceil(Math.log2(BITS_PER_ROW * (vector.length + 1))));
  const bits = allocate(Int32Array, size / 32, SHARED);
  JOINS_KERNELS.markFilter(
    vector.values,
    vector.values.BYTES_PER_ELEMENT,
    vector.length,
    bits,
    bits.length - 1,
  );
  return bits;
}

/** A filter that keeps more than this share of a chunk is skipped for some chunks. */
const USEFUL_SHARE = 0.6;
const BACK_OFF_CHUNKS = threshold("joinFilterBackOff", 15, 1);

/** Drops rows that cannot have a partner, at a fraction of the cost of looking them up. `keys` are positions. */
export function runtimeFilter(
  filters: readonly (KeyFilter | undefined)[],
  keys: readonly number[],
  copies: HeapCopies,
): (chunk: Chunk) => Chunk {
  const adopted: KeyFilter[] = [];
  const backOff = filters.map(() => 0);
  return (input) =>
    filters.reduce((chunk, bits, key) => {
      const vector = chunk.columns[keys[key]];
      if (!bits || vector.kind !== "fixed" || !takes("runtimeJoinFilter", backOff[key]-- <= 0)) return chunk;
      const count = rowCount(chunk);
      const { values } = vector;
      const own = (adopted[key] ??= copies.of(bits));
      const out = CHUNK_ARENA.take(Int32Array, count);
      const kept = JOINS_KERNELS.applyFilter(
        values,
        values.BYTES_PER_ELEMENT,
        chunk.selection,
        count,
        own,
        own.length - 1,
        out,
      );
      backOff[key] = kept > USEFUL_SHARE * count ? BACK_OFF_CHUNKS : 0;
      return kept === count ? chunk : chunkOf(chunk, out.subarray(0, kept));
    }, input);
}
