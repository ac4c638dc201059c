import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { afterAll, describe, expect, it, vi } from "vitest";
import { createSession, schema, t } from "../../src/index.js";
import { scratchFolder } from "../formats/drive.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

const double = vi.fn((text: string) => 2 * Number(text));
const Valibot = toStandardJsonSchema(
  v.object({
    name: v.pipe(
      v.string(),
      v.trim(),
      v.check((name) => name !== "?"),
    ),
    twice: v.pipe(v.string(), v.transform(double), v.number(), v.minValue(0)),
    count: v.optional(v.pipe(v.number(), v.integer()), 3),
    size: v.nullable(v.picklist(["S", "M"])),
    at: v.optional(v.date()),
  }),
);
const Ark = type({
  name: type("string.trim").to(type.string.narrow((name) => name !== "?")),
  twice: type.string.pipe((text) => double(text), type("number >= 0")),
  count: "number.integer = 3",
  size: "'S' | 'M' | null",
  "at?": "Date",
});
const HEADER = "name,twice,count,size,at\n";
const ROWS = [
  { name: "a", twice: 4, count: 3, size: null, at: null },
  { name: "b", twice: 2, count: 5, size: "S", at: new Date("2024-05-01") },
];

describe.each([
  ["Valibot", Valibot],
  ["ArkType", Ark as unknown as typeof Valibot],
])("a schema of %s", (_, Row) => {
  it("parses each record of a file", async () => {
    const rows = session.read.csv(save(`${HEADER} a ,2,,,\nb,1,5,S,2024-05-01\n`, "a.csv"), { schema: Row });
    expect(await rows.collect()).toEqual(ROWS);
    expect(
      Object.fromEntries(
        rows.schema.fields.map(({ name, type, nullable }) => [name, `${type.kind} ${nullable}`]),
      ),
    ).toEqual({
      name: "string false",
      twice: "double false",
      count: "long false",
      size: "string true",
      at: "timestamp true",
    });
  });

  it("reports each bad value", async () => {
    const { rejects } = await session.read
      .csv(save(`${HEADER}a,1,,,\n ?,-1,x,L,\n`, "a.csv"), { schema: Row })
      .validate();
    expect(rejects.map(({ line, column, value }) => [line, column, value])).toEqual([
      [3, "name", " ?"],
      [3, "twice", "-1"],
      [3, "count", "x"],
      [3, "size", "L"],
    ]);
  });

  it("checks parsed rows and transforms none of them", async () => {
    double.mockClear();
    const target = path("out.parquet");
    await session.createDataset(ROWS as never, Row).write.parquet(target);
    const stored = await session.read.parquet(target, { schema: Row, parsed: true }).collect();
    expect(stored).toEqual(ROWS);
    expect(schema.toOutput(Row, stored[0])).toStrictEqual({ name: "a", twice: 4, count: 3, size: null });
    expect(double).not.toHaveBeenCalled();
    for (const [column, value] of Object.entries({ name: "?", twice: -1, size: "L" }))
      expect(() => session.createDataset([{ ...ROWS[0], [column]: value }] as never, Row)).toThrow(
        `column "${column}"`,
      );
  });
});

describe("other shapes of Standard JSON Schema", () => {
  it.each([
    [
      toStandardJsonSchema(
        v.variant("kind", [
          v.object({ kind: v.literal("a"), x: v.number() }),
          v.object({ kind: v.literal("b"), y: v.array(v.string()) }),
        ]),
      ),
    ],
    [type({ kind: "'a'", x: "number" }).or({ kind: "'b'", y: "string[]" })],
  ])("makes a struct of a discriminated union (%#)", async (Row) => {
    const file = save('{"kind":"a","x":1,"y":5}\n{"kind":"b","x":1,"y":["s"]}', "u.json");
    expect(await session.read.json(file, { schema: Row }).collect()).toEqual([
      { kind: "a", x: 1, y: null },
      { kind: "b", x: null, y: ["s"] },
    ]);
    expect(() => session.createDataset([{ kind: "a", x: 1, y: [] }] as never, Row)).toThrow("expected null");
  });

  it("never goes by position with the sorted keys of ArkType", () => {
    const Row = type({ b: "string", a: "string" });
    expect(() => session.read.csv("a.csv", { schema: Row, header: false })).toThrow("sorts its keys");
    expect(() => session.createDataset([["b", "a"]], Row)).toThrow("sorts its keys");
  });

  it("follows Valibot's fallbacks, defaults for null, intersections and checks of the row", async () => {
    const Row = toStandardJsonSchema(
      v.pipe(
        v.intersect([
          v.object({ a: v.fallback(v.pipe(v.number(), v.minValue(1)), 0) }),
          v.object({ b: v.nullable(v.bigint(), 7n) }),
        ]),
        v.check(({ a }) => a !== 9, "no nines"),
      ),
    );
    const rows = await session.read.csv(save("a,b\nx,\n2,3\n", "f.csv"), { schema: Row }).collect();
    expect(rows).toEqual([
      { a: 0, b: 7n },
      { a: 2, b: 3n },
    ]);
    expect(session.createDataset(rows, Row).schema.toDDL()).toBe("a DOUBLE NOT NULL,b BIGINT NOT NULL");
    expect(() => session.createDataset([{ a: 9, b: 1n }], Row)).toThrow("no nines");
  });

  it.each([
    [
      toStandardJsonSchema(v.object({ a: v.pipe(v.string(), v.transform(Number)) })),
      'Field "a" uses a value of no declared type',
    ],
    [type({ a: type.string.pipe(Number) }), 'Field "a" uses a value of no declared type'],
    [type({ a: "string | number" }), "a union of different types"],
    [v.object({ a: v.string() }), "toStandardJsonSchema"],
  ])("refuses what has no column type (%#)", (Row, message) => {
    expect(() => session.createDataset([], Row as never)).toThrow(message);
  });
});

describe("t as a Standard Schema", () => {
  const { validate, version, vendor } = t.struct({
    id: t.int,
    tags: t.array(t.enum(["a"])),
    note: t.string.nullable(),
  })["~standard"];

  it("gives the value as a row has it", () => {
    expect([version, vendor]).toEqual([1, "typed-dataset"]);
    expect(validate({ id: 1, tags: ["a"], extra: 1 })).toEqual({ value: { id: 1, tags: ["a"], note: null } });
  });

  it("gives every issue with its path", () => {
    expect(validate({ id: 1.5, tags: ["a", "b"] }).issues).toEqual([
      { path: ["id"], message: "expected an int, found 1.5" },
      { path: ["tags", 1], message: 'expected one of "a", found "b"' },
    ]);
    expect(validate(null).issues).toHaveLength(1);
  });
});
