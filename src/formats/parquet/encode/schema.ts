import { nestedFields } from "../../../columnar/arrow/schema.js";
import { DatasetError } from "../../../errors/dataset-error.js";
import type { DataType, DecimalType, Field } from "../../../schema/data-type.js";
import { describeValue } from "../../../schema/describe-value.js";
import { Converted, Physical, Repetition, type SchemaElement } from "../metadata.js";
import { CALENDAR_STRUCT } from "../notes.js";

type Annotated = Omit<SchemaElement, "name" | "repetition">;

const micros = { micros: {} };

/** Each has its logical type, and for older readers its converted type. Intervals are stored as Spark stores them. */
const LEAVES: Record<
  Exclude<DataType["kind"], "decimal" | "array" | "map" | "struct" | "calendarInterval">,
  Annotated
> = {
  null: { physical: Physical.int32, logical: { null: {} } },
  boolean: { physical: Physical.boolean },
  byte: {
    physical: Physical.int32,
    converted: Converted.int8,
    logical: { integer: { bits: 8, isSigned: true } },
  },
  short: {
    physical: Physical.int32,
    converted: Converted.int16,
    logical: { integer: { bits: 16, isSigned: true } },
  },
  int: { physical: Physical.int32 },
  long: { physical: Physical.int64 },
  float: { physical: Physical.float },
  double: { physical: Physical.double },
  string: { physical: Physical.bytes, converted: Converted.utf8, logical: { string: {} } },
  binary: { physical: Physical.bytes },
  date: { physical: Physical.int32, converted: Converted.date, logical: { date: {} } },
  timestamp: {
    physical: Physical.int64,
    converted: Converted.timestampMicros,
    logical: { timestamp: { isUtc: true, unit: micros } },
  },
  timestampNtz: { physical: Physical.int64, logical: { timestamp: { isUtc: false, unit: micros } } },
  yearMonthInterval: { physical: Physical.int32 },
  dayTimeInterval: { physical: Physical.int64 },
};

function decimalLeaf({ precision, scale }: DecimalType): Annotated {
  const annotation = {
    converted: Converted.decimal,
    precision,
    scale,
    logical: { decimal: { precision, scale } },
  };
  if (precision > 18) return { ...annotation, physical: Physical.fixedBytes, width: 16 };
  return { ...annotation, physical: precision > 9 ? Physical.int64 : Physical.int32 };
}

function elementsOf({ name, type, nullable }: Field, column: string): SchemaElement[] {
  const named = {
    name,
    repetition: nullable || type.kind === "null" ? Repetition.optional : Repetition.required,
  };
  const members = (fields: readonly Field[]): SchemaElement[] =>
    fields.flatMap((field) => elementsOf(field, column));
  switch (type.kind) {
    case "array":
      return [
        { ...named, children: 1, converted: Converted.list, logical: { list: {} } },
        { name: "list", repetition: Repetition.repeated, children: 1 },
        ...members(nestedFields(type)),
      ];
    case "map":
      if (type.key.kind === "null")
        throw cannotHold(column, "a map whose keys have no type", "Cast it to a map of strings.");
      return [
        { ...named, children: 1, converted: Converted.map, logical: { map: {} } },
        { name: "key_value", repetition: Repetition.repeated, children: 2 },
        ...members(nestedFields(nestedFields(type)[0].type)),
      ];
    case "struct":
      if (type.fields.length === 0) throw cannotHold(column, "a struct without fields", "Drop it.");
      return [{ ...named, children: type.fields.length }, ...members(type.fields)];
    case "calendarInterval":
      return elementsOf({ name, type: CALENDAR_STRUCT, nullable }, column);
    case "decimal":
      return [{ ...named, ...decimalLeaf(type) }];
    default:
      return [{ ...named, ...LEAVES[type.kind] }];
  }
}

function cannotHold(column: string, what: string, advice: string): DatasetError {
  return new DatasetError(
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    `The column ${describeValue(column)} has ${what}, which Parquet cannot hold. ${advice}`,
  );
}

/** The schema of a file with these columns, depth first. */
export function schemaOf(fields: readonly Field[]): SchemaElement[] {
  return [
    { name: "schema", children: fields.length },
    ...fields.flatMap((field) => elementsOf(field, field.name)),
  ];
}

/** The names on the way to each leaf of a schema. */
export function leafPaths(schema: readonly SchemaElement[]): string[][] {
  const paths: string[][] = [];
  let next = 0;
  const visit = (parent: string[]): void => {
    const { name, children = 0 } = schema[next++];
    if (children === 0) paths.push([...parent, name].slice(1));
    for (let child = 0; child < children; child++) visit([...parent, name]);
  };
  visit([]);
  return paths;
}
