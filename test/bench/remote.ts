// The same Parquet file from the disk and from a server that answers late.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../src/index.js";
import { savedRows } from "./answer-files.js";
import type { Measurement } from "./contract.js";
import { DATA_PATH, answerStem } from "./data-folder.js";
import { BENCH_FOLDER } from "./peers.js";
import type { SuiteReport } from "./report.js";
import { median } from "./statistics.js";

const DELAY_MILLISECONDS = 30;
/** These make a file of about 1 GB. */
const ROWS = 24_000_000;

const pick = (seed: number, count: number): string => `pmod(hash(id, ${seed}), ${count})`;

const COLUMNS = {
  id: "id",
  city: `concat('city ', ${pick(1, 200)})`,
  customer: `concat('customer ', ${pick(2, 1_000_000)})`,
  quantity: `CAST(${pick(3, 50)} AS INT)`,
  price: `${pick(4, 10_000_000)} / 100`,
  weight: `${pick(5, 1_000_000_000)} / 7`,
  note: `concat('order ', ${pick(6, 1_000_000_000)}, ' from the web shop, sent to door ', ${pick(7, 10_000)})`,
};

const CASES = {
  "Parquet, every column": `SELECT city, count(*), sum(id), sum(quantity), sum(price), sum(weight), sum(length(customer)),
    sum(length(note)) FROM sales GROUP BY city`,
  "Parquet, 2 of 7 columns": "SELECT city, sum(price) FROM sales GROUP BY city",
};

interface Options {
  readonly library: string;
  readonly threads: number;
  readonly runs: number;
  readonly scale: number;
}

export async function measureRemote(
  { library, threads, runs, scale }: Options,
  isChosen: (name: string) => boolean,
): Promise<SuiteReport | undefined> {
  const cases = Object.entries(CASES).filter(([name]) => isChosen(name));
  if (cases.length === 0) return undefined;
  const { createSession } = (await import(pathToFileURL(join(library, "index.js")).href)) as typeof Library;
  await using session = createSession({ workers: threads, progressBar: false });
  const rows = Math.round(ROWS * scale);
  const path = join(DATA_PATH, `remote-${rows}.parquet`);
  mkdirSync(DATA_PATH, { recursive: true });
  const columns = Object.entries(COLUMNS).map(([name, value]): string => `${value} AS ${name}`);
  if (!existsSync(path))
    await session
      .range(rows)
      .selectExpr(...columns)
      .write.parquet(path);

  const args = [...process.execArgv, join(BENCH_FOLDER, "slow-server.ts"), path, String(DELAY_MILLISECONDS)];
  const server = spawn(process.execPath, args, { stdio: ["pipe", "pipe", 2] });
  const url = `${String(await once(server.stdout!, "data")).trim()}/sales.parquet`;
  const tables = { local: await session.read.parquet(path), http: await session.read.parquet(url) };
  const results = {
    local: { measurements: [] as Measurement[], peakBytes: 0 },
    http: { measurements: [] as Measurement[], peakBytes: 0 },
  };
  for (const [name, sql] of cases) {
    const times = { local: [] as number[], http: [] as number[] };
    // The two take turns, so that a change in the machine's load meets both.
    for (let run = 0; run <= runs; run++) {
      for (const place of ["local", "http"] as const) {
        tables[place].createOrReplaceTempView("sales");
        const start = performance.now();
        const answer = await session.sql(sql as string).collect();
        if (run > 0) times[place].push(performance.now() - start);
        if (run < runs) continue;
        results[place].measurements.push({
          name,
          milliseconds: median(times[place]),
          answer: savedRows(answer, answerStem()),
          blockedMilliseconds: 0,
        });
      }
    }
  }
  server.stdin!.end();
  return { suite: `remote, ${Math.round(statSync(path).size / 1e6)} MB`, rows, results };
}
