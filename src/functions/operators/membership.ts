import { newAttribute, type Expression } from "../../plan/expression.js";
import { someNode } from "../../plan/walk-expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { FOR_COMPARISON } from "../coercion/common-type.js";
import { castValues, requireCommonType } from "../coercion/implicit-cast.js";
import type { Binding, CallSite, FunctionDefinition, Kernel } from "../definition.js";
import { checkOrderable } from "./comparison.js";
import { vectorMembership } from "./vector-comparison.js";

function coerceMembers({ name, args }: Binding): Expression[] {
  const type = requireCommonType(args, name, FOR_COMPARISON);
  checkOrderable(name, type);
  return args.map((arg) => castValues(arg, type));
}

function membership({ args }: CallSite): Kernel {
  const compare = comparatorOf(args[0].type);
  return (compute: () => Value, ...candidates: (() => Value)[]) => {
    if (candidates.length === 0) return false;
    const value = compute();
    if (value === null) return null;
    let result: false | null = false;
    for (const candidate of candidates) {
      const member = candidate();
      if (member === null) result = null;
      else if (compare(value, member) === 0) return true;
    }
    return result;
  };
}

/** The functions that keep a state from row to row, so that two copies of a call can fall out of step. */
const STATEFUL = new Set(["rand", "randn", "randstr", "shuffle", "uuid", "monotonically_increasing_id"]);

function between({ args: [value, lower, upper], call }: Binding): Expression {
  const test = (operand: Expression): Expression =>
    call("and", call(">=", operand, lower), call("<=", operand, upper));
  if (!someNode(value, (node) => node.kind === "call" && STATEFUL.has(node.name))) return test(value);
  const parameter = newAttribute("value", value);
  const body = test(parameter);
  const { type, nullable } = body;
  return call("exists", call("array", value), {
    kind: "lambda",
    parameters: [parameter],
    body,
    type,
    nullable,
  });
}

export const membershipOperators: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "in",
    summary: "Whether a value is in a list. If it is not and the list holds a null, the answer is null.",
    example: ["2 in (1, 2, 3)", "true"],
    cost: "trivial",
    neverFails: true,
    alwaysComputes: 1,
    unifiesArguments: true,
    forms: { control: "in" },
    naming: ({ args }) => `(${args[0]} IN (${args.slice(1).join(", ")}))`,
    sqlOnly: true,
    parameters: [
      { name: "value", accepts: "any" },
      { name: "list", accepts: "any", variadic: true, optional: true },
    ],
    coerce: coerceMembers,
    returns: BOOLEAN,
    evaluation: "lazy",
    kernel: membership,
    vector: vectorMembership,
  },
  {
    kind: "rewritten",
    name: "between",
    summary: "Whether a value lies between two bounds, both included.",
    example: ["3 between 1 and 3", "true"],
    unifiesArguments: true,
    sqlOnly: true,
    parameters: ["input", "lower", "upper"].map((name) => ({ name, accepts: "any" })),
    returns: BOOLEAN,
    rewrite: between,
  },
];
