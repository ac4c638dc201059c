import { expect, test } from "vitest";
import { sessionForTest } from "../fixtures.js";

async function sums(values: string, where = "true") {
  const text = `SELECT sum(x + 1) a, sum(2 + x) b, sum(x - 3) c FROM VALUES ${values} t(x) WHERE ${where}`;
  const [row] = await sessionForTest({ workers: 0 }).sql(text).collect();
  return Object.values(row).map((value) => (value === null ? null : Number(value)));
}

test("sums of one column plus different constants skip its nulls", async () => {
  expect(await sums("(10), (NULL), (-4)")).toEqual([8, 10, 0]);
  expect(await sums("(10), (NULL)", "x IS NULL")).toEqual([null, null, null]);
  expect(await sums("(10)", "x < 0")).toEqual([null, null, null]);
});

test.each([
  ["one row overflows upward", "(-5), (2147483646)"],
  ["one row overflows downward", "(5), (-2147483646)"],
  ["only the total overflows", "(4611686018427387903), (4611686018427387903)"],
])("such sums fail if %s", (_, values) => expect(sums(values)).rejects.toThrow("ARITHMETIC_OVERFLOW"));
