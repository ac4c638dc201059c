import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { col, createSession, t, udf } from "../../../src/index.js";
import { scratchFolder, stageWrite } from "../../formats/drive.js";
import { fileOf, footerOf, withFooter } from "../../formats/parquet/files.js";
import { inFixedOrder, tuples } from "../../support/results.js";

const { path, save, tree } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

const SCHEMA = "id INT, day DATE, price DECIMAL(9, 2), name STRING, part INT";
/** Four row groups of ten rows, whose values ascend. */
const groups = [0, 1, 2, 3].map((group) =>
  Array.from({ length: 10 }, (_, row) => ({
    id: 10 * group + row,
    day: new Date(Date.UTC(2024, group, 1 + row)),
    price: `${group}.${row}0`,
    name: `name ${group}${row}`,
    part: row === 0 ? null : row,
  })),
);
const all = session.createDataset(groups.flat() as never, SCHEMA);

let file: string;
beforeAll(async () => {
  await (await stageWrite("parquet", (file = path("rows.parquet")), SCHEMA, groups))!.commit();
  all.filter("id IN (12, 17)").createTempView("few");
});

/** A copy in which only some row groups can be read at all. */
function keeping(kept: readonly number[], source = file) {
  const bytes = readFileSync(source);
  footerOf(source).rowGroups.forEach(({ offset, storedBytes }, group) => {
    if (!kept.includes(group)) bytes.fill(0xff, offset!, offset! + storedBytes!);
  });
  return save(bytes);
}

async function expectReads(kept: readonly number[], sql: string) {
  const over = async (facts) => {
    facts.createOrReplaceTempView("facts");
    const rows = session.sql(sql);
    return inFixedOrder(await tuples(rows.toDF(...rows.columns.map((_, at) => `c${at}`))));
  };
  expect(await over(session.read.parquet(keeping(kept), { schema: SCHEMA }))).toEqual(await over(all));
}

describe("a join's keys", () => {
  it.each([
    ...["id", "day", "price", "name", "id, name"].map((keys) => `facts JOIN few USING (${keys})`),
    "facts LEFT SEMI JOIN few USING (id)",
    "facts RIGHT JOIN few USING (id)",
    "facts f JOIN (SELECT bigint(id) wide FROM few) ON f.id = wide",
    "(SELECT id, count(*) n FROM facts GROUP BY id) JOIN few USING (id)",
    "(SELECT id, rank() OVER (PARTITION BY id ORDER BY day) r FROM facts) JOIN few USING (id)",
    "(SELECT id FROM facts UNION ALL SELECT id FROM facts WHERE part > 2) JOIN few USING (id)",
    "(SELECT a.id, b.name FROM facts a LEFT JOIN facts b ON a.id = b.id AND b.part > 3) JOIN few USING (id)",
  ])("rule out row groups in %s", (from) => expectReads([1], `SELECT * FROM ${from}`));

  it("skip the scan if there are none", () =>
    expectReads(
      [],
      "SELECT count(*) FROM facts JOIN (SELECT * FROM few WHERE part = 1) f ON facts.id + 1 = f.id",
    ));

  it.each([
    "facts LEFT JOIN few USING (id)",
    "facts FULL JOIN few USING (id)",
    "facts LEFT ANTI JOIN few USING (id)",
    "(SELECT * FROM facts LIMIT 13) JOIN few USING (id)",
    "(SELECT id, count(*) OVER (ORDER BY id) n FROM facts) JOIN few USING (id)",
    "(SELECT part, max(id) id FROM facts GROUP BY part) JOIN few USING (id)",
    "facts JOIN (SELECT part FROM few UNION ALL SELECT NULL) f ON facts.part <=> f.part",
  ])("lose no row of %s", (from) => expectReads([0, 1, 2, 3], `SELECT * FROM ${from}`));

  it("leave no part of a group, on which an expression could fail", async () => {
    const target = path("split.parquet");
    const rows = [
      [
        { id: 1, n: 0 },
        { id: 2, n: 1 },
      ],
      [{ id: 1, n: 5 }],
    ];
    await (await stageWrite("parquet", target, "id INT, n INT", rows))!.commit();
    session.read.parquet(target, { schema: "id INT, n INT" }).createTempView("split");
    const ratios = session.sql("SELECT id, 1 / sum(n) ratio FROM split GROUP BY id");
    const joined = ratios.join(session.createDataset([{ id: 2 }], "id INT"), "id", "semi");
    expect(await joined.collect()).toEqual([{ id: 2, ratio: 1 }]);
  });

  it("rule out folders of any format", async () => {
    const folder = tree({ "id=12/a.csv": "n\n1\n", "id=13/a.csv": `n\n${"no number\n".repeat(200)}` });
    const stored = session.read.csv(folder, { schema: "n INT, id INT" });
    expect(await stored.join(session.table("few"), "id", "semi").collect()).toEqual([{ id: 12, n: 1 }]);
  });

  it("keep no row from a user's function", async () => {
    const seen: number[] = [];
    const noted = udf((id: number) => (seen.push(id), true), t.boolean);
    const stored = session.read.parquet(file, { schema: SCHEMA }).filter(noted(col("id")));
    expect(await stored.join(session.createDataset([{ id: 12 }], "id INT"), "id", "semi").count()).toBe(1);
    expect(seen).toHaveLength(40);
  });

  it("do not change which records are rejected", async () => {
    const rejects: unknown[] = [];
    const schema = z.object({ id: z.int32(), part: z.int32() });
    const stored = session.read.parquet(file, {
      schema,
      mode: "dropMalformed",
      onReject: (one) => rejects.push(one),
    });
    expect(await stored.join(session.table("few"), "id", "semi").count()).toBe(2);
    expect(rejects).toHaveLength(4);
  });

  it("are not tested against a column before its schema's step", async () => {
    const schema = z.object({
      id: z
        .int32()
        .transform((id) => id - 20)
        .pipe(z.int32()),
    });
    expect(
      await session.read.parquet(file, { schema }).join(session.table("few"), "id", "semi").count(),
    ).toBe(2);
  });
});

