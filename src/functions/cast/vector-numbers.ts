import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { type FixedVector, fixedVector, storageOf } from "../../columnar/vector.js";
import { type DataType, DOUBLE } from "../../schema/data-type.js";
import { DOUBLE_POWERS_OF_TEN, INTEGRAL_RANGES, powerOfTen } from "../../values/exact-math.js";
import { MAX_SAFE } from "../../values/value.js";
import { counted, takes, tries } from "../../verify/mode.js";
import { ABSOLUTE, ADD, DIVIDE, DOWN, MULTIPLY, SUBTRACT } from "../../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { constant, doubleLanesOf, type Lanes, lanesOf } from "../operands.js";
import {
  type Operand,
  partial,
  type PartialResult,
  type VectorKernel,
  type VectorRows,
} from "../vector-kernel.js";

/* The steps from which the vector kernels of arithmetic, rounding and casts are made. */

/** The largest power of ten that is a safe integer. */
export const MOST_SHIFTED_DIGITS = 15;

/** The least and the greatest value of an exact type, or of a date, that are held as numbers. */
export function numberRange(type: DataType): readonly [number, number] {
  const kind = type.kind === "date" ? "int" : type.kind;
  if (kind === "byte" || kind === "short" || kind === "int")
    return INTEGRAL_RANGES[kind] as readonly [number, number];
  const greatest =
    type.kind === "decimal" && type.precision <= MOST_SHIFTED_DIGITS
      ? DOUBLE_POWERS_OF_TEN[type.precision] - 1
      : MAX_SAFE;
  return [-greatest, greatest];
}

export function doublesOf(operand: Operand): Float64Array {
  return (operand as FixedVector).values as Float64Array;
}

export function mapDoubles(
  operation: number,
  values: Float64Array,
  memory: Memory | undefined,
): Float64Array {
  const out = allocateUninitialised(Float64Array, values.length, memory);
  COMPUTE_KERNELS.mapDoubles(operation, values, out, values.length);
  return out;
}

export function divideDoubles(
  values: Float64Array,
  divisor: number,
  memory: Memory | undefined,
): Float64Array {
  const out = allocateUninitialised(Float64Array, values.length, memory);
  const right = lanesOf<Float64Array>(constant(divisor), DOUBLE);
  COMPUTE_KERNELS.doubleArithmetic(DIVIDE, values, -1, right.values, 0, out, values.length);
  return out;
}

/** Lists the rows whose values are outside a range, and makes those values 0. */
export function setAsideOutside(
  values: Float64Array,
  least: number,
  greatest: number,
  scratch: Memory,
): Int32Array {
  const rows = allocateUninitialised(Int32Array, values.length, scratch);
  return rows.subarray(0, COMPUTE_KERNELS.setAsideOutside(values, least, greatest, rows, values.length));
}

/** Below this, `roundDoubles` gives what `doubleToDecimal` does. */
export const MOST_ROUNDED: number = 1e13 - 1;

export function roundDoubles(
  rounding: number,
  values: Float64Array,
  scale: number,
  scratch: Memory,
): Float64Array {
  const out = allocateUninitialised(Float64Array, values.length, scratch);
  COMPUTE_KERNELS.roundDoubles(rounding, values, DOUBLE_POWERS_OF_TEN[scale], out, values.length);
  return out;
}

/** Whole numbers that are in the range of a type, as it stores them. */
function storedAs(type: DataType, values: Float64Array, memory: Memory | undefined): FixedVector {
  if (storageOf(type) !== "int") return fixedVector(values);
  const ints = allocateUninitialised(Int32Array, values.length, memory);
  COMPUTE_KERNELS.doublesToInts(values, ints, values.length);
  return fixedVector(ints);
}

/** Whole numbers, which it may change, as a vector of an exact type. Those that are large for it are undecided. */
export function wholeNumbers(
  type: DataType,
  values: Float64Array,
  rows: VectorRows,
  most: number = MAX_SAFE,
): FixedVector | PartialResult {
  const [least, greatest] = numberRange(type);
  const undecided = setAsideOutside(values, Math.max(least, -most), Math.min(greatest, most), rows.scratch);
  return partial(storedAs(type, values, rows.memory), undecided) as FixedVector | PartialResult;
}

