import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { z } from "zod";
import { Physical } from "../../../src/formats/parquet/metadata.js";
import { createSession } from "../../../src/index.js";
import { scratchFolder } from "../drive.js";
import { ENCODED_FIXTURES, fileOfPages, fixture, footerOf, int32s, withoutChecksums } from "./files.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

const ROWS = `SELECT id, IF(id % 7 = 0, NULL, id % 50 * 2) code, IF(id % 5 = 0, NULL, concat('é', id % 9)) label,
  IF(id % 3 = 0, NULL, concat('text ', id)) text, IF(id % 4 = 0, NULL, 4611686018427387904 + id) wide,
  IF(id % 6 = 0, NULL, CAST(id AS DECIMAL(30, 2))) amount, IF(id % 11 = 0, NULL, id % 2 = 0) flag,
  array(id, NULL) list, IF(id % 8 = 0, NULL, named_struct('x', id)) at FROM range(12000)`;

const file = path("rows.parquet");
beforeAll(() => session.sql(ROWS).repartition(1).write.parquet(file));

async function expectSameAsInMemory(source: string, condition: string) {
  const table = await session.read.parquet(source);
  const all = await table.selectExpr("*", `${condition} AS passes`).collect();
  const expected = all.filter(({ passes }) => passes).map((row) => ({ ...row, passes: undefined }));
  expect(expected.length).toBeGreaterThan(0);
  expect(await table.filter(condition).collect()).toEqual(expected);
}

it.each([
  "code = 12",
  "code IS NULL",
  "code > 2 AND label = 'é3' AND flag",
  "label <> 'é3' AND text LIKE '%77'",
  "code > id OR amount = 11999",
])("gives every column of the rows in which %s", (condition) => expectSameAsInMemory(file, condition));

it.each(ENCODED_FIXTURES)("picks rows out of the pages of %s", async (name) => {
  for (const condition of ["int < -300", "flag AND real > 12", "text = 'név 40'"])
    await expectSameAsInMemory(fixture(name), condition);
});

it("does not decode the other columns where no entry of a dictionary passes", async () => {
  const bytes = readFileSync(file);
  const { dataOffset } = footerOf(file).rowGroups[0].chunks[0].metadata!;
  const table = await session.read.parquet(save(bytes.fill(0xff, dataOffset + 100, dataOffset + 200)));
  expect(await table.filter("code = 13").select("id").collect()).toEqual([]);
  await expect(table.filter("code = 12").select("id").collect()).rejects.toThrow(/damaged/);
});

it("joins the rows that it picks from several pages", async () => {
  const pages = [0, 1, 2].map((page) => ({ values: 3, bytes: int32s(page, 7, 8) }));
  const table = await session.read.parquet(
    save(fileOfPages([{ name: "a", physical: Physical.int32 }], 9, pages)),
  );
  expect(await table.filter("a < 7").collect()).toEqual([{ a: 0 }, { a: 1 }, { a: 2 }]);
});

it.each([
  ["does not fit its type", "id TINYINT, code LONG", /row 129, column "id"/],
  ["is null where none may be", "text STRING NOT NULL, code LONG", /row 1, column "text"/],
  ["breaks a rule", z.object({ id: z.int().max(200), code: z.int().nullable() }), /row 202, column "id"/],
])("finds a value that %s in a row that the filter drops", async (_, schema, message) => {
  const table = await session.read.parquet(file, { schema });
  await expect(table.filter("code = 12").collect()).rejects.toThrow(message);
});

it("counts the bad records that the filter drops", async () => {
  let malformed = 0;
  const options = { schema: "id TINYINT, code LONG", mode: "dropMalformed" } as const;
  const table = await session.read.parquet(file, {
    ...options,
    onMalformed: ({ rows }) => (malformed += rows),
  });
  expect(await table.filter("code = 12").count()).toBe(2);
  expect(malformed).toBe(12000 - 128);
});

it("names the row of the file in which a text that is left is not UTF-8", async () => {
  const plain = path("plain.parquet");
  await session.sql(ROWS).repartition(1).write.parquet(plain, { compression: "none" });
  const bytes = withoutChecksums(plain);
  bytes[bytes.indexOf("text 10006")] = 0xff;
  const table = await session.read.parquet(save(bytes));
  await expect(table.filter("code = 12").collect()).rejects.toThrow(/row 10007, column "text"/);
});
