import { vectorFromValues } from "../columnar/from-values.js";
import { allocateUninitialised, type Memory } from "../columnar/memory.js";
import { type FixedValues, type FixedVector, storageOf } from "../columnar/vector.js";
import { type DataType, DOUBLE, LONG } from "../schema/data-type.js";
import type { Value } from "../values/value.js";
import { AND, AND_NOT, OR, XOR } from "../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../wasm/binaries/compute.js";
import type { Constant, Operand } from "./vector-kernel.js";

export function constant(value: Value): Constant {
  return { kind: "constant", value };
}

export function isFixed(type: DataType): boolean {
  const storage = storageOf(type);
  return storage !== "bytes" && storage !== "list" && storage !== "struct";
}

/** An operand of a fixed size, as the kernels take it. `mask` is -1 for a vector, and 0 for a constant. */
export interface Lanes<Values extends FixedValues = FixedValues> {
  readonly values: Values;
  readonly rest: Float64Array | null;
  readonly mask: number;
}

export function lanesOf<Values extends FixedValues>(operand: Operand, type: DataType): Lanes<Values> {
  const isConstant = operand.kind === "constant";
  const storage = storageOf(type);
  const copies = storage === "flag" ? 16 : storage === "int" ? 4 : 2;
  const vector = isConstant ? vectorFromValues(type, Array<Value>(copies).fill(operand.value)) : operand;
  const { values, rest } = vector as FixedVector;
  return { values: values as Values, rest, mask: isConstant ? 0 : -1 };
}

/** A number or a boolean in doubles, which are in `memory` if they must be made. */
export function doubleLanesOf(
  operand: Operand,
  type: DataType,
  memory: Memory | undefined,
): Lanes<Float64Array> {
  const storage = storageOf(type);
  if (storage === "double" || storage === "exact")
    return lanesOf(operand, storage === "exact" ? LONG : DOUBLE);
  if (operand.kind === "constant") return lanesOf(constant(Number(operand.value)), DOUBLE);
  const { length } = operand;
  let ints = (operand as FixedVector).values;
  if (ints instanceof Uint8Array) COMPUTE_KERNELS.flagsToInts(ints, (ints = new Int32Array(length)), length);
  const values = allocateUninitialised(Float64Array, length, memory);
  COMPUTE_KERNELS.intsToDoubles(ints as Int32Array, values, length);
  return { values, rest: null, mask: -1 };
}

/** A byte of 0 or 1 for each row, or one answer for all rows. */
export type Flags = Uint8Array | boolean;

export const ALL_SET: Uint8Array = new Uint8Array(16).fill(1);

function combine(
  operation: number,
  left: Uint8Array,
  right: Uint8Array,
  memory: Memory | undefined,
): Uint8Array {
  const out = allocateUninitialised(Uint8Array, left.length, memory);
  COMPUTE_KERNELS.combineFlags(operation, left, -1, right, right === ALL_SET ? 0 : -1, out, left.length);
  return out;
}

export function not(flags: Flags, memory: Memory | undefined): Flags {
  return typeof flags === "boolean" ? !flags : combine(XOR, flags, ALL_SET, memory);
}

export function and(left: Flags, right: Flags, memory: Memory | undefined): Flags {
  if (typeof left === "boolean") return left && right;
  return typeof right === "boolean" ? right && left : combine(AND, left, right, memory);
}

export function or(left: Flags, right: Flags, memory: Memory | undefined): Flags {
  if (typeof left === "boolean") return left || right;
  return typeof right === "boolean" ? right || left : combine(OR, left, right, memory);
}

export function andNot(left: Flags, right: Flags, memory: Memory | undefined): Flags {
  if (left === false || typeof right === "boolean") return !right && left;
  return left === true ? not(right, memory) : combine(AND_NOT, left, right, memory);
}

export function nullsOf(operand: Operand): Flags {
  return operand.kind === "constant" ? operand.value === null : (operand.nulls ?? false);
}

/** The values of a boolean, which are arbitrary where it is null. */
export function flagsOf(operand: Operand): Flags {
  return operand.kind === "constant"
    ? operand.value === true
    : ((operand as FixedVector).values as Uint8Array);
}

export function flagArray(flags: Flags, length: number, memory: Memory | undefined): Uint8Array {
  return typeof flags === "boolean" ? allocateUninitialised(Uint8Array, length, memory).fill(+flags) : flags;
}

export function countFlags(flags: Flags, length: number): number {
  return typeof flags === "boolean" ? +flags * length : COMPUTE_KERNELS.countFlags(flags, length);
}

/** The rows whose flags are set, of which there are `count`. */
export function listFlagged(flags: Uint8Array, count: number, memory: Memory | undefined): Int32Array {
  const rows = allocateUninitialised(Int32Array, count, memory);
  if (count > 0) COMPUTE_KERNELS.listFlagged(flags, rows, flags.length);
  return rows;
}
