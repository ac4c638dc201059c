import { describe, expect, it } from "vitest";
import { unsupportedFunction } from "../../src/functions/out-of-scope.js";
import { allFunctions } from "../../src/functions/registry.js";
import { createSession } from "../../src/index.js";

const names = allFunctions().flatMap(({ name, aliases = [] }) => [name, ...aliases]);

it("has one definition for each name", () => {
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

it("calls no function that it has out of scope", () => {
  expect(names.filter((name) => unsupportedFunction(name))).toEqual([]);
});

describe("the documented example", () => {
  const session = createSession({ workers: 0 });

  it.each(allFunctions().map((definition) => [definition.name, definition] as const))(
    "of %s gives its result",
    async (_, { kind, example: [sql, result] }) => {
      const from = kind === "aggregate" ? "FROM VALUES (1), (2), (3) AS t(x)" : "";
      const query = session.sql(`SELECT ${sql} ${from}`);
      const first = query.toDF(...query.columns.map((_, index) => `c${index}`));
      const [{ text }] = await first.selectExpr("CAST(c0 AS STRING) AS text").collect();
      expect(text ?? "NULL").toBe(result);
    },
  );
});
