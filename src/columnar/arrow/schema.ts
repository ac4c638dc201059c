import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import * as types from "../../schema/data-type.js";
import type { DataType, Field, Metadata } from "../../schema/data-type.js";
import { tooDeep } from "../../schema/declaration.js";
import { describeValue } from "../../schema/describe-value.js";
import { isPlainObject } from "../../schema/metadata.js";
import { typeFromName } from "../../schema/spark-json.js";
import { typeName } from "../../schema/type-name.js";
import { InvalidArrowData } from "./buffers.js";
import {
  type ArrowField,
  type ArrowType,
  DateUnit,
  FloatPrecision,
  IntervalUnit,
  TimeUnit,
  TypeId,
} from "./layout.js";

/** Field metadata for what an Arrow type does not say: a number's view, or an interval's units. */
const DETAIL_KEY = "typed-dataset.type";
/** Where Spark keeps a field's metadata, which Arrow could otherwise hold only as strings. */
const JSON_KEY = "SPARK::metadata::json";
/** These describe the stored type, which a column no longer has once it is read. */
const RESERVED_KEY = /^(ARROW|PARQUET):/;

const INTEGERS = new Map<number | undefined, readonly [signed: DataType, unsigned: DataType]>([
  [8, [types.BYTE, types.SHORT]],
  [16, [types.SHORT, types.INT]],
  [32, [types.INT, types.LONG]],
  [64, [types.LONG, types.decimalType(20, 0, "decimal")]],
]);

/** The column that an Arrow field is read as. */
export function fieldFromArrow(arrow: ArrowField, depth: number = 0): Field {
  if (depth > LIMITS.valueDepth) throw tooDeep("an Arrow type");
  const type = withDetail(typeFromArrow(arrow.type, arrow.name, depth), arrow.metadata?.get(DETAIL_KEY));
  const column = types.field(arrow.name, type, arrow.nullable || type.kind === "null");
  const metadata = metadataFromArrow(arrow);
  return metadata ? { ...column, metadata } : column;
}

/** The user's metadata of a field, if it has any. */
export function metadataFromArrow(arrow: ArrowField): Metadata | undefined {
  const plain = [...(arrow.metadata ?? [])].filter(
    ([key]) => key !== DETAIL_KEY && key !== JSON_KEY && !RESERVED_KEY.test(key),
  );
  const metadata = { ...Object.fromEntries(plain), ...parseMetadata(arrow.metadata?.get(JSON_KEY)) };
  return Object.keys(metadata).length === 0 ? undefined : metadata;
}

function parseMetadata(json: string | undefined): Metadata {
  try {
    const parsed: unknown = JSON.parse(json ?? "{}");
    return isPlainObject(parsed) ? parsed : { [JSON_KEY]: json };
  } catch {
    return { [JSON_KEY]: json };
  }
}

/** The inverse of `detailOf`. A detail that does not suit the type is left aside. */
export function withDetail(type: DataType, detail: string | undefined): DataType {
  if (detail === undefined) return type;
  if (detail === "bigint" && types.isIntegral(type)) return { kind: type.kind, view: "bigint" };
  if (detail === "decimal" && types.isNumeric(type)) return { ...type, view: "decimal" };
  if (detail === "number" && type.kind === "decimal") return types.decimalType(type.precision, type.scale);
  const named = detail.startsWith("interval") ? typeFromName(detail) : undefined;
  return named?.kind === type.kind ? named : type;
}

export function childFields(type: ArrowType, expected: number): readonly ArrowField[] {
  if (type.children?.length === expected) return type.children;
  throw new InvalidArrowData("a nested type lacks its children");
}

