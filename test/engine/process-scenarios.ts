// What is observed of a whole process. `processes.long.test.ts` runs this with the name of a scenario.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { createSession } from "typed-dataset";

const [scenario, folder] = process.argv.slice(2);

async function manyQueries() {
  // Under the default limit, 256 MB of dropped caches may await the workers' collectors.
  const session = createSession({ workers: 2, tempDir: folder, memoryLimit: 256 * 2 ** 20 });
  const file = join(folder, "rows.csv");
  writeFileSync(file, "id,name\n1,a\n2,b\n");
  const queries = [
    (n: number) =>
      session
        .range(50)
        .filter(`id > ${n % 50} AND id != ${n}`)
        .count(),
    (n: number) =>
      session
        .createDataset([{ [`c${n}`]: n }])
        .distinct()
        .collect(),
    () => session.read.csv(file, { schema: "id INT, name STRING" }).orderBy("name").first(),
    (n: number) =>
      session
        .sql(`SELECT id DIV 0 + ${n} FROM range(2)`)
        .collect()
        .catch(() => {}),
    (n: number) =>
      session
        .range(n % 100 === 4 ? 100_000 : 10)
        .selectExpr("id % 3 AS k")
        .cache()
        .groupBy("k")
        .count()
        .collect(),
  ];
  const after = async (from: number, to: number) => {
    for (let n = from; n < to; n++) await queries[n % queries.length](n);
    for (let round = 0; round < 3; round++) await setTimeout(50, globalThis.gc!());
    const [threads, descriptors] = ["task", "fd"].map((name) => readdirSync(`/proc/self/${name}`).length);
    return { ...process.memoryUsage(), threads, descriptors };
  };
  // These queries need one worker, and the second would start whenever the first happened to be collecting.
  await session.range(0, 4_000_000, 1, 8).selectExpr("sum(id % 7) AS total").collect();
  return [await after(0, 4000), await after(4000, 10_000)];
}

async function hugeResult() {
  const rows = createSession({ workers: 1 }).range(20_000_000).selectExpr("id", "string(id) AS text");
  return [await rows.collect().catch((error) => error.message), await rows.limit(3).count()];
}

/** Ends in the middle of a query that has spilled. */
async function endWhileSpilling(end: () => void) {
  const session = createSession({ workers: 1, memoryLimit: 2 ** 20, tempDir: folder });
  const onProgress = () => readdirSync(folder).length > 0 && end();
  await session.range(1e9).repartition(3).distinct().count({ onProgress });
}

const SCENARIOS = {
  manyQueries,
  hugeResult,
  exit: () => endWhileSpilling(() => process.exit(0)),
  kill: () => endWhileSpilling(() => process.kill(process.pid, "SIGKILL")),
  later: () => createSession({ tempDir: folder }).close(),
};

console.log(JSON.stringify(await SCENARIOS[scenario]()));
