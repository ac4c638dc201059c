import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { pythonEnvironment } from "./python.js";

/* TPC-DS's queries and data are not ours to keep, so DuckDB's extension gives them at run time. It needs Python 3. */

const PACKAGES = ["duckdb==1.5.5", "duckdb-extension-tpcds==1.5.5"];
const SCRIPT = fileURLToPath(new URL("tpcds.py", import.meta.url));

export interface Tpcds {
  /** The 99 queries in order, in Spark's dialect and in DuckDB's. They differ only in how names are quoted. */
  readonly queries: readonly { readonly sql: string; readonly duckdb: string }[];
  /** The columns of each table, as DDL. */
  readonly tables: Readonly<Record<string, string>>;
}

function run(...args: string[]): string {
  const python = join(pythonEnvironment("tpcds", PACKAGES), "python");
  return execFileSync(python, [SCRIPT, ...args], { encoding: "utf8", stdio: ["ignore", "pipe", 2] });
}

export function loadTpcds(): Tpcds {
  const { queries, tables } = JSON.parse(run()) as { queries: string[]; tables: Tpcds["tables"] };
  return {
    queries: queries
      .map((query) => query.trim().replace(/;$/, ""))
      .map((duckdb) => ({ sql: duckdb.replaceAll('"', "`"), duckdb })),
    tables,
  };
}

/** Writes a Parquet file for each table. */
export function generateTpcds(scaleFactor: number, folder: string): void {
  run(String(scaleFactor), folder);
}
