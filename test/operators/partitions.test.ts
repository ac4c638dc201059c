import { col } from "typed-dataset";
import { countDistinct, max, sparkPartitionId } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, tuples, values } from "../support/results.js";
import { onSpark, session } from "../support/session.js";

const ids = session.range(0, 1200, 1, 4);

const sizesOf = (dataset) =>
  values(
    dataset
      .select(sparkPartitionId().as("partition"))
      .groupBy("partition")
      .count()
      .orderBy("partition")
      .select("count"),
  );

it("a range has the partitions that it is given", async () => {
  expect(await ids.getNumPartitions()).toBe(4);
  expect(await sizesOf(ids)).toEqual([300, 300, 300, 300]);
});

describe("repartition", () => {
  it.each([1, 3, 10])("spreads the rows evenly over %i partitions", async (count) => {
    const spread = ids.repartition(count);
    expect(await spread.getNumPartitions()).toBe(count);
    expect(await sizesOf(spread)).toEqual(Array(count).fill(1200 / count));
    expect(await values(spread.orderBy("id"))).toEqual(await values(ids));
  });

  it.each([[[5, col("id").mod(50)]], [[col("id").mod(50)]]])(
    "puts equal keys in one partition (%#)",
    async (args) => {
      const placed = ids
        .repartition(...args)
        .select(col("id").mod(50).as("key"), sparkPartitionId().as("partition"));
      const spread = placed.groupBy("key").agg(countDistinct("partition").as("partitions"));
      expect(await values(spread.agg(max("partitions")))).toEqual([1]);
    },
  );

  it("uses every partition for many keys", async () => {
    expect(await sizesOf(ids.repartition(5, "id"))).toHaveLength(5);
  });

  it("keeps partitions that get no rows", async () => {
    expect(await ids.limit(2).repartition(7).getNumPartitions()).toBe(7);
  });

  it("refuses no partitions", async () => {
    expect(await codeOf(() => ids.repartition(0))).toBe("INVALID_ARGUMENT");
    expect(await codeOf(() => ids.coalesce(0))).toBe("INVALID_ARGUMENT");
  });
});

describe("coalesce", () => {
  it("merges neighbours and keeps the order", async () => {
    expect(await ids.coalesce(2).getNumPartitions()).toBe(2);
    expect(await tuples(ids.coalesce(2).select("id", sparkPartitionId()))).toEqual(
      Array.from({ length: 1200 }, (_, id) => [id, Math.floor(id / 600)]),
    );
  });

  it("never adds partitions", async () => {
    expect(await ids.coalesce(9).getNumPartitions()).toBe(4);
    expect(await ids.repartition(5, "id").coalesce(2).getNumPartitions()).toBe(2);
  });
});

it.skipIf(onSpark)("a union has the partitions of both sides", async () => {
  expect(await sizesOf(ids.union(ids.coalesce(1)))).toEqual([300, 300, 300, 300, 1200]);
});
