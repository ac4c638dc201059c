import { describe, expect, it } from "vitest";
import { expr } from "../../src/index.js";
import { itGives, itRejects, linesOf, session } from "./queries.js";

const EVENTS = `VALUES ('a', TIMESTAMP '2024-01-01 00:00:00'), ('a', TIMESTAMP '2024-01-01 00:04:00'),
  ('a', TIMESTAMP '2024-01-01 00:11:00'), ('b', TIMESTAMP '2024-01-01 00:07:00'), ('b', NULL) v(k, at)`;

describe("aggregates", () => {
  itGives([
    ["gives one row for no rows", "SELECT count(*), sum(pay) FROM people WHERE false", "0 null"],
    [
      "gives no rows for no rows under a constant key",
      "SELECT 'x', count(*) FROM people WHERE false GROUP BY 1",
      "",
    ],
    [
      "matches a key whatever the order of its operands",
      "SELECT 1 + team + 1 FROM people GROUP BY team + 1",
      "12 | 22 | null",
    ],
    ["groups by an alias", "SELECT id % 2 AS odd, sum(pay) FROM people GROUP BY odd", "0 600 | 1 400"],
    [
      "groups by all that is not aggregated",
      "SELECT sum(pay) AS s, s + 1, team FROM people GROUP BY ALL",
      "300 301 10 | 300 301 20 | 400 401 null",
    ],
    [
      "filters and deduplicates an aggregate's rows",
      "SELECT count(DISTINCT team), sum(pay) FILTER (WHERE id > 2) FROM people",
      "2 700",
    ],
    [
      "has HAVING see aliases and other aggregates",
      "SELECT team, count(*) AS n FROM people GROUP BY team HAVING n = 1 AND max(pay) < 400",
      "20 1",
    ],
    [
      "has HAVING prefer a key to an alias",
      "SELECT max(id) AS team FROM people GROUP BY team HAVING team = 20",
      "3",
    ],
    [
      "orders by an aggregate that is not selected",
      "SELECT team FROM people GROUP BY team ORDER BY max(id) DESC",
      "null | 20 | 10",
    ],
    [
      "tells a rolled-up key from a null one",
      "SELECT team, grouping(team), count(*) FROM people GROUP BY ROLLUP (team)",
      "10 0 2 | 20 0 1 | null 0 1 | null 1 4",
    ],
    [
      "aggregates a column that a set leaves out",
      "SELECT id + 1, sum(id) FROM people WHERE id < 3 GROUP BY ROLLUP (id)",
      "2 1 | 3 2 | null 3",
    ],
    [
      "gives a repeated set twice",
      "SELECT count(*), grouping_id() FROM people GROUP BY team GROUPING SETS ((), ())",
      "4 1 | 4 1",
    ],
    [
      "puts a row in its time window",
      `SELECT minute(window.start), count(*) FROM ${EVENTS} GROUP BY window(at, '10 minutes')`,
      "0 3 | 10 1",
    ],
    [
      "puts a row in every sliding window",
      `SELECT minute(window.end), count(*) FROM ${EVENTS} GROUP BY window(at, '10 minutes', '5 minutes')`,
      "5 2 | 10 3 | 15 2 | 20 1",
    ],
    [
      "windows times without a zone",
      `SELECT minute(window.start), count(*) FROM ${EVENTS} GROUP BY window(CAST(at AS TIMESTAMP_NTZ), '10 minutes', '10 minutes', '1 minute')`,
      "51 1 | 1 2 | 11 1",
    ],
    [
      "ends a session at a gap",
      `SELECT k, minute(session_window.start), minute(session_window.end), count(*) FROM ${EVENTS} GROUP BY k, session_window(at, '5 minutes')`,
      "a 0 9 2 | a 11 16 1 | b 7 12 1",
    ],
  ]);

  itRejects([
    ["SELECT name, count(*) FROM people", "MISSING_GROUP_BY"],
    ["SELECT name FROM people GROUP BY team", "MISSING_AGGREGATION"],
    ["SELECT rank() OVER (ORDER BY pay) FROM people GROUP BY team", "MISSING_AGGREGATION"],
    ["SELECT team FROM people GROUP BY team HAVING pay > 1", "UNRESOLVED_COLUMN"],
    ["SELECT id + count(*) FROM people GROUP BY ALL", "UNRESOLVED_ALL_IN_GROUP_BY"],
    ["SELECT sum(max(pay)) FROM people", "NESTED_AGGREGATE_FUNCTION"],
    ["SELECT 1 FROM people WHERE sum(pay) > 1", "INVALID_WHERE_CONDITION"],
    ["SELECT 1 FROM people GROUP BY sum(pay)", "GROUP_BY_AGGREGATE"],
    ["SELECT sum(pay) FROM people GROUP BY 1", "GROUP_BY_POS_AGGREGATE"],
    ["SELECT grouping(team) FROM people GROUP BY team", "UNSUPPORTED_GROUPING_EXPRESSION"],
    ["SELECT grouping(id) FROM people GROUP BY CUBE (team)", "GROUPING_COLUMN_MISMATCH"],
    ["SELECT abs(DISTINCT id) FROM people", "INVALID_SQL_SYNTAX"],
    [`SELECT 1 FROM ${EVENTS} GROUP BY window(at, '1 month')`, "CANNOT_PARSE_INTERVAL"],
  ]);

  it("takes an aggregate in a filter after agg for HAVING", async () => {
    const counts = session.table("people").groupBy("team").count();
    expect(await linesOf(counts.filter(expr("max(pay) = 200") as never))).toEqual(["10 2"]);
  });
});

