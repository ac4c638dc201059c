import { col, lit, t } from "typed-dataset";
import * as f from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, expectRows, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";

const Order = t.struct({
  id: t.int,
  customer: t.struct({ name: t.string, city: t.string.nullable() }).nullable(),
  prices: t.array(t.int).nullable(),
  lines: t.array(t.struct({ item: t.string, count: t.int })),
  stock: t.map(t.string, t.int),
});

const ORDERS = [
  {
    id: 1,
    customer: { name: "Ada", city: "Oslo" },
    prices: [3, 1, 2],
    lines: [{ item: "pen", count: 2 }],
    stock: { pen: 5, ink: 0 },
  },
  { id: 2, customer: { name: "Bo", city: null }, prices: [], lines: [], stock: {} },
  { id: 3, customer: null, prices: null, lines: [], stock: {} },
];

const orders = session.createDataset(ORDERS, Order);
const computed = (column) => values(orders.select(column.as("result")));
const forFirst = async (column) => (await computed(column))[0];

describe("access", () => {
  it("gives nested values back as they were", async () => {
    expect(await orders.collect()).toEqual(ORDERS);
  });

  it("gives null for a field of a null struct", async () => {
    expect(await computed(col("customer.name"))).toEqual(["Ada", "Bo", null]);
    expect(await computed(col("customer").getField("city"))).toEqual(["Oslo", null, null]);
  });

  it("gives a field of each element of an array", async () => {
    expect(await computed(col("lines.item"))).toEqual([["pen"], [], []]);
  });

  it("counts from 0 in getItem and from 1 in elementAt, and fails past the end", async () => {
    const full = orders.filter("id = 1");
    expect(
      await tuples(
        full.select(col("prices").getItem(0), f.elementAt("prices", 2), f.elementAt("prices", -1)),
      ),
    ).toEqual([[3, 1, 2]]);
    expect(await codeOf(() => computed(col("prices").getItem(0)))).toBe("INVALID_ARRAY_INDEX");
    expect(await computed(f.get("prices", 0))).toEqual([3, null, null]);
  });

  it("gives null for a key that a map lacks", async () => {
    expect(await computed(col("stock").getItem("pen"))).toEqual([5, null, null]);
  });

  it("refuses an unknown field", async () => {
    expect(await codeOf(() => orders.select("customer.nmae"))).toBe("FIELD_NOT_FOUND");
  });
});

describe("construction", () => {
  it("builds structs, arrays and maps", async () => {
    expect(await forFirst(f.struct("id", col("customer.name").as("who")))).toEqual({ id: 1, who: "Ada" });
    expect(await forFirst(f.array("id", lit(7)))).toEqual([1, 7]);
    expect(await codeOf(() => computed(f.map("customer.name", "id")))).toBe("NULL_MAP_KEY");
    expect(await forFirst(f.map(lit("id"), col("id")))).toEqual({ id: 1 });
    expect(await forFirst(f.map(col("id"), lit("one")))).toEqual(new Map([[1, "one"]]));
  });

  it("adds and drops fields, and leaves a null struct null", async () => {
    expect(await computed(col("customer").withField("id", col("id")).dropFields("city"))).toEqual([
      { name: "Ada", id: 1 },
      { name: "Bo", id: 2 },
      null,
    ]);
  });

  it("groups by a struct and sorts by an array", async () => {
    expect(await orders.union(orders).groupBy("customer").count().filter("count = 2").count()).toBe(3);
    expect(await values(orders.orderBy("prices"))).toEqual([3, 2, 1]);
  });
});

describe("generators", () => {
  it("explode drops a row with no elements, and explodeOuter keeps it", async () => {
    expect(await tuples(orders.select("id", f.explode("prices")))).toEqual([
      [1, 3],
      [1, 1],
      [1, 2],
    ]);
    expect((await tuples(orders.select("id", f.explodeOuter("prices")))).slice(3)).toEqual([
      [2, null],
      [3, null],
    ]);
  });

  it("posexplode numbers the elements", async () => {
    expect(await orders.select(f.posexplode("prices")).first()).toEqual({ pos: 0, col: 3 });
    expect((await orders.select(f.posexplodeOuter("prices").as(["at", "price"])).collect()).at(-1)).toEqual({
      at: null,
      price: null,
    });
  });

  it("explode gives the keys and values of a map, and inline the fields of structs", async () => {
    await expectRows(orders.select(f.explode("stock")).select("key", "value"), [
      ["pen", 5],
      ["ink", 0],
    ]);
    expect(await orders.select("id", f.inline("lines")).collect()).toEqual([
      { id: 1, item: "pen", count: 2 },
    ]);
  });

  it("explode works in withColumn, and collectList undoes it", async () => {
    const exploded = orders.withColumn("price", f.explode("prices"));
    expect(await tuples(exploded.groupBy("id").agg(f.collectList("price")))).toEqual([[1, [3, 1, 2]]]);
  });
});

describe("higher-order functions", () => {
  it.each([
    ["transform", f.transform("prices", (price) => price.plus(col("id"))), [4, 2, 3]],
    ["transform with the index", f.transform("prices", (price, index) => price.multiply(index)), [0, 1, 4]],
    ["filter", f.filter("prices", (price) => price.gt(1)), [3, 2]],
    ["exists", f.exists("lines", (line) => line.getField("count").gt(1)), true],
    ["forall", f.forall("prices", (price) => price.gt(1)), false],
    [
      "aggregate",
      f.aggregate(
        "prices",
        lit(0),
        (total, price) => total.plus(price),
        (total) => total.multiply(10),
      ),
      60,
    ],
    ["zipWith", f.zipWith("prices", f.array(lit(1)), (left, right) => left.plus(right)), [4, null, null]],
    ["arraySort", f.arraySort("prices", (left, right) => right.minus(left)), [3, 2, 1]],
    ["transformKeys", f.transformKeys("stock", (key) => f.upper(key)), { PEN: 5, INK: 0 }],
    ["transformValues", f.transformValues("stock", (_, value) => value.plus(1)), { pen: 6, ink: 1 }],
    ["mapFilter", f.mapFilter("stock", (_, value) => value.gt(0)), { pen: 5 }],
    ["mapZipWith", f.mapZipWith("stock", "stock", (_, left, right) => left.plus(right)), { pen: 10, ink: 0 }],
    [
      "one lambda within another",
      f.transform("prices", (outer) => f.size(f.filter("prices", (inner) => inner.lt(outer)))),
      [2, 0, 1],
    ],
  ])("computes %s", async (_, column, expected) => {
    expect(await forFirst(column)).toEqual(expected);
  });
});
