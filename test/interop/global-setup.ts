import { join } from "node:path";
import { pythonEnvironment } from "../support/python.js";

const PACKAGES = ["pyarrow==26.0.1", "duckdb==2.0.1", "deltalake==1.7.0", "openpyxl==3.1.5"];

/** Installs the other readers, unless `INTEROP_PYTHON` already has them. */
export default function setUp(): void {
  process.env.INTEROP_PYTHON ||= join(pythonEnvironment("interop", PACKAGES), "python");
}
