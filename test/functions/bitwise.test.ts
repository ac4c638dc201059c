import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("bit operators", () => {
  itGives([
    ["1Y & 3S", "1: smallint"],
    ["4294967296 | 1", "4294967297: bigint"],
    ["-1L ^ 9223372036854775807", "-9223372036854775808: bigint"],
    ["~ 9007199254740991", "-9007199254740992: bigint"],
    ["1.5 & 1", "DATATYPE_MISMATCH"],
  ]);
});

describe("bit positions", () => {
  itGives([
    ["shiftleft(1Y, 33)", "2: int"],
    ["shiftleft(1L, 63)", "-9223372036854775808: bigint"],
    ["shiftrightunsigned(-1, 0)", "-1: int"],
    ["shiftrightunsigned(-1L, 1)", "9223372036854775807: bigint"],
    ["bit_count(-1)", "64: int"],
    ["bit_count('1')", "DATATYPE_MISMATCH"],
    ["bit_get(4294967296, 32)", "1: tinyint"],
    ["bit_get(1Y, 8)", "INVALID_PARAMETER_VALUE"],
  ]);
});
