import { describe } from "vitest";
import { itAnswers, itRefuses } from "../../support/sql-answers.js";

describe("access", () => {
  itAnswers([
    ["try_element_at(array(1, 2), -3)", null],
    ["map(1, 'a')['1']", "a"],
    ["element_at(map(1, 'a'), 1L)", "a"],
    ["element_at(map(array(1), 'a'), array(1))", "a"],
    ["element_at(map(DOUBLE('NaN'), 'a'), DOUBLE('NaN'))", "a"],
    ["array_contains(array(1, NULL), 2)", null],
    ["array_position(array(NULL, x'01'), x'01')", "2"],
    ["array_position(array(1), NULL)", null],
    ["size(CAST(NULL AS ARRAY<INT>))", null],
  ]);
  itRefuses([
    ["array(1, 2)[2]", "INVALID_ARRAY_INDEX"],
    ["array(1, 2)[-1]", "INVALID_ARRAY_INDEX"],
    ["element_at(array(1, 2), 0)", "INVALID_INDEX_OF_ZERO"],
    ["element_at(array(1, 2), -3)", "INVALID_ARRAY_INDEX_IN_ELEMENT_AT"],
    ["element_at(map(1, 'a'), '1')", "DATATYPE_MISMATCH"],
    ["array_contains(array(1), '1')", "DATATYPE_MISMATCH"],
    ["array_contains(array(1), NULL)", "DATATYPE_MISMATCH"],
  ]);
});

describe("reshaping", () => {
  itAnswers([
    ["typeof(array(1, 2.5))", "array<decimal(11,1)>"],
    ["concat(array(1), array(2L, NULL))", "[1, 2, null]"],
    ["flatten(array(array(1), NULL))", null],
    ["slice(array(1, 2), -3, 2)", "[]"],
    ["slice(array(1, 2), 2, 9)", "[2]"],
    ["array_insert(array(1), 4, 2)", "[1, null, null, 2]"],
    ["array_insert(array(1), -4, 2)", "[2, null, null, 1]"],
    ["array_insert(array(1, 2), -1, 3)", "[1, 2, 3]"],
    ["array_insert(array(1, 2), -3, 3)", "[3, 1, 2]"],
    ["array_append(array(array(1)), array(2))", "[[1], [2]]"],
    ["array_repeat(NULL, 2)", "[null, null]"],
    ["array_repeat(1, -1)", "[]"],
    ["arrays_zip(array(1), array())", "[{1, null}]"],
    ["sort_array(array(1D, DOUBLE('NaN'), NULL, 10D, 2D), false)", "[NaN, 10.0, 2.0, 1.0, null]"],
    ["sort_array(array('😀', '～', 'a'))", "[a, ～, 😀]"],
    ["array_max(array(array(1), array(1, 0), NULL))", "[1, 0]"],
  ]);
  itRefuses([
    ["array(1, true)", "DATATYPE_MISMATCH"],
    ["slice(array(1), 0, 1)", "INVALID_PARAMETER_VALUE"],
    ["sort_array(array(map(1, 2)))", "DATATYPE_MISMATCH"],
  ]);
});

describe("set operations", () => {
  itAnswers([
    ["array_distinct(array(DOUBLE('NaN'), NULL, 0D, -0D, DOUBLE('NaN'), NULL))", "[NaN, null, 0.0]"],
    [
      "array_distinct(array(struct('a,b', 'c'), struct('a', 'b,c'), struct('a', 'b,c')))",
      "[{a,b, c}, {a, b,c}]",
    ],
    ["array_union(array(1, NULL), array(NULL, 2L))", "[1, null, 2]"],
    ["array_intersect(array(3, NULL, 3, 1), array(1, 3, NULL))", "[3, null, 1]"],
    ["array_except(array(1, NULL, 1, 2), array(2))", "[1, null]"],
    ["array_remove(array(DOUBLE('NaN'), 1D, NULL), DOUBLE('NaN'))", "[1.0, null]"],
    ["array_remove(array(1), NULL)", null],
    ["arrays_overlap(array(1, NULL), array(2))", null],
    ["arrays_overlap(array(), array(NULL))", "false"],
  ]);
  itRefuses([["array_union(array(1), array('1'))", "DATATYPE_MISMATCH"]]);
});

describe("maps and structs", () => {
  itAnswers([
    ["map_from_entries(array(struct(1, 2), NULL))", null],
    ["map_concat(map(1, 2), map(2L, NULL))", "{1 -> 2, 2 -> null}"],
    ["typeof(map_concat())", "map<string,string>"],
    ["typeof(struct(1 AS a, 2))", "struct<a:int,col2:int>"],
  ]);
  itRefuses([
    ["map(1, 'a', 1L, 'b')", "DUPLICATED_MAP_KEY"],
    ["map(0D, 'a', -0D, 'b')", "DUPLICATED_MAP_KEY"],
    ["map(NULL, 1)", "NULL_MAP_KEY"],
    ["map(1)", "WRONG_NUM_ARGS"],
    ["map(map(1, 2), 3)", "DATATYPE_MISMATCH"],
    ["map_from_arrays(array(1, NULL), array(1, 2))", "NULL_MAP_KEY"],
    ["map_concat(map(1, 2), map(1, 3))", "DUPLICATED_MAP_KEY"],
    ["named_struct('a')", "WRONG_NUM_ARGS"],
    ["named_struct(1, 2)", "DATATYPE_MISMATCH"],
  ]);
});

