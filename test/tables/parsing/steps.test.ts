import { afterAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { z as oldest } from "zod-oldest";
import { resolveSchema } from "../../../src/api/schema-builder.js";
import { type Reject, col, createSession, schema, t } from "../../../src/index.js";
import { fromJson } from "../../../src/api/functions/index.js";
import { isPortable } from "../../../src/schema/parsing/parsing.js";
import { planCheck } from "../../../src/spark/refusals.js";
import { withConstants } from "../../../src/tables/read/parsing/fallbacks.js";
import { scratchFolder } from "../../formats/drive.js";
import { failureOf } from "../../support/results.js";
import { payment } from "./cases.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 1 });
afterAll(() => session.close());

const brief = (rejects: readonly Reject[]) => rejects.map(({ line, column, value }) => [line, column, value]);
const cents = z
  .string()
  .transform((text) => Math.round(Number(text) * 100))
  .pipe(z.int());

async function parquetOf(rows: object[]) {
  const target = path("rows.parquet");
  await session.createDataset(rows).write.parquet(target);
  return target;
}

describe("a step that fails", () => {
  const Order = z.object({
    name: z.string().trim().min(2),
    price: cents.nullable(),
    paid: z.stringbool().default(false),
    tags: z
      .string()
      .transform((text) => JSON.parse(text))
      .pipe(z.array(z.string()))
      .optional(),
    note: z
      .string()
      .refine((note) => note !== "?")
      .nullable(),
  });
  const orders = save(
    "name,price,paid,tags,note\n ab ,1.5,yes,[],\n a ,1x,perhaps,{,?\ncd,,,,\n",
    "orders.csv",
  );

  it("names the line and shows the value as typed", async () => {
    const error = await failureOf(() => session.read.csv(orders, { schema: Order }).collect());
    expect(error).toMatchObject({ code: "MALFORMED_RECORD", line: 3, column: "name", value: " a " });
    expect(error.message).toMatch(/line 3, column "name": Too small.*found " a "/);
  });

  it("is a reject, as are closures that throw and refinements, in the order of the file", async () => {
    const expected = [
      [3, "name", " a "],
      [3, "price", "1x"],
      [3, "paid", "perhaps"],
      [3, "tags", "{"],
      [3, "note", "?"],
    ];
    const { rows, badRows, rejects } = await session.read.csv(orders, { schema: Order }).validate();
    expect([rows, badRows, brief(rejects)]).toEqual([3, 1, expected]);
    const given: Reject[] = [];
    const kept = session.read.csv(orders, {
      schema: Order,
      mode: "dropMalformed",
      onReject: (one) => given.push(one),
    });
    expect(await kept.select("price").collect()).toEqual([{ price: 150 }, { price: null }]);
    expect(given).toEqual(rejects);
  });

  it("leaves a null in mode permissive", async () => {
    const options = {
      schema: Order.pick({ price: true, tags: true }),
      mode: "permissive",
      onMalformed: () => {},
    } as const;
    expect((await session.read.csv(orders, options).collect())[1]).toEqual({ price: null, tags: null });
  });

  it("names the values inside a nested column, and only those", async () => {
    const Row = z.object({ items: z.array(z.object({ n: z.int().catch(0), s: z.string().trim().min(2) })) });
    const file = save('{"items":[{"n":"x","s":"ok"},{"n":1,"s":" a"}]}', "nested.json");
    const { rejects } = await session.read.json(file, { schema: Row }).validate();
    expect(brief(rejects)).toEqual([[1, "items[1].s", " a"]]);
  });

  it("shows the stored value of a Parquet file", async () => {
    const file = await parquetOf([{ price: "1" }, { price: "1x" }]);
    const { rejects } = await session.read.parquet(file, { schema: z.object({ price: cents }) }).validate();
    expect(brief(rejects)).toEqual([[2, "price", "1x"]]);
  });

  it("reports only the bad fields of a union's record, and never keeps it with a null that its option refuses", async () => {
    const file = save("kind,last4,change,fee\ncard,12,,x\ncash,,x,\ncard,1234,,x\n", "payments.csv");
    const { rejects } = await session.read.csv(file, { schema: payment(z) }).validate();
    expect(brief(rejects)).toEqual([
      [2, "last4", "12"],
      [2, "fee", "x"],
      [3, "change", "x"],
      [4, "fee", "x"],
    ]);
    const permissive = (text: string) =>
      session.read
        .csv(save(`kind,last4,change,fee\n${text}`, "p.csv"), {
          schema: payment(z),
          mode: "permissive",
          onMalformed: () => {},
        })
        .collect();
    expect(await permissive("cash,,x,2")).toEqual([{ kind: "cash", last4: null, change: null, fee: 2 }]);
    await expect(permissive("card,1234,,x")).rejects.toThrow('line 2, column "fee"');
  });

  it("refuses an output that is not of the column's type", async () => {
    const Row = z.object({ a: z.int(), n: z.int().default(1.5) });
    await expect(session.read.csv(save("a,n\n1,\n", "n.csv"), { schema: Row }).collect()).rejects.toThrow(
      "gave 1.5",
    );
  });
});

describe("defaults and coercions", () => {
  const Row = z.object({
    id: z.int(),
    size: z.int().nullable().default(3),
    at: z.object({ x: z.int().default(1) }).optional(),
  });

  it("fill a column that the file lacks, and no other", async () => {
    const Flat = Row.omit({ at: true });
    const rows = [{ id: 1, size: 3 }];
    expect(await session.read.csv(save("id\n1\n", "a.csv"), { schema: Flat }).collect()).toEqual(rows);
    expect(await session.read.parquet(await parquetOf([{ id: 1 }]), { schema: Flat }).collect()).toEqual(
      rows,
    );
    expect(await session.read.json(save('{"id":1,"at":{}}', "a.json"), { schema: Row }).collect()).toEqual([
      { id: 1, size: 3, at: { x: 1 } },
    ]);
    const Trimmed = z.object({ id: z.int(), name: z.string().trim() });
    await expect(session.read.csv(save("id\n1\n", "a.csv"), { schema: Trimmed }).collect()).rejects.toThrow(
      /name/,
    );
  });

  it("keep a stored null that the schema allows", async () => {
    const file = await parquetOf([
      { id: 1, size: null },
      { id: 2, size: 7 },
    ]);
    expect(
      await session.read
        .parquet(file, { schema: Row.omit({ at: true }) })
        .select("size")
        .collect(),
    ).toEqual([{ size: null }, { size: 7 }]);
  });

  it("call a function for each row that needs it", async () => {
    let next = 0;
    const Numbered = z.object({ a: z.int(), n: z.int().default(() => ++next) });
    const rows = await session.read
      .csv(save("a,n\n1,\n1,9\n1,\n1,\n", "n.csv"), { schema: Numbered })
      .collect();
    expect(rows.map(({ n }) => n)).toEqual([1, 9, 2, 3]);
  });

  it("read the format's own spellings first, and make no value of an empty field", async () => {
    const Coerced = z.object({ on: z.coerce.boolean(), n: z.coerce.number(), s: z.coerce.string() });
    const coerced = session.read.csv(save('on,n,s\nfalse,"1,234.5",a\nx,,\n', "c.csv"), { schema: Coerced });
    expect(await coerced.validate()).toMatchObject({ badRows: 1, rejects: { length: 2 } });
    const kept = session.read.csv(save('on,n,s\nfalse,"1,234.5",a\n', "c.csv"), { schema: Coerced });
    expect(await kept.collect()).toEqual([{ on: false, n: 1234.5, s: "a" }]);
  });

  it("take the stored type of a Parquet column", async () => {
    const file = await parquetOf([{ id: 9007199254740993n, n: 2, at: { x: 1.5 } }]);
    const Coerced = z.object({
      id: z.coerce.string(),
      n: z.preprocess((n) => typeof n, z.string()),
      at: z.object({ x: z.int().catch(0) }),
    });
    expect(await session.read.parquet(file, { schema: Coerced }).collect()).toEqual([
      { id: "9007199254740993", n: "number", at: { x: 0 } },
    ]);
  });
});

describe("a query over steps", () => {
  it("prunes row groups and folders only by columns that no step changes", async () => {
    const folder = path("parts");
    await session
      .createDataset([
        { part: "a", name: "x", n: null },
        { part: "b", name: "y", n: 1 },
      ])
      .write.parquet(folder, { partitionBy: ["part"] });
    const Row = z.object({
      part: z.string().toUpperCase(),
      name: z.string().toUpperCase(),
      n: z.int().default(9),
    });
    const rows = session.read.parquet(folder, { schema: Row });
    for (const condition of ["part = 'A'", "name = 'X'", "n = 9"])
      expect(await rows.filter(condition).count()).toBe(1);
  });

  it("runs a closure once a row, and only if its column is used", async () => {
    const length = vi.fn((text: string) => text.length);
    const Row = z.object({ a: z.int(), b: z.string().transform(length).pipe(z.int()) });
    const rows = session.read.csv(save("a,b\n1,xy\n2,z\n", "c.csv"), { schema: Row });
    await rows.select("a").collect();
    expect(length).not.toHaveBeenCalled();
    expect(await rows.filter(col("b").gt(1)).collect()).toEqual([{ a: 1, b: 2 }]);
    expect(length).toHaveBeenCalledTimes(2);
  });

  it.each([[z], [oldest as unknown as typeof z]])("gives built-in steps to the workers (%#)", (zod) => {
    const Row = zod.object({
      a: zod.string().trim().normalize().toLowerCase().min(1, "needed").email(),
      b: zod.coerce.number().int().min(0).catch(0),
      c: zod.stringbool().default(false),
      d: zod.array(payment(zod)).default([]),
      e: zod.string().trim().refine(Boolean),
      f: zod.date().default(() => new Date()),
    });
    const steps = resolveSchema(Row).parsing!.parsers.map(({ step }) => withConstants(step));
    expect(steps.map(isPortable)).toEqual([true, true, true, true, false, false]);
    expect(structuredClone(steps.slice(0, 4))).toEqual(steps.slice(0, 4));
  });

  it("is refused where the steps would be left out", () => {
    const Row = z.object({ a: z.int().default(1) });
    expect(() => fromJson("json", Row)).toThrow("would not run here");
    expect(() => t.struct({ row: Row as never })).toThrow("would not run here");
  });

  it("is refused for Spark, unless the steps only coerce or have been run", () => {
    const planOf = (options: object) => (session.read.csv("a.csv", options) as any).relation.plan;
    const Row = z.object({ a: z.int().default(1) });
    expect(() => planCheck("4.0.0")(planOf({ schema: Row }))).toThrow("parsed: true");
    expect(() => planCheck("4.0.0")(planOf({ schema: Row, parsed: true }))).not.toThrow();
    expect(() =>
      planCheck("4.0.0")(planOf({ schema: z.object({ a: z.coerce.number(), b: z.url() }) })),
    ).not.toThrow();
  });
});

describe("rows that are already parsed", () => {
  const Row = z.object({
    price: cents,
    name: z
      .string()
      .overwrite((name) => `${name}!`)
      .min(3),
    how: payment(z),
    note: z.string().optional(),
  });
  const row = Row.parse({ price: "1.5", name: "ab", how: { kind: "card", last4: "1234" } });

  it("go through createDataset and a file unchanged", async () => {
    const target = path("out.json");
    await session.createDataset([row], Row).write.json(target);
    const [stored] = await session.read.json(target, { schema: Row, parsed: true }).collect();
    expect(stored).toEqual({
      price: 150,
      name: "ab!",
      how: { kind: "card", last4: "1234", fee: 1, change: null },
      note: null,
    });
    expect(schema.toOutput(Row, stored)).toStrictEqual(row);
  });

  it.each([
    [{ name: "a" }, "Too small"],
    [{ price: "1.5" }, "expected a long"],
    [{ how: { kind: "card", last4: "1234", fee: 1, change: 2 } }, 'expected null where "kind" is "card"'],
    [{ how: { kind: "card", fee: 1 } }, 'in "last4"'],
    [{ how: { kind: "gift" } }, 'in "kind"'],
  ])("are still checked (%#)", (change, message) => {
    expect(() => session.createDataset([{ ...row, ...change } as never], Row)).toThrow(message);
  });
});
