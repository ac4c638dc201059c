import { expect, it } from "vitest";
import { resolveSchema } from "../../src/api/schema-builder.js";
import { type TableOptions, formatTable } from "../../src/api/show.js";
import { rowsToBatches } from "../../src/columnar/rows/index.js";

async function lines(ddl: string, rows: unknown[][], options: Partial<TableOptions> = {}) {
  const { fields, constraints } = resolveSchema(ddl);
  const text = await formatTable(rowsToBatches(rows, fields, constraints), fields, {
    rows: 20,
    timeZone: "UTC",
    ...options,
  });
  return text.split("\n").slice(0, -1);
}

const PEOPLE = [
  "id INT, name STRING",
  [
    [1, "This is a super long name"],
    [null, "Bob"],
  ],
] as [string, unknown[][]];

it("aligns right and cuts cells at 20 characters", async () => {
  expect(await lines(...PEOPLE)).toEqual([
    "+----+--------------------+",
    "|  id|                name|",
    "+----+--------------------+",
    "|   1|This is a super l...|",
    "|NULL|                 Bob|",
    "+----+--------------------+",
  ]);
});

it("aligns left when nothing is cut, and says when rows are left out", async () => {
  expect(await lines(...PEOPLE, { truncate: false, rows: 1 })).toEqual([
    "+---+-------------------------+",
    "|id |name                     |",
    "+---+-------------------------+",
    "|1  |This is a super long name|",
    "+---+-------------------------+",
    "only showing top 1 row",
  ]);
});

it("prints a record at a time when vertical", async () => {
  expect(await lines(...PEOPLE, { vertical: true, truncate: 3 })).toEqual([
    "-RECORD 0---",
    " id   | 1   ",
    " name | Thi ",
    "-RECORD 1---",
    " id   | NUL ",
    " name | Bob ",
  ]);
  expect(await lines("id INT", [], { vertical: true })).toEqual(["(0 rows)"]);
});

it("aligns wide characters, escapes control characters, and never splits a character", async () => {
  expect(
    (await lines("s STRING", [["日本語"], ["a\n\x1b"], ["abcde😀😀😀"]], { truncate: 9 })).slice(3, -1),
  ).toEqual(["|   日本語|", "|a\\n\\u001b|", "| abcde...|"]);
});

it.each([
  ["BIGINT", 2n ** 63n - 1n, "9223372036854775807"],
  ["DOUBLE", 100, "100.0"],
  ["FLOAT", 0.1, "0.1"],
  ["DECIMAL(12,10)", "0.00000001", "0.0000000100"],
  ["BINARY", Uint8Array.of(10, 255), "[0A FF]"],
  ["TIMESTAMP", new Date(500), "1970-01-01 09:00:00.5"],
  [
    "MAP<STRING, STRUCT<a: ARRAY<INT>, b: DATE>>",
    { k: { a: [1, null], b: null } },
    "{k -> {[1, NULL], NULL}}",
  ],
])("prints a %s exactly", async (type, value, text) => {
  expect((await lines(`v ${type}`, [[value]], { truncate: 0, timeZone: "Asia/Tokyo" }))[3]).toBe(`|${text}|`);
});
