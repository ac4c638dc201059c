import type { Expression } from "../../plan/expression.js";
import { INT, isIntegral, type DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { subtractExact } from "../../values/exact-math.js";
import { exact, type Exact } from "../../values/value.js";
import { AND, OR, XOR } from "../../wasm/assembly/compute/operations.js";
import { castValues, requireCommonType } from "../coercion/implicit-cast.js";
import { typeMismatch, withViewOf } from "../coercion/index.js";
import type { Binding, ScalarFunction } from "../definition.js";
import { infix } from "../naming.js";
import { constant } from "../operands.js";
import { OPERANDS } from "../operators/arithmetic.js";
import { typeOfFirst } from "../operators/sign.js";
import { vectorBits } from "./vector-bits.js";

type Sign = "&" | "|" | "^";

const OPERATIONS: Readonly<Record<Sign, (left: bigint, right: bigint) => bigint>> = {
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
};

const CODES: Readonly<Record<Sign, number>> = { "&": AND, "|": OR, "^": XOR };

function coerceIntegers({ name, args }: Binding): Expression[] {
  const common = requireCommonType(args, name);
  const type: DataType = common.kind === "null" ? INT : common;
  if (!isIntegral(type)) throw typeMismatch(name, `it takes integers, but got ${typeName(type)}.`);
  return args.map((arg) => castValues(arg, type));
}

function bitOperator(sign: Sign, summary: string, result: string): ScalarFunction {
  const combine = OPERATIONS[sign];
  return {
    kind: "scalar",
    name: sign,
    summary,
    example: [`12 ${sign} 10`, result],
    sqlOnly: true,
    cost: "quick",
    neverFails: true,
    commutative: true,
    naming: infix(sign),
    parameters: OPERANDS,
    coerce: coerceIntegers,
    returns: ({ args: [left, right] }) => withViewOf(left.type, left.type, right.type),
    kernel: () => (left: Exact, right: Exact) => exact(combine(BigInt(left), BigInt(right))),
    vector: vectorBits(CODES[sign]),
  };
}

export const bitOperators: readonly ScalarFunction[] = [
  bitOperator("&", "The bits that are set in both integers.", "8"),
  bitOperator("|", "The bits that are set in either integer.", "14"),
  bitOperator("^", "The bits that are set in exactly one of two integers.", "6"),
  {
    kind: "scalar",
    name: "~",
    cost: "quick",
    neverFails: true,
    naming: ({ args }) => `~${args[0]}`,
    summary: "An integer with every bit flipped.",
    example: ["~ 0", "-1"],
    sqlOnly: true,
    parameters: [{ name: "expr", accepts: "integral" }],
    returns: typeOfFirst,
    kernel: () => (value: Exact) => subtractExact(-1, value),
    vector: vectorBits(XOR, constant(-1)),
  },
];
