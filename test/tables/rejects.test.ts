import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { type Reject, createSession, t } from "../../src/index.js";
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

  it("checks each source of a join once, and shares maxRejects among them", async () => {
    const read = session.read.csv(orders, { schema: Order });
    const other = session.read.csv(save("id\nx\n", "other.csv"), { schema: "id INT" });
    const joined = other.join(read.union(read), "id").join(session.createDataset([{ id: 1 }]), "id");
    const { rows, badRows, rejects } = await joined.validate({ maxRejects: 2 });
    expect([rows, badRows, brief(rejects)]).toEqual([8, 5, [[2, "id", "x"], FOUND[0]]]);
  });

  it("refuses to pass rows that it has not held to the schema of as()", async () => {
    const failure = await failureOf(async () =>
      (await session.read.csv(save("id\n1\n"))).as(Order.pick({ id: true })).validate(),
    );
    expect(failure.message).toMatch(/UNSUPPORTED_FEATURE.*Give that schema to the reader/);
  });

  it("tells apart uploads of the same name and size", async () => {
    const uploads = ["a\nx\n1\n2\n", "a\n111\ny\n"].map((text) => new File([text], "a.csv"));
    const { rejects } = await session.read.csv(uploads, { schema: "a INT" }).validate();
    expect(brief(rejects)).toEqual([
      [2, "a", "x"],
      [3, "a", "y"],
    ]);
    const arrays = ['[{"a":1},{"a"', '[{"a":"x"}]'].map((text) => new File([text], "a.json"));
    expect(await session.read.json(arrays, { schema: "a INT" }).validate()).toMatchObject({
      rows: 3,
      badRows: 2,
    });
  });

  it("lists the bad values of rows that come from a function", async () => {
    const good = { id: 10, size: "S", note: "" };
    const given = [good, good, { id: "12x", size: "XL", note: "?" }, good, 7, { ...good, id: undefined }];
    const { rows, badRows, rejects } = await session.createDataset(() => given as never[], Order).validate();
    expect([rows, badRows, rejects[0].path]).toEqual([6, 3, "<rows>"]);
    expect(brief(rejects)).toEqual([
      [3, "id", "12x"],
      [3, "size", "XL"],
      [3, "note", "?"],
      [5, null, "7"],
      [6, "id", null],
    ]);
  });

  it("keeps a value as it is, and its reason fit for a terminal", async () => {
    const read = session.read.csv(save("a\n\x1b[2J\u202e\n", "\x1b[1m.csv"), { schema: "a INT" });
    const [{ value, reason }] = (await read.validate()).rejects;
    expect(value).toBe("\x1b[2J\u202e");
    expect(reason + (await failureOf(() => read.collect())).message).toMatch(/^[ -~\n]+$/);
  });

  it("cuts a very long value", async () => {
    const { rejects } = await session.read
      .csv(save(`a\n${"x".repeat(10_001)}\n`), { schema: "a INT" })
      .validate();
    expect(rejects[0].value).toBe(`${"x".repeat(10_000)}…`);
  });

  it.each([{ maxRejects: -1 }, { maxRejects: 1.5 }, { maxErrors: 1 }])(
    "refuses the options %j",
    async (options) => {
      expect((await failureOf(() => session.range(1).validate(options as {}))).code).toMatch(/^INVALID_/);
    },
  );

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

