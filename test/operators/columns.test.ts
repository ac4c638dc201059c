import { $, col, column, Decimal, expr, lit, t, uncheckedCol, when } from "typed-dataset";
import { coalesce, concatWs } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, failureOf, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";
import { columnOf, FLIGHTS, flights } from "./tables.js";

const computed = (expression) => values(flights.select(expression));

describe("naming a column", () => {
  it.each([
    ["a string", "count"],
    ["col", col("count")],
    ["column", column("count")],
    ["$", $("count")],
    ["uncheckedCol", uncheckedCol("count")],
    ["Dataset.col", flights.col("count")],
    ["a callback", (c) => c.count],
    ["expr", expr("count")],
  ])("works with %s", async (_, selector) => {
    expect(await flights.select(selector).collect()).toEqual(FLIGHTS.map(({ count }) => ({ count })));
  });

  it("expands a star to every column", async () => {
    for (const star of ["*", col("*"), expr("*")])
      expect(await flights.select(star).collect()).toEqual(FLIGHTS);
  });

  it("reaches into structs with dots, and expands one with a star", async () => {
    const places = session.createDataset([{ place: { city: "Oslo", at: { lat: 59.9 } } }]);
    expect(await places.select("place.city", col("place.at.lat")).collect()).toEqual([
      { city: "Oslo", lat: 59.9 },
    ]);
    expect(places.select("place.*").columns).toEqual(["city", "at"]);
    expect(await values(places.select(places.col("place").getField("city")))).toEqual(["Oslo"]);
  });

  it("quotes a name with backticks in SQL, and needs none elsewhere", async () => {
    const long = flights.withColumn("This Long Column-Name", col("count")).limit(1);
    const selected = long.selectExpr("`This Long Column-Name`", "`This Long Column-Name` + 1 AS `new col`");
    expect(await selected.collect()).toEqual([{ "This Long Column-Name": 15, "new col": 16 }]);
    expect(await values(long.select(col("This Long Column-Name")))).toEqual([15]);
  });

  it("prefers an exact match, and then one that differs only in case", async () => {
    const both = session.createDataset([{ id: 1, ID: 2, name: "a" }]);
    expect(await tuples(both.select(col("ID").as("upper"), col("id").as("lower"), "NAME"))).toEqual([
      [2, 1, "a"],
    ]);
    expect(await codeOf(() => both.select("Id"))).toBe("AMBIGUOUS_REFERENCE");
  });

  it("leaves col unresolved until a Dataset meets it", async () => {
    const doubled = col("value").multiply(2);
    expect(await values(columnOf("INT", [2]).select(doubled))).toEqual([4]);
    expect(await values(columnOf("DOUBLE", [0.25]).select(doubled))).toEqual([0.5]);
    expect(await codeOf(() => flights.select(doubled))).toBe("UNRESOLVED_COLUMN");
  });

  it("binds Dataset.col to its Dataset and those made from it", async () => {
    const [first, second] = [columnOf("INT", [1]), columnOf("INT", [2])];
    expect(await values(first.filter("value > 0").select(first.col("value")))).toEqual([1]);
    expect((await failureOf(() => second.select(first.col("value")))).message).toContain("value");
    expect(await codeOf(() => first.col("missing"))).toBe("UNRESOLVED_COLUMN");
  });

  it("reports a wrong name at the call, with the nearest one", async () => {
    expect((await failureOf(() => flights.select("cuont"))).message).toContain("Did you mean 'count'?");
    for (const call of [() => flights.select(col("cuont").plus(1)), () => flights.filter("(count > (1 +")]) {
      expect((await failureOf(call)).stack).toContain("columns.test.ts");
    }
  });
});

describe("lit", () => {
  it.each([
    [1, "int"],
    [2 ** 31, "bigint"],
    [1.5, "double"],
    [-0, "double"],
    [NaN, "double"],
    [2n ** 60n, "bigint"],
    ["count", "string"],
    [true, "boolean"],
    [null, "void"],
    [new Date("2020-02-29T01:02:03.004Z"), "timestamp"],
    [Decimal.from("1.50"), "decimal(3,2)"],
    [Uint8Array.of(0, 255), "binary"],
    [[1, 2], "array<int>"],
    [{ a: "b" }, "struct<a:string>"],
  ])("gives back %o as %s", async (value, type) => {
    const selected = flights.limit(1).select(lit(value).as("value"));
    expect(selected.dtypes).toEqual([["value", type]]);
    expect(await values(selected)).toEqual([value]);
  });

  it("refuses undefined", async () => {
    expect(await codeOf(() => lit(undefined))).toBe("INVALID_ARGUMENT");
  });
});

