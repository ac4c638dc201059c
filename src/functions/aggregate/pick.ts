import { arrayType, BOOLEAN } from "../../schema/data-type.js";
import { type Comparator, comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import type { AggregateFunction, MovingAggregate, Parameter, Reduction } from "../definition.js";
import { firstArgumentOnly } from "../naming.js";
import { ANY_VALUE, inputType, literalValue, reducing, whereNotNull } from "./arguments.js";
import { RankTree } from "./rank-tree.js";

type Shared = Omit<AggregateFunction, "name" | "summary" | "example">;

/** A reduction of one argument whose result has that argument's type. */
function folding(reduction: Reduction, accepts: Parameter["accepts"]): Shared {
  return {
    kind: "aggregate",
    parameters: [{ name: "expr", accepts }],
    returns: accepts === "boolean" ? BOOLEAN : inputType,
    nullOnlyWhenEmpty: true,
    parts: reducing(reduction),
  };
}

function byPosition(reduction: "first" | "last"): Shared {
  return {
    kind: "aggregate",
    parameters: [ANY_VALUE, { name: "ignoreNulls", accepts: "boolean", optional: true, constant: true }],
    returns: inputType,
    takesIgnoreNulls: true,
    nullOnlyWhenEmpty: true,
    parts(site) {
      const [value, flag] = site.args;
      const skipsNulls = site.ignoreNulls || literalValue(flag) === true;
      return [{ reduction, args: [value], filter: skipsNulls ? whereNotNull(site, value) : undefined }];
    },
  };
}

const MOST_VALUES = 100_000;

/** The values of the `count` pairs with the least keys. Of equal keys, the one that came first is the lesser. */
function movingLeast(compare: Comparator, count: number, shrinks: boolean): MovingAggregate {
  const ranked = new RankTree<{ readonly pair: readonly Value[]; readonly arrival: number }>(
    (left, right) => compare(left.pair[1], right.pair[1]) || left.arrival - right.arrival,
  );
  let [arrived, gone] = [0, 0];
  return {
    change(pair, by) {
      ranked.add({ pair: pair as readonly Value[], arrival: by > 0 ? arrived++ : gone++ }, by);
      if (!shrinks && ranked.size > count) ranked.add(ranked.at(count), -1);
    },
    result: () =>
      ranked.size === 0
        ? null
        : Array.from({ length: Math.min(count, ranked.size) }, (_, rank) => ranked.at(rank).pair[0]),
    size: () => ranked.size,
  };
}

function byKey(reduction: "minBy" | "maxBy"): Shared {
  return {
    kind: "aggregate",
    parameters: [
      { name: "x", accepts: "any" },
      { name: "y", accepts: "orderable" },
      { name: "k", accepts: "int", optional: true, constant: true, since: "4.2" },
    ],
    coerce({ name, args }) {
      const count = Number(literalValue(args[2]));
      if (args.length < 3 || (count >= 1 && count <= MOST_VALUES)) return args;
      throw typeMismatch(name, `k must be from 1 to ${MOST_VALUES}.`);
    },
    returns: ({ args }) => (args.length < 3 ? args[0].type : arrayType(args[0].type, args[0].nullable)),
    nullOnlyWhenEmpty: true,
    parts(site) {
      const [value, key, count] = site.args;
      if (!count) return [{ reduction, args: site.args }];
      return [
        { reduction: "collect", args: [site.call("struct", value, key)], filter: whereNotNull(site, key) },
      ];
    },
    finish({ args: [, key, count] }) {
      if (!count) return (value: Value) => value;
      const compare = comparatorOf(key.type);
      const direction = reduction === "minBy" ? 1 : -1;
      return (pairs: readonly (readonly Value[])[]) => {
        const sorted = pairs.toSorted((left, right) => direction * compare(left[1], right[1]));
        return pairs.length === 0
          ? null
          : sorted.slice(0, Number(literalValue(count))).map(([value]) => value);
      };
    },
    moving({ args: [, key, count] }, shrinks) {
      const ascending = comparatorOf(key.type);
      const compare: Comparator = reduction === "minBy" ? ascending : (left, right) => ascending(right, left);
      return () => movingLeast(compare, Number(literalValue(count)), shrinks);
    },
  };
}

export const pickFunctions: readonly AggregateFunction[] = [
  {
    ...folding("min", "orderable"),
    name: "min",
    mergedBy: "min",
    summary: "The least non-null value, or null if there is none.",
    example: ["min(x)", "1"],
    orderFree: true,
  },
  {
    ...folding("max", "orderable"),
    name: "max",
    mergedBy: "max",
    summary: "The greatest non-null value, or null if there is none. NaN is greater than any number.",
    example: ["max(x)", "3"],
    orderFree: true,
  },
  {
    ...byPosition("first"),
    name: "first",
    aliases: ["first_value"],
    summary: "The value in the group's first row, or with `ignoreNulls` its first non-null value.",
    example: ["first(x)", "1"],
    naming: firstArgumentOnly,
  },
  {
    ...byPosition("last"),
    name: "last",
    aliases: ["last_value"],
    summary: "The value in the group's last row, or with `ignoreNulls` its last non-null value.",
    example: ["last(x)", "3"],
    naming: firstArgumentOnly,
  },
  {
    ...byPosition("first"),
    name: "any_value",
    summary: "One of the group's values, and with `ignoreNulls` a non-null one if there is any.",
    example: ["any_value(x)", "1"],
    naming: firstArgumentOnly,
  },
  {
    ...byKey("minBy"),
    name: "min_by",
    summary: "The `x` of the row with the least `y`, or with `k` an array of those of the `k` least.",
    example: ["min_by(x, -x)", "3"],
  },
  {
    ...byKey("maxBy"),
    name: "max_by",
    summary: "The `x` of the row with the greatest `y`, or with `k` an array of those of the `k` greatest.",
    example: ["max_by(x, -x, 2)", "[1, 2]"],
  },
  {
    ...folding("min", "boolean"),
    name: "bool_and",
    aliases: ["every"],
    summary: "Whether every non-null value is true, or null if there are none.",
    example: ["bool_and(x > 1)", "false"],
    orderFree: true,
  },
  {
    ...folding("max", "boolean"),
    name: "bool_or",
    aliases: ["any", "some"],
    summary: "Whether any non-null value is true, or null if there are none.",
    example: ["bool_or(x > 1)", "true"],
    orderFree: true,
  },
  {
    ...folding("bitAnd", "integral"),
    name: "bit_and",
    summary: "The bits that are set in every non-null value.",
    example: ["bit_and(x + 4)", "4"],
    orderFree: true,
  },
  {
    ...folding("bitOr", "integral"),
    name: "bit_or",
    summary: "The bits that are set in any non-null value.",
    example: ["bit_or(x)", "3"],
    orderFree: true,
  },
  {
    ...folding("bitXor", "integral"),
    name: "bit_xor",
    summary: "The bits that are set in an odd number of the non-null values.",
    example: ["bit_xor(x)", "0"],
    orderFree: true,
  },
];
