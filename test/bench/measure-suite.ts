// Runs one suite on one engine, in a process of its own so that its peak memory is its own.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Answer, Case, Engine, EngineOptions, Measurement, SuiteResult } from "./contract.js";
import { DATA_PATH, answerStem } from "./data-folder.js";
import { openArquero } from "./engines/arquero.js";
import { openDuckDb } from "./engines/duckdb.js";
import { openPolars } from "./engines/polars.js";
import { openTypedDataset } from "./engines/typed-dataset.js";
import { median } from "./statistics.js";
import { SUITES } from "./suites/index.js";

const ENGINES = {
  "typed-dataset": openTypedDataset,
  polars: openPolars,
  duckdb: openDuckDb,
  arquero: openArquero,
};

export interface Job extends EngineOptions {
  readonly engine: keyof typeof ENGINES;
  readonly suite: string;
  readonly cases: readonly string[];
  readonly rows: number;
  /** For first runs, 0 means that the answers are not wanted. */
  readonly runs: number;
}

/** A way that has taken this long is not run again. A first run is left out as a warm-up, unless it is the only one. */
const ENOUGH_MILLISECONDS = 5000;

/** A way whose first run is this many times the best median cannot win. */
const HOPELESS = 2;

async function timed(way: () => Promise<Answer>): Promise<{ answer: Answer; time: number; blocked: number }> {
  let [last, blocked] = [performance.now(), 0];
  const tick = (): void =>
    void ([last, blocked] = [performance.now(), Math.max(blocked, performance.now() - last)]);
  const timer = setInterval(tick, 5);
  const start = performance.now();
  const answer = await way();
  const time = performance.now() - start;
  tick();
  clearInterval(timer);
  return { answer, time, blocked };
}

/** Polars frees a frame only when its wrapper has been collected, so every engine gets the same pause for that. */
async function release(answer: Answer): Promise<void> {
  await answer.release();
  globalThis.gc?.();
  await setTimeout(10);
}

async function measure(name: string, ways: ReturnType<Engine["ways"]>, runs: number): Promise<Measurement> {
  let best: Measurement | undefined;
  for (const way of ways) {
    const first = await timed(way);
    const answer = best?.answer ?? (await first.answer.save(answerStem()));
    await release(first.answer);
    if (best && first.time > HOPELESS * best.milliseconds) continue;
    const samples: (typeof first)[] = [];
    for (
      let spent = first.time;
      samples.length < runs && spent < ENOUGH_MILLISECONDS;
      spent += samples.at(-1)!.time
    ) {
      samples.push(await timed(way));
      await release(samples.at(-1)!.answer);
    }
    const milliseconds = median((samples.length > 0 ? samples : [first]).map(({ time }) => time));
    const blockedMilliseconds = Math.max(...[first, ...samples].map(({ blocked }) => blocked));
    if (!best || milliseconds < best.milliseconds) best = { name, milliseconds, answer, blockedMilliseconds };
  }
  return best!;
}

/** All are timed before any is saved, which would warm the engine up. */
async function measureFirstRuns(cases: readonly Case[]): Promise<Measurement[]> {
  const runs = [];
  for (const work of cases) runs.push({ name: work.name, ...(await timed(engine.ways(work, "")[0])) });
  const measurements: Measurement[] = [];
  peakBytes = 1024 * process.resourceUsage().maxRSS;
  for (const { name, time, blocked, answer } of runs) {
    const saved = job.runs > 0 ? await answer.save(answerStem()) : undefined;
    measurements.push({ name, milliseconds: time, blockedMilliseconds: blocked, answer: saved });
  }
  return measurements;
}

let peakBytes: number | undefined;
const job: Job = JSON.parse(process.argv[2]);
const suite = SUITES.find(({ name }) => name === job.suite)!;
const cases = suite.cases().filter(({ name }) => job.cases.includes(name));
const engine = await ENGINES[job.engine](job);
for (const [name, table] of Object.entries(suite.tables))
  await engine.load(name, join(DATA_PATH, table.file(job.rows)), table);
const measurements: Measurement[] = job.firstRuns ? await measureFirstRuns(cases) : [];
for (const work of job.firstRuns ? [] : cases) {
  const output = join(DATA_PATH, `output-${process.pid}.${work.writes}`);
  const ways = engine.ways(work, output);
  if (ways.length > 0) measurements.push(await measure(work.name, ways, job.runs));
  rmSync(output, { force: true });
}
const result: SuiteResult = { measurements, peakBytes: peakBytes ?? 1024 * process.resourceUsage().maxRSS };
await engine.close();
console.log(JSON.stringify(result));
