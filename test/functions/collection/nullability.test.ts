import { describe, expect, it } from "vitest";
import type { ArrayType } from "../../../src/schema/data-type.js";
import { expressionOf } from "../constant-expression.js";

describe("nullability is as tight as is true", () => {
  it.each([
    ["element_at(array(1), 1)", false],
    ["element_at(array(1, NULL), 1)", true],
    ["element_at(map(1, 2), 1)", true],
    ["array_contains(array(1), 1)", false],
    ["array_contains(array(1, NULL), 1)", true],
    ["flatten(array(array(1), NULL))", true],
    ["array_max(array(1))", true],
    ["array_append(array(1), NULL)", false],
    ["concat_ws('-', NULL)", false],
  ])("%s can be null: %s", (sql, nullable) => {
    expect(expressionOf(sql).nullable).toBe(nullable);
  });

  it.each([
    ["concat(array(1), array(NULL))", true],
    ["array_union(array(1), array(NULL))", true],
    ["array_intersect(array(NULL, 1), array(1))", false],
    ["array_except(array(1), array(NULL))", false],
    ["array_append(array(1), 2)", false],
    ["array_prepend(array(1), NULL)", true],
    ["array_insert(array(1), 5, 2)", true],
    ["array_compact(array(1, NULL))", false],
    ["map_values(map_concat(map(1, 2), map(2, NULL)))", true],
  ])("%s can hold a null: %s", (sql, containsNull) => {
    expect((expressionOf(sql).type as ArrayType).containsNull).toBe(containsNull);
  });
});
