import type { Expression } from "../../plan/expression.js";
import { isIntegral, type DataType, type NumericType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Exact } from "../../values/value.js";
import { orNull } from "../cast/cast-kernel.js";
import { numberRange } from "../cast/vector-numbers.js";
import { typeMismatch } from "../coercion/index.js";
import type { Binding, CallSite, InlineScope, Kernel, Parameter, ScalarFunction } from "../definition.js";
import { hasNonZeroDivisor, hasRoomForResult } from "../failure.js";
import { infix, calledAs } from "../naming.js";
import type { ScalarProperties } from "../properties.js";
import { divides, numericOperation, operationError } from "./numeric-kernels.js";
import { numericOperands, numericResult, type Operator } from "./numeric-types.js";
import { dividedNaming, movedNaming, multipliedNaming } from "./temporal-naming.js";
import { isTemporal, temporalOperands, temporalOperation, type TemporalOperation } from "./temporal.js";
import { vectorArithmetic } from "./vector-arithmetic.js";

export const OPERANDS: readonly Parameter[] = [
  { name: "left", accepts: "any" },
  { name: "right", accepts: "any" },
];

export type Description = Pick<ScalarFunction, "name" | "aliases" | "summary" | "example" | "sqlOnly"> &
  ScalarProperties;

function hasTemporal(args: readonly Expression[]): boolean {
  return isTemporal(args[0].type) || isTemporal(args[1].type);
}

function temporalOf(
  operator: Operator,
  { args, settings }: Omit<CallSite, "type">,
): TemporalOperation | undefined {
  return hasTemporal(args) ? temporalOperation(operator, args[0].type, args[1].type, settings) : undefined;
}

function adviceFor(operator: Operator, types: readonly DataType[]): string {
  if (operator === "+" && types.every(({ kind }) => kind === "string")) return "Use concat to join strings.";
  if (types.some(({ kind }) => kind === "date") && types.some(({ kind }) => kind === "long")) {
    return "Cast the number of days to int.";
  }
  return "Cast them to types that it takes.";
}

function coerceOperands(operator: Operator, { name, args, settings }: Binding): readonly Expression[] {
  const operands = (hasTemporal(args) ? temporalOperands : numericOperands)(operator, args[0], args[1]);
  if (operands && (!hasTemporal(args) || temporalOf(operator, { args: operands, settings }))) return operands;
  const types = args.map(({ type }) => type);
  throw typeMismatch(
    name,
    `it does not take ${types.map(typeName).join(" and ")}. ${adviceFor(operator, types)}`,
  );
}

function resultType(operator: Operator, binding: Binding): DataType {
  const [left, right] = binding.args;
  return (
    temporalOf(operator, binding)?.type ??
    numericResult(operator, left.type as NumericType, right.type as NumericType)
  );
}

function strictKernel(operator: Operator, site: CallSite): Kernel {
  const temporal = temporalOf(operator, site);
  if (temporal) return temporal.compute;
  const compute = numericOperation(operator, site);
  return (left: Exact, right: Exact) => {
    const result = compute(left, right);
    if (result === undefined) throw operationError(operator, [left, right], site);
    return result;
  };
}

/** Sums and products of doubles, and of integers for as long as they are safe. Adding zero turns -0 into 0. */
function inlineOperator(
  operator: Operator,
  names: readonly string[],
  scope: InlineScope,
): string | undefined {
  if (divides(operator) || hasTemporal(scope.args)) return undefined;
  const source = names.join(` ${operator} `);
  if (!isIntegral(scope.type)) return scope.type.kind === "double" ? `(${source})` : undefined;
  const result = scope.temporary();
  const tests = names.map((name) => `typeof ${name} === "number"`);
  tests.push(`Math.abs(${result} = ${source} + 0) <= ${numberRange(scope.type)[1]}`);
  return `(${tests.join(" && ")} ? ${result} : ${scope.kernel()}(${names.join(", ")}))`;
}

function arithmetic(operator: Operator, description: Description): ScalarFunction {
  return {
    kind: "scalar",
    ...description,
    parameters: OPERANDS,
    coerce: (binding) => coerceOperands(operator, binding),
    returns: (binding) => resultType(operator, binding),
    kernel: (site) => strictKernel(operator, site),
    vector: (site) => vectorArithmetic(operator, site),
    inline: (names, scope) => inlineOperator(operator, names, scope),
  };
}

