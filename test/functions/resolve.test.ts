import { describe, expect, it } from "vitest";
import { expressionOf, itGives } from "./constant-expression.js";

describe("arguments", () => {
  itGives([
    ["sqrt()", "WRONG_NUM_ARGS"],
    ["round(1, 2, 3)", "WRONG_NUM_ARGS"],
    ["round(scale => 1, expr => 1.25)", "1.3: decimal(3,1)"],
    ["round(1.25, scales => 1)", "UNRECOGNIZED_PARAMETER_NAME"],
    ["round(1.25, expr => 1)", "DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT"],
    ["round(scale => 1)", "REQUIRED_PARAMETER_NOT_FOUND"],
    ["round(1.25, 2 - 1)", "1.3: decimal(3,1)"],
    ["round(1.25, int(rand()))", "DATATYPE_MISMATCH"],
  ]);
});

describe("names", () => {
  itGives([
    ["SQRT(4)", "2.0: double"],
    ["constructor(1)", "UNRESOLVED_ROUTINE"],
    ["parse_json('1')", "UNSUPPORTED_FEATURE"],
    ["hll_sketch_estimate(NULL)", "UNSUPPORTED_FEATURE"],
    ["current_time()", "UNSUPPORTED_FEATURE"],
  ]);
});

it("suggests the nearest function", () => {
  expect(() => expressionOf("coalecse(1)")).toThrow("Did you mean 'coalesce'?");
});

it("names the parameter that has the wrong type", () => {
  expect(() => expressionOf("sqrt(array(1))")).toThrow(
    "Cannot resolve sqrt: 'expr' must be double, but it is array<int>.",
  );
});

it.each([
  ["1 + 2", undefined],
  ["9007199254740993 + 1", "bigint"],
  ["9007199254740993 / 2", undefined],
  ["9007199254740993 * 1.5", undefined],
  ["coalesce(1, 9007199254740993)", "bigint"],
  ["cast(1 as decimal(3,1)) * 2D", "decimal"],
  ["9007199254740993 - cast(1 as decimal(3,1))", "decimal"],
  ["round(cast(1 as decimal(3,1)))", "decimal"],
  ["sqrt(cast(1 as decimal(3,1)))", undefined],
  ["cast(9007199254740993 as long)", undefined],
])("gives %s the view %s", (sql, view) => {
  expect((expressionOf(sql).type as { view?: string }).view).toBe(view);
});
