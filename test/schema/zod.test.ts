import { describe, expect, it } from "vitest";
import { z as newest } from "zod";
import { z as oldest } from "zod-oldest";
import * as oldestMini from "zod-oldest/mini";
import * as newestMini from "zod/mini";
import { z as z3 } from "zod/v3";
import { resolveSchema } from "../../src/api/schema-builder.js";
import { batchToRows, rowsToBatches } from "../../src/columnar/rows/index.js";
import { fieldsToDdl } from "../../src/schema/schema-text.js";
import type { SchemaLike } from "../../src/schema/schema.js";
import { Decimal } from "../../src/values/decimal.js";

function store(schema: SchemaLike, ...rows: unknown[]) {
  const { fields, constraints } = resolveSchema(schema);
  return rowsToBatches(rows, fields, constraints).flatMap((batch) => batchToRows(batch, fields));
}

const VERSIONS = [
  ["oldest", oldest as unknown as typeof newest, oldestMini as unknown as typeof newestMini],
  ["newest", newest, newestMini],
] as const;

describe.each(VERSIONS)("types of the %s Zod", (_, z, mini) => {
  it.each([
    [z.int32(), "INT NOT NULL"],
    [z.int(), "BIGINT NOT NULL"],
    [z.number().int().optional(), "BIGINT"],
    [z.uint32(), "BIGINT NOT NULL"],
    [z.coerce.number().nullish(), "DOUBLE"],
    [z.float32(), "FLOAT NOT NULL"],
    [z.date(), "TIMESTAMP NOT NULL"],
    [z.date().meta({ sqlType: "date" }).nullable(), "DATE"],
    [z.instanceof(Uint8Array), "BINARY NOT NULL"],
    [z.instanceof(Decimal).nullable().meta({ sqlType: "decimal(9,2)" }), "DECIMAL(9,2)"],
    [z.instanceof(Decimal).refine(Boolean).meta({ sqlType: "decimal(9,2)" }), "DECIMAL(9,2) NOT NULL"],
    [z.email().describe("Where to write"), "STRING NOT NULL COMMENT 'Where to write'"],
    [z.literal(["a", null]), "STRING"],
    [z.enum({ Low: 1, High: 2 }), "BIGINT NOT NULL"],
    [z.union([z.boolean(), z.null()]), "BOOLEAN"],
    [z.union([z.email(), z.literal("")]), "STRING NOT NULL"],
    [z.string().optional().nonoptional().brand("id").readonly(), "STRING NOT NULL"],
    [z.lazy(() => z.array(z.object({ n: z.int32().optional() }))), "ARRAY<STRUCT<n: INT>> NOT NULL"],
    [z.record(z.string(), z.int32()), "MAP<STRING, INT> NOT NULL"],
    [z.partialRecord(z.enum(["a"]), z.int32()), "STRUCT<a: INT> NOT NULL"],
    [z.map(z.int32(), z.string()), "MAP<INT, STRING> NOT NULL"],
    [mini.optional(mini.int32()), "INT"],
  ])("maps a Zod type to a column type (%#)", (v, ddl) => {
    expect(fieldsToDdl(resolveSchema(z.object({ v })).fields)).toBe(`v ${ddl}`);
  });

  const Tree: newest.ZodType = z.object({ children: z.lazy(() => z.array(Tree)) });

  it.each([
    [
      z.string().transform(Number),
      'Field "v" uses a bare .transform(), which cannot be a column. Add .pipe(…)',
    ],
    [z.object({ n: z.string().transform(Number).optional() }), 'Field "v.n" uses a bare .transform()'],
    [z.preprocess(async (value) => value, z.string()), "an asynchronous transform"],
    [z.string().and(z.string()), "z.intersection()"],
    [
      z.discriminatedUnion("k", [
        z.object({ k: z.literal("a"), n: z.int() }),
        z.object({ k: z.literal("b"), n: z.string() }),
      ]),
      'Field "v.n" uses z.union() of different types',
    ],
    [z.unknown(), "z.unknown()"],
    [z.set(z.int()), "z.set()"],
    [z.tuple([z.int()]), "z.tuple()"],
    [z.instanceof(URL), "z.custom()"],
    [z.union([z.string(), z.number()]), "z.union() of different types"],
    [z.union([z.object({ k: z.literal("a") }), z.object({ n: z.int() })]), "z.union() of different types"],
    [z.string().refine(async () => true), "an asynchronous refinement"],
    [z.string().meta({ sqlType: "int" }), 'sqlType "int"'],
    [Tree, "a recursive schema"],
  ])("refuses by name what cannot be a column (%#)", (v, message) => {
    expect(() => resolveSchema(z.object({ v }))).toThrow(message);
  });

  it("says that Zod 3 is too old", () => {
    expect(() => resolveSchema(z3.object({}) as never)).toThrow("Zod 3");
  });
});

