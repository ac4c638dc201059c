import { indexLoopByKind } from "../../../codegen/index-loop.js";
import { type FixedValues, type FixedVector, fixedVector } from "../../../columnar/vector.js";

/*
 * A page holds no value for a null. Values are decoded into the start of an array that has room for every row,
 * and then moved to their rows from the last on, so that no second array is needed. A null gets a copy of the
 * value before it, which takes no branch.
 */

export type Nulls = Uint8Array | null;

export function countPresent(nulls: Nulls, rows: number): number {
  if (nulls === null) return rows;
  const words = new Int32Array(nulls.buffer, nulls.byteOffset, rows >>> 2);
  let count = rows;
  for (let index = 0; index < words.length; index++) count -= Math.imul(words[index], 0x0101_0101) >>> 24;
  for (let row = 4 * words.length; row < rows; row++) count -= nulls[row];
  return count;
}

const spreadBack = indexLoopByKind<[values: FixedValues, last: number, nulls: Uint8Array]>(
  "values, last, nulls",
  "const row = (top - index) | 0; values[row] = values[from]; from = (from + nulls[row] - 1) | 0;",
  { before: "const top = (nulls.length - 1) | 0; let from = last | 0;" },
);

export function spreadValues(values: FixedValues, count: number, nulls: Uint8Array): void {
  if (count > 0) spreadBack(nulls.length - nulls.indexOf(0), values, count - 1, nulls);
}

function spreadPairs(values: Float64Array, count: number, nulls: Uint8Array): void {
  for (let row = nulls.length - 1, from = count - 1; from >= 0; row--) {
    values[2 * row] = values[2 * from];
    values[2 * row + 1] = values[2 * from + 1];
    from += nulls[row] - 1;
  }
}

/** Gives each null no bytes. */
export function spreadOffsets(offsets: Int32Array, count: number, nulls: Nulls): void {
  if (nulls === null) return;
  spreadValues(offsets.subarray(1), count, nulls);
  // Rows before the first value still have what was decoded into their place.
  offsets.fill(0, 1, 1 + (count > 0 ? nulls.indexOf(0) : nulls.length));
}

export function spreadFixed({ values, rest }: FixedVector, count: number, nulls: Nulls): FixedVector {
  if (nulls !== null) {
    spreadValues(values, count, nulls);
    if (rest !== null) spreadPairs(rest, count, nulls);
  }
  return fixedVector(values, nulls, rest);
}
