import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createSession } from "../../src/index.js";
import { scratchFolder } from "../formats/drive.js";
import { footerOf } from "../formats/parquet/files.js";
import { sendFile, startServer } from "../support/http.js";

const { save, tree } = scratchFolder();
const folder = tree({});
const session = createSession({ workers: 0 });
afterAll(() => session.close());
beforeAll(() => {
  execFileSync(process.env.INTEROP_PYTHON!, [fileURLToPath(new URL("indexes.py", import.meta.url)), folder]);
});

/** Conditions that a number in the files meets if it is even. */
const EQUALITIES: Record<string, (n: number) => string> = {
  tiny: (n) => `tiny = ${n - 100}`,
  unsigned: (n) => `unsigned = ${4e9 + n}`,
  big: (n) => `big = ${BigInt(n) - 9007199254741000n}`,
  single: (n) => `single = float(${n})`,
  real: (n) => `real = ${n}`,
  price: (n) => `price = CAST(${n - 100} AS DECIMAL(9, 2))`,
  wide: (n) => `wide = ${n - 100}`,
  day: (n) => `day = DATE '2024-01-01' + ${n}`,
  moment: (n) => `moment = TIMESTAMP_NTZ '2024-01-01 00:00:${n}'`,
  text: (n) => `text = '${"é".repeat(20)}${n}'`,
};

describe.each(["duckdb", "pyarrow-1.0"])("the Bloom filters of %s", (name) => {
  it.each(Object.keys(EQUALITIES))("have the values of %s, and no others", async (column) => {
    const file = join(folder, `${name}.parquet`);
    const stored = await session.read.parquet(file);
    for (const n of [12, 40]) expect(await stored.filter(EQUALITIES[column](n)).count()).toBeGreaterThan(980);

    const { rowGroups, leaves } = footerOf(file);
    const { index } = leaves.find((leaf) => leaf.name === column)!;
    const chunks = rowGroups.map((group) => group.chunks[index].metadata!);
    const bytes = readFileSync(file);
    for (const { bloomOffset, dataOffset } of chunks)
      if (bloomOffset) bytes.fill(0xff, dataOffset, dataOffset + 64);
    const unreadable = session.read.parquet(save(bytes), { schema: stored.schema });
    expect(await unreadable.filter(EQUALITIES[column](13)).count()).toBe(0);
  });
});

it.each(["1.0", "2.0"])(
  "fetches few pages of a remote file with version %s pages and an index",
  async (version) => {
    const bytes = readFileSync(join(folder, `pyarrow-${version}.parquet`));
    let sent = 0;
    const server = await startServer(
      (request, response) => void (sent += sendFile(request, response, bytes)),
    );
    try {
      const condition = "id BETWEEN 23990 AND 24010 OR id IN (49999, 77777)";
      const expected = await (
        await session.read.parquet(join(folder, "duckdb.parquet"))
      )
        .filter(condition)
        .collect();
      const remote = await session.read.parquet(`${server.url}/rows.parquet`);
      expect(await remote.filter(condition).collect()).toEqual(expected);
      expect(expected).toHaveLength(23);
      expect(sent).toBeLessThan(bytes.length / 4);
    } finally {
      await server.close();
    }
  },
);
