import { describe, expect, it } from "vitest";
import { itGives, itRejects, session } from "./queries.js";

const MEMBERS = "FROM people p WHERE p.team = t.team";

describe("scalar subqueries", () => {
  itGives([
    ["is null without a row", "SELECT (SELECT id FROM people WHERE false)", "null"],
    [
      "counts zero for an outer row without matches",
      `SELECT team, (SELECT count(*) ${MEMBERS}) FROM teams t`,
      "10 2 | 20 1 | 30 0",
    ],
    [
      "computes on top of an empty aggregate",
      `SELECT (SELECT coalesce(sum(pay), -1) + size(collect_list(id)) ${MEMBERS}) FROM teams t`,
      "302 | 301 | -1",
    ],
    [
      "applies HAVING to an empty aggregate",
      `SELECT team, (SELECT count(*) ${MEMBERS} HAVING count(*) = 0) FROM teams t`,
      "10 null | 20 null | 30 0",
    ],
    [
      "gives no group for no rows",
      `SELECT team, (SELECT count(*) ${MEMBERS} GROUP BY p.team) FROM teams t`,
      "10 2 | 20 1 | 30 null",
    ],
    [
      "correlates by an inequality",
      "SELECT id, (SELECT sum(b.pay) FROM people b WHERE b.id < a.id) FROM people a",
      "1 null | 2 100 | 3 300 | 4 600",
    ],
    [
      "correlates on a null",
      "SELECT id, (SELECT count(*) FROM teams t WHERE t.team > p.team OR p.team IS NULL) FROM people p",
      "1 2 | 2 2 | 3 1 | 4 3",
    ],
    [
      "limits each outer row's rows",
      `SELECT (SELECT name ${MEMBERS} ORDER BY pay DESC LIMIT 1) FROM teams t`,
      "Bob | Cy | null",
    ],
    [
      "correlates below a union",
      `SELECT (SELECT sum(x) FROM (SELECT id AS x ${MEMBERS} UNION ALL SELECT t.team)) FROM teams t`,
      "13 | 23 | 30",
    ],
    [
      "correlates two levels down",
      "SELECT (SELECT max((SELECT count(*) FROM people b WHERE b.team = t.team AND b.id <= a.id)) FROM people a) FROM teams t",
      "2 | 1 | 0",
    ],
    [
      "reads an aggregate of the outer query",
      "SELECT team FROM people p GROUP BY team HAVING EXISTS (SELECT 1 FROM teams t WHERE t.team * 10 = max(p.pay))",
      "10 | 20",
    ],
    [
      "ignores extra rows that no outer row asks for",
      `SELECT (SELECT name ${MEMBERS}) FROM teams t WHERE team = 20`,
      "Cy",
    ],
  ]);

  it("fails on more than one row", async () => {
    await expect(session.sql(`SELECT (SELECT name ${MEMBERS}) FROM teams t`).collect()).rejects.toThrow(
      "[SCALAR_SUBQUERY_TOO_MANY_ROWS]",
    );
  });
});

describe("EXISTS and IN", () => {
  itGives([
    [
      "keeps rows with a match",
      `SELECT team FROM teams t WHERE EXISTS (SELECT 1 ${MEMBERS} AND pay > t.team * 15)`,
      "10",
    ],
    ["keeps rows without one", `SELECT team FROM teams t WHERE NOT EXISTS (SELECT 1 ${MEMBERS})`, "30"],
    [
      "works under OR",
      `SELECT team FROM teams t WHERE team = 30 OR EXISTS (SELECT 1 ${MEMBERS} AND id = 3)`,
      "20 | 30",
    ],
    [
      "always finds the row of an aggregate",
      `SELECT count(*) FROM teams t WHERE EXISTS (SELECT max(id) ${MEMBERS})`,
      "3",
    ],
    [
      "finds nothing outside a list with a null",
      "SELECT team FROM teams WHERE team NOT IN (SELECT team FROM people)",
      "",
    ],
    [
      "drops a null that is looked for",
      "SELECT id FROM people WHERE team NOT IN (SELECT team FROM teams WHERE team > 10)",
      "1 | 2",
    ],
    [
      "keeps a null when the list is empty",
      "SELECT count(*) FROM people WHERE team NOT IN (SELECT team FROM teams WHERE false)",
      "4",
    ],
    [
      "is false as a value when only a null could match, and so is NOT IN",
      "SELECT team, team IN (SELECT team FROM people), team NOT IN (SELECT team FROM people) FROM teams",
      "10 true false | 20 true false | 30 false false",
    ],
    [
      "keeps no row in doubt when it is negated with other conditions",
      "SELECT team FROM teams WHERE NOT (team IN (SELECT team FROM people) AND team > 10)",
      "10",
    ],
    [
      "decides a row by any column that differs",
      "SELECT id FROM people WHERE (id, team) NOT IN (VALUES (1, NULL), (2, 10), (5, 20))",
      "3 | 4",
    ],
    [
      "works in the condition of an outer join",
      "SELECT t.team, id FROM teams t LEFT JOIN people p ON p.team = t.team AND id IN (SELECT 2)",
      "10 2 | 20 null | 30 null",
    ],
  ]);

  itRejects([
    ["SELECT (SELECT 1, 2)", "INVALID_SUBQUERY_EXPRESSION"],
    ["SELECT 1 FROM people WHERE (id, pay) IN (SELECT 1)", "DATATYPE_MISMATCH"],
    [
      "SELECT (SELECT sum(t.team + pay) FROM people) FROM teams t",
      "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY",
    ],
    ["SELECT (SELECT p.pay) FROM people p GROUP BY team", "MISSING_AGGREGATION"],
    ["SELECT * FROM teams t, (SELECT t.team)", "UNRESOLVED_COLUMN"],
  ]);
});

describe("LATERAL", () => {
  itGives([
    [
      "joins each row with its own rows",
      `SELECT colour, name FROM teams t, LATERAL (SELECT name ${MEMBERS} ORDER BY id LIMIT 1)`,
      "red Ann | green Cy",
    ],
    [
      "keeps a row that has none in a left join",
      `SELECT colour, x FROM teams t LEFT JOIN LATERAL (SELECT id + t.team AS x ${MEMBERS})`,
      "red 11 | red 12 | green 23 | blue null",
    ],
    [
      "gives an aggregate's row for no rows",
      `SELECT n FROM teams t, LATERAL (SELECT count(*) AS n ${MEMBERS})`,
      "2 | 1 | 0",
    ],
    [
      "runs a generator on each row",
      "SELECT point.x + n FROM nested, LATERAL explode(numbers) v(n)",
      "6 | 7",
    ],
  ]);
});
