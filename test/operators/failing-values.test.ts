import { Decimal } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { codeOf } from "../support/results.js";
import { onSpark, session } from "../support/session.js";

/** Long enough for loops that take several rows at a time, and leaving them some over. */
const LENGTH = 1003;

const widest = Decimal.from("9".repeat(38));

// The type of `a` and `b`, a value of each, an expression that fails on those, and its error.
const CASES = [
  ["TINYINT", 127, 1, "a + b", /OVERFLOW/],
  ["SMALLINT", -32_768, 1, "a - b", /OVERFLOW/],
  ["INT", 2 ** 31 - 1, 1, "a + b", /OVERFLOW/],
  ["INT", 65_536, 65_536, "a * b", /OVERFLOW/],
  ["INT", -(2 ** 31), 1, "abs(a)", /OVERFLOW/],
  ["BIGINT", 2 ** 32, 2 ** 31, "a * b", /OVERFLOW/],
  ["BIGINT", 2 ** 31, 1, "CAST(a AS INT)", /CAST_OVERFLOW/],
  ["DECIMAL(38, 0)", widest, 1, "a + b", /OUT_OF_RANGE/],
  ["INT", 1, 0, "a % b", /BY_ZERO/],
  ["DOUBLE", 1, 0, "a / b", /BY_ZERO/],
  ["STRING", "one", "1", "CAST(a AS INT)", /CAST_INVALID_INPUT/],
] as const;

describe.skipIf(onSpark).each(CASES)("for %s values %s and %s, %s", (type, a, b, expression, code) => {
  const one = type === "STRING" ? "1" : 1;
  const tableWith = (position: number, row: unknown[]) =>
    session.createDataset(
      Array.from({ length: LENGTH }, (_, id) => (id === position ? [id, ...row] : [id, one, one])),
      `id INT, a ${type}, b ${type}`,
    );
  const uses = (table) => [
    table.selectExpr(expression),
    table.filter(`${expression} > 0`),
    table.selectExpr(`sum(${expression})`),
  ];

  it("fails the query, whichever row holds them", async () => {
    for (const position of [0, 501, LENGTH - 1]) {
      for (const query of uses(tableWith(position, [a, b])))
        expect(await codeOf(() => query.collect())).toMatch(code);
    }
  });

  it("is not computed for a row that a filter removes, even from a cache", async () => {
    const table = tableWith(501, [a, b]);
    for (const input of [table, table.select("*").cache()]) {
      const [selected, filtered, summed] = uses(input.filter("id != 501"));
      expect(await selected.collect()).toHaveLength(LENGTH - 1);
      await Promise.all([filtered.collect(), summed.collect()]);
      input.unpersist();
    }
  });

  it("is null, and does not fail, where the first is null", async () => {
    expect(
      await tableWith(501, [null, b]).selectExpr(`${expression} AS c`, "id").filter("id = 501").first(),
    ).toEqual({ c: null, id: 501 });
  });
});
