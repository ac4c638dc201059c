import { allocateUninitialised } from "../../columnar/memory.js";
import { type FixedVector, fixedVector, storageOf, type Vector } from "../../columnar/vector.js";
import {
  type DataType,
  isFloating,
  isNumeric,
  type NumericType,
  sameShape,
  scaleOf,
  INT,
} from "../../schema/data-type.js";
import { MICROS_PER_DAY } from "../../values/calendar.js";
import { DOUBLE_POWERS_OF_TEN } from "../../values/exact-math.js";
import { zoneOf } from "../../values/time-zone.js";
import { MAX_SAFE } from "../../values/value.js";
import { DIVIDE, DOWN, FLOOR, HALF_UP, MULTIPLY, TO_FLOAT } from "../../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { isDatetime } from "../coercion/common-type.js";
import { decimalFormOf, wholeDigits } from "../coercion/decimal-types.js";
import type { CallSite } from "../definition.js";
import { constant, doubleLanesOf, not } from "../operands.js";
import { compareOperands } from "../operators/vector-comparison.js";
import { partial, type VectorKernel } from "../vector-kernel.js";
import { textOrTimeCast } from "./text-and-time-vectors.js";
import {
  divideDoubles,
  doublesOf,
  exactKernelWith,
  mapDoubles,
  MOST_ROUNDED,
  MOST_SHIFTED_DIGITS,
  rescaling,
  roundDoubles,
  setAsideOutside,
  wholeNumbers,
} from "./vector-numbers.js";

export const unchanged: VectorKernel = ([value]) => value as Vector;

/** Whether every value of one exact type is, unchanged, a value of the other. */
export function holdsUnchanged(from: NumericType, to: NumericType): boolean {
  if (scaleOf(from) !== scaleOf(to) || (from.kind === "decimal" && to.kind !== "decimal")) return false;
  return wholeDigits(decimalFormOf(from)) <= wholeDigits(decimalFormOf(to));
}

function toFloating(from: NumericType, to: NumericType): VectorKernel | undefined {
  const scale = isFloating(from) ? 0 : scaleOf(from);
  if (scale >= DOUBLE_POWERS_OF_TEN.length) return undefined;
  return ([value], { memory, scratch }) => {
    const last = to.kind === "float" ? scratch : memory;
    const lanes = doubleLanesOf(value, from, last);
    let { values } = lanes;
    let wide: Int32Array = new Int32Array(0);
    if (scale > 0) {
      if (lanes.rest) wide = setAsideOutside((values = values.slice()), -MAX_SAFE, MAX_SAFE, scratch);
      values = divideDoubles(values, DOUBLE_POWERS_OF_TEN[scale], last);
    }
    return partial(fixedVector(to.kind === "float" ? mapDoubles(TO_FLOAT, values, memory) : values), wide);
  };
}

function fromFloating(to: NumericType): VectorKernel | undefined {
  if (to.kind !== "decimal")
    return ([value], rows) => wholeNumbers(to, mapDoubles(DOWN, doublesOf(value), rows.scratch), rows);
  if (to.scale > MOST_SHIFTED_DIGITS) return undefined;
  return ([value], rows) =>
    wholeNumbers(to, roundDoubles(HALF_UP, doublesOf(value), to.scale, rows.scratch), rows, MOST_ROUNDED);
}

function betweenNumbers(from: NumericType, to: NumericType): VectorKernel | undefined {
  if (isFloating(to)) return toFloating(from, to);
  if (isFloating(from)) return fromFloating(to);
  if (!holdsUnchanged(from, to))
    return rescaling(from, to, scaleOf(to) - scaleOf(from), to.kind === "decimal" ? HALF_UP : DOWN);
  if (storageOf(from) === storageOf(to)) return unchanged;
  return ([value], { memory }) => fixedVector(doubleLanesOf(value, from, memory).values);
}

function fromBoolean(to: NumericType): VectorKernel | undefined {
  const convert = to.kind === "int" ? unchanged : betweenNumbers(INT as NumericType, to);
  return (
    convert &&
    (([value], rows) => {
      const ints = allocateUninitialised(Int32Array, rows.length, rows.scratch);
      COMPUTE_KERNELS.flagsToInts((value as FixedVector).values as Uint8Array, ints, rows.length);
      return convert([fixedVector(ints)], rows);
    })
  );
}

function toBoolean(from: DataType): VectorKernel {
  return ([value], rows) =>
    fixedVector(
      not(compareOperands("=", [value, constant(0)], from, rows, rows.scratch), rows.memory) as Uint8Array,
    );
}

/** Where no time zone comes into it, this is arithmetic. */
function betweenDatetimes(from: DataType, to: DataType, timeZone: string): VectorKernel | undefined {
  if ((from.kind === "timestamp" || to.kind === "timestamp") && !zoneOf(timeZone).isUtc)
    return textOrTimeCast(from, to, timeZone);
  if (from.kind !== "date" && to.kind !== "date") return unchanged;
  const operation = to.kind === "date" ? DIVIDE : MULTIPLY;
  return exactKernelWith(MICROS_PER_DAY, { operation, digits: [0, 0], rounding: FLOOR }, from, to);
}

/** The vector kernel of a cast, if it has one. Every failure is left undecided, so one serves both modes. */
export function vectorCast({
  args: [{ type: from }],
  type: to,
  settings,
}: CallSite): VectorKernel | undefined {
  if (sameShape(from, to)) return unchanged;
  if (isDatetime(from) && isDatetime(to)) return betweenDatetimes(from, to, settings.timeZone);
  if (from.kind === "string" || to.kind === "string") return textOrTimeCast(from, to, settings.timeZone);
  if (isNumeric(from) && to.kind === "boolean") return toBoolean(from);
  if (from.kind === "boolean" && isNumeric(to)) return fromBoolean(to);
  return isNumeric(from) && isNumeric(to) ? betweenNumbers(from, to) : undefined;
}