describe.each(VERSIONS)("checks of the %s Zod", (_, z, mini) => {
  it("makes plain data of top-level enums and bounds", () => {
    expect(
      resolveSchema(z.object({ e: z.enum(["a"]).optional(), n: z.int().gt(0).max(9) })).constraints,
    ).toEqual({
      rules: [
        { column: "e", rule: { kind: "oneOf", values: ["a"] } },
        { column: "n", rule: { kind: "min", bound: 0, inclusive: false } },
        { column: "n", rule: { kind: "max", bound: 9, inclusive: true } },
      ],
      refinements: [],
    });
  });

  it.each([
    [z.int().min(1, "must be counted"), 1, 0, "must be counted, found 0"],
    [z.int().multipleOf(2), 2, 3, "multiple of 2"],
    [z.uint32(), 0, -1, "expected at least 0"],
    [z.email().optional(), null, "x", "Invalid email"],
    [
      z
        .string()
        .nullable()
        .refine((text) => text !== null, "needed"),
      "a",
      null,
      "needed",
    ],
    [z.date().min(new Date(5)), new Date(5), new Date(4), "Too small"],
    [z.array(z.object({ e: z.enum(["a"]).optional() })), [{ e: null }], [{ e: "b" }], 'in "0.e"'],
    [z.record(z.string(), z.int().positive()), { k: 1 }, { k: 0 }, 'in "k"'],
    [z.map(z.string(), z.int()).check(z.minSize(1)), { k: 1 }, {}, "Too small"],
    [z.templateLiteral(["id-", z.int()]), "id-1", "1", "Invalid"],
    [z.string().min(2).pipe(z.string().max(3)), "ab", "a", "Too small"],
    [z.union([z.int().max(0), z.int().min(5)]), 5, 3, "found 3"],
    [mini.string().check(mini.minLength(2)), "ab", "a", 'found "a"'],
  ])("enforces a check on read (%#)", (v, good, bad, message) => {
    expect(store(z.object({ v }), { v: good })).toEqual([{ v: good }]);
    expect(() => store(z.object({ v }), { v: good }, { v: bad })).toThrow(
      new RegExp(`index 1, column "v": .*${message}`),
    );
  });

  it("shows a row's refinement undefined for an optional column, as Zod's type says", () => {
    const Span = z
      .object({ start: z.int(), end: z.int().optional() })
      .refine(({ start, end }) => end === undefined || end > start, {
        path: ["end"],
        error: "ends too early",
      });
    expect(store(Span, { start: 1 })).toEqual([{ start: 1, end: null }]);
    expect(() => store(Span, { start: 1, end: 1 })).toThrow('column "end": ends too early, found 1');
  });

  it("never coerces a value of a row", () => {
    expect(() => store(z.object({ n: z.coerce.number() }), { n: "1" })).toThrow(
      'expected a double, found "1"',
    );
  });

  it("reports a refinement that throws, with its cause", () => {
    const Broken = z.object({ s: z.string().refine((text) => JSON.parse(text)) });
    expect(() => store(Broken, { s: "{" })).toThrow(
      expect.objectContaining({ code: "FAILED_EXECUTE_UDF", cause: expect.any(SyntaxError) }),
    );
  });
});
