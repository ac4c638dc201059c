import { Decimal, type Interval } from "typed-dataset";
import { type DataType, isFloating } from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";

/** A value as `collect` gives it, except that every long is a bigint. */
export type Value = any;
export type Row = Readonly<Record<string, Value>>;

/** Thrown where a query would fail or has more than one right answer. The generator then draws again. */
export class Unsuitable extends Error {}

export function demand(condition: unknown): asserts condition {
  if (!condition) throw new Unsuitable();
}

const sign = (left: number | bigint, right: number | bigint): number =>
  left < right ? -1 : left > right ? 1 : 0;

function firstDifference(count: number, compareAt: (index: number) => number): number {
  for (let index = 0; index < count; index++) {
    const order = compareAt(index);
    if (order !== 0) return order;
  }
  return 0;
}

function intervalLength({ months, days, microseconds }: Interval): bigint {
  return BigInt(months) + BigInt(days) * 86_400_000_000n + BigInt(microseconds);
}

/** Spark's ascending order: null first, NaN last, -0 equal to 0, text by code point. */
export function compare(type: DataType, left: Value, right: Value): number {
  if (left === null || right === null) return Number(right === null) - Number(left === null);
  switch (type.kind) {
    case "float":
    case "double":
      return Number(Number.isNaN(left)) - Number(Number.isNaN(right)) || sign(left, right);
    case "decimal":
      return sign(left.unscaled, right.unscaled);
    case "string":
      return (
        firstDifference(Math.min(left.length, right.length), (at) =>
          sign(left.codePointAt(at), right.codePointAt(at)),
        ) || sign(left.length, right.length)
      );
    case "binary":
      return Buffer.compare(left, right);
    case "yearMonthInterval":
    case "dayTimeInterval":
      return sign(intervalLength(left), intervalLength(right));
    case "array":
      return (
        firstDifference(Math.min(left.length, right.length), (at) =>
          compare(type.element, left[at], right[at]),
        ) || sign(left.length, right.length)
      );
    case "struct":
      return firstDifference(type.fields.length, (at) => {
        const field = type.fields[at];
        return compare(field.type, left[field.name], right[field.name]);
      });
    default:
      return sign(left.valueOf(), right.valueOf());
  }
}

export function entriesOf(map: Value): [Value, Value][] {
  return map instanceof Map ? [...map] : Object.entries(map);
}

/** Text that two values share only if they are equal. A value of the wrong JavaScript type shows as such. */
export function keyOf(type: DataType, value: Value, signedZeros = false): string {
  if (value === null) return "null";
  const inner = (of: DataType, part: Value): string => keyOf(of, part, signedZeros);
  switch (type.kind) {
    case "array":
      return `[${value.map((element: Value) => inner(type.element, element)).join(", ")}]`;
    case "struct":
      return `{${type.fields.map((field) => inner(field.type, value[field.name])).join(", ")}}`;
    case "map":
      return `{${entriesOf(value)
        .map(([key, item]) => `${inner(type.key, key)}: ${inner(type.value, item)}`)
        .sort()
        .join(", ")}}`;
    case "binary":
      return `x${Buffer.from(value).toString("hex")}`;
    case "decimal":
      return `${value.unscaled}e-${value.scale}`;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return `interval ${intervalLength(value)}`;
  }
  if (value instanceof Date) return `@${value.getTime()}`;
  if (typeof value === "string") return JSON.stringify(value);
  // Only floating-point types have a negative zero, so in any other it must show.
  if (Object.is(value, -0) && (signedZeros || !isFloating(type))) return "-0";
  return typeof value === "bigint" ? `${value}n` : String(value);
}

/** Whether a type, or any inside it, meets a test. */
export function holds(type: DataType, test: (part: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "array") return holds(type.element, test);
  if (type.kind === "map") return holds(type.key, test) || holds(type.value, test);
  return type.kind === "struct" && type.fields.some((field) => holds(field.type, test));
}

export const isOrderable = (type: DataType): boolean => !holds(type, ({ kind }) => kind === "map");

export const isLeaf = ({ kind }: DataType): boolean => !["array", "map", "struct"].includes(kind);

export const sameType = (left: DataType, right: DataType): boolean => typeName(left) === typeName(right);

export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&").replaceAll("\0", "\\u0000")}'`;
}

/** A value as SQL. Intervals and nested values have none here. */
export function literalSql(type: DataType, value: Value): string {
  const cast = (text: string): string => `CAST(${text} AS ${typeName(type)})`;
  demand(isLeaf(type) && !type.kind.endsWith("Interval"));
  if (value === null) return cast("NULL");
  if (type.kind === "string") return quoted(value);
  if (type.kind === "boolean") return String(value);
  if (type.kind === "binary") return `X'${Buffer.from(value).toString("hex")}'`;
  if (value instanceof Date)
    return cast(quoted(value.toISOString().slice(0, type.kind === "date" ? 10 : -1)));
  if (value instanceof Decimal || !Object.is(value, -0)) return cast(quoted(String(value)));
  return cast("'-0.0'");
}
