import { describe, expect, it, vi } from "vitest";
import { col, t, udf } from "../../src/index.js";
import { failureOf, printed, values } from "../support/results.js";
import { openBoth } from "./support/both.js";
import { scratchFiles } from "./support/server.js";

const { spark } = await openBoth();
const { file, path } = scratchFiles();

describe("explain", () => {
  it("prints our plan and Spark's own, before it returns", async () => {
    const counts = spark.range(10).groupBy(col("id").mod(2).as("parity")).count();
    expect(await printed(() => counts.explain())).toMatch(
      /^== Analyzed Logical Plan ==[^]*== Optimized Logical Plan ==[^]*== Physical Plan ==\nAdaptiveSparkPlan[^]*Exchange hashpartitioning/,
    );
  });

  it("prints the code that Spark generates", async () => {
    expect(await printed(() => spark.range(10).filter("id > 1").explain("codegen"))).toContain(
      "GeneratedIteratorForCodegenStage",
    );
  });

  it("shows the scan of files, and Spark's error if there are none", async () => {
    const read = (source: string) => spark.read.csv(source, { schema: "id INT" });
    expect(await printed(() => read(file("ids.csv", "id\n1\n")).explain())).toContain("FileScan csv");
    expect((await failureOf(() => read(path("absent.csv")).explain())).code).toBe("PATH_NOT_FOUND");
  });

  it("does not use up a stream", async () => {
    const once = spark.createDataset(
      (async function* () {
        yield { id: 1 };
      })(),
      t.struct({ id: t.int }),
    );
    await printed(() => once.explain());
    expect(await once.count()).toBe(1);
  });
});

describe("cache", () => {
  it("keeps rows on the cluster until they are freed", async () => {
    const source = file("changing.json", '{"id":1}\n');
    const ids = spark.read.json(source, { schema: "id INT" }).cache();
    expect(await values(ids)).toEqual([1]);
    file("changing.json", '{"id":2}\n');
    expect(await values(ids.union(ids).filter("id > 0"))).toEqual([1, 1]);
    expect(await printed(() => ids.filter("id > 0").explain())).toContain("InMemoryTableScan");
    expect(await values(ids.unpersist())).toEqual([2]);
  });

  it("reads a stream once for actions that start together", async () => {
    const once = spark
      .createDataset(
        (async function* () {
          yield { id: 41 };
        })(),
        t.struct({ id: t.int }),
      )
      .cache();
    expect(await Promise.all([once.count(), values(once)])).toEqual([1, [41]]);
  });
});

describe("JavaScript", () => {
  const double = udf((id: number) => 2 * id, t.long);
  const ids = spark.range(3);

  it.each<[string, () => unknown]>([
    ["a UDF in select", () => ids.select(double(col("id")))],
    ["a UDF in a filter", () => ids.filter(double(col("id")).gt(1))],
    ["a UDF in a key", () => ids.groupBy(double(col("id")).as("key")).count()],
    ["map", () => ids.map((row) => row)],
    ["flatMap", () => ids.flatMap((row) => [row])],
    ["mapPartitions", () => ids.mapPartitions((rows) => rows)],
  ])("is refused where %s is written, with what to do instead", (_, transform) => {
    expect(transform).toThrow(
      /^\[UNSUPPORTED_FEATURE\] Running JavaScript .* on Spark .*built-in functions.*collect\(\)/,
    );
  });

  it("runs here in forEach and reduce", async () => {
    const visit = vi.fn();
    await ids.forEach(visit);
    expect([
      visit.mock.calls.length,
      await ids.reduce((left, right) => ({ id: left.id + right.id })),
    ]).toEqual([3, { id: 3 }]);
  });
});
