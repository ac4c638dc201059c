import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = ["pyarrow==26.0.1", "duckdb==2.0.1", "deltalake==1.7.0", "openpyxl==3.1.5"];
const ENVIRONMENT = fileURLToPath(new URL("../../.venv-interop", import.meta.url));

/** Installs the other readers into an ignored virtual environment, unless `INTEROP_PYTHON` already has them. */
export default function setUp(): void {
  if (process.env.INTEROP_PYTHON) return;
  const python = join(ENVIRONMENT, "bin", "python");
  if (!existsSync(python)) execFileSync("python3", ["-m", "venv", ENVIRONMENT], { stdio: "inherit" });
  execFileSync(python, ["-m", "pip", "install", "--quiet", ...PACKAGES], { stdio: "inherit" });
  process.env.INTEROP_PYTHON = python;
}
