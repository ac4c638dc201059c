import { describe, expect, it } from "vitest";
import { column, integerLiteral, stringLiteral } from "../../src/plan/builders.js";
import { parseStatement } from "../../src/sql/index.js";

describe("queries", () => {
  it.each([
    ["SELECT /*+ BROADCAST(t) */ ALL a b FROM t u;", "SELECT a AS b FROM t AS u"],
    ["FROM t LIMIT 1", "SELECT * FROM t LIMIT 1"],
    ["FROM t SELECT a WHERE b", "SELECT a FROM t WHERE b"],
    ["SELECT from, order FROM t WHERE end > 1", "SELECT `from`, `order` FROM t WHERE `end` > 1"],
    ["SELECT a order, b limit FROM t", "SELECT a `order`, b `limit` FROM t"],
    ["SELECT DISTINCT end FROM t", "SELECT DISTINCT `end` FROM t"],
    [
      "TABLE a UNION TABLE b INTERSECT TABLE c MINUS TABLE d",
      "(TABLE a UNION (TABLE b INTERSECT TABLE c)) EXCEPT TABLE d",
    ],
    ["SELECT * EXCEPT (SELECT 1)", "(SELECT *) EXCEPT DISTINCT SELECT 1"],
    ["VALUES 1, 2 ORDER BY 1", "SELECT * FROM VALUES (1), (2) ORDER BY 1"],
    ["SELECT * FROM a, b LEFT JOIN c ON x", "SELECT * FROM (a CROSS JOIN b) LEFT OUTER JOIN c ON x"],
    ["SELECT * FROM a SEMI JOIN b USING (x)", "SELECT * FROM a LEFT SEMI JOIN b USING (x)"],
    ["SELECT a FROM t CLUSTER BY a", "SELECT a FROM t DISTRIBUTE BY a SORT BY a"],
    ["SELECT a FROM t LIMIT ALL", "SELECT a FROM t"],
    ["SELECT 1 GROUP BY a, b WITH ROLLUP", "SELECT 1 GROUP BY GROUPING SETS ((a, b), A, ())"],
    [
      "SELECT 1 GROUP BY CUBE(a, (b, c))",
      "SELECT 1 GROUP BY a, b, c GROUPING SETS ((a, b, c), (a), (b, c), ())",
    ],
    ["SELECT 1 GROUP BY a, ROLLUP(a, b)", "SELECT 1 GROUP BY GROUPING SETS ((a, b), (a), (a))"],
    [
      "SELECT f() OVER v FROM t WINDOW w AS (ORDER BY a), v AS W ORDER BY g() OVER (w)",
      "SELECT f() OVER (ORDER BY a) FROM t ORDER BY g() OVER (ORDER BY a)",
    ],
    [
      "SELECT * FROM t TABLESAMPLE (BUCKET 1 OUT OF 4) REPEATABLE (7)",
      "SELECT * FROM t TABLESAMPLE (25 PERCENT) REPEATABLE (7)",
    ],
  ])("reads %s as %s", (text, meaning) => {
    expect(parseStatement(text)).toEqual(parseStatement(meaning));
  });

  it.each([
    [
      "SELECT 1 LIMIT 2 OFFSET 3",
      { kind: "limit", child: { kind: "offset", child: { child: { kind: "oneRow" } } } },
    ],
    [
      "SELECT a FROM t GROUP BY ALL ORDER BY ALL DESC",
      { grouping: { kind: "all" }, orderBy: { all: { descending: true } } },
    ],
    ["WITH t(x) AS (SELECT 1) TABLE t", { kind: "with", tables: [{ name: "t", plan: { columns: ["x"] } }] }],
    ["SELECT * FROM a NATURAL FULL JOIN b", { child: { type: "full", using: "natural" } }],
    ["SELECT * FROM a, LATERAL explode(b)", { child: { lateral: true, right: { kind: "tableFunction" } } }],
    [
      "SELECT * FROM t LATERAL VIEW OUTER posexplode(a) v AS p, e",
      { child: { kind: "lateralView", outer: true, alias: "v", columns: ["p", "e"] } },
    ],
    [
      "SELECT * FROM t PIVOT (sum(a) s FOR (b, c) IN ((1, 2) AS d))",
      { child: { column: { name: "struct" }, aggregates: [{ names: ["s"] }], values: [{ names: ["d"] }] } },
    ],
    [
      "SELECT * FROM t UNPIVOT INCLUDE NULLS (v FOR n IN (a AS x, b))",
      {
        child: {
          includeNulls: true,
          nameColumn: "n",
          valueColumns: ["v"],
          groups: [{ label: "x" }, { columns: [column(["b"])] }],
        },
      },
    ],
  ])("reads %s", (text, plan) => {
    expect(parseStatement(text)).toMatchObject({ kind: "query", plan });
  });
});

