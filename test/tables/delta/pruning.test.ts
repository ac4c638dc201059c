import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openTable } from "../../../src/tables/index.js";
import { failureOf, values } from "../../support/results.js";
import { deltaTables } from "./drive.js";
import { column, metaData, protocol, struct } from "./table.js";
import { inline } from "./vectors.js";

const { session, newTable } = deltaTables({ timeZone: "Asia/Tokyo" });

describe("a partition value", () => {
  async function partitioned(type: string, ...texts: (string | null)[]) {
    const table = newTable().commit(
      protocol("timestampNtz"),
      metaData({ k: type, id: "integer" }, { partitionColumns: ["k"] }),
    );
    for (const [id, k] of texts.entries())
      table.commit(await table.file(`SELECT ${id} id`, { partitionValues: { k } }));
    return table;
  }

  it.each([
    ["string", " a/b=%20 é\n", "' a/b=%20 é\\n'"],
    ["string", "__HIVE_DEFAULT_PARTITION__", "'__HIVE_DEFAULT_PARTITION__'"],
    ["byte", "-128", "-128"],
    ["long", "-9223372036854775807", "-9223372036854775807"],
    ["float", "1.1", "1.1F"],
    ["double", "1.0E-7", "1e-7"],
    ["double", "-inf", "double('-Infinity')"],
    ["double", "NaN", "double('NaN')"],
    [
      "decimal(38,18)",
      "-12345678901234567890.000000000000000001",
      "-12345678901234567890.000000000000000001",
    ],
    ["decimal(20,10)", "1E-10", "0.0000000001"],
    ["boolean", "false", "false"],
    ["date", "0001-02-03", "DATE '0001-02-03'"],
    ["timestamp", "2024-01-02 03:04:05", "TIMESTAMP '2024-01-02 03:04:05Z'"],
    ["timestamp", "2024-01-02T03:04:05.123456Z", "TIMESTAMP '2024-01-02 03:04:05.123456Z'"],
    ["timestamp_ntz", "2024-01-02 03:04:05.000001", "TIMESTAMP_NTZ '2024-01-02 03:04:05.000001'"],
    ["binary", "\u0001é", "X'01C3A9'"],
    ["binary", "\\u0001\\u00FF", "X'01FF'"],
  ])("of type %s is read from %j, and null from nothing", async (type, text, literal) => {
    const rows = await session.read.delta((await partitioned(type, text, null, "")).root);
    expect(rows.columns).toEqual(["k", "id"]);
    expect(await values(rows.selectExpr(`k = ${literal}`))).toEqual([true, null, null]);
    expect(await values(rows.filter(`k = ${literal}`).select("id"))).toEqual([0]);
    expect(await values(rows.filter("k IS NULL").select("id"))).toEqual([1, 2]);
  });

  it("rules its file out unopened, by any condition and in any mode", async () => {
    const table = await partitioned("string", "a", "b");
    rmSync(join(table.root, "part-0.parquet"));
    const rows = session.read.delta(table.root, { schema: "id INT, K STRING", mode: "dropMalformed" });
    expect(await rows.filter("upper(K) = 'B'").collect()).toEqual([{ id: 1, K: "b" }]);
  });

  it("must fit the table's type, and the declared one", async () => {
    const failure = async (text: string, schema: string) => {
      const { root } = await partitioned("integer", text);
      return (await failureOf(() => session.read.delta(root, { schema }).collect())).message;
    };
    expect(await failure("x", "k INT")).toMatch(/INVALID_PARTITION_VALUE.*"k".*log is damaged/);
    expect(await failure("300", "k TINYINT")).toMatch(/INVALID_PARTITION_VALUE.*found 300/);
  });
});

