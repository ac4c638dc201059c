import { allocateUninitialised } from "../../columnar/memory.js";
import { fixedVector } from "../../columnar/vector.js";
import { isFloating, type NumericType, scaleOf } from "../../schema/data-type.js";
import { DOUBLE_POWERS_OF_TEN } from "../../values/exact-math.js";
import { HALF_UP, ROOT } from "../../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import {
  divideDoubles,
  doublesOf,
  mapDoubles,
  MOST_ROUNDED,
  MOST_SHIFTED_DIGITS,
  rescaling,
  roundDoubles,
  setAsideOutside,
  wholeNumbers,
} from "../cast/vector-numbers.js";
import type { CallSite } from "../definition.js";
import { partial, type VectorForm, type VectorKernel } from "../vector-kernel.js";

export const vectorRoot: VectorForm =
  () =>
  ([value], { memory }) =>
    fixedVector(mapDoubles(ROOT, doublesOf(value), memory));

export const vectorLogarithm: VectorForm = ({ args }) => {
  if (args.length > 1) return undefined;
  return ([value], { length, memory, scratch }) => {
    const out = allocateUninitialised(Float64Array, length, memory);
    const undecided = allocateUninitialised(Int32Array, length, scratch);
    const count = COMPUTE_KERNELS.logarithms(doublesOf(value), out, undecided, length);
    return partial(fixedVector(out), undecided.subarray(0, count));
  };
};

/** Rounds to `scale` digits after the point. */
export function vectorRounding(
  rounding: number,
  scale: number,
  { args, type }: CallSite,
): VectorKernel | undefined {
  const from = args[0].type as NumericType;
  if (scale < 0 || args.slice(1).some((arg) => arg.kind !== "literal")) return undefined;
  if (!isFloating(from)) return rescaling(from, type, Math.min(0, scale - scaleOf(from)), rounding);
  if (rounding < HALF_UP)
    return ([value], rows) => wholeNumbers(type, mapDoubles(rounding, doublesOf(value), rows.scratch), rows);
  if (type.kind !== "double" || scale > MOST_SHIFTED_DIGITS) return undefined;
  return ([value], { memory, scratch }) => {
    const unscaled = roundDoubles(rounding, doublesOf(value), scale, scratch);
    const undecided = setAsideOutside(unscaled, -MOST_ROUNDED, MOST_ROUNDED, scratch);
    return partial(fixedVector(divideDoubles(unscaled, DOUBLE_POWERS_OF_TEN[scale], memory)), undecided);
  };
}
