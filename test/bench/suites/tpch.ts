import { execFileSync } from "node:child_process";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { TPCH_QUERIES } from "../../optimizer/tpch-queries.js";
import type { Suite, Table } from "../contract.js";

const NAMES = ["region", "nation", "supplier", "customer", "part", "partsupp", "orders", "lineitem"];
const LINE_ITEMS = 6_000_000;
const GENERATOR = "tpchgen-cli==4.0.0";

const folderOf = (rows: number): string => `tpch-${rows / LINE_ITEMS}`;
const table = (name: string): Table => ({ file: (rows) => join(folderOf(rows), `${name}.parquet`) });

export const tpch: Suite = {
  name: "tpch",
  rows: LINE_ITEMS,
  // By Spark's rules a quotient of decimals has six places, where DuckDB gives a double.
  tolerance: 2e-5,
  tables: Object.fromEntries(NAMES.map((name) => [name, table(name)])),
  generate: async ({ path }, rows) => {
    if (existsSync(join(path, folderOf(rows)))) return;
    const run = (command: string, ...args: string[]): unknown =>
      execFileSync(command, args, { cwd: path, stdio: ["ignore", 2, 2] });
    const programs = join(path, "python", process.platform === "win32" ? "Scripts" : "bin");
    run("python3", "-m", "venv", "python");
    run(join(programs, "pip"), "install", "--quiet", GENERATOR);
    run(
      join(programs, "tpchgen-cli"),
      "parquet",
      `--scale-factor=${rows / LINE_ITEMS}`,
      "--output-dir=partial-tpch",
    );
    renameSync(join(path, "partial-tpch"), join(path, folderOf(rows)));
  },
  cases: TPCH_QUERIES.map((sql, index) => ({ name: `q${index + 1}`, sql })),
};
