import { expect, it } from "vitest";
import { INT, STRING, field } from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";
import { parseDataType, parseFields, parseSchemaText } from "../../src/sql/index.js";

it.each([
  ["Integer", "int"],
  ["long", "bigint"],
  ["varchar(10)", "string"],
  ["numeric", "decimal(10,0)"],
  ["dec(5)", "decimal(5,0)"],
  ["timestamp without time zone", "timestamp_ntz"],
  ["interval hour to second", "interval hour to second"],
  ["struct<>", "struct<>"],
  ["map<string, array<struct<`a b` int, c: void>>>", "map<string,array<struct<a b:int,c:void>>>"],
])("reads the type %s", (text, name) => {
  expect(typeName(parseDataType(text))).toBe(name);
});

it.each([
  ["decimal(39)", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION"],
  ["decimal(2, 3)", "UNSUPPORTED_DATATYPE"],
  ["int(4)", "UNSUPPORTED_DATATYPE"],
  ["varchar", "DATATYPE_MISSING_SIZE"],
  ["array", "INCOMPLETE_TYPE_DEFINITION.ARRAY"],
  ["interval second to day", "INVALID_INTERVAL_FORMAT"],
  ["array<int>>", "PARSE_SYNTAX_ERROR"],
])("refuses the type %s", (text, code) => {
  expect(() => parseDataType(text)).toThrow(`[${code}]`);
});

it("reads fields with their nullability and comments, bare or in a struct", () => {
  const fields = [field("a", INT, false), { ...field("b", STRING, true), metadata: { comment: "note" } }];
  expect(parseFields("a INT NOT NULL, b STRING COMMENT 'note'")).toEqual(fields);
  expect(parseFields("struct<a: int not null, b: string comment 'note'>")).toEqual(fields);
});

it.each([
  ["array<int>", "array<int>"],
  ["interval day", "interval day"],
  ["timestamp without time zone", "timestamp_ntz"],
  ["interval int", "struct<interval:int>"],
  ["date date, b: int", "struct<date:date,b:int>"],
])("reads the schema text %s as a type or as fields", (text, name) => {
  expect(typeName(parseSchemaText(text))).toBe(name);
});
