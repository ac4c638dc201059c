import { describe, expect, it } from "vitest";
import type { GeneratorFunction } from "../../../src/functions/definition.js";
import { evaluateConstant } from "../../../src/functions/evaluate.js";
import { findFunction } from "../../../src/functions/registry.js";
import { bindCall } from "../../../src/functions/resolve.js";
import { typeName } from "../../../src/schema/type-name.js";
import { SETTINGS, expressionOf } from "../constant-expression.js";

function generate(name: string, args: string[]) {
  const definition = findFunction(name) as GeneratorFunction;
  const binding = bindCall(definition, name, args.map(expressionOf), SETTINGS);
  const columns = definition
    .columns(binding)
    .map((column) => `${column.name} ${typeName(column.type)}${column.nullable ? "?" : ""}`);
  const values = binding.args.map((arg) => evaluateConstant(arg, SETTINGS)) as never[];
  return [columns.join(", "), definition.kernel(binding)(...values)];
}

describe("generators", () => {
  it.each([
    ["explode", ["array(1, 2)"], "col int", [[1], [2]]],
    ["explode", ["CAST(NULL AS ARRAY<INT>)"], "col int?", []],
    [
      "explode",
      ["map('a', NULL, 'b', 2)"],
      "key string, value int?",
      [
        ["a", null],
        ["b", 2],
      ],
    ],
    ["posexplode", ["map('a', 1)"], "pos int, key string, value int", [[0, "a", 1]]],
    ["posexplode_outer", ["array('a')"], "pos int?, col string?", [[0, "a"]]],
    [
      "inline",
      ["array(struct(1, 'a'), NULL)"],
      "col1 int?, col2 string?",
      [
        [1, "a"],
        [null, null],
      ],
    ],
    [
      "stack",
      ["2", "1", "'a'", "2"],
      "col0 int, col1 string?",
      [
        [1, "a"],
        [2, null],
      ],
    ],
    ["stack", ["2", "NULL", "1"], "col0 int?", [[null], [1]]],
    ["stack", ["2", "1"], "col0 int?", [[1], [null]]],
  ])("%s of %j has the columns %s", (name, args, columns, rows) => {
    expect(generate(name, args)).toEqual([columns, rows]);
  });

  it.each([
    ["explode", ["NULL"]],
    ["inline", ["array(1)"]],
    ["stack", ["0", "1"]],
    ["stack", ["2", "1", "1L"]],
  ])("%s refuses %j", (name, args) => {
    expect(() => generate(name, args)).toThrow("DATATYPE_MISMATCH");
  });
});
