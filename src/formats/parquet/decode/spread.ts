import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { type FixedValues, type FixedVector, fixedVector } from "../../../columnar/vector.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { scratch } from "./scratch.js";

/*
 * A page holds no value for a null. Values are decoded into the start of an array that has room for every row,
 * and then moved to their rows from the last on, so that no second array is needed.
 */

export type Nulls = Uint8Array | null;

/** Which of some values of a page are wanted, in ascending order, or `null` for all. */
export type Places = Int32Array | null;

export const rowsOf = (count: number, nulls: Nulls): number => (nulls === null ? count : nulls.length);

export function spreadValues(values: FixedValues, count: number, nulls: Nulls): void {
  if (nulls !== null) DECODE_KERNELS.spread(values, values.BYTES_PER_ELEMENT, count, nulls, nulls.length);
}

export function spreadFixed({ values, rest }: FixedVector, count: number, nulls: Nulls): FixedVector {
  spreadValues(values, count, nulls);
  if (nulls !== null && rest !== null) DECODE_KERNELS.spread(rest, 16, count, nulls, nulls.length);
  return fixedVector(values, nulls, rest);
}

/** For some of `length` rows, which are numbered from `first`: their nulls, and the places of their values. */
export function placeRows(
  rows: Int32Array,
  first: number,
  nulls: Nulls,
  length: number,
  memory?: Memory,
): { nulls: Nulls; places: Int32Array } {
  if (rows.length === 0 || (nulls === null && first === 0)) return { nulls: null, places: rows };
  const places = scratch(Int32Array, rows.length);
  const before = scratch(Int32Array, nulls === null ? 0 : (length + 7) >> 3);
  const flags = allocateUninitialised(Uint8Array, nulls === null ? 0 : rows.length, memory);
  const present = DECODE_KERNELS.placeRows(rows, rows.length, first, nulls, length, before, places, flags);
  return { nulls: present < rows.length ? flags : null, places: places.subarray(0, present) };
}
