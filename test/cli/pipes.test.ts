import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { workbook } from "../formats/excel/workbooks.js";

afterEach(() => void vi.restoreAllMocks());

async function cli(input: string | Uint8Array, args: string[], { isTTY = false } = {}) {
  const chunks: Buffer[] = [];
  let error = "";
  const before = process.stdout.isTTY;
  process.stdout.isTTY = isTTY;
  onTestFinished(() => void (process.stdout.isTTY = before));
  vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)]));
  vi.spyOn(console, "log").mockImplementation((text) => chunks.push(Buffer.from(`${text}\n`)));
  vi.spyOn(console, "error").mockImplementation((text) => (error += text));
  vi.spyOn(process.stdout, "write").mockImplementation((chunk, done) => {
    chunks.push(Buffer.from(chunk));
    done?.();
    return true;
  });
  const code = await run(args);
  vi.restoreAllMocks();
  return { code, error, bytes: Buffer.concat(chunks), out: Buffer.concat(chunks).toString() };
}

const CSV = "id,name\n1,a\n2,b\n";
const as = (format: string) => ["show", "-", "--output-format", format];

describe("standard input", () => {
  it.each(["csv", "json", "parquet", "arrow", "excel"])(
    "is told to be %s by its first bytes",
    async (format) => {
      expect((await cli((await cli(CSV, as(format))).bytes, as("csv"))).out).toBe(CSV);
    },
  );

  it("gives the sheet that --sheet names", async () => {
    const bytes = workbook({ sheets: { One: [["a"], [1]], Two: [["b"], [2]] } });
    expect((await cli(bytes, [...as("csv"), "--sheet", "Two"])).out).toBe("b\n2\n");
    expect((await cli(bytes, [...as("csv"), "--max-unpacked-bytes", "9"])).error).toContain("LIMIT_EXCEEDED");
  });

  it("is looked at inside gzip", async () => {
    expect((await cli(gzipSync('{"id":1}\n'), as("csv"))).out).toBe("id\n1\n");
    expect((await cli(gzipSync(CSV), as("csv"))).out).toBe(CSV);
  });

  it("serves schema, and several tables", async () => {
    expect((await cli(CSV, ["schema", "-"])).out).toContain("export const Row = z.object({");
    const args = ["sql", "SELECT count(*) n FROM a, b", "-t", "a=-", "-t", "b=-", "--output-format", "json"];
    expect((await cli(CSV, args)).out).toBe('{"n":4}\n');
  });

  it("takes the sheet of a workbook", async () => {
    const { bytes } = await cli(CSV, as("excel"));
    expect((await cli(bytes, [...as("csv"), "--sheet", "Sheet1"])).out).toBe(CSV);
    expect((await cli(bytes, [...as("csv"), "--sheet", "Other"])).error).toContain("Sheet1");
  });

  it("is named in errors", async () => {
    expect(await cli("", ["show", "-"])).toMatchObject({
      code: 1,
      error: expect.stringContaining("<stdin>"),
    });
  });
});

describe("--output-format", () => {
  it("prints every row, unless --rows says otherwise", async () => {
    const args = ["sql", "SELECT * FROM range(50)", "--output-format", "json"];
    expect((await cli("", args)).out.split("\n")).toHaveLength(51);
    expect((await cli("", [...args, "-n", "1"])).out).toBe('{"id":0}\n');
  });

  it("sends a terminal neither binary data nor control characters", async () => {
    const refused = await cli(CSV, as("parquet"), { isTTY: true });
    expect(refused).toMatchObject({ code: 2, out: "", error: expect.stringContaining("Redirect it") });
    const hostile = "name\nx\x1b[2J\n";
    expect((await cli(hostile, as("csv"), { isTTY: true })).out).toBe("name\nx\\u001b[2J\n");
    expect((await cli(hostile, as("csv"))).out).toBe(hostile);
  });

  it.each([[as("xml")], [[...as("csv"), "--vertical"]], [["schema", "-", "--output-format", "csv"]]])(
    "is refused in %j",
    async (args) => expect((await cli(CSV, args)).code).toBe(2),
  );

  it("ends quietly when its reader leaves", async () => {
    const query = ["sql", "SELECT * FROM range(1000000000000)", "--output-format", "csv"];
    const child = spawn(process.execPath, ["--import", "tsx", "src/cli/main.ts", ...query], {
      timeout: 60_000,
    });
    const errors = child.stderr.toArray();
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([await once(child, "exit"), (await errors).join("")]).toEqual([[0, null], ""]);
  });
});
