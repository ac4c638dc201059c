import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../../src/index.js";
import { keptOutput } from "../answer-files.js";
import type { Answer, Case, Engine, EngineOptions } from "../contract.js";

export async function openTypedDataset({ threads, library, firstRuns }: EngineOptions): Promise<Engine> {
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
      return { save: async (stem) => keptOutput(output, stem), release: () => {} };
    }
    // A row object cannot have a name twice.
    const { columns } = result;
    const named = result.toDF(
      ...columns.map((name, at) => (columns.indexOf(name) < at ? `${name}_${at}` : name)),
    );
    await (firstRuns ? named.collect() : named.cache().count());
    const save = (stem: string): Promise<string> =>
      named.write.parquet(`${stem}.parquet`).then(() => `${stem}.parquet`);
    return { save, release: () => void named.unpersist() };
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
