import { expect, it } from "vitest";
import { z } from "zod";
import { resolveSchema, t } from "../../src/api/schema-builder.js";
import { findViolations } from "../../src/columnar/check.js";
import { batchFromValues } from "../../src/columnar/from-values.js";
import type { SchemaLike } from "../../src/schema/schema.js";
import type { Value } from "../../src/values/value.js";

function violations(schema: SchemaLike, rows: Value[][]) {
  const { fields, constraints } = resolveSchema(schema);
  return findViolations(
    batchFromValues(
      fields.map(({ type }) => type),
      rows,
    ),
    fields,
    constraints,
  );
}

it("finds nested nulls, but not those under a null parent", () => {
  const schema = t.struct({ s: t.struct({ list: t.array(t.int) }).nullable(), m: t.map(t.string, t.int) });
  const empty = { keys: [], values: [] };
  expect(
    violations(schema, [
      [null, empty],
      [[[1, null]], empty],
      [[[]], { keys: ["k"], values: [null] }],
    ]),
  ).toEqual([
    { row: 1, column: "s", reason: 'in "list.element", expected an int, found null' },
    { row: 2, column: "m", reason: 'in "value", expected an int, found null' },
  ]);
});

it("gives every violation in row order", () => {
  const schema = z.object({ a: z.int().max(5), b: z.bigint().positive().nullable() });
  expect(
    violations(schema, [
      [1, 0],
      [2n ** 60n, null],
    ]),
  ).toEqual([
    { row: 0, column: "b", reason: "expected more than 0, found 0n" },
    { row: 1, column: "a", reason: "expected at most 5, found 1152921504606846976n" },
  ]);
});

it("keeps a row that is already at fault from a refinement", () => {
  const schema = z.object({ s: z.string() }).refine(({ s }) => s.length > 1, "too short");
  expect(violations(schema, [[null], ["a"], ["ab"]])).toEqual([
    { row: 0, column: "s", reason: "expected a string, found null" },
    { row: 1, reason: "too short, found { s: 'a' }" },
  ]);
});
