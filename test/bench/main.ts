import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { disagreements } from "./compare-answers.js";
import { CONTENDERS } from "./contenders.js";
import type { Suite, SuiteResult } from "./contract.js";
import { openDataFolder } from "./data-folder.js";
import { measureEditing } from "./editing.js";
import { measureEveryday } from "./everyday.js";
import type { Job } from "./measure-suite.js";
import { BENCH_FOLDER, PEER_VERSIONS, installPeers } from "./peers.js";
import { measureRemote } from "./remote.js";
import { type SuiteReport, formatReport } from "./report.js";
import { median } from "./statistics.js";
import { SUITES } from "./suites/index.js";

const USAGE = `npm run bench -- [options]
  --only PATTERN   the cases whose "suite name" matches, such as "group-by q1 " or "^(join|tpch)"
  --with LIST      some of: ${CONTENDERS.map(({ name }) => name).join(",")}
  --scale FACTOR   of the rows (default 1)
  --threads N      for every engine (default: all cores)
  --runs N         timed runs after the warm-up, or processes for a suite of first runs (default 5)
  --library DIR    a build of this library to measure, instead of building it
  --module FILE    the module that the suite "editing" checks, in place of its own
  --json           print the measurements as JSON`;

const { values: options } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    with: { type: "string" },
    scale: { type: "string", default: "1" },
    threads: { type: "string", default: String(availableParallelism()) },
    runs: { type: "string", default: "5" },
    library: { type: "string" },
    module: { type: "string" },
    json: { type: "boolean" },
    help: { type: "boolean" },
  },
});

if (options.help) {
  console.log(USAGE);
  process.exit();
}

const root = resolve(BENCH_FOLDER, "../..");
const common = {
  threads: Number(options.threads),
  runs: Number(options.runs),
  library: resolve(options.library ?? join(root, "dist")),
};
const contenders = CONTENDERS.filter(({ name }) => options.with?.split(",").includes(name) ?? true);
const isChosen = (suite: string, name: string): boolean => new RegExp(options.only).test(`${suite} ${name}`);

function measure(job: Job): SuiteResult {
  const heap = job.engine === "arquero" ? [`--max-old-space-size=${Math.round(totalmem() / 2 ** 21)}`] : [];
  const args = ["--expose-gc", ...heap, join(BENCH_FOLDER, "launch.mjs"), JSON.stringify(job)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", 2] }));
}

/** Each case's median over several processes. */
function measureFirstRuns(job: Job): SuiteResult {
  const results = Array.from({ length: job.runs }, (_, run) => measure({ ...job, runs: run === 0 ? 1 : 0 }));
  return {
    measurements: results[0].measurements.map((first, index) => ({
      ...first,
      milliseconds: median(results.map(({ measurements }) => measurements[index].milliseconds)),
    })),
    peakBytes: median(results.map(({ peakBytes }) => peakBytes)),
  };
}

async function runSuite(suite: Suite, cases: readonly string[]): Promise<SuiteReport> {
  const rowsAt = (share: number): number => Math.round(suite.rows * Number(options.scale) * share);
  const results: Record<string, SuiteResult> = {};
  for (const {
    name,
    engine,
    categorical = false,
    threads = common.threads,
    share = 1,
    enters,
  } of contenders) {
    if (!enters(suite)) continue;
    await suite.generate(data, rowsAt(share));
    results[name] = (suite.firstRuns ? measureFirstRuns : measure)({
      ...common,
      firstRuns: suite.firstRuns ?? false,
      engine,
      categorical,
      threads,
      suite: suite.name,
      cases,
      rows: rowsAt(share),
    });
  }
  return { suite: suite.name, rows: rowsAt(1), results };
}

installPeers();
if (!options.library)
  execFileSync("npm", ["run", "build"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
const data = await openDataFolder();
const machine = {
  processor: cpus()[0].model,
  threads: common.threads,
  node: process.version,
  ...PEER_VERSIONS,
};
const print = (text: string): void => void (options.json || console.log(`${text}\n`));
print(
  Object.entries(machine)
    .map((entry) => entry.join(" "))
    .join(", "),
);

const reports: SuiteReport[] = [];
const differences: string[] = [];
const everyday = await measureEveryday(common, (name) => isChosen("everyday", name));
if (everyday) {
  print(formatReport((reports[0] = everyday)));
  differences.push(...(await disagreements(everyday, [])));
}
const editing = measureEditing({ ...common, module: options.module }, (name) => isChosen("editing", name));
if (editing) {
  reports.push(editing);
  print(formatReport(editing));
}
const remote = await measureRemote({ ...common, scale: Number(options.scale) }, (name) =>
  isChosen("remote", name),
);
if (remote) {
  reports.push(remote);
  print(formatReport(remote));
  differences.push(...(await disagreements(remote, [])));
}
for (const suite of SUITES) {
  const cases = suite.cases().filter(({ name }) => isChosen(suite.name, name));
  if (cases.length === 0) continue;
  reports.push(
    await runSuite(
      suite,
      cases.map(({ name }) => name),
    ),
  );
  print(formatReport(reports.at(-1)!));
  differences.push(...(await disagreements(reports.at(-1)!, cases)));
}

if (options.json) console.log(JSON.stringify({ machine, reports, differences }, null, 2));
print(
  differences.length === 0
    ? "All engines gave the same answers."
    : `Answers differ:\n${differences.join("\n")}`,
);
process.exitCode = differences.length === 0 ? 0 : 1;