/** An operation on two longs in 64 bits. It declines if any row may fail. */
export function onLongs(
  operation: number,
  a: Lanes<Float64Array>,
  b: Lanes<Float64Array>,
  out: Float64Array,
  scratch: Memory,
): FixedVector | undefined {
  const rest = allocateUninitialised(Float64Array, 2 * out.length, scratch);
  const outcome = COMPUTE_KERNELS.longOperation(
    operation,
    a.values,
    a.rest,
    a.mask,
    b.values,
    b.rest,
    b.mask,
    out,
    rest,
    out.length,
  );
  return outcome < 0 ? undefined : fixedVector(out, null, outcome === 1 ? rest : null);
}

/** An operation on longs or decimals. See `exactArithmetic`. */
export interface ExactStep {
  readonly operation: number;
  readonly digits: readonly [left: number, right: number];
  readonly rounding?: number;
  readonly dropped?: number;
}

export function exactKernel(
  { operation, digits, rounding = DOWN, dropped = 0 }: ExactStep,
  types: readonly DataType[],
  type: DataType,
): VectorKernel {
  const [, greatest] = numberRange(type);
  const isInt = storageOf(type) === "int";
  const bound = type.kind === "decimal" ? Number(powerOfTen(type.precision)) : isInt ? greatest + 1 : 2 ** 63;
  const mayBeSafe = operation <= MULTIPLY && dropped === 0 && Math.max(...digits) <= MOST_SHIFTED_DIGITS;
  const areLongs =
    [...types, type].every(({ kind }) => kind === "long") && operation !== MULTIPLY && operation !== ABSOLUTE;
  const inDoubles = (a: Lanes<Float64Array>, b: Lanes<Float64Array>, out: Float64Array): boolean => {
    if (!takes("safeArithmetic", !a.rest && !b.rest)) return false;
    const [leftUnit, unit] = digits.map((count) => DOUBLE_POWERS_OF_TEN[count]);
    const rightUnit = operation === SUBTRACT ? -unit : unit;
    const multiplies = operation === MULTIPLY;
    return (
      COMPUTE_KERNELS.safeArithmetic(
        multiplies,
        a.values,
        a.mask,
        leftUnit,
        b.values,
        b.mask,
        rightUnit,
        greatest,
        out,
        out.length,
      ) === 1
    );
  };
  return ([left, right], { length, memory, scratch }) => {
    const [a, b] = [doubleLanesOf(left, types[0], scratch), doubleLanesOf(right, types[1], scratch)];
    const out = allocateUninitialised(Float64Array, length, isInt ? scratch : memory);
    if (mayBeSafe && inDoubles(a, b, out)) return storedAs(type, out, memory);
    const longs = areLongs && tries("longArithmetic") ? onLongs(operation, a, b, out, scratch) : undefined;
    if (longs) return counted("longArithmetic", longs);
    const rest = allocateUninitialised(Float64Array, 2 * length, scratch);
    const undecided = allocateUninitialised(Int32Array, length, scratch);
    const outcome = COMPUTE_KERNELS.exactArithmetic(
      operation,
      a.values,
      a.rest,
      a.mask,
      digits[0],
      b.values,
      b.rest,
      b.mask,
      digits[1],
      rounding,
      dropped,
      bound,
      out,
      rest,
      undecided,
      length,
    );
    const vector = outcome & 1 ? fixedVector(out, null, rest) : storedAs(type, out, memory);
    return partial(vector, undecided.subarray(0, outcome >> 1));
  };
}

/** An operation on the first argument and a constant integer. */
export function exactKernelWith(value: number, step: ExactStep, from: DataType, to: DataType): VectorKernel {
  const [kernel, right] = [exactKernel(step, [from, DOUBLE], to), constant(value)];
  return ([left], rows) => kernel([left, right], rows);
}

/** Gives an exact number more digits after the point, or fewer. */
export function rescaling(from: DataType, to: DataType, digits: number, rounding: number): VectorKernel {
  return digits >= 0
    ? exactKernelWith(0, { operation: ADD, digits: [digits, 0] }, from, to)
    : exactKernelWith(1, { operation: DIVIDE, digits: [0, -digits], rounding }, from, to);
}
