import { expect, it } from "vitest";
import { col, lit, type Session } from "../../../src/index.js";
import { AWKWARD_NAMES } from "../../support/random-data.js";
import { failureOf, values } from "../../support/results.js";
import { openBoth } from "../support/both.js";

const { spark, expectSame } = await openBoth();

const staff = (session: Session) =>
  session.createDataset([
    { id: 1, boss: null, name: "Ada" },
    { id: 2, boss: 1, name: "Alan" },
    { id: 3, boss: 2, name: "Grace" },
  ]);

it("tells the sides of a self-join apart", () =>
  expectSame((session) => {
    const all = staff(session);
    const pairs = all.as("e").join(all.as("b"), col("e.boss").eq(col("b.id")), "left");
    return pairs.select(col("e.name").as("name"), col("b.name").as("bossName")).join(all, "name");
  }));

it("keeps any text as a column's name", () =>
  expectSame((session) => {
    const names = [...AWKWARD_NAMES, "*", "a", "A", "current_date", "_metadata", "1", ""];
    const row = Object.fromEntries(names.map((name, position) => [name, position]));
    return session.createDataset([row, row]).distinct();
  }));

it.each([
  [
    "grouping sets",
    "SELECT id % 2 AS a, id % 3 AS b, grouping_id() AS g, count(*) AS n FROM range(6) GROUP BY CUBE (a, b)",
  ],
  ["EXCEPT ALL", "SELECT id % 2 AS a FROM range(6) EXCEPT ALL SELECT id FROM range(1)"],
  ["NOT IN", "SELECT id FROM range(4) WHERE id NOT IN (SELECT id * 2 FROM range(2))"],
  [
    "a correlated subquery",
    "SELECT id, (SELECT count(*) FROM range(4) b WHERE b.id < a.id) AS n FROM range(3) a",
  ],
  [
    "an outer generator",
    "SELECT id, p, e FROM range(2) LATERAL VIEW OUTER posexplode(array_repeat('x', int(id))) v AS p, e",
  ],
  [
    "an offset with and without a limit",
    "(SELECT id FROM range(9) ORDER BY id DESC LIMIT 2 OFFSET 3) UNION ALL (SELECT id FROM range(4) ORDER BY id OFFSET 3)",
  ],
  [
    "a time window",
    "SELECT window.start, window_time(window) AS last, count(*) AS n FROM (SELECT timestamp_seconds(id * 200) AS at FROM range(5)) GROUP BY window(at, '10 minutes', '5 minutes')",
  ],
])("encodes %s", (_, sql) => expectSame((session) => session.sql(sql)));

it("keeps rows that have no columns", async () => {
  expect(await spark.range(3).drop("id").collect()).toEqual([{}, {}, {}]);
  expect(await spark.sql("CREATE TEMPORARY VIEW one AS SELECT 1").collect()).toEqual([]);
});

it("takes a constant sort key for a constant, and not for a position", async () => {
  expect(await values(spark.range(3).orderBy(lit(9), col("id").desc()))).toEqual([2, 1, 0]);
});

it("splits shuffled rows into parts that do not overlap", async () => {
  const parts = spark.range(1000).repartition(3).randomSplit([1, 3], 7);
  const [few, many] = (await Promise.all(parts.map(values))) as number[][];
  expect([...few, ...many].sort((left, right) => left - right)).toEqual([...Array(1000).keys()]);
  expect(Math.abs(few.length - 250)).toBeLessThan(70);
});

it("counts partitions", async () => {
  const ids = spark.range(100);
  const datasets = [
    ids,
    ids.repartition(500).filter("id > 3"),
    ids.repartition(5, "id").coalesce(3),
    ids.union(ids.coalesce(1)),
  ];
  expect(await Promise.all(datasets.map((one) => one.getNumPartitions()))).toEqual([2, 500, 3, 3]);
});

it("runs chains of steps and conditions that are longer than messages may nest", async () => {
  let steps: any = spark.range(2);
  for (let step = 0; step < 600; step++) steps = steps.withColumn("step", lit(step));
  const conditions = Array.from({ length: 600 }, (_, index) => col("id").eq(1 + index));
  expect(await steps.filter(conditions.reduce((left: any, right) => left.or(right))).collect()).toEqual([
    { id: 1, step: 599 },
  ]);
});

it("refuses a plan that is too deep to send", async () => {
  let steps = spark.range(2);
  for (let step = 0; step < 600; step++) steps = steps.distinct();
  expect((await failureOf(() => steps.collect())).code).toBe("LIMIT_EXCEEDED");
});
