import { col } from "typed-dataset";
import { asc, desc, length, sparkPartitionId } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, expectRows, tuples, values } from "../support/results.js";
import { onSpark, session } from "../support/session.js";
import { columnOf, flights } from "./tables.js";

describe("filter", () => {
  it.each([
    ["a Column", col("count").gt(14)],
    ["a bound Column", flights.col("count").gt(14)],
    ["a callback", (c) => c.count.gt(14)],
    ["SQL text", "count > 14 AND origin != dest"],
  ])("takes %s, as where does", async (_, condition) => {
    expect(await values(flights.filter(condition).select("dest"))).toEqual(["JFK", "LAX", "ORD"]);
    expect(await flights.where(condition).count()).toBe(3);
  });

  it("drops a row whose condition is null, and so does its negation", async () => {
    expect(await flights.filter("delay > 1").count()).toBe(2);
    expect(await flights.filter("NOT delay > 1").count()).toBe(2);
  });

  it("guards the steps after it", async () => {
    const texts = columnOf("STRING", ["1", "x", "7"]).filter(col("value").rlike("^[0-9]+$"));
    expect(await values(texts.filter(col("value").cast("int").gt(2)))).toEqual(["7"]);
  });

  it("refuses a condition that is not boolean, or holds an aggregate", async () => {
    expect(await codeOf(() => flights.filter("count"))).toBe("DATATYPE_MISMATCH");
    expect(await codeOf(() => flights.filter("max(count) > 1"))).toBe("INVALID_WHERE_CONDITION");
  });
});

describe("distinct and dropDuplicates", () => {
  it("keep one of equal rows, counting nulls, NaNs and zeros as equal", async () => {
    const doubles = columnOf("DOUBLE", [null, NaN, 0, 1, -0, NaN, null]);
    await expectRows(doubles.distinct(), [[null], [NaN], [0], [1]]);
    expect(await doubles.dropDuplicates().count()).toBe(4);
  });

  it("keep the first row for each key", async () => {
    await expectRows(flights.coalesce(1).dropDuplicates("origin").select("origin", "dest"), [
      ["SFO", "JFK"],
      ["JFK", "SFO"],
      ["LAX", "LAX"],
    ]);
    expect(await flights.dropDuplicates(["origin", "count"]).count()).toBe(4);
  });
});

describe("orderBy", () => {
  it.each([
    ["asc", [null, 1, 2]],
    ["ascNullsFirst", [null, 1, 2]],
    ["ascNullsLast", [1, 2, null]],
    ["desc", [2, 1, null]],
    ["descNullsFirst", [null, 2, 1]],
    ["descNullsLast", [2, 1, null]],
  ])("sorts %s", async (direction, expected) => {
    expect(await values(columnOf("INT", [2, null, 1]).orderBy(col("value")[direction]()))).toEqual(expected);
  });

  it("sorts by several keys, as sort does", async () => {
    const expected = ["LAX", "JFK", "ORD", "SFO", "LAX"];
    expect(await values(flights.orderBy(desc("count"), asc("dest")).select("dest"))).toEqual(expected);
    expect(await values(flights.sort((c) => [c.count.desc(), c.dest]).select("dest"))).toEqual(expected);
  });

  it("sorts by an expression", async () => {
    expect(await values(columnOf("STRING", ["ccc", "a", "bb"]).orderBy(length("value")))).toEqual([
      "a",
      "bb",
      "ccc",
    ]);
  });

  it("sorts text by code point", async () => {
    const sorted = ["", "Z", "a", "a\0", "é", "\uffee", "😀"];
    expect(await values(columnOf("STRING", sorted.toReversed()).orderBy("value"))).toEqual(sorted);
  });

  it.skipIf(onSpark)("keeps the order of equal rows", async () => {
    const ids = await values(session.range(100_000).orderBy(col("id").mod(2).desc()));
    expect(ids).toEqual(ids.map((_, at) => (at < 50_000 ? 2 * at + 1 : 2 * (at - 50_000))));
  });

  it("sorts each partition alone with sortWithinPartitions", async () => {
    const sorted = session.range(0, 6, 1, 2).sortWithinPartitions(col("id").desc());
    expect(await tuples(sorted.select("id", sparkPartitionId()))).toEqual([
      [2, 0],
      [1, 0],
      [0, 0],
      [5, 1],
      [4, 1],
      [3, 1],
    ]);
  });
});

describe("limit and offset", () => {
  const ids = session.range(0, 10, 1, 3);

  it("cut rows across partitions, in the order in which they are called", async () => {
    expect(await values(ids.offset(2).limit(4))).toEqual([2, 3, 4, 5]);
    expect(await values(ids.limit(4).offset(2))).toEqual([2, 3]);
    expect(await values(ids.orderBy(desc("id")).offset(8))).toEqual([1, 0]);
  });

  it("allow none and more than there are", async () => {
    expect([await ids.limit(0).count(), await ids.limit(99).count(), await ids.offset(99).count()]).toEqual([
      0, 10, 0,
    ]);
  });

  it("come before a later filter", async () => {
    expect(await values(ids.limit(4).filter("id > 2"))).toEqual([3]);
  });

  it.each([-1, 1.5, NaN, "3"])("refuse %o", async (count) => {
    expect(await codeOf(() => ids.limit(count))).toBe("INVALID_ARGUMENT");
    expect(await codeOf(() => ids.offset(count))).toBe("INVALID_ARGUMENT");
  });
});

describe("sample and randomSplit", () => {
  const ids = session.range(0, 10_000, 1, 3);

  it("sample keeps about the fraction, and the same rows for a seed", async () => {
    const kept = await values(ids.sample(0.2, 5));
    expect(Math.abs(kept.length - 2000)).toBeLessThan(200);
    expect(new Set(kept).size).toBe(kept.length);
    expect(await values(ids.sample(false, 0.2, 5))).toEqual(kept);
    expect(await values(ids.sample(0.2, { seed: 6 }))).not.toEqual(kept);
  });

  it("sample without a seed gives the same rows to every action", async () => {
    const sampled = ids.sample(0.5);
    expect((await values(sampled)).length).toBe(await sampled.count());
  });

  it("sample keeps its rows under a later filter", async () => {
    const sampled = ids.sample(0.3, 1);
    expect(await values(sampled.filter("id % 2 = 0"))).toEqual(
      (await values(sampled)).filter((id) => id % 2 === 0),
    );
  });

  it("sample with replacement draws rows more than once", async () => {
    const drawn = await values(ids.sample(2, { withReplacement: true, seed: 1 }));
    expect(Math.abs(drawn.length - 20_000)).toBeLessThan(700);
  });

  it("sample keeps none at 0 and all at 1, and refuses more", async () => {
    expect([await ids.sample(0).count(), await ids.sample(1).count()]).toEqual([0, 10_000]);
    expect(await codeOf(() => ids.sample(1.5))).toBe("INVALID_ARGUMENT");
  });

  it.each([
    ["a source", ids],
    ["a shuffle", ids.repartition(4, "id")],
    ["an aggregate", ids.groupBy("id").count().select("id")],
  ])("randomSplit puts each row of %s in one part, by weight", async (_, input) => {
    const [small, large] = await Promise.all(input.randomSplit([1, 3], 5).map(values));
    expect(Math.abs(small.length - 2500)).toBeLessThan(250);
    expect([...small, ...large].sort((left, right) => left - right)).toEqual(await values(ids));
  });
});
