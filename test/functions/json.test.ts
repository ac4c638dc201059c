import { describe } from "vitest";
import { itAnswers, itRefuses } from "../support/sql-answers.js";

const STORE = `'{"a": [{"b": "x", "c": [1, 2]}, {"b": null, "c": [3]}], "d e": 1.50, "id": 12345678901234567890}'`;

describe("paths", () => {
  itAnswers([
    [`get_json_object(${STORE}, '$.a[0].b')`, "x"],
    [`get_json_object(${STORE}, '$.a[1].b')`, null],
    [`get_json_object(${STORE}, '$.a[*].b')`, '"x"'],
    [`get_json_object(${STORE}, '$.a[*].c')`, "[[1,2],[3]]"],
    [`get_json_object(${STORE}, '$.a[1].c[*]')`, "3"],
    [`get_json_object(${STORE}, "$['d e']")`, "1.5"],
    [`get_json_object(${STORE}, '$.id')`, "12345678901234567890"],
    [`get_json_object(${STORE}, 'a')`, null],
    [`get_json_object('[[1], [2, [3]]]', '$[*][*]')`, "[1,2,3]"],
    [`get_json_object('{"__proto__": 1}', '$.__proto__')`, "1"],
    [`get_json_object('{}', '$.constructor')`, null],
    [`get_json_object('{"a": 1,}', '$.a')`, null],
    [String.raw`get_json_object(r'["\u00e9\n"]', '$[0]')`, "é\n"],
  ]);
  itRefuses([["json_array_length(repeat('[', 100000))", "LIMIT_EXCEEDED"]]);
});

describe("from_json", () => {
  itAnswers([
    [
      `from_json('{"a": 9007199254740993, "b": 0.12345678901234567891}', 'a LONG, b DECIMAL(21,20)')`,
      "{9007199254740993, 0.12345678901234567891}",
    ],
    [`from_json('{"a": 1.5, "b": {"c": [1]}}', 'a INT, b STRING')`, '{null, {"c":[1]}}'],
    [`from_json('{"a": 128, "b": "NaN"}', 'a BYTE, b DOUBLE')`, "{null, NaN}"],
    [`from_json('{"a"', 'a INT, _corrupt_record STRING')`, '{null, {"a"}'],
    [`from_json(' ', 'a INT')`, null],
    [`from_json('{"a": 1}', 'ARRAY<STRUCT<a: INT>>')`, "[{1}]"],
    [`from_json('{"k": 1, "k": 2}', 'MAP<STRING, INT>')`, "{k -> 2}"],
    [
      `from_json('[0, "2024-01-01T00:00:00Z"]', 'ARRAY<TIMESTAMP>')`,
      "[1969-12-31 16:00:00, 2023-12-31 16:00:00]",
    ],
    [
      `from_json('{a: 01 /* one */}', 'a INT', map('allowUnquotedFieldNames', 'true', 'allowComments', 'true', 'allowNumericLeadingZeros', 'true'))`,
      "{1}",
    ],
    [`from_json('[1]', '{"type": "array", "elementType": "long", "containsNull": false}')`, "[1]"],
    [`from_json('{"a": [1]}', schema_of_json('{"a": [0.5]}'))`, "{[1.0]}"],
  ]);
  itRefuses([
    [`from_json('{"a": "x"}', 'a INT', map('mode', 'failfast'))`, "MALFORMED_RECORD_IN_PARSING"],
    [`from_json('{}', 'MAP<INT, INT>')`, "DATATYPE_MISMATCH"],
    [`from_json('{}', 'a INT', map('allowComments', 'maybe'))`, "INVALID_OPTIONS"],
  ]);
});

describe("to_json", () => {
  itAnswers([
    [
      "to_json(named_struct('a', NULL, 'b', 1e20, 'c', double('NaN'), 'd', X'FF'))",
      '{"b":1.0E20,"c":"NaN","d":"/w=="}',
    ],
    ["to_json(named_struct('a', NULL), map('ignoreNullFields', 'false'))", '{"a":null}'],
    ["to_json(array(TIMESTAMP '2024-01-01 00:00:00'))", '["2024-01-01T00:00:00.000-08:00"]'],
    ["to_json(array(DATE '2024-01-02'), map('dateFormat', 'd/M'))", '["2/1"]'],
    ["to_json(map('a', array(1, 2)), map('pretty', 'true'))", '{\n  "a" : [ 1, 2 ]\n}'],
  ]);
});

describe("CSV", () => {
  itAnswers([
    ["from_csv('1, 0.8', 'a INT, b DOUBLE')", "{1, 0.8}"],
    ["from_csv('x,2', 'a INT, b INT, c INT')", "{null, 2, null}"],
    [
      "from_csv('NA;2/1/2024', 'a STRING, b DATE', map('sep', ';', 'nullValue', 'NA', 'dateFormat', 'd/M/yyyy'))",
      "{null, 2024-01-02}",
    ],
    [`from_csv(to_csv(struct('say "a,b"', 1)), 'a STRING, b INT')`, '{say "a,b", 1}'],
    ["to_csv(struct(NULL, '', 1.0))", ',"",1.0'],
  ]);
  itRefuses([
    ["from_csv('1,2', 'a INT', map('mode', 'FAILFAST'))", "MALFORMED_RECORD_IN_PARSING"],
    ["from_csv('1', 'a ARRAY<INT>')", "UNSUPPORTED_DATATYPE"],
  ]);
});

describe("inference", () => {
  itAnswers([
    [
      `schema_of_json('{"z": null, "a b": [1, 99999999999999999999], "e": {}}')`,
      "STRUCT<`a b`: ARRAY<DECIMAL(20,0)>, z: STRING>",
    ],
    [`schema_of_json('{"a": 0.1}', map('prefersDecimal', 'true'))`, "STRUCT<a: DECIMAL(1,1)>"],
    [`schema_of_json('[1, true]')`, "ARRAY<STRING>"],
    [
      "schema_of_csv('3000000000,1.5,true,2024-01-01,')",
      "STRUCT<_c0: BIGINT, _c1: DOUBLE, _c2: BOOLEAN, _c3: DATE, _c4: STRING>",
    ],
  ]);
  itRefuses([["schema_of_json(NULL)", "DATATYPE_MISMATCH"]]);
});
