import { describe, expect, it } from "vitest";
import { Catalog, nodesOf, outline } from "./catalog.js";

const catalog = new Catalog({
  sales: {
    ddl: "day INT, item INT, n INT",
    rows: 1_000_000,
    range: { day: [1000, 1999], item: [1, 500], n: [0, 99] },
  },
  days: {
    ddl: "k INT, year INT, month INT",
    rows: 36_500,
    range: { k: [1, 36_500], year: [1, 100], month: [1, 12] },
  },
  items: { ddl: "id INT, kind INT", rows: 500, range: { id: [1, 500], kind: [1, 2] } },
});

function sharedIn(sql) {
  const sources = nodesOf(catalog.optimize(sql)).flatMap(({ source }) =>
    source?.kind === "shared" ? [source] : [],
  );
  return [...new Set(sources)].map(({ plan }) => `${outline(plan)} -> ${plan.output.length}`);
}

const TOTALS =
  "WITH t AS (SELECT day, item, count(n) c, max(n) most, min(n) least FROM sales GROUP BY day, item)";

describe("a repeated subplan", () => {
  it.each([
    [
      "is computed once, with the columns of all its uses",
      `${TOTALS} SELECT c FROM t UNION ALL SELECT most FROM t`,
      "sales | aggregate -> 2",
    ],
    [
      "keeps the rows that any use keeps",
      `${TOTALS} SELECT c FROM t WHERE day = 1 UNION ALL SELECT c FROM t WHERE day = 2`,
      "sales | where ((day = 1) or (day = 2)) | aggregate -> 2",
    ],
    [
      "keeps all rows if one use does",
      `${TOTALS} SELECT c FROM t WHERE day = 1 UNION ALL SELECT c FROM t`,
      "sales | aggregate -> 2",
    ],
    [
      "is found where it is written out twice",
      "SELECT max(n) FROM sales GROUP BY day UNION ALL SELECT max(s.n) other FROM sales s GROUP BY s.day",
      "sales | aggregate -> 1",
    ],
    [
      "may be a join that keeps few rows",
      "WITH j AS (SELECT * FROM sales, days WHERE day = k) SELECT max(n) FROM j WHERE month = 1 UNION ALL SELECT min(n) FROM j WHERE month = 2",
      "[sales] inner [days | where ((month = 1) or (month = 2))] on (day = k) -> 4",
    ],
    [
      "may be several totals of one table",
      "SELECT (SELECT max(n) FROM sales WHERE item = 1), (SELECT count(*) FROM sales WHERE item = 2)",
      "sales | where ((item = 2) or (item = 1)) | aggregate -> 2",
    ],
  ])("%s", (_, sql, shared) => expect(sharedIn(sql)).toEqual([shared]));

  it.each([
    [
      "its uses filter by other columns",
      `${TOTALS} SELECT c FROM t WHERE day = 1 UNION ALL SELECT c FROM t WHERE item = 2`,
    ],
    ["it is a bare scan", "SELECT n FROM sales UNION ALL SELECT n FROM sales"],
    [
      "it is a join that keeps many rows",
      "WITH j AS (SELECT a.n FROM sales a JOIN sales b USING (item)) SELECT max(n) FROM j UNION ALL SELECT min(n) FROM j",
    ],
    [
      "it draws random numbers",
      "WITH t AS (SELECT max(rand()) r FROM sales GROUP BY day) SELECT r FROM t UNION ALL SELECT r FROM t",
    ],
    [
      "a column could fail in rows that only another use keeps",
      "WITH t AS (SELECT n, max(day DIV n) q FROM sales GROUP BY n) SELECT q FROM t WHERE n > 0 UNION ALL SELECT n FROM t WHERE n = 0",
    ],
    [
      "it differs in a constant",
      "SELECT max(n % 2) FROM sales GROUP BY day UNION ALL SELECT max(n % 3) FROM sales GROUP BY day",
    ],
  ])("is computed for each use if %s", (_, sql) => expect(sharedIn(sql)).toEqual([]));
});

it.each([
  [
    "a branch that its constant rules out is dropped",
    "SELECT n FROM (SELECT n, 's' tag FROM sales UNION ALL SELECT id, 'i' FROM items) WHERE tag = 'i'",
    "items",
  ],
  [
    "a left join that keeps only unmatched rows is an anti join",
    "SELECT n FROM sales LEFT JOIN items ON item = id WHERE id IS NULL",
    "[sales] anti [items] on (item = id)",
  ],
  [
    "a left join stays if a matched row may have the null",
    "SELECT n FROM sales LEFT JOIN items ON item = id WHERE kind IS NULL",
    "[sales] left [items] on (item = id) | where isnull(kind)",
  ],
  [
    "rows are grouped by the join's key before they meet wide keys",
    "SELECT id, kind, sum(n) FROM sales JOIN items ON item = id GROUP BY id, kind",
    "[sales | aggregate] inner [items] on (item = id) | aggregate",
  ],
  [
    "rows are not grouped early by a call that could fail on those that the join drops",
    "SELECT id, kind, max(day DIV n) FROM sales JOIN items ON item = id GROUP BY id, kind",
    "[sales] inner [items] on (item = id) | aggregate",
  ],
  [
    "a chain of unions is made distinct once",
    "SELECT n FROM sales UNION SELECT id FROM items UNION SELECT k FROM days",
    "[sales] union [items] union [days] | aggregate",
  ],
  [
    "a month of a long calendar is joined before half of the items",
    "SELECT n FROM sales, items, days WHERE item = id AND day = k AND kind = 1 AND year = 4 AND month = 2",
    "[[sales] inner [days | where ((year = 4) and (month = 2))] on (day = k)] inner [items | where (kind = 1)] on (item = id)",
  ],
])("%s", (_, sql, plan) => expect(outline(catalog.optimize(sql))).toBe(plan));
