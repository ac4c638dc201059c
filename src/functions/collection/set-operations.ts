import type { Expression } from "../../plan/expression.js";
import { BOOLEAN, arrayType } from "../../schema/data-type.js";
import { identityOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import type { Binding, FunctionDefinition, ScalarFunction } from "../definition.js";
import { firstType } from "../string/parameters.js";
import {
  ARRAY,
  type Elements,
  castElements,
  checkOrderable,
  comparableElements,
  elementType,
  matchElement,
  keptType,
} from "./collection-types.js";

function coerceBoth({ name, args }: Binding): readonly Expression[] {
  const type = keptType(name, elementType(args[0]).type, elementType(args[1]).type);
  checkOrderable(name, type);
  return args.map((arg) => castElements(arg, type));
}

const TWO_ARRAYS: Pick<ScalarFunction, "kind" | "parameters" | "coerce"> = {
  kind: "scalar",
  parameters: [
    { ...ARRAY, name: "array1" },
    { ...ARRAY, name: "array2" },
  ],
  coerce: coerceBoth,
};

function identities(elements: Elements): Set<unknown> {
  return new Set(elements.map(identityOf));
}

/** The first of each value, except those that are already `seen`. */
function unseen(elements: Elements, seen: Set<unknown> = new Set()): Elements {
  return elements.filter((element) => seen.size !== seen.add(identityOf(element)).size);
}

function intersect(left: Elements, right: Elements): Elements {
  const wanted = identities(right);
  return left.filter((element) => wanted.delete(identityOf(element)));
}

function overlap(left: Elements, right: Elements): boolean | null {
  if (left.length === 0 || right.length === 0) return false;
  const wanted = identities(right);
  if (left.some((element) => element !== null && wanted.has(identityOf(element)))) return true;
  return wanted.has(null) || left.includes(null) ? null : false;
}

export const setFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "array_distinct",
    summary: "An array with only the first occurrence of each element.",
    example: ["array_distinct(array(2, 1, 2))", "[2, 1]"],
    parameters: [ARRAY],
    coerce: comparableElements,
    returns: firstType,
    kernel: () => (elements: Elements) => unseen(elements),
  },
  {
    ...TWO_ARRAYS,
    name: "array_union",
    summary: "The elements that are in either array, each once.",
    example: ["array_union(array(1, 2), array(2, 3))", "[1, 2, 3]"],
    returns: ({ args }) =>
      arrayType(
        elementType(args[0]).type,
        args.some((arg) => elementType(arg).nullable),
      ),
    kernel: () => (left: Elements, right: Elements) => unseen(left.concat(right)),
  },
  {
    ...TWO_ARRAYS,
    name: "array_intersect",
    summary: "The elements that are in both arrays, each once.",
    example: ["array_intersect(array(1, 2), array(2, 3))", "[2]"],
    returns: ({ args }) =>
      arrayType(
        elementType(args[0]).type,
        args.every((arg) => elementType(arg).nullable),
      ),
    kernel: () => intersect,
  },
  {
    ...TWO_ARRAYS,
    name: "array_except",
    summary: "The elements of the first array that are not in the second, each once.",
    example: ["array_except(array(1, 2), array(2, 3))", "[1]"],
    returns: firstType,
    kernel: () => (left: Elements, right: Elements) => unseen(left, identities(right)),
  },
  {
    ...TWO_ARRAYS,
    name: "arrays_overlap",
    summary:
      "Whether two arrays share a non-null element. Null if they do not, neither is empty, and one holds a null.",
    example: ["arrays_overlap(array(1, 2), array(2, 3))", "true"],
    returns: BOOLEAN,
    nullable: ({ args }) => args.some((arg) => arg.nullable || elementType(arg).nullable),
    kernel: () => overlap,
  },
  {
    kind: "scalar",
    name: "array_remove",
    summary: "An array without the elements that equal a value.",
    example: ["array_remove(array(1, 2, 1), 1)", "[2]"],
    parameters: [ARRAY, { name: "element", accepts: "any", literal: true }],
    coerce: ({ name, args }) => comparableElements({ name, args: matchElement(name, args[0], args[1]) }),
    returns: firstType,
    kernel: () => (elements: Elements, value: Value) => {
      const unwanted = identityOf(value);
      return elements.filter((element) =>
        Number.isNaN(unwanted) ? !Number.isNaN(element) : identityOf(element) !== unwanted,
      );
    },
  },
];
