import { integerLiteral, longLiteral } from "../plan/builders.js";
import { literal, type Literal } from "../plan/expression.js";
import { BYTE, DOUBLE, FLOAT, MAX_PRECISION, SHORT, decimalType } from "../schema/data-type.js";
import { exact } from "../values/value.js";
import type { Cursor } from "./cursor.js";
import { precisionExceeded } from "./data-type.js";
import { excerpt } from "./syntax-error.js";
import type { Token } from "./tokenizer.js";

const INTEGRAL_SUFFIXES = {
  Y: { bits: 8n, name: "tinyint" },
  S: { bits: 16n, name: "smallint" },
  L: { bits: 64n, name: "bigint" },
} as const;

const LARGEST_FLOAT = 3.4028234663852886e38;

/** A number with any minus sign before it, which belongs to the literal so that the least int is an int. */
export function readNumber(cursor: Cursor): Literal {
  const token = cursor.peek();
  const written = (cursor.accept("-") ? "-" : "") + cursor.next().text.toUpperCase();
  const suffix = written.endsWith("BD") ? "BD" : written.slice(-1).replace(/[\d.]/, "");
  const digits = written.slice(0, written.length - suffix.length);
  if (suffix === "Y" || suffix === "S" || suffix === "L")
    return suffixedInteger(cursor, token, digits, suffix);
  if (suffix === "BD") return decimal(cursor, token, digits);
  if (suffix !== "" || digits.includes("E")) return floating(cursor, token, digits, suffix === "F");
  if (digits.includes(".")) return decimal(cursor, token, digits);
  if (digits.length < 16) return integerLiteral(Number(digits));
  const value = boundedInteger(digits, 64n);
  return value === undefined ? decimal(cursor, token, digits) : integerLiteral(exact(value));
}

function boundedInteger(digits: string, bits: bigint): bigint | undefined {
  if (Math.abs(Number(digits)) > 1e19) return undefined;
  const value = BigInt(digits);
  return BigInt.asIntN(Number(bits), value) === value ? value : undefined;
}

function suffixedInteger(cursor: Cursor, token: Token, digits: string, suffix: "Y" | "S" | "L"): Literal {
  const { bits, name } = INTEGRAL_SUFFIXES[suffix];
  const value = boundedInteger(digits, bits);
  if (value === undefined)
    throw outOfRange(cursor, token, digits, name, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  return suffix === "L" ? longLiteral(exact(value)) : literal(Number(value), suffix === "Y" ? BYTE : SHORT);
}

function floating(cursor: Cursor, token: Token, digits: string, isFloat: boolean): Literal {
  const value = Number(digits);
  const largest = isFloat ? LARGEST_FLOAT : Number.MAX_VALUE;
  if (Math.abs(value) > largest)
    throw outOfRange(cursor, token, digits, isFloat ? "float" : "double", -largest, largest);
  return isFloat ? literal(Math.fround(value), FLOAT) : literal(value, DOUBLE);
}

function decimal(cursor: Cursor, token: Token, digits: string): Literal {
  const [mantissa, exponent = "0"] = digits.split("E");
  const [whole, fraction = ""] = mantissa.split(".");
  const significant = (whole + fraction).replace(/^-?0*/, "") || "0";
  const shift = Number(exponent) - fraction.length;
  const scale = Math.max(0, -shift);
  const zeros = Math.max(0, shift);
  const precision = Math.max(significant.length + zeros, scale);
  if (precision > MAX_PRECISION) throw precisionExceeded(cursor, precision, token);
  const magnitude = BigInt(significant + "0".repeat(zeros));
  return literal(exact(whole.startsWith("-") ? -magnitude : magnitude), decimalType(precision, scale));
}

function outOfRange(
  cursor: Cursor,
  token: Token,
  digits: string,
  type: string,
  least: number | bigint,
  greatest: number | bigint,
): Error {
  const sentence = `The literal ${excerpt(digits)} is outside the range of ${type}, ${least} to ${greatest}.`;
  return cursor.error("INVALID_NUMERIC_LITERAL_RANGE", sentence, token);
}
