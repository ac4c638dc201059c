import { fixedVector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { asWritten, typeMismatch } from "../coercion/implicit-cast.js";
import type { Binding, ScalarFunction } from "../definition.js";
import { infix } from "../naming.js";
import { flagsOf, not } from "../operands.js";
import type { Description } from "./arithmetic.js";

/** A string is read as a boolean only beside a boolean. */
function refuseTwoStrings({ name, args }: Binding): readonly Expression[] {
  if (args.every((arg) => asWritten(arg).type.kind === "string"))
    throw typeMismatch(name, "it takes booleans, but both operands are strings.");
  return args;
}

/** `and` or `or`, which `decisive` on either side settles whatever the other side is. */
function connective(decisive: boolean, description: Description): ScalarFunction {
  return {
    kind: "scalar",
    ...description,
    sqlOnly: true,
    parameters: [
      { name: "left", accepts: "boolean" },
      { name: "right", accepts: "boolean" },
    ],
    coerce: refuseTwoStrings,
    returns: BOOLEAN,
    evaluation: "lazy",
    kernel: () => (left: () => Value, right: () => Value) => {
      const first = left();
      if (first === decisive) return decisive;
      const second = right();
      return second === decisive || first !== null ? second : null;
    },
  };
}

function nullTest(whenNull: boolean, description: Description): ScalarFunction {
  return {
    kind: "scalar",
    ...description,
    testsNulls: true,
    parameters: [{ name: "expr", accepts: "any" }],
    returns: BOOLEAN,
    nullable: "never",
    evaluation: "nullable",
    kernel: () => (value: Value) => (value === null) === whenNull,
  };
}

export const logicalOperators: readonly ScalarFunction[] = [
  connective(false, {
    name: "and",
    summary: "False if either side is false, true if both are true, and otherwise null.",
    example: ["NULL and false", "false"],
    cost: "trivial",
    neverFails: true,
    dual: "or",
    commutative: true,
    alwaysComputes: 1,
    forms: { control: "and" },
    naming: infix("AND"),
  }),
  connective(true, {
    name: "or",
    summary: "True if either side is true, false if both are false, and otherwise null.",
    example: ["NULL or true", "true"],
    cost: "trivial",
    neverFails: true,
    dual: "and",
    commutative: true,
    alwaysComputes: 1,
    forms: { control: "or" },
    naming: infix("OR"),
  }),
  {
    kind: "scalar",
    name: "not",
    summary: "The opposite of a boolean. The opposite of null is null.",
    example: ["not false", "true"],
    cost: "trivial",
    neverFails: true,
    naming: ({ args }) => `(NOT ${args[0]})`,
    parameters: [{ name: "expr", accepts: "boolean" }],
    returns: BOOLEAN,
    kernel: () => (value: boolean) => !value,
    vector:
      () =>
      ([value], { memory }) =>
        fixedVector(not(flagsOf(value), memory) as Uint8Array),
    inline: ([value]) => `(!${value})`,
  },
  nullTest(true, {
    name: "isnull",
    summary: "Whether a value is null.",
    example: ["isnull(NULL)", "true"],
    cost: "trivial",
    neverFails: true,
    negation: "isnotnull",
    forms: { control: "isnull" },
    naming: ({ args }) => `(${args[0]} IS NULL)`,
  }),
  nullTest(false, {
    name: "isnotnull",
    summary: "Whether a value is not null.",
    example: ["isnotnull(0)", "true"],
    cost: "trivial",
    neverFails: true,
    negation: "isnull",
    forms: { control: "isnotnull" },
    naming: ({ args }) => `(${args[0]} IS NOT NULL)`,
  }),
  {
    kind: "scalar",
    name: "isnan",
    summary: "Whether a number is NaN. Null is not.",
    example: ["isnan(sqrt(-1))", "true"],
    neverFails: true,
    parameters: [{ name: "expr", accepts: ["double", "float"] }],
    returns: BOOLEAN,
    nullable: "never",
    evaluation: "nullable",
    kernel: () => Number.isNaN,
  },
];
