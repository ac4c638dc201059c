import { expect, it } from "vitest";
import { namesIfTypesMatch, outputMatches, type Columns } from "./compare.js";
import { dateText, dayTimeText, timestampText } from "./datetime-text.js";

const columns = (...types: string[]): Columns => types.map((type) => ["c", type]);

it("finds the names in a schema only if the types match", () => {
  const schema = "struct<f(a, :b):array<int>,c:int>";
  expect(namesIfTypesMatch(schema, columns("array<int>", "int"))).toEqual(["f(a, :b)", "c"]);
  expect(namesIfTypesMatch(schema, columns("array<int>", "bigint"))).toBeUndefined();
  expect(namesIfTypesMatch(schema, columns("array<int>", "int", "int"))).toBeUndefined();
});

it.each([
  ["rows in any order", { output: "1\n2" }, ["2", "1"], "int", true],
  ["rows out of order", { output: "1\n2", ordered: true }, ["2", "1"], "int", false],
  ["a missing row", { output: "1\n1" }, ["1"], "int", false],
  ["blanks at the very end", { output: "a\nb" }, ["b ", "a"], "string", true],
  ["blanks elsewhere", { output: "a\nb" }, ["a ", "b"], "string", false],
  ["blanks in trimmed lines", { output: "a\nb", trim: true }, [" a ", "b"], "string", true],
  ["doubles within the tolerance", { output: "[1.0E10]" }, ["[1.0000000000001E10]"], "array<double>", true],
  ["doubles past it", { output: "1.0" }, ["1.00000000001"], "double", false],
  [
    "decimals that are merely close",
    { output: "1.00000000000000" },
    ["1.00000000000001"],
    "decimal(15,14)",
    false,
  ],
  ["zeros of different signs", { output: "0.0" }, ["-0.0"], "double", false],
])("judges %s", (_, expected, rows, type, matches) => {
  expect(outputMatches({ sql: "", ...expected }, rows, columns(type))).toBe(matches);
});

it("writes dates, times and intervals as Spark's tests do", () => {
  expect([dateText(-719_529), dateText(2_932_897)]).toEqual(["-0001-12-31", "+10000-01-01"]);
  expect(timestampText(-1n, "America/Los_Angeles")).toBe("1969-12-31 15:59:59.999999");
  expect(dayTimeText(-90_061_500_000n)).toBe("-1 01:01:01.500000000");
});
