import { describe, expect, it } from "vitest";
import { codeOf, expectRows, failureOf, tuples, values } from "../support/results.js";
import { session } from "../support/session.js";
import { columnOf } from "./tables.js";

const row = (record) => session.createDataset([record]);

describe("union", () => {
  it("keeps duplicates, and the order of both sides", async () => {
    expect(await values(columnOf("INT", [2, 1]).union(columnOf("INT", [1, 0])))).toEqual([2, 1, 1, 0]);
  });

  it("matches by name when both sides have the same names, and otherwise by position", async () => {
    expect(await tuples(row({ a: 1, b: 2 }).union(row({ b: 3, a: 4 })))).toEqual([
      [1, 2],
      [4, 3],
    ]);
    expect(await tuples(row({ a: 1, b: 2 }).union(row({ b: 3, c: 4 })))).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it("widens types and nullability", async () => {
    const widened = row({ value: 1 }).union(columnOf("DOUBLE", [0.5, null]));
    expect(widened.schema.toDDL()).toBe("value DOUBLE");
    expect(await values(widened)).toEqual([1, 0.5, null]);
  });

  it("refuses sides of different widths, or types with nothing in common", async () => {
    expect(await codeOf(() => row({ a: 1 }).union(row({ a: 1, b: 2 })))).toBe("NUM_COLUMNS_MISMATCH");
    expect(await codeOf(() => row({ a: 1 }).union(row({ a: [1] })))).toBe("INCOMPATIBLE_COLUMN_TYPE");
  });
});

describe("unionByName", () => {
  it("matches by name, inside structs too", async () => {
    const both = row({ a: 1, s: { x: 1, y: 2 } }).unionByName(row({ s: { y: 3, x: 4 }, a: 5 }));
    expect(await tuples(both)).toEqual([
      [1, { x: 1, y: 2 }],
      [5, { x: 4, y: 3 }],
    ]);
  });

  it("fills a missing column with null only when allowed to", async () => {
    const [left, right] = [row({ a: 1, b: 2 }), row({ b: 3, c: 4 })];
    expect((await failureOf(() => left.unionByName(right))).message).toContain("allowMissingColumns");
    expect(await tuples(left.unionByName(right, { allowMissingColumns: true }))).toEqual([
      [1, 2, null],
      [null, 3, 4],
    ]);
  });
});

it.each([
  ["intersect", [1, null]],
  ["intersectAll", [1, 1, null]],
  ["except", [2]],
  ["exceptAll", [1, 2, 2, null]],
])("%s counts null as a value", async (method, expected) => {
  const [left, right] = [columnOf("INT", [1, 1, 1, 2, 2, null, null]), columnOf("INT", [1, 1, 3, null])];
  await expectRows(
    left[method](right),
    expected.map((value) => [value]),
  );
});
