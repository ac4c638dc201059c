import {
  type Answer,
  type Case,
  type Digest,
  type Engine,
  type EngineOptions,
  type Foreign,
  LEADING_VALUES,
  weighByPlace,
} from "../contract.js";
import { loadPeer } from "../peers.js";

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export async function connectDuckDb(threads?: number): Promise<Foreign> {
  const { DuckDBInstance } = await loadPeer("@duckdb/node-api");
  return (await DuckDBInstance.create(":memory:", threads ? { threads: String(threads) } : {})).connect();
}

function sourceOf(path: string, ddl?: string): string {
  if (!ddl) return quoted(path);
  const columns = ddl.split(", ").map((column) => column.split(" ").map(quoted).join(": "));
  const reader = path.endsWith(".csv") ? "read_csv" : "read_json";
  const options = path.endsWith(".csv") ? "header = true" : "format = 'newline_delimited'";
  return `${reader}(${quoted(path)}, ${options}, auto_detect = false, columns = {${columns.join(", ")}})`;
}

export async function openDuckDb({ threads, categorical }: EngineOptions): Promise<Engine> {
  const connection = await connectDuckDb(threads);
  const rowsOf = async (sql: string): Promise<unknown[][]> => (await connection.runAndReadAll(sql)).getRows();

  const digestOf = async (table: string, { orderedBy }: Case): Promise<Digest> => {
    const sums = (await rowsOf(`DESCRIBE FROM ${table}`)).flatMap(([name, type]) => {
      const column = `"${String(name)}"`;
      const isText = /^(VARCHAR|ENUM)/.test(String(type));
      const number = isText
        ? `length(${column}::VARCHAR)`
        : type === "DATE"
          ? `${column} - DATE '1970-01-01'`
          : column;
      return [`count(${column})`, `coalesce(sum((${number})::DOUBLE), 0)`];
    });
    const [totals] = await rowsOf(`SELECT count(*), ${sums.join(", ")} FROM ${table}`);
    const leading = orderedBy && (await rowsOf(`SELECT ${orderedBy} FROM ${table} LIMIT ${LEADING_VALUES}`));
    return [...totals.map(Number), ...(leading ? [weighByPlace(leading.flat())] : [])];
  };

  /** A query's result is held in full by `run`. The digest, which is not timed, computes it again into a table. */
  const run = async (work: Case, output: string, intoTable: boolean): Promise<Answer> => {
    const sql = work.duckdb ?? work.sql;
    const store = `CREATE OR REPLACE TEMP TABLE answer AS ${sql}`;
    await connection.run(work.writes ? `COPY (${sql}) TO ${quoted(output)}` : intoTable ? store : sql);
    return {
      digest: async () => {
        if (!work.writes && !intoTable) await connection.run(store);
        return digestOf(work.writes ? quoted(output) : "answer", work);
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
      (work.writes ? [true] : [true, false]).map((intoTable) => () => run(work, output, intoTable)),
    close: () => connection.closeSync(),
  };
}
