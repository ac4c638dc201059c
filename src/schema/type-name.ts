import type { DataType } from "./data-type.js";

const SQL_NAMES = {
  null: "void",
  byte: "tinyint",
  short: "smallint",
  long: "bigint",
  timestampNtz: "timestamp_ntz",
  calendarInterval: "interval",
} as const;

/** A type as Spark's `dtypes` and `typeof` write it: `bigint`, `array<string>`, `decimal(10,2)`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "yearMonthInterval":
    case "dayTimeInterval":
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((member) => `${member.name}:${typeName(member.type)}`).join(",")}>`;
    default:
      return type.kind in SQL_NAMES ? SQL_NAMES[type.kind as keyof typeof SQL_NAMES] : type.kind;
  }
}
