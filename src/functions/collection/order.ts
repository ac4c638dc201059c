import type { DataType } from "../../schema/data-type.js";
import { type Comparator, comparatorOf } from "../../values/compare.js";
import type { Exact, Value } from "../../values/value.js";
import type { FunctionDefinition, ScalarFunction } from "../definition.js";
import { SEED, withSeed } from "../math/random-generator.js";
import { firstArgumentOnly, withDefaults } from "../naming.js";
import { firstType, refuseConversions } from "../string/parameters.js";
import { ARRAY, type Elements, comparableElements, elementType } from "./collection-types.js";
import { MersenneTwister } from "./mersenne-twister.js";
import { extremeVectors, sortVectors } from "./list-vectors.js";

/** Spark's order of a type, with nulls before or after all values. */
export function orderWithNulls(type: DataType, nulls: "first" | "last"): Comparator {
  const compare = comparatorOf(type);
  const sign = nulls === "last" ? 1 : -1;
  return (left, right) =>
    left === null || right === null
      ? sign * (Number(left === null) - Number(right === null))
      : compare(left, right);
}

function extreme(sign: 1 | -1): Omit<ScalarFunction, "name" | "summary" | "example"> {
  return {
    kind: "scalar",
    parameters: [ARRAY],
    coerce: comparableElements,
    returns: ({ args }) => elementType(args[0]).type,
    nullable: "always",
    vector: extremeVectors(sign),
    kernel: ({ type }) => {
      const compare = comparatorOf(type);
      return (elements: Elements) => {
        let best: Value = null;
        for (const element of elements) {
          if (element !== null && (best === null || sign * compare(element, best) > 0)) best = element;
        }
        return best;
      };
    },
  };
}

function shuffled(elements: Elements, generator: MersenneTwister): Elements {
  const result = elements.slice();
  elements.forEach((element, index) => {
    const place = generator.nextBelow(index + 1);
    result[index] = result[place];
    result[place] = element;
  });
  return result;
}

export const orderFunctions: readonly FunctionDefinition[] = [
  {
    name: "array_max",
    summary:
      "The greatest non-null element of an array, or null if it has none. NaN is greater than any number.",
    example: ["array_max(array(1, NULL, 3))", "3"],
    ...extreme(1),
  },
  {
    name: "array_min",
    summary: "The least non-null element of an array, or null if it has none.",
    example: ["array_min(array(1, NULL, 3))", "1"],
    ...extreme(-1),
  },
  {
    kind: "scalar",
    name: "sort_array",
    summary:
      "Sorts an array in ascending order with nulls first or, given false, in descending order with nulls last.",
    example: ["sort_array(array(2, NULL, 1))", "[null, 1, 2]"],
    naming: withDefaults(1, "true"),
    parameters: [ARRAY, { name: "ascendingOrder", accepts: "boolean", optional: true }],
    coerce: (binding) => comparableElements({ name: binding.name, args: refuseConversions(binding) }),
    returns: firstType,
    kernel: ({ args }) => {
      const ascending = orderWithNulls(elementType(args[0]).type, "first");
      const descending: Comparator = (left, right) => ascending(right, left);
      return (elements: Elements, isAscending: boolean = true) =>
        elements.toSorted(isAscending ? ascending : descending);
    },
    vector: sortVectors(true),
  },
  {
    kind: "scalar",
    name: "shuffle",
    summary: "The elements of an array in a random order. The same seed gives the same orders.",
    example: ["shuffle(array(1, 2, 3, 4, 5, 6), 1)", "[6, 1, 5, 4, 3, 2]"],
    naming: firstArgumentOnly,
    parameters: [ARRAY, SEED],
    coerce: (binding) => withSeed(binding, 1),
    returns: firstType,
    volatile: true,
    drawsByPlace: true,
    kernel: (_, { part }) => {
      let generator: MersenneTwister | undefined;
      return (elements: Elements, seed: Exact) =>
        shuffled(elements, (generator ??= new MersenneTwister(BigInt(seed) + BigInt(part))));
    },
  },
];