describe("arithmetic", () => {
  it("adds, subtracts, multiplies, divides and takes remainders", async () => {
    const value = col("value");
    const results = [value.plus(2), value.minus(2), value.multiply(2), value.divide(2), value.mod(2)];
    expect(await tuples(columnOf("INT", [7, -7, null]).select(results))).toEqual([
      [9, 5, 14, 3.5, 1],
      [-5, -9, -14, -3.5, -1],
      [null, null, null, null, null],
    ]);
  });

  it("combines bits", async () => {
    const bits = [col("value").bitwiseAnd(6), col("value").bitwiseOr(6), col("value").bitwiseXor(6)];
    expect(await tuples(columnOf("INT", [12]).select(bits))).toEqual([[4, 14, 10]]);
  });

  it("fails on overflow and on division by zero", async () => {
    const largest = columnOf("INT", [2 ** 31 - 1]);
    expect(await codeOf(() => largest.select(col("value").plus(1)).collect())).toBe("ARITHMETIC_OVERFLOW");
    expect(await codeOf(() => largest.select(col("value").divide(0)).collect())).toBe("DIVIDE_BY_ZERO");
  });

  it("is exact for decimals, with Spark's precision", async () => {
    const prices = columnOf("DECIMAL(10, 2)", [Decimal.from("0.10")]);
    const results = prices.selectExpr("value + 0.2 AS a", "value * value AS b", "value / 3 AS c");
    expect(results.dtypes.map(([, type]) => type)).toEqual([
      "decimal(11,2)",
      "decimal(21,4)",
      "decimal(14,6)",
    ]);
    expect((await tuples(results))[0].map(String)).toEqual(["0.30", "0.0100", "0.033333"]);
  });

  it("keeps a bigint exact, and refuses to round a long into a number", async () => {
    const exact = session.createDataset([{ id: 2n ** 53n }], t.struct({ id: t.bigint }));
    expect(await values(exact.select(col("id").plus(1)))).toEqual([2n ** 53n + 1n]);
    const past = columnOf("BIGINT", [2 ** 53 - 1]).select(col("value").plus(2).as("value"));
    expect((await failureOf(() => past.collect())).message).toContain("bigint");
    expect(await values(past.select(col("value").cast(t.bigint)))).toEqual([2n ** 53n + 1n]);
  });

  it("refuses JavaScript's operators on a Column", async () => {
    expect((await failureOf(() => flights.filter((c) => c.count > 2))).message).toContain("gt()");
  });
});

describe("comparison and logic", () => {
  it("compares, and gives null for null", async () => {
    const tests = ["eq", "neq", "gt", "gte", "lt", "lte", "eqNullSafe"].map((name) =>
      col("value")[name](2).as(name),
    );
    expect(await tuples(columnOf("INT", [1, 2, null]).select(tests))).toEqual([
      [false, true, false, false, true, true, false],
      [true, false, false, true, false, true, true],
      [null, null, null, null, null, null, false],
    ]);
  });

  it("has three truth values", async () => {
    const truths = [true, false, null];
    const pairs = session.createDataset(
      truths.flatMap((a) => truths.map((b) => [a, b])),
      "a BOOLEAN, b BOOLEAN",
    );
    const table = (expression) => values(pairs.select(expression));
    expect(await table(col("a").and(col("b")))).toEqual([
      true,
      false,
      null,
      false,
      false,
      false,
      null,
      false,
      null,
    ]);
    expect(await table(col("a").or(col("b")))).toEqual([
      true,
      true,
      true,
      true,
      false,
      null,
      true,
      null,
      null,
    ]);
    expect((await table(col("b").not())).slice(0, 3)).toEqual([false, true, null]);
  });

  it("holds NaN equal to itself and above every number", async () => {
    const tests = [col("value").eq(NaN), col("value").gt(Infinity), col("value").isNaN()];
    expect(await tuples(columnOf("DOUBLE", [NaN, 1]).select(tests))).toEqual([
      [true, true, true],
      [false, false, false],
    ]);
  });

  it.each([
    ["like", col("dest").like("_A%"), [false, true, false, true, false]],
    ["ilike", col("dest").ilike("j%"), [true, false, false, false, false]],
    ["rlike", col("dest").rlike("F[KO]"), [true, false, true, false, false]],
    ["startsWith", col("dest").startsWith("S"), [false, false, true, false, false]],
    ["endsWith", col("dest").endsWith("X"), [false, true, false, true, false]],
    ["contains", col("dest").contains(col("origin")), [false, false, false, true, false]],
    ["isin", col("count").isin(1, 12), [false, false, true, true, false]],
    ["isin an array", col("dest").isin(["JFK", "ORD"]), [true, false, false, false, true]],
    ["isin with a null", col("count").isin(15, null), [true, null, null, null, true]],
    ["isin nothing", col("delay").isin([]), [false, false, false, false, false]],
    ["between", col("delay").between(0.5, 4.5), [true, null, false, false, true]],
    ["isNull", col("delay").isNull(), [false, true, false, false, false]],
    ["isNotNull", col("delay").isNotNull(), [true, false, true, true, true]],
  ])("tests with %s", async (_, condition, expected) => {
    expect(await computed(condition)).toEqual(expected);
  });
});

