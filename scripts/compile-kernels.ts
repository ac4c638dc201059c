import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { transformSync } from "esbuild";
import { format, resolveConfig } from "prettier";
import { bindingsOf } from "./kernels/bindings.js";
import { HEAP_PAGES } from "./kernels/modules.js";

/*
 * Compiles the modules of kernels that the arguments name, or else all. The compiler is over 100 MB, so it is fetched
 * here instead of on every install.
 */

declare const WebAssembly: {
  Module: { new (binary: Uint8Array): object; exports(module: object): { name: string; kind: string }[] };
};

const COMPILER = ["--yes", "--package=assemblyscript@0.28.20", "--package=binaryen@131.0.0-nightly.20260721"];
/** Each folder in here is a module. */
const SOURCES = "src/wasm/assembly";
/** The loader gives the memory, and nothing is allocated. */
const MEMORY = ["--runtime", "stub", "--importMemory", "--noExportMemory"];
/** Node 20 does not inline in WebAssembly, and a call for each cell would take longer than the cell. */
const INLINING = ["--always-inline-max-function-size", "400", "--inline-functions-with-loops"];
const PORTABLE_FEATURES = ["--enable-bulk-memory", "--enable-sign-ext", "--enable-mutable-globals"];
const FEATURES = [...PORTABLE_FEATURES, "--enable-simd", "--enable-nontrapping-float-to-int"];

/** `--quick` leaves the translations to JavaScript as they are, which halves the time of a trial. */
const { values: options, positionals: chosen } = parseArgs({
  options: { quick: { type: "boolean" } },
  allowPositionals: true,
});

function run(...command: string[]): string {
  return execFileSync("npx", [...COMPILER, "--", ...command], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", 2],
  });
}

function assemble(name: string, binary: string, ...flags: string[]): void {
  const page = HEAP_PAGES[name];
  // The compiler fails if the constants need more than the initial memory.
  const place = page
    ? ["--memoryBase", `${page << 16}`, "--initialMemory", `${page + 1}`]
    : ["--memoryBase", "1024"];
  run("asc", `${SOURCES}/${name}/index.ts`, "-o", binary, "-O1", "--noAssert", ...MEMORY, ...place, ...flags);
}

async function write(path: string, source: string): Promise<void> {
  const note = "/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */";
  writeFileSync(
    path,
    await format(`${note}\n\n${source}`, { ...(await resolveConfig(path)), filepath: path }),
  );
}

/** The body of a function of `imports` that gives the module's exports, for where WebAssembly cannot run. */
function portableSource(name: string, binary: string): string {
  assemble(name, binary, "--disable", "nontrapping-f2i");
  // The translation takes each access to be aligned, unless it is told otherwise.
  run("wasm-opt", binary, "-o", binary, "-Os", "--dealign", ...PORTABLE_FEATURES);
  const source = run("wasm2js", binary, "--emscripten", "-O", ...PORTABLE_FEATURES);
  return `${transformSync(source, { minify: true }).code}return instantiate(imports);`;
}

async function compile(name: string, binary: string): Promise<void> {
  assemble(name, binary, "--enable", "simd");
  run("wasm-opt", binary, "-o", binary, "-O3", ...INLINING, ...FEATURES);
  const bytes = readFileSync(binary);
  const [path, base64] = [`src/wasm/binaries/${name}.ts`, bytes.toString("base64")];
  if (!(name in HEAP_PAGES)) return write(path, `export const BINARY: string = "${base64}";`);
  const kernels = WebAssembly.Module.exports(new WebAssembly.Module(bytes))
    .filter(({ kind }) => kind === "function")
    .map((kernel) => kernel.name);
  await write(path, bindingsOf(name, `${SOURCES}/${name}`, kernels, base64));
  if (options.quick) return;
  const source = JSON.stringify(portableSource(name, binary));
  await write(`src/wasm/portable/${name}.ts`, `export const SOURCE: string = ${source};`);
}

const all = readdirSync(SOURCES).filter((entry) => !entry.endsWith(".ts"));
const folder = mkdtempSync(join(tmpdir(), "kernels-"));
try {
  for (const name of chosen.length > 0 ? chosen : all) await compile(name, join(folder, `${name}.wasm`));
} finally {
  rmSync(folder, { recursive: true });
}
const inHeap = all.filter((name) => name in HEAP_PAGES);
await write(
  "src/wasm/portable/index.ts",
  `${inHeap.map((name) => `import { SOURCE as ${name} } from "./${name}.js";`).join("\n")}

  export const PORTABLE_SOURCES: Readonly<Record<string, string>> = {\n${inHeap.join()} };`,
);
