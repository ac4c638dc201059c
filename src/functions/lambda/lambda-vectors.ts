import { gatherVector } from "../../columnar/gather.js";
import { type FixedVector, fixedVector, listVector, type Vector } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import type { Lambda } from "../../plan/expression.js";
import { someNode } from "../../plan/walk-expression.js";
import { LISTS_KERNELS as KERNELS } from "../../wasm/binaries/lists.js";
import { FlatLists } from "../collection/flat-lists.js";
import type { VectorForm, VectorRows } from "../vector-kernel.js";
import { kept, resultArray, scratchArray, type VectorResult, withOutcomes } from "../vector-results.js";

type Finish = (offsets: Int32Array, elements: Vector, results: Vector, rows: VectorRows) => VectorResult;

/** Computes a lambda for the elements of all arrays at once. */
function applying(finish: Finish): VectorForm {
  return ({ args }) => {
    const lambda = args[1] as Lambda;
    if (someNode(lambda.body, ({ kind }) => kind === "userCall")) return undefined;
    return ([lists], rows) => {
      if (lists.kind !== "list") return undefined;
      const flat = new FlatLists(lists, rows.scratch);
      if (flat.count === 0) return undefined;
      let known: Int32Array | undefined;
      const owners = (): Int32Array => (known ??= flat.owners());
      const elements = flat.elements(rows.memory);
      const places = lambda.parameters.length > 1 ? [fixedVector(kept(flat.places(owners()), rows))] : [];
      try {
        return finish(flat.offsets, elements, rows.lambdas[0]([elements, ...places], owners), rows);
      } catch (error) {
        // The scalar kernel may stop before the element that fails.
        if (error instanceof DatasetError) return undefined;
        throw error;
      }
    };
  };
}

export const transformVectors: VectorForm = applying((offsets, _, results, rows) =>
  listVector(kept(offsets, rows), results),
);

function flagsOf(results: Vector): [flags: Uint8Array, nulls: Uint8Array | null] {
  return [(results as FixedVector).values as Uint8Array, results.nulls];
}

export const filterVectors: VectorForm = applying((offsets, elements, results, rows) => {
  const [chosen, ranks] = [0, 1].map(() => scratchArray(Int32Array, rows, elements.length + 1));
  const ends = resultArray(Int32Array, rows, rows.length + 1);
  const count = KERNELS.keepElements(offsets, rows.length, ...flagsOf(results), 1, chosen, ranks, ends);
  return listVector(ends, gatherVector(elements, chosen.subarray(0, count), rows.memory));
});

export function quantifierVectors(decisive: boolean): VectorForm {
  return applying((offsets, _, results, rows) => {
    const [answers, outcomes] = [resultArray(Uint8Array, rows), scratchArray(Uint8Array, rows)];
    KERNELS.quantify(offsets, rows.length, ...flagsOf(results), Number(decisive), answers, outcomes);
    return withOutcomes(fixedVector(answers), outcomes, rows);
  });
}
