import { col, Decimal, expr } from "typed-dataset";
import * as f from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, expectRows, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";
import { columnOf, flights } from "./tables.js";

describe("agg", () => {
  it("computes each aggregate over the whole table, skipping nulls", async () => {
    const all = [f.count("*"), f.count("delay"), f.countDistinct("dest"), f.countDistinct("origin", "count")];
    const measures = [
      f.sum("count"),
      f.avg("delay"),
      f.min("dest"),
      f.max("delay"),
      f.first("dest"),
      f.last("dest"),
    ];
    expect(await tuples(flights.coalesce(1).agg(...all, ...measures))).toEqual([
      [5, 4, 4, 4, 83, 8.25, "JFK", 30, "JFK", "ORD"],
    ]);
  });

  it("names its columns as Spark does", () => {
    expect(flights.agg(f.count("*"), f.sum("count"), f.countDistinct("dest")).columns).toEqual([
      "count(1)",
      "sum(count)",
      "count(DISTINCT dest)",
    ]);
  });

  it("gives null from first and last unless told to skip nulls", async () => {
    const gaps = columnOf("INT", [null, 1, 2, null]).coalesce(1);
    const ends = [f.first("value"), f.first("value", true), f.last("value"), f.last("value", true)];
    expect(await tuples(gaps.agg(ends.map((end, at) => end.as(`c${at}`))))).toEqual([[null, 1, null, 2]]);
  });

  it("sums decimals exactly, and fails when a long overflows", async () => {
    const tenths = columnOf("DECIMAL(3, 1)", Array(10).fill(Decimal.from("0.1")));
    expect((await tuples(tenths.agg(f.sum("value"), f.avg("value"))))[0].map(String)).toEqual([
      "1.0",
      "0.10000",
    ]);
    const large = session.createDataset([{ id: 2n ** 62n }, { id: 2n ** 62n }]);
    expect(await codeOf(() => large.agg(f.sum("id")).collect())).toBe("ARITHMETIC_OVERFLOW");
  });

  it("computes moments across partitions, without losing digits to a large mean", async () => {
    const points = session.range(0, 200_001, 1, 5).selectExpr("id + 1e9 AS x", "-2 * id AS y");
    const [row] = await tuples(
      points.agg(
        f.varPop("x"),
        f.stddevSamp("y"),
        f.corr("x", "y"),
        f.skewness("x"),
        f.kurtosis("x"),
        f.median("y"),
      ),
    );
    const variance = (200_001 ** 2 - 1) / 12;
    const expected = [variance, 2 * Math.sqrt((variance * 200_001) / 200_000), -1, 0, -1.2, -200_000];
    row.forEach((value, at) =>
      expect((value - expected[at]) / (Math.abs(expected[at]) || 1)).toBeCloseTo(0, 6),
    );
  });
});

describe("groupBy", () => {
  it("gives the keys and then the aggregates of each group", async () => {
    const grouped = flights
      .groupBy("origin")
      .agg(f.sum("count").as("flights"), f.avg("delay").as("meanDelay"));
    expect(grouped.columns).toEqual(["origin", "flights", "meanDelay"]);
    await expectRows(grouped, [
      ["SFO", 70, 2.5],
      ["JFK", 12, -2],
      ["LAX", 1, 30],
    ]);
  });

  it("groups by expressions, and computes with aggregates and keys", async () => {
    const grouped = flights
      .groupBy(col("count").gt(12).as("busy"))
      .agg(expr("max(count) - min(count) AS spread"));
    await expectRows(grouped, [
      [true, 25],
      [false, 11],
    ]);
    await expectRows(flights.groupBy("count").agg(f.count("*").multiply(col("count"))), [
      [15, 30],
      [40, 40],
      [12, 12],
      [1, 1],
    ]);
  });

  it("has count, sum, avg, min and max as shorthands", async () => {
    const grouped = flights.filter("origin = 'SFO'").groupBy("origin");
    expect(await grouped.count().collect()).toEqual([{ origin: "SFO", count: 3 }]);
    expect(await grouped.sum().collect()).toEqual([{ origin: "SFO", "sum(count)": 70, "sum(delay)": 5 }]);
    for (const [name, value] of [
      ["avg", 2.5],
      ["min", 0.5],
      ["max", 4.5],
    ]) {
      expect(await grouped[name]("delay").collect()).toEqual([{ origin: "SFO", [`${name}(delay)`]: value }]);
    }
  });

  it("gives no rows for no rows", async () => {
    expect(await flights.limit(0).groupBy("origin").count().collect()).toEqual([]);
  });

  it("filters and sorts by an aggregate afterwards", async () => {
    const totals = flights.groupBy("origin").agg(f.sum("count"));
    await expectRows(totals.filter(col("sum(count)").gt(12)), [["SFO", 70]]);
    expect(await values(totals.orderBy(f.sum("count")))).toEqual(["LAX", "JFK", "SFO"]);
  });

  it("refuses a column that is neither a key nor aggregated", async () => {
    expect(await codeOf(() => flights.groupBy("origin").agg(col("dest")))).toBe("MISSING_AGGREGATION");
  });
});

