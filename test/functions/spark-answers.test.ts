import { itAnswers, itRefuses } from "../support/sql-answers.js";

// Answers of Spark 4.2 that follow from no general rule.

itAnswers([
  ["initcap('İZMİR ΟΔΟΣ ΩΣ')", "İzmi̇r Οδος Ως"],
  ["unix_timestamp(TIMESTAMP '1969-12-31 23:59:59.5Z')", "0"],
  ["unix_seconds(TIMESTAMP '1969-12-31 23:59:59.5Z')", "-1"],
  ["to_json(array(0.0000001BD, -0.0000010BD, 0BD))", "[1E-7,-0.0000010,0E-7]"],
  [
    "to_json(named_struct('b', map('y', 1, 'x', 2), 'a', 3), map('sortKeys', 'true'))",
    '{"a":3,"b":{"x":2,"y":1}}',
  ],
]);

itAnswers([["covar_pop(x, y)", "NaN"]], "FROM VALUES (1, 1D), (2, 2D), (3, double('inf')) AS v(x, y)");

itRefuses([
  ["unix_millis(DATE '2020-01-01')", "DATATYPE_MISMATCH"],
  ["unix_date('2020-01-01')", "DATATYPE_MISMATCH"],
  ["date_format(DATE '2020-01-01', 'e')", "INCONSISTENT_BEHAVIOR_CROSS_VERSION"],
]);
