import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("rounding", () => {
  itGives([
    ["round(2.675D, 2)", "2.68: double"],
    ["round(-0.4D)", "0.0: double"],
    ["round(1.15F, 1)", "1.1: float"],
    ["round(99.99, 1)", "100.0: decimal(4,1)"],
    ["round(12345.678, -2)", "12300: decimal(6,0)"],
    ["round(-15, -1)", "-20: int"],
    ["round(127Y, -1)", "ARITHMETIC_OVERFLOW"],
    ["round(1.5D, 2147483647)", "1.5: double"],
    ["round(5, -2147483648)", "0: int"],
    ["round(1.5, NULL)", "NULL: decimal(2,0)"],
    ["bround(0.125D, 2)", "0.12: double"],
    ["bround(35, -1)", "40: int"],
    ["rint(-1.5)", "-2.0: double"],
    ["ceil(-0.5D)", "0: bigint"],
    ["ceil(1e30D)", "9223372036854775807: bigint"],
    ["ceil(1.55D, 1)", "1.6: decimal(17,1)"],
    ["ceil('1.55', 1)", "1.6: decimal(22,1)"],
    ["floor(-15, -1)", "-20: decimal(11,0)"],
    ["floor(1.5, NULL)", "NON_FOLDABLE_ARGUMENT"],
  ]);
});

describe("values outside a domain", () => {
  itGives([
    ["ln(0)", "NULL: double"],
    ["log(0, 2)", "NULL: double"],
    ["log1p(-1)", "NULL: double"],
    ["sqrt(-1)", "NaN: double"],
    ["sqrt(true)", "DATATYPE_MISMATCH"],
    ["factorial(20)", "2432902008176640000: bigint"],
    ["factorial(21)", "NULL: bigint"],
    ["width_bucket(1, 2, 2, 5)", "NULL: bigint"],
    ["width_bucket(5, 10, 0, 5)", "3: bigint"],
    ["greatest(1, NULL, double('NaN'))", "NaN: double"],
    ["least(NULL, NULL)", "NULL: void"],
    ["greatest(1, '2')", "DATATYPE_MISMATCH"],
  ]);
});

describe("digits in other bases", () => {
  itGives([
    ["hex(-1)", "FFFFFFFFFFFFFFFF: string"],
    ["hex('é')", "C3A9: string"],
    ["hex(unhex('123'))", "0123: string"],
    ["unhex('xy')", "NULL: binary"],
    ["conv('-1', 10, 16)", "FFFFFFFFFFFFFFFF: string"],
    ["conv('ffffffffffffffff', 16, -10)", "-1: string"],
    ["conv(' 12z ', 10, 2)", "1100: string"],
    ["conv('1', 1, 2)", "NULL: string"],
    ["conv('10000000000000000', 16, 10)", "ARITHMETIC_OVERFLOW"],
  ]);
});

describe("random numbers from Spark's seeds", () => {
  itGives([
    ["rand(NULL)", "0.7604953758285915: double"],
    ["rand(1)", "0.6363787615254752: double"],
    ["rand(1.0)", "DATATYPE_MISMATCH"],
    ["uniform(0, 10.0F, 0)", "7.604954: float"],
    ["uniform(1, 20.55, 0)", "15.87: decimal(4,2)"],
  ]);
});
