import { describe, expect, it } from "vitest";
import { createSession } from "../../src/index.js";
import { itAnswers, itRefuses } from "../support/sql-answers.js";

describe("fields", () => {
  itAnswers([
    ["year(TIMESTAMP '2024-01-01 03:00:00Z')", "2023"],
    ["hour(TIMESTAMP '2024-07-01 03:00:00Z')", "20"],
    ["hour(TIMESTAMP_NTZ '2024-03-10 02:30:00')", "2"],
    ["minute(TIMESTAMP '0001-01-01 01:02:03')", "2"],
    ["dayofweek('1969-12-28')", "1"],
    ["weekofyear('2024-12-30')", "1"],
    ["extract(YEAROFWEEK FROM DATE '2024-12-30')", "2025"],
    ["extract(HOUR FROM INTERVAL '-1 02' DAY TO HOUR)", "-2"],
    ["extract(DAY FROM make_interval(0, 0, 1, 1, 49))", "10"],
    ["date_part(NULL, DATE '2024-01-01')", null],
  ]);
  itRefuses([
    ["extract(DAY FROM INTERVAL '1' YEAR)", "INVALID_EXTRACT_FIELD"],
    ["extract(FORTNIGHT FROM DATE '2024-01-01')", "INVALID_EXTRACT_FIELD"],
  ]);
});

describe("arithmetic", () => {
  itAnswers([
    ["add_months('2023-02-28', 1)", "2023-03-28"],
    ["add_months('2024-03-31', -13)", "2023-02-28"],
    ["months_between('2024-03-31', '2024-02-29')", "1.0"],
    ["next_day('2024-03-15', 'th')", "2024-03-21"],
    ["timestampadd(DAY, 1, TIMESTAMP '2024-03-09 12:00:00')", "2024-03-10 12:00:00"],
    ["timestampadd(HOUR, 1, TIMESTAMP '2024-03-10 01:30:00')", "2024-03-10 03:30:00"],
    ["timestampdiff(MONTH, DATE '2024-01-31', DATE '2024-02-29')", "0"],
    ["timestampdiff(YEAR, DATE '2024-06-01', DATE '2021-06-02')", "-2"],
    ["time_bucket(INTERVAL '1' DAY, TIMESTAMP '2024-07-01 00:30:00')", "2024-07-01 00:00:00"],
    ["time_bucket(INTERVAL '3' MONTH, TIMESTAMP_NTZ '1969-11-05 00:00:00')", "1969-10-01 00:00:00"],
  ]);
  itRefuses([
    ["date_add(DATE '2024-01-01', 2147483647)", "DATETIME_OVERFLOW"],
    ["date_add(DATE '2024-01-01', 1.5)", "DATATYPE_MISMATCH"],
    ["timestampadd(YEAR, 300000, TIMESTAMP '2024-01-01')", "DATETIME_OVERFLOW"],
    ["next_day('2024-01-01', 'someday')", "ILLEGAL_DAY_OF_WEEK"],
  ]);
});

describe("truncation", () => {
  itAnswers([
    ["trunc('2024-03-17', 'week')", "2024-03-11"],
    ["trunc('2024-03-17', 'day')", null],
    ["date_trunc('day', TIMESTAMP '2024-03-10 12:00:00')", "2024-03-10 00:00:00"],
    ["date_trunc('minute', TIMESTAMP '1700-01-01 10:20:30')", "1700-01-01 10:20:00"],
    ["date_trunc('second', TIMESTAMP '1969-01-01 10:20:30.9')", "1969-01-01 10:20:30"],
    ["date_trunc('hour', TIMESTAMP '2024-11-03 09:30:00Z') = TIMESTAMP '2024-11-03 09:00:00Z'", "true"],
  ]);
});

describe("text and epochs", () => {
  itAnswers([
    ["to_date(20240315, 'yyyyMMdd')", "2024-03-15"],
    ["to_timestamp('2024-03-15', NULL)", null],
    ["try_to_timestamp('2024-13-01', 'yyyy-MM-dd')", null],
    ["unix_timestamp('1970-01-01 00:00:00')", "28800"],
    ["unix_timestamp(DATE '1970-01-01')", "28800"],
    ["unix_millis(timestamp_micros(-1))", "-1"],
    ["timestamp_seconds(double('NaN'))", null],
    ["convert_timezone('UTC', TIMESTAMP_NTZ '2024-01-01 00:00:00')", "2024-01-01 08:00:00"],
    ["current_timezone()", "America/Los_Angeles"],
  ]);
  itRefuses([
    ["to_date('2023-02-29', 'yyyy-MM-dd')", "CANNOT_PARSE_TIMESTAMP"],
    ["to_date('soon')", "CAST_INVALID_INPUT"],
    ["try_to_date('2024', 'YYYY')", "INCONSISTENT_BEHAVIOR_CROSS_VERSION"],
    ["from_utc_timestamp('2024-01-01', 'Nowhere')", "INVALID_TIMEZONE"],
    ["timestamp_seconds(1e18::long)", "DATETIME_OVERFLOW"],
  ]);
});

describe("construction", () => {
  itAnswers([
    ["make_date(-44, 3, 15)", "-0044-03-15"],
    ["make_timestamp('2024', 1, 1, 0, 0, '1.5', 'UTC')", "2023-12-31 16:00:01.5"],
    ["try_make_timestamp(2024, 1, 1, 0, 0, 0, 'Nowhere')", null],
    ["make_interval()", "0 seconds"],
    ["make_timestamp(NULL)", null],
  ]);
  itRefuses([
    ["make_date(2023, 2, 29)", "DATETIME_FIELD_OUT_OF_BOUNDS"],
    ["make_timestamp(2024, 1, 1, 0, 0, 60.5)", "INVALID_FRACTION_OF_SECOND"],
    ["make_timestamp(2024, 1, 1, 0)", "WRONG_NUM_ARGS"],
    ["make_ym_interval(178956971)", "INTERVAL_ARITHMETIC_OVERFLOW"],
  ]);
});

describe("generated code in UTC", () => {
  const session = createSession({ workers: 0 });
  // From the year 1400 to 2540, so that both ends are past the safe integers.
  const instants = "SELECT timestamp_micros((id - 2000) * 9000000123457) AS t FROM range(4000)";

  it.each([
    ["hour(t)", "int(date_format(t, 'H'))"],
    ["minute(t)", "int(date_format(t, 'm'))"],
    ["second(t)", "int(date_format(t, 's'))"],
    ["date_trunc('minute', t)", "timestamp(date_format(t, 'yyyy-MM-dd HH:mm'))"],
    ["date_trunc('year', t)", "timestamp(date_format(t, 'yyyy'))"],
    ["trunc(t, 'month')", "date(date_format(t, 'yyyy-MM'))"],
    ["datediff(date_sub(t, 40), t)", "-40"],
  ])("computes %s as %s", async (fast, slow) => {
    const rows = await session
      .sql(`SELECT count_if(${fast} = ${slow}) AS agreeing FROM (${instants})`)
      .collect();
    expect(rows).toEqual([{ agreeing: 4000 }]);
  });
});
