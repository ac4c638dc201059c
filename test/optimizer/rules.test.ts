import { describe, expect, it } from "vitest";
import { estimator } from "../../src/optimizer/estimate.js";
import { Catalog, nodesOf, outline, text } from "./catalog.js";

const catalog = new Catalog({
  t: {
    ddl: "a INT, b INT NOT NULL, s STRING, d DECIMAL(5,2), list ARRAY<INT>",
    rows: 100,
    range: { a: [1, 50] },
  },
  u: { ddl: "k INT, v INT", rows: 100 },
  big: { ddl: "id INT, n INT", rows: 1_000_000, distinct: { id: 100_000 } },
});

function itRewrites(cases: readonly (readonly [behaviour: string, sql: string, plan: string])[]): void {
  it.each(cases)("%s", (_, sql, plan) => {
    const analyzed = catalog.analyze(sql);
    const optimized = catalog.optimize(analyzed);
    expect(outline(optimized)).toBe(plan);
    expect(optimized.output).toEqual(analyzed.output);
  });
}

describe("expressions", () => {
  it.each([
    ["a + (1 + 2) * 3", "(a + 9)"],
    ["CASE WHEN a > 0 THEN 1 DIV 0 END", "when((a > 0), div(1, 0))"],
    ["CASE WHEN 1 > 2 THEN 1 DIV 0 ELSE 7 END", "7"],
    ["rand(1) + 1 < 2", "((rand(1) + 1) < 2)"],
    ["NOT (a < 1 OR s IS NULL) AND true", "((a >= 1) and isnotnull(s))"],
    ["a > 1 AND false", "false"],
    ["b + 1 > 1 AND false", "(((b + 1) > 1) and false)"],
    ["b IS NULL", "false"],
    ["(b + b) IS NULL", "isnull((b + b))"],
    ["a = NULL", "null"],
    ["coalesce(NULL, a, b, 3)", "coalesce(a, b)"],
    ["5L < a", "(a > 5)"],
    ["a IN (1L, 2L)", "in(a, 1, 2)"],
    ["a > 5000000000", "(a::bigint > 5000000000)"],
    ["a = 2.0D", "(a = 2)"],
    ["a = 2.5D", "(a::double = 2.5)"],
    ["d < 24", "(d < 2400)"],
    ["d < 0.125", "(d::decimal(6,3) < 125)"],
  ])("simplifies %s to %s", (expression, simple) => {
    expect(outline(catalog.optimize(`SELECT ${expression} FROM t`))).toBe(`t | compute ${simple}`);
  });
});

describe("projects", () => {
  itRewrites([
    [
      "merge when each value is used once",
      "SELECT x * 2 FROM (SELECT a + 1 x FROM t)",
      "t | compute ((a + 1) * 2)",
    ],
    [
      "stay apart when a value is used twice",
      "SELECT x * x FROM (SELECT a + 1 x FROM t)",
      "t | compute (a + 1) | compute (x * x)",
    ],
    [
      "keep a volatile value out of a branch",
      "SELECT if(a > 0, r, 0D) FROM (SELECT a, rand(1) r FROM t)",
      "t | compute rand(1) | compute when((a > 0), r, 0)",
    ],
    [
      "keep a value out of a lambda",
      "SELECT transform(list, e -> e + x) FROM (SELECT list, a * 2 x FROM t)",
      "t | compute (a * 2) | compute transform(list, -> (e + x))",
    ],
  ]);
});

