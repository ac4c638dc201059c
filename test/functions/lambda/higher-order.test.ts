import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("over arrays", () => {
  itAnswers([
    ["transform(array(5, NULL), (x, i) -> x + i)", "[5, null]"],
    ["transform(array(array(1), array(2, 3)), a -> transform(a, x -> x * size(a)))", "[[1], [4, 6]]"],
    ["filter(array(1, NULL, 3), x -> x > 1)", "[3]"],
    ["filter(array(1), x -> NULL)", "[]"],
    ["exists(array(NULL, 1), x -> x = 1)", "true"],
    ["exists(array(NULL, 1), x -> x = 2)", null],
    ["forall(array(NULL, 1), x -> x = 2)", "false"],
    ["forall(array(), x -> false)", "true"],
    ["zip_with(array(1), array('a', 'b'), (x, y) -> struct(x, y))", "[{1, a}, {null, b}]"],
    ["array_sort(array(2, NULL, 1))", "[1, 2, null]"],
    ["array_sort(array('bb', 'c', 'aa'), (a, b) -> length(a) - length(b))", "[c, bb, aa]"],
  ]);
  itRefuses([
    ["filter(array(1), x -> x)", "DATATYPE_MISMATCH"],
    ["array_sort(array(1, 2), (a, b) -> a < b)", "DATATYPE_MISMATCH"],
    ["transform(1, x -> x)", "DATATYPE_MISMATCH"],
  ]);
});

describe("folding", () => {
  itAnswers([
    ["aggregate(array(1, 2), CAST(NULL AS INT), (total, x) -> coalesce(total, 10) + x)", "13"],
    ["aggregate(array(1, NULL), array(0), (all, x) -> array_append(all, x))", "[0, 1, null]"],
    ["aggregate(array(1, 2), 0, (total, x) -> total + x, total -> total / 2)", "1.5"],
    ["aggregate(array(1), 0, (total, x) -> NULL)", null],
  ]);
  itRefuses([["aggregate(array(1.5D), 0, (total, x) -> total + x)", "DATATYPE_MISMATCH"]]);
});

describe("over maps", () => {
  itAnswers([
    ["transform_values(map(1, 2), (k, v) -> NULL)", "{1 -> null}"],
    ["map_filter(map(1, NULL, 2, 3), (k, v) -> v > 0)", "{2 -> 3}"],
    [
      "map_zip_with(map(2, 'a', 1, 'b'), map(3L, 'c', 1L, 'd'), (k, x, y) -> concat_ws('', k, x, y))",
      "{2 -> 2a, 1 -> 1bd, 3 -> 3c}",
    ],
  ]);
  itRefuses([
    ["transform_keys(map(1, 2, 3, 4), (k, v) -> 0)", "DUPLICATED_MAP_KEY"],
    ["transform_keys(map(1, 2), (k, v) -> CAST(NULL AS INT))", "NULL_MAP_KEY"],
    ["map_zip_with(map(1, 2), map('1', 2), (k, x, y) -> x)", "DATATYPE_MISMATCH"],
  ]);
});

describe("a comparator must decide", () => {
  itRefuses([["array_sort(array(1, NULL), (a, b) -> a - b)", "COMPARATOR_RETURNS_NULL"]]);
});
