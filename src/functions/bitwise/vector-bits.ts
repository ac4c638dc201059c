import { allocateUninitialised } from "../../columnar/memory.js";
import { fixedVector } from "../../columnar/vector.js";
import { INT } from "../../schema/data-type.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { onLongs } from "../cast/vector-numbers.js";
import { doubleLanesOf, lanesOf } from "../operands.js";
import type { Constant, VectorForm } from "../vector-kernel.js";

/** A bitwise operation or a shift. `second` stands in for the second argument of a function that has only one. */
export function vectorBits(operation: number, second?: Constant): VectorForm {
  return ({ args, type }) =>
    ([left, right = second!], { length, memory, scratch }) => {
      if (type.kind !== "long") {
        const [a, b] = [lanesOf<Int32Array>(left, INT), lanesOf<Int32Array>(right, INT)];
        const out = allocateUninitialised(Int32Array, length, memory);
        COMPUTE_KERNELS.intBits(operation, a.values, a.mask, b.values, b.mask, out, length);
        return fixedVector(out);
      }
      const [a, b] = [doubleLanesOf(left, type, scratch), doubleLanesOf(right, args.at(-1)!.type, scratch)];
      const out = allocateUninitialised(Float64Array, length, memory);
      return onLongs(operation, a, b, out, scratch);
    };
}
