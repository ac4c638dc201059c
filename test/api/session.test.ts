import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { Row, createSession, schema, t } from "typed-dataset";
import { afterAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { schemaOf } from "../../src/api/column-type.js";
import { Random, randomFields, randomRows } from "../support/random-data.js";

const session = createSession({ workers: 0 });
const folder = mkdtempSync(join(tmpdir(), "session-"));
const Id = t.struct({ id: t.int });

afterAll(async () => {
  await session.close();
  rmSync(folder, { recursive: true });
});

describe("createSession", () => {
  it.each([
    [{ worker: 2 }, "has no option 'worker'. Did you mean 'workers'?"],
    [{ workers: 1.5 }, "must be a whole number"],
    [{ memoryLimit: "1GB" }, 'a positive number of bytes, such as 512 * 2 ** 20, but is "1GB"'],
    [{ timeZone: "Mars/Olympus" }, "Mars/Olympus"],
    [null, "must be an object"],
  ])("refuses the options %j", (options, message) => {
    expect(() => createSession(options as never)).toThrow(message);
  });

  it("is in UTC unless told otherwise", () => {
    expect([session.timeZone, createSession({ timeZone: "Asia/Tokyo" }).timeZone]).toEqual([
      "UTC",
      "Asia/Tokyo",
    ]);
  });

  it("refuses work once it is closed, and can be closed twice", async () => {
    const closing = createSession();
    const ids = closing.range(1);
    await closing[Symbol.asyncDispose]();
    await closing.close();
    expect(() => closing.range(1)).toThrow("SESSION_CLOSED");
    await expect(ids.collect()).rejects.toThrow("SESSION_CLOSED");
    await expect(ids.write.json(join(folder, "closed.json"))).rejects.toThrow("SESSION_CLOSED");
  });
});

describe("createDataset", () => {
  it("gives back rows of every type, directly and through Arrow tables and files", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const fields = randomFields(random);
      const rows = randomRows(random, fields, random.pick([0, 3, 100]));
      const dataset = session.createDataset(rows, schemaOf(fields));
      const path = join(folder, `${seed}.${random.pick(["arrow", "arrows"])}`);
      await dataset.write.arrow(path);
      for (const copy of [
        dataset,
        session.fromArrow(await dataset.toArrow()),
        await session.read.arrow(path),
      ]) {
        expect(copy.schema.fields, `seed ${seed}`).toEqual(dataset.schema.fields);
        expect(await copy.collect(), `seed ${seed}`).toEqual(rows);
      }
    }
  });

  it("takes rows by position", async () => {
    const greetings = session.createDataset(
      [Row("Hello", null, 1)],
      "some STRING, col STRING, names BIGINT NOT NULL",
    );
    expect(await greetings.collect()).toEqual([{ some: "Hello", col: null, names: 1 }]);
  });

  it("copies the rows, and keeps a column that is always null", async () => {
    const rows = [{ a: 1, b: null }];
    const dataset = session.createDataset(rows);
    rows[0].a = 2;
    expect(await dataset.collect()).toEqual([{ a: 1, b: null }]);
  });

  it("makes a column named value of bare values", async () => {
    expect(await session.createDataset(new Set([null, "a"])).collect()).toEqual([
      { value: null },
      { value: "a" },
    ]);
  });

  it("refuses what is not rows", () => {
    expect(() => session.createDataset("abc")).toThrow("createDataset expects rows");
    expect(() => session.createDataset(Promise.resolve([]) as never)).toThrow("is an await missing?");
    expect(() => session.createDataset(Readable.from([]) as never)).toThrow("a schema");
  });
});

describe("a Dataset of a stream", () => {
  const ids = (count: number) => Array.from({ length: count }, (_, id) => ({ id }));

  it("is read once, and then says so", async () => {
    const dataset = session.createDataset(Readable.from(ids(100)), Id);
    expect(await dataset.collect()).toEqual(ids(100));
    await expect(dataset.count()).rejects.toThrow("STREAM_ALREADY_READ");
  });

  it("can be read again once it is cached, or through a function", async () => {
    for (const dataset of [
      session.createDataset(Readable.from(ids(5)), Id).cache(),
      session.createDataset(() => Readable.from(ids(5)), Id),
    ]) {
      expect([await dataset.count(), await dataset.count()]).toEqual([5, 5]);
    }
  });

  it("stops an endless source when enough is taken", async () => {
    let stop = () => {};
    const stopped = new Promise<void>((resolve) => (stop = resolve));
    async function* endless() {
      try {
        for (let id = 0; ; id++) yield { id };
      } finally {
        stop();
      }
    }
    expect(await session.createDataset(endless, Id).take(3)).toEqual(ids(3));
    await stopped;
  });

  it("names a bad row, and keeps a failure's cause", async () => {
    await expect(
      session.createDataset(Readable.from([...ids(9), { id: "x" }]), Id).collect(),
    ).rejects.toThrow("Row at index 9");
    const cause = new Error("connection lost");
    async function* failing() {
      yield { id: 1 };
      throw cause;
    }
    await expect(session.createDataset(failing, Id).collect()).rejects.toMatchObject({
      code: "FAILED_READ_STREAM",
      cause,
    });
  });
});

