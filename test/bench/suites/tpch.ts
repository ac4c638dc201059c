import { execFileSync } from "node:child_process";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { TPCH_QUERIES } from "../../optimizer/tpch-queries.js";
import { pythonEnvironment } from "../../support/python.js";
import type { Suite, Table } from "../contract.js";

const NAMES = ["region", "nation", "supplier", "customer", "part", "partsupp", "orders", "lineitem"];
const LINE_ITEMS = 6_000_000;
const GENERATOR = "tpchgen-cli==4.0.0";

const folderOf = (rows: number): string => `tpch-${rows / LINE_ITEMS}`;
const table = (name: string): Table => ({ file: (rows) => join(folderOf(rows), `${name}.parquet`) });

export const tpch: Suite = {
  name: "tpch",
  rows: LINE_ITEMS,
  tables: Object.fromEntries(NAMES.map((name) => [name, table(name)])),
  generate: async ({ path }, rows) => {
    if (existsSync(join(path, folderOf(rows)))) return;
    const program = join(pythonEnvironment("tpch", [GENERATOR]), "tpchgen-cli");
    const args = ["parquet", `--scale-factor=${rows / LINE_ITEMS}`, "--output-dir=partial-tpch"];
    execFileSync(program, args, { cwd: path, stdio: ["ignore", 2, 2] });
    renameSync(join(path, "partial-tpch"), join(path, folderOf(rows)));
  },
  cases: () => TPCH_QUERIES.map((sql, index) => ({ name: `q${index + 1}`, sql })),
};
