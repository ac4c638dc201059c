import type { Expression } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Value } from "../../values/value.js";
import { castTo, requireCommonType, typeMismatch } from "../coercion/implicit-cast.js";
import type { Binding, FunctionDefinition, Parameter } from "../definition.js";
import type { NamedCall } from "../naming.js";
import { largestArgument } from "../result-size.js";

function caseNaming({ args }: NamedCall): string {
  const parts = args.map((arg, index) => {
    if (index % 2 === 1) return `THEN ${arg}`;
    return index === args.length - 1 ? `ELSE ${arg}` : `WHEN ${arg}`;
  });
  return `CASE ${parts.join(" ")} END`;
}

export function anyValues(...names: readonly string[]): Parameter[] {
  return names.map((name) => ({ name, accepts: "any" }));
}

/** The arguments of `when` are pairs of a condition and a value, and then perhaps a last value. */
function isCondition(index: number, count: number): boolean {
  return index % 2 === 0 && index < count - 1;
}

function branchValues(args: readonly Expression[]): Expression[] {
  return args.filter((_, index) => !isCondition(index, args.length));
}

function asCondition(name: string, condition: Expression): Expression {
  if (condition.type.kind === "boolean" || condition.type.kind === "null") return castTo(condition, BOOLEAN);
  throw typeMismatch(name, `a condition must be boolean, but it is ${typeName(condition.type)}.`);
}

function coerceBranches({ name, args }: Binding): Expression[] {
  const type = requireCommonType(branchValues(args), name);
  return args.map((arg, index) =>
    isCondition(index, args.length) ? asCondition(name, arg) : castTo(arg, type),
  );
}

function chooseBranch(...parts: (() => Value)[]): Value {
  for (let index = 0; index < parts.length - 1; index += 2) {
    if (parts[index]() === true) return parts[index + 1]();
  }
  return parts.length % 2 === 1 ? parts[parts.length - 1]() : null;
}

export const branchFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "when",
    summary: "The value of the first branch whose condition is true; failing that, the ELSE value or null.",
    example: ["CASE WHEN 1 > 2 THEN 'a' ELSE 'b' END", "b"],
    cost: "trivial",
    neverFails: true,
    growth: "proportionate",
    resultSize: largestArgument,
    alwaysComputes: 1,
    unifiesArguments: true,
    forms: { control: "when" },
    naming: caseNaming,
    sqlOnly: true,
    parameters: [
      ...anyValues("condition", "value"),
      { name: "rest", accepts: "any", variadic: true, optional: true },
    ],
    coerce: coerceBranches,
    returns: ({ args }) => args[1].type,
    nullable: ({ args }) => args.length % 2 === 0 || branchValues(args).some((value) => value.nullable),
    evaluation: "lazy",
    kernel: () => chooseBranch,
  },
  {
    kind: "rewritten",
    name: "if",
    summary: "The second argument if the condition is true, and the third if it is false or null.",
    example: ["if(1 < 2, 'a', 'b')", "a"],
    unifiesArguments: true,
    naming: ({ args }) => `(IF(${args.join(", ")}))`,
    sqlOnly: true,
    parameters: anyValues("condition", "whenTrue", "otherwise"),
    coerce: coerceBranches,
    rewrite: ({ args, call }) => call("when", ...args),
  },
  {
    kind: "rewritten",
    name: "nvl2",
    summary: "The second argument if the first is not null, and otherwise the third.",
    example: ["nvl2(NULL, 'a', 'b')", "b"],
    unifiesArguments: true,
    parameters: anyValues("expr", "whenNotNull", "whenNull"),
    rewrite: ({ args: [tested, ...values], call }) => call("when", call("isnotnull", tested), ...values),
  },
];