describe("windows", () => {
  itGives([
    [
      "sums up to the row's peers by default",
      "SELECT id, sum(pay) OVER (ORDER BY team) FROM people",
      "4 400 | 1 700 | 2 700 | 3 1000",
    ],
    [
      "sums the partition when there is no order",
      "SELECT id, sum(pay) OVER (PARTITION BY team) FROM people",
      "1 300 | 2 300 | 3 300 | 4 400",
    ],
    [
      "turns a range around for a descending order",
      "SELECT id, sum(id) OVER (ORDER BY id DESC RANGE 1 PRECEDING) FROM people",
      "4 4 | 3 7 | 2 5 | 1 3",
    ],
    [
      "does not overflow a boundary",
      "SELECT count(*) OVER (ORDER BY a RANGE BETWEEN CURRENT ROW AND 5 FOLLOWING) FROM VALUES (2147483647) v(a)",
      "1",
    ],
    [
      "runs over aggregates",
      "SELECT team, sum(sum(pay)) OVER (ORDER BY team) FROM people GROUP BY team",
      "null 400 | 10 700 | 20 1000",
    ],
    ["runs after HAVING", "SELECT count(*) OVER () FROM people GROUP BY team HAVING count(*) = 1", "2 | 2"],
    [
      "runs over another window's alias",
      "SELECT rank() OVER (ORDER BY team) AS r, max(r) OVER () FROM people",
      "1 4 | 2 4 | 2 4 | 4 4",
    ],
  ]);

  itRejects([
    ["SELECT rank() FROM people", "WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE"],
    ["SELECT rank() OVER () FROM people", "WINDOW_FUNCTION_FRAME_NOT_ORDERED"],
    ["SELECT abs(id) OVER () FROM people", "UNSUPPORTED_EXPR_FOR_WINDOW"],
    ["SELECT 1 FROM people WHERE rank() OVER (ORDER BY id) = 1", "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE"],
    ["SELECT sum(id) OVER (ORDER BY name RANGE 1 PRECEDING) FROM people", "DATATYPE_MISMATCH"],
    [
      "SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM people",
      "DATATYPE_MISMATCH",
    ],
  ]);
});
