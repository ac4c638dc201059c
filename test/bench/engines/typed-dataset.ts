import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../../src/index.js";
import {
  type Answer,
  type Case,
  type Digest,
  type Engine,
  type EngineOptions,
  LEADING_VALUES,
  weighByPlace,
} from "../contract.js";

export async function openTypedDataset({ threads, library }: EngineOptions): Promise<Engine> {
  const { createSession } = (await import(pathToFileURL(join(library, "index.js")).href)) as typeof Library;
  const session = createSession({ workers: threads });
  const read = async (path: string, ddl?: string): Promise<Library.DataFrame> => {
    const reader = {
      csv: session.read.csv,
      jsonl: session.read.json,
      parquet: session.read.parquet,
      arrow: session.read.arrow,
    };
    const open = reader[path.split(".").at(-1) as "csv"].bind(session.read);
    return ddl ? open(path, { schema: ddl }) : open(path);
  };

  const run = async (work: Case, output: string): Promise<Answer> => {
    const result = session.sql(work.sql);
    if (work.writes) {
      await result.write[work.writes](output, { mode: "overwrite" });
      return { digest: async () => digestOf(await read(output), work), release: () => {} };
    }
    await result.cache().count();
    return { digest: () => digestOf(result, work), release: () => void result.unpersist() };
  };

  return {
    load: async (name, path, { ddl }) => {
      const table = await read(path, ddl);
      if (ddl === undefined) await table.cache().count();
      table.createOrReplaceTempView(name);
    },
    ways: (work, output) => [() => run(work, output)],
    close: () => session.close(),
  };
}

async function digestOf(result: Library.DataFrame, { orderedBy }: Case): Promise<Digest> {
  const sums = result.dtypes.flatMap(([name, type]) => {
    const column = `\`${name}\``;
    const number = { string: `length(${column})`, date: `unix_date(${column})` }[type] ?? column;
    return [`count(${column})`, `coalesce(sum(CAST(${number} AS DOUBLE)), 0)`];
  });
  const named: string[] = ["count(*)", ...sums].map((sum, index) => `${sum} AS c${index}`);
  const [totals] = await result.selectExpr(...named).collect();
  const digest = Object.values(totals).map(Number);
  if (orderedBy === undefined) return digest;
  const leading = await result.select(orderedBy).take(LEADING_VALUES);
  return [...digest, weighByPlace(leading.map((row) => row[orderedBy]))];
}
