import { DatasetError } from "../../errors/dataset-error.js";
import { INT, arrayType, field, structType } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { FunctionDefinition, Parameter, ScalarFunction } from "../definition.js";
import { times, amount, plusBytes } from "../result-size.js";
import { firstType, integer, refuseConversions } from "../string/parameters.js";
import { checkElementCount } from "../string/result-size.js";
import { ARRAY, type Elements, arrayOf, elementType, matchElement } from "./collection-types.js";
import { ownName } from "./constructors.js";
import { invalidIndexOfZero } from "./index-errors.js";
import { sizeVectors } from "./list-vectors.js";

const ELEMENT: Parameter = { name: "element", accepts: "any", literal: true };

function repeated(name: string, value: Value, count: number): Value[] {
  checkElementCount(name, count);
  return Array<Value>(Math.max(count, 0)).fill(value);
}

function insert(elements: Elements | null, position: number | null, value: Value): Elements | null {
  if (elements === null || position === null) return null;
  if (position === 0) throw invalidIndexOfZero("array_insert");
  const gap = repeated("array_insert", null, Math.abs(position) - elements.length - 1);
  if (position > 0) return elements.concat(gap).toSpliced(position - 1, 0, value);
  const padded = gap.concat(elements);
  return padded.toSpliced(padded.length + position + 1, 0, value);
}

function slice(elements: Elements, position: number, length: number): Elements {
  if (position === 0 || length < 0) {
    throw new DatasetError(
      "INVALID_PARAMETER_VALUE",
      `slice takes a start that is not 0 and a length that is not negative, but got ${position} and ${length}.`,
    );
  }
  const start = position > 0 ? position - 1 : elements.length + position;
  return start < 0 ? [] : elements.slice(start, start + length);
}

function zip(...arrays: Elements[]): Elements {
  const length = arrays.reduce((longest, array) => Math.max(longest, array.length), 0);
  return Array.from({ length }, (_, index) => arrays.map((array) => array[index] ?? null));
}

function adding(
  add: (elements: Elements, value: Value) => Elements,
): Omit<ScalarFunction, "name" | "summary" | "example"> {
  return {
    kind: "scalar",
    parameters: [ARRAY, ELEMENT],
    coerce: ({ name, args }) => matchElement(name, args[0], args[1]),
    returns: ({ args: [array, value] }) =>
      arrayType(elementType(array).type, elementType(array).nullable || value.nullable),
    nullable: ({ args }) => args[0].nullable,
    evaluation: "nullable",
    kernel: () => (elements: Elements | null, value: Value) => elements && add(elements, value),
  };
}

export const reshapeFunctions: readonly FunctionDefinition[] = [
  {
    name: "array_append",
    summary: "An array with one more element at its end.",
    example: ["array_append(array(1, 2), 3)", "[1, 2, 3]"],
    ...adding((elements, value) => [...elements, value]),
  },
  {
    name: "array_prepend",
    summary: "An array with one more element at its start.",
    example: ["array_prepend(array(1, 2), 0)", "[0, 1, 2]"],
    ...adding((elements, value) => [value, ...elements]),
  },
  {
    kind: "scalar",
    name: "array_insert",
    summary:
      "An array with a new element at `pos`, counted from 1, or from the end if negative. Nulls fill any gap that this leaves.",
    example: ["array_insert(array(1, 3), 2, 2)", "[1, 2, 3]"],
    resultSize: (args, sizes) => plusBytes(sizes, 8 * amount(args[1])),
    parameters: [{ ...ARRAY, name: "x" }, integer("pos"), { ...ELEMENT, name: "val" }],
    coerce: (binding) => {
      const [array, position, value] = refuseConversions(binding);
      return matchElement(binding.name, array, value).toSpliced(1, 0, position);
    },
    returns: ({ args }) => arrayType(elementType(args[0]).type, true),
    nullable: ({ args }) => args[0].nullable || args[1].nullable,
    evaluation: "nullable",
    kernel: () => insert,
  },
  {
    kind: "scalar",
    name: "array_compact",
    summary: "An array without its nulls.",
    example: ["array_compact(array(1, NULL, 2))", "[1, 2]"],
    parameters: [ARRAY],
    returns: ({ args }) => arrayType(elementType(args[0]).type, false),
    kernel: () => (elements: Elements) => elements.filter((element) => element !== null),
  },
  {
    kind: "scalar",
    name: "array_repeat",
    summary: "An array that holds one value `count` times.",
    example: ["array_repeat('a', 2)", "[a, a]"],
    cost: "unbounded",
    resultSize: (args, sizes) => times(amount(args[1]), sizes[0]),
    parameters: [{ name: "element", accepts: "any" }, integer("count")],
    coerce: refuseConversions,
    returns: ({ args }) => arrayOf(args[0]),
    nullable: ({ args }) => args[1].nullable,
    evaluation: "nullable",
    kernel: () => (value: Value, count: number | null) =>
      count === null ? null : repeated("array_repeat", value, count),
  },
  {
    kind: "scalar",
    name: "array_size",
    summary: "The number of elements in an array.",
    example: ["array_size(array(5, 6))", "2"],
    parameters: [ARRAY],
    returns: INT,
    kernel: () => (elements: Elements) => elements.length,
    vector: sizeVectors,
  },
  {
    kind: "scalar",
    name: "slice",
    summary:
      "Up to `length` elements of an array from `start`, which counts from 1, or from the end if negative.",
    example: ["slice(array(1, 2, 3), 2, 2)", "[2, 3]"],
    parameters: [{ ...ARRAY, name: "x" }, integer("start"), integer("length")],
    returns: firstType,
    kernel: () => slice,
  },
  {
    kind: "scalar",
    name: "arrays_zip",
    summary:
      "An array of structs, each with the elements at one position; nulls extend shorter arrays. Fields are named after their columns, or else `0`, `1` and so on.",
    example: ["arrays_zip(array(1, 2), array('a'))", "[{1, a}, {2, null}]"],
    onSpark: { kind: "castResult" },
    parameters: [{ ...ARRAY, variadic: true, optional: true }],
    returns: ({ args }) =>
      arrayType(
        structType(
          args.map((arg, index) => field(ownName(arg) ?? String(index), elementType(arg).type, true)),
        ),
        false,
      ),
    kernel: () => zip,
  },
];
