import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { type Field, field } from "../../src/schema/data-type.js";
import { read, scratchFolder, write } from "../formats/drive.js";
import { LEAF_TYPES, Random, type TypeOptions, randomFields, randomRows } from "../support/random-data.js";

const { save } = scratchFolder();
const fresh = (name: string) => join(save("", "keep"), "..", name);

function convert(jobs: readonly object[]) {
  const script = fileURLToPath(new URL("convert.py", import.meta.url));
  execFileSync(process.env.INTEROP_PYTHON!, [script], { input: JSON.stringify(jobs), stdio: "pipe" });
}

/** Parquet has no signed intervals, so other tools see the integers as which they are stored. */
const leaves = LEAF_TYPES.filter(({ kind }) => !kind.endsWith("Interval"));

/** Tables of every type, then random ones; with few distinct rows, so that dictionaries are used, and with many. */
function tables(count: number, options: TypeOptions) {
  return Array.from({ length: count }, (_, seed) => {
    const random = new Random(seed);
    const fields: Field[] =
      seed < 2
        ? options.leaves!.map((type, index) => field(`c${index}`, type, true))
        : randomFields(random, options);
    const length = seed < 2 ? 1500 : random.pick([1, 9, 400]);
    const pool = randomRows(random, fields, seed % 2 === 0 ? length : 6);
    return { seed, fields, rows: seed % 2 === 0 ? pool : random.list(length, () => random.pick(pool)) };
  });
}

const CODECS = ["snappy", "none", "gzip", "zstd", "brotli", "lz4"] as const;

async function expectKept(
  cases: ReturnType<typeof tables>,
  [from, to]: readonly [string, string],
  job: (seed: number) => object,
) {
  const format = (name: string) => (name.endsWith("parquet") ? "parquet" : "arrow");
  const jobs = [];
  for (const { seed, fields, rows } of cases) {
    const options = format(from) === "parquet" ? { compression: CODECS[seed % CODECS.length] } : {};
    jobs.push({
      from: await write(format(from), fresh(from), fields, rows, options),
      to: fresh(to),
      ...job(seed),
    });
  }
  convert(jobs);
  for (const { seed, fields, rows } of cases) {
    expect((await read(format(to), jobs[seed].to, { schema: fields })).rows, `seed ${seed}`).toEqual(rows);
  }
}

const DELTAS = { INT32: "DELTA_BINARY_PACKED", INT64: "DELTA_BINARY_PACKED" };
const SPLIT = Object.fromEntries(
  ["INT32", "INT64", "FLOAT", "DOUBLE", "FIXED_LEN_BYTE_ARRAY"].map((type) => [type, "BYTE_STREAM_SPLIT"]),
);
const SMALL_PAGES = { data_page_size: 200, write_batch_size: 13 };

