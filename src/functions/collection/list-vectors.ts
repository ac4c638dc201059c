import { decodeDictionary, gatherOrNull, gatherVector } from "../../columnar/gather.js";
import {
  type FixedVector,
  fixedVector,
  type ListVector,
  listVector,
  storageOf,
  type StructVector,
  type Vector,
} from "../../columnar/vector.js";
import { type DataType, INT } from "../../schema/data-type.js";
import { LISTS_KERNELS as KERNELS } from "../../wasm/binaries/lists.js";
import { STRINGS_KERNELS } from "../../wasm/binaries/strings.js";
import type { Operand, VectorForm, VectorRows } from "../vector-kernel.js";
import {
  constantOf,
  kept,
  resultArray,
  scratchArray,
  stepped,
  type VectorResult,
  withOutcomes,
} from "../vector-results.js";
import { FlatLists } from "./flat-lists.js";

/** As in `wasm/assembly/outcomes.ts`. */
const [NULL, MISSED] = [1, 2];

/** What `wasm/assembly/lists/order.ts` compares. */
type Keys = [kind: number, keys: ArrayBufferView, bytes: Uint8Array | null, nulls: Uint8Array | null];

function keysOf(given: Vector): Keys | undefined {
  const vector = given.kind === "dictionary" ? { ...decodeDictionary(given), nulls: given.nulls } : given;
  if (vector.kind === "bytes")
    return [2, vector.offsets, vector.bytes.subarray(0, vector.offsets[vector.length]), vector.nulls];
  if (vector.kind !== "fixed" || vector.rest || vector.values instanceof Uint8Array) return undefined;
  return [vector.values instanceof Int32Array ? 0 : 1, vector.values, null, vector.nulls];
}

/** Offsets from 0, and the elements that they count, of which there is at least one. */
type OverElements = (
  offsets: Int32Array,
  elements: Vector,
  rest: readonly Operand[],
  rows: VectorRows,
) => VectorResult;

function overElements(compute: OverElements): VectorForm {
  return () =>
    ([lists, ...rest], rows) => {
      if (lists.kind !== "list") return undefined;
      const flat = new FlatLists(lists, rows.scratch);
      return flat.count === 0 ? undefined : compute(flat.offsets, flat.elements(rows.scratch), rest, rows);
    };
}

function picked(elements: Vector, found: Int32Array, rows: VectorRows): Vector {
  return gatherOrNull([elements], found, rows.memory, rows.scratch)[0];
}

export const sizeVectors: VectorForm =
  () =>
  ([lists], rows) => {
    const sizes = resultArray(Int32Array, rows);
    STRINGS_KERNELS.byteLengths((lists as ListVector).offsets, rows.length, 1, sizes);
    return fixedVector(sizes);
  };

/** Looks for the second argument among the elements of arrays, or the keys of maps. */
function seeking(
  answer: (offsets: Int32Array, elements: Vector, found: Int32Array, rows: VectorRows) => VectorResult,
): VectorForm {
  return (site) =>
    overElements((offsets, elements, [value], rows) => {
      const [sought, step] = stepped(value, site.args[1].type);
      const isMap = site.args[0].type.kind === "map";
      const [keys, other] = [isMap ? (elements as StructVector).children[0] : elements, sought].map(keysOf);
      if (!keys || !other) return undefined;
      const found = scratchArray(Int32Array, rows);
      KERNELS.findElements(offsets, rows.length, ...keys, other[1], other[2], step, found);
      return answer(offsets, elements, found, rows);
    })(site);
}

export const containsVectors: VectorForm = seeking((offsets, { nulls }, found, rows) => {
  const [has, outcomes] = [resultArray(Uint8Array, rows), scratchArray(Uint8Array, rows)];
  KERNELS.hasElements(offsets, rows.length, found, nulls, has, outcomes);
  return withOutcomes(fixedVector(has), outcomes, rows);
});

export const positionVectors: VectorForm = seeking((offsets, _, found, rows) => {
  const positions = resultArray(Float64Array, rows);
  KERNELS.positionsOf(offsets, rows.length, found, positions);
  return fixedVector(positions);
});

const valueVectors = seeking((_, entries, found, rows) =>
  picked((entries as StructVector).children[1], found, rows),
);

function indexesOf(index: Operand, type: DataType): [indexes: Int32Array, step: number] | undefined {
  const value = constantOf<number>(index);
  if (value === undefined ? storageOf(type) !== "int" : value !== (Number(value) | 0)) return undefined;
  const [{ values }, step] = stepped<FixedVector>(index, INT);
  return [values as Int32Array, step];
}

/** The value of a key, or the element at an index that counts from `origin`. One that is outside may be an error. */
export function memberVectors(origin: 0 | 1, outside: "null" | "error"): VectorForm {
  return (site) => {
    if (site.args[0].type.kind === "map") return valueVectors(site);
    return overElements((offsets, elements, [index], rows) => {
      const indexes = indexesOf(index, site.args[1].type);
      if (!indexes) return undefined;
      const [found, outcomes] = [scratchArray(Int32Array, rows), scratchArray(Uint8Array, rows)];
      KERNELS.elementsAt(
        offsets,
        rows.length,
        ...indexes,
        origin,
        outside === "null" ? NULL : MISSED,
        found,
        outcomes,
      );
      return withOutcomes(picked(elements, found, rows), outcomes, rows);
    })(site);
  };
}

export function extremeVectors(sign: 1 | -1): VectorForm {
  return overElements((offsets, elements, _, rows) => {
    const [keys, found] = [keysOf(elements), scratchArray(Int32Array, rows)];
    if (!keys) return undefined;
    KERNELS.extremeElements(offsets, rows.length, ...keys, sign, found);
    return picked(elements, found, rows);
  });
}

/** Nulls are the least of all values, or else the greatest. A second argument says whether to ascend. */
export function sortVectors(nullsAreLeast: boolean): VectorForm {
  return overElements((offsets, elements, [direction], rows) => {
    const [keys, ascends] = [keysOf(elements), constantOf<boolean>(direction, true)];
    if (!keys || typeof ascends !== "boolean") return undefined;
    const [order, spare] = [0, 1].map(() => scratchArray(Int32Array, rows, elements.length));
    KERNELS.sortElements(
      offsets,
      rows.length,
      ...keys,
      ascends ? 1 : -1,
      nullsAreLeast === ascends,
      order,
      spare,
    );
    return listVector(kept(offsets, rows), gatherVector(elements, order, rows.memory));
  });
}
