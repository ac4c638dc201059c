import { Decimal } from "typed-dataset";
import * as types from "../../src/schema/data-type.js";
import type { DataType, DecimalType } from "../../src/schema/data-type.js";
import { demand, type Value } from "./values.js";

const BITS: Partial<Record<DataType["kind"], number>> = { byte: 8, short: 16, int: 32, long: 64 };
const DIGITS: Partial<Record<DataType["kind"], number>> = { byte: 3, short: 5, int: 10, long: 20 };

export const tenTo = (power: number): bigint => 10n ** BigInt(power);

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const rounded = (2n * magnitude(dividend) + magnitude(divisor)) / (2n * magnitude(divisor));
  return dividend < 0n === divisor < 0n ? rounded : -rounded;
}

export function decimalOf(precision: number, scale: number): DecimalType {
  return types.decimalType(Math.min(precision, 38), scale, "decimal");
}

function asDecimalType(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : decimalOf(DIGITS[type.kind]!, 0);
}

export const scaleOf = (type: DataType): number => (type.kind === "decimal" ? type.scale : 0);

/** The digits of an integer or a decimal, without the point. */
export const unscaled = (value: Value): bigint => (value instanceof Decimal ? value.unscaled : BigInt(value));

/** Digits at a scale as a value of an integer or decimal type, or `undefined` if they do not fit it. */
export function fitted(type: DataType, digits: bigint, scale = 0): Value {
  if (type.kind === "decimal") {
    const rescaled = divideHalfUp(digits * tenTo(type.scale), tenTo(scale));
    return magnitude(rescaled) < tenTo(type.precision) ? new Decimal(rescaled, type.scale) : undefined;
  }
  const whole = digits / tenTo(scale);
  if (BigInt.asIntN(BITS[type.kind]!, whole) !== whole) return undefined;
  return type.kind === "long" ? whole : Number(whole);
}

/** A number as another numeric type, or `undefined` if it does not fit. */
export function converted(value: Value, from: DataType, to: DataType): Value {
  if (value === null) return null;
  if (to.kind === "double") return typeof value === "number" ? value : Number(String(value));
  if (to.kind === "float") {
    demand(typeof value === "number");
    return Math.fround(value);
  }
  if (!types.isFloating(from)) return fitted(to, unscaled(value), scaleOf(from));
  demand(to.kind !== "decimal" && Math.abs(value) !== 2 ** 63);
  return Number.isFinite(value) ? fitted(to, BigInt(Math.trunc(value))) : undefined;
}

/** The type in which two numbers are compared. */
export function commonType(left: DataType, right: DataType): DataType {
  if (left.kind === right.kind && left.kind !== "decimal") return left;
  if (types.isFloating(left) || types.isFloating(right)) return types.DOUBLE;
  if (left.kind !== "decimal" && right.kind !== "decimal")
    return BITS[left.kind]! > BITS[right.kind]! ? left : right;
  const [first, second] = [left, right].map(asDecimalType);
  const scale = Math.max(first.scale, second.scale);
  const precision = Math.max(first.precision - first.scale, second.precision - second.scale) + scale;
  demand(precision <= 38);
  return decimalOf(precision, scale);
}

export type Operator = "+" | "-" | "*" | "/" | "%";

function decimalResult(operator: Operator, left: DecimalType, right: DecimalType): DecimalType {
  const wholes = [left, right].map(({ precision, scale }) => precision - scale);
  const larger = Math.max(left.scale, right.scale);
  const [whole, scale] = {
    "+": [Math.max(...wholes) + 1, larger],
    "-": [Math.max(...wholes) + 1, larger],
    "*": [wholes[0] + wholes[1] + 1, left.scale + right.scale],
    "/": [wholes[0] + right.scale, Math.max(6, left.scale + right.precision + 1)],
    "%": [Math.min(...wholes), larger],
  }[operator];
  return decimalOf(whole + scale, whole + scale <= 38 ? scale : Math.max(38 - whole, Math.min(scale, 6)));
}

export function resultType(operator: Operator, left: DataType, right: DataType): DataType {
  const floats = types.isFloating(left) || types.isFloating(right);
  if (!floats && (left.kind === "decimal" || right.kind === "decimal")) {
    return decimalResult(operator, asDecimalType(left), asDecimalType(right));
  }
  return operator === "/" ? types.DOUBLE : commonType(left, right);
}

const OPERATIONS: Record<Operator, (left: Value, right: Value) => Value> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

/** The result in `type`, or `undefined` on overflow or division by zero. */
export function calculate(operator: Operator, type: DataType, left: Value, right: Value): Value {
  if ("/%".includes(operator) && Number(String(right)) === 0) return undefined;
  if (types.isFloating(type)) {
    const [first, second] = [left, right].map((value) =>
      typeof value === "number" ? value : Number(String(value)),
    );
    const result = OPERATIONS[operator](first, second);
    return type.kind === "float" ? Math.fround(result) : result;
  }
  const scale = Math.max(left.scale ?? 0, right.scale ?? 0);
  const [first, second] = [left, right].map((value) => unscaled(value) * tenTo(scale - (value.scale ?? 0)));
  if (operator === "/")
    return fitted(type, divideHalfUp(first * tenTo(scaleOf(type)), second), scaleOf(type));
  return fitted(type, OPERATIONS[operator](first, second), operator === "*" ? 2 * scale : scale);
}
