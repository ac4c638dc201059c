import { type ArrowField, TypeId } from "../../columnar/arrow/layout.js";
import { detailOf, metadataFromArrow, nestedFields } from "../../columnar/arrow/schema.js";
import { fromBase64 } from "../../host/index.js";
import * as types from "../../schema/data-type.js";
import type { DataType, Field, Metadata } from "../../schema/data-type.js";
import { fieldsToJson, typeFromJson } from "../../schema/spark-json.js";
import { schemaOfStream } from "../arrow/messages.js";
import { withNested } from "../columnar/stored-schema.js";
import type { FileMetadata } from "./metadata.js";

/*
 * What a Parquet schema cannot say, writers put among the footer's keys and values. Tools copy those from file
 * to file as they change the columns, so a note counts only where it suits the stored type.
 */

export interface Note {
  readonly interval?: DataType;
  /** The `TimeUnit` of an Arrow duration. */
  readonly durationUnit?: number;
  /** A number's view, or that a struct is a calendar interval. */
  readonly detail?: string;
  readonly metadata?: Metadata;
  /** Spark 4.0 stores a variant as a plain group of two binaries. */
  readonly isVariant?: boolean;
}

/** By `notePath`. */
export type Notes = ReadonlyMap<string, Note>;

type KeyValues = NonNullable<FileMetadata["keyValues"]>;

const SPARK_KEY = "org.apache.spark.sql.parquet.row.metadata";
const ARROW_KEY = "ARROW:schema";
const DETAILS_KEY = "typed-dataset.types";
export const CALENDAR_DETAIL = "interval";

/** The struct as which a calendar interval is stored. Parquet's own has no sign and no microseconds. */
export const CALENDAR_STRUCT: DataType = types.structType([
  types.field("months", types.INT, false),
  types.field("days", types.INT, false),
  types.field("microseconds", types.LONG, false),
]);

/** Names a field by the names that `nestedFields` gives on the way to it. */
export function notePath(parent: string, name: string): string {
  return `${parent}/${name.replace(/[/\\]/g, "\\$&")}`;
}

function visit(fields: readonly Field[], parent: string, each: (path: string, field: Field) => void): void {
  for (const field of fields) {
    each(notePath(parent, field.name), field);
    visit(nestedFields(field.type), notePath(parent, field.name), each);
  }
}

type Add = (path: string, note: Note) => void;

/** No type holds a variant, so this struct stands in for one while Spark's schema is parsed. */
const VARIANT_FIELD = "\0variant";
const VARIANT_JSON = { type: "struct", fields: [{ name: VARIANT_FIELD, type: "binary", nullable: true }] };
const NULLABLE_KEYS = new Map([
  ["type", "nullable"],
  ["elementType", "containsNull"],
  ["valueType", "valueContainsNull"],
]);

function addSparkNotes(json: string, add: Add): void {
  const schema: unknown = JSON.parse(json, function (this: object, key, value: unknown) {
    // A field's own metadata may have any keys, but only a type says whether it holds nulls.
    const isType = NULLABLE_KEYS.has(key) && NULLABLE_KEYS.get(key)! in this;
    return isType && value === "variant" ? VARIANT_JSON : value;
  });
  visit(nestedFields(typeFromJson(schema)), "", (path, { type, metadata }) => {
    if (type.kind === "struct" && type.fields[0]?.name === VARIANT_FIELD) add(path, { isVariant: true });
    if (type.kind === "yearMonthInterval" || type.kind === "dayTimeInterval") add(path, { interval: type });
    if (metadata) add(path, { metadata });
  });
}

function addArrowNotes(base64: string, add: Add): void {
  const addField = (field: ArrowField, path: string, isEntries: boolean): void => {
    const type = field.type.dictionary ?? field.type;
    const metadata = metadataFromArrow(field);
    if (type.typeId === TypeId.duration) add(path, { durationUnit: type.unit });
    if (metadata) add(path, { metadata });
    const isMap = type.typeId === TypeId.map;
    type.children?.forEach((child, index) => {
      const member = isEntries ? ["key", "value"][index] : child.name;
      addField(
        child,
        notePath(path, type.typeId === TypeId.struct ? member : isMap ? "entries" : "element"),
        isMap,
      );
    });
  };
  for (const field of schemaOfStream(fromBase64(base64))) addField(field, notePath("", field.name), false);
}

function addDetails(json: string, add: Add): void {
  for (const [path, detail] of Object.entries(JSON.parse(json))) add(path, { detail: String(detail) });
}

const READERS = new Map([
  [SPARK_KEY, addSparkNotes],
  [ARROW_KEY, addArrowNotes],
  [DETAILS_KEY, addDetails],
]);

export function readNotes(keyValues: KeyValues = []): Notes {
  const notes = new Map<string, Note>();
  for (const { key, value = "" } of keyValues) {
    try {
      READERS.get(key)?.(value, (path, note) => notes.set(path, { ...notes.get(path), ...note }));
    } catch {
      // A note that cannot be understood, such as one of Spark's user-defined types, leaves the stored types.
    }
  }
  return notes;
}

/** Spark refuses a file whose schema names a calendar interval. */
function asStored(field: Field): Field {
  if (field.type.kind === "calendarInterval") return { ...field, type: CALENDAR_STRUCT };
  return { ...field, type: withNested(field.type, nestedFields(field.type).map(asStored)) };
}

export function writeNotes(fields: readonly Field[]): KeyValues {
  const details: Record<string, string> = {};
  visit(fields, "", (path, { type }) => {
    const detail = types.isNumeric(type)
      ? detailOf(type)
      : type.kind === "calendarInterval" && CALENDAR_DETAIL;
    if (detail) details[path] = detail;
  });
  const spark = { key: SPARK_KEY, value: JSON.stringify(fieldsToJson(fields.map(asStored))) };
  return Object.keys(details).length > 0
    ? [spark, { key: DETAILS_KEY, value: JSON.stringify(details) }]
    : [spark];
}
