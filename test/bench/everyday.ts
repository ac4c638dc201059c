// The work of an application, in which getting rows in and out and starting up count for more than the engine.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../src/index.js";
import { savedRows } from "./answer-files.js";
import type { Foreign, Measurement } from "./contract.js";
import { DATA_PATH, answerStem } from "./data-folder.js";
import { loadPeer } from "./peers.js";
import type { SuiteReport } from "./report.js";
import { median } from "./statistics.js";

type Rows = readonly Record<string, unknown>[];

interface Work {
  readonly name: string;
  /** How many timed runs it gets for each one of a large case. As many again come first, to warm up. */
  readonly repeats: number;
  /** By contender. */
  readonly ways: Readonly<Record<string, () => Rows | Promise<Rows>>>;
}

const sales = (count: number) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    city: `city ${(id * 7919) % 50}`,
    quantity: 1 + ((id * 31) % 50),
    price: ((id * 104_729) % 100_000) / 100,
  }));

function script(name: string, code: string): () => Rows {
  const path = join(DATA_PATH, `${name}.mjs`);
  writeFileSync(path, code);
  return () => JSON.parse(execFileSync(process.execPath, [path], { encoding: "utf8" }));
}

function wholeProcess(library: string): Work {
  const file = join(DATA_PATH, "small.csv");
  writeFileSync(
    file,
    ["id,city,quantity,price", ...sales(950).map((row) => Object.values(row).join())].join("\n"),
  );
  const [path, entry, functions] = [
    file,
    ...["index", "functions"].map((name) => pathToFileURL(join(library, `${name}.js`))),
  ].map((text) => JSON.stringify(text));
  const ours = `import { createSession } from ${entry}; import { sum } from ${functions};
    const sales = await createSession().read.csv(${path});
    console.log(JSON.stringify(await sales.groupBy("city").agg(sum("price")).collect()));`;
  const polars = `import pl from "nodejs-polars";
    console.log(JSON.stringify(pl.readCSV(${path}).groupBy("city").agg(pl.col("price").sum()).toRecords()));`;
  const ways = { ours: script("ours", ours), polars: script("polars", polars) };
  return { name: "a process that aggregates 20 kB of CSV", repeats: 4, ways };
}

async function inProcess(session: Library.Session, library: string): Promise<Work[]> {
  const { col, sum } = await import(pathToFileURL(join(library, "functions.js")).href);
  const aq: Foreign = await loadPeer("arquero");
  const [many, few] = [sales(1_000_000), sales(1000)];
  const derived = (rows: Rows): Foreign =>
    (session.createDataset(rows) as Foreign)
      .filter(col("quantity").gt(10))
      .withColumn("total", col("price").multiply(col("quantity")));
  const arquero = (rows: Rows): Foreign =>
    aq.from(rows).filter("d => d.quantity > 10").derive({ total: "d => d.price * d.quantity" });
  return [
    {
      name: "1,000,000 row objects in, filter, derive, objects out",
      repeats: 1,
      ways: { ours: () => derived(many).collect(), arquero: () => arquero(many).objects() },
    },
    {
      name: "5 steps on 1,000 row objects, built and collected",
      repeats: 200,
      ways: {
        ours: () =>
          derived(few)
            .groupBy("city")
            .agg(sum("total").as("total"))
            .orderBy(col("total").desc())
            .limit(10)
            .collect(),
        arquero: () =>
          arquero(few)
            .groupby("city")
            .rollup({ total: aq.op.sum("total") })
            .orderby(aq.desc("total"))
            .slice(0, 10)
            .objects(),
      },
    },
  ];
}

async function measure(name: string, way: Work["ways"][string], runs: number): Promise<Measurement> {
  const times: number[] = [];
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now();
    await way();
    times.push(performance.now() - start);
  }
  return {
    name,
    milliseconds: median(times.slice(runs)),
    answer: savedRows(await way(), answerStem()),
    blockedMilliseconds: 0,
  };
}

export async function measureEveryday(
  { library, threads, runs }: { readonly library: string; readonly threads: number; readonly runs: number },
  isChosen: (name: string) => boolean,
): Promise<SuiteReport | undefined> {
  const { createSession } = (await import(pathToFileURL(join(library, "index.js")).href)) as typeof Library;
  await using session = createSession({ workers: threads });
  const results: Record<string, { measurements: Measurement[]; peakBytes: number }> = {};
  for (const { name, repeats, ways } of [wholeProcess(library), ...(await inProcess(session, library))]) {
    for (const [contender, way] of isChosen(name) ? Object.entries(ways) : []) {
      results[contender] ??= { measurements: [], peakBytes: 0 };
      results[contender].measurements.push(await measure(name, way, runs * repeats));
    }
  }
  return results.ours && { suite: "everyday", results };
}
