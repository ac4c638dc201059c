import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { RowSet } from "../../../src/tables/delta/roaring.js";
import { failureOf, tuples, values } from "../../support/results.js";
import { deltaTables } from "./drive.js";
import { metaData, protocol, remove } from "./table.js";
import { VECTOR_FILE, bitmap, inline, vectorFile, withVector } from "./vectors.js";

const { session, newTable, ids, failure } = deltaTables();
const START = [protocol("deletionVectors"), metaData({ id: "long" })];
const range = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, index) => from + index * step);

async function tableOf(rows: number, deletionVector: object) {
  const table = newTable();
  return table.commit(
    ...START,
    await table.file(`SELECT * FROM range(${rows})`, { stats: { numRecords: rows }, deletionVector }),
  );
}

describe("a deletion vector", () => {
  it("is read from the protocol's own inline example", async () => {
    const pathOrInlineDv = "wi5b=000010000siXQKl0rr91000f55c8Xg0@@D72lkbi5=-{L";
    const table = await tableOf(30, { storageType: "i", pathOrInlineDv, sizeInBytes: 40, cardinality: 6 });
    expect(await ids(table)).toEqual(range(0, 30).filter((id) => ![3, 4, 7, 11, 18, 29].includes(id)));
  });

  it("replaces the one before it, whichever action comes first, and through a checkpoint", async () => {
    const table = newTable();
    const { bytes, descriptors } = vectorFile([[0, 1]], [[0, 1, 2]], [[0, 1, 2, 3]]);
    const absolute = {
      ...descriptors[1],
      storageType: "p",
      pathOrInlineDv: pathToFileURL(table.save(VECTOR_FILE, bytes)).href,
    };
    const file = await table.file("SELECT * FROM range(4)");
    const states = [
      file,
      ...[inline([0]), descriptors[0], absolute, descriptors[2]].map((vector) => withVector(file, vector)),
    ];
    table.commit(...START, file);
    for (const version of [1, 2, 3, 4]) {
      const actions = [states[version], remove(states[version - 1])];
      table.commit(...(version % 2 ? actions : actions.reverse()));
    }
    for (const version of range(0, 5)) expect(await ids(table, { version })).toEqual(range(version, 4));
    await table.checkpoint(2, [...START, states[2], remove(states[1])]);
    rmSync(table.log(0));
    expect(await ids(table, { version: 2 })).toEqual([2, 3]);
    expect(await ids(table.commit(remove(states[4]), file))).toEqual([0, 1, 2, 3]);
  });

  it("holds in every kind of container, across splits and pruned row groups, and for count()", async () => {
    const deleted = [
      ...range(5, 60_000, 1000),
      ...range(65_536, 140_000, 3),
      ...range(196_000, 270_000),
      599_999,
    ];
    const { bytes, descriptors } = vectorFile([deleted, [3, 4]]);
    const table = newTable();
    table.save(VECTOR_FILE, bytes);
    const file = await table.file("SELECT id, rand(1) noise FROM range(600000)", {
      deletionVector: descriptors[0],
    });
    const rows = session.read.delta(table.commit(...START, file).root, { schema: "id BIGINT" });
    const sum = (599_999 * 600_000) / 2 - deleted.reduce((total, id) => total + id);
    expect(await rows.count()).toBe(600_000 - deleted.length);
    expect(await tuples(rows.selectExpr("sum(id)"))).toEqual([[sum]]);
    expect(await values(rows.filter("id BETWEEN 269998 AND 270001 OR id > 599997"))).toEqual([
      270_000, 270_001, 599_998,
    ]);
  });

  it("hides bad records, and leaves the others their row numbers", async () => {
    const table = newTable();
    const sql = "SELECT bigint(col) id FROM explode(array(300, NULL, 1, 400, 2, 500))";
    const file = await table.file(sql);
    table
      .commit(...START, withVector(file, inline([0, 1, 3, 5])))
      .commit(withVector(file, inline([0, 1, 3])));
    const schema = "id TINYINT NOT NULL";
    expect(await ids(table, { schema, version: 0 })).toEqual([1, 2]);
    expect(await failure(table, { schema })).toMatch(/row 6, column "id".*found 500/);
    const lines = [];
    expect(
      await ids(table, { schema, mode: "dropMalformed", onReject: ({ line }) => lines.push(line) }),
    ).toEqual([1, 2]);
    expect(lines).toEqual([6]);
    expect(await ids(table, { schema: "id TINYINT", mode: "permissive", onMalformed() {} })).toEqual([
      1,
      2,
      null,
    ]);
    expect(await session.read.delta(table.root, { schema }).validate()).toMatchObject({
      rows: 3,
      badRows: 1,
    });
  });

  it("keeps deleted rows from a schema's steps, and the others in line with their results", async () => {
    const table = newTable();
    const file = await table.file("SELECT id, IF(id = 2, NULL, concat(' n', id)) name FROM range(4)", {
      partitionValues: { k: "a" },
      stats: { minValues: { name: " n0" }, maxValues: { name: " n3" } },
      deletionVector: inline([1]),
    });
    table.commit(
      START[0],
      metaData({ id: "long", name: "string", k: "string" }, { partitionColumns: ["k"] }),
      file,
    );
    const schema = z.object({
      id: z
        .number()
        .refine((id) => id !== 1)
        .transform((id) => id * 10)
        .pipe(z.number()),
      name: z.string().trim().nullable(),
      k: z.string().toUpperCase(),
      later: z.string().default("none"),
    });
    const rows = session.read.delta(table.root, { schema }).filter("k = 'A'");
    expect(await tuples(rows)).toEqual([
      [0, "n0", "A", "none"],
      [20, null, "A", "none"],
      [30, "n3", "A", "none"],
    ]);
    expect(await rows.filter("name = 'n3'").count()).toBe(1);
  });

  const changed = (at: number) => (bytes: Buffer) =>
    Buffer.from(bytes).fill(
      bytes.at(at)! ^ 2,
      (at + bytes.length) % bytes.length,
      ((at + bytes.length) % bytes.length) + 1,
    );

  it.each<[string, (bytes: Buffer) => Buffer | undefined, object?]>([
    ["its checksum is wrong", changed(-5)],
    ["unknown version 3", changed(0)],
    ["its size is not the one in the log", changed(4)],
    ["it is cut short", (bytes) => bytes.subarray(0, -1)],
    ["which is gone", () => undefined],
    ["it has 2 rows, and the log says 3", (bytes) => bytes, { cardinality: 3 }],
    ["does not name a deletion vector", (bytes) => bytes, { pathOrInlineDv: "short" }],
    ['storage type "x"', (bytes) => bytes, { storageType: "x" }],
    ["it is not Z85 text", () => undefined, { ...inline([1]), pathOrInlineDv: "~~~~~" }],
    ["it is of an unknown format", () => undefined, inline([1], Buffer.alloc(12))],
    ["it has a row that the file does not", () => undefined, inline([5])],
    ["its rows are out of order", () => undefined, inline([2, 1])],
  ])("is refused if %s", async (reason, change, more?) => {
    const { bytes, descriptors } = vectorFile([[1, 3]]);
    const table = await tableOf(5, { ...descriptors[0], ...more });
    if (change(bytes)) table.save(VECTOR_FILE, change(bytes)!);
    const rows = session.read.delta(table.root, { schema: "id BIGINT" });
    expect((await failureOf(() => rows.count())).message).toContain(reason);
  });
});

describe("a Roaring bitmap", () => {
  it.each([4096, 4097])("of %i rows is an array up to 4,096, and bits beyond", (count) => {
    const flags = new RowSet(bitmap(range(0, 2 * count, 2))).flags(2 * count - 3, 4);
    expect([...flags!]).toEqual([0, 1, 0, 0]);
  });

  it("has rows past 2^32 in further buckets", () => {
    const bytes = Buffer.concat([bitmap([1]), Buffer.of(1, 0, 0, 0), bitmap([0, 1, 2], [0]).subarray(16)]);
    const rows = new RowSet(bytes.fill(2, 4, 5));
    expect([rows.size, ...rows.flags(2 ** 32 - 1, 5)!]).toEqual([4, 0, 1, 1, 1, 0]);
  });

  it("is refused wherever it is cut", () => {
    const bytes = bitmap([1, 2, 70_000, 70_001], [1]);
    for (const end of range(0, bytes.length))
      expect(() => new RowSet(bytes.subarray(0, end))).toThrow(RangeError);
  });
});
