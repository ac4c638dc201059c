import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("casts of text", () => {
  itGives([
    ["cast(' +12\\t' as tinyint)", "12: tinyint"],
    ["cast('128' as tinyint)", "CAST_INVALID_INPUT"],
    ["cast('1.' as int)", "CAST_INVALID_INPUT"],
    ["cast('-9223372036854775808' as long)", "-9223372036854775808: bigint"],
    ["cast('1d' as double)", "1.0: double"],
    ["cast('-Inf' as float)", "-Infinity: float"],
    ["cast('-1.25e1' as decimal(3,0))", "-13: decimal(3,0)"],
    ["cast('1e-999999999' as decimal(3,1))", "0.0: decimal(3,1)"],
    ["cast('1e999999999' as decimal(3,1))", "NUMERIC_OUT_OF_SUPPORTED_RANGE"],
    ["cast('99.95' as decimal(3,1))", "NUMERIC_VALUE_OUT_OF_RANGE"],
    ["cast(' YES ' as boolean)", "true: boolean"],
    ["cast('constructor' as boolean)", "CAST_INVALID_INPUT"],
    ["cast('2024-02-30' as date)", "CAST_INVALID_INPUT"],
  ]);
});

describe("casts of numbers", () => {
  itGives([
    ["cast(2147483647.9D as int)", "2147483647: int"],
    ["cast(2147483648D as int)", "CAST_OVERFLOW"],
    ["cast(double('NaN') as int)", "CAST_OVERFLOW"],
    ["cast(9.223372036854775807E18 as long)", "9223372036854775807: bigint"],
    ["cast(-1.9 as int)", "-1: int"],
    ["cast(1.005D as decimal(3,2))", "1.01: decimal(3,2)"],
    ["cast(1.1F as decimal(20,15))", "1.100000023841858: decimal(20,15)"],
    ["cast(double('NaN') as decimal(3,2))", "NUMERIC_VALUE_OUT_OF_RANGE"],
    ["cast(true as decimal(1,1))", "NUMERIC_VALUE_OUT_OF_RANGE"],
    ["cast(0.1 as boolean)", "true: boolean"],
    ["cast(1 as binary)", "DATATYPE_MISMATCH"],
  ]);
});

describe("casts of time", () => {
  itGives([
    ["cast(TIMESTAMP '1969-12-31 15:59:59.5' as long)", "-1: bigint"],
    ["cast(1.5 as timestamp)", "1969-12-31 16:00:01.5: timestamp"],
    ["cast(9223372036854775807L as timestamp)", "CAST_OVERFLOW"],
    ["cast(TIMESTAMP '2024-01-01 03:00:00Z' as date)", "2023-12-31: date"],
    ["cast(TIMESTAMP_NTZ '2024-03-10 02:30:00' as timestamp)", "2024-03-10 03:30:00: timestamp"],
    ["cast(DATE '2024-01-01' as int)", "DATATYPE_MISMATCH"],
    ["cast(INTERVAL '1 02:03:04.5' DAY TO SECOND as interval hour)", "INTERVAL '26' HOUR: interval hour"],
    ["cast(INTERVAL '-1 02:03:04.5' DAY TO SECOND as int)", "-93784: int"],
    ["cast(1.5 as interval year to month)", "INTERVAL '0-2' YEAR TO MONTH: interval year to month"],
  ]);
});

describe("casts of nested values", () => {
  itGives([
    ["cast(map(1, array(NULL, 'a')) as string)", "{1 -> [null, a]}: string"],
    ["cast(struct('1', 2) as struct<a: int, b: string>)", "{1, 2}: struct<a:int,b:string>"],
    ["cast(struct(1, 2) as struct<a: int>)", "DATATYPE_MISMATCH"],
    ["cast(array('1', 'a') as array<int>)", "CAST_INVALID_INPUT"],
    ["cast(map(1.1, 'a', 1.2, 'b') as map<int, string>)", "DUPLICATED_MAP_KEY"],
  ]);
});

describe("try_cast", () => {
  itGives([
    ["try_cast('a' as int)", "NULL: int"],
    ["try_cast(300 as tinyint)", "NULL: tinyint"],
    ["try_cast('x' as interval day)", "NULL: interval day"],
    ["try_cast(array('1', 'a') as array<int>)", "[1, null]: array<int>"],
    ["try_cast(true as timestamp)", "DATATYPE_MISMATCH"],
  ]);
});
