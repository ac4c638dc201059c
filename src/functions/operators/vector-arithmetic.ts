import { allocateUninitialised } from "../../columnar/memory.js";
import { fixedVector, storageOf } from "../../columnar/vector.js";
import {
  type DataType,
  DOUBLE,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  type NumericType,
  scaleOf,
} from "../../schema/data-type.js";
import {
  ABSOLUTE,
  ADD,
  DIVIDE,
  DOWN,
  HALF_UP,
  MULTIPLY,
  NEGATE,
  POSITIVE_REMAINDER,
  REMAINDER,
  SUBTRACT,
  TO_FLOAT,
} from "../../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { doublesOf, exactKernel, type ExactStep, mapDoubles, numberRange } from "../cast/vector-numbers.js";
import type { CallSite } from "../definition.js";
import { constant, countFlags, lanesOf, listFlagged } from "../operands.js";
import { partial, type VectorForm, type VectorKernel } from "../vector-kernel.js";
import type { Operator } from "./numeric-types.js";
import { compareOperands } from "./vector-comparison.js";

const OPERATIONS: Readonly<Record<Operator, number>> = {
  "+": ADD,
  "-": SUBTRACT,
  "*": MULTIPLY,
  "/": DIVIDE,
  div: DIVIDE,
  "%": REMAINDER,
  pmod: POSITIVE_REMAINDER,
};

const ZERO = constant(0);

function floatingKernel(operation: number, type: DataType): VectorKernel {
  return ([left, right], rows) => {
    const { length, memory, scratch } = rows;
    const [a, b] = [lanesOf<Float64Array>(left, type), lanesOf<Float64Array>(right, type)];
    const out = allocateUninitialised(Float64Array, length, type.kind === "float" ? scratch : memory);
    COMPUTE_KERNELS.doubleArithmetic(operation, a.values, a.mask, b.values, b.mask, out, length);
    const vector = fixedVector(type.kind === "float" ? mapDoubles(TO_FLOAT, out, memory) : out);
    if (operation < DIVIDE || (right.kind === "constant" && right.value !== 0)) return vector;
    const zeros = compareOperands("=", [right, ZERO], DOUBLE, rows, scratch);
    return partial(vector, listFlagged(zeros, countFlags(zeros, length), scratch));
  };
}

function intKernel(operation: number, type: DataType): VectorKernel {
  const [, greatest] = numberRange(type);
  return ([left, right], { length, memory, scratch }) => {
    const [a, b] = [lanesOf<Int32Array>(left, INT), lanesOf<Int32Array>(right, INT)];
    const out = allocateUninitialised(Int32Array, length, memory);
    const undecided = allocateUninitialised(Int32Array, length, scratch);
    const count = COMPUTE_KERNELS.intArithmetic(
      operation,
      a.values,
      a.mask,
      b.values,
      b.mask,
      greatest,
      out,
      undecided,
      length,
    );
    return partial(fixedVector(out), undecided.subarray(0, count));
  };
}

function exactStep(operator: Operator, left: number, right: number, result: number): ExactStep {
  const operation = OPERATIONS[operator];
  if (operator === "*") return { operation, digits: [0, 0], dropped: left + right - result };
  if (operator === "/") {
    const digits = result - left + right;
    return { operation, digits: [Math.max(digits, 0), Math.max(-digits, 0)], rounding: HALF_UP };
  }
  const scale = Math.max(left, right);
  return {
    operation,
    digits: [scale - left, scale - right],
    rounding: DOWN,
    dropped: operator === "div" ? 0 : scale - result,
  };
}

/** Arithmetic on numbers, or on a date and a number of days. */
export function vectorArithmetic(operator: Operator, { args, type }: CallSite): VectorKernel | undefined {
  const types = args.map((arg) => arg.type);
  if (type.kind === "date" && types.some(isIntegral) && types.every((each) => storageOf(each) === "int"))
    return intKernel(OPERATIONS[operator], type);
  if (!types.every(isNumeric)) return undefined;
  if (isFloating(type)) return floatingKernel(OPERATIONS[operator], type);
  if (storageOf(type) === "int") return intKernel(OPERATIONS[operator], type);
  const [left, right, result] = [...types, type as NumericType].map(scaleOf);
  return exactKernel(exactStep(operator, left, right, result), types, type);
}

/** `NEGATE` or `ABSOLUTE`. */
export function vectorSign(operation: number): VectorForm {
  return ({ type }) => {
    if (!isNumeric(type)) return undefined;
    const inDoubles: VectorKernel = ([value], { memory }) =>
      fixedVector(mapDoubles(operation, doublesOf(value), memory));
    if (isFloating(type)) return inDoubles;
    const isInt = storageOf(type) === "int";
    const binary = operation === NEGATE ? SUBTRACT : ABSOLUTE;
    const kernel = isInt
      ? intKernel(binary, type)
      : exactKernel({ operation: binary, digits: [0, 0] }, [type, type], type);
    return ([value], rows) => {
      if (operation === NEGATE) return kernel([ZERO, value], rows);
      return !isInt && value.kind === "fixed" && value.rest === null
        ? inDoubles([value], rows)
        : kernel([value, ZERO], rows);
    };
  };
}
