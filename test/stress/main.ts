import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { installPeers } from "../bench/peers.js";
import { bundleProgram } from "../engine/bundle-program.js";
import { BYTES_PER_EVENT, CASES, type StressCase } from "./cases.js";
import { openDuckDbSide } from "./duckdb-side.js";
import type { Job, Usage } from "./run-case.js";

const USAGE = `npm run stress -- [options]
  --gigabytes N    of CSV input (default 4)
  --limit N        memoryLimit in MB (default 512)
  --peak N         the most MB of resident memory that a case may take (default 1000)
  --workers N      (default: as a session chooses)
  --format NAME    of the output: csv (default) or parquet
  --only PATTERN   the cases whose name matches
  --folder DIR     where to put the data, which needs about five times the input (default: the temporary folder)`;

const { values: options } = parseArgs({
  options: {
    gigabytes: { type: "string", default: "4" },
    limit: { type: "string", default: "512" },
    peak: { type: "string", default: "1000" },
    workers: { type: "string" },
    format: { type: "string", default: "csv" },
    only: { type: "string", default: "" },
    folder: { type: "string", default: tmpdir() },
    help: { type: "boolean" },
  },
});

if (options.help) {
  console.log(USAGE);
  process.exit();
}

const MB = 2 ** 20;
const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(2)} GB`;

/** The peaks of two runs of the same work differ by up to about this much, with the timing of collections. */
const PEAK_TOLERANCE = 1.15;

installPeers();
const folder = mkdtempSync(join(options.folder, "stress-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

const program = await bundleProgram(new URL("./run-case.ts", import.meta.url), join(folder, "program"));
const duckDb = await openDuckDbSide(
  folder,
  Math.ceil((Number(options.gigabytes) * 2 ** 30) / BYTES_PER_EVENT),
);
const faults: string[] = [];
const peaks = new Map<string, number>();

/** Runs a case in a process of its own, so that the peak is that of the case alone. */
async function run(stressCase: StressCase): Promise<string[]> {
  const { name, sql, files, orderedBy } = stressCase;
  const job: Job = {
    sql,
    inputs: duckDb.inputsOf(files),
    output: join(folder, `output.${options.format}`),
    tempDir: join(folder, "spill"),
    memoryLimit: Number(options.limit) * MB,
    workers: options.workers === undefined ? undefined : Number(options.workers),
  };
  mkdirSync(job.tempDir, { recursive: true });
  const printed = execFileSync(process.execPath, [program, JSON.stringify(job)], {
    stdio: ["ignore", "pipe", 2],
  });
  const { seconds, cpuSeconds, peakBytes, spilledBytes } = JSON.parse(printed.toString()) as Usage;
  const found = await duckDb.found(job.output);
  const inOrder = !orderedBy || (await duckDb.misplaced(job.output, orderedBy)) === 0n;
  const equal = inOrder && found.join() === (await duckDb.expected(stressCase)).join();
  rmSync(job.output);
  peaks.set(name, peakBytes);
  if (!equal) faults.push(`${name}: the result differs from DuckDB's.`);
  if (peakBytes > Number(options.peak) * MB) faults.push(`${name}: the peak is over ${options.peak} MB.`);
  if (readdirSync(job.tempDir).length > 0) faults.push(`${name}: spill files were left.`);
  const read = Object.entries(job.inputs).flatMap(([view, paths]) => (sql.includes(view) ? paths : []));
  return [
    name,
    gigabytes(read.reduce((sum, path) => sum + statSync(path).size, 0)),
    found[0].toLocaleString("en-US"),
    `${Math.round(peakBytes / MB)} MB`,
    gigabytes(spilledBytes),
    `${cpuSeconds.toFixed(0)} s`,
    `${seconds.toFixed(0)} s`,
    equal ? "yes" : "no",
  ];
}

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);
const HEADINGS = [
  "Case",
  "Input",
  "Rows out",
  "Peak RSS",
  "Peak spill",
  "CPU time",
  "Time",
  "Equal to DuckDB",
];

console.log(
  `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}, memoryLimit ${options.limit} MB\n`,
);
await duckDb.generate();
printRow(HEADINGS);
printRow(HEADINGS.map(() => "---"));
for (const stressCase of CASES)
  if (new RegExp(options.only).test(stressCase.name)) printRow(await run(stressCase));
duckDb.close();

if (peaks.get("filter, ten times")! > PEAK_TOLERANCE * peaks.get("filter")!)
  faults.push("filter: ten times the data took more memory.");
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
