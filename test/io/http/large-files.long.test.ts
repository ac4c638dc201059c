import { readFileSync, readdirSync } from "node:fs";
import { createSession } from "typed-dataset";
import { afterAll, beforeAll, expect, it } from "vitest";
import { scratchFolder } from "../../formats/drive.js";
import { sendFile, startProxy, startServer } from "../../support/http.js";

const scratch = scratchFolder();
const ROWS = 300_000;
const TOKEN = "Bearer test";
const schema = "id BIGINT, text STRING, parts ARRAY<BIGINT>";
const files = new Map<string, Uint8Array>();
let sent = 0;

const server = await startServer((request, response) => {
  if (request.headers.authorization !== TOKEN) return void response.writeHead(401).end();
  const [, name, query] = /^\/([^?]*)(.*)/.exec(request.url!)!;
  if (query === "?whole") request.headers.range = undefined;
  sent += sendFile(request, response, files.get(name));
});
const proxy = await startProxy(
  server.url,
  (_, index) => (index % 7 === 2 && { status: 503 }) || (index % 7 === 4 && { cutAfter: 70_000 }),
);
const tempDir = scratch.tree({ ".keep": "" });
const headers = Object.fromEntries([server, proxy].map(({ url }) => [url, { Authorization: TOKEN }]));
const session = createSession({
  workers: 2,
  memoryLimit: 32 << 20,
  tempDir,
  remote: { headers },
  allowedPaths: [server.url, proxy.url],
});
const local = createSession({ workers: 2 });
const rows = local
  .range(ROWS)
  .selectExpr("id", "sha2(CAST(id AS STRING), 256) AS text", "array(id, 1) AS parts");
const SUMS = [
  "count(*) AS rows",
  "sum(id) AS ids",
  "sum(crc32(text) * (id % 5)) AS texts",
  "sum(parts[0]) AS parts",
] as const;
let expected: unknown;

const NAMES = [
  ["csv", "a.csv"],
  ["csv", "a.csv.gz"],
  ["json", "a.json"],
  ["parquet", "a.parquet"],
  ["arrow", "a.arrow"],
  ["arrow", "a.arrows"],
] as const;

beforeAll(async () => {
  expected = await rows.selectExpr(...SUMS).collect();
  for (const [format, name] of NAMES) {
    const path = scratch.path(name);
    await rows.write[format](path);
    files.set(name, readFileSync(path));
  }
}, 120_000);
afterAll(() => Promise.all([session, local, server, proxy].map((thing) => thing.close())));

it.each(NAMES)("workers read %s (%s) through 503s and cut connections", async (format, name) => {
  expect(
    await session.read[format](`${proxy.url}/${name}`, { schema })
      .selectExpr(...SUMS)
      .collect(),
  ).toEqual(expected);
});

it.each(NAMES)("%s (%s) is fetched about once, in large requests", async (format, name) => {
  [sent, server.requests.length] = [0, 0];
  expect(
    await session.read[format](`${server.url}/${name}`, { schema })
      .selectExpr(...SUMS)
      .collect(),
  ).toEqual(expected);
  expect(sent / files.get(name)!.length).toBeLessThan(1.25);
  expect(server.requests.length).toBeLessThan(60);
});

it("the first rows of a text file do not fetch all of it", async () => {
  const path = `${server.url}/many.json`;
  files.set("many.json", Buffer.concat(Array.from({ length: 6 }, () => files.get("a.json")!)));
  sent = 0;
  expect(await session.read.json(path, { schema }).limit(1).collect()).toMatchObject([{ id: 0 }]);
  expect(sent).toBeLessThan(files.get("many.json")!.length / 2);
});

it("a download that does not fit in memory is spilled, and removed with its query", async () => {
  const read = session.read.json(`${server.url}/a.json?whole`, { schema });
  const folders: number[] = [];
  const onProgress = () => void folders.push(readdirSync(tempDir).length);
  expect(await read.selectExpr(...SUMS).collect({ onProgress })).toEqual(expected);
  expect(Math.max(...folders)).toBeGreaterThan(1);
  expect(readdirSync(tempDir)).toEqual([".keep"]);
});
