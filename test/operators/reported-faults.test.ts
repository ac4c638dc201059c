// Faults that users of other JavaScript dataframes have reported.
import { avg, count, max, sum } from "typed-dataset/functions";
import { expect, it } from "vitest";
import { expectRows, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";
import { columnOf } from "./tables.js";

it("the sum of only nulls is null", async () => {
  expect(await values(columnOf("INT", [null, null]).agg(sum("value")))).toEqual([null]);
});

it("the mean of the bigints 1n and 2n is 1.5", async () => {
  expect(await values(session.createDataset([{ n: 1n }, { n: 2n }]).agg(avg("n")))).toEqual([1.5]);
});

it("a column that is null in every row is kept", async () => {
  const rows = [
    { id: 1, note: null },
    { id: 2, note: null },
  ];
  expect(await session.createDataset(rows).distinct().orderBy("id").collect()).toStrictEqual(rows);
});

it("[3, NaN, 1] sorts to [1, 3, NaN]", async () => {
  expect(await values(session.createDataset([3, NaN, 1]).orderBy("value"))).toEqual([1, 3, NaN]);
});

it("group keys that look like dates stay strings", async () => {
  const months = session.createDataset([{ month: "2021-01" }, { month: "2021-02" }, { month: "2021-01" }]);
  await expectRows(months.groupBy("month").count(), [
    ["2021-01", 2],
    ["2021-02", 1],
  ]);
});

it("the keys (a_b, c) and (a, b_c) do not match", async () => {
  const [left, right] = [
    { x: "a_b", y: "c" },
    { x: "a", y: "b_c" },
  ].map((row) => session.createDataset([row]));
  expect(await left.join(right, ["x", "y"]).count()).toBe(0);
  expect(await left.union(right).groupBy("x", "y").count().count()).toBe(2);
});

it("null keys do not join, but do group", async () => {
  const keys = columnOf("STRING", [null, null, "null"]);
  expect(await values(keys.join(keys, "value"))).toEqual(["null"]);
  await expectRows(keys.groupBy("value").count(), [
    [null, 2],
    ["null", 1],
  ]);
});

it("a whole-table aggregate of no rows gives one row", async () => {
  for (const empty of [
    columnOf("INT", []),
    columnOf("INT", [1]).filter("value < 0"),
    columnOf("INT", [1]).limit(0),
  ]) {
    expect(await tuples(empty.agg(count("*"), sum("value"), max("value")))).toEqual([[0, null, null]]);
  }
});
