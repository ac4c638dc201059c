import { copyInto } from "../columnar/copy.js";
import { vectorFromValues } from "../columnar/from-values.js";
import { allocateUninitialised, type ArrayKind, arrayKindOf } from "../columnar/memory.js";
import { usedBytes } from "../columnar/reach.js";
import { type BytesVector, bytesVector, type FixedValues, type Vector } from "../columnar/vector.js";
import type { DataType } from "../schema/data-type.js";
import type { Value } from "../values/value.js";
import { STRINGS_KERNELS } from "../wasm/binaries/strings.js";
import { type Operand, partial, type PartialResult, type VectorRows } from "./vector-kernel.js";

/* What the vector kernels of text, time and arrays share: how they pass arguments, and how they make results. */

export type VectorResult = Vector | PartialResult | undefined;

/** A larger result is left to the scalar kernel, which knows the limits on sizes. */
const MOST_RESULT_BYTES = 2 ** 28;

/** A kernel copies text 16 bytes at a time. */
const SPARE_BYTES = 16;

/** The value of a constant, `absent` for an argument that is left out, and `undefined` for a vector. */
export function constantOf<Known extends Value>(
  operand: Operand | undefined,
  absent?: Known,
): Known | undefined {
  return operand === undefined ? absent : operand.kind === "constant" ? (operand.value as Known) : undefined;
}

/** A vector, and by how many of its rows a kernel moves on for each of its own: a constant has one row, and 0. */
export function stepped<Kind extends Vector>(operand: Operand, type: DataType): [vector: Kind, step: 0 | 1] {
  return operand.kind === "constant"
    ? [vectorFromValues(type, [operand.value]) as Kind, 0]
    : [operand as Kind, 1];
}

export function textArguments(texts: BytesVector): [offsets: Int32Array, bytes: Uint8Array, count: number] {
  return [texts.offsets, usedBytes(texts), texts.length];
}

export function resultArray<Values extends FixedValues>(
  kind: ArrayKind<Values>,
  rows: VectorRows,
  length: number = rows.length,
): Values {
  return allocateUninitialised(kind, length, rows.memory);
}

export function scratchArray<Values extends FixedValues>(
  kind: ArrayKind<Values>,
  rows: VectorRows,
  length: number = rows.length,
): Values {
  return allocateUninitialised(kind, length, rows.scratch);
}

/** A scratch array as part of a result. */
export function kept<Values extends FixedValues>(values: Values, rows: VectorRows): Values {
  if (rows.memory === rows.scratch) return values;
  const copy = resultArray(arrayKindOf(values), rows, values.length);
  copyInto(copy, values);
  return copy;
}

/** The texts that a kernel writes, which take at most so many bytes. It may say that there are fewer than `count`. */
export function writeTexts(
  rows: VectorRows,
  mostBytes: number,
  write: (ends: Int32Array, out: Uint8Array) => number | void,
  count: number = rows.length,
): BytesVector | undefined {
  if (mostBytes + 4 * count > MOST_RESULT_BYTES) return undefined;
  const ends = scratchArray(Int32Array, rows, count + 1);
  const out = scratchArray(Uint8Array, rows, mostBytes + SPARE_BYTES);
  const written = write(ends, out) ?? count;
  ends[0] = 0;
  return bytesVector(kept(ends.subarray(0, written + 1), rows), kept(out.subarray(0, ends[written]), rows));
}

/** The vector, null or undecided where a kernel's outcomes (`wasm/assembly/outcomes.ts`) say so. */
export function withOutcomes(
  vector: Vector | undefined,
  outcomes: Uint8Array,
  rows: VectorRows,
): VectorResult {
  if (!vector) return undefined;
  const missed = scratchArray(Int32Array, rows);
  const found = STRINGS_KERNELS.takeMissed(outcomes, rows.length, missed);
  const result = found & 1 && !vector.nulls ? { ...vector, nulls: kept(outcomes, rows) } : vector;
  return partial(result, missed.subarray(0, found >> 1));
}
