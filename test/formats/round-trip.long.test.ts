import { describe, expect, it } from "vitest";
import { STRING, field } from "../../src/schema/data-type.js";
import { LEAF_TYPES, Random, randomFields, randomRows } from "../support/random-data.js";
import { read, scratchFolder, stageWrite, write } from "./drive.js";

const { path } = scratchFolder();

describe.each([
  ["csv", "rows.csv", {}, {}],
  ["csv", "rows.tsv.gz", {}, {}],
  ["csv", "folder", { header: false, delimiter: ";" }, { header: false, delimiter: ";" }],
  ["csv", "rows.csv", { nullValue: "NULL", delimiter: " " }, { nullValues: ["NULL"], delimiter: " " }],
  ["csv", "rows.csv", { nullValue: "0" }, { nullValues: ["0"] }],
  ["json", "rows.jsonl", {}, {}],
  ["json", "rows.json.gz", { array: true }, {}],
] as const)("%s as %s with %j", (format, name, writeOptions, readOptions) => {
  it("gives back random rows of every type", async () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const fields =
        seed === 0 ? LEAF_TYPES.map((type, index) => field(`c${index}`, type, true)) : randomFields(random);
      const partitions = random.list(2, () =>
        randomRows(random, fields, seed % 20 === 0 ? 700 : random.int(0, 8)),
      );
      const target = path(name);
      await (await stageWrite(format, target, fields, partitions, writeOptions))!.commit();
      const { rows } = await read(format, target, {
        ...readOptions,
        schema: fields,
        timeZone: "Asia/Kolkata",
      });
      expect(rows, `seed ${seed}`).toEqual(partitions.flat());
    }
  });
});

it("gives back random rows of every simple type from a workbook", async () => {
  const fields = LEAF_TYPES.map((type, index) => field(`c${index}`, type, true));
  const random = new Random(1);
  const partitions = random.list(2, () => randomRows(random, fields, 400));
  const target = path("rows.xlsx");
  await (await stageWrite("excel", target, fields, partitions, {}))!.commit();
  expect((await read("excel", target, { schema: fields })).rows).toEqual(partitions.flat());
});

it("gives back a partition column of every simple type", async () => {
  const random = new Random(3);
  for (const type of LEAF_TYPES.filter(({ kind }) => kind !== "calendarInterval")) {
    const fields = [field("id", STRING, false), field("key", type, true)];
    const rows = randomRows(random, fields, 12).map((row, index) => ({
      id: String(index).padStart(2, "0"),
      key: typeof row.key === "string" ? row.key.slice(0, 2).toWellFormed() : row.key,
    }));
    const folder = await write("json", path("folder"), fields, rows, { partitionBy: ["key"] });
    const found = (await read("json", folder, { schema: fields })).rows as typeof rows;
    expect(found.sort((left, right) => left.id.localeCompare(right.id))).toEqual(rows);
  }
});

it.each([
  [
    "a few values",
    (row: number) => ["north", "a much longer south", "a much other south", "", null][row % 5],
  ],
  ["thousands of values", (row: number) => `city number ${(row * 7919) % 3000}`],
  ["values that are all new", (row: number) => (row % 9 === 0 ? null : `id-${row}`)],
  ["values that stop repeating", (row: number) => (row < 9000 ? "same" : String(row))],
  ["only nulls", () => null],
])("gives back a long text column of %s", async (_, valueAt) => {
  const rows = Array.from({ length: 70_000 }, (_, id) => ({ id, text: valueAt(id) }));
  const schema = "id INT, text STRING";
  const found = await read("csv", await write("csv", path("rows.csv"), schema, rows), { schema });
  expect(JSON.stringify(found.rows)).toBe(JSON.stringify(rows));
});
