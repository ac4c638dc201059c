import { describe, expect, it } from "vitest";
import { col } from "../../src/index.js";
import { itGives, itRejects, linesOf, session } from "./queries.js";

const people = session.table("people");
const teams = session.table("teams");

describe("names", () => {
  itGives([
    ["ignores case when only one column matches", "SELECT NAME FROM people WHERE People.ID = 1", "Ann"],
    ["prefers the exact case", "SELECT a, A FROM VALUES (1, 2) v(a, A)", "1 2"],
    ["reads fields, also through arrays", "SELECT point.y, items.k, items[1].k FROM nested", '2 ["a","b"] b'],
    ["takes a dotted name whole when nothing else fits", "SELECT a.b FROM (SELECT 7 AS `a.b`)", "7"],
    ["expands the star of a struct", "SELECT point.* FROM nested", "1 2"],
    [
      "leaves out columns and fields after EXCEPT",
      "SELECT * EXCEPT (items, numbers, point.x) FROM nested",
      '{"y":2}',
    ],
    [
      "sees earlier aliases of the select list",
      "SELECT id + 1 AS a, a * 2 AS b FROM people WHERE id = 1",
      "2 4",
    ],
    ["prefers a column to an earlier alias", "SELECT 9 AS id, id + 0 FROM people WHERE id = 1", "9 1"],
    [
      "computes a named random value once",
      "SELECT DISTINCT r = s FROM (SELECT rand() AS r, r AS s FROM range(50))",
      "true",
    ],
    [
      "orders by a column that is not selected",
      "SELECT name FROM people ORDER BY pay DESC",
      "Di | Cy | Bob | Ann",
    ],
    ["orders by an alias before a column", "SELECT -id AS id FROM people ORDER BY id", "-4 | -3 | -2 | -1"],
    [
      "orders by a qualified column behind an alias",
      "SELECT -id AS id FROM people p ORDER BY p.id",
      "-1 | -2 | -3 | -4",
    ],
    ["orders by position", "SELECT name, -id FROM people WHERE id < 3 ORDER BY 2", "Bob -2 | Ann -1"],
    [
      "orders distinct rows by a selected expression",
      "SELECT DISTINCT id % 2 FROM people ORDER BY id % 2",
      "0 | 1",
    ],
    ["calls current_date without parentheses", "SELECT current_date = current_date()", "true"],
    ["prefers a column to such a function", "SELECT current_date FROM VALUES (1) v(current_date)", "1"],
    [
      "lets a lambda's parameter hide a column",
      "SELECT transform(numbers, point -> point + 1) FROM nested",
      "[6,7]",
    ],
    [
      "lets a later CTE read an earlier one",
      "WITH a AS (SELECT 1 AS x), b AS (SELECT x + 1 AS x FROM a) SELECT * FROM a, b",
      "1 2",
    ],
    [
      "treats __proto__ as any other name",
      "SELECT __proto__, constructor FROM VALUES (1, 2) v(__proto__, constructor)",
      "1 2",
    ],
  ]);

  itRejects([
    ["SELECT aB FROM VALUES (1, 2) v(ab, AB)", "AMBIGUOUS_REFERENCE"],
    ["SELECT team FROM people, teams", "AMBIGUOUS_REFERENCE"],
    ["SELECT people.id FROM people p", "UNRESOLVED_COLUMN"],
    ["SELECT * FROM (SELECT id FROM people) WHERE pay > 1", "UNRESOLVED_COLUMN"],
    ["SELECT DISTINCT name FROM people ORDER BY pay", "UNRESOLVED_COLUMN"],
    ["SELECT point.z FROM nested", "FIELD_NOT_FOUND"],
    ["SELECT id.x FROM people", "INVALID_EXTRACT_BASE_FIELD_TYPE"],
    ["SELECT nobody.* FROM people", "CANNOT_RESOLVE_STAR_EXPAND"],
    ["SELECT 1 AS a, 2 AS a, a", "AMBIGUOUS_LATERAL_COLUMN_ALIAS"],
    ["SELECT id FROM people ORDER BY 2", "ORDER_BY_POS_OUT_OF_RANGE"],
    ["SELECT * FROM nowhere", "TABLE_OR_VIEW_NOT_FOUND"],
    ["SELECT * FROM people WHERE id", "DATATYPE_MISMATCH"],
    ["SELECT transform(numbers, (a, b, c) -> a) FROM nested", "INVALID_LAMBDA_FUNCTION_CALL"],
    ["SELECT * FROM people LIMIT -1", "INVALID_LIMIT_LIKE_EXPRESSION"],
    ["SELECT * FROM VALUES (1), ('a')", "INVALID_INLINE_TABLE"],
  ]);

  it("suggests the nearest name", () => {
    expect(() => people.select("nmae")).toThrow("Unknown column 'nmae'. Did you mean 'name'?");
    expect(() => session.sql("SELECT p.pya FROM people p")).toThrow("Did you mean 'p.pay'?");
  });

  it("refuses a sort order in select", () => {
    expect(() => people.select(col("id").desc() as never)).toThrow("A sort order belongs in orderBy");
  });

  it.each([
    ["id + 1", "(id + 1)"],
    ["p.name", "name"],
    ["CAST(id AS STRING)", "id"],
    ["CAST(id + 1 AS STRING)", "CAST((id + 1) AS STRING)"],
    ["name LIKE 'x%'", "name LIKE x%"],
    ["count(*)", "count(1)"],
    ["sum(DISTINCT p.pay)", "sum(DISTINCT pay)"],
    ["CASE WHEN id IN (1, 2) THEN 'a' END", "CASE WHEN (id IN (1, 2)) THEN a END"],
    [
      "rank() OVER (ORDER BY id)",
      "RANK() OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    ],
  ])("names %s as Spark does", (expression, name) => {
    expect(session.sql(`SELECT ${expression} FROM people p`).columns).toEqual([name]);
  });
});

describe("the columns of a Dataset", () => {
  it("filters and sorts by a column that an earlier step left out", async () => {
    const names = people.select("name").filter(col("pay").gt(200)).orderBy(people.col("id").desc());
    expect(await linesOf(names)).toEqual(["Di", "Cy"]);
  });

  it("tells the sides of a self-join apart", async () => {
    const rich = people.filter("pay > 150");
    const pairs = people.join(
      rich,
      people
        .col("team")
        .eq(rich.col("team"))
        .and(people.col("id").lt(rich.col("id"))),
    );
    expect(await linesOf(pairs.select(people.col("name"), rich.col("name")))).toEqual(["Ann Bob"]);
  });

  it("compares left with right when a Dataset is joined to itself on one column", async () => {
    expect(await people.join(people, people.col("id").eq(people.col("id"))).count()).toBe(4);
  });

  it("refuses a column of an ancestor that is on both sides", () => {
    const both = people.filter("id > 1").crossJoin(people.limit(2));
    expect(() => both.select(people.col("id"))).toThrow("[AMBIGUOUS_COLUMN_REFERENCE]");
  });

  it("refuses a column of an unrelated Dataset", () => {
    expect(() => people.select(teams.col("team"))).toThrow("taken from another Dataset");
  });

  it("reaches the hidden key of a join on names", async () => {
    const unused = teams.join(people, "team", "left").filter(people.col("team").isNull());
    expect(await linesOf(unused.select("colour"))).toEqual(["blue"]);
  });

  it("drops only one side's column", () => {
    const joined = people.join(teams, people.col("team").eq(teams.col("team")));
    expect(joined.drop(teams.col("team")).columns).toEqual(["id", "name", "team", "pay", "colour"]);
  });
});
