import { readFileSync, writeFileSync } from "node:fs";
import * as zlib from "node:zlib";
import { afterAll, describe, expect, it } from "vitest";
import { DatasetError } from "../../../src/errors/dataset-error.js";
import { CODECS, Converted, Physical, Repetition } from "../../../src/formats/parquet/metadata.js";
import { createSession } from "../../../src/index.js";
import { Random, randomFields, randomRows } from "../../support/random-data.js";
import { read, scratchFolder, write } from "../drive.js";
import {
  ENCODED_FIXTURES,
  fileOf,
  fileOfPages,
  fixture,
  footerStart,
  int32s,
  levels,
  withFooter,
  withoutChecksums,
} from "./files.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());
const reading = (content: string | Uint8Array) =>
  expect(read("parquet", save(content, "bad.parquet"))).rejects;
const whole = readFileSync(fixture("delta.parquet"));
const INT = { name: "a", physical: Physical.int32 };

describe("a file that is not Parquet", () => {
  it.each([
    ["", /bad.parquet: it is empty/],
    ["a,b\n1,2\n", /not a Parquet file. It is text: try read.csv/],
    ['{"a":1}\n', /try read.json/],
    ["PK\x03\x04....", /ZIP archive/],
    ["ARROW1\0\0", /Use read.arrow/],
    ["version https://git-lfs.github.com/spec/v1\n", /Git LFS pointer/],
    ["PARE........PARE", /it is encrypted/],
    [zlib.gzipSync(whole), /compressed with gzip/],
  ])("is named for what it is (%#)", (content, message) => reading(content).toThrow(message));
});

describe("a damaged file", () => {
  it("is said to be cut short, wherever it is cut", async () => {
    for (const length of [4, 5, 8, 100, footerStart(whole), whole.length - 1]) {
      await reading(whole.subarray(0, length)).toThrow(/FAILED_READ_FILE.*bad.parquet: it is cut short/);
    }
  });

  it("is found out by the checksums that we write", async () => {
    const bytes = readFileSync(
      await write("parquet", path("a.parquet"), "a INT", [{ a: 1 }], { compression: "none" }),
    );
    bytes[footerStart(bytes) - 1] ^= 1;
    await reading(bytes).toThrow(/damaged: in column "a", a page does not match its checksum/);
  });

  it.each([
    ["too few values", [INT], 2, { values: 2, bytes: int32s(1) }, /data ends early/],
    [
      "a value past its type",
      [{ ...INT, converted: Converted.int8 }],
      1,
      { values: 1, bytes: int32s(128) },
      /too large for its type/,
    ],
    [
      "a decimal past its digits",
      [{ ...INT, converted: Converted.decimal, precision: 2 }],
      1,
      { values: 1, bytes: int32s(-100) },
      /too large/,
    ],
    [
      "a level past its field",
      [{ ...INT, repetition: Repetition.optional }],
      1,
      { values: 1, bytes: levels(2) },
      /out of range/,
    ],
    [
      "codes without a dictionary",
      [INT],
      1,
      { values: 1, bytes: [1, 2, 0], encoding: 8 },
      /a dictionary is missing/,
    ],
    ["an encoding of the future", [INT], 1, { values: 1, bytes: [0], encoding: 40 }, /unknown encoding 40/],
    ["more rows than values", [INT], 2 ** 40, { values: 1, bytes: int32s(1) }, /differ in length/],
    [
      "fewer rows than lists",
      [{ ...INT, repetition: Repetition.repeated }],
      1,
      { values: 2, bytes: [...levels(0, 0), ...levels(0, 0)] },
      /more rows/,
    ],
    [
      "an element in an empty list",
      [{ ...INT, repetition: Repetition.repeated }],
      1,
      { values: 2, bytes: [...levels(0, 1), ...levels(0, 1), ...int32s(1)] },
      /contradict/,
    ],
  ])("is refused for %s", (_, column, rows, page, message) =>
    reading(fileOfPages(column, rows, [page])).toThrow(message),
  );

  it("gives rows or a DatasetError, whichever bytes change", async () => {
    const random = new Random(5);
    const files = [...ENCODED_FIXTURES, "types.parquet", "interval.parquet"].map((name) =>
      readFileSync(fixture(name)),
    );
    for (const compression of ["none", "snappy", "gzip"] as const) {
      const fields = randomFields(random, { depth: 3, most: 12 });
      files.push(
        readFileSync(
          await write("parquet", path("a.parquet"), fields, randomRows(random, fields, 20), { compression }),
        ),
      );
    }
    const target = save("");
    let refused = 0;
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 1500); round++) {
      const bytes = Buffer.from(random.pick(files));
      const [from, to] = random.chance(0.5) ? [0, footerStart(bytes)] : [footerStart(bytes), bytes.length];
      for (let left = random.int(1, 3); left > 0; left--) {
        const at = random.int(from, to - 1);
        bytes[at] = random.pick([0, 0x7f, 0xff, bytes[at] + 1, bytes[at] - 2, random.int(0, 255)]);
      }
      writeFileSync(target, bytes);
      await read("parquet", target).catch((error) => {
        if (!(error instanceof DatasetError) || error.code === "INTERNAL_ERROR") throw error;
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(500);
  });

  it("gives the same rows with a filter as without, or a DatasetError, whichever bytes of its pages change", async () => {
    const random = new Random(6);
    const own = path("flat.parquet");
    await session
      .sql(
        `SELECT int(id * 7 % 1000 - 500) int, IF(id % 9 = 0, NULL, id % 37) long, id / 8 real, id % 3 = 0 flag,
          concat('név ', id) text, IF(id % 4 = 0, NULL, concat('k', id % 5)) code FROM range(3000)`,
      )
      .write.parquet(own);
    // Without checksums the damage reaches the kernels.
    const files = [own, ...ENCODED_FIXTURES.map(fixture)].map(withoutChecksums);
    const conditions = ["int < -300", "long % 8 = 1", "flag AND real > 9", "text LIKE '%3' AND int > 0"];
    const outcome = (rows) =>
      rows.catch((error) => {
        if (!(error instanceof DatasetError) || error.code === "INTERNAL_ERROR") throw error;
      });
    let [refused, compared] = [0, 0];
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 200); round++) {
      const bytes = Buffer.from(random.pick(files));
      bytes[random.int(4, footerStart(bytes) - 1)] = random.pick([0, 0x7f, 0xff, random.int(0, 255)]);
      const [table, condition] = [await outcome(session.read.parquet(save(bytes))), random.pick(conditions)];
      if (table === undefined) continue;
      const filtered = await outcome(table.filter(condition).collect());
      const all = await outcome(table.selectExpr("*", `${condition} AS passes`).collect());
      if (all === undefined) refused++;
      else {
        expect(filtered).toEqual(
          all.filter(({ passes }) => passes).map((row) => ({ ...row, passes: undefined })),
        );
        compared++;
      }
    }
    expect(Math.min(refused, compared)).toBeGreaterThan(10);
  });
});

