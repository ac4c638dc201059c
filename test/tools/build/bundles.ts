import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { type OutputChunk, type OutputOptions, type Plugin, rolldown } from "rolldown";

/** The modules that users can import, by the name of their file in `dist`. */
export const ENTRY_POINTS = {
  index: "src/index.ts",
  functions: "src/api/functions/index.ts",
  ...(existsSync("src/spark/index.ts") && { spark: "src/spark/index.ts" }),
};

export const WORKER = "src/engine/worker.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Users install `dependencies` and peers. Any other package that the source imports becomes part of the bundle. */
function isExternal(id: string): boolean {
  return isBuiltin(id) || installed.some((name) => id === name || id.startsWith(`${name}/`));
}

export async function bundle(input: Record<string, string>, output: OutputOptions): Promise<OutputChunk[]> {
  const build = await rolldown({
    input,
    external: isExternal,
    platform: "node",
    tsconfig: "tsconfig.json",
    transform: { target: "node20" },
    preserveEntrySignatures: "strict",
    checks: { ineffectiveDynamicImport: false },
  });
  try {
    const files = (await build.generate({ comments: { jsdoc: false }, ...output })).output;
    return files.filter((file) => file.type === "chunk");
  } finally {
    await build.close();
  }
}

/** Jest allows no `import()` in CommonJS, so a package that loads late is required. Users' modules are not. */
const requirePackages: Plugin = {
  name: "require-packages",
  renderChunk: (code) => code.replace(/\bimport\(("[^"]+")\)/g, "Promise.resolve().then(() => require($1))"),
};

/** What Node runs for `import` as for `require`, so that a process has one `Dataset` and one `Decimal`. */
export function commonJsBundle(): Promise<OutputChunk[]> {
  return bundle(
    { ...ENTRY_POINTS, worker: WORKER, cli: "src/cli/main.ts" },
    {
      format: "cjs",
      entryFileNames: "cjs/[name].cjs",
      chunkFileNames: "cjs/[name]-[hash].cjs",
      exports: "named",
      strict: true,
      plugins: [requirePackages],
      externalLiveBindings: false,
    },
  );
}

/** What bundlers take, since CommonJS that is bundled into an ES module cannot require Node's own modules. */
export function moduleBundle(): Promise<OutputChunk[]> {
  return bundle(ENTRY_POINTS, {
    format: "esm",
    entryFileNames: "esm/[name].js",
    chunkFileNames: "esm/[name]-[hash].js",
  });
}
