import { LIMITS, limitExceeded } from "../errors/limits.js";
import * as types from "../schema/data-type.js";
import type { DataType, DayTimeUnit, Field } from "../schema/data-type.js";
import { isName, type Cursor } from "./cursor.js";
import { excerpt } from "./syntax-error.js";
import type { Token } from "./tokenizer.js";

const SIMPLE_TYPES: ReadonlyMap<string, DataType> = new Map(
  Object.entries({
    BOOLEAN: types.BOOLEAN,
    TINYINT: types.BYTE,
    BYTE: types.BYTE,
    SMALLINT: types.SHORT,
    SHORT: types.SHORT,
    INT: types.INT,
    INTEGER: types.INT,
    BIGINT: types.LONG,
    LONG: types.LONG,
    FLOAT: types.FLOAT,
    REAL: types.FLOAT,
    DOUBLE: types.DOUBLE,
    DATE: types.DATE,
    TIMESTAMP: types.TIMESTAMP,
    TIMESTAMP_LTZ: types.TIMESTAMP,
    TIMESTAMP_NTZ: types.TIMESTAMP_NTZ,
    STRING: types.STRING,
    BINARY: types.BINARY,
    VOID: types.NULL,
  }),
);

const OUT_OF_SCOPE = new Set(["VARIANT", "TIME", "GEOMETRY", "GEOGRAPHY"]);
const DAY_TIME_UNITS: readonly DayTimeUnit[] = ["day", "hour", "minute", "second"];
const UNIT_KEYWORDS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"] as const;

export function readDataType(cursor: Cursor, depth: number = 0): DataType {
  if (depth > LIMITS.valueDepth)
    throw limitExceeded("The nesting of the type", LIMITS.valueDepth, "Flatten it.");
  const token = cursor.peek();
  if (!isName(token)) throw cursor.expected("a data type");
  cursor.next();
  const type = readTypeAfter(cursor, token.key, depth);
  if (cursor.sees("COLLATE")) throw cursor.notSupported("COLLATE", "Strings compare by code point.");
  if (type) return type;
  if (OUT_OF_SCOPE.has(token.key)) throw cursor.notSupported(`The type ${token.key}`, "", token);
  const advice = "Use a type such as INT, BIGINT, DOUBLE, DECIMAL(10,2), STRING, DATE or ARRAY<INT>.";
  throw cursor.error(
    "UNSUPPORTED_DATATYPE",
    `Unsupported data type "${excerpt(token.text)}". ${advice}`,
    token,
  );
}

function readTypeAfter(cursor: Cursor, keyword: string, depth: number): DataType | undefined {
  switch (keyword) {
    case "ARRAY":
    case "MAP":
    case "STRUCT":
      return readNestedType(cursor, keyword, depth + 1);
    case "INTERVAL":
      return readIntervalUnits(cursor) ?? types.CALENDAR_INTERVAL;
    case "DECIMAL":
    case "DEC":
    case "NUMERIC":
      return readDecimalType(cursor);
    case "CHAR":
    case "CHARACTER":
    case "VARCHAR":
      if (!cursor.accept("(")) {
        throw cursor.error("DATATYPE_MISSING_SIZE", `${keyword} needs a length, as in ${keyword}(10).`);
      }
      cursor.unsignedInteger();
      cursor.expect(")");
      return types.STRING;
    case "TIMESTAMP":
      if (cursor.accept("WITHOUT", "TIME", "ZONE")) return types.TIMESTAMP_NTZ;
      cursor.accept("WITH", "LOCAL", "TIME", "ZONE");
      return types.TIMESTAMP;
    default:
      return cursor.sees("(") ? undefined : SIMPLE_TYPES.get(keyword);
  }
}

function readNestedType(cursor: Cursor, keyword: "ARRAY" | "MAP" | "STRUCT", depth: number): DataType {
  if (keyword === "STRUCT" && (cursor.accept("<>") || cursor.accept("<", ">"))) return types.structType([]);
  if (!cursor.accept("<")) {
    const example = { ARRAY: "ARRAY<INT>", MAP: "MAP<STRING, INT>", STRUCT: "STRUCT<a: INT>" }[keyword];
    throw cursor.error(`INCOMPLETE_TYPE_DEFINITION.${keyword}`, `Say what the type holds, as in ${example}.`);
  }
  let type: DataType;
  if (keyword === "STRUCT") type = types.structType(readFields(cursor, depth));
  else if (keyword === "ARRAY") type = types.arrayType(readDataType(cursor, depth), true);
  else {
    const key = readDataType(cursor, depth);
    cursor.expect(",");
    type = types.mapType(key, readDataType(cursor, depth), true);
  }
  cursor.expectClosingAngle();
  return type;
}

/** `a INT NOT NULL COMMENT 'text', b: STRING` */
export function readFields(cursor: Cursor, depth: number = 0): Field[] {
  return cursor.list(() => {
    const name = cursor.declaredName();
    cursor.accept(":");
    const member = types.field(name, readDataType(cursor, depth), !cursor.accept("NOT", "NULL"));
    return cursor.accept("COMMENT") ? { ...member, metadata: { comment: cursor.string() } } : member;
  });
}

function readDecimalType(cursor: Cursor): DataType {
  if (!cursor.accept("(")) return types.decimalType(10, 0, "decimal");
  const token = cursor.peek();
  const precision = cursor.unsignedInteger();
  const scale = cursor.accept(",") ? cursor.unsignedInteger() : 0;
  cursor.expect(")");
  if (precision > types.MAX_PRECISION) throw precisionExceeded(cursor, precision, token);
  if (scale > precision || precision === 0) {
    const sentence = `DECIMAL(${precision},${scale}) needs a precision of at least 1, and no less than its scale.`;
    throw cursor.error("UNSUPPORTED_DATATYPE", sentence, token);
  }
  return types.decimalType(precision, scale, "decimal");
}

export function precisionExceeded(cursor: Cursor, precision: number, at: Token): Error {
  const sentence = `Decimal precision ${precision} exceeds max precision ${types.MAX_PRECISION}.`;
  return cursor.error("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", sentence, at);
}

type IntervalType = types.YearMonthIntervalType | types.DayTimeIntervalType;

/** `DAY` or `DAY TO SECOND`, if a unit comes next. */
export function readIntervalUnits(cursor: Cursor): IntervalType | undefined {
  const token = cursor.peek();
  const first = cursor.acceptOneOf(...UNIT_KEYWORDS);
  if (first === undefined) return undefined;
  const last = cursor.accept("TO") ? cursor.expectOneOf(...UNIT_KEYWORDS) : undefined;
  if (first === "YEAR" && last === "MONTH") return types.YEAR_MONTH;
  if ((first === "YEAR" || first === "MONTH") && last === undefined) {
    const unit = first === "YEAR" ? "year" : "month";
    return { kind: "yearMonthInterval", start: unit, end: unit };
  }
  const [from, to] = [first, last ?? first].map((unit) => UNIT_KEYWORDS.indexOf(unit) - 2);
  if (from >= 0 && (last === undefined || to > from)) {
    return { kind: "dayTimeInterval", start: DAY_TIME_UNITS[from], end: DAY_TIME_UNITS[to] };
  }
  const advice = "Use YEAR TO MONTH, or a larger and then a smaller of DAY, HOUR, MINUTE and SECOND.";
  throw cursor.error(
    "INVALID_INTERVAL_FORMAT",
    `There is no interval from ${first} to ${last}. ${advice}`,
    token,
  );
}
