import { col, expr, Window } from "typed-dataset";
import * as f from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, tuples, values } from "../support/results.js";
import { onSpark, session } from "../support/session.js";

const scores = session.createDataset(
  [
    [1, "a", 10],
    [2, "a", 20],
    [3, "a", 20],
    [4, "a", 40],
    [5, "b", null],
    [6, "b", 5],
  ],
  "id INT, team STRING, score INT",
);
const byScore = Window.partitionBy("team").orderBy("score");
const byId = Window.partitionBy("team").orderBy("id");

const inOrder = (column) => values(scores.withColumn("result", column).orderBy("id").select("result"));

describe("ranking", () => {
  it.each([
    ["rank", f.rank, [1, 2, 2, 4, 1, 2]],
    ["denseRank", f.denseRank, [1, 2, 2, 3, 1, 2]],
    ["percentRank", f.percentRank, [0, 1 / 3, 1 / 3, 1, 0, 1]],
    ["cumeDist", f.cumeDist, [0.25, 0.75, 0.75, 1, 0.5, 1]],
  ])("%s gives peers one value", async (_, ranking, expected) => {
    expect(await inOrder(ranking().over(byScore))).toEqual(expected);
  });

  it("rowNumber and ntile count the rows of each partition", async () => {
    expect(await inOrder(f.rowNumber().over(Window.partitionBy("team").orderBy(col("id").desc())))).toEqual([
      4, 3, 2, 1, 2, 1,
    ]);
    expect(await inOrder(f.ntile(3).over(byId))).toEqual([1, 1, 2, 3, 1, 2]);
  });

  it("needs a window, and an order in it", async () => {
    expect(await codeOf(() => scores.select(f.rank()))).toBe("WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE");
    expect(await codeOf(() => scores.select(f.rank().over(Window.partitionBy("team"))))).toMatch(/ORDER/);
  });
});

describe("lag and lead", () => {
  it("look within the partition, with a default past its ends", async () => {
    expect(await inOrder(f.lag("score", 1).over(byId))).toEqual([null, 10, 20, 20, null, null]);
    expect(await inOrder(f.lag("score", 1, -1).over(byId))).toEqual([-1, 10, 20, 20, -1, null]);
    expect(await inOrder(f.lead("score", 2, 0).over(byId))).toEqual([20, 40, 0, 0, 0, 0]);
  });

  it("take a string as the default's value, not as a column", async () => {
    expect(await inOrder(f.lead("team", 3, "id").over(byId))).toEqual(["a", "id", "id", "id", "id", "id"]);
  });
});

describe("an aggregate over a window", () => {
  const total = f.sum("score");

  it.each([
    ["all rows", undefined, [95, 95, 95, 95, 95, 95]],
    ["the partition", Window.partitionBy("team"), [90, 90, 90, 90, 5, 5]],
    ["the rows up to the last peer", byScore, [10, 50, 50, 90, null, 5]],
    [
      "the rows so far",
      byId.rowsBetween(Window.unboundedPreceding, Window.currentRow),
      [10, 30, 50, 90, null, 5],
    ],
    ["the rows around", byId.rowsBetween(-1, 1), [30, 50, 80, 60, 5, 5]],
    ["the rows after", byId.rowsBetween(1, Window.unboundedFollowing), [80, 60, 40, null, 5, null]],
    ["a range of values", byScore.rangeBetween(-10, 0), [10, 50, 50, 40, null, 5]],
  ])("sees %s", async (_, window, expected) => {
    expect(await inOrder(total.over(window))).toEqual(expected);
  });

  it("sees a range of time", async () => {
    const events = session.createDataset(
      [0, 30, 61, 200].map((minutes) => ({ at: new Date(minutes * 60_000) })),
    );
    const lastHour = Window.orderBy("at").rangeBetween(expr("INTERVAL -1 HOUR"), 0);
    expect(await values(events.select(f.count("*").over(lastHour).as("n"), "at").orderBy("at"))).toEqual([
      1, 2, 2, 1,
    ]);
  });

  it("takes part in expressions, beside other windows and after groupBy", async () => {
    const totals = scores.groupBy("team").agg(total.as("total"));
    const shares = totals.select(
      "team",
      col("total").divide(f.sum("total").over()),
      f.rank().over(Window.orderBy("total")),
    );
    expect(await tuples(shares.orderBy("team"))).toEqual([
      ["a", 90 / 95, 2],
      ["b", 5 / 95, 1],
    ]);
  });

  it("is computed before a later filter", async () => {
    expect(await values(scores.withColumn("all", total.over()).filter("id = 1").select("all"))).toEqual([95]);
  });

  it("is refused in a filter", async () => {
    await expect(async () => scores.filter(total.over().gt(1))).rejects.toThrow(/window/i);
  });
});

// Visiting every row of every frame would take some 10^10 steps, so a quadratic operator never ends this.
it.skipIf(onSpark).each(["rowsBetween", "rangeBetween"])(
  "%s costs no more for a wide frame",
  async (between) => {
    const frame = Window.orderBy("id")[between](-100_000, 50_000);
    const framed = session
      .range(300_000)
      .select("id", f.min("id").over(frame), f.max("id").over(frame), f.sum("id").over(frame));
    expect(await tuples(framed.filter("id = 150000"))).toEqual([
      [150_000, 50_000, 200_000, 125_000 * 150_001],
    ]);
  },
);
