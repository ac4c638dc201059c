import { readFileSync } from "node:fs";
import { afterAll, describe, expect, it } from "vitest";
import { ByteCursor } from "../../../src/formats/parquet/byte-cursor.js";
import { offsetIndex } from "../../../src/formats/parquet/metadata.js";
import { encoded } from "../../../src/formats/parquet/thrift.js";
import { createSession } from "../../../src/index.js";
import { scratchFolder } from "../drive.js";
import { fixture, footerOf, footerStart } from "./files.js";

const { save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

const FILE = fixture("indexed.parquet");
const { rowGroups } = footerOf(FILE);
const rows = Array.from({ length: 12_000 }, (_, id) => ({
  id,
  key: 2 * ((id * 37) % 101),
  name: `name ${2 * ((id * 7) % 50)}`,
  late: id % 6000 < 5000 ? null : `late ${Math.floor(id / 100)}`,
}));
const schema = "id INT, key INT, name STRING, late STRING";
const read = (bytes: Buffer, condition: string) =>
  session.read.parquet(save(bytes), { schema }).filter(condition).collect();

function pagesOf({ offsetIndexOffset, offsetIndexBytes }: (typeof rowGroups)[0]["chunks"][0]) {
  const bytes = readFileSync(FILE).subarray(offsetIndexOffset, offsetIndexOffset! + offsetIndexBytes!);
  return offsetIndex.read(new ByteCursor(bytes), offsetIndex.wire).pages;
}

/** A copy in which only the data pages that start at these rows can be read at all. */
function keeping(firstRows: readonly number[]) {
  const bytes = readFileSync(FILE);
  for (const [group, { chunks }] of rowGroups.entries())
    for (const { offset, bytes: size, firstRow } of chunks.flatMap(pagesOf))
      if (!firstRows.includes(6000 * group + firstRow)) bytes.fill(0xff, offset, offset + size);
  return bytes;
}

describe("the page index", () => {
  it.each([
    ["id = 7250", [7000], ({ id }) => id === 7250],
    ["id BETWEEN 5999 AND 6500", [5500, 6000, 6500], ({ id }) => id >= 5999 && id <= 6500],
    ["id IN (3, 5900)", [0, 5500], ({ id }) => id === 3 || id === 5900],
    ["late = 'late 112'", [11_000], ({ late }) => late === "late 112"],
    ["late > 'late 5' AND id < 5200", [5000], ({ id, late }) => late !== null && id < 5200],
    ["late IS NULL AND id > 10700", [10_500], ({ id, late }) => late === null && id > 10_700],
  ])("reads for %s only the pages at %j", async (condition, kept, passes) => {
    expect(await read(keeping(kept), condition)).toEqual(rows.filter(passes));
  });

  it("leaves out the pages that have none of a join's keys", async () => {
    const stored = session.read.parquet(save(keeping([2500])), { schema });
    const wanted = session.createDataset([{ id: 2600 }, { id: 2999 }], "id INT");
    expect(await stored.join(wanted, "id").orderBy("id").collect()).toEqual([rows[2600], rows[2999]]);
  });

  it("is refused where it puts a page at another row", async () => {
    const [bytes, chunk] = [readFileSync(FILE), rowGroups[0].chunks[1]];
    const pages = pagesOf(chunk).map((page, at) => (at === 4 ? { ...page, firstRow: 1990 } : page));
    bytes.set(encoded(offsetIndex, { pages }), chunk.offsetIndexOffset);
    await expect(read(bytes, "id = 2100")).rejects.toThrow(/"key", the page index does not match the pages/);
  });
});

describe("Bloom filters", () => {
  it.each(["key = 51", "key IN (3, 5, 77)", "name = 'name 31'", "name = 'name 31' OR key = 9", "key <=> 13"])(
    "rule out every row group for %s",
    async (condition) => expect(await read(keeping([]), condition)).toEqual([]),
  );

  it("keep the row groups that have one value of a list", async () => {
    expect(await read(readFileSync(FILE), "key IN (3, 50, 77) AND NOT (name = 'name 31')")).toEqual(
      rows.filter(({ key }) => key === 50),
    );
  });
});

it.each([0x00, 0xff, 0x19])("ignores indexes and filters that are overwritten with %i", async (byte) => {
  const stored = readFileSync(FILE);
  const first = Math.min(...rowGroups.flatMap(({ chunks }) => chunks[1].metadata!.bloomOffset!));
  const damaged = [Buffer.from(stored).fill(byte, first, footerStart(stored)), Buffer.from(stored)];
  for (const { bloomOffset, bloomBytes } of rowGroups.map(({ chunks }) => chunks[1].metadata!))
    damaged[1].fill(byte, bloomOffset! + 16, bloomOffset! + bloomBytes!);
  for (const bytes of damaged)
    expect(await read(bytes, "key = 50 AND id > 5000")).toEqual(
      rows.filter(({ key, id }) => key === 50 && id > 5000),
    );
});
