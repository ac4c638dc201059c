import { gatherVector } from "../../../columnar/gather.js";
import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import {
  type Dictionary,
  type Vector,
  createDictionary,
  dictionaryVector,
  fixedVector,
  storageOf,
} from "../../../columnar/vector.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import type { LeafType } from "../leaf-types.js";
import { plainValues } from "./plain.js";
import { Runs } from "./runs.js";
import { scratch, withScratch } from "./scratch.js";
import { type Nulls, type Places, rowsOf, spreadValues } from "./spread.js";

/** The values of a dictionary page. Text and binary stay codes, and any other type is looked up. */
export interface PageDictionary {
  readonly entries: Vector;
  readonly kept: Dictionary | undefined;
}

/** Some rows of a page, before they are looked up. */
export interface Codes {
  readonly length: number;
  readonly nulls: Nulls;
  /** How many rows are not null. */
  readonly count: number;
  /** Starts with a code for each of those, has a zero after them, and has room for every row. */
  readonly codes: Int32Array;
}

export type ReadCodes = (count: number, nulls: Nulls, places: Places, memory?: Memory) => Codes;

/** `memory` lasts for the column chunk. Vectors keep a dictionary of text for longer, so that is not put there. */
export function decodeDictionaryPage(
  leaf: LeafType,
  bytes: Uint8Array,
  count: number,
  memory: Memory,
): PageDictionary {
  if (!(count >= 0 && count <= (leaf.form === "boolean" ? 8 * bytes.length : bytes.length)))
    throw new EndedEarly();
  const isText = storageOf(leaf.type) === "bytes";
  const entries = withScratch(() => plainValues(leaf, bytes)(count, null, null, isText ? undefined : memory));
  return {
    entries,
    kept: entries.kind === "bytes" && count > 0 ? createDictionary(entries, false) : undefined,
  };
}

export function pageCodes(bytes: Uint8Array, { entries }: PageDictionary, ofPage: Memory): ReadCodes {
  let runs: Runs | undefined;
  const read = (out: Int32Array, count: number): Int32Array => {
    // A page of nulls may have no bytes at all.
    if (count === 0) return out;
    if (entries.length === 0) throw new Damaged("a dictionary is empty");
    runs ??= new Runs(bytes.subarray(1), new ByteCursor(bytes).byte(), entries.length - 1, ofPage);
    runs.read(out, count);
    return out;
  };
  return (stored, nulls, places, memory) => {
    const count = places?.length ?? stored;
    const length = rowsOf(count, nulls);
    const codes = allocateUninitialised(Int32Array, length + 1, memory);
    if (places === null) read(codes, count);
    else DECODE_KERNELS.pickValues(read(scratch(Int32Array, stored), stored), 4, places, count, codes);
    codes[count] = 0;
    return { length, nulls, count, codes };
  };
}

/** It uses up the codes, which must be in `memory` if the dictionary is `kept`. There must be an entry. */
export function lookUp(
  { entries, kept }: PageDictionary,
  { length, nulls, count, codes }: Codes,
  memory?: Memory,
): Vector {
  if (entries.kind === "fixed" && entries.rest === null && entries.nulls === null) {
    const { values } = entries;
    if (values instanceof Float64Array) {
      const out = allocateUninitialised(Float64Array, length, memory);
      DECODE_KERNELS.lookUpDoubles(values, codes, nulls, out, length);
      return fixedVector(out, nulls);
    }
    if (values instanceof Int32Array) {
      const out = allocateUninitialised(Int32Array, length, memory);
      DECODE_KERNELS.lookUpInts(values, codes, nulls, out, length);
      return fixedVector(out, nulls);
    }
  }
  const ofRows = codes.subarray(0, length);
  spreadValues(ofRows, count, nulls);
  return kept ? dictionaryVector(ofRows, kept, nulls) : { ...gatherVector(entries, ofRows, memory), nulls };
}

/** The rows of some consecutive pieces that are not null and whose entry `passes`, and their codes. */
export function keepCodes(
  pieces: readonly Codes[],
  passes: Uint8Array,
  memory: Memory,
): { rows: Int32Array; kept: Codes } {
  const total = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const rows = allocateUninitialised(Int32Array, total, memory);
  const codes = allocateUninitialised(Int32Array, total, memory);
  let first = 0;
  let count = 0;
  for (const piece of pieces) {
    const toRows = rows.subarray(count);
    const toCodes = codes.subarray(count);
    count += DECODE_KERNELS.keepCodes(passes, piece.codes, piece.nulls, piece.length, first, toRows, toCodes);
    first += piece.length;
  }
  return {
    rows: rows.subarray(0, count),
    kept: { length: count, nulls: null, count, codes: codes.subarray(0, count) },
  };
}
