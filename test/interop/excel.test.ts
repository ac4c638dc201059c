import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createSession } from "typed-dataset";
import { afterAll, expect, it } from "vitest";
import { scratchFolder } from "../formats/drive.js";

const session = createSession({ workers: 1, timeZone: "America/New_York" });
afterAll(() => session.close());
const { path, save } = scratchFolder();

const SCRIPT = fileURLToPath(new URL("workbooks.py", import.meta.url));
const openpyxl = (...words: string[]) =>
  execFileSync(process.env.INTEROP_PYTHON!, ["-W", "error::UserWarning", SCRIPT, ...words], {
    encoding: "utf8",
  });

it.each([
  ["1900", "false"],
  ["1904", "false"],
  ["1900", "true"],
])("reads openpyxl's workbook in the %s system, with ISO dates %s", async (epoch, iso) => {
  const file = save("", "orders.xlsx");
  openpyxl("write", file, epoch, iso);
  const orders = await session.read.excel(file);
  expect(await orders.selectExpr("* EXCEPT (took)", "string(took) AS took").collect()).toEqual([
    {
      code: "007",
      zip: "00501",
      price: 0.1,
      paid: true,
      day: new Date("2024-02-29"),
      at: new Date("2024-07-01T12:30:01.007Z"),
      clock: "13:05:00",
      took: "INTERVAL '1 12:00:00' DAY TO SECOND",
    },
    {
      code: " a b😀",
      zip: "90210",
      price: 2,
      paid: false,
      day: new Date("1904-01-02"),
      at: new Date("2000-01-01T04:59:59Z"),
      clock: null,
      took: null,
    },
  ]);
  const { rejects } = await session.read.excel(file, { sheet: "Bad", schema: "n INT" }).validate();
  expect(rejects.map(({ line, value }) => [line, value])).toEqual([
    [3, "=A2+1"],
    [4, "#N/A"],
    [5, "12x"],
  ]);
});

it("writes cells in which openpyxl finds the same values and types", async () => {
  const file = path("report.xlsx");
  const cells = [
    ["'=1+1'", "s", "=1+1"],
    ["' a\\r\\n<b> '", "s", " a\r\n<b> "],
    ["42", "n", 42],
    ["9007199254740993", "s", "9007199254740993"],
    ["12.50", "n", 12.5],
    ["double('NaN')", "s", "NaN"],
    ["int(NULL)", "n", null],
    ["true", "b", true],
    ["DATE '2024-02-29'", "d", "2024-02-29 00:00:00"],
    ["DATE '1899-12-31'", "s", "1899-12-31"],
    ["TIMESTAMP '2024-07-01 12:30:01.007Z'", "d", "2024-07-01 08:30:01.007000"],
    ["INTERVAL '1 12:00:00' DAY TO SECOND", "d", "1 day, 12:00:00"],
  ];
  const row = await session.sql(`SELECT ${cells.map(([sql], at) => `${sql} AS c${at}`).join(", ")}`);
  await row.write.excel(file, { sheet: "R&D" });
  expect(JSON.parse(openpyxl("read", file))).toEqual({
    title: "R&D",
    cells: [cells.map((_, at) => ["s", `c${at}`]), cells.map((cell) => cell.slice(1))],
  });
});
