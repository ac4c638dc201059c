import { keptOutput } from "../answer-files.js";
import type { Answer, Case, Engine, EngineOptions, Foreign } from "../contract.js";
import { loadPeer } from "../peers.js";

export async function openPolars({ threads, categorical }: EngineOptions): Promise<Engine> {
  process.env.POLARS_MAX_THREADS = String(threads);
  const pl = (await loadPeer("nodejs-polars")).default;
  const types: Foreign = {
    STRING: pl.String,
    INT: pl.Int32,
    BIGINT: pl.Int64,
    DOUBLE: pl.Float64,
    BOOLEAN: pl.Bool,
    DATE: pl.Date,
  };
  const tables: Record<string, Foreign> = {};

  const scan = (path: string, ddl?: string): Foreign => {
    if (path.endsWith(".parquet")) return pl.scanParquet(path);
    if (path.endsWith(".jsonl")) return pl.scanJson(path, { numThreads: threads });
    const columns = ddl ? ddl.split(", ").map((column) => column.split(" ")) : undefined;
    return pl.scanCSV(path, {
      parseDates: columns === undefined,
      schema: columns && Object.fromEntries(columns.map(([name, type]) => [name, types[type]])),
    });
  };

  const run = async (work: Case, output: string, engine: string): Promise<Answer> => {
    let frame = work.polars!(pl, tables).collectSync({ engine });
    if (work.writes === "csv") frame.writeCSV(output);
    if (work.writes === "parquet") frame.writeParquet(output, { compression: "snappy" });
    return {
      save: async (stem) => {
        if (work.writes) return keptOutput(output, stem);
        frame.writeParquet(`${stem}.parquet`);
        return `${stem}.parquet`;
      },
      release: () => void (frame = undefined),
    };
  };

  return {
    load: async (name, path, { ddl, categories = [] }) => {
      const casts = (categorical ? categories : []).map((column) => pl.col(column).cast(pl.Categorical));
      const frame = casts.length > 0 ? scan(path, ddl).withColumns(...casts) : scan(path, ddl);
      tables[name] = ddl === undefined ? frame.collectSync().rechunk().lazy() : frame;
    },
    ways: (work, output) =>
      work.polars ? ["in-memory", "streaming"].map((engine) => () => run(work, output, engine)) : [],
    close: () => {},
  };
}