describe("pyarrow", () => {
  it("reads the Parquet that we write", () =>
    expectKept(tables(60, { leaves }), ["a.parquet", "b.arrow"], () => ({ tool: "pyarrow" })));

  it.each([
    ["its defaults", {}],
    ["small pages and row groups", { ...SMALL_PAGES, row_group_size: 150, write_page_checksum: true }],
    ["version 2 pages", { ...SMALL_PAGES, data_page_version: "2.0" }],
    ["dictionaries that overflow", { ...SMALL_PAGES, dictionary_pagesize_limit: 300 }],
    [
      "no statistics or Arrow schema",
      { write_statistics: false, store_schema: false, store_decimal_as_integer: true },
    ],
    [
      "INT96 and its older names in lists",
      { use_deprecated_int96_timestamps: true, use_compliant_nested_type: false },
    ],
    ["milliseconds", { coerce_timestamps: "ms", version: "1.0" }],
    [
      "deltas and prefixes",
      {
        ...SMALL_PAGES,
        use_dictionary: false,
        column_encoding: {
          ...DELTAS,
          BOOLEAN: "RLE",
          BYTE_ARRAY: "DELTA_BYTE_ARRAY",
          FIXED_LEN_BYTE_ARRAY: "DELTA_BYTE_ARRAY",
        },
      },
    ],
    [
      "split bytes and lengths",
      { use_dictionary: false, column_encoding: { ...SPLIT, BYTE_ARRAY: "DELTA_LENGTH_BYTE_ARRAY" } },
    ],
  ])("writes Parquet that we read, with %s", (_, options) =>
    expectKept(tables(24, { leaves, awkwardNames: false }), ["a.arrow", "b.parquet"], (seed) => ({
      tool: "pyarrow",
      options: { ...options, compression: CODECS[seed % CODECS.length] },
    })),
  );

  it.each([
    ["a.arrow", "b.arrows"],
    ["a.arrows", "b.arrow"],
  ])("reads our %s and writes a %s that we read", (from, to) =>
    expectKept(tables(30, { leaves: LEAF_TYPES }), [from, to], (seed) => ({
      tool: "pyarrow",
      options: { compression: [null, "lz4", "zstd"][seed % 3] },
    })),
  );
});

describe("DuckDB", () => {
  it("reads the Parquet that we write", () =>
    expectKept(tables(60, { leaves }), ["a.parquet", "b.arrow"], () => ({ tool: "duckdb" })));

  it.each(["V1", "V2"])("writes Parquet %s that we read", (version) =>
    expectKept(tables(30, { leaves }), ["a.arrow", "b.parquet"], (seed) => ({
      tool: "duckdb",
      options: `, PARQUET_VERSION ${version}, COMPRESSION ${CODECS[seed % CODECS.length].replace("none", "uncompressed")}`,
    })),
  );
});

it("writes statistics, also when appending, by which both skip no row that matches", async () => {
  const schema = "id INT, text STRING, real DOUBLE, price DECIMAL(30, 2)";
  const path = fresh("a.parquet");
  const groups = [-1, 0, 1].map((group) =>
    [0, 1, 2].map((row) => ({
      id: 10 * group + row,
      text: `${"é".repeat(40)}${group}${row}`,
      real: group === 0 && row === 1 ? NaN : group + row / 10,
      price: `${group}000000000000000000000${row}.25`,
    })),
  );
  for (const rows of groups) await write("parquet", path, schema, rows, { mode: "append" });
  const jobs = [
    { tool: "duckdb", where: `text = '${groups[2][2].text}'`, ids: [12] },
    { tool: "duckdb", where: "real > 1.15", ids: [1, 12] },
    { tool: "duckdb", where: "price < -10000000000000000000001", ids: [-9, -8] },
    { tool: "pyarrow", filters: [["text", ">=", groups[2][1].text]], ids: [11, 12] },
    { tool: "pyarrow", filters: [["id", "<", -9]], ids: [-10] },
  ].map((job) => ({ ...job, from: path, to: fresh("b.arrow") }));
  convert(jobs);
  for (const { to, ids } of jobs)
    expect((await read("arrow", to, { select: ["id"] })).rows).toEqual(ids.map((id) => ({ id })));
});

const SHARED = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

it.skipIf(!existsSync(SHARED))("reads the files of many writers as pyarrow does", async () => {
  const paths = ["formats/parquet", "flight-data/parquet/2010-summary.parquet"].flatMap((folder) =>
    readdirSync(join(SHARED, folder))
      // pyarrow holds INT96 as nanoseconds, which this file's years overflow.
      .filter((name) => name.endsWith(".parquet") && name !== "int96_from_spark.parquet")
      .map((name) => join(SHARED, folder, name)),
  );
  const jobs = paths.map((from) => ({ tool: "pyarrow", from, to: fresh("b.arrow") }));
  convert(jobs);
  for (const { from, to } of jobs)
    expect((await read("parquet", from)).rows, from).toEqual((await read("arrow", to)).rows);
});
