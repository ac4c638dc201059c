import { existsSync, readFileSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { createSession } from "typed-dataset";
import { COLUMNS } from "./cases.js";
import type { Inputs } from "./duckdb-side.js";

export interface Job {
  readonly sql: string;
  readonly inputs: Inputs;
  readonly output: string;
  readonly tempDir: string;
  readonly memoryLimit: number;
  readonly workers?: number;
}

export interface Usage {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakBytes: number;
  /** The most that was seen in `tempDir`, which is looked at once a second. */
  readonly spilledBytes: number;
}

/** On Linux `maxRSS` starts from the size of the parent process. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

async function bytesUnder(folder: string): Promise<number> {
  let bytes = 0;
  for (const name of await readdir(folder, { recursive: true }).catch(() => []))
    bytes += (await stat(join(folder, name)).catch(() => undefined))?.size ?? 0;
  return bytes;
}

const { sql, inputs, output, tempDir, memoryLimit, workers } = JSON.parse(process.argv[2]) as Job;
const session = createSession({ memoryLimit, tempDir, workers });
for (const view of ["events", "customers"] as const)
  (await session.read.csv(inputs[view], { schema: COLUMNS[view], header: true })).createOrReplaceTempView(
    view,
  );

let spilledBytes = 0;
const watch = async (): Promise<void> => {
  spilledBytes = Math.max(spilledBytes, await bytesUnder(tempDir));
  setTimeout(watch, 1000).unref();
};
void watch();
const start = performance.now();
await session.sql(sql).write[output.endsWith(".csv") ? "csv" : "parquet"](output);
const seconds = (performance.now() - start) / 1000;
await session.close();
const { user, system } = process.cpuUsage();
const usage: Usage = { seconds, cpuSeconds: (user + system) / 1e6, peakBytes: peakBytes(), spilledBytes };
console.log(JSON.stringify(usage));