describe("sequence", () => {
  itAnswers([
    ["sequence(1, 1, 0)", "[1]"],
    ["sequence(5, 0, -2)", "[5, 3, 1]"],
    ["sequence(9223372036854775806L, 9223372036854775807L)", "[9223372036854775806, 9223372036854775807]"],
    [
      "sequence(-9007199254740991L, 9007199254740991L, 9007199254740990L)",
      "[-9007199254740991, -1, 9007199254740989]",
    ],
    [
      "sequence(DATE'2020-01-31', DATE'2020-04-30', INTERVAL 1 MONTH)",
      "[2020-01-31, 2020-02-29, 2020-03-31, 2020-04-30]",
    ],
    [
      "sequence(DATE'2020-03-31', DATE'2020-01-01', INTERVAL -1 MONTH)",
      "[2020-03-31, 2020-02-29, 2020-01-31]",
    ],
    ["sequence(DATE'2020-01-03', DATE'2020-01-01')", "[2020-01-03, 2020-01-02, 2020-01-01]"],
    [
      "sequence(DATE'2020-01-01', DATE'2020-01-05', INTERVAL 36 HOURS)",
      "[2020-01-01, 2020-01-02, 2020-01-04]",
    ],
    [
      "sequence(TIMESTAMP'2020-03-07 12:00:00', TIMESTAMP'2020-03-09 12:00:00')",
      "[2020-03-07 12:00:00, 2020-03-08 12:00:00, 2020-03-09 12:00:00]",
    ],
    [
      "sequence(TIMESTAMP'2020-03-07 12:00:00', TIMESTAMP'2020-03-09 12:00:00', INTERVAL 13 HOURS)",
      "[2020-03-07 12:00:00, 2020-03-08 01:00:00, 2020-03-08 15:00:00, 2020-03-09 04:00:00]",
    ],
    [
      "sequence(TIMESTAMP_NTZ'2020-03-08 01:00:00', TIMESTAMP_NTZ'2020-05-01 00:00:00', make_interval(0, 1, 0, 0, 1))",
      "[2020-03-08 01:00:00, 2020-04-08 02:00:00]",
    ],
  ]);
  itRefuses([
    ["sequence(1.0, 3.0)", "DATATYPE_MISMATCH"],
    ["sequence(DATE'2020-01-01', DATE'2020-01-03', 1)", "DATATYPE_MISMATCH"],
  ]);
});

describe("a seed gives Spark's values", () => {
  itAnswers([
    ["shuffle(array(1, 2, 3, 4, 5, 6), 1)", "[6, 1, 5, 4, 3, 2]"],
    ["shuffle(sequence(1, 700), -5000000000L)[699]", "368"],
    ["randstr(10, 0)", "ceV0PXaR2I"],
    ["randstr(12, -5000000000L)", "ZmPSogOuQBKL"],
  ]);
  itRefuses([["randstr(-1, 0)", "INVALID_PARAMETER_VALUE"]]);
});

describe("editing the fields of a struct", () => {
  itAnswers([
    ["typeof(with_field(named_struct('a', 1, 'b', 2), 'a', 'x'))", "struct<a:string,b:int>"],
    ["with_field(named_struct('a', named_struct('b', 1)), 'a.c', NULL)", "{{1, null}}"],
    ["typeof(with_field(named_struct('a', 1), '`a.b`', 2))", "struct<a:int,a.b:int>"],
    ["with_field(named_struct('a', CAST(NULL AS STRUCT<b: INT>)), 'a.b', 1)", "{null}"],
    ["with_field(CAST(NULL AS STRUCT<b: INT>), 'b', 1)", null],
    ["drop_fields(named_struct('a', named_struct('b', 1, 'c', 2), 'd', 3), 'a.b', 'd', 'absent')", "{{2}}"],
  ]);
  itRefuses([
    ["with_field(named_struct('a', 1), 'b.c', 1)", "FIELD_NOT_FOUND"],
    ["with_field(named_struct('a', 1), 'a.c', 1)", "DATATYPE_MISMATCH"],
    ["drop_fields(named_struct('a', 1), 'a')", "DATATYPE_MISMATCH"],
  ]);
});

describe("arrays that cannot be made are refused", () => {
  itRefuses([
    ["sequence(1, 5, -1)", "INVALID_PARAMETER_VALUE"],
    ["sequence(DATE'2020-01-01', DATE'2020-01-03', INTERVAL 12 HOURS)", "INVALID_PARAMETER_VALUE"],
    ["map_from_arrays(array(1), array(1, 2))", "INVALID_PARAMETER_VALUE"],
    ["sequence(1L, 9223372036854775807L)", "COLLECTION_SIZE_LIMIT_EXCEEDED"],
    ["array_repeat(1, 2000000000)", "COLLECTION_SIZE_LIMIT_EXCEEDED"],
    ["array_insert(array(1), -2000000000, 1)", "COLLECTION_SIZE_LIMIT_EXCEEDED"],
  ]);
});

describe("conversions of arguments", () => {
  itAnswers([
    ["typeof(array_append(array(2), 1F))", "array<float>"],
    ["typeof(map_concat(map(0, 2), map(1, '2')))", "map<int,bigint>"],
    ["array_append(array(1D), 2.5)", "[1.0, 2.5]"],
    ["array_repeat(1, 2L)", "[1, 1]"],
  ]);
  itRefuses([
    ["sort_array(array(1), 'true')", "DATATYPE_MISMATCH"],
    ["array_repeat(1, '2')", "DATATYPE_MISMATCH"],
    ["map_concat(map(1, 0), map('2', 0))", "DATATYPE_MISMATCH"],
    ["array_append(array(CAST(1 AS DECIMAL(36))), 1.00001)", "DATATYPE_MISMATCH"],
  ]);
});
