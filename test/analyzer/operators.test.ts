import { describe, expect, it } from "vitest";
import { col, t } from "../../src/index.js";
import { itGives, itRejects, linesOf, session } from "./queries.js";

const people = session.table("people");
const teams = session.table("teams");

const nullableNames = (frame: typeof people) =>
  frame.schema.fields.filter((field) => field.nullable).map(({ name }) => name);

describe("joins", () => {
  itGives([
    [
      "puts the key of USING first and once",
      "SELECT * FROM people JOIN teams USING (team) WHERE id = 3",
      "20 3 Cy 300 green",
    ],
    [
      "keeps each side's key of a full join in reach",
      "SELECT team, p.team, t.team FROM people p FULL JOIN teams t USING (team) WHERE id IS NULL",
      "30 null 30",
    ],
    [
      "keeps hidden keys through another join",
      "SELECT b.team FROM teams a LEFT JOIN people b USING (team) JOIN teams c ON a.team = c.team WHERE b.team IS NULL",
      "null",
    ],
    [
      "keeps hidden keys of the right side",
      "SELECT c.team FROM teams a JOIN (teams b JOIN teams c USING (team)) ON a.team = c.team",
      "10 | 20 | 30",
    ],
    [
      "joins naturally on the shared names",
      "SELECT name, colour FROM people NATURAL JOIN teams",
      "Ann red | Bob red | Cy green",
    ],
  ]);

  itRejects([
    ["SELECT * FROM people JOIN teams USING (id)", "UNRESOLVED_USING_COLUMN_FOR_JOIN"],
    ["SELECT * FROM people JOIN teams ON id", "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE"],
    ["SELECT colour FROM people LEFT SEMI JOIN teams USING (team)", "UNRESOLVED_COLUMN"],
  ]);

  it("makes the outer side nullable", () => {
    expect(nullableNames(teams.join(people, "team", "left"))).toEqual(["id", "name", "pay"]);
  });

  it("adds the suffix to clashing names only", () => {
    expect(people.crossJoin(teams, { suffix: "_r" }).columns.slice(4)).toEqual(["team_r", "colour"]);
  });
});

describe("set operations", () => {
  const [left, right] = ["VALUES (1), (1), (1), (2), (NULL), (NULL)", "VALUES (1), (1), (3), (NULL)"];
  itGives([
    ["unites without repeats", `${left} UNION ${right}`, "1 | 2 | 3 | null"],
    ["intersects nulls too", `${left} INTERSECT ${right}`, "1 | null"],
    ["intersects by counts", `${left} INTERSECT ALL ${right}`, "1 | 1 | null"],
    ["subtracts whole values", `${left} EXCEPT ${right}`, "2"],
    ["subtracts by counts", `${left} EXCEPT ALL ${right}`, "1 | 2 | null"],
    [
      "widens the types",
      "SELECT typeof(a) FROM (SELECT 1 AS a UNION ALL SELECT 1.5)",
      "decimal(11,1) | decimal(11,1)",
    ],
  ]);

  itRejects([
    ["SELECT 1 UNION SELECT 1, 2", "NUM_COLUMNS_MISMATCH"],
    ["SELECT 1 UNION SELECT array(1)", "INCOMPATIBLE_COLUMN_TYPE"],
    ["SELECT map(1, 2) UNION SELECT map(1, 2)", "UNSUPPORTED_FEATURE"],
  ]);

  it("unites by name, inside structs too, when the names are the same", async () => {
    const first = session.sql("SELECT 1 AS a, array(named_struct('x', 1, 'y', 2)) AS s");
    const second = session.sql("SELECT array(named_struct('y', 4, 'x', 3)) AS s, 2 AS a");
    expect(await linesOf(first.union(second))).toEqual(['1 [{"x":1,"y":2}]', '2 [{"x":3,"y":4}]']);
  });

  it("fills missing columns with nulls only when asked", async () => {
    const [first, second] = [session.sql("SELECT 1 AS a"), session.sql("SELECT 2 AS b")];
    expect(await linesOf(first.unionByName(second, true))).toEqual(["1 null", "null 2"]);
    expect(() => first.unionByName(second)).toThrow("[UNRESOLVED_COLUMN_AMONG_FIELD_NAMES]");
  });
});

