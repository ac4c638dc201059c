import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import { afterAll, describe, expect, it } from "vitest";
import { resolveSchema } from "../../../src/api/schema-builder.js";
import { batchToRows, rowsToBatches } from "../../../src/columnar/rows/index.js";
import { DatasetError } from "../../../src/errors/dataset-error.js";
import { arrowReader } from "../../../src/formats/arrow/reader.js";
import { arrowWriter } from "../../../src/formats/arrow/writer.js";
import type { FormatHost } from "../../../src/formats/contract.js";
import type { FileRead } from "../../../src/formats/format.js";
import { NO_CONSTRAINTS } from "../../../src/schema/constraints.js";
import type { Field } from "../../../src/schema/data-type.js";
import { Decimal } from "../../../src/values/decimal.js";
import { Interval } from "../../../src/values/interval.js";
import { Random, randomFields, randomRows } from "../../support/random-data.js";
import { listed } from "../drive.js";

const folder = mkdtempSync(join(tmpdir(), "arrow-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

const settings = { timeZone: "UTC", now: 0 };
const host = { settings, run: async (job) => arrowReader.runJob!(job) } as FormatHost;
const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const infer = async (...paths: string[]) => (await arrowReader.infer(paths.map(listed), {}, host)).fields;
const request = (fields: readonly Field[], options = {}): FileRead => ({
  fields,
  declared: fields,
  pushedFilters: [],
  filterColumns: new Map(),
  options,
  settings,
});

function save(bytes: Uint8Array, name = "saved.arrow") {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function read(path: string, ddl?: string) {
  const fields = ddl ? resolveSchema(ddl).fields : await infer(path);
  const rows = [];
  for await (const { batch } of arrowReader.read(listed(path), undefined, request(fields)))
    rows.push(...batchToRows(batch, fields));
  return rows;
}

async function write(rows: unknown[], fields: readonly Field[], stream = false, name?: string) {
  const target = { fields, options: { stream }, settings };
  const layout = arrowWriter.create(target);
  const pieces = [...layout.start()];
  for (const batch of rowsToBatches(rows, fields, NO_CONSTRAINTS))
    pieces.push(...(await layout.append(await arrowWriter.encode([batch], target))));
  return save(Buffer.concat([...pieces, ...layout.end()]), name);
}

describe("writing and reading back", () => {
  it.each([false, true])("keeps every type, view and null (stream: %s)", async (stream) => {
    for (let seed = 0; seed < 120; seed++) {
      const random = new Random(seed);
      const fields = randomFields(random);
      const rows = randomRows(random, fields, random.pick([0, 1, 9, 150]));
      const path = await write(rows, fields, stream);
      expect(await infer(path), `seed ${seed}`).toEqual(fields);
      expect(await read(path), `seed ${seed}`).toEqual(rows);
      expect(tableFromIPC(readFileSync(path)).numRows).toBe(rows.length);
    }
  });

  it("splits a large file into parts that number their rows from the file's start", async () => {
    const { fields } = resolveSchema("id INT, text STRING");
    const text = "x".repeat(100);
    const file = listed(
      await write(
        Array.from({ length: 200_000 }, (_, id) => [id, text]),
        fields,
      ),
    );
    const onlyId = request(fields.slice(0, 1));
    const starts = [];
    let parts = 0;
    for await (const part of arrowReader.split(file, onlyId, host)) {
      parts++;
      for await (const { batch, locate } of arrowReader.read(file, structuredClone(part), onlyId)) {
        starts.push([batchToRows(batch, onlyId.fields)[0].id, locate!(0)]);
      }
    }
    expect(parts).toBe(2);
    expect(starts).toEqual([0, 1, 2, 3].map((index) => [index * 65_536, { row: index * 65_536 + 1 }]));
  });
});

describe("files from other writers", () => {
  it("reads every Arrow type that a column can hold", async () => {
    const [values, nulls] = await read(fixture("every-type.arrow"));
    expect(values).toEqual({
      uint8: 255,
      uint16: 65_535,
      uint32: 2 ** 32 - 1,
      uint64: Decimal.from(2n ** 64n - 1n),
      narrow: -5,
      wide: -(2n ** 63n),
      half: -1.5,
      decimal32: Decimal.from("-1.25"),
      decimal64: Decimal.from("-9999999999999999.99"),
      decimal256: Decimal.from(1n - 10n ** 38n),
      largeText: "né",
      textView: "a value too long to be inline",
      bytesView: Uint8Array.of(97, 98),
      fixedBytes: Uint8Array.of(97, 98),
      date64: new Date("1969-12-31"),
      seconds: new Date(1_700_000_000_000),
      nanos: new Date(1_700_000_000_123),
      time: new Interval({ microseconds: 3_601_000_000 }),
      duration: new Interval({ microseconds: -1_500_000 }),
      interval: new Interval({ months: 1, days: 2, microseconds: 3 }),
      largeList: [1, null],
      fixedList: [1, 2],
      listView: [3, 4],
      map: { k: 2n ** 60n },
      struct: { tag: "x" },
      codedNumber: 2.5,
      runs: "r",
      nothing: null,
    });
    expect(new Set(Object.values(nulls))).toEqual(new Set([null]));
  });

  it.each(["lz4.arrow", "zstd.arrows"])("reads the compressed bodies of %s", async (name) => {
    const expected = Array.from({ length: 400 }, (_, id) => ({
      id,
      text: `a value too long to be inline ${id % 7}`,
    }));
    expect(await read(fixture(name))).toEqual(expected);
  });

  it("follows a dictionary that grows and is then replaced", async () => {
    expect((await read(fixture("dictionaries.arrows"))).map(({ tag }) => tag)).toEqual([
      "a",
      "b",
      "a",
      "c",
      null,
    ]);
  });

  it.each(["file", "stream"] as const)("reads a %s that apache-arrow wrote", async (kind) => {
    const path = save(tableToIPC(tableFromArrays({ n: Int32Array.of(1, 2), s: ["a", "b"] }), kind));
    expect(await read(path)).toEqual([
      { n: 1, s: "a" },
      { n: 2, s: "b" },
    ]);
  });

  it("refuses a union by name, unless the schema leaves it out", async () => {
    await expect(read(fixture("union.arrow"))).rejects.toThrow(/"either" is an Arrow union/);
    expect(await read(fixture("union.arrow"), "ID INT")).toEqual([{ ID: 7 }]);
  });

  it("merges the schemas of several files", async () => {
    const first = await write([[1]], resolveSchema("n INT NOT NULL").fields, false, "first.arrow");
    const second = await write([[1.5, "a"]], resolveSchema("n DOUBLE NOT NULL, s STRING NOT NULL").fields);
    expect(await infer(first, second)).toEqual(resolveSchema("n DOUBLE NOT NULL, s STRING").fields);
  });
});

describe("bad input", () => {
  it.each([
    ["tex STRING", /"tex" is not in .*Did you mean "text"/],
    ["id INT, extra STRING NOT NULL", /"extra" is not in/],
  ])("reports a column of %s that the file lacks", async (ddl, message) => {
    const verified = arrowReader.verify!(
      [listed(fixture("lz4.arrow"))],
      request(resolveSchema(ddl).fields),
      host,
    );
    await expect(verified).rejects.toThrow(message);
  });

  it.each([
    ["", /it is empty/],
    ["id,name\n1,Ada\n", /not an Arrow file or stream/],
    ["PAR1\x15\x04 and more", /a Parquet file. Use read.parquet/],
  ])("names what %j is instead", async (text, message) => {
    await expect(read(save(Buffer.from(text)))).rejects.toThrow(message);
  });

  it.each(["lz4.arrow", "zstd.arrows"])("says that a truncated %s is cut short", async (name) => {
    await expect(read(save(readFileSync(fixture(name)).subarray(0, -40)))).rejects.toThrow(
      /saved.arrow: it is cut short/,
    );
  });

  it.each(["every-type.arrow", "lz4.arrow", "zstd.arrows", "dictionaries.arrows"])(
    "gives rows or a DatasetError for a damaged %s",
    async (name) => {
      const random = new Random(1);
      const whole = readFileSync(fixture(name));
      for (let round = 0; round < 150; round++) {
        const damaged = Buffer.from(whole);
        damaged[random.int(0, damaged.length - 1)] = random.pick([0, 1, 127, 128, 255]);
        const outcome = await read(save(damaged)).catch((error) => error);
        expect(Array.isArray(outcome) || outcome instanceof DatasetError, String(outcome?.stack)).toBe(true);
      }
    },
  );
});
