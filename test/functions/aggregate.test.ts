import { describe, expect, it } from "vitest";
import { avg, sum } from "../../src/api/functions/index.js";
import { createSession } from "../../src/index.js";
import { itAnswers, itRefuses } from "../support/sql-answers.js";

const ROWS =
  "FROM VALUES (NULL, 'n', 1), (4, 'a', 2), (1, 'b', NULL), (4, NULL, 1), (10, 'c', 0) AS t(x, s, w)";

describe("aggregates skip nulls", () => {
  itAnswers(
    [
      ["count(x, s)", "3"],
      ["count_if(x > 1)", "3"],
      ["approx_count_distinct(x)", "3"],
      ["sum(x)", "19"],
      ["sum(DISTINCT x)", "15"],
      ["avg(x)", "4.75"],
      ["avg(x * 0.1)", "0.47500"],
      ["typeof(sum(x * 0.1))", "decimal(22,1)"],
      ["avg(make_ym_interval(0, x))", "INTERVAL '0-5' YEAR TO MONTH"],
      ["product(x)", "160.0"],
      ["avg(timestamp_seconds(x))", "4.75"],
      ["first(x)", null],
      ["first(x, true)", "4"],
      ["any_value(x) IGNORE NULLS", "4"],
      ["min_by(s, x)", "b"],
      ["max_by(s, x, 3)", "[c, a, null]"],
      ["collect_list(x)", "[4, 1, 4, 10]"],
      ["listagg(s, '|') WITHIN GROUP (ORDER BY x DESC)", "c|a|b|n"],
      ["listagg(CAST(s AS BINARY), X'2D')", "n-a-b-c"],
      ["mode(x)", "4"],
      ["mode() WITHIN GROUP (ORDER BY s DESC)", "n"],
      ["median(x)", "4.0"],
      ["median(x * 0.5)", "2.0"],
      ["percentile(x, array(1, 0, 0.25))", "[10.0, 1.0, 3.25]"],
      ["percentile(x, 1, w)", "4.0"],
      ["percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC)", "5.5"],
      ["percentile_disc(0.8) WITHIN GROUP (ORDER BY x)", "10.0"],
      ["percentile_approx(x + 9007199254740992, 0)", "9007199254740993"],
      ["var_samp(x)", "14.25"],
      ["regr_count(x, w)", "3"],
      ["regr_avgx(x, w)", "1.0"],
      ["regr_avgy(x, w)", "6.0"],
      ["round(regr_slope(x, w), 9)", "-3.0"],
      ["round(regr_intercept(x, w), 9)", "9.0"],
      ["regr_slope(x, 1)", null],
    ],
    ROWS,
  );
  itRefuses(
    [
      ["percentile(x, 1.5)", "DATATYPE_MISMATCH"],
      ["sum(date_from_unix_date(x))", "DATATYPE_MISMATCH"],
      ["percentile(x, 0.5, -1)", "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION"],
      ["max_by(s, x, 0)", "DATATYPE_MISMATCH"],
      ["collect_set(map(1, x))", "DATATYPE_MISMATCH"],
      ["corr(x, 1)", "DIVIDE_BY_ZERO"],
      ["mode()", "INVALID_WITHIN_GROUP_EXPRESSION"],
    ],
    ROWS,
  );
});

describe("aggregates of only nulls", () => {
  const nullable = [
    "sum",
    "avg",
    "min",
    "median",
    "mode",
    "stddev",
    "kurtosis",
    "listagg",
    "product",
    "bit_or",
  ];
  itAnswers(
    [...nullable.map((name) => [`${name}(x)`, null] as const), ["count(x)", "0"], ["collect_set(x)", "[]"]],
    "FROM VALUES (CAST(NULL AS INT)) AS t(x)",
  );
});

describe("totals near the ends of their types", () => {
  const from = `FROM VALUES (9223372036854775807, ${"9".repeat(38)}BD), (1, 1BD) AS t(big, wide)`;
  itAnswers(
    [
      ["sum(big - 1)", "9223372036854775806"],
      ["try_sum(big)", null],
      ["try_sum(wide)", null],
      ["try_avg(wide)", null],
    ],
    from,
  );
  itRefuses(
    [
      ["sum(big)", "ARITHMETIC_OVERFLOW"],
      ["sum(wide)", "ARITHMETIC_OVERFLOW"],
      ["sum(INTERVAL '2147483647' MONTH)", "INTERVAL_ARITHMETIC_OVERFLOW"],
    ],
    from,
  );
});

it("sums bigints as a bigint and averages them as a number", async () => {
  const values = createSession({ workers: 0 }).createDataset([{ n: 1n }, { n: 2n }]);
  expect(await values.agg(sum("n").as("total"), avg("n").as("mean")).collect()).toEqual([
    { total: 3n, mean: 1.5 },
  ]);
});