describe("a few bytes that ask for a great deal", () => {
  it.each(["snappy", "gzip", "zstd", "lz4"] as const)("are refused as a page of %s", (codec) =>
    reading(
      fileOfPages([INT], 1, [{ values: 1, bytes: [0], fullBytes: 2 ** 31 - 1 }], CODECS.indexOf(codec)),
    ).toThrow(/LIMIT_EXCEEDED/),
  );

  it("are not expanded past the size that their page states", () => {
    const page = { values: 1, bytes: [...zlib.gzipSync(Buffer.alloc(10 << 20))], fullBytes: 4 };
    return reading(fileOfPages([INT], 1, [page], CODECS.indexOf("gzip"))).toThrow(/cannot be decompressed/);
  });

  it("are refused as a list of two billion elements", () => {
    const page = { values: 2 ** 31 - 1, bytes: [...levels(0), ...levels(1)] };
    return reading(fileOfPages([{ ...INT, repetition: Repetition.repeated }], 1, [page])).toThrow(
      /LIMIT_EXCEEDED/,
    );
  });

  it("are refused as a schema without an end of nesting", () => {
    const schema = [...Array.from({ length: 50_000 }, () => ({ name: "a", children: 1 })), INT];
    return reading(fileOf(Buffer.from("PAR1"), { version: 1, schema, rows: 0, rowGroups: [] })).toThrow(
      /LIMIT_EXCEEDED/,
    );
  });
});

it.each([
  ["LZO", { metadata: { codec: CODECS.indexOf("lzo") } }, /compressed with LZO/],
  ["an encrypted column", { encryption: {} }, /a column is encrypted/],
  ["pages in another file", { otherFile: "../elsewhere" }, /only describes other files/],
])("says that %s is not read", (_, change, message) => {
  const changed = withFooter(fixture("interval.parquet"), ({ rowGroups: [group] }) => {
    const metadata = { ...group.chunks[0].metadata!, ...("metadata" in change && change.metadata) };
    return { rowGroups: [{ ...group, chunks: [{ ...change, metadata }] }] };
  });
  return reading(changed).toThrow(message);
});
