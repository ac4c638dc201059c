import * as types from "../../schema/data-type.js";
import type { DataType, DayTimeUnit, Field, Metadata, YearMonthUnit } from "../../schema/data-type.js";
import { fieldsToJson } from "../../schema/spark-json.js";
import type { Message, SparkType } from "../protocol/messages.js";

const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ["year", "month"];
const DAY_TIME_UNITS: readonly DayTimeUnit[] = ["day", "hour", "minute", "second"];

/** The types that have no parameters, by their field of the `DataType` message. */
const PLAIN_TYPES: Partial<Record<keyof SparkType, DataType>> = {
  null: types.NULL,
  binary: types.BINARY,
  boolean: types.BOOLEAN,
  byte: types.BYTE,
  short: types.SHORT,
  integer: types.INT,
  long: types.LONG,
  float: types.FLOAT,
  double: types.DOUBLE,
  string: types.STRING,
  char: types.STRING,
  varChar: types.STRING,
  date: types.DATE,
  timestamp: types.TIMESTAMP,
  timestampNtz: types.TIMESTAMP_NTZ,
  calendarInterval: types.CALENDAR_INTERVAL,
};

/** The type with null allowed everywhere, since Spark refuses a cast to what it cannot prove free of nulls. */
export function loosened(type: DataType): DataType {
  if (type.kind === "array") return types.arrayType(loosened(type.element), true);
  if (type.kind === "map") return types.mapType(loosened(type.key), loosened(type.value), true);
  if (type.kind !== "struct") return type;
  return types.structType(type.fields.map((member) => types.field(member.name, loosened(member.type), true)));
}

export function holdsStruct(type: DataType): boolean {
  if (type.kind === "array") return holdsStruct(type.element);
  return type.kind === "map" ? holdsStruct(type.key) || holdsStruct(type.value) : type.kind === "struct";
}

/** A type as Spark takes it, loosened. */
export function encodeType(type: DataType): SparkType {
  switch (type.kind) {
    case "int":
      return { integer: {} };
    case "decimal":
      return { decimal: { precision: type.precision, scale: type.scale } };
    case "yearMonthInterval":
    case "dayTimeInterval": {
      const units: readonly string[] = type.kind === "dayTimeInterval" ? DAY_TIME_UNITS : YEAR_MONTH_UNITS;
      return { [type.kind]: { startField: units.indexOf(type.start), endField: units.indexOf(type.end) } };
    }
    case "array":
      return { array: { elementType: encodeType(type.element), containsNull: true } };
    case "map":
      return {
        map: { keyType: encodeType(type.key), valueType: encodeType(type.value), valueContainsNull: true },
      };
    case "struct":
      return {
        struct: {
          fields: type.fields.map(({ name, type }) => ({ name, dataType: encodeType(type), nullable: true })),
        },
      };
    default:
      return { [type.kind]: {} };
  }
}

/** A schema in the JSON form that Spark's readers take. */
export function schemaText(fields: readonly Field[]): string {
  return JSON.stringify(fieldsToJson(fields));
}

/** A column that Spark describes. It has no type if this library has none for it, as for a variant. */
export interface StoredColumn extends Omit<Field, "type"> {
  readonly type: DataType | undefined;
}

export function decodeColumns(schema: SparkType | undefined): StoredColumn[] {
  return (schema?.struct?.fields ?? []).map(decodeColumn);
}

export function hasType(column: StoredColumn): column is Field {
  return column.type !== undefined;
}

function decodeColumn({
  name = "",
  dataType,
  nullable = false,
  metadata: json,
}: Message<"DataType.StructField">): StoredColumn {
  // Spark keeps notes of its own under names that start with two underscores.
  const entries = Object.entries(JSON.parse(json || "{}") as Metadata).filter(
    ([key]) => !key.startsWith("__"),
  );
  return {
    name,
    type: decodeType(dataType),
    nullable,
    ...(entries.length > 0 && { metadata: Object.fromEntries(entries) }),
  };
}

function decodeType(type: SparkType = {}): DataType | undefined {
  if (type.decimal)
    return types.decimalType(type.decimal.precision ?? 10, type.decimal.scale ?? 0, "decimal");
  if (type.yearMonthInterval) {
    const { startField = 0, endField = 1 } = type.yearMonthInterval;
    return {
      kind: "yearMonthInterval",
      start: YEAR_MONTH_UNITS[startField],
      end: YEAR_MONTH_UNITS[endField],
    };
  }
  if (type.dayTimeInterval) {
    const { startField = 0, endField = 3 } = type.dayTimeInterval;
    return { kind: "dayTimeInterval", start: DAY_TIME_UNITS[startField], end: DAY_TIME_UNITS[endField] };
  }
  if (type.array) {
    const element = decodeType(type.array.elementType);
    return element && types.arrayType(element, type.array.containsNull ?? false);
  }
  if (type.map) {
    const [key, value] = [decodeType(type.map.keyType), decodeType(type.map.valueType)];
    return key && value && types.mapType(key, value, type.map.valueContainsNull ?? false);
  }
  if (!type.struct) return Object.entries(PLAIN_TYPES).find(([name]) => type[name as keyof SparkType])?.[1];
  const members = decodeColumns(type);
  return members.every(hasType) ? types.structType(members) : undefined;
}
