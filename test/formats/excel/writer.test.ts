import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { createSession } from "typed-dataset";
import { afterAll, expect, it } from "vitest";
import { scratchFolder } from "../drive.js";

const session = createSession({ workers: 1, timeZone: "Europe/Berlin" });
afterAll(() => session.close());
const { path } = scratchFolder();

const sheetXml = (file: string) => strFromU8(unzipSync(readFileSync(file))["xl/worksheets/sheet1.xml"]);

it.each([
  [
    "STRING",
    ["=1+1", "", null, " a\r\n\tb ", "\0\x01\x02\uffff😀", "_x000D_", "_x0041\x01", '<&">', "NA", null],
    8,
  ],
  ["BOOLEAN", ["true", "false"], 0],
  ["LONG", ["-999999999999999", "1000000000000001", "9223372036854775807"], 2],
  ["DECIMAL(38,10)", ["0.1", "-12345.0000000001", "123456.0000000001"], 1],
  ["DOUBLE", ["0.30000000000000004", "-0.0", "1e300", "NaN", "-Infinity"], 2],
  ["FLOAT", ["0.1"], 0],
  ["DATE", ["2024-02-29", "1900-03-01", "9999-12-31", "1900-02-28", "1066-10-14"], 2],
  [
    "TIMESTAMP",
    [
      "2024-07-01 23:59:59.999",
      "2024-10-27 00:30:00Z",
      "2024-10-27 01:30:00Z",
      "2024-01-01 00:00:00.000001",
      "1800-01-01",
    ],
    3,
  ],
  ["TIMESTAMP_NTZ", ["2024-03-31 02:30:00", "9999-12-31 23:59:59.999"], 0],
  ["INTERVAL DAY TO SECOND", ["1 12:00:00.5", "-0 01:00:00"], 1],
  ["BINARY", ["abc", ""], 2],
])("gives back every %s, as text where Excel's numbers cannot hold it", async (type, texts, textCells) => {
  const file = path(`${type}.xlsx`);
  const data = session
    .createDataset(
      texts.map((a) => ({ a })),
      "a STRING",
    )
    .selectExpr(`CAST(a AS ${type}) AS a`);
  await data.write.excel(file);
  const spelled = (rows: typeof data) => rows.selectExpr("string(a) AS a").collect();
  expect(await spelled(session.read.excel(file, { schema: `a ${type}` }))).toEqual(await spelled(data));
  expect(sheetXml(file).match(/inlineStr/g)).toHaveLength(1 + textCells);
  expect(sheetXml(file)).not.toContain("<f>");
});

it("gives back names and types without a schema, from many pieces and from a stream", async () => {
  const data = session
    .range(6000)
    .selectExpr(
      "int(id) AS ` id`",
      "id / 7 AS `a<b`",
      "date_add(DATE '2024-01-01', int(id)) AS _c2",
      "string(id) AS code",
    )
    .repartition(3)
    .orderBy("code");
  const many = path("many.xlsx");
  await data.write.excel(many, { sheet: "R&D" });
  const streamed = new Response(data.toStream("excel", { sheet: "R&D" }));
  for (const source of [many, streamed]) {
    const back = await session.read.excel(source, { sheet: "R&D" });
    expect(back.dtypes).toEqual(data.dtypes);
    expect(await back.collect()).toEqual(await data.collect());
  }
});

it("writes no header if asked, no rows, and a folder of partitions", async () => {
  const data = session.range(4).selectExpr("int(id) AS id", "int(id % 2) AS odd");
  const bare = path("bare.xlsx");
  await data.write.excel(bare, { header: false });
  expect(await session.read.excel(bare, { header: false, schema: "id INT, odd INT" }).collect()).toEqual(
    await data.collect(),
  );
  const none = path("none.xlsx");
  await data.limit(0).write.excel(none);
  expect((await session.read.excel(none)).columns).toEqual(["id", "odd"]);
  const parts = path("parts");
  await data.write.excel(parts, { partitionBy: ["odd"] });
  expect(await (await session.read.excel(parts)).orderBy("id").collect()).toEqual(await data.collect());
});

it("refuses what a sheet cannot hold, and leaves the old file", async () => {
  const file = path("kept.xlsx");
  await session.range(1).write.excel(file);
  const before = readFileSync(file);
  const write = (expression: string, options = {}) =>
    session
      .range(1)
      .selectExpr(expression)
      .write.excel(file, { mode: "overwrite", ...options });
  await expect(write("repeat('x', 32768) AS a")).rejects.toThrow('"a" has 32,768 characters');
  await expect(write("array(id) AS a")).rejects.toThrow("to_json");
  await expect(write("id", { mode: "append" })).rejects.toThrow("Cannot append");
  for (const sheet of ["a/b", "x".repeat(32), "'a", "history"])
    await expect(write("id", { sheet })).rejects.toThrow("Excel allows no sheet named");
  expect(readFileSync(file)).toEqual(before);
});

it("refuses more rows or columns than a sheet has", async () => {
  const { loadExcelWriter } = await import("../../../src/formats/excel/writer.js");
  const writer = await loadExcelWriter();
  const writeOf = (length: number) => ({
    fields: Array.from({ length }, (_, at) => ({
      name: `c${at}`,
      type: { kind: "int" as const },
      nullable: true,
    })),
    options: {},
    settings: { timeZone: "UTC" },
  });
  expect(() => writer.check(writeOf(16_385))).toThrow("16,384");
  const layout = writer.create(writeOf(1));
  layout.start();
  await expect(layout.append({ rows: 1_048_575, blocks: [] })).resolves.toEqual([]);
  await expect(layout.append({ rows: 1_048_576, blocks: [] })).rejects.toThrow("1,048,576");
});
