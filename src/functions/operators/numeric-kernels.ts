import { DatasetError } from "../../errors/dataset-error.js";
import { type DataType, isFloating, type NumericType, scaleOf } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import {
  addExact,
  divideExact,
  multiplyExact,
  remainderExact,
  shiftDigits,
  subtractExact,
} from "../../values/exact-math.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact } from "../../values/value.js";
import { fromScaled } from "../cast/between-numbers.js";
import type { CallSite } from "../definition.js";
import type { Operator } from "./numeric-types.js";

/** Failure is `undefined`, so that the `try_` forms pay for no exception. */
type Operation<Operand> = (left: Operand, right: Operand) => Operand | undefined;

function positiveRemainder(left: number, right: number): number {
  const rest = left % right;
  return rest < 0 ? (rest + right) % right : rest;
}

const DOUBLE_OPERATIONS: Readonly<Record<Exclude<Operator, "div">, Operation<number>>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => (right === 0 ? undefined : left / right),
  "%": (left, right) => (right === 0 ? undefined : left % right),
  pmod: (left, right) => (right === 0 ? undefined : positiveRemainder(left, right)),
};

function floatingOperation(operator: Operator, type: DataType): Operation<number> {
  const compute = DOUBLE_OPERATIONS[operator as keyof typeof DOUBLE_OPERATIONS];
  if (type.kind === "double") return compute;
  return (left, right) => {
    const result = compute(left, right);
    return result === undefined ? undefined : Math.fround(result);
  };
}

/** The operations whose operands must first have one scale. */
const ALIGNED_OPERATIONS: Readonly<
  Record<Exclude<Operator, "*" | "/">, (left: Exact, right: Exact) => Exact>
> = {
  "+": addExact,
  "-": subtractExact,
  "%": remainderExact,
  pmod: (left, right) => {
    const rest = remainderExact(left, right);
    return rest < 0 ? remainderExact(addExact(rest, right), right) : rest;
  },
  div: (left, right) => divideExact(left, right, "down"),
};

export function divides(operator: Operator): boolean {
  return operator !== "+" && operator !== "-" && operator !== "*";
}

function exactOperation(
  operator: Operator,
  leftScale: number,
  rightScale: number,
  type: NumericType,
): Operation<Exact> {
  if (operator === "*") {
    const fit = fromScaled(leftScale + rightScale, type);
    return (left, right) => fit(multiplyExact(left, right));
  }
  if (operator === "/") {
    const digits = scaleOf(type) - leftScale + rightScale;
    const [up, down, fit] = [Math.max(digits, 0), Math.max(-digits, 0), fromScaled(scaleOf(type), type)];
    return (left, right) =>
      right === 0 ? undefined : fit(divideExact(shiftDigits(left, up), shiftDigits(right, down), "halfUp"));
  }
  const scale = Math.max(leftScale, rightScale);
  const [compute, refusesZero] = [ALIGNED_OPERATIONS[operator], divides(operator)];
  const fit = fromScaled(operator === "div" ? 0 : scale, type);
  return (left, right) =>
    refusesZero && right === 0
      ? undefined
      : fit(compute(shiftDigits(left, scale - leftScale), shiftDigits(right, scale - rightScale)));
}

export function numericOperation(operator: Operator, { args, type }: CallSite): Operation<Exact> {
  if (isFloating(type)) return floatingOperation(operator, type) as Operation<Exact>;
  const [leftScale, rightScale] = args.map((arg) => scaleOf(arg.type as NumericType));
  return exactOperation(operator, leftScale, rightScale, type as NumericType);
}

const TRY_FORMS: Partial<Record<Operator, string>> = {
  "+": "try_add",
  "-": "try_subtract",
  "*": "try_multiply",
  "/": "try_divide",
  "%": "try_mod",
};

export function zeroDivisorError(operator: Operator): DatasetError {
  const isRemainder = operator === "%" || operator === "pmod";
  const advice = TRY_FORMS[operator] ?? "nullif(divisor, 0)";
  return new DatasetError(
    isRemainder ? "REMAINDER_BY_ZERO" : "DIVIDE_BY_ZERO",
    `${isRemainder ? "Remainder" : "Division"} by zero. Use ${advice} to get null instead.`,
  );
}

/** The error for a result that its type cannot hold. `computation` is written as the user would write it. */
export function overflowError(computation: string, type: DataType, tryForm?: string): DatasetError {
  const isNarrow = tryForm !== undefined && (type.kind === "byte" || type.kind === "short");
  const integralCode = isNarrow ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW";
  const advice = `Cast to a wider type first${tryForm ? `, or use ${tryForm} to get null instead` : ""}.`;
  return new DatasetError(
    type.kind === "decimal" ? "NUMERIC_VALUE_OUT_OF_RANGE" : integralCode,
    `${computation} does not fit ${typeName(type)}. ${advice}`,
  );
}

export function operationError(operator: Operator, operands: readonly Exact[], site: CallSite): DatasetError {
  if (operands[1] === 0 && divides(operator)) return zeroDivisorError(operator);
  const [left, right] = operands.map((value, index) => textFormatter(site.args[index].type, "UTC")(value));
  return overflowError(`${left} ${operator} ${right}`, site.type, TRY_FORMS[operator]);
}
