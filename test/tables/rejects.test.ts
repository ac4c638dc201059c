import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { type Reject, createSession } from "../../src/index.js";
import { scratchFolder } from "../formats/drive.js";
import { failureOf } from "../support/results.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 1 });
afterAll(() => session.close());

const Order = z.object({
  id: z.int().min(10),
  size: z.enum(["S", "M"]),
  note: z.string().refine((note) => note !== "?", "no riddles"),
});
const ORDERS = 'note,id,size\nfine,10,S\n"two\nlines",12x,XL\n?, 007,M\n,11,S\nshort,13\nfine,14,M\n';
const FOUND = [
  [3, "id", "12x"],
  [3, "size", "XL"],
  [5, "note", "?"],
  [5, "id", " 007"],
  [6, "note", ""],
  [7, null, "short,13"],
];
const orders = save(ORDERS, "orders.csv");
const brief = (rejects: readonly Reject[]) => rejects.map(({ line, column, value }) => [line, column, value]);

describe("validate", () => {
  it("lists every bad value as it was typed, in the order of the file", async () => {
    const { rows, badRows, rejects } = await session.read.csv(orders, { schema: Order }).validate();
    expect([rows, badRows]).toEqual([6, 4]);
    expect(brief(rejects)).toEqual(FOUND);
    expect(rejects[0]).toEqual({
      path: orders,
      line: 3,
      column: "id",
      value: "12x",
      reason: 'expected a long, found "12x"',
    });
  });

  it.each([0, 1, 3])("counts all rows with maxRejects %i", async (maxRejects) => {
    const { rows, badRows, rejects } = await session.read
      .csv(orders, { schema: Order })
      .validate({ maxRejects });
    expect([rows, badRows, brief(rejects)]).toEqual([6, 4, FOUND.slice(0, maxRejects)]);
  });

  it.each(["failFast", "permissive", "dropMalformed"] as const)(
    "is the same in mode %s, under any steps",
    async (mode) => {
      const told = vi.fn();
      const read = session.read.csv(orders, { schema: Order, mode, onReject: told, onMalformed: told });
      expect(brief((await read.filter("id > 99").select("id").limit(0).validate()).rejects)).toEqual(FOUND);
      expect(told).not.toHaveBeenCalled();
    },
  );

  it.each([
    ["CRLF", ORDERS.replaceAll("\n", "\r\n"), "crlf.csv"],
    ["CR", ORDERS.replaceAll("\n", "\r"), "cr.csv"],
    ["gzip", gzipSync(ORDERS), "orders.csv.gz"],
    ["UTF-16", Buffer.from(`\ufeff${ORDERS}`, "utf16le"), "wide.csv"],
  ])("counts the lines of %s", async (_, content, name) => {
    const { rejects } = await session.read.csv(save(content, name), { schema: Order }).validate();
    expect(brief(rejects)).toEqual(FOUND);
  });

  it("numbers the rows of Parquet", async () => {
    const ids = path("ids.parquet");
    await session.range(8, 12).write.parquet(ids);
    const { rejects } = await session.read.parquet(ids, { schema: Order.pick({ id: true }) }).validate();
    expect(brief(rejects)).toEqual([
      [1, "id", "8"],
      [2, "id", "9"],
    ]);
  });
});

describe("onReject", () => {
  it("gets what validate lists, once in each action however often the plan reads the file", async () => {
    const told: Reject[] = [];
    const read = session.read.csv(orders, {
      schema: Order,
      mode: "dropMalformed",
      onReject: (reject) => told.push(reject),
    });
    expect(await read.filter("id > 10").union(read).count()).toBe(3);
    expect(told).toEqual((await read.validate()).rejects);
    await read.count();
    expect(told).toHaveLength(2 * FOUND.length);
  });

  it("fails the action if it throws or rejects", async () => {
    const cause = new Error("full");
    for (const onReject of [
      () => Promise.reject(cause),
      () => {
        throw cause;
      },
    ]) {
      const read = session.read.csv(orders, { schema: Order, mode: "dropMalformed", onReject });
      expect(await failureOf(() => read.count())).toMatchObject({ code: "FAILED_EXECUTE_UDF", cause });
    }
  });
});

describe("MALFORMED_RECORD", () => {
  it("has the fields of its reject", async () => {
    const read = session.read.csv(orders, { schema: Order });
    expect(await failureOf(() => read.collect())).toMatchObject({
      code: "MALFORMED_RECORD",
      ...(await read.validate()).rejects[0],
    });
  });
});
