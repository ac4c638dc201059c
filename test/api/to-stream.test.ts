import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, describe, expect, it, vi } from "vitest";
import { createSession, t } from "../../src/index.js";
import { sessionForTest } from "../engine/fixtures.js";

const folder = mkdtempSync(join(tmpdir(), "to-stream-"));
const session = createSession({ workers: 1, timeZone: "Asia/Tokyo" });
afterAll(async () => {
  await session.close();
  rmSync(folder, { recursive: true });
});

const bytesOf = async (stream) => Buffer.from(await new Response(stream).arrayBuffer());
const table = (rows) => session.range(rows).selectExpr("id", "'é' || id AS s", "timestamp_seconds(id) AS at");
const endless = () => session.range(1e15);

/** A Dataset whose source gives one row, and then waits for ever. */
function stalled() {
  const next = vi.fn(() => new Promise(() => {})).mockResolvedValueOnce({ value: { id: 1 } });
  const source = { [Symbol.asyncIterator]: () => ({ next }) };
  return { rows: session.createDataset(source, t.struct({ id: t.long })), next };
}

describe("toStream", () => {
  it.each([
    ["csv", "csv", {}],
    ["csv", "csv.gz", { compression: "gzip", delimiter: ";", excel: true }],
    ["json", "json", {}],
    ["json", "json", { array: true }],
    ["parquet", "parquet", {}],
    ["arrow", "arrow", {}],
    ["arrow", "arrow", { stream: true }],
  ])("gives the bytes of write.%s to a .%s file, with %o", async (format, extension, options) => {
    for (const rows of [0, 3, 140_000]) {
      const path = join(folder, `rows.${extension}`);
      await table(rows).write[format](path, { ...options, mode: "overwrite" });
      expect((await bytesOf(table(rows).toStream(format, options))).equals(readFileSync(path))).toBe(true);
    }
  });

  it("gives the bytes of write.excel", async () => {
    const path = join(folder, "rows.xlsx");
    await table(3).write.excel(path, { sheet: "Rows" });
    expect(await bytesOf(table(3).toStream("excel", { sheet: "Rows" }))).toEqual(readFileSync(path));
  });

  it("gives chunks that own their memory, which a reader takes", async () => {
    for await (const chunk of table(50_000).toStream("arrow"))
      expect([chunk.buffer.constructor, chunk.buffer.byteLength]).toEqual([ArrayBuffer, chunk.length]);
    expect(await (await session.read.parquet(table(5).toStream("parquet"))).count()).toBe(5);
  });

  it("runs only a few tasks ahead of its consumer", async () => {
    let tasks = 0;
    const reader = endless()
      .toStream("csv", { onProgress: ({ completedTasks }) => (tasks = completedTasks) })
      .getReader();
    await reader.read();
    await sleep(300);
    expect(tasks).toBeLessThanOrEqual(3);
    await reader.cancel();
    expect(await table(200_000).count()).toBe(200_000);
  });

  it("keeps on disk only the wide rows that it has yet to give", async () => {
    const tempDir = mkdtempSync(join(folder, "spill-"));
    const sizes = { partRows: 100, smallRows: 100, partitionRows: 400 };
    const tight = sessionForTest({ workers: 0, memoryLimit: 1, sizes, tempDir });
    const wide = tight.range(5000).selectExpr("lpad(string(id), 499, 'x') AS s");
    let [bytes, most] = [0, 0];
    for await (const chunk of wide.toStream("csv", { header: false })) {
      bytes += chunk.length;
      most = Math.max(most, readdirSync(tempDir, { recursive: true }).length);
    }
    expect([bytes, most > 1, most < 5]).toEqual([5000 * 500, true, true]);
  });

  it("starts at the first read, and is cancelled in the middle of one", async () => {
    const { rows, next } = stalled();
    const reader = rows.toStream("csv").getReader();
    await sleep(10);
    expect(next).not.toHaveBeenCalled();
    const reading = (async () => {
      while (!(await reader.read()).done);
    })();
    await vi.waitFor(() => expect(next).toHaveBeenCalledTimes(2));
    await Promise.all([reader.cancel(), reading]);
    expect(await table(1).count()).toBe(1);
  });

  it("errors with the query's failure, before any byte if that is early", async () => {
    const failing = (at) => session.range(300_000).selectExpr(`1 / (id - ${at}) AS x`).toStream("csv");
    await expect(failing(0).getReader().read()).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
    await expect(bytesOf(failing(299_999))).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" });
  });

  it("errors at an abort, and when the session closes", async () => {
    const [controller, own] = [new AbortController(), createSession({ workers: 0 })];
    const aborted = endless().toStream("csv", { signal: controller.signal }).getReader();
    const closed = own.range(1e15).toStream("json").getReader();
    await Promise.all([aborted.read(), closed.read()]);
    controller.abort();
    await own.close();
    await expect(aborted.read()).rejects.toMatchObject({ code: "ABORTED" });
    const drain = async () => {
      while (!(await closed.read()).done);
    };
    await expect(drain()).rejects.toMatchObject({ code: "SESSION_CLOSED" });
  });

  it("refuses wrong formats and options at the call", () => {
    expect(() => table(1).toStream("xml")).toThrow("one of the formats csv, json");
    expect(() => table(1).toStream("csv", { mode: "append" })).toThrow("no option 'mode'");
    expect(() => table(1).toStream("csv", { partitionBy: ["id"] })).toThrow("no option 'partitionBy'");
    expect(() => table(1).toStream("json", { header: true })).toThrow(`toStream("json") has no option`);
  });
});

describe("toBatches", () => {
  it.each([
    [0, 3, []],
    [6, 3, [3, 3]],
    [7, 3, [3, 3, 1]],
    [150_000, 70_001, [70_001, 70_001, 9998]],
  ])("cuts %i rows by %i", async (rows, size, lengths) => {
    const batches = [];
    for await (const batch of session.range(rows).toBatches(size)) batches.push(batch);
    expect(batches.map(({ length }) => length)).toEqual(lengths);
    expect(batches.flat().every(({ id }, at) => id === at)).toBe(true);
  });

  it("stops the query when it is left or aborted", async () => {
    let isClosed = false;
    const source = async function* () {
      try {
        for (let id = 0; ; id++) yield { id };
      } finally {
        isClosed = true;
      }
    };
    for await (const _ of session.createDataset(source(), t.struct({ id: t.long })).toBatches(2)) break;
    await vi.waitFor(() => expect(isClosed).toBe(true));
    const controller = new AbortController();
    const batches = endless().toBatches(2, { signal: controller.signal });
    await batches.next();
    controller.abort();
    await expect(batches.next()).rejects.toMatchObject({ code: "ABORTED" });
  });

  it.each([0, -1, 1.5, "2", undefined])("refuses the size %s", (size) => {
    expect(() => endless().toBatches(size)).toThrow("whole number of at least 1");
  });
});
