import { afterAll, describe, expect, it } from "vitest";
import { codeOf, expectRows, failureOf, tuples, values } from "../support/results.js";
import { openTestSession } from "../support/session.js";
import { Flight, FLIGHTS } from "./tables.js";

const session = await openTestSession();
afterAll(() => session.close());

session.createDataset(FLIGHTS, Flight).createOrReplaceTempView("flights");
session.sql(
  "CREATE TEMPORARY VIEW airports AS VALUES ('SFO', 'CA'), ('LAX', 'CA'), ('BOS', 'MA') AS t(iata, state)",
);

it.each([
  ["one table", "SELECT dest, count * 2 FROM flights WHERE delay > 1 ORDER BY count LIMIT 1", [["LAX", 2]]],
  [
    "a join",
    "SELECT state, count(dest) FROM airports LEFT JOIN flights ON origin = iata GROUP BY state",
    [
      ["CA", 4],
      ["MA", 0],
    ],
  ],
  ["HAVING", "SELECT origin FROM flights GROUP BY 1 HAVING sum(count) > 10", [["SFO"], ["JFK"]]],
  [
    "grouping sets",
    "SELECT state, count(*) FROM airports GROUP BY GROUPING SETS ((state), ())",
    [
      ["CA", 2],
      ["MA", 1],
      [null, 3],
    ],
  ],
  [
    "a window",
    "SELECT iata, rank() OVER w FROM airports WINDOW w AS (ORDER BY state)",
    [
      ["SFO", 1],
      ["LAX", 1],
      ["BOS", 3],
    ],
  ],
  [
    "set operations",
    "(SELECT origin FROM flights UNION SELECT dest FROM flights) EXCEPT SELECT iata FROM airports",
    [["JFK"], ["ORD"]],
  ],
  [
    "UNION by position",
    "SELECT 1 a, 2 b UNION ALL SELECT 3 b, 4 a",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    "a CTE used twice",
    "WITH n AS (SELECT count FROM flights) SELECT * FROM n WHERE count = (SELECT max(count) FROM n)",
    [[40]],
  ],
  ["PIVOT", "SELECT * FROM airports PIVOT (max(iata) FOR state IN ('CA', 'MA'))", [["SFO", "BOS"]]],
  [
    "LATERAL VIEW",
    "SELECT iata, n FROM airports LATERAL VIEW explode(array(1, 2)) v AS n WHERE state = 'MA'",
    [
      ["BOS", 1],
      ["BOS", 2],
    ],
  ],
  [
    "a correlated scalar subquery",
    "SELECT iata, (SELECT count(*) FROM flights WHERE origin = iata) FROM airports",
    [
      ["SFO", 3],
      ["LAX", 1],
      ["BOS", 0],
    ],
  ],
  ["IN", "SELECT iata FROM airports WHERE iata NOT IN (SELECT dest FROM flights)", [["BOS"]]],
  ["NOT IN with a null", "SELECT 1 WHERE 7 NOT IN (SELECT delay FROM flights)", []],
  [
    "EXISTS",
    "SELECT iata FROM airports WHERE EXISTS (SELECT 1 FROM flights WHERE dest = iata AND count > 20)",
    [["LAX"]],
  ],
])("a query can have %s", (_, query, expected) => expectRows(session.sql(query), expected));

it("a scalar subquery of several rows is an error", async () => {
  expect(await codeOf(() => session.sql("SELECT (SELECT dest FROM flights)").collect())).toBe(
    "SCALAR_SUBQUERY_TOO_MANY_ROWS",
  );
});

it("the result of SQL takes further steps", async () => {
  expect(await session.sql("SELECT * FROM flights").filter("count = 1").as(Flight).collect()).toEqual([
    FLIGHTS[3],
  ]);
});

it("parameters are values, by name or by position", async () => {
  const text = "' OR true --";
  expect(
    await tuples(session.sql("SELECT :text, count(*) FROM flights WHERE dest = :text", { text })),
  ).toEqual([[text, 0]]);
  expect(
    await values(session.sql("SELECT dest FROM flights WHERE origin = ? AND count > ?", ["SFO", 20])),
  ).toEqual(["LAX"]);
  expect(await codeOf(() => session.sql("SELECT :missing"))).toBe("UNBOUND_SQL_PARAMETER");
});

describe("a view", () => {
  it("is replaced for later queries only, and can be dropped", async () => {
    session.range(1).createOrReplaceTempView("ids");
    const earlier = session.sql("SELECT * FROM ids");
    session.range(2).createOrReplaceTempView("ids");
    expect([await earlier.count(), await session.table("ids").count()]).toEqual([1, 2]);
    session.sql("DROP VIEW ids");
    expect(await codeOf(() => session.table("ids"))).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  it("is not replaced by createTempView", async () => {
    expect(await codeOf(() => session.range(1).createTempView("flights"))).toBe(
      "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
    );
  });
});

it("a syntax error shows its place with a caret", async () => {
  const lines = (
    await failureOf(() => session.sql("SELECT dest\nFROM flights WHERE count > > 1"))
  ).message.split("\n");
  const caret = lines.findIndex((line) => line.includes("^"));
  expect(lines[caret - 1].slice(lines[caret].indexOf("^"))).toBe("> 1");
});

it.each([
  "SELECT hll_sketch_agg(1)",
  "SELECT st_asbinary(X'00')",
  "SELECT parse_json('1')",
  "SELECT xpath_int('<a/>', 'a')",
  "SELECT 'a' COLLATE UTF8_LCASE",
  "SELECT TIME '10:00:00'",
  "CREATE TABLE saved (id INT)",
])("%s says that it is not supported", async (query) => {
  expect((await failureOf(() => session.sql(query))).message).toContain("not supported");
});
