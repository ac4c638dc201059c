import { t, udf } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { printed, values } from "../support/results.js";
import { onSpark, session } from "../support/session.js";
import { columnOf, FLIGHTS, flights } from "./tables.js";

const none = flights.filter("count < 0");

describe("taking rows", () => {
  it("collect gives plain objects, which the caller may change", async () => {
    const rows = await flights.collect();
    expect(rows).toStrictEqual(FLIGHTS);
    rows[0].count = 0;
    expect(await flights.collect()).toStrictEqual(FLIGHTS);
  });

  it("take, head and tail give at most a number of rows", async () => {
    expect(await flights.take(2)).toEqual(FLIGHTS.slice(0, 2));
    expect(await flights.head(9)).toEqual(FLIGHTS);
    expect(await flights.tail(2)).toEqual(FLIGHTS.slice(3));
    expect([await flights.take(0), await flights.tail(0)]).toEqual([[], []]);
  });

  it("first and head give one row, or undefined", async () => {
    expect([await flights.first(), await flights.head()]).toEqual([FLIGHTS[0], FLIGHTS[0]]);
    expect([await none.first(), await none.head()]).toEqual([undefined, undefined]);
  });

  it("count and isEmpty count", async () => {
    expect([await flights.count(), await none.count()]).toEqual([5, 0]);
    expect([await flights.isEmpty(), await none.isEmpty()]).toEqual([false, true]);
  });

  it("toArrow gives a table with exact values, which fromArrow takes back", async () => {
    const table = await flights.toArrow();
    expect([...table.getChild("count")!]).toEqual([15n, 40n, 12n, 1n, 15n]);
    expect(await session.fromArrow(table, flights.schema).collect()).toEqual(FLIGHTS);
    expect((await none.toArrow()).schema.names).toEqual(flights.columns);
  });

  it("toLocalIterator and for await give each row in order", async () => {
    for (const source of [flights, flights.toLocalIterator()]) {
      const rows = [];
      for await (const row of source) rows.push(row);
      expect(rows).toEqual(FLIGHTS);
    }
  });
});

describe.skipIf(onSpark)("an input too large to finish", () => {
  const endless = session.range(1e15).filter("id % 2 = 1");

  it("still gives its first rows", async () => {
    expect(await endless.take(2)).toEqual([{ id: 1 }, { id: 3 }]);
    expect(await endless.isEmpty()).toBe(false);
    expect(await printed(() => endless.show(1))).toContain("only showing top 1 row");
  });

  it("stops being computed when a loop over it breaks", async () => {
    let calls = 0;
    const counted = udf((id: number) => (calls++, id), t.long);
    for await (const { id } of endless.select(counted("id").as("id"))) if (id > 10) break;
    const atBreak = calls;
    await session.range(1e6).selectExpr("sum(id)").collect();
    expect(calls).toBe(atBreak);
  });
});

describe("show", () => {
  it("prints a table as Spark does", async () => {
    expect((await printed(() => flights.show(2))).trimEnd().split("\n")).toEqual([
      "+------+----+-----+-----+",
      "|origin|dest|count|delay|",
      "+------+----+-----+-----+",
      "|   SFO| JFK|   15|  4.5|",
      "|   SFO| LAX|   40| NULL|",
      "+------+----+-----+-----+",
      "only showing top 2 rows",
    ]);
  });

  it("truncates to 20 characters, to a width, or not at all", async () => {
    const long = columnOf("STRING", ["abcdefghijklmnopqrstuvwxyz"]);
    expect(await printed(() => long.show())).toContain("|abcdefghijklmnopq...|");
    expect(await printed(() => long.show(1, { truncate: 6 }))).toContain("|abc...|");
    expect(await printed(() => long.show(1, { truncate: false }))).toContain("|abcdefghijklmnopqrstuvwxyz|");
  });

  it("prints vertically", async () => {
    const lines = (
      await printed(() => flights.limit(1).select("origin", "count").show({ vertical: true }))
    ).split("\n");
    expect(lines.slice(0, 3)).toEqual(["-RECORD 0-----", " origin | SFO ", " count  | 15  "]);
  });
});

describe("cache", () => {
  it("changes no rows", async () => {
    const cached = flights.filter("count > 1").cache();
    for (const _ of [1, 2])
      expect(await values(cached.filter("origin = 'SFO'").select("dest"))).toEqual(["JFK", "LAX", "ORD"]);
    expect(await cached.unpersist().count()).toBe(4);
  });

  it.skipIf(onSpark)("computes at the first action and not again, until unpersist", async () => {
    let calls = 0;
    const cached = flights.map((row) => (calls++, row)).cache();
    expect(calls).toBe(0);
    await Promise.all([
      cached.collect(),
      cached.filter("count > 1").count(),
      cached.join(cached, "dest").count(),
    ]);
    expect(calls).toBe(5);
    await cached.unpersist().collect();
    expect(calls).toBe(10);
  });
});
