import { keptOutput } from "../answer-files.js";
import type { Answer, Case, Engine, EngineOptions, Foreign } from "../contract.js";
import { loadPeer } from "../peers.js";

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export async function connectDuckDb(threads?: number): Promise<Foreign> {
  const { DuckDBInstance } = await loadPeer("@duckdb/node-api");
  const options = { autoinstall_known_extensions: "false", ...(threads && { threads: String(threads) }) };
  return (await DuckDBInstance.create(":memory:", options)).connect();
}

function sourceOf(path: string, ddl?: string): string {
  if (!ddl) return quoted(path);
  const columns = ddl.split(", ").map((column) => column.split(" ").map(quoted).join(": "));
  const reader = path.endsWith(".csv") ? "read_csv" : "read_json";
  const options = path.endsWith(".csv") ? "header = true" : "format = 'newline_delimited'";
  return `${reader}(${quoted(path)}, ${options}, auto_detect = false, columns = {${columns.join(", ")}})`;
}

export async function openDuckDb({ threads, categorical, firstRuns }: EngineOptions): Promise<Engine> {
  const connection = await connectDuckDb(threads);

  /** A query's result is held in full by `run`. To save it, it is computed again. */
  const run = async (work: Case, output: string, intoTable: boolean): Promise<Answer> => {
    const sql = work.duckdb ?? work.sql;
    const store = `CREATE OR REPLACE TEMP TABLE answer AS ${sql}`;
    if (firstRuns) (await connection.runAndReadAll(sql)).getRowObjects();
    else await connection.run(work.writes ? `COPY (${sql}) TO ${quoted(output)}` : intoTable ? store : sql);
    return {
      save: async (stem) => {
        if (work.writes) return keptOutput(output, stem);
        await connection.run(`COPY (${intoTable ? "FROM answer" : sql}) TO ${quoted(`${stem}.parquet`)}`);
        return `${stem}.parquet`;
      },
      release: () => connection.run("DROP TABLE IF EXISTS answer"),
    };
  };

  return {
    load: async (name, path, { ddl, categories = [] }) => {
      const source = sourceOf(path, ddl);
      if (ddl !== undefined) return void (await connection.run(`CREATE VIEW ${name} AS FROM ${source}`));
      const casts: string[] = [];
      for (const column of categorical ? categories : []) {
        await connection.run(
          `CREATE TYPE ${name}_${column} AS ENUM (SELECT DISTINCT ${column} FROM ${source} WHERE ${column} IS NOT NULL ORDER BY 1)`,
        );
        casts.push(`${column}::${name}_${column} AS ${column}`);
      }
      const replaced = casts.length > 0 ? `REPLACE (${casts.join(", ")})` : "";
      await connection.run(`CREATE TABLE ${name} AS SELECT * ${replaced} FROM ${source}`);
    },
    ways: (work, output) =>
      (work.writes || firstRuns ? [false] : [true, false]).map(
        (intoTable) => () => run(work, output, intoTable),
      ),
    close: () => connection.closeSync(),
  };
}