describe("the log's statistics", () => {
  const between = (least: string, greatest: string, nulls = 0) =>
    `{"numRecords":1,"minValues":{"v":${least}},"maxValues":{"v":${greatest}},"nullCount":{"v":${nulls}}}`;
  const TIME = '"2024-01-01T00:00:00.123Z"';
  const nested = struct(column("n", "integer"));

  it.each<[unknown, string, string, string, string?, string?]>([
    ["integer", "5", between("5", "5"), "v = 5", "v <> 5 OR v IS NULL"],
    ["integer", "5", between("5", "5"), "v > 4.5", "v IN (4, 6)", "v DOUBLE"],
    ["integer", "5", between("0", "9"), "v = 5", "v > 9 OR v < 0"],
    ["integer", "int(NULL)", between("null", "null", 1), "v IS NULL", "v > 0"],
    [
      "long",
      "9007199254740993",
      between("9007199254740993", "9007199254740993"),
      "v > 9007199254740992",
      "v < 9007199254000000",
    ],
    ["long", "9223372036854775807", between("0", "9223372036854775807"), "v = 9223372036854775807", "v < 0"],
    ["decimal(3,2)", "0.29", between("0.29", "0.29"), "v = 0.29", "v <> 0.29"],
    [
      "decimal(30,9)",
      "12345678901234567890.123456789",
      between("1.2345678901234567e19", "1.2345678901234567e19"),
      "v = 12345678901234567890.123456789",
      "v < 1",
    ],
    [
      "decimal(38,0)",
      "100000000000000000000",
      between("0", "9223372036854775807"),
      "v > 99999999999999999999",
    ],
    ["float", "1.1F", between("1.1", "1.1"), "v = 1.1F", "v < 1.1F"],
    ["double", "double('NaN')", between("1", "2"), "v > 100", "v < 1"],
    ["double", "double('NaN')", between('"NaN"', '"NaN"'), "v = double('NaN')", "v IS NULL"],
    ["double", "-0.0D", between("0.0", "0.0"), "v = 0", "v = 1"],
    ["boolean", "true", between("true", "true"), "v", "NOT v"],
    ["string", "'abcdef'", between('"abc"', '"abc"'), "v = 'abcdef'", "v >= 'abd' OR v < 'abc'"],
    ["string", "'abc😀'", between('"abc"', '"abc\\ufffd"'), "v = 'abc😀'", "v LIKE 'b%'"],
    ["string", "'abc😀'", between('"abc\\ud83d"', '"abc?\\ufffd"'), "v LIKE 'abc😀%'", "v = 'b'"],
    ["string", "'😀'", between('"\\uff5e"', '"😀"'), "v > '～'", "v = 'z'"],
    [
      "date",
      "DATE '2024-02-29'",
      between('"2024-02-29"', '"2024-02-29"'),
      "year(v) = 2024",
      "year(v) = 2023",
    ],
    [
      "timestamp",
      "TIMESTAMP '2024-01-01 00:00:00.123999Z'",
      between(TIME, TIME),
      "v > TIMESTAMP '2024-01-01 00:00:00.123998Z'",
      "v >= TIMESTAMP '2024-01-01 00:00:00.124Z'",
    ],
    [
      "timestamp",
      "TIMESTAMP '1900-01-01 00:00:00Z'",
      between('"1900-01-01T00:19:32.000+00:19"', '"1900-01-01T00:19:32.000+00:19"'),
      "v = TIMESTAMP '1900-01-01 00:00:00Z'",
      "v > TIMESTAMP '1901-01-01'",
    ],
    [
      "timestamp_ntz",
      "TIMESTAMP_NTZ '2024-01-01 00:00:00.1235'",
      between(TIME, TIME),
      "v = TIMESTAMP_NTZ '2024-01-01 00:00:00.1235'",
      "v > TIMESTAMP_NTZ '2024-01-01 01:00:00'",
    ],
    [
      nested,
      "named_struct('n', 5)",
      '{"minValues":{"v":{"n":5}},"maxValues":{"v":{"n":5}}}',
      "v.n = 5",
      "v.n = 6",
    ],
    [
      nested,
      "IF(false, named_struct('n', 5), NULL)",
      '{"numRecords":1,"nullCount":{"v":{"n":0}}}',
      "v.n IS NULL",
    ],
    [
      { type: "array", elementType: "integer" },
      "array(int(NULL))",
      between("null", "null", 1),
      "v IS NOT NULL",
    ],
    ["integer", "5", between("9", "0"), "v = 5"],
    ["integer", "5", between('"a"', "[]"), "v = 5"],
    ["integer", "5", "{not JSON", "v = 5"],
    ["integer", "5", "{}", "v IS NOT NULL"],
  ])("of a %j keep %s under %s", async (type, value, stats, matching, excluded?, schema?) => {
    const table = newTable();
    table.commit(
      protocol("timestampNtz"),
      metaData({ v: type }),
      await table.file(`SELECT ${value} v`, { stats }),
    );
    const rows = await session.read.delta(table.root, { schema });
    expect(await rows.filter(matching).count()).toBe(1);
    rmSync(join(table.root, "part-0.parquet"));
    if (excluded) expect(await rows.filter(excluded).count()).toBe(0);
  });

  it("join with partition values in one condition, and are not used where rows may be repaired", async () => {
    const table = newTable();
    const file = await table.file("SELECT 300 v", {
      stats: between("300", "300"),
      partitionValues: { k: "a" },
    });
    table.commit(protocol(), metaData({ v: "integer", k: "string" }, { partitionColumns: ["k"] }), file);
    const repaired = session.read.delta(table.root, {
      schema: "v TINYINT",
      mode: "permissive",
      onMalformed() {},
    });
    expect(await repaired.filter("v IS NULL").count()).toBe(1);
    rmSync(join(table.root, "part-0.parquet"));
    expect(await (await session.read.delta(table.root)).filter("k = 'b' OR v < 5").count()).toBe(0);
  });

  it("are read from a checkpoint that has them only as a struct", async () => {
    const table = newTable();
    const row =
      "9007199254740993 l, 1.25 d, DATE '2024-02-29' day, TIMESTAMP '2024-01-01 00:00:00.123Z' t, 'b' s";
    const { add } = await table.file(`SELECT ${row}`);
    const { schemaString } = metaData({
      l: "long",
      d: "decimal(3,2)",
      day: "date",
      t: "timestamp",
      s: "string",
    }).metaData;
    const stats =
      "struct(1 AS numRecords, struct(l, d, day, t, s) AS minValues, struct(l, d, day, t, s) AS maxValues)";
    await session
      .sql(
        `SELECT struct('${add.path}' AS path, ${add.size} AS size, ${stats} AS stats_parsed) AS add,
        struct('${schemaString}' AS schemaString) AS metaData, struct(1 AS minReaderVersion) AS protocol FROM (SELECT ${row})`,
      )
      .write.parquet(table.log(0, "checkpoint.parquet"));
    const rows = await session.read.delta(table.root);
    const time = "TIMESTAMP '2024-01-01 00:00:00.123Z'";
    expect(
      await rows
        .filter(`l = 9007199254740993 AND d = 1.25 AND day = '2024-02-29' AND t = ${time} AND s = 'b'`)
        .count(),
    ).toBe(1);
    rmSync(join(table.root, add.path));
    expect(
      await rows.filter(`l < 5 OR d <> 1.25 OR day > '2024-02-29' OR t < ${time} OR s = 'a'`).count(),
    ).toBe(0);
  });

  it("count the table's rows for the optimizer, without the deleted ones", async () => {
    const table = newTable();
    const file = await table.file("SELECT * FROM range(1000)", {
      stats: { numRecords: 1000 },
      deletionVector: inline([1, 2]),
    });
    table.commit(protocol("deletionVectors"), metaData({ id: "long" }), file);
    const opened = openTable({
      format: "parquet",
      tableFormat: "delta",
      paths: [table.root],
      options: {},
      fields: [],
    });
    await opened.loadStatistics({
      access: {},
      signal: new AbortController().signal,
      settings: { timeZone: "UTC" },
    });
    expect(opened.statistics({})).toEqual({ rows: 998, bytes: file.add.size });
  });
});
