import { LIMITS } from "../errors/limits.js";
import * as types from "./data-type.js";
import type { DataType, DayTimeUnit, DecimalType, Field, Metadata, YearMonthUnit } from "./data-type.js";
import { invalidSchema, tooDeep } from "./declaration.js";
import { describeValue } from "./describe-value.js";
import { typeName } from "./type-name.js";

/** A data type in Spark's JSON form. */
type DataTypeJson =
  | string
  | SchemaJson
  | { type: "array"; elementType: DataTypeJson; containsNull: boolean }
  | { type: "map"; keyType: DataTypeJson; valueType: DataTypeJson; valueContainsNull: boolean };

/** A schema in Spark's JSON form. */
export interface SchemaJson {
  type: "struct";
  fields: { name: string; type: DataTypeJson; nullable: boolean; metadata: Record<string, unknown> }[];
}

/** The name of a type in Spark's JSON form and in `printSchema`. */
export function schemaTypeName(type: DataType): string {
  switch (type.kind) {
    case "int":
      return "integer";
    case "byte":
    case "short":
    case "long":
    case "array":
    case "map":
    case "struct":
      return type.kind;
    default:
      return typeName(type);
  }
}

export function fieldsToJson(fields: readonly Field[]): SchemaJson {
  return {
    type: "struct",
    fields: fields.map(({ name, type, nullable, metadata }) => ({
      name,
      type: typeToJson(type),
      nullable,
      metadata: { ...metadata },
    })),
  };
}

function typeToJson(type: DataType): DataTypeJson {
  switch (type.kind) {
    case "struct":
      return fieldsToJson(type.fields);
    case "array":
      return { type: "array", elementType: typeToJson(type.element), containsNull: type.containsNull };
    case "map": {
      const { key, value, valueContainsNull } = type;
      return { type: "map", keyType: typeToJson(key), valueType: typeToJson(value), valueContainsNull };
    }
    default:
      return schemaTypeName(type);
  }
}

function unitRanges<Unit>(units: readonly Unit[]): { start: Unit; end: Unit }[] {
  return units.flatMap((start, index) => units.slice(index).map((end) => ({ start, end })));
}

const NAMED_TYPES = new Map<string, DataType>(
  [
    ...[types.NULL, types.BOOLEAN, types.BYTE, types.SHORT, types.INT, types.LONG, types.FLOAT, types.DOUBLE],
    ...[
      types.STRING,
      types.BINARY,
      types.DATE,
      types.TIMESTAMP,
      types.TIMESTAMP_NTZ,
      types.CALENDAR_INTERVAL,
    ],
    ...unitRanges<YearMonthUnit>(["year", "month"]).map((range) => ({ ...types.YEAR_MONTH, ...range })),
    ...unitRanges<DayTimeUnit>(["day", "hour", "minute", "second"]).map((range) => ({
      ...types.DAY_TIME,
      ...range,
    })),
  ].map((type) => [schemaTypeName(type), type]),
);

/** A decimal type that reaches JavaScript as a `Decimal`, from a user's precision and scale. */
export function declaredDecimal(precision: number, scale: number): DecimalType {
  const whole = Number.isInteger(precision) && Number.isInteger(scale);
  if (whole && precision >= 1 && precision <= types.MAX_PRECISION && scale >= 0 && scale <= precision) {
    return types.decimalType(precision, scale, "decimal");
  }
  throw invalidSchema(
    `decimal(${describeValue(precision)}, ${describeValue(scale)}) is not a type. ` +
      `The precision is from 1 to ${types.MAX_PRECISION}, and the scale from 0 to the precision.`,
  );
}

/** The inverse of `schemaTypeName`, for types that hold no others. */
export function typeFromName(name: string): DataType | undefined {
  const decimal = /^decimal(?:\(\s*(\d+)\s*,\s*(\d+)\s*\))?$/.exec(name);
  if (decimal) return declaredDecimal(Number(decimal[1] ?? 10), Number(decimal[2] ?? 0));
  return /^(var)?char\(\d+\)$/.test(name) ? types.STRING : NAMED_TYPES.get(name);
}

export function typeFromJson(json: unknown, depth: number = 0): DataType {
  if (depth > LIMITS.valueDepth) throw tooDeep("a data type");
  const named = typeof json === "string" ? typeFromName(json) : undefined;
  if (named) return named;
  const node = (json ?? {}) as Record<string, unknown>;
  const inner = (part: unknown): DataType => typeFromJson(part, depth + 1);
  if (node.type === "array") return types.arrayType(inner(node.elementType), flag(node.containsNull));
  if (node.type === "map") {
    return types.mapType(inner(node.keyType), inner(node.valueType), flag(node.valueContainsNull));
  }
  if (node.type === "struct" && Array.isArray(node.fields)) {
    return types.structType(node.fields.map((member) => fieldFromJson(member, depth + 1)));
  }
  throw notJson("a data type", json);
}

function fieldFromJson(json: unknown, depth: number): Field {
  const { name, type, nullable, metadata = {} } = (json ?? {}) as Record<string, unknown>;
  if (typeof name !== "string") throw notJson("a field with a name", json);
  if (typeof metadata !== "object" || metadata === null) throw notJson("an object as metadata", metadata);
  const plain = types.field(name, typeFromJson(type, depth), flag(nullable));
  return Object.keys(metadata).length === 0 ? plain : { ...plain, metadata: { ...metadata } as Metadata };
}

function flag(json: unknown = true): boolean {
  if (typeof json !== "boolean") throw notJson("true or false", json);
  return json;
}

function notJson(expected: string, found: unknown): Error {
  return invalidSchema(
    `Expected ${expected} in Spark's JSON form of a schema, found ${describeValue(found)}.`,
  );
}
