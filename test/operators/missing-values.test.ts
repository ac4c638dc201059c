import { describe, expect, it } from "vitest";
import { codeOf, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";

const gaps = session.createDataset(
  [
    [1, 1.5, "a"],
    [2, NaN, "b"],
    [3, null, null],
    [null, null, null],
  ],
  "id INT, x DOUBLE, s STRING",
);

describe("na.drop", () => {
  it.each([
    [[], [1]],
    [["any"], [1]],
    [["all"], [1, 2, 3]],
    [[2], [1, 2]],
    [[["s"]], [1, 2]],
    [
      ["all", ["x", "s"]],
      [1, 2],
    ],
  ])("with %j keeps the rows %j", async (args, ids) => {
    expect(await values(gaps.na.drop(...args))).toEqual(ids);
  });

  it("refuses an unknown column", async () => {
    expect(await codeOf(() => gaps.na.drop(["y"]))).toBe("UNRESOLVED_COLUMN");
  });
});

describe("na.fill", () => {
  it("fills nulls and NaNs in the columns of the value's type", async () => {
    expect((await tuples(gaps.na.fill(0))).slice(1)).toEqual([
      [2, 0, "b"],
      [3, 0, null],
      [0, 0, null],
    ]);
    expect((await tuples(gaps.na.fill("?"))).at(-1)).toEqual([null, null, "?"]);
  });

  it("fills only the columns that are named", async () => {
    expect((await tuples(gaps.na.fill(7, ["x"]))).at(-1)).toEqual([null, 7, null]);
    expect((await tuples(gaps.na.fill({ id: -1, s: "?" }))).at(-1)).toEqual([-1, null, "?"]);
  });

  it("keeps each column's type, and makes it non-null", () => {
    expect(gaps.na.fill(0).schema.toDDL()).toBe("id INT NOT NULL,x DOUBLE NOT NULL,s STRING");
  });

  it("refuses a value of the wrong type for a named column", async () => {
    expect(await codeOf(() => gaps.na.fill({ id: "none" }))).toBe("INVALID_ARGUMENT");
  });
});

describe("na.replace", () => {
  it("replaces all values at once", async () => {
    expect(await values(gaps.na.replace("s", { a: "b", b: "a" }).select("s"))).toEqual([
      "b",
      "a",
      null,
      null,
    ]);
  });

  it("replaces with null, in every column of the value's type", async () => {
    const replaced = gaps.na.replace(
      "*",
      new Map([
        [NaN, 0],
        [1, null],
      ]),
    );
    expect((await tuples(replaced)).slice(0, 2)).toEqual([
      [null, 1.5, "a"],
      [2, 0, "b"],
    ]);
  });
});
