import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { type Tpcds, generateTpcds, loadTpcds } from "../../support/tpcds.js";
import type { Suite } from "../contract.js";

const STORE_SALES = 2_880_404;

const folderOf = (rows: number): string => `tpcds-${Number((rows / STORE_SALES).toPrecision(3))}`;

let loaded: Tpcds | undefined;

export const tpcds: Suite = {
  name: "tpcds",
  rows: STORE_SALES,
  firstRuns: true,
  get tables() {
    const names = Object.keys((loaded ??= loadTpcds()).tables);
    return Object.fromEntries(
      names.map((name) => [
        name,
        { file: (rows: number) => join(folderOf(rows), `${name}.parquet`), ddl: "" },
      ]),
    );
  },
  generate: async ({ path }, rows) => {
    if (existsSync(join(path, folderOf(rows)))) return;
    generateTpcds(Number((rows / STORE_SALES).toPrecision(3)), join(path, "partial-tpcds"));
    renameSync(join(path, "partial-tpcds"), join(path, folderOf(rows)));
  },
  cases: () =>
    Array.from({ length: 99 }, (_, index) => ({
      name: `q${index + 1}`,
      get sql() {
        return (loaded ??= loadTpcds()).queries[index].sql;
      },
      get duckdb() {
        return (loaded ??= loadTpcds()).queries[index].duckdb;
      },
    })),
};