describe("filters", () => {
  itRewrites([
    [
      "pass a project",
      "SELECT * FROM (SELECT a x, upper(s) FROM t) WHERE x > 1",
      "t | where (a > 1) | compute upper(s)",
    ],
    [
      "do not repeat costly work",
      "SELECT * FROM (SELECT md5(s) x FROM t) WHERE x > ''",
      "t | compute md5(s::binary) | where (x > )",
    ],
    [
      "on keys pass an aggregate",
      "SELECT a, count(*) n FROM t GROUP BY a HAVING n > 1 AND a > 2",
      "t | where (a > 2) | aggregate | where (count > 1)",
    ],
    [
      "do not pass an aggregate of the whole table",
      "SELECT * FROM (SELECT count(*) FROM t) WHERE false",
      "t | aggregate | limit 0",
    ],
    [
      "go into each side of a union",
      "SELECT * FROM (SELECT a FROM t UNION ALL SELECT v FROM u) WHERE a > 1",
      "[t | where (a > 1)] union [u | where (v > 1)]",
    ],
    [
      "on partition keys pass a window",
      "SELECT * FROM (SELECT a, b, sum(b) OVER (PARTITION BY a) FROM t) WHERE a > 1 AND b > 2",
      "t | where (a > 1) | window | where (b > 2)",
    ],
    [
      "pass a generator unless they may fail",
      "SELECT * FROM t LATERAL VIEW explode(list) e AS x WHERE b + 1 > 2 AND a > 1",
      "t | where (a > 1) | generate | where ((b + 1) > 2)",
    ],
    [
      "do not pass a limit",
      "SELECT * FROM (SELECT a FROM t LIMIT 3) WHERE a > 1",
      "t | limit 3 | where (a > 1)",
    ],
    [
      "do not pass a sample",
      "SELECT a FROM t TABLESAMPLE (5 PERCENT) WHERE a > 1",
      "t | sample | where (a > 1)",
    ],
    [
      "do not pass a volatile column",
      "SELECT * FROM (SELECT a, rand(1) FROM t) WHERE a > 1",
      "t | compute rand(1) | where (a > 1)",
    ],
    [
      "do not overtake a volatile filter",
      "SELECT a FROM (SELECT * FROM t WHERE rand(1) < 0.5) WHERE b > 1",
      "t | where ((rand(1) < 0.5) and (b > 1))",
    ],
    [
      "that may fail stay behind their guard",
      "SELECT a, count(*) n FROM t GROUP BY a HAVING n > 1 AND 9 % a > 1",
      "t | aggregate | where ((count > 1) and ((9 % a) > 1))",
    ],
    [
      "that may fail do not see rows whose guard is null",
      "SELECT a FROM (SELECT * FROM t WHERE a > 1) WHERE 9 % b > 1",
      "t | where (a > 1) | where ((9 % b) > 1)",
    ],
  ]);

  it("become pushedFilters to the source, unless they may fail", () => {
    const scan = nodesOf(catalog.optimize("SELECT s FROM t WHERE 1 < a AND 9 % b = 0")).at(-1);
    expect(scan?.kind === "scan" && scan.pushedFilters?.map(text)).toEqual(["(a > 1)"]);
  });

  it("treat a column as nullable again below the filter that made it non-null", () => {
    const plan = catalog.optimize("SELECT a FROM (SELECT * FROM t WHERE a IS NOT NULL) WHERE a > 1");
    const filter = nodesOf(plan).find(({ kind }) => kind === "filter");
    expect(filter).toMatchObject({
      condition: { args: [{}, { nullable: true, args: [{ nullable: true }, {}] }] },
    });
  });
});

