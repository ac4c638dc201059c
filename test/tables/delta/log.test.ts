import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { snapshotOf } from "../../../src/tables/delta/delta-table.js";
import { FileSnapshot } from "../../../src/tables/index.js";
import { failureOf, tuples, values } from "../../support/results.js";
import { deltaTables } from "./drive.js";
import { TestTable, metaData, protocol, remove } from "./table.js";

const { session, newTable, ids, failure } = deltaTables();
const START = [protocol(), metaData({ id: "long" })];

/** Version n has the ids up to n, but that version 2 removes 0. */
async function history() {
  const table = newTable();
  const files = [];
  for (let id = 0; id < 4; id++) files.push(await table.file(`SELECT ${id}L id`));
  table
    .commit(...START, files[0])
    .commit(files[1])
    .commit(files[2], remove(files[0]))
    .commit(files[3]);
  return { table, files, atTwo: [files[2], remove(files[0]), files[1], ...START] };
}

describe("the log", () => {
  it("gives the files that were added and not removed, at any version", async () => {
    const { table } = await history();
    expect(await ids(table)).toEqual([1, 2, 3]);
    const versions = await Promise.all([0, 1, 2, 3].map((version) => ids(table, { version })));
    expect(versions).toEqual([[0], [0, 1], [1, 2], [1, 2, 3]]);
    expect(await failure(table, { version: 4 })).toMatch(
      /DELTA_VERSION_NOT_FOUND.*no version 4. Its latest is 3/,
    );
  });

  it("counts a file once that is added twice, and again once it is restored", async () => {
    const { table, files } = await history();
    expect(await ids(table.commit(files[1], { txn: { appId: "a" } }, { future: 1 }))).toEqual([1, 2, 3]);
    expect(await ids(table.commit(files[0]))).toEqual([0, 1, 2, 3]);
  });

  it("is read anew by each action, unless a version is given", async () => {
    const { table, files } = await history();
    const [latest, pinned] = [
      await session.read.delta(table.root),
      await session.read.delta(table.root, { version: 3 }),
    ];
    expect(await latest.count()).toBe(3);
    table.commit(remove(files[1]));
    expect([await values(latest), await values(pinned)]).toEqual([
      [2, 3],
      [1, 2, 3],
    ]);
    expect(await values(pinned.except(latest))).toEqual([1]);
  });

  it("is that of the new table once another has taken the folder", async () => {
    const table = newTable();
    table.commit(...START, await table.file("SELECT 1L id"));
    const rows = await session.read.delta(table.root);
    expect(await values(rows)).toEqual([1]);
    rmSync(table.root, { recursive: true });
    const next = new TestTable(session, table.root);
    next.commit(...START, await next.file("SELECT 2L id", { name: "part-9.parquet" }));
    expect(await values(rows)).toEqual([2]);
  });

  it("is read once by a query, under whichever paths it scans the table", async () => {
    const { table } = await history();
    const host = { access: {}, signal: new AbortController().signal, settings: { timeZone: "UTC" } };
    const versionAt = async (path: string, query: FileSnapshot) =>
      (await snapshotOf({ paths: [path], options: {} }, query, host)).version;
    const query = new FileSnapshot();
    expect(await versionAt(table.root, query)).toBe(3);
    table.commit();
    expect(await versionAt(`${table.root}/../data/`, query)).toBe(3);
    expect(await versionAt(table.root, new FileSnapshot())).toBe(4);
  });

  it("names files by URIs, which may be absolute, and have several spellings", async () => {
    const [table, other] = [newTable(), newTable()];
    const odd = await table.file("SELECT 1L id", { name: "a b/100%25 é+[x].parquet" });
    const outside = await other.file("SELECT 2L id", { name: "c d.parquet" });
    const url = pathToFileURL(join(other.root, "c d.parquet"));
    table.commit(...START, odd);
    for (const path of [url.href, url.href.replace("///", "/"), url.pathname])
      expect(await ids(table.commit({ add: { ...outside.add, path, modificationTime: 9 } }))).toEqual([1, 2]);
    const absolute = pathToFileURL(join(table.root, "a b/100%25 é+[x].parquet")).href;
    expect(await ids(table.commit({ remove: { path: absolute } }))).toEqual([2]);
  });

  it("gives the schema of a table without files", async () => {
    const rows = await session.read.delta(
      newTable().commit(protocol(), metaData({ a: "integer", b: "string" })).root,
    );
    expect([rows.columns, await rows.collect(), await rows.count()]).toEqual([["a", "b"], [], 0]);
  });

  it("gives nulls for the columns that older files lack", async () => {
    const { table } = await history();
    table.commit(
      metaData({ id: "long", tag: "string", unused: "date" }),
      await table.file("SELECT 4L id, 'x' tag"),
    );
    const rows = await session.read.delta(table.root);
    expect(await tuples(rows.filter("id > 2"))).toEqual([
      [3, null, null],
      [4, "x", null],
    ]);
    expect(await rows.filter("tag IS NULL").count()).toBe(3);
    expect((await session.read.delta(table.root, { version: 3 })).columns).toEqual(["id"]);
  });

  it("says that a file has been vacuumed, or replaced", async () => {
    const { table } = await history();
    rmSync(join(table.root, "part-0.parquet"));
    expect(await ids(table)).toEqual([1, 2, 3]);
    expect(await failure(table, { version: 1 })).toMatch(/version 1 needs the file .*part-0.parquet.*VACUUM/);
    table.save("part-1.parquet", "PAR1");
    expect(await failure(table)).toMatch(/part-1.parquet.*has 4 bytes, and the log says/);
  });

  it.each([0, 1, 2])("is refused with a gap at version %i", async (version) => {
    const { table } = await history();
    rmSync(table.log(version));
    expect(await failure(table)).toContain(`lacks 0000000000000000000${version}.json`);
  });

  it.each([
    ["", "the commit is empty"],
    ['{"txn":{}}\n{"add":{"path":"a","si', "line 2 is not JSON"],
    ["[]", "line 1 is not an action"],
    ['{"add":{"size":1}}', "'add' in line 1 has no valid 'path'"],
    ['{"remove":"a"}', "'remove' in line 1 has no valid 'path'"],
    ['{"add":{"path":"a","size":1,"deletionVector":{}}}', "no valid 'deletionVector'"],
    ['{"metaData":{"schemaString":"{"}}', "its schema is not JSON"],
    [JSON.stringify(metaData({ id: "long" }, { partitionColumns: ["k"] })), 'partitioned by "k"'],
  ])("is refused with the commit %j", async (text, reason) => {
    const table = newTable().commit(...START);
    writeFileSync(table.log(1), text);
    expect(await failure(table)).toContain(reason);
    expect(await ids(table, { version: 0 })).toEqual([]);
  });

  it("needs a protocol and metadata", async () => {
    expect(await failure(newTable().commit(START[0]))).toContain("no action 'metaData'");
    expect(await failure(newTable().commit(START[1]))).toContain("no action 'protocol'");
  });
});

