import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createSession } from "../../../src/index.js";
import { Random } from "../../support/random-data.js";
import { scratchFolder, stageWrite } from "../drive.js";
import { footerOf, withFooter } from "./files.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

const SCHEMA =
  "id INT, big DECIMAL(30, 0), real DOUBLE, text STRING, day DATE, local TIMESTAMP_NTZ, flag BOOLEAN, gap INT, at STRUCT<x: INT>";

/** Three row groups, whose values ascend. Only the middle one has a NaN, and only the last a `gap`. */
const groups = [0, 1, 2].map((group) =>
  [0, 1, 2].map((row) => ({
    id: 10 * group + row,
    big: `${group - 1}00000000000000000000${row}`,
    real: group === 1 && row === 1 ? NaN : group + row / 4,
    text: `${["a", "é", "😀"][group]}${"x".repeat(40 * row)}`,
    day: new Date(Date.UTC(2020 + group, row, 1)),
    local: new Date(Date.UTC(2020 + group, row, 1, 12)),
    flag: group === 2,
    gap: group === 2 ? row : null,
    at: group === 0 && row === 0 ? null : { x: group },
  })),
);

async function saved(schema: string, rows: Record<string, unknown>[][]) {
  const target = path("rows.parquet");
  await (await stageWrite("parquet", target, schema, rows))!.commit();
  return target;
}

const idsOf = async (
  rows: { filter(condition: string): { select(name: string): { collect(): Promise<unknown> } } },
  condition: string,
) => rows.filter(condition).select("id").collect();

let file: string;
beforeAll(async () => void (file = await saved(SCHEMA, groups)));

/** A copy in which only some row groups can be read at all. */
function keeping(kept: readonly number[]) {
  const bytes = readFileSync(file);
  footerOf(file).rowGroups.forEach(({ offset, storedBytes }, group) => {
    if (!kept.includes(group)) bytes.fill(0xff, offset!, offset! + storedBytes!);
  });
  return save(bytes);
}

it.each([
  ["id = 11", [1]],
  ["id = 5", []],
  ["id < 10", [0]],
  ["12 <= id", [1, 2]],
  ["id BETWEEN 3 AND 19", [1]],
  ["id IN (1, 21, NULL)", [0, 2]],
  ["id > 20.5", [2]],
  ["id <=> 2 OR id > 20", [0, 2]],
  ["NOT (id < 20)", [2]],
  ["big < -100000000000000000000", [0]],
  ["real < 0.5", [0, 1]],
  ["real > 100", [1]],
  ["text = 'é'", [1]],
  ["text > '\uffff'", [2]],
  ["text LIKE 'é%'", [1]],
  ["day >= DATE '2022-01-01'", [2]],
  ["year(day) = 2021", [1]],
  ["local < TIMESTAMP '2020-06-01 00:00:00'", [0]],
  ["flag", [2]],
  ["NOT flag", [0, 1]],
  ["gap IS NULL", [0, 1]],
  ["gap != 7", [2]],
  ["at.x = 2", [2]],
  ["at.x IS NULL", [0, 1, 2]],
])("reads for %s only the row groups %j", async (condition, kept) => {
  const expected = await idsOf(session.createDataset(groups.flat() as never, SCHEMA), condition);
  expect(await idsOf(await session.read.parquet(keeping(kept)), condition)).toEqual(expected);
});

it("compares bounds as the declared type", async () => {
  const rows = session.read.parquet(keeping([2]), { schema: "id DECIMAL(10, 2)" });
  expect(await rows.filter("id > 20.5").count()).toBe(2);
});

it("does not trust the signed bounds of old files for text", async () => {
  const target = await saved("id INT, text STRING", [
    [
      { id: 1, text: "a" },
      { id: 2, text: "é" },
    ],
  ]);
  const old = withFooter(target, ({ rowGroups: [group] }) => {
    const statistics = { signedMin: Buffer.from("é"), signedMax: Buffer.from("a") };
    return {
      rowGroups: [
        { ...group, chunks: [group.chunks[0], { metadata: { ...group.chunks[1].metadata!, statistics } }] },
      ],
    };
  });
  expect(await idsOf(await session.read.parquet(save(old)), "text = 'é'")).toEqual([{ id: 2 }]);
});

it("allows for a NaN that another writer left out of the bounds", async () => {
  const target = await saved("id INT, real DOUBLE", [
    [
      { id: 1, real: 0 },
      { id: 2, real: NaN },
    ],
  ]);
  const other = withFooter(target, ({ rowGroups: [group] }) => {
    const statistics = { min: new Uint8Array(8), max: new Uint8Array(8) };
    return {
      rowGroups: [
        { ...group, chunks: [group.chunks[0], { metadata: { ...group.chunks[1].metadata!, statistics } }] },
      ],
    };
  });
  for (const condition of ["real > 5", "real != 0", "real = double('NaN')", "NOT (real <= 0)"]) {
    expect(await idsOf(await session.read.parquet(save(other)), condition), condition).toEqual([{ id: 2 }]);
  }
});

it("gives the rows that a filter in memory gives, for random conditions", async () => {
  const random = new Random(11);
  const schema = "id INT, a INT, b DOUBLE, c STRING";
  const orNull = <Value>(value: Value) => (random.chance(0.25) ? null : value);
  let id = 0;
  const rows = random.list(25, () =>
    random.list(random.int(1, 3), () => ({
      id: id++,
      a: orNull(random.int(-2, 2)),
      b: orNull(random.pick([-1, -0, 0, 1.5, NaN, Infinity])),
      c: orNull(random.pick(["", "a", "ab", "é"])),
    })),
  );
  const numbers = [
    "a",
    "a",
    "b",
    "b",
    "-1",
    "0",
    "2",
    "1.5",
    "double('NaN')",
    "NULL",
    "CAST(a AS DOUBLE)",
    "try_cast(b AS INT)",
  ];
  const texts = ["c", "c", "''", "'a'", "'b'"];
  const condition = (depth: number): string => {
    if (depth > 0 && random.chance(0.6)) {
      return `${random.pick(["", "NOT "])}(${condition(depth - 1)} ${random.pick(["AND", "OR"])} ${condition(depth - 1)})`;
    }
    const operands = random.pick([numbers, numbers, texts]);
    const [left, right, third] = random.list(3, () => random.pick(operands));
    const comparison = `${left} ${random.pick(["=", "!=", "<", "<=", ">", ">=", "<=>"])} ${right}`;
    return random.pick([
      comparison,
      comparison,
      `${left} IS NULL`,
      `${left} IS NOT NULL`,
      `${left} IN (${right}, ${third})`,
      "c LIKE 'a%'",
    ]);
  };
  const [stored, held] = [
    await session.read.parquet(await saved(schema, rows)),
    session.createDataset(rows.flat() as never, schema),
  ];
  for (const text of random.list(200, () => condition(2)))
    expect(await idsOf(stored, text), text).toEqual(await idsOf(held, text));
});