function typeFromArrow(type: ArrowType, name: string, depth: number): DataType {
  const child = (member: ArrowField): Field => fieldFromArrow(member, depth + 1);
  const refuse = (what: string): never => {
    throw new DatasetError(
      "UNSUPPORTED_ARROWTYPE",
      `Field ${describeValue(name)} is ${what}, which no column type holds. Give a schema that leaves it out.`,
    );
  };
  switch (type.typeId) {
    case TypeId.dictionary:
      return typeFromArrow(type.dictionary!, name, depth);
    case TypeId.null:
      return types.NULL;
    case TypeId.bool:
      return types.BOOLEAN;
    case TypeId.int:
      return (
        INTEGERS.get(type.bitWidth)?.[type.isSigned ? 0 : 1] ?? refuse(`an integer of ${type.bitWidth} bits`)
      );
    case TypeId.float:
      return type.precision === FloatPrecision.double ? types.DOUBLE : types.FLOAT;
    case TypeId.decimal: {
      const { precision = 0, scale = 0 } = type;
      const fits = precision >= 1 && Math.max(precision, scale) <= types.MAX_PRECISION && scale >= 0;
      if (!fits) refuse(`an Arrow decimal(${precision}, ${scale})`);
      return types.decimalType(Math.max(precision, scale), scale, "decimal");
    }
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
      return types.STRING;
    case TypeId.binary:
    case TypeId.largeBinary:
    case TypeId.binaryView:
    case TypeId.fixedSizeBinary:
      return types.BINARY;
    case TypeId.date:
      return types.DATE;
    case TypeId.timestamp:
      return type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
    case TypeId.time:
    case TypeId.duration:
      return types.DAY_TIME;
    case TypeId.interval:
      return type.unit === IntervalUnit.yearMonth ? types.YEAR_MONTH : types.CALENDAR_INTERVAL;
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.fixedSizeList:
    case TypeId.listView:
    case TypeId.largeListView: {
      const element = child(childFields(type, 1)[0]);
      return types.arrayType(element.type, element.nullable);
    }
    case TypeId.map: {
      const [key, value] = childFields(childFields(type, 1)[0].type, 2).map(child);
      return types.mapType(key.type, value.type, value.nullable);
    }
    case TypeId.struct:
      return types.structType((type.children ?? []).map(child));
    case TypeId.runEndEncoded:
      return child(childFields(type, 2)[1]).type;
    default:
      return refuse(type.typeId === TypeId.union ? "an Arrow union" : `of Arrow's type ${type.typeId}`);
  }
}

/** The Arrow field that a column is written as. `fieldFromArrow` gives the column back. */
export function fieldToArrow({ name, type, nullable, metadata = {} }: Field): ArrowField {
  const entries = Object.entries(metadata);
  const isText = entries.every(([key, value]) => typeof value === "string" && !RESERVED_KEY.test(key));
  const stored = new Map(isText ? (entries as [string, string][]) : [[JSON_KEY, JSON.stringify(metadata)]]);
  const detail = detailOf(type);
  if (detail !== undefined) stored.set(DETAIL_KEY, detail);
  return { name, type: typeToArrow(type), nullable: nullable || type.kind === "null", metadata: stored };
}

/** What a stored type does not say of a type: its view, or its units. */
export function detailOf(type: DataType): string | undefined {
  if (type.kind === "decimal") return type.view ? undefined : "number";
  if (types.isNumeric(type)) return type.view;
  return type.kind === "yearMonthInterval" || type.kind === "dayTimeInterval" ? typeName(type) : undefined;
}

const integer = (bitWidth: number): ArrowType => ({ typeId: TypeId.int, bitWidth, isSigned: true });

const FLAT_TYPES: Record<Exclude<DataType["kind"], "decimal" | "array" | "map" | "struct">, ArrowType> = {
  null: { typeId: TypeId.null },
  boolean: { typeId: TypeId.bool },
  byte: integer(8),
  short: integer(16),
  int: integer(32),
  long: integer(64),
  float: { typeId: TypeId.float, precision: FloatPrecision.single },
  double: { typeId: TypeId.float, precision: FloatPrecision.double },
  string: { typeId: TypeId.utf8 },
  binary: { typeId: TypeId.binary },
  date: { typeId: TypeId.date, unit: DateUnit.day },
  timestamp: { typeId: TypeId.timestamp, unit: TimeUnit.microsecond, timezone: "UTC" },
  timestampNtz: { typeId: TypeId.timestamp, unit: TimeUnit.microsecond },
  yearMonthInterval: { typeId: TypeId.interval, unit: IntervalUnit.yearMonth },
  dayTimeInterval: { typeId: TypeId.duration, unit: TimeUnit.microsecond },
  calendarInterval: { typeId: TypeId.interval, unit: IntervalUnit.monthDayNano },
};

/** The fields of the children of a type that Arrow nests; a map has one, the struct of its entries. */
export function nestedFields(type: DataType): readonly Field[] {
  if (type.kind === "array") return [types.field("element", type.element, type.containsNull)];
  if (type.kind !== "map") return type.kind === "struct" ? type.fields : [];
  const sides = [
    types.field("key", type.key, false),
    types.field("value", type.value, type.valueContainsNull),
  ];
  return [types.field("entries", types.structType(sides), false)];
}

function typeToArrow(type: DataType): ArrowType {
  switch (type.kind) {
    case "decimal":
      return { typeId: TypeId.decimal, precision: type.precision, scale: type.scale, bitWidth: 128 };
    case "array":
    case "map":
    case "struct":
      return {
        typeId: TypeId[type.kind === "array" ? "list" : type.kind],
        children: nestedFields(type).map(fieldToArrow),
      };
    default:
      return FLAT_TYPES[type.kind];
  }
}