describe("a checkpoint", () => {
  it.each([1, 3])("in %i parts stands in for the commits that were cleaned up", async (parts) => {
    const { table, atTwo } = await history();
    await table.checkpoint(
      2,
      ...(parts === 1 ? [atTwo] : [atTwo.slice(0, 1), atTwo.slice(1, 4), atTwo.slice(4)]),
    );
    expect(await ids(table, { version: 1 })).toEqual([0, 1]);
    for (const version of [0, 1, 2]) rmSync(table.log(version));
    expect([await ids(table), await ids(table, { version: 2 })]).toEqual([
      [1, 2, 3],
      [1, 2],
    ]);
    expect(await failure(table, { version: 1 })).toMatch(/DELTA_VERSION_NOT_FOUND.*now starts at version 2/);
    for (const hint of ['{"version":0,"size":1}', '{"version":99}', "{"]) {
      table.save("_delta_log/_last_checkpoint", hint);
      expect(await ids(table)).toEqual([1, 2, 3]);
    }
  });

  it("is passed over if a part is missing", async () => {
    const { table, files } = await history();
    await table.checkpoint(2, [...START, files[1]], [files[2]]);
    rmSync(table.log(2, "checkpoint.0000000002.0000000002.parquet"));
    expect(await ids(table)).toEqual([1, 2, 3]);
  });

  it("is passed over if it is damaged, unless nothing else leads to the version", async () => {
    const { table, atTwo } = await history();
    await table.checkpoint(2, atTwo);
    const path = table.log(2, "checkpoint.parquet");
    writeFileSync(path, readFileSync(path).subarray(0, 100));
    expect(await ids(table)).toEqual([1, 2, 3]);
    rmSync(table.log(0));
    expect(await failure(table)).toMatch(/checkpoint.parquet: it is cut short/);
  });
});

