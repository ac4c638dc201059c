import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("integer arithmetic", () => {
  itGives([
    ["127Y + 1Y", "BINARY_ARITHMETIC_OVERFLOW"],
    ["127Y + 1S", "128: smallint"],
    ["2147483647 + 1", "ARITHMETIC_OVERFLOW"],
    ["9007199254740991L + 2", "9007199254740993: bigint"],
    ["3037000500L * 3037000500L", "ARITHMETIC_OVERFLOW"],
    ["0 * -1 / 1", "0.0: double"],
    ["7 / 0", "DIVIDE_BY_ZERO"],
    ["NULL / 0", "NULL: double"],
    ["7 % 0", "REMAINDER_BY_ZERO"],
    ["-2147483648 div -1", "2147483648: bigint"],
    ["-9223372036854775808L div -1", "ARITHMETIC_OVERFLOW"],
    ["pmod(-7, -3)", "-1: int"],
    ["negative(-2147483648)", "ARITHMETIC_OVERFLOW"],
    ["abs(-9223372036854775808L)", "ARITHMETIC_OVERFLOW"],
    ["abs(INTERVAL -2147483648 MONTH)", "ARITHMETIC_OVERFLOW"],
  ]);
});

describe("decimal arithmetic", () => {
  itGives([
    ["1.5 + 1Y", "2.5: decimal(5,1)"],
    ["1.5 * 100L", "150.0: decimal(6,1)"],
    ["1.5 * bigint(100)", "150.0: decimal(23,1)"],
    ["2.0 / 3", "0.666667: decimal(7,6)"],
    ["-7.5 % 2", "-1.5: decimal(2,1)"],
    ["pmod(-7.5, 2)", "0.5: decimal(2,1)"],
    ["1.5 div 0.4", "3: bigint"],
    ["1e30BD div 1", "ARITHMETIC_OVERFLOW"],
    ["cast(0.5 as decimal(38,18)) * cast(0.000001 as decimal(38,18))", "0.000001: decimal(38,6)"],
    ["9e37BD + 1e37BD", "NUMERIC_VALUE_OUT_OF_RANGE"],
  ]);
});

describe("operands of other types", () => {
  itGives([
    ["1.0F / 3.0F", "0.3333333333333333: double"],
    ["0.1F * 3.0F", "0.3: float"],
    ["1.0F + 1", "2.0: double"],
    ["1D div 2", "DATATYPE_MISMATCH"],
    ["'7' div 2", "3: bigint"],
    ["'1.5' + 1", "CAST_INVALID_INPUT"],
    ["'1' + '1'", "DATATYPE_MISMATCH"],
    ["NULL + NULL", "NULL: double"],
    ["abs('-1')", "1.0: double"],
  ]);
});

describe("try forms", () => {
  itGives([
    ["try_add(2147483647, 1)", "NULL: int"],
    ["try_add(1, 'x')", "NULL: bigint"],
    ["try_add(1, 2147483647 + 1)", "ARITHMETIC_OVERFLOW"],
    ["try_divide(1.5, 0)", "NULL: decimal(7,6)"],
    ["try_mod(1, 0)", "NULL: int"],
    ["try_multiply(INTERVAL 2147483647 MONTH, 2)", "NULL: interval year to month"],
  ]);
});

describe("dates, timestamps and intervals", () => {
  itGives([
    ["DATE '2024-01-31' + INTERVAL 1 MONTH", "2024-02-29: date"],
    ["INTERVAL 2 DAY + DATE '2024-01-31'", "2024-02-02: date"],
    ["DATE '2024-01-31' - INTERVAL 1 HOUR", "2024-01-30 23:00:00: timestamp"],
    ["DATE '2024-01-31' + 1L", "DATATYPE_MISMATCH"],
    ["DATE '2024-01-31' - '2024-01-01'", "INTERVAL '30' DAY: interval day"],
    ["TIMESTAMP '2024-03-09 12:00:00' + INTERVAL 1 DAY", "2024-03-10 12:00:00: timestamp"],
    ["'2024-01-31' + INTERVAL 1 DAY", "2024-02-01 00:00:00: string"],
    ["'2024-01-31' + INTERVAL 1 MONTH", "DATATYPE_MISMATCH"],
    ["INTERVAL 1 DAY - INTERVAL 1 HOUR", "INTERVAL '0 23' DAY TO HOUR: interval day to hour"],
    ["INTERVAL 1 DAY + INTERVAL 1 YEAR", "DATATYPE_MISMATCH"],
    ["'2' * INTERVAL 1 YEAR", "INTERVAL '2-0' YEAR TO MONTH: interval year to month"],
    ["INTERVAL 1 DAY div INTERVAL 5 HOUR", "4: bigint"],
  ]);
});

describe("comparisons", () => {
  itGives([
    ["double('NaN') = double('NaN')", "true: boolean"],
    ["double('NaN') > double('Infinity')", "true: boolean"],
    ["-0.0D = 0.0D", "true: boolean"],
    ["'\\uFFFF' < '😀'", "true: boolean"],
    ["9007199254740993 > 9007199254740992", "true: boolean"],
    ["array(1, NULL) < array(1, 0)", "true: boolean"],
    ["array(1) = array('1')", "DATATYPE_MISMATCH"],
    ["named_struct('a', 1) = named_struct('b', 1)", "true: boolean"],
    ["map(1, 1) = map(1, 1)", "DATATYPE_MISMATCH"],
    ["true = 1", "DATATYPE_MISMATCH"],
    ["1 <=> NULL", "false: boolean"],
    ["1 in (2, NULL)", "NULL: boolean"],
    ["1 in (NULL, 1.0)", "true: boolean"],
    ["rand(0) between 0.76 and 0.77", "true: boolean"],
  ]);
});

describe("three-valued logic", () => {
  itGives([
    ["NULL and true", "NULL: boolean"],
    ["true and NULL", "NULL: boolean"],
    ["false or NULL", "NULL: boolean"],
    ["NULL or false", "NULL: boolean"],
    ["false and 1 / 0 > 1", "false: boolean"],
    ["'true' and true", "true: boolean"],
    ["'true' and 'true'", "DATATYPE_MISMATCH"],
    ["isnan(NULL)", "false: boolean"],
  ]);
});
