import { CHUNK_ARENA } from "./arena.js";
import { type BytesVector, type Dictionary, type FixedVector, type Vector, fixedVector } from "./vector.js";
import { FILTERS_KERNELS } from "../wasm/binaries/filters.js";
import type { ValueFilter } from "./runtime-filter.js";

const NULL_FLAG: ValueFilter = { least: 1, keepsNulls: false };

/**
 * The rows of a vector that pass a runtime filter, of the `selection` or else of all. They are written to `out`, which
 * has room for all that are tested and may be the selection. The vector has the column's declared type, and may be the
 * entries of a dictionary.
 */
export function passingRows(
  filter: ValueFilter,
  vector: Vector,
  selection: Int32Array | null,
  out: Int32Array = CHUNK_ARENA.take(Int32Array, (selection ?? vector).length),
): Int32Array {
  if (filter.values?.length === 0) {
    const { nulls } = vector;
    return nulls && filter.keepsNulls
      ? passingRows(NULL_FLAG, fixedVector(nulls), selection, out)
      : out.subarray(0, 0);
  }
  if (vector.kind === "dictionary")
    return passingRows(
      codeTest(filter, vector.dictionary),
      fixedVector(vector.codes, vector.nulls),
      selection,
      out,
    );
  const kept =
    vector.kind === "bytes"
      ? keepTexts(filter, vector, selection, out)
      : keepNumbers(filter, vector as FixedVector, selection, out);
  return out.subarray(0, kept);
}

function keepNumbers(
  { least = -Infinity, greatest = Infinity, keepsNulls, keys }: ValueFilter,
  { values, nulls, length }: FixedVector,
  selection: Int32Array | null,
  out: Int32Array,
): number {
  return FILTERS_KERNELS.keepNumbers(
    values,
    values.BYTES_PER_ELEMENT,
    nulls,
    keepsNulls,
    selection,
    selection?.length ?? length,
    least as number,
    greatest as number,
    keys?.kind === "bitmap",
    keys?.bits ?? null,
    keys?.bits.length ?? 0,
    out,
  );
}

function keepTexts(
  filter: ValueFilter,
  { offsets, bytes, nulls, length }: BytesVector,
  selection: Int32Array | null,
  out: Int32Array,
): number {
  const [least, greatest] = [filter.least, filter.greatest] as (Uint8Array | undefined)[];
  return FILTERS_KERNELS.keepTexts(
    offsets,
    bytes.subarray(offsets[0], offsets[length]),
    nulls,
    filter.keepsNulls,
    selection,
    selection?.length ?? length,
    least ?? null,
    least?.length ?? 0,
    greatest ?? null,
    greatest?.length ?? 0,
    filter.keys?.bits ?? null,
    filter.keys?.bits.length ?? 0,
    out,
  );
}

/** For each filter, the test of the codes of the dictionary that it met last. */
const codeTests = new WeakMap<ValueFilter, { readonly id: string; readonly test: ValueFilter }>();

function codeTest(filter: ValueFilter, { id, entries }: Dictionary): ValueFilter {
  const known = codeTests.get(filter);
  if (known?.id === id) return known.test;
  const codes = passingRows(filter, entries, null);
  const bits = new Int32Array((entries.length + 31) >> 5);
  FILTERS_KERNELS.addNumbers(codes, 4, null, codes.length, 0, true, bits, bits.length);
  const { keepsNulls } = filter;
  const test: ValueFilter = {
    least: 0,
    greatest: entries.length - 1,
    keepsNulls,
    keys: { kind: "bitmap", bits },
  };
  codeTests.set(filter, { id, test });
  return test;
}