describe("the protocol", () => {
  it.each(["v2Checkpoint", "typeWidening", "variantType", "catalogManaged", "notYetInvented"])(
    "refuses the reader feature %s by name, from the version that brings it",
    async (feature) => {
      const table = newTable()
        .commit(...START)
        .commit(protocol("timestampNtz", feature));
      expect(await failure(table)).toMatch(
        new RegExp(`UNSUPPORTED_FEATURE.* needs the reader feature "${feature}", which`),
      );
      expect(await ids(table, { version: 0 })).toEqual([]);
    },
  );

  it("names v2Checkpoint when only such a checkpoint is left", async () => {
    const table = newTable()
      .commit(...START)
      .commit();
    rmSync(table.log(0));
    writeFileSync(table.log(1, "checkpoint.80a083e8-7026-4e79-81be-64bd76c43a11.json"), "{}");
    expect(await failure(table)).toContain('"v2Checkpoint"');
  });

  it("refuses a later reader version, another file format and an unknown type", async () => {
    const refusal = (action) => failure(newTable().commit(...START, action));
    expect(await refusal({ protocol: { minReaderVersion: 4 } })).toContain("reader version 4");
    expect(await refusal(metaData({ id: "long" }, { format: { provider: "orc" } }))).toContain(
      'file format "orc"',
    );
    expect(await refusal(metaData({ id: "long", v: "variant" }))).toContain('type "variant" for "v"');
  });

  it("does not mind what only writers must do", async () => {
    const { protocol: known } = protocol("vacuumProtocolCheck");
    const table = newTable().commit({ protocol: { ...known, writerFeatures: ["rowTracking"] } }, START[1]);
    expect(await ids(table)).toEqual([]);
  });
});

describe("read.delta", () => {
  it("says what a path is instead", async () => {
    const [plain, { table }] = [newTable(), await history()];
    await plain.file("SELECT 1L id");
    expect(await failure(plain)).toMatch(/not a Delta table.*read.parquet/);
    expect(await failure({ root: join(plain.root, "none") })).toContain("PATH_NOT_FOUND");
    expect(await failure({ root: join(table.root, "part-1.parquet") })).toContain("It lies in the table");
  });

  it("is where read.parquet points", async () => {
    const { table } = await history();
    await expect(session.read.parquet(table.root)).rejects.toThrow("read.delta");
  });

  it.each([-1, 1.5, "1", NaN])("refuses the version %j", async (version) => {
    expect(await failure(newTable(), { version })).toContain(
      "'version' of read.delta must be a whole number",
    );
  });

  it("takes one path", async () => {
    expect((await failureOf(() => session.read.delta(["a", "b"]))).message).toContain("a path");
  });

  it("holds a schema to the table's, even where no file is read", async () => {
    const table = newTable().commit(...START);
    expect(await failure(table, { schema: "idd BIGINT" })).toMatch(/UNRESOLVED_COLUMN.*Did you mean "id"/);
    expect(await failure(table, { schema: "id STRING" })).toContain("SCHEMA_MISMATCH");
    table.commit(await table.file("SELECT 7L id, 'insert' _change_type"));
    const rows = session.read.delta(table.root, {
      schema: "ID INT, _change_type STRING",
      allowMissingColumns: true,
    });
    expect(await rows.collect()).toEqual([{ ID: 7, _change_type: null }]);
  });

  it("infers a bigint only where a long needs one", async () => {
    const list = { type: "array", elementType: "long", containsNull: true };
    const table = newTable();
    const file = await table.file("SELECT 1L small, 9007199254740993L wide, array(9007199254740993L) list", {
      partitionValues: { key: "9007199254740993" },
    });
    table.commit(
      protocol(),
      metaData({ small: "long", wide: "long", list, key: "long" }, { partitionColumns: ["key"] }),
      file,
    );
    const wide = 9007199254740993n;
    expect(await tuples(await session.read.delta(table.root))).toEqual([[1, wide, [wide], wide]]);
  });
});
