import { ifAnySet } from "../../../columnar/copy.js";
import { gatherInto } from "../../../columnar/gather.js";
import { type FixedVector, storageOf, type Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { Scratch } from "../operator.js";
import { flatKey } from "./hash.js";
import { type SharedTextIndex, TextIndex } from "./text-index.js";

/**
 * One 32-bit word of the key of each row, or `null` where that word is 0 in every row. A column has a lane for
 * being null, and two for each of the three doubles of a decimal; most columns need only one of them.
 */
export type Lane = Int32Array | null;

const LANES_PER_COLUMN = 7;

/** Turns one key column into lanes that are equal exactly where the values are. */
export class LaneEncoder {
  private readonly type: DataType;
  private readonly scratch = Array.from({ length: LANES_PER_COLUMN }, () => new Scratch());
  texts: TextIndex | undefined;

  constructor(type: DataType, texts?: SharedTextIndex) {
    this.type = type;
    this.texts = texts && new TextIndex(texts);
  }

  /** Appends the column's lanes for `count` selected rows. They are valid until the next call. */
  encode(column: Vector, rows: Int32Array | null, count: number, lanes: Lane[]): void {
    const vector = flatKey(this.type, column);
    const own: Lane[] = [null, null, null, null, null, null, null];
    if (vector.kind === "fixed") this.encodeFixed(vector, rows, count, own);
    else own[0] = (this.texts ??= new TextIndex()).numbers(vector, rows, this.scratch[0].take(count));
    if (vector.nulls !== null) this.encodeNulls(vector.nulls, rows, count, own);
    lanes.push(...own);
  }

  release(): void {
    for (const scratch of this.scratch) scratch.release();
    this.texts?.release();
  }

  private encodeFixed(
    { values, rest }: FixedVector,
    rows: Int32Array | null,
    count: number,
    own: Lane[],
  ): void {
    if (values instanceof Int32Array && rows === null) own[0] = values;
    else if (!(values instanceof Float64Array)) own[0] = copyWords(values, rows, this.scratch[0].take(count));
    else if (storageOf(this.type) === "exact" && this.type.kind !== "decimal")
      return this.encodeLongs(values, rest, rows, count, own);
    else this.encodeDoubles(values, 1, rows, count, own, 0);
    if (rest === null) return;
    this.encodeDoubles(rest, 2, rows, count, own, 2);
    this.encodeDoubles(rest.subarray(1), 2, rows, count, own, 4);
  }

  private encodeLongs(
    values: Float64Array,
    rest: Float64Array | null,
    rows: Int32Array | null,
    count: number,
    own: Lane[],
  ): void {
    const low = (own[0] = this.scratch[0].take(count));
    if (KEYS_KERNELS.narrowDoubles(values, 1, rows, count, low) >= 0) return;
    KEYS_KERNELS.splitLongs(values, rest, rows, count, low, (own[1] = this.scratch[1].take(count)));
  }

  private encodeDoubles(
    values: Float64Array,
    stride: number,
    rows: Int32Array | null,
    count: number,
    own: Lane[],
    lane: number,
  ): void {
    const low = this.scratch[lane].take(count);
    const found = KEYS_KERNELS.narrowDoubles(values, stride, rows, count, low);
    own[lane] = found === 0 && lane > 0 ? null : low;
    if (found >= 0) return;
    const high = (own[lane + 1] = this.scratch[lane + 1].take(count));
    KEYS_KERNELS.splitDoubles(values, stride, rows, count, low, high);
  }

  private encodeNulls(nulls: Uint8Array, rows: Int32Array | null, count: number, own: Lane[]): void {
    if (!ifAnySet(nulls)) return;
    const flags = copyWords(nulls, rows, this.scratch[LANES_PER_COLUMN - 1].take(count));
    own.forEach((lane, position) => {
      if (lane === null) return;
      const out = (own[position] = this.scratch[position].owns(lane)
        ? lane
        : this.scratch[position].take(count));
      KEYS_KERNELS.replaceFlagged(lane, flags, 0, count, out);
    });
    own[LANES_PER_COLUMN - 1] = flags;
  }
}

function copyWords(values: Uint8Array | Int32Array, rows: Int32Array | null, out: Int32Array): Int32Array {
  if (values instanceof Int32Array) return gatherInto(values, rows!, out);
  KEYS_KERNELS.widenFlags(values, rows, out.length, out);
  return out;
}
