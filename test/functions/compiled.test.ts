import { expect, it } from "vitest";
import { createSession } from "../../src/index.js";
import { outcomeOf } from "./constant-expression.js";

const session = createSession({ workers: 0, timeZone: "America/Los_Angeles" });

async function column(sql: string, from: string) {
  const rows = await session.sql(`SELECT CAST(${sql} AS STRING) AS text FROM ${from}`).collect();
  return rows.map(({ text }) => text);
}

const OPERANDS = ["NULL", "0", "-7", "25", "9007199254740993"];

it.each([
  "try_add(#, 9223372036854775800)",
  "try_divide(10, #)",
  "try_mod(10, #)",
  "try_cast(# as tinyint)",
  "cast(# as decimal(20,2)) * (1 - 0.05) * (1 + 0.08)",
  "round(# / 8, 2)",
  "ceil(# / 10.0)",
  "ln(#)",
  "-# div 2",
  "# & 12",
  "nullif(#, 25.0)",
  "nanvl(sqrt(#), -1)",
  "greatest(#, 3)",
  "# between -7 and 0.5",
  "# in (0, 25, NULL)",
  "# <=> 25",
  "if(# > 100, 'many', if(# < -100, raise_error('too few'), 'some'))",
])("computes %s over a column as it does over constants", async (template) => {
  const rows = OPERANDS.map((operand) => `(bigint(${operand}))`).join();
  const found = await column(template.replaceAll("#", "x"), `VALUES ${rows} AS t(x)`);
  const expected = OPERANDS.map(
    (operand) => outcomeOf(template.replaceAll("#", `bigint(${operand})`)).split(":")[0],
  );
  expect(found.map((text) => text ?? "NULL")).toEqual(expected);
});

it.each([
  ["assert_true(id < 2)", "is not true!"],
  ["if(id < 2, id, raise_error(concat('bad ', id)))", "bad 2"],
  ["int(id) + 2147483646", "2 + 2147483646 does not fit int."],
  ["1 / (id - 2)", "Division by zero. Use try_divide"],
])("fails %s at the row that is wrong", async (sql, message) => {
  await expect(column(sql, "range(2)")).resolves.toHaveLength(2);
  await expect(column(sql, "range(3)")).rejects.toThrow(message);
});

it("draws one random number a row for between", async () => {
  const draws = await column("rand(5)", "range(200)");
  const inside = draws.map((text) => String(Number(text) >= 0.4 && Number(text) <= 0.6));
  expect(await column("rand(5) between 0.4 and 0.6", "range(200)")).toEqual(inside);
});

it("gives a Dataset the same unseeded values on every action, and another Dataset its own", async () => {
  const draw = () => session.sql("SELECT uuid() AS id, rand() AS x FROM range(50)");
  const drawn = draw();
  const rows = await drawn.collect();
  expect(new Set(rows.map(({ id }) => id)).size).toBe(50);
  expect(await drawn.collect()).toEqual(rows);
  expect(await draw().collect()).not.toEqual(rows);
});

it("numbers rows in increasing order across partitions", async () => {
  const query = session.range(9).repartition(3).selectExpr("monotonically_increasing_id() AS n");
  const ids = (await query.collect()).map(({ n }) => n as bigint);
  expect(ids.every((id, index) => index === 0 || id > ids[index - 1])).toBe(true);
});
