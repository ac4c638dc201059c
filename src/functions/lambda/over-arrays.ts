import { DatasetError } from "../../errors/dataset-error.js";
import type { Expression, Typed } from "../../plan/expression.js";
import { BOOLEAN, INT } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Comparator } from "../../values/compare.js";
import { typeMismatch } from "../coercion/index.js";
import {
  ARRAY,
  type Elements,
  arrayOf,
  comparableElements,
  elementType,
} from "../collection/collection-types.js";
import { orderWithNulls } from "../collection/order.js";
import type { Binding, FunctionDefinition, ScalarFunction } from "../definition.js";
import { withDefaults, LAMBDA_VARIABLE } from "../naming.js";
import { firstType, optional } from "../string/parameters.js";
import { type Apply, FUNC, checked, coercePredicate, collectionsNullable, orNull } from "./lambda-types.js";
import { sortVectors } from "../collection/list-vectors.js";
import { filterVectors, quantifierVectors, transformVectors } from "./lambda-vectors.js";

/** How Spark shows the comparator that it fills in. */
const NULLS_LAST_COMPARATOR = (
  "lambdafunction((IF(((# IS NULL) AND (# IS NULL)), 0, (IF((# IS NULL), 1, (IF((# IS NULL), -1, " +
  "(IF((# < #), -1, (IF((# > #), 1, 0)))))))))), #, #)"
).replaceAll("#", LAMBDA_VARIABLE);

function elementOf(name: string, array: Expression): Typed {
  return elementType(checked(name, array, "array"));
}

function elementAndIndex(name: string): ScalarFunction["lambdaParameters"] {
  return ([array], _, arity) => [
    elementOf(name, array),
    ...(arity > 1 ? [{ type: INT, nullable: false }] : []),
  ];
}

/** Three-valued `OR` or `AND`: one `decisive` answer settles it, and otherwise one null makes it null. */
function quantifier(name: string, decisive: boolean): Omit<ScalarFunction, "summary" | "example"> {
  return {
    kind: "scalar",
    name,
    parameters: [ARRAY, { ...FUNC, name: "pred" }],
    lambdaParameters: ([array]) => [elementOf(name, array)],
    coerce: coercePredicate,
    returns: BOOLEAN,
    vector: quantifierVectors(decisive),
    kernel: () => (elements: Elements, test: Apply) => {
      let result: boolean | null = !decisive;
      for (const element of elements) {
        const answer = test(element);
        if (answer === decisive) return decisive;
        if (answer === null) result = null;
      }
      return result;
    },
  };
}

function coerceSort(binding: Binding): readonly Expression[] {
  const { name, args } = binding;
  if (args.length === 1) return comparableElements(binding);
  if (args[1].type.kind === "int") return args;
  throw typeMismatch(
    name,
    `its comparator must give an int, but gives ${typeName(args[1].type)}. Cast the result.`,
  );
}

function refusingNull(compare: Apply): Comparator {
  return (left, right) => {
    const order = compare(left, right);
    if (order !== null) return order as number;
    throw new DatasetError(
      "COMPARATOR_RETURNS_NULL",
      "The comparator of array_sort gave null. It must give a negative number, 0 or a positive one, for null elements too.",
    );
  };
}

export const arrayLambdaFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "transform",
    summary:
      "An array of a lambda's results for each element. A second parameter is the index, counted from 0.",
    example: ["transform(array(1, 2), x -> x * 10)", "[10, 20]"],
    parameters: [ARRAY, FUNC],
    lambdaParameters: elementAndIndex("transform"),
    returns: ({ args }) => arrayOf(args[1]),
    nullable: collectionsNullable,
    kernel: () => (elements: Elements, apply: Apply) =>
      elements.map((element, index) => apply(element, index)),
    vector: transformVectors,
  },
  {
    kind: "scalar",
    name: "filter",
    summary:
      "The elements of an array for which a lambda is true. A second parameter is the index, counted from 0.",
    example: ["filter(array(1, 2, 3), x -> x > 1)", "[2, 3]"],
    parameters: [ARRAY, FUNC],
    lambdaParameters: elementAndIndex("filter"),
    coerce: coercePredicate,
    returns: firstType,
    nullable: collectionsNullable,
    kernel: () => (elements: Elements, test: Apply) =>
      elements.filter((element, index) => test(element, index)),
    vector: filterVectors,
  },
  {
    ...quantifier("exists", true),
    summary:
      "Whether a lambda is true for any element of an array. Null if it is for none, but is null for one.",
    example: ["exists(array(1, 2), x -> x > 1)", "true"],
  },
  {
    ...quantifier("forall", false),
    summary:
      "Whether a lambda is true for every element of an array. Null if it is false for none, but null for one.",
    example: ["forall(array(1, 2), x -> x > 1)", "false"],
  },
  {
    kind: "scalar",
    name: "zip_with",
    summary:
      "An array of a lambda's results for the elements at each position of two arrays. Nulls extend the shorter.",
    example: ["zip_with(array(1, 2), array(10, 20), (a, b) -> a + b)", "[11, 22]"],
    parameters: [{ ...ARRAY, name: "left" }, { ...ARRAY, name: "right" }, FUNC],
    lambdaParameters: ([left, right]) => [left, right].map((array) => orNull(elementOf("zip_with", array))),
    returns: ({ args }) => arrayOf(args[2]),
    nullable: collectionsNullable,
    kernel: () => (left: Elements, right: Elements, apply: Apply) =>
      (left.length < right.length ? right : left).map((_, index) =>
        apply(left[index] ?? null, right[index] ?? null),
      ),
  },
  {
    kind: "scalar",
    name: "array_sort",
    summary:
      "Sorts an array in ascending order with nulls last, or by a lambda of two elements that gives a negative int, 0 or a positive one.",
    example: ["array_sort(array(1, 3, 2), (a, b) -> b - a)", "[3, 2, 1]"],
    naming: withDefaults(1, NULLS_LAST_COMPARATOR),
    parameters: [ARRAY, optional(FUNC)],
    lambdaParameters: ([array]) => [elementOf("array_sort", array), elementOf("array_sort", array)],
    coerce: coerceSort,
    returns: firstType,
    nullable: collectionsNullable,
    kernel: ({ args }) => {
      const natural = orderWithNulls(elementType(args[0]).type, "last");
      return (elements: Elements, compare?: Apply) =>
        elements.toSorted(compare ? refusingNull(compare) : natural);
    },
    vector: sortVectors(false),
  },
];
