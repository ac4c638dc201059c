import { execFileSync } from "node:child_process";
import { build } from "esbuild";

await build({
  entryPoints: {
    index: "src/index.ts",
    functions: "src/api/functions/index.ts",
    worker: "src/engine/worker.ts",
    cli: "src/cli/main.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  target: "node20",
  format: "esm",
});

const declarations = ["--noEmit", "false", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations], { stdio: "inherit" });
