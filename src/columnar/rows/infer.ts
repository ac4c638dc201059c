import { types as runtime } from "node:util";
import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import * as types from "../../schema/data-type.js";
import type { DataType, Field } from "../../schema/data-type.js";
import { checkColumnCount, tooDeep } from "../../schema/declaration.js";
import { describeValue } from "../../schema/describe-value.js";
import { Decimal } from "../../values/decimal.js";
import { Interval } from "../../values/interval.js";
import { MAX_SAFE } from "../../values/value.js";
import { isRecord } from "./from-js.js";
import { Mismatch, rowAtIndex } from "./mismatch.js";

type Kind = "null" | "number" | "string" | "boolean" | "bigint" | ObjectKind;
type ObjectKind = "Date" | "Decimal" | "Interval" | "Uint8Array" | "array" | "Map" | "object";

function objectKind(value: unknown): ObjectKind {
  if (value instanceof Date) return "Date";
  if (Array.isArray(value)) return "array";
  if (isRecord(value)) return "object";
  if (value instanceof Decimal) return "Decimal";
  if (value instanceof Interval) return "Interval";
  if (runtime.isDate(value)) return "Date";
  if (runtime.isUint8Array(value)) return "Uint8Array";
  if (runtime.isMap(value)) return "Map";
  const advice =
    "Use a number, bigint, string, boolean, Date, Decimal, Uint8Array, array, Map or plain object.";
  throw new Mismatch("UNSUPPORTED_DATATYPE", `no column type holds ${describeValue(value)}`, advice);
}

/** What has been seen of the values in one place: a column, a struct's field, the elements of arrays. */
class Observed {
  kind: Kind = "null";
  /** How many values were not null. */
  present = 0;
  fractional = false;
  wide = false;
  wholeDigits = 0;
  scale = 0;
  hasMonths = false;
  hasTime = false;
  /** How many elements or entries there were in all. */
  parts = 0;
  /** An array's elements, a map's keys and values, or a struct's fields in order of appearance. */
  readonly children: Observed[] = [];
  private byName: Map<string, Observed> | undefined;

  constructor(
    readonly name: string,
    private readonly depth: number,
  ) {
    if (depth > LIMITS.valueDepth) throw tooDeep("a value");
  }

  see(value: unknown): void {
    if (typeof value === "number") {
      if (this.kind !== "number") this.become("number", value);
      if ((value | 0) !== value) {
        if (Math.floor(value) === value && Math.abs(value) <= MAX_SAFE) this.wide = true;
        else this.fractional = true;
      }
    } else if (typeof value === "string") {
      if (this.kind !== "string") this.become("string", value);
    } else if (typeof value === "boolean") {
      if (this.kind !== "boolean") this.become("boolean", value);
    } else if (value === null || value === undefined) return;
    else if (typeof value === "bigint") this.become("bigint", value);
    else this.seeObject(value);
    this.present++;
  }

  /** Rows mostly have the same keys in the same order, so a key is first looked for at its position. */
  seeMembers(record: Record<string, unknown>, locate: (error: unknown, name: string) => unknown): void {
    let position = 0;
    for (const name in record) {
      const expected = position < this.children.length ? this.children[position++] : undefined;
      const member = expected !== undefined && expected.name === name ? expected : this.member(name);
      try {
        member.see(record[name]);
      } catch (error) {
        throw locate(error, name);
      }
    }
  }

  member(name: string): Observed {
    let member = (this.byName ??= new Map<string, Observed>()).get(name);
    if (member === undefined) {
      member = new Observed(name, this.depth + 1);
      this.byName.set(name, member);
      checkColumnCount(this.children.push(member));
    }
    return member;
  }

  private become(kind: Kind, value: unknown): void {
    if (this.kind === "null" || (this.kind === "number" && kind === "bigint")) this.kind = kind;
    else if (this.kind !== kind && !(this.kind === "bigint" && kind === "number")) {
      const reason = `found ${describeValue(value)} after values of type ${this.kind}`;
      throw new Mismatch("CANNOT_MERGE_TYPE", reason, "A column has one type: convert the values first.");
    }
  }

  private seeObject(value: unknown): void {
    const kind = objectKind(value);
    this.become(kind, value);
    if (kind === "object") this.seeMembers(value as Record<string, unknown>, withinField);
    else if (kind === "array") this.seeParts("element", value as unknown[]);
    else if (kind === "Map") {
      this.seeParts("key", (value as Map<unknown, unknown>).keys());
      this.seeParts("value", (value as Map<unknown, unknown>).values());
    } else if (value instanceof Decimal) {
      this.wholeDigits = Math.max(this.wholeDigits, String(value.abs().unscaled).length - value.scale);
      this.scale = Math.max(this.scale, value.scale);
    } else if (value instanceof Interval) {
      this.hasMonths ||= value.months !== 0;
      this.hasTime ||= value.days !== 0 || value.microseconds !== 0;
    }
  }

