import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { LineCounter } from "../../src/formats/text/lines.js";
import { type Reject, createSession } from "../../src/index.js";
import { scratchFolder } from "../formats/drive.js";
import { failureOf } from "../support/results.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 2 });
afterAll(() => session.close());

/** Enough for several splits. Every third note has a line break. */
const ROWS = 90_000;
const Note = z.object({ id: z.int(), note: z.string() });
const noteOf = (id: number) => `${id % 3 ? "" : "two\r\n"}é${"and more ".repeat(12)}`;
const ids = Array.from({ length: ROWS }, (_, id) => id);
const rare = (id: number) => id > 40_000 && id % 997 === 0;
const brief = ({ line, value }: Reject) => `${line} ${value}`;
const expected = (isBad: (id: number) => boolean, lineOf: (id: number) => number) =>
  ids.filter(isBad).map((id) => `${lineOf(id)} ${id}x`);

const csvLine = (id: number) => 2 + id + Math.ceil(id / 3);
const csvOf = (isBad: (id: number) => boolean) =>
  `id,note\r\n${ids.map((id) => `${id}${isBad(id) ? "x" : ""},"${noteOf(id)}"\r\n`).join("")}`;
const records = ids.map((id) => JSON.stringify({ id: rare(id) ? `${id}x` : id, note: noteOf(id) }));

describe("rejects of files that workers read in splits", () => {
  it.each([
    ["CSV", "csv", () => csvOf(rare), csvLine],
    ["gzipped CSV", "csv", () => gzipSync(csvOf(rare), { level: 1 }), csvLine],
    [
      "CSV that turns out to be Windows-1252",
      "csv",
      () =>
        Buffer.from(
          csvOf(rare)
            .replace(/^[^]{99999}/, (head) => head.replaceAll("é", "e"))
            .replaceAll("é", "café "),
          "latin1",
        ),
      csvLine,
    ],
    ["JSON Lines", "json", () => records.join("\n"), (id: number) => id + 1],
    ["a JSON array", "json", () => `[\n${records.join(",\n\n")}]`, (id: number) => 2 * id + 2],
  ] as const)("have their lines in %s", async (_, format, content, lineOf) => {
    const file = save(content());
    const wanted = expected(rare, lineOf);
    const { rows, badRows, rejects } = await session.read[format](file, { schema: Note }).validate();
    expect([rows, badRows, rejects.map(brief)]).toEqual([ROWS, wanted.length, wanted]);

    const told: Reject[] = [];
    const options = {
      schema: Note,
      mode: "dropMalformed",
      onReject: (reject: Reject) => told.push(reject),
    } as const;
    expect(await session.read[format](file, options).count()).toBe(ROWS - badRows);
    expect(told).toEqual(rejects);
    expect(await failureOf(() => session.read[format](file, { schema: Note }).collect())).toMatchObject({
      ...rejects[0],
    });
  });

  it("come in order past what a task may hold, from one pass over the lines", async () => {
    const often = (id: number) => id % 10 !== 0;
    const told: string[] = [];
    const onReject = (reject: Reject) => void told.push(brief(reject));
    const read = session.read.csv(save(csvOf(often)), { schema: Note, mode: "dropMalformed", onReject });
    const passes = vi.spyOn(LineCounter.prototype, "lineAt");
    expect(await read.count()).toBe(ROWS / 10);
    expect(told).toEqual(expected(often, csvLine));
    expect(new Set(passes.mock.contexts).size).toBe(1);
    passes.mockRestore();
    const { badRows, rejects } = await read.validate();
    expect([badRows, rejects.map(brief)]).toEqual([told.length, told.slice(0, 1000)]);
  });

  it("include what closures refuse", async () => {
    const schema = z.object({ id: z.string().refine((id) => !id.endsWith("x")), note: z.string().trim() });
    const { rejects } = await session.read.csv(save(csvOf(rare)), { schema }).validate();
    expect(rejects.map(brief)).toEqual(expected(rare, csvLine));
  });

  it("end where a JSON array breaks", async () => {
    const file = save(`[\n${records.slice(0, 10).join(",\n")}\n${records.slice(10).join(",\n")}]`);
    for (const schema of [Note, Note.refine(({ id }) => id >= 0), Note.extend({ note: z.string().trim() })]) {
      const found = await session.read.json(file, { schema }).validate();
      expect(found).toMatchObject({ rows: 11, badRows: 1, rejects: [{ line: 12, column: null }] });
    }
  });

  it("have their rows in Parquet", async () => {
    const file = path("ids.parquet");
    await session.range(1_200_000).selectExpr("nullif(id % 500000, 7) AS id").write.parquet(file);
    const { rows, rejects } = await session.read.parquet(file, { schema: "id BIGINT NOT NULL" }).validate();
    expect([rows, rejects.map(brief)]).toEqual([1_200_000, ["8 null", "500008 null", "1000008 null"]]);
  });

  it("stop when the action is aborted, though onReject never settles", async () => {
    const controller = new AbortController();
    const onReject = () => new Promise(() => controller.abort());
    const read = session.read.csv(save(csvOf(rare)), { schema: Note, mode: "dropMalformed", onReject });
    expect((await failureOf(() => read.count({ signal: controller.signal }))).code).toBe("ABORTED");
  });
});