describe("range", () => {
  it.each([
    [[3], [0, 1, 2]],
    [[-1], []],
    [
      [10, 0, -4],
      [10, 6, 2],
    ],
    [
      [1, 4, 1, 2],
      [1, 2, 3],
    ],
  ] as [[number], number[]][])("of %j counts %j", async (bounds, expected) => {
    expect((await session.range(...bounds).collect()).map(({ id }) => id)).toEqual(expected);
  });

  it.each([[[1.5]], [[0, 5, 0]], [[0, 5, 1, 0]], [[]]] as [[number]][])("refuses %j", (bounds) => {
    expect(() => session.range(...bounds)).toThrow("range expects");
  });
});

describe("sql", () => {
  it("binds parameters as values", async () => {
    const text = "'; DROP VIEW x --";
    expect(await session.sql("SELECT :text AS a, :n + 1 AS b", { text, n: 1 }).collect()).toEqual([
      { a: text, b: 2 },
    ]);
    expect(await session.sql("SELECT ? AS a, ? AS b", [new Date(5), null]).collect()).toEqual([
      { a: new Date(5), b: null },
    ]);
  });

  it("creates, replaces and drops views at once, whatever the case of their names", async () => {
    expect(await session.sql("CREATE TEMP VIEW Numbers AS SELECT 1 AS n").collect()).toEqual([]);
    expect(() => session.sql("CREATE TEMP VIEW numbers AS SELECT 2 AS n")).toThrow("ALREADY_EXISTS");
    session.sql("CREATE OR REPLACE TEMP VIEW numbers AS SELECT n + 1 AS n FROM numbers");
    expect(await session.table("NUMBERS").collect()).toEqual([{ n: 2 }]);
    session.sql("DROP VIEW numbers");
    session.sql("DROP VIEW IF EXISTS numbers");
    expect(() => session.sql("DROP VIEW numbers")).toThrow("TABLE_OR_VIEW_NOT_FOUND");
    expect(() => session.table("numbers")).toThrow("TABLE_OR_VIEW_NOT_FOUND");
  });
});

describe("read and write", () => {
  const csv = join(folder, "people.csv");
  writeFileSync(csv, "name,age\nAda,36\nAlan,-1\n");

  it("gives a Dataset at once with a schema, and a promise without", async () => {
    const typed = session.read.csv(pathToFileURL(csv), {
      schema: schema<{ name: string }>({ name: t.string }),
    });
    expect(typed.columns).toEqual(["name"]);
    expect((await session.read.csv([csv])).columns).toEqual(["name", "age"]);
  });

  it("enforces a Zod schema on a file, and reports dropped rows", async () => {
    const Person = z.object({ name: z.string(), age: z.int().nonnegative() });
    await expect(session.read.csv(csv, { schema: Person }).collect()).rejects.toThrow(
      /people.csv line 3, column "age"/,
    );
    const reports: unknown[] = [];
    const kept = session.read.csv(csv, {
      schema: Person,
      mode: "dropMalformed",
      onMalformed: (report) => reports.push(report),
    });
    expect(await kept.collect()).toEqual([{ name: "Ada", age: 36 }]);
    expect(reports).toMatchObject([{ rows: 1 }]);
  });

  it("refuses bad arguments", async () => {
    expect(() => session.read.csv([], { schema: Id })).toThrow("read.csv expects a path");
    await expect(session.read.csv(csv, { sep: ";" } as never)).rejects.toThrow("Did you mean 'delimiter'?");
    await expect(session.read.csv(csv, Id as never)).rejects.toThrow("as in { schema }");
    await expect(session.range(1).write.csv("")).rejects.toThrow("write.csv expects a path");
    await expect(session.range(1).write.csv(csv, { signal: true as never })).rejects.toThrow("AbortSignal");
  });

  it("writes a partitioned folder of Arrow files that reads back", async () => {
    const path = join(folder, "by-year");
    const rows = [
      { n: 1.5, year: 2023 },
      { n: 2.5, year: 2024 },
    ];
    await session.createDataset(rows).write.arrow(path, { partitionBy: ["year"] });
    expect(readdirSync(path)).toContain("year=2024");
    expect(await (await session.read.arrow(path)).collect()).toEqual(rows);
  });
});
