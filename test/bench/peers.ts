import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Foreign } from "./contract.js";

export const BENCH_FOLDER: string = fileURLToPath(new URL(".", import.meta.url));

export const PEER_VERSIONS: Readonly<Record<string, string>> = JSON.parse(
  readFileSync(join(BENCH_FOLDER, "package.json"), "utf8"),
).dependencies;

function installedVersion(name: string): string | undefined {
  const path = join(BENCH_FOLDER, "node_modules", name, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).version : undefined;
}

/** Polars' binary says that it needs Node 22, so npm leaves it out on Node 20 unless it is asked for by name. */
export function installPeers(): void {
  const suffix = { linux: "-gnu", win32: "-msvc" }[process.platform as string] ?? "";
  const binary = `nodejs-polars-${process.platform}-${process.arch}${suffix}`;
  const wanted = Object.entries({ ...PEER_VERSIONS, [binary]: PEER_VERSIONS["nodejs-polars"] });
  if (wanted.every(([name, version]) => installedVersion(name) === version)) return;
  execFileSync("npm", ["install", "--no-save", `${binary}@${PEER_VERSIONS["nodejs-polars"]}`], {
    cwd: BENCH_FOLDER,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
}

export function loadPeer(name: string): Promise<Foreign> {
  return import(name);
}
