import { DatasetError, rejectError } from "../../errors/dataset-error.js";
import type { DataType } from "../../schema/data-type.js";
import { describeValue, printable } from "../../schema/describe-value.js";
import { typeName } from "../../schema/type-name.js";

/** A value that cannot cross between JavaScript and a column. Each level that it passes adds its place. */
export class Mismatch extends DatasetError {
  readonly #reason: string;
  readonly #advice: string;
  readonly #path: string;
  readonly #value: string | null | undefined;

  constructor(code: string, reason: string, advice: string, path: string = "", value?: string | null) {
    const sentence = path ? `At ${printable(path)}: ${reason}` : reason[0].toUpperCase() + reason.slice(1);
    super(code, `${sentence}. ${advice}`);
    this.#reason = reason;
    this.#advice = advice;
    this.#path = path;
    this.#value = value;
  }

  /** The error, one level further out: `step` is like `.name` or `[2]`. */
  static within(error: unknown, step: string): unknown {
    if (!(error instanceof Mismatch)) return error;
    return new Mismatch(error.code, error.#reason, error.#advice, step + error.#path, error.#value);
  }

  /** The error as users see it, with its column and, if it is known, its row. */
  static located(error: unknown, column: string, row?: string): unknown {
    if (!(error instanceof Mismatch)) return error;
    const place = `${row === undefined ? "Column" : `${row}, column`} ${describeValue(column + error.#path)}`;
    const message = `${place}: ${error.#reason}. ${error.#advice}`;
    if (error.code !== "MALFORMED_RECORD") return new DatasetError(error.code, message);
    return rejectError(message, { column: column + error.#path, value: error.#value, reason: error.#reason });
  }
}

/** A type with its article, as error messages name it: "a long", "an array<string>". */
export function typeWithArticle(type: DataType): string {
  const isInteger = type.kind === "long" || type.kind === "short" || type.kind === "byte";
  const name = isInteger ? type.kind : printable(typeName(type));
  return `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
}

export function foundNull(type: DataType): string {
  return `expected ${typeWithArticle(type)}, found null`;
}

/** A JavaScript value as the `value` of a reject. */
export function textOfValue(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  return typeof value === "object" || typeof value === "function" ? describeValue(value) : String(value);
}

const ALL_NULL_ADVICE = "The column held only nulls, so its type is unknown. Give a schema that declares it.";
const NULL_ADVICE = "Give a value, or declare it as nullable.";

export function unexpected(type: DataType, found: unknown, advice?: string): Mismatch {
  const other = type.kind === "null" ? ALL_NULL_ADVICE : "Fix the value, or declare another type.";
  const usual = found === null || found === undefined ? NULL_ADVICE : other;
  const reason = `expected ${typeWithArticle(type)}, found ${describeValue(found)}`;
  return new Mismatch("MALFORMED_RECORD", reason, advice ?? usual, "", textOfValue(found));
}

/** Names a row, given its position in the input, at the start of an error message. */
export type RowPlace = (index: number) => string;

export const rowAtIndex: RowPlace = (index) => `Row at index ${index}`;
