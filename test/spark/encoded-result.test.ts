import { expect, it } from "vitest";
import { failureOf } from "../support/results.js";
import { openBoth } from "./support/both.js";

const { local, spark } = await openBoth();
const QUERY = "SELECT id, 'é,' || id AS s, timestamp_seconds(id) AS at, array(id) AS list FROM range(5)";
const bytesOf = async (stream) => Buffer.from(await new Response(stream).arrayBuffer());

it.each(["csv", "json"])("toStream gives the %s of a local session", async (format) => {
  for (const query of [QUERY, `${QUERY} WHERE id < 0`]) {
    const [here, there] = [local, spark].map((session) => session.sql(query).toStream(format));
    expect(String(await bytesOf(there))).toBe(String(await bytesOf(here)));
  }
});

it.each(["parquet", "arrow"])("toStream gives %s that a local session reads", async (format) => {
  const rows = await local.read[format](spark.sql(QUERY).toStream(format));
  expect(await rows.collect()).toEqual(await local.sql(QUERY).collect());
  expect(await (await local.read[format](spark.range(300_000).toStream(format))).count()).toBe(300_000);
});

it("toStream can be cancelled, and errors with Spark's failure", async () => {
  const reader = spark.range(0, 1e9, 1, 2000).toStream("csv").getReader();
  await reader.read();
  await reader.cancel();
  const failing = spark.range(3).selectExpr("1 / id").toStream("csv");
  expect((await failureOf(() => bytesOf(failing))).code).toBe("DIVIDE_BY_ZERO");
});

it("toBatches gives whole batches", async () => {
  const lengths = [];
  for await (const rows of spark.range(0, 7, 1, 4).toBatches(3)) lengths.push(rows.length);
  expect(lengths).toEqual([3, 3, 1]);
});

it("readers refuse bytes, and leave a stream as it was", async () => {
  const stream = new Blob(["id\n1\n"]).stream();
  expect(() => spark.read.csv(stream, { schema: "id INT" })).toThrow(/on Spark is not supported.*fromArrow/);
  expect(await spark.fromArrow(await (await local.read.csv(stream)).toArrow()).count()).toBe(1);
});
