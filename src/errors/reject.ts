/**
 * A value, or a whole record, that does not fit its schema.
 *
 * @example
 * const { rejects } = await flights.validate();
 * for (const { line, column, value, reason } of rejects) console.log(line, column, value, reason);
 */
export interface Reject {
  /** The file that it is in. */
  readonly path: string;
  /** The line on which its record starts, from 1. In a format without lines, the number of its row. */
  readonly line: number;
  /** Its column, with the way into a nested one, as in `items[2].price`. Null if the whole record is at fault. */
  readonly column: string | null;
  /** The text that the file has there, without the format's quotes and escapes. Null if it has none. */
  readonly value: string | null;
  /** Such as `expected a long, found "12x"`. One line, which is safe to print. */
  readonly reason: string;
}

/** The way from a column to a value inside it: the names of members, the keys of maps and the indexes of elements. */
export type ValuePath = readonly (string | number)[];

/** A value at fault inside a nested column. */
export interface InnerFault {
  readonly path: ValuePath;
  readonly reason: string;
  /** Its text, if the one who found it has that. */
  readonly value?: string | null;
}

/** A column and a path as one name, such as `items[2].price`. */
export function pathName(column: string, path: ValuePath): string {
  return column + path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
}
