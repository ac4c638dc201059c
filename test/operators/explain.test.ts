import { lit } from "typed-dataset";
import { sum } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { printed } from "../support/results.js";
import { onSpark, session } from "../support/session.js";
import { Flight } from "./tables.js";

const flights = session.read.csv("/flights.csv", { schema: Flight });

async function plansOf(dataset) {
  const [, analyzed, optimized, physical] = (await printed(() => dataset.explain())).split(
    /== \w+ (?:Logical )?Plan ==\n/,
  );
  return { analyzed, optimized, physical };
}

const nodesOf = (plan: string): string[] => plan.match(/(?<=^[ :+-]*)[A-Z]\w+/gm) ?? [];

describe.skipIf(onSpark)("explain", () => {
  it("shows constants folded", async () => {
    const { analyzed, optimized } = await plansOf(flights.select(lit(20).plus(22).as("answer")));
    expect(analyzed).toContain("(20 + 22)");
    expect(optimized).toContain("42 AS answer");
  });

  it("shows unused columns pruned from the scan", async () => {
    const { analyzed, optimized } = await plansOf(
      flights.withColumn("late", flights.col("delay").gt(0)).select("dest"),
    );
    expect(analyzed).toContain("delay");
    expect(optimized).not.toMatch(/delay|origin/);
  });

  it("shows a filter pushed below a sort and into the scan", async () => {
    const { analyzed, optimized } = await plansOf(flights.orderBy("dest").filter("count > 2"));
    expect(nodesOf(analyzed)).toEqual(["Filter", "Sort", "Scan"]);
    expect(nodesOf(optimized)).toEqual(["Sort", "Filter", "Scan"]);
    expect(optimized).toMatch(/Scan.*pushed.*count/);
  });

  it("shows a limit pushed into both sides of a union", async () => {
    const { optimized } = await plansOf(flights.union(flights).limit(3));
    expect(nodesOf(optimized).filter((node) => node === "Limit")).toHaveLength(3);
  });

  it("shows a sort and a limit as one top-k", async () => {
    expect(nodesOf((await plansOf(flights.orderBy("count").limit(3))).physical)).toEqual(["TopK", "Scan"]);
  });

  it("shows an exchange for a shuffle, and none for coalesce", async () => {
    const exchanges = async (dataset) => (await plansOf(dataset)).physical.match(/Exchange.*/g) ?? [];
    expect(await exchanges(flights.repartition(3, "dest"))).toEqual([
      expect.stringMatching(/hashpartitioning\(dest#\d+, 3\)/),
    ]);
    expect(await exchanges(flights.groupBy("dest").agg(sum("count")))).toHaveLength(1);
    expect(await exchanges(flights.coalesce(1))).toEqual([]);
  });

  it("shows a join broadcast or partitioned by size", async () => {
    const large = session.range(1e10);
    expect((await plansOf(large.join(session.range(10), "id"))).physical).toContain("BroadcastHashJoin");
    expect((await plansOf(large.join(session.range(1e10), "id"))).physical).toContain("PartitionedHashJoin");
  });

  it("shows the generated code", async () => {
    expect(await printed(() => flights.filter("sin(count) > 0").explain("codegen"))).toMatch(
      /for \([^]*vector kernel: >\(double, double\)/,
    );
  });

  it("shows one plan for SQL and for methods", async () => {
    flights.createOrReplaceTempView("explained");
    const written = session.sql(
      "SELECT dest, sum(count) AS total FROM explained WHERE delay > 0 GROUP BY dest ORDER BY total LIMIT 5",
    );
    const built = flights
      .filter("delay > 0")
      .groupBy("dest")
      .agg(sum("count").as("total"))
      .orderBy("total")
      .limit(5);
    const [first, second] = [(await plansOf(written)).optimized, (await plansOf(built)).optimized];
    expect(first.replace(/#\d+/g, "")).toBe(second.replace(/#\d+/g, ""));
  });
});
