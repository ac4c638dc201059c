// What is observed of a whole process. `uploads.long.test.ts` runs this with the name of a scenario.
import { readFileSync, readdirSync } from "node:fs";
import { createServer, request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { pipeline } from "node:stream/promises";
import { createSession } from "typed-dataset";

const [scenario, tempDir] = process.argv.slice(2);
const MB = 2 ** 20;
const schema = "id INT, text STRING";

/** A megabyte of 8,192 rows. */
const BLOCK = Buffer.from(
  Array.from({ length: 8192 }, (_, id) => `${id},`.padEnd(127, "abcdefg") + "\n").join(""),
);

async function* upload(megabytes: number) {
  yield Buffer.from("id,text\n");
  for (let sent = 0; sent < megabytes; sent++) yield BLOCK;
}

/** On Linux `maxRSS` starts from the size of the parent process. */
const peakBytes = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1]);

async function gigabyte() {
  const session = createSession({ memoryLimit: 256 * MB, tempDir });
  const server = createServer(async (incoming, response) => {
    const rows = session.read.csv(incoming, { schema });
    const totals = rows.selectExpr("count(*) AS rows", "sum(id) AS ids", "sum(length(text)) AS letters");
    await pipeline(totals.toStream("json"), response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const sending = request({ host: "127.0.0.1", port: server.address().port, method: "POST", agent: false });
  const answered = new Promise((resolve) => sending.on("response", resolve));
  await pipeline(upload(1024), sending);
  const totals = JSON.parse((await (await answered).toArray()).join(""));
  server.close();
  await session.close();
  return { totals, peakBytes: peakBytes(), left: readdirSync(tempDir) };
}

async function manyUploads() {
  const session = createSession({ workers: 1, memoryLimit: 16 * MB, tempDir });
  const kept = session.read.csv(upload(8), { schema }).select("id");
  const { signal } = new AbortController();
  let cancelled = 0;
  const handle = async () => {
    session.read.csv(new ReadableStream({ cancel: () => void cancelled++ }), { schema });
    await session.read.csv(upload(8), { schema }).count();
    await (await session.read.csv(upload(4))).toStream("csv", { signal }).getReader().read();
  };
  await kept.count();
  for (let round = 0; round < 3; round++) await handle();
  for (let tries = 0; tries < 100 && (readdirSync(tempDir).length > 1 || cancelled < 3); tries++) {
    globalThis.gc!();
    await setTimeout(20);
  }
  const result = { spools: readdirSync(tempDir).length, cancelled, kept: await kept.count() };
  await session.close();
  return { ...result, aborted: signal.aborted };
}

console.log(JSON.stringify(await { gigabyte, manyUploads }[scenario]()));
