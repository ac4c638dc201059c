import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Installs packages from PyPI into an ignored virtual environment, and gives the folder of its programs. */
export function pythonEnvironment(name: string, packages: readonly string[]): string {
  const environment = fileURLToPath(new URL(`../../.venv-${name}`, import.meta.url));
  const programs = join(environment, process.platform === "win32" ? "Scripts" : "bin");
  const run = (command: string, ...args: string[]): unknown =>
    execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  if (!existsSync(programs)) run("python3", "-m", "venv", environment);
  run(
    join(programs, "python"),
    "-m",
    "pip",
    "install",
    "--quiet",
    "--disable-pip-version-check",
    ...packages,
  );
  return programs;
}
