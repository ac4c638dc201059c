import { col, Window } from "typed-dataset";
import * as f from "typed-dataset/functions";
import { afterAll, expect, it } from "vitest";
import { referenceSession } from "./check.js";

const sessions = [0, 1, 2, 4].map((workers) => referenceSession({ workers }));

afterAll(() => Promise.all(sessions.map((session) => session.close())));

// The reference leaves these out, as each has many right answers. The number of workers must not choose among them.
it.each<[string, (rows) => unknown]>([
  ["sample", (rows) => rows.sample(0.3, 7)],
  ["sample with replacement", (rows) => rows.sample(true, 1.5, 7)],
  ["randomSplit after an aggregate", (rows) => rows.groupBy("key", "text").count().randomSplit([1, 1], 7)[0]],
  ["sample after a join", (rows) => rows.join(rows.toDF("other", "key", "more"), "key").sample(0.01, 7)],
  ["rand", (rows) => rows.select(f.rand(7).as("uniform"), f.randn(7).as("normal"))],
  [
    "ids of rows and partitions",
    (rows) => rows.repartition(5).select("id", f.monotonicallyIncreasingId(), f.sparkPartitionId()),
  ],
  ["the order of groups", (rows) => rows.groupBy("text").count()],
  ["a limit of distinct rows", (rows) => rows.select("key", "text").distinct().limit(20)],
  [
    "first after a shuffle",
    (rows) =>
      rows
        .repartition(3, "text")
        .groupBy("key")
        .agg(f.first("id"), f.collectList("id"), f.collectSet("text")),
  ],
  ["ties in a sort after a shuffle", (rows) => rows.repartition(4).orderBy("key").limit(50)],
  [
    "ties in a window",
    (rows) => rows.withColumn("last", f.last("id").over(Window.partitionBy("text").orderBy("key"))),
  ],
  [
    "the order of a full join",
    (rows) => rows.join(rows.select(col("id").multiply(3).as("id")), "id", "full"),
  ],
  [
    "approximate aggregates",
    (rows) => rows.agg(f.approxCountDistinct("id"), f.percentileApprox("id", 0.3, 10), f.mode("key")),
  ],
])("%s gives the same rows with 0, 1, 2 and 4 workers", async (_, query) => {
  const [first, ...others] = await Promise.all(
    sessions.map((session) =>
      query(session.range(500).selectExpr("id", "id * 7 % 31 AS key", "string(id % 90) AS text")).collect(),
    ),
  );
  expect(first.length).toBeGreaterThan(0);
  for (const rows of others) expect(rows).toEqual(first);
});