describe("rollup and cube", () => {
  const sales = session.createDataset(
    [
      ["a", "x", 1],
      ["a", null, 2],
      ["b", "x", 4],
    ],
    "shop STRING, item STRING, sold INT",
  );

  it("rollup adds a total for each prefix of the keys", async () => {
    await expectRows(sales.rollup("shop", "item").agg(f.sum("sold"), f.grouping("item")), [
      ["a", "x", 1, 0],
      ["a", null, 2, 0],
      ["b", "x", 4, 0],
      ["a", null, 3, 1],
      ["b", null, 4, 1],
      [null, null, 7, 1],
    ]);
  });

  it("cube adds one for each subset", async () => {
    const cubed = sales.cube("shop", "item").agg(f.sum("sold"), f.groupingId().as("level"));
    await expectRows(cubed.filter("level >= 2"), [
      [null, "x", 5, 2],
      [null, null, 2, 2],
      [null, null, 7, 3],
    ]);
    expect(await cubed.count()).toBe(8);
  });
});

describe("pivot and unpivot", () => {
  it("pivot makes a column of each value that is given", async () => {
    const wide = flights.groupBy("origin").pivot("dest", ["LAX", "JFK"]).sum("count");
    expect(wide.columns).toEqual(["origin", "LAX", "JFK"]);
    await expectRows(wide, [
      ["SFO", 40, 15],
      ["JFK", null, null],
      ["LAX", 1, null],
    ]);
  });

  it("pivot finds the values, in order, when none are given", async () => {
    const wide = await flights.groupBy().pivot("origin").agg(f.sum("count"));
    expect(wide.columns).toEqual(["JFK", "LAX", "SFO"]);
    expect(await tuples(wide)).toEqual([[12, 1, 70]]);
  });

  it("pivot names a column by value and aggregate when there are several", async () => {
    const wide = flights.groupBy().pivot("origin", ["SFO"]).agg(f.sum("count").as("total"), f.max("dest"));
    expect(await wide.collect()).toEqual([{ SFO_total: 70, "SFO_max(dest)": "ORD" }]);
  });

  it("unpivot makes a row of each column, in their common type", async () => {
    const long = flights.filter("count >= 40").unpivot(["dest"], ["count", "delay"], "measure", "value");
    expect(long.dtypes).toEqual([
      ["dest", "string"],
      ["measure", "string"],
      ["value", "double"],
    ]);
    await expectRows(long, [
      ["LAX", "count", 40],
      ["LAX", "delay", null],
    ]);
  });

  it("unpivot takes every other column when given null", async () => {
    expect(await flights.unpivot(["origin", "dest"], null, "measure", "value").count()).toBe(10);
  });
});

describe("describe and summary", () => {
  const table = session.createDataset(
    [
      [1, "a", true],
      [2, "b", true],
      [6, null, false],
    ],
    "n INT, s STRING, flag BOOLEAN",
  );

  it("describe gives five statistics of the numeric and text columns, as text", async () => {
    expect(table.describe().columns).toEqual(["summary", "n", "s"]);
    expect(await tuples(table.describe())).toEqual([
      ["count", "3", "2"],
      ["mean", "3.0", null],
      ["stddev", "2.6457513110645907", null],
      ["min", "1", "a"],
      ["max", "6", "b"],
    ]);
    expect(table.describe("n").columns).toEqual(["summary", "n"]);
  });

  it("summary adds quartiles, or gives the statistics asked for", async () => {
    expect(await values(table.summary())).toEqual([
      "count",
      "mean",
      "stddev",
      "min",
      "25%",
      "50%",
      "75%",
      "max",
    ]);
    expect(await tuples(table.select("n").summary("max", "50%"))).toEqual([
      ["max", "6"],
      ["50%", "2"],
    ]);
  });
});