  private seeParts(name: string, parts: Iterable<unknown>): void {
    const observed = this.member(name);
    for (const part of parts) {
      observed.see(part);
      observed.parts++;
    }
  }
}

const withinField = (error: unknown, name: string): unknown => Mismatch.within(error, `.${name}`);

function typeOf(observed: Observed, smallInteger: DataType): DataType {
  const { children } = observed;
  const child = (index: number): DataType => typeOf(children[index], smallInteger);
  const hasNull = (index: number): boolean => children[index].present < children[index].parts;
  switch (observed.kind) {
    case "number":
      return observed.fractional ? types.DOUBLE : observed.wide ? types.LONG : smallInteger;
    case "Decimal":
      return decimalFor(observed);
    case "Interval":
      return !observed.hasMonths
        ? types.DAY_TIME
        : observed.hasTime
          ? types.CALENDAR_INTERVAL
          : types.YEAR_MONTH;
    case "array":
      return types.arrayType(child(0), hasNull(0));
    case "Map":
      return types.mapType(child(0), child(1), hasNull(1));
    case "object":
      return types.structType(fieldsOf(observed, smallInteger));
    default:
      return SIMPLE_TYPES[observed.kind];
  }
}

const SIMPLE_TYPES = {
  null: types.NULL,
  string: types.STRING,
  boolean: types.BOOLEAN,
  bigint: types.BIGINT,
  Date: types.TIMESTAMP,
  Uint8Array: types.BINARY,
} as const;

/** Values that need more than 38 digits are refused, with their row, when they are stored. */
function decimalFor({ wholeDigits, scale }: Observed): DataType {
  const precision = Math.min(Math.max(wholeDigits + scale, 1), types.MAX_PRECISION);
  return types.decimalType(precision, Math.max(0, Math.min(scale, precision - wholeDigits)), "decimal");
}

function fieldsOf({ children, present }: Observed, smallInteger: DataType): Field[] {
  return children.map((member) =>
    types.field(member.name, typeOf(member, smallInteger), member.present < present),
  );
}

/** The type of one JavaScript value, as for a literal: a whole number is an int if it fits, and then a long. */
export function inferValueType(value: unknown): DataType {
  const observed = new Observed("", 0);
  observed.see(value);
  return typeOf(observed, types.INT);
}

/**
 * The columns of rows, from every one of them. A column of whole numbers is a long, so that it prints without
 * a fraction and its products do not overflow at 2^31. Rows by position get the names `_1`, `_2` and so on.
 */
export function inferFields(rows: readonly unknown[]): Field[] {
  if (rows.length === 0) {
    throw new DatasetError(
      "CANNOT_INFER_EMPTY_SCHEMA",
      "There are no rows to infer columns from. Give a schema.",
    );
  }
  const table = new Observed("", 0);
  let index = 0;
  const locate = (error: unknown, name: string): unknown => Mismatch.located(error, name, rowAtIndex(index));
  const byPosition = Array.isArray(rows[0]);
  for (; index < rows.length; index++) {
    const row = rows[index];
    if (byPosition ? !Array.isArray(row) : (row as object | null)?.constructor !== Object && !isRecord(row)) {
      const expected = byPosition ? "an array, as the first row is" : "an object";
      throw new DatasetError(
        "MALFORMED_RECORD",
        `${rowAtIndex(index)}: expected ${expected}, found ${describeValue(row)}.`,
      );
    }
    if (byPosition) seePositions(table, row as unknown[], locate);
    else table.seeMembers(row as Record<string, unknown>, locate);
  }
  table.present = rows.length;
  const undecided = table.children.find(hasKeylessMap);
  if (undecided) {
    throw new DatasetError(
      "CANNOT_DETERMINE_TYPE",
      `Column ${describeValue(undecided.name)} has a Map that is empty in every row, so the type of its keys is unknown. Give a schema.`,
    );
  }
  return fieldsOf(table, types.LONG);
}

/** The keys decide whether a map comes back as a `Map` or as a plain object. */
function hasKeylessMap({ kind, children }: Observed): boolean {
  return (kind === "Map" && children[0].parts === 0) || children.some(hasKeylessMap);
}

function seePositions(
  table: Observed,
  row: unknown[],
  locate: (error: unknown, name: string) => unknown,
): void {
  for (let position = 0; position < row.length; position++) {
    const column = table.children[position] ?? table.member(`_${position + 1}`);
    try {
      column.see(row[position]);
    } catch (error) {
      throw locate(error, column.name);
    }
  }
}