describe("other expressions", () => {
  it("chooses the first branch of when that holds", async () => {
    const size = when(col("count").gt(20), "large").when(col("count").gt(12), "medium");
    expect(await computed(size)).toEqual(["medium", "large", null, null, "medium"]);
    expect(await computed(size.otherwise(col("origin")))).toEqual([
      "medium",
      "large",
      "JFK",
      "LAX",
      "medium",
    ]);
  });

  it("does not compute a branch that is not taken", async () => {
    const inverse = when(col("value").neq(0), lit(1).divide(col("value")));
    expect(await values(columnOf("INT", [0, 4]).select(inverse))).toEqual([null, 0.25]);
  });

  it("skips nulls in concatWs and coalesce", async () => {
    expect((await computed(concatWs("-", "origin", col("delay").cast("string")))).slice(0, 2)).toEqual([
      "SFO-4.5",
      "SFO",
    ]);
    expect(await computed(coalesce("delay", "count"))).toEqual([4.5, 40, -2, 30, 0.5]);
  });

  it("casts to a type given as text or with t", async () => {
    const texts = columnOf("STRING", [" 12 "]);
    expect(
      await tuples(texts.select(col("value").cast("int").as("a"), col("value").cast(t.bigint).as("b"))),
    ).toEqual([[12, 12n]]);
  });

  it("fails on a value that a cast cannot take, where tryCast gives null", async () => {
    const texts = columnOf("STRING", ["12x"]);
    expect(await codeOf(() => texts.select(col("value").cast("int")).collect())).toBe("CAST_INVALID_INPUT");
    expect(await values(texts.select(col("value").tryCast("int")))).toEqual([null]);
  });

  it("takes part of a text", async () => {
    expect((await computed(col("origin").substr(2, 1)))[0]).toBe("F");
  });

  it("names a column with as or alias, the last name winning", () => {
    expect(
      flights.select(col("count").as("a"), col("count").alias("b"), expr("count AS c").as("d")).columns,
    ).toEqual(["a", "b", "d"]);
  });

  it("keeps the metadata given with a name", () => {
    const named = flights.select(col("count").as("n", { metadata: { unit: "flights" } }));
    expect(named.filter("n > 1").schema.fields[0].metadata).toEqual({ unit: "flights" });
  });

  it("gives an unnamed column Spark's name", () => {
    const unnamed = [
      col("count").plus(1),
      col("dest").like("x%"),
      col("count").cast("string"),
      col("delay").isNull(),
      lit(1),
    ];
    expect(flights.select(unnamed).columns).toEqual([
      "(count + 1)",
      "dest LIKE x%",
      "count",
      "(delay IS NULL)",
      "1",
    ]);
  });

  it("refuses a sort order outside a sort", async () => {
    for (const use of ["select", "filter", "groupBy"]) {
      expect((await failureOf(() => flights[use](col("count").desc()))).message).toMatch(/orderBy/);
    }
  });
});