describe("validate on broken records", () => {
  const found = async (format: "csv" | "json", text: string | Uint8Array, schema: unknown, options = {}) => {
    const read = session.read[format](save(text), { schema: schema as "a INT", ...options });
    const { rows, badRows, rejects } = await read.validate();
    return [rows, badRows, ...brief(rejects)];
  };
  const AB = "a INT NOT NULL, b INT NOT NULL";

  it("counts titles, comments and blank lines, and leaves out a footer", async () => {
    const text = "Sales of March\n\na,b\n# none\n1,x\n\n\ny,2\nthe end\n";
    expect(await found("csv", text, AB, { comment: "#", skipFooter: 1 })).toEqual([
      2,
      2,
      [5, "b", "x"],
      [8, "a", "y"],
    ]);
  });

  it("gives one reject for a record whose fields cannot be told apart", async () => {
    expect(await found("csv", 'a,b\n1,2\nx,2,3\n"1"x,y\n3,4\n"5,6\n7,8\n', AB, { quote: '"' })).toEqual([
      6,
      3,
      [3, null, "x,2,3"],
      [4, "a", '"1"x'],
      [4, "b", "y"],
      [6, "a", '"5,6'],
    ]);
  });

  it("tells an absent JSON value from a wrong one, and keeps the text of a broken line", async () => {
    const text =
      '{"a":1,"b":2}\n{"b":"x\\n","a":1.50}\n\n{"a":\n{"a":null}\n[1]\n{"a":"y","a":1,"b":[ 1 ]}\n';
    expect(await found("json", text, AB)).toEqual([
      6,
      5,
      [2, "b", "x\n"],
      [2, "a", "1.50"],
      [4, null, '{"a":'],
      [5, "a", null],
      [5, "b", null],
      [6, null, "[1]"],
      [7, "a", "y"],
      [7, "b", "[ 1 ]"],
    ]);
  });

  it.each([
    ["is cut off", '[\n{"a":1,"b":"x"},\n{"a":1,"b":2},\n{"a":"y","b"'],
    ["lacks a comma", '[\n{"a":1,"b":"x"},\n{"a":1,"b":2}\n{"a":"y","b":1}]'],
  ])("ends with the place where a JSON array %s", async (_, text) => {
    expect(await found("json", text, AB)).toEqual([3, 2, [2, "b", "x"], [4, null, null]]);
  });

  it("does not hold a value that could not be read against a check of the whole row", async () => {
    const schema = z.object({ a: z.int().nullable(), b: z.int() }).refine(({ a, b }) => a !== null && a < b);
    expect(await found("csv", "a,b\nx,1\n2,1\n", schema)).toEqual([2, 2, [2, "a", "x"], [3, null, "2,1"]]);
  });

  it("gives every issue of a refinement, with its path", async () => {
    const nested = z.object({
      who: z.object({ mail: z.email(), age: z.int().min(1) }),
      to: z.array(z.email()),
    });
    expect(await found("json", '{"who":{"mail":"no","age":0},"to":["a@b.co","x","y"]}', nested)).toEqual([
      1,
      1,
      [1, "who.mail", "no"],
      [1, "who.age", "0"],
      [1, "to[1]", "x"],
      [1, "to[2]", "y"],
    ]);
    const whole = z
      .object({ a: z.int(), b: z.int() })
      .refine(() => false, { path: ["b"] })
      .refine(() => false)
      .refine(() => false, { path: ["a"] });
    expect(await found("csv", "a,b\n01,02\n", whole)).toEqual([
      1,
      1,
      [2, "a", "01"],
      [2, "b", "02"],
      [2, null, "01,02"],
    ]);
    const built = t.struct({ sizes: t.map(t.string, t.array(t.enum(["S"]))) });
    expect(await found("json", '{"sizes":{"k":["S","M"],"m":["L"]}}', built)).toEqual([
      1,
      1,
      [1, "sizes.k[1]", "M"],
      [1, "sizes.m[0]", "L"],
    ]);
  });

  it("lists a long that a number would round", async () => {
    const text = '{"a":9007199254740991,"b":[1]}\n{"a":9007199254740992,"b":[1,-9007199254740993]}';
    const both = [2, 1, [2, "a", "9007199254740992"], [2, "b[1]", "-9007199254740993"]];
    expect(await found("json", text, z.object({ a: z.int(), b: z.array(z.int()) }))).toEqual(both);
    const positive = z.int().refine((n) => n > 0);
    expect(await found("json", text, z.object({ a: positive, b: z.array(positive) }))).toEqual(both);
    expect(await found("json", text, z.object({ a: z.bigint(), b: z.array(z.bigint()) }))).toEqual([2, 0]);
  });

  it("gives the text that a schema's step was given", async () => {
    const schema = z.object({
      code: z.string().trim().toUpperCase().length(2),
      half: z
        .string()
        .transform((text) => Number(text) / 2)
        .pipe(z.int()),
      n: z.int().default(1),
    });
    expect(await found("csv", "code,half,n\n ok ,4,\n bad ,03,x\n", schema)).toEqual([
      2,
      1,
      [3, "code", " bad "],
      [3, "half", "03"],
      [3, "n", "x"],
    ]);
  });

  const Nested = z.object({
    id: z.int(),
    items: z.array(z.object({ n: z.int(), tags: z.record(z.string(), z.number()) })),
  });
  const ITEMS = [
    '[{"n":"1x","tags":{}},{"n":2,"tags":{"k":true,"m":null}},{"tags":7}]',
    '[null,{"n":"NA","tags":{"k":1}}]',
    '[{"n":1,"tags":{"j":1,"k":NaN}}]',
  ];
  const inItems = (first: number) => [
    [first, "items[0].n", "1x"],
    [first, "items[1].tags.k", "true"],
    [first, "items[1].tags.m", null],
    [first, "items[2].tags", "7"],
    [first, "items[2].n", null],
    [first + 1, "items[0]", null],
    [first + 1, "items[1].n", "NA"],
    [first + 2, "items[0].tags.k", "NaN"],
  ];

  it("names each bad value inside a nested column", async () => {
    const json = ITEMS.map((items) => `{"id":1,"items":${items}}`).join("\n");
    expect(await found("json", json, Nested)).toEqual([3, 3, ...inItems(1)]);
    const csv = `id,items\n${ITEMS.map((items) => `1,"${items.replaceAll('"', '""')}"\n`).join("")}`;
    expect(await found("csv", csv, Nested)).toEqual([3, 3, ...inItems(2)]);
  });

  it.each(["parquet", "arrow"] as const)(
    "gives the stored values of %s that their types cannot hold",
    async (format) => {
      const file = path(`stored.${format}`);
      await session
        .sql(
          "SELECT * FROM VALUES (1, array(1, 2), map('k', 1.0D)), (300, array(1, 400, 500), map('k', 1.5D)) AS v(n, list, pairs)",
        )
        .write[format](file);
      const { rejects } = await session.read[format](file, {
        schema: "n TINYINT, list ARRAY<TINYINT>, pairs MAP<STRING, INT>",
      }).validate();
      expect(brief(rejects)).toEqual([
        [2, "n", "300"],
        [2, "list[1]", "400"],
        [2, "list[2]", "500"],
        [2, "pairs.k", "1.5"],
      ]);
    },
  );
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
  it("has the column and value of a row in memory", async () => {
    const failure = await failureOf(() => session.createDataset([{ id: 9, size: "S", note: "" }], Order));
    expect(failure).toMatchObject({ column: "id", value: "9", reason: "expected at least 10, found 9" });
  });

  it("has the fields of its reject", async () => {
    const read = session.read.csv(orders, { schema: Order });
    expect(await failureOf(() => read.collect())).toMatchObject({
      code: "MALFORMED_RECORD",
      ...(await read.validate()).rejects[0],
    });
  });
});
