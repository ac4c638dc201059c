import { describe } from "vitest";
import { itGives } from "./constant-expression.js";

describe("branches", () => {
  itGives([
    ["CASE WHEN false THEN 1 END", "NULL: int"],
    ["CASE WHEN NULL = 1 THEN 1 WHEN true THEN 2.5 ELSE 1 / 0 END", "2.5: double"],
    ["if(1, 2, 3)", "DATATYPE_MISMATCH"],
    ["if(true, 1, DATE '2024-01-01')", "DATATYPE_MISMATCH"],
    ["nvl2(0, 'a', 'b')", "a: string"],
  ]);
});

describe("null handling", () => {
  itGives([
    ["coalesce(NULL, 1, 1 / 0)", "1.0: double"],
    ["coalesce(1, '2')", "1: bigint"],
    ["coalesce(1e37BD, 0.123)", "10000000000000000000000000000000000000: decimal(38,0)"],
    ["coalesce(named_struct('a', 1), named_struct('b', 1))", "DATATYPE_MISMATCH"],
    ["nullif(1Y, 1.0)", "NULL: tinyint"],
    ["nullif(1, NULL)", "1: int"],
    ["nullifzero(0.0)", "NULL: decimal(1,1)"],
    ["zeroifnull(cast(NULL as double))", "0.0: double"],
    ["nanvl(1F, NULL)", "1.0: float"],
    ["nanvl(NULL, 1)", "NULL: double"],
  ]);
});
