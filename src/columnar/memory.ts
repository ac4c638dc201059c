import { LIMITS, limitExceeded } from "../errors/limits.js";
import { isHeap } from "../wasm/heap.js";
import type { Batch, FixedValues, Vector } from "./vector.js";

/**
 * Where new vectors go. Each call gives at least this many bytes. They may be uninitialised, save for the first
 * word, which is zero so that it can be the first of some offsets.
 */
export type Memory = (bytes: number) => { readonly buffer: ArrayBufferLike; readonly byteOffset: number };

/** Memory whose bytes are all zero. It serves as any `Memory`, but an arena's does not serve as this. */
export type ZeroedMemory = Memory & { readonly isZeroed: true };

function zeroed(memory: Memory): ZeroedMemory {
  return Object.assign(memory, { isZeroed: true as const });
}

/** Memory that all threads can read without a copy. */
export const SHARED: ZeroedMemory = zeroed((bytes) => ({
  buffer: new SharedArrayBuffer(bytes),
  byteOffset: 0,
}));

/** Memory of this thread, for a call that would not copy without one. */
export const PRIVATE: ZeroedMemory = zeroed((bytes) => ({ buffer: new ArrayBuffer(bytes), byteOffset: 0 }));

/** The class of a typed array. */
export interface ArrayKind<Values> {
  readonly BYTES_PER_ELEMENT: number;
  readonly prototype: Values;
}

export interface ArrayConstructorOf<Values> {
  new (length: number): Values;
  new (buffer: ArrayBufferLike, offset: number, length: number): Values;
}

/** An array in `memory`, or private to this thread if there is none. The caller writes all of it that is read. */
export function allocateUninitialised<Values extends FixedValues>(
  kind: ArrayKind<Values>,
  length: number,
  memory?: Memory,
): Values {
  if (length > LIMITS.vectorBytes) {
    throw limitExceeded("The size of one column of a batch", LIMITS.vectorBytes, "Use shorter values.");
  }
  const Kind = kind as unknown as ArrayConstructorOf<Values>;
  if (!memory) return new Kind(length);
  const { buffer, byteOffset } = memory(length * kind.BYTES_PER_ELEMENT);
  return new Kind(buffer, byteOffset, length);
}

/** A zeroed array in `memory`, or private to this thread if there is none. */
export const allocate: <Values extends FixedValues>(
  kind: ArrayKind<Values>,
  length: number,
  memory?: ZeroedMemory,
) => Values = allocateUninitialised;

/** The class of an array, without any subclass. */
export function arrayKindOf<Values extends FixedValues>(model: Values): ArrayKind<Values> {
  const kind =
    model instanceof Float64Array ? Float64Array : model instanceof Int32Array ? Int32Array : Uint8Array;
  return kind as ArrayKind<FixedValues> as ArrayKind<Values>;
}

function everyArray(vector: Vector, test: (array: FixedValues) => boolean): boolean {
  const holds = (array: FixedValues | null): boolean => array === null || test(array);
  if (!holds(vector.nulls)) return false;
  switch (vector.kind) {
    case "fixed":
      return holds(vector.values) && holds(vector.rest);
    case "bytes":
      return holds(vector.offsets) && holds(vector.bytes);
    case "dictionary":
      return holds(vector.codes) && everyArray(vector.dictionary.entries, test);
    case "list":
      return holds(vector.offsets) && everyArray(vector.child, test);
    case "struct":
      return vector.children.every((child) => everyArray(child, test));
  }
}

/** Whether all of a vector is in shared memory. */
export function isShared(vector: Vector): boolean {
  return everyArray(vector, ({ buffer }) => buffer instanceof SharedArrayBuffer);
}

/** Whether any of a vector is in an arena, or in the one given, and so must be copied in order to outlive its task. */
export function isInArena(vector: Vector, arena?: { holds(array: FixedValues): boolean }): boolean {
  return !everyArray(vector, (array) => !isHeap(array.buffer) || arena?.holds(array) === false);
}

/** About how many bytes the vector's rows take. A dictionary counts for no more entries than there are rows. */
export function vectorBytes(vector: Vector): number {
  const { length } = vector;
  const nulls = vector.nulls === null ? 0 : length;
  switch (vector.kind) {
    case "fixed":
      return nulls + vector.values.byteLength + (vector.rest?.byteLength ?? 0);
    case "bytes":
      return nulls + 4 * length + vector.offsets[length] - vector.offsets[0];
    case "dictionary": {
      const { entries } = vector.dictionary;
      return nulls + 4 * length + vectorBytes(entries) * Math.min(1, length / entries.length);
    }
    case "list": {
      const share = (vector.offsets[length] - vector.offsets[0]) / Math.max(1, vector.child.length);
      return nulls + 4 * length + vectorBytes(vector.child) * share;
    }
    case "struct":
      return vector.children.reduce((sum, child) => sum + vectorBytes(child), nulls);
  }
}

export function batchBytes(batch: Batch): number {
  return batch.columns.reduce((sum, column) => sum + vectorBytes(column), 0);
}