/** Text that is not a number gives null too, but a failure inside an operand is still an error. */
function tolerantly(operand: Expression, original: Expression): Expression {
  const readsText = operand !== original && operand.kind === "cast" && original.type.kind === "string";
  return readsText ? { ...operand, mode: "try", nullable: true } : operand;
}

function tryArithmetic(operator: Operator, description: Description): ScalarFunction {
  return {
    ...arithmetic(operator, description),
    coerce: (binding) =>
      coerceOperands(operator, binding).map((arg, index) => tolerantly(arg, binding.args[index])),
    nullable: "always",
    kernel: (site) => orNull(temporalOf(operator, site)?.compute ?? numericOperation(operator, site)),
  };
}

export const arithmeticOperators: readonly ScalarFunction[] = [
  arithmetic("+", {
    name: "+",
    summary: "Adds numbers or intervals, or moves a date or a timestamp forward. Overflow is an error.",
    example: ["1 + 2.5", "3.5"],
    cost: "trivial",
    neverFails: hasRoomForResult,
    commutative: true,
    naming: infix("+"),
    namingByTypes: movedNaming("+"),
    sqlOnly: true,
  }),
  arithmetic("-", {
    name: "-",
    summary:
      "Subtracts numbers or intervals, moves a date or a timestamp back, or gives the interval between two.",
    example: ["DATE '2024-03-01' - 1", "2024-02-29"],
    cost: "trivial",
    neverFails: hasRoomForResult,
    unifiesArguments: true,
    naming: infix("-"),
    namingByTypes: movedNaming("-"),
    sqlOnly: true,
  }),
  arithmetic("*", {
    name: "*",
    summary: "Multiplies two numbers, or an interval and a number. Overflow is an error.",
    example: ["1.5 * 1.5", "2.25"],
    cost: "trivial",
    neverFails: hasRoomForResult,
    commutative: true,
    naming: infix("*"),
    namingByTypes: multipliedNaming,
    sqlOnly: true,
  }),
  arithmetic("/", {
    name: "/",
    summary:
      "Divides a number or an interval by a number. Integers give a double, and a zero divisor is an error.",
    example: ["7 / 2", "3.5"],
    cost: "trivial",
    neverFails: (call) => hasRoomForResult(call) && hasNonZeroDivisor(call),
    naming: infix("/"),
    namingByTypes: dividedNaming,
    sqlOnly: true,
  }),
  arithmetic("%", {
    name: "%",
    aliases: ["mod"],
    summary: "The remainder of a division, with the sign of the dividend. A zero divisor is an error.",
    example: ["-7 % 3", "-1"],
    cost: "trivial",
    neverFails: hasNonZeroDivisor,
    naming: calledAs("%", infix("%")),
    sqlOnly: true,
  }),
  arithmetic("div", {
    name: "div",
    summary: "Divides integers, decimals or intervals, and drops the fraction.",
    example: ["7 div 2", "3"],
    cost: "quick",
    naming: infix("div"),
    sqlOnly: true,
  }),
];

export const arithmeticFunctions: readonly ScalarFunction[] = [
  arithmetic("pmod", {
    name: "pmod",
    summary: "The remainder of a division, which is never negative if the divisor is positive.",
    example: ["pmod(-7, 3)", "2"],
    cost: "quick",
    neverFails: hasNonZeroDivisor,
  }),
  tryArithmetic("+", {
    name: "try_add",
    summary: "Adds as `+` does, but gives null on overflow.",
    example: ["try_add(40, 2)", "42"],
  }),
  tryArithmetic("-", {
    name: "try_subtract",
    summary: "Subtracts as `-` does, but gives null on overflow.",
    example: ["try_subtract(44, 2)", "42"],
  }),
  tryArithmetic("*", {
    name: "try_multiply",
    summary: "Multiplies as `*` does, but gives null on overflow.",
    example: ["try_multiply(6, 7)", "42"],
  }),
  tryArithmetic("/", {
    name: "try_divide",
    summary: "Divides as `/` does, but gives null for a zero divisor and on overflow.",
    example: ["try_divide(7, 2)", "3.5"],
  }),
  tryArithmetic("%", {
    name: "try_mod",
    summary: "The remainder of a division, as `%` gives it, or null for a zero divisor.",
    example: ["try_mod(7, 4)", "3"],
  }),
];
