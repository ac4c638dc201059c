import { col, expr, lit, t } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { codeOf, expectRows, failureOf, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";
import { FLIGHTS, flights } from "./tables.js";

const first = flights.limit(1);

describe("select", () => {
  it("mixes names, Columns, arrays and callbacks", async () => {
    const selected = first.select("dest", col("count").plus(1).as("more"), ["origin"], (c) => [c.delay]);
    expect(await selected.collect()).toStrictEqual([{ dest: "JFK", more: 16, origin: "SFO", delay: 4.5 }]);
  });

  it("keeps the number of rows with no columns", async () => {
    expect(await flights.select().collect()).toEqual(FLIGHTS.map(() => ({})));
  });

  it("takes one column twice, but cannot collect two different ones of one name", async () => {
    expect(await first.select("dest", "dest").collect()).toEqual([{ dest: "JFK" }]);
    const clashing = first.select(col("dest").as("a"), col("origin").as("a"));
    expect(clashing.columns).toEqual(["a", "a"]);
    expect((await failureOf(() => clashing.collect())).message).toContain("toDF");
    expect(await codeOf(() => clashing.select("a"))).toBe("AMBIGUOUS_REFERENCE");
    expect(await tuples(clashing.toDF("to", "from"))).toEqual([["JFK", "SFO"]]);
  });

  it("leaves its input as it was", async () => {
    flights.select("dest").withColumn("one", lit(1));
    expect(await flights.collect()).toEqual(FLIGHTS);
  });
});

describe("selectExpr", () => {
  it("takes a star and aliases", async () => {
    expect(await first.selectExpr("*", "(dest = origin) AS within", "count n").collect()).toEqual([
      { ...FLIGHTS[0], within: false, n: 15 },
    ]);
  });

  it("aggregates the whole table", async () => {
    expect(await flights.selectExpr("avg(count)", "count(distinct(dest))").collect()).toEqual([
      { "avg(count)": 16.6, "count(DISTINCT dest)": 4 },
    ]);
  });

  it("refuses a plain column beside an aggregate", async () => {
    expect(await codeOf(() => flights.selectExpr("dest", "avg(count)"))).toBe("MISSING_GROUP_BY");
  });
});

describe("withColumn and withColumns", () => {
  it("adds a column at the end", async () => {
    expect(await tuples(first.withColumn("within", expr("origin == dest")))).toEqual([
      ["SFO", "JFK", 15, 4.5, false],
    ]);
  });

  it("replaces a column in its place, with a new type", async () => {
    expect(await tuples(first.withColumn("count", (c) => c.count.cast("string")))).toEqual([
      ["SFO", "JFK", "15", 4.5],
    ]);
  });

  it("replaces only a column of exactly that name", () => {
    expect(flights.withColumn("COUNT", lit(1)).columns).toEqual([
      "origin",
      "dest",
      "count",
      "delay",
      "COUNT",
    ]);
  });

  it("computes several columns from those that were there", async () => {
    const swapped = first.withColumns((c) => ({ origin: c.dest, dest: c.origin, one: lit(1) }));
    expect(await tuples(swapped)).toEqual([["JFK", "SFO", 15, 4.5, 1]]);
  });

  it("refuses a bare string, which could be a name or a value", async () => {
    expect((await failureOf(() => flights.withColumn("a", "dest"))).message).toContain("lit(");
  });
});

describe("renaming and dropping", () => {
  it("renames one column, or several at once", async () => {
    expect(flights.withColumnRenamed("dest", "to").columns).toEqual(["origin", "to", "count", "delay"]);
    expect(await first.withColumnsRenamed({ origin: "dest", dest: "origin" }).first()).toMatchObject({
      origin: "JFK",
      dest: "SFO",
    });
  });

  it("drops by name or Column", async () => {
    expect(await first.drop("origin", col("count"), flights.col("delay")).collect()).toEqual([
      { dest: "JFK" },
    ]);
  });

  it("filters and sorts by a column that was dropped", async () => {
    expect(await values(flights.select("dest").filter("count < 15").orderBy("delay"))).toEqual([
      "SFO",
      "LAX",
    ]);
  });

  it("renames by position with toDF, given a name for each column", async () => {
    expect(await first.toDF("a", "b", "c", "d").collect()).toEqual([{ a: "SFO", b: "JFK", c: 15, d: 4.5 }]);
    expect((await failureOf(() => flights.toDF("a"))).message).toContain("4");
  });
});

describe("as", () => {
  it("picks and converts the columns of a schema", async () => {
    const typed = first.toDF().as(t.struct({ count: t.bigint, origin: t.string }));
    expect(await typed.collect()).toStrictEqual([{ count: 15n, origin: "SFO" }]);
  });

  it("fails on a null in a column that the schema says has none", async () => {
    expect((await failureOf(() => flights.as(t.struct({ delay: t.double })).collect())).message).toContain(
      "delay",
    );
  });
});

it("transform applies a function with its arguments", async () => {
  const atLeast = (dataset, least) => dataset.filter(col("count").gte(least));
  await expectRows(flights.transform(atLeast, 40).select("dest"), [["LAX"]]);
});

it("a Dataset is not thenable", async () => {
  expect(await Promise.resolve(flights)).toBe(flights);
  expect(String(session.range(1))).toBe("Dataset [id: bigint]");
});