describe("joins", () => {
  itRewrites([
    [
      "take their keys from WHERE",
      "SELECT s FROM t, u WHERE a = k AND v > 1",
      "[t] inner [u | where (v > 1)] on (a = k)",
    ],
    [
      "guard a condition that may fail",
      "SELECT s FROM t JOIN u ON a = k WHERE 9 % b = 0",
      "[t] inner [u] on (a = k) | where ((9 % b) = 0)",
    ],
    [
      "carry a restriction across their keys",
      "SELECT s FROM (SELECT * FROM t WHERE a < 5) JOIN u ON a = k",
      "[t | where (a < 5)] inner [u | where (k < 5)] on (a = k)",
    ],
    [
      "never filter the kept side by ON",
      "SELECT s FROM t LEFT JOIN u ON a = k AND b > 1 AND k > 2",
      "[t] left [u | where (k > 2)] on ((a = k) and (b > 1))",
    ],
    [
      "become inner when padding is dropped",
      "SELECT s FROM t LEFT JOIN u ON a = k WHERE v > 1",
      "[t] inner [u | where (v > 1)] on (a = k)",
    ],
    [
      "stay outer when padding can pass",
      "SELECT s FROM t LEFT JOIN u ON a = k WHERE v IS NULL",
      "[t] left [u] on (a = k) | where isnull(v)",
    ],
    [
      "lose one padded side at a time",
      "SELECT s FROM t FULL JOIN u ON a = k WHERE v > 1",
      "[t] right [u | where (v > 1)] on (a = k)",
    ],
    [
      "become inner under a join on the padded side",
      "SELECT s FROM t LEFT JOIN u ON a = k JOIN u w ON u.v = w.v",
      "[[t] inner [u] on (a = k)] inner [u] on (v = v)",
    ],
    [
      "find a key and filters inside OR",
      "SELECT s FROM t, u WHERE (a = k AND b = 1 AND v = 2) OR (a = k AND b = 3)",
      "[t | where ((b = 1) or (b = 3))] inner [u] on ((a = k) and (((b = 1) and (v = 2)) or (b = 3)))",
    ],
    [
      "avoid a product however the tables are listed",
      "SELECT s FROM t, big, u WHERE a = k AND v = id",
      "[big] inner [[t] inner [u] on (a = k)] on (id = v)",
    ],
    [
      "do a selective semi join first",
      "SELECT 1 FROM big x JOIN big y ON x.id = y.id WHERE x.n IN (SELECT k FROM u)",
      "[big] inner [[big] semi [u] on (n = k)] on (id = id) | compute 1",
    ],
    [
      "spare an aggregate the groups that cannot match",
      "SELECT * FROM u JOIN (SELECT id, sum(n) FROM big GROUP BY id) ON id = k WHERE v = 1",
      "[u | where (v = 1)] inner [[big] semi [u | where (v = 1)] on (id = k) | aggregate] on (id = k)",
    ],
  ]);

  it.each(["INNER", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"])(
    "put the smaller side of a %s join in the hash table",
    (type) => {
      const build = (sql: string) =>
        nodesOf(catalog.optimize(sql)).find((node) => node.kind === "join")?.build;
      expect(build(`SELECT 1 FROM u ${type} JOIN big ON k = id`)).toBe("left");
      expect(build(`SELECT 1 FROM big ${type} JOIN u ON k = id`)).toBeUndefined();
    },
  );
});

describe("limits and sorts", () => {
  itRewrites([
    ["a limit passes a project", "SELECT a + 1 FROM t LIMIT 3", "t | limit 3 | compute (a + 1)"],
    [
      "two limits are one",
      "SELECT * FROM (SELECT a FROM t LIMIT 5 OFFSET 1) LIMIT 9 OFFSET 2",
      "t | limit 3 after 3",
    ],
    [
      "a sort under a limit keeps the top rows",
      "SELECT s FROM t ORDER BY a LIMIT 3 OFFSET 2",
      "t | top 5 | limit 3 after 2",
    ],
    [
      "a sort under only an offset stays",
      "SELECT a FROM t ORDER BY a OFFSET 2",
      "t | sort | limit Infinity after 2",
    ],
    [
      "a limit bounds each side of a union",
      "SELECT a FROM t UNION ALL SELECT k FROM u LIMIT 3",
      "[t | limit 3] union [u | limit 3] | limit 3",
    ],
    [
      "a limit bounds the kept side of a join",
      "SELECT a FROM t LEFT JOIN u ON a = k LIMIT 3",
      "[t | limit 3] left [u] on (a = k) | limit 3",
    ],
    ["a count needs no sort", "SELECT count(*) FROM (SELECT * FROM t ORDER BY a)", "t | aggregate"],
    [
      "a list needs its sort",
      "SELECT collect_list(s) FROM (SELECT * FROM t ORDER BY a)",
      "t | sort | aggregate",
    ],
  ]);
});

describe("columns", () => {
  it.each([
    ["SELECT count(*) FROM t", "count(1) < count < "],
    ["SELECT s FROM t WHERE a > 1 ORDER BY b", "s < s,b < s,b < a,b,s < a,b,s"],
    ["SELECT x FROM (SELECT a, min(b) x, max(s) y FROM t GROUP BY a)", "x < a,min < a,b"],
    ["SELECT a FROM (SELECT a, sum(b) OVER (ORDER BY b) FROM t)", "a"],
    ["SELECT v FROM t JOIN u ON a = k", "v < a,k,v < a < k,v"],
    ["SELECT s FROM (SELECT a, s FROM t UNION ALL SELECT b, s FROM t)", "s < s < s"],
  ])("are carried no further than needed in %s", (sql, outputs) => {
    const names = nodesOf(catalog.optimize(sql)).map(({ output }) => output.map(({ name }) => name).join());
    expect(names.join(" < ")).toBe(outputs);
  });
});

it.each([
  ["SELECT * FROM big WHERE id = 5", 10],
  ["SELECT * FROM t WHERE a >= 11 AND a <= 20", 20],
  ["SELECT id FROM big GROUP BY id", 100_000],
  ["SELECT * FROM u JOIN big ON k = id", 1000],
  ["SELECT n FROM big UNION ALL SELECT k FROM u LIMIT 7", 7],
])("estimates the rows of %s", (sql, rows) => {
  expect(Math.round(estimator(catalog.statistics)(catalog.optimize(sql)).rows)).toBe(rows);
});
