import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, expect, it } from "vitest";
import { bundleProgram } from "../../engine/bundle-program.js";
import { scratchFolders } from "../../engine/fixtures.js";

const folder = scratchFolders();
const MB = 2 ** 20;
let program: string;

beforeAll(async () => {
  program = await bundleProgram(new URL("./upload-scenarios.ts", import.meta.url), folder());
}, 60_000);

async function run(scenario: string, ...flags: string[]) {
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, program, scenario, folder()]);
  return JSON.parse(stdout);
}

it.skipIf(process.platform !== "linux")("an upload of 1 GB passes through a limit of 256 MB", async () => {
  const { totals, peakBytes, left } = await run("gigabyte");
  console.log(`Peak memory: ${Math.round(peakBytes / MB)} MB`);
  const digits = Array.from({ length: 8192 }, (_, id) => id).join("").length;
  expect(totals).toEqual({
    rows: 1024 * 8192,
    ids: 1024 * 4096 * 8191,
    letters: 1024 * (8192 * 126 - digits),
  });
  expect(peakBytes).toBeLessThan(1.5 * 256 * MB);
  expect(left).toEqual([]);
});

it("a session lets go of the uploads that no Dataset reads any more, and keeps the others", async () => {
  expect(await run("manyUploads", "--expose-gc")).toMatchObject({ spools: 1, cancelled: 3, kept: 8 * 8192 });
});