it("reads the statements that make and drop views", () => {
  expect(parseStatement("CREATE OR REPLACE TEMP VIEW v (a COMMENT 'x') AS SELECT 1")).toMatchObject({
    kind: "createView",
    name: "v",
    replace: true,
    plan: { columns: ["a"] },
  });
  expect(parseStatement("DROP VIEW IF EXISTS v")).toEqual({ kind: "dropView", name: "v", ifExists: true });
});

describe("parameters", () => {
  const attack = stringLiteral("'; DROP VIEW t; --");

  it("binds them as values, by name or in order", () => {
    const expected = { plan: { items: [attack, integerLiteral(1), stringLiteral("? :a")] } };
    const byName = new Map([
      ["__proto__", attack],
      ["n", integerLiteral(1)],
    ]);
    expect(parseStatement("SELECT :__proto__, :n, '? :a'", byName)).toMatchObject(expected);
    expect(parseStatement("SELECT ?, ?, '? :a'", [attack, integerLiteral(1)])).toMatchObject(expected);
  });

  it("takes one as a name only inside IDENTIFIER", () => {
    expect(parseStatement("TABLE IDENTIFIER(?)", [attack])).toMatchObject({ plan: { name: [attack.value] } });
  });

  it("refuses one with no value, and a mix of the two kinds", () => {
    expect(() => parseStatement("SELECT ?, ?", [attack])).toThrow("[UNBOUND_SQL_PARAMETER]");
    expect(() => parseStatement("SELECT :length", [attack])).toThrow("[UNBOUND_SQL_PARAMETER]");
    expect(() => parseStatement("SELECT ?, :a", [attack])).toThrow("[INVALID_QUERY_MIXED_QUERY_PARAMETERS]");
  });
});

it.each([
  [" -- nothing", "PARSE_EMPTY_STATEMENT"],
  ["SELECT a, FROM t", "PARSE_SYNTAX_ERROR"],
  ["SELECT a FROM t WHERE ORDER BY a", "PARSE_SYNTAX_ERROR"],
  ["SELECT 1; SELECT 2", "PARSE_SYNTAX_ERROR"],
  ["WITH t AS (SELECT 1), T AS (SELECT 2) TABLE t", "DUPLICATED_CTE_NAMES"],
  ["SELECT 1 WINDOW w AS (), w AS ()", "INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION"],
  ["SELECT 1 WINDOW w AS (ORDER BY f() OVER w)", "MISSING_WINDOW_SPECIFICATION"],
  ["SELECT * FROM a NATURAL CROSS JOIN b", "INCOMPATIBLE_JOIN_TYPES"],
  ["SELECT * FROM a RIGHT JOIN LATERAL (SELECT 1)", "INVALID_LATERAL_JOIN_TYPE"],
  ["SELECT * FROM t TABLESAMPLE (101 PERCENT)", "INVALID_SAMPLE_FRACTION"],
  ["INSERT INTO t VALUES (1)", "UNSUPPORTED_FEATURE"],
  ["CREATE TABLE t (a INT)", "UNSUPPORTED_FEATURE"],
  ["WITH RECURSIVE t AS (SELECT 1) TABLE t", "UNSUPPORTED_FEATURE"],
])("refuses %s with %s", (text, code) => {
  expect(() => parseStatement(text)).toThrow(`[${code}]`);
});
