import { integerLiteral } from "../../plan/builders.js";
import type { Expression } from "../../plan/expression.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { castKernel } from "../cast/index.js";
import { asWritten, castValues, toCommonType } from "../coercion/implicit-cast.js";
import { comparisonType } from "../coercion/index.js";
import type { Binding, CallSite, FunctionDefinition, Kernel } from "../definition.js";
import { comparedAs } from "../operators/comparison.js";
import { typeOfFirst } from "../operators/sign.js";
import { vectorNullIf } from "../operators/vector-comparison.js";
import { largestArgument } from "../result-size.js";
import { anyValues } from "./branches.js";

export function allNullable({ args }: Binding): boolean {
  return args.every((arg) => arg.nullable);
}

function toOneType({ name, args }: Binding): Expression[] {
  return toCommonType(args, name);
}

function firstNonNull(...candidates: (() => Value)[]): Value {
  for (const candidate of candidates) {
    const value = candidate();
    if (value !== null) return value;
  }
  return null;
}

/** The result keeps the first argument's type, so the kernel casts that argument only to compare it. */
function nullIfEqual({ args: [left, right], settings }: CallSite): Kernel {
  const convert = castKernel(left.type, right.type, "ansi", settings);
  const compare = comparatorOf(comparisonType(left.type, right.type)!);
  return (value: Value, other: Value) =>
    value !== null && other !== null && compare(convert(value), other) === 0 ? null : value;
}

export const nullFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "coalesce",
    summary: "The first argument that is not null. Those after it are not evaluated.",
    example: ["coalesce(NULL, 1, 2)", "1"],
    cost: "trivial",
    neverFails: true,
    growth: "proportionate",
    resultSize: largestArgument,
    alwaysComputes: 1,
    unifiesArguments: true,
    forms: { control: "coalesce" },
    parameters: [{ name: "exprs", accepts: "any", variadic: true }],
    coerce: toOneType,
    returns: typeOfFirst,
    nullable: allNullable,
    evaluation: "lazy",
    kernel: () => firstNonNull,
  },
  {
    kind: "rewritten",
    name: "nvl",
    aliases: ["ifnull"],
    summary: "The first argument, or the second if the first is null.",
    example: ["nvl(NULL, 'none')", "none"],
    unifiesArguments: true,
    parameters: anyValues("expr", "fallback"),
    coerce: toOneType,
    rewrite: ({ args, call }) => call("coalesce", ...args),
  },
  {
    kind: "rewritten",
    name: "zeroifnull",
    summary: "The argument, or zero if it is null.",
    example: ["zeroifnull(NULL)", "0"],
    parameters: anyValues("expr"),
    rewrite: ({ args, call }) => call("coalesce", args[0], integerLiteral(0)),
  },
  {
    kind: "scalar",
    name: "nullif",
    summary: "The first argument, or null if it equals the second.",
    example: ["nullif(1, 2)", "1"],
    unifiesArguments: true,
    parameters: anyValues("expr", "other"),
    coerce: ({ name, args: [left, right] }) => [left, castValues(right, comparedAs(name, left, right))],
    returns: typeOfFirst,
    nullable: "always",
    evaluation: "nullable",
    kernel: nullIfEqual,
    vector: vectorNullIf,
  },
  {
    kind: "rewritten",
    name: "nullifzero",
    summary: "The argument, or null if it is zero.",
    example: ["nullifzero(2)", "2"],
    parameters: anyValues("expr"),
    rewrite: ({ args, call }) => call("nullif", args[0], integerLiteral(0)),
  },
  {
    kind: "scalar",
    name: "nanvl",
    summary: "The first argument, or the second if the first is NaN.",
    example: ["nanvl(sqrt(-1), 0)", "0.0"],
    neverFails: true,
    parameters: ["expr", "fallback"].map((name) => ({ name, accepts: ["double", "float"] })),
    coerce: ({ name, args: [value, fallback] }) =>
      toCommonType([value, asWritten(fallback).type.kind === "null" ? asWritten(fallback) : fallback], name),
    returns: typeOfFirst,
    evaluation: "lazy",
    kernel: () => (compute: () => Value, fallback: () => Value) => {
      const value = compute();
      return Number.isNaN(value) ? fallback() : value;
    },
  },
];