describe("generators", () => {
  itGives([
    [
      "names a generator's columns",
      "SELECT posexplode(numbers) AS (p, v), point.x FROM nested",
      "0 5 1 | 1 6 1",
    ],
    [
      "multiplies two generators",
      "SELECT explode(numbers), explode(items.k) FROM nested",
      "5 a | 5 b | 6 a | 6 b",
    ],
    ["generates from an aggregate", "SELECT explode(array(min(id), max(id))) FROM people", "1 | 4"],
    [
      "keeps an empty row when outer",
      "SELECT id, v.x FROM people LATERAL VIEW OUTER explode(CAST(array() AS ARRAY<INT>)) v AS x WHERE id = 1",
      "1 null",
    ],
    ["generates in FROM", "SELECT * FROM explode(array(1, 2)), range(10, 8, -1)", "1 10 | 1 9 | 2 10 | 2 9"],
  ]);

  itRejects([
    ["SELECT explode(numbers) + 1 FROM nested", "UNSUPPORTED_GENERATOR"],
    ["SELECT posexplode(numbers) AS v FROM nested", "UDTF_ALIAS_NUMBER_MISMATCH"],
    ["SELECT * FROM range(1, 5, 0)", "FAILED_FUNCTION_CALL"],
  ]);
});

describe("pivot and unpivot", () => {
  const pays = "(SELECT id % 2 AS odd, team, pay FROM people)";
  itGives([
    [
      "leaves a cell with no rows null",
      `SELECT * FROM ${pays} PIVOT (count(pay) FOR team IN (10, 20, NULL))`,
      "0 1 null 1 | 1 1 1 null",
    ],
    [
      "gives an empty list for such a cell",
      `SELECT * FROM ${pays} PIVOT (collect_list(pay) FOR team IN (20))`,
      "0 [] | 1 [300]",
    ],
    [
      "names cells by value and aggregate",
      `SELECT ten_low, ten_high FROM ${pays} PIVOT (min(pay) low, max(pay) + 1 high FOR team IN (10 AS ten))`,
      "100 101 | 200 201",
    ],
    [
      "leaves out null values",
      "SELECT * FROM people UNPIVOT (v FOR k IN (team, pay)) WHERE id = 4",
      "4 Di pay 400",
    ],
  ]);

  itRejects([
    [`SELECT * FROM ${pays} PIVOT (pay FOR team IN (10))`, "MISSING_AGGREGATION"],
    ["SELECT * FROM people UNPIVOT (v FOR k IN (name, pay))", "UNPIVOT_VALUE_DATA_TYPE_MISMATCH"],
  ]);
});

describe("schemas", () => {
  it("makes a column non-null after a filter that tests it", () => {
    expect(nullableNames(people)).toEqual(["team"]);
    expect(nullableNames(people.filter("id > 0 AND team IS NOT NULL"))).toEqual([]);
    expect(nullableNames(people.filter(col("team").isNotNull().or(col("id").gt(0))))).toEqual(["team"]);
  });

  it("keeps the first row for each key", async () => {
    expect((await linesOf(people.dropDuplicates("team").select("id"))).sort()).toEqual(["1", "3", "4"]);
  });

  it("picks and casts the fields of a schema by name", async () => {
    const typed = session.table("nested").as(t.struct({ point: t.struct({ y: t.string }) }));
    expect(await typed.collect()).toEqual([{ point: { y: "2" } }]);
  });

  it("refuses a schema that would cut values short", () => {
    expect(() => session.sql("SELECT 1.5D AS a").as(t.struct({ a: t.int }))).toThrow(
      "[CANNOT_UP_CAST_DATATYPE]",
    );
  });
});
