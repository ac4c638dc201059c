import { DatasetError } from "../errors/dataset-error.js";
import { describeValue } from "../schema/describe-value.js";
import { isPlainObject } from "../schema/metadata.js";

function describe(value: unknown): string {
  return value instanceof Promise ? "a promise (is an await missing?)" : describeValue(value);
}

/** The error for an argument that the compiler would have refused. */
export function invalidArgument(method: string, expected: string, found: unknown): DatasetError {
  return new DatasetError("INVALID_ARGUMENT", `${method} expects ${expected}, but got ${describe(found)}.`);
}

export function requireText(method: string, what: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw invalidArgument(method, `${what} as a string`, value);
}

/** Names given one by one, in arrays, or both. */
export function requireNames(method: string, names: readonly unknown[]): string[] {
  return names.flat().map((name) => requireText(method, "a column name", name));
}

export function requireCount(method: string, what: string, value: unknown, least: 0 | 1 = 0): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= least) return value;
  throw invalidArgument(method, `${what} as a whole number of at least ${least}`, value);
}

export function requireFunction(method: string, value: unknown): (...args: unknown[]) => unknown {
  if (typeof value === "function") return value as (...args: unknown[]) => unknown;
  throw invalidArgument(method, "a function", value);
}

export function requireEntries(method: string, what: string, value: unknown): [string, unknown][] {
  if (isPlainObject(value)) return Object.entries(value);
  throw invalidArgument(method, `an object of ${what}`, value);
}

/** An options object, in which a misspelled option is an error instead of having no effect. */
export function requireOptions(
  method: string,
  value: unknown,
  known: readonly string[],
): Record<string, unknown> {
  if (value === undefined) return {};
  if (!isPlainObject(value)) throw invalidArgument(method, "an object of options", value);
  const stray = Object.keys(value).find((name) => !known.includes(name));
  if (stray !== undefined) throw invalidArgument(method, `one of the options ${known.join(", ")}`, stray);
  return value;
}

/** The border between untyped trees and typed builders: gives a value the type that its signature computed. */
export function typed<Result>(value: unknown): Result {
  return value as Result;
}
