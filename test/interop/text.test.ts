import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { resolveSchema } from "../../src/api/schema-builder.js";
import { t } from "../../src/index.js";
import { read, scratchFolder, write } from "../formats/drive.js";
import { Random } from "../support/random-data.js";

const { path } = scratchFolder();
const random = new Random(5);
const PIECES = ["a", "longer text", '"', ",", "\n", "\r\n", " ", "\\", "é", "😀", "\t", "NULL", "=1", "007"];
const instant = () => new Date(random.int(-2e9, 4e9) * 1000 + random.int(0, 999));
const text = () => random.list(random.int(0, 4), () => random.pick(PIECES)).join("");

const COLUMNS = {
  flag: [t.boolean, () => random.chance(0.5)],
  small: [t.int, () => random.int(-(2 ** 31), 2 ** 31 - 1)],
  wide: [t.bigint, () => BigInt(random.int(-(2 ** 31), 2 ** 31 - 1)) * 4_294_967_291n],
  ratio: [t.double, () => (random.next() - 0.5) * 10 ** random.int(-30, 30)],
  text: [t.string, text],
  moment: [t.timestamp, instant],
  price: [t.decimal(12, 2), () => (random.int(-1e9, 1e9) / 100).toFixed(2)],
  day: [t.date, () => new Date(random.int(-50_000, 50_000) * 86_400_000)],
  items: [
    t.array(t.struct({ name: t.string.nullable() }).nullable()),
    () => random.list(random.int(0, 3), () => ({ name: text() })),
  ],
} as const;

it.each([
  ["duckdb", "csv", "rows.csv", ["items"]],
  ["duckdb", "csv", "rows.csv.gz", ["items"]],
  ["duckdb", "json", "rows.jsonl", []],
  ["pyarrow", "csv", "rows.csv", ["items"]],
  // Its JSON reader has no dates.
  ["pyarrow", "json", "rows.jsonl", ["day"]],
] as const)("%s reads our %s as %s, and we read its own", async (tool, format, name, without) => {
  const columns = Object.entries(COLUMNS).filter(
    ([column]) => !(without as readonly string[]).includes(column),
  );
  const schema = t.struct(Object.fromEntries(columns.map(([column, [type]]) => [column, type.nullable()])));
  const { fields } = resolveSchema(schema);
  const given = random.list(2_000, () =>
    Object.fromEntries(columns.map(([column, [, make]]) => [column, random.chance(0.1) ? null : make()])),
  );
  const arrow = await write("arrow", path("rows.arrow"), fields, given);
  const from = await write(format, path(name), fields, given);
  const to = from.replace("rows.", "again.");
  execFileSync(process.env.INTEROP_PYTHON!, [fileURLToPath(new URL("convert-text.py", import.meta.url))], {
    input: JSON.stringify([{ tool, format, arrow, from, to }]),
    stdio: "pipe",
  });
  const rewritten = tool === "pyarrow" && format === "json" ? from : to;
  expect((await read(format, rewritten, { schema })).rows).toEqual(
    (await read("arrow", arrow, { schema })).rows,
  );
});
