import { statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as types from "../../../src/schema/data-type.js";
import { LEAF_TYPES, Random, randomFields, randomRows } from "../../support/random-data.js";
import { planRead, read, scratchFolder, stageWrite, write } from "../drive.js";
import { footerOf } from "./files.js";

const { path } = scratchFolder();
const saved = (...args: Parameters<typeof write> extends [unknown, unknown, ...infer Rest] ? Rest : never) =>
  write("parquet", path("rows.parquet"), ...args);
const range = <Row>(length: number, make: (index: number) => Row) =>
  Array.from({ length }, (_, index) => make(index));

describe("what is written", () => {
  it.each(["none", "snappy", "gzip", "zstd", "brotli", "lz4"] as const)(
    "comes back with every type, view and null (%s)",
    async (compression) => {
      for (let seed = 0; seed < (compression === "snappy" ? 150 : 6); seed++) {
        const random = new Random(seed);
        const fields =
          seed < 2
            ? [...LEAF_TYPES, types.NULL].map((type, index) => types.field(`c${index}`, type, true))
            : randomFields(random, { depth: 3 });
        const pool = randomRows(random, fields, seed % 2 === 0 ? 150 : 4);
        const groups = random.list(2, () =>
          random.list(random.pick([0, 1, 9, 150]), () => random.pick(pool)),
        );
        const target = path("rows.parquet");
        await (await stageWrite("parquet", target, fields, groups, { compression }))!.commit();
        expect((await planRead("parquet", target)).scan.source.fields, `seed ${seed}`).toEqual(fields);
        expect((await read("parquet", target)).rows, `seed ${seed}`).toEqual(groups.flat());
      }
    },
  );

  it("keeps metadata, the units of intervals and decimals that are numbers", async () => {
    const fields = [
      { ...types.field("a/b", types.decimalType(9, 2), false), metadata: { unit: "EUR", digits: [2] } },
      types.field("months", { kind: "yearMonthInterval", start: "month", end: "month" }, true),
      types.field("small", types.arrayType({ kind: "int", view: "bigint" }, false), true),
    ];
    expect((await planRead("parquet", await saved(fields, []))).scan.source.fields).toEqual(fields);
  });

  it.each([
    ["a few values", (row: number) => (row % 11 === 0 ? null : row % 7)],
    ["long runs", (row: number) => (row % 30_000 < 5000 ? null : Math.floor(row / 1000))],
    ["values that are all new", (row: number) => (row % 9 === 0 ? null : row * 7919)],
    ["values that stop repeating", (row: number) => (row < 70_000 ? row % 3 : row)],
    ["only nulls", () => null],
  ])("comes back over many pages of %s", async (_, valueAt) => {
    const rows = range(140_000, (row) => {
      const value = valueAt(row);
      return {
        long: value,
        text: value === null ? null : `t${value}`,
        list: value === null ? null : range(row % 3, () => value),
      };
    });
    const found = await read("parquet", await saved("long BIGINT, text STRING, list ARRAY<DOUBLE>", rows));
    expect(JSON.stringify(found.rows) === JSON.stringify(rows)).toBe(true);
  });

  it("comes back with values that are longer than a page", async () => {
    const rows = range(5, (row) => ({
      text: "é".repeat(700_000 * (row % 3)),
      list: range(200_000 * (row % 2), Number),
    }));
    const found = await read("parquet", await saved("text STRING, list ARRAY<BIGINT>", rows));
    expect(JSON.stringify(found.rows) === JSON.stringify(rows)).toBe(true);
  });

  it("takes little room if it repeats", async () => {
    const rows = range(50_000, (row) => ({ text: `a rather long name ${(row * 7) % 16}`, real: row % 4 }));
    expect(
      statSync(await saved("text STRING, real DOUBLE", rows, { compression: "none" })).size,
    ).toBeLessThan(50_000);
  });

  it("has bounds that are short, are valid text, and hold for long values", async () => {
    const texts = ["a" + "é".repeat(100), "z" + "ÿ".repeat(100)];
    const { min, max } = footerOf(
      await saved(
        "text STRING",
        texts.map((text) => ({ text })),
      ),
    ).rowGroups[0].chunks[0].metadata!.statistics!;
    expect([min, max].map((bound) => Buffer.from(bound!).toString())).toEqual(["a" + "é".repeat(31), "{"]);
  });
});

it("refuses what Parquet cannot hold, before it writes", async () => {
  const empty = [types.field("nothing", types.arrayType(types.structType([]), true), true)];
  await expect(saved(empty, [])).rejects.toThrow(
    /UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.*"nothing" has a struct without fields/,
  );
});

describe("appending to one file", () => {
  const schema = "id INT NOT NULL, tags ARRAY<STRING>";

  it("adds row groups, whatever their codec", async () => {
    const target = await saved(schema, [{ id: 1, tags: ["a"] }]);
    await write("parquet", target, schema, [{ id: 2, tags: null }], { mode: "append", compression: "gzip" });
    await write("parquet", target, schema, [], { mode: "append" });
    expect((await read("parquet", target)).rows).toEqual([
      { id: 1, tags: ["a"] },
      { id: 2, tags: null },
    ]);
    expect(footerOf(target).rows).toBe(2);
  });

  it.each([
    ["tags ARRAY<STRING>, id INT NOT NULL", /its columns are "id", "tags"/],
    [
      "id BIGINT NOT NULL, tags ARRAY<STRING>",
      /"id" is a non-null int, and that of the rows is a non-null bigint/,
    ],
    ["id INT, tags ARRAY<STRING>", /"id" is a non-null int, and that of the rows is a nullable int/],
  ])("refuses the columns %s, and leaves the file whole", async (other, message) => {
    const target = await saved(schema, [{ id: 1, tags: [] }]);
    await expect(write("parquet", target, other, [{ id: 2, tags: [] }], { mode: "append" })).rejects.toThrow(
      message,
    );
    expect((await read("parquet", target)).rows).toEqual([{ id: 1, tags: [] }]);
  });
});