describe("footers", () => {
  it("answer counts, and the extremes of whole numbers", () =>
    expectReads(
      [],
      "SELECT count(*) a, count(part) b, min(id) c, max(day) d, max(price) e, min(part) f FROM facts",
    ));

  it("answer nothing that would hide a null which the schema forbids", async () => {
    const stored = session.read.parquet(file, { schema: "part INT NOT NULL" });
    await expect(stored.selectExpr("max(part) most").collect()).rejects.toThrow(/part/);
  });

  it("answer nothing from bounds that are not exact", async () => {
    const loose = withFooter(file, ({ rowGroups }) => ({
      rowGroups: rowGroups.map((group) => {
        const { metadata } = group.chunks[0];
        const statistics = { ...metadata!.statistics, max: Uint8Array.of(99, 0, 0, 0), isMaxExact: false };
        return { ...group, chunks: group.chunks.with(0, { metadata: { ...metadata!, statistics } }) };
      }),
    }));
    const stored = session.read.parquet(save(loose), { schema: SCHEMA });
    expect(await stored.selectExpr("max(id) most").collect()).toEqual([{ most: 39 }]);
  });

  it("answer nothing for a column whose pages are gone, or whose rows are miscounted", async () => {
    const hollow = fileOf(Buffer.from("PAR1"), footerOf(file));
    const inflated = withFooter(file, ({ rowGroups }) => ({
      rowGroups: rowGroups.map(({ chunks }) => ({
        rows: 11,
        chunks: chunks.map(({ metadata }) => ({ metadata: { ...metadata!, values: 11 } })),
      })),
    }));
    for (const bytes of [hollow, inflated]) {
      const stored = session.read.parquet(save(bytes), { schema: SCHEMA });
      await expect(stored.selectExpr("count(part) n").collect()).rejects.toThrow(/damaged/);
    }
  });

  it("are read again when their file is rewritten", async () => {
    const target = join(tree({}), "changing.parquet");
    for (const rowGroups of [4, 2, 3]) {
      writeFileSync(
        target,
        withFooter(file, (footer) => ({ rowGroups: footer.rowGroups.slice(0, rowGroups) })),
      );
      expect(await session.read.parquet(target, { schema: SCHEMA }).count()).toBe(10 * rowGroups);
    }
  });
});

describe("a top-k", () => {
  it("gives the first of tied rows, with NaN last and nulls where they are asked for", async () => {
    const values = session.sql(
      "SELECT id, CASE id % 500 WHEN 7 THEN double('NaN') WHEN 9 THEN NULL ELSE double(id DIV 4) END v FROM range(3000)",
    );
    values.createTempView("mixed");
    for (const order of ["v", "v DESC", "v NULLS LAST", "v DESC NULLS FIRST", "string(v) DESC"]) {
      const sorted = await tuples(session.sql(`SELECT * FROM mixed ORDER BY ${order}`));
      for (const count of [3, 14])
        expect(await tuples(session.sql(`SELECT * FROM mixed ORDER BY ${order} LIMIT ${count}`))).toEqual(
          sorted.slice(0, count),
        );
    }
  });

  it("reads only the row groups that can hold its rows", async () => {
    const target = path("large.parquet");
    const rows = session.sql("SELECT id, xxhash64(id) noise FROM range(1000000)");
    await rows.write.parquet(target, { compression: "none" });
    const last = footerOf(target).rowGroups.length - 1;
    const stored = session.read.parquet(keeping([last], target), { schema: "id BIGINT, noise BIGINT" });
    expect(last).toBeGreaterThan(2);
    expect(await tuples(stored.orderBy(col("id").desc()).limit(2).select("id"))).toEqual(
      await tuples(session.sql("SELECT * FROM range(999999, 999997, -1)")),
    );
  });
});
