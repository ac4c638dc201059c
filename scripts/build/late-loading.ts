import { existsSync, readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ChunkingContext, CodeSplittingGroup, Plugin } from "rolldown";
import { relink } from "./relink.js";

/** The subjects that nearly every query needs, and the folders that are no subject. */
const EARLY_FUNCTIONS = ["operators", "cast", "coercion"];

const subjects = readdirSync("src/functions")
  .filter((folder) => !EARLY_FUNCTIONS.includes(folder) && existsSync(`src/functions/${folder}/index.ts`))
  .map((folder) => [`functions-${folder}`, `src/functions/${folder}/index.ts`]);

/** The ways into the parts of the analyzer, the optimizer and the engine that only some plans take. */
const RARER_STEPS = [
  "analyzer/operators/join",
  "analyzer/operators/pivot",
  "analyzer/operators/set-operation",
  "analyzer/operators/unpivot",
  "analyzer/subquery/resolve-subquery",
  "optimizer/rules/aggregate-early",
  "optimizer/rules/merge-totals",
  "optimizer/rules/share-subplans",
  "optimizer/rules/reduce-aggregates",
  "optimizer/rules/reorder-joins",
  "engine/operators/window/external/window-in-pieces",
  "engine/scheduler/stages/join-stage",
  "engine/scheduler/stages/window-stage",
  "engine/operators/window/window-operator",
  "engine/operators/join/hash-join",
  "engine/operators/join/searches",
  "engine/operators/generate",
].map((path) => [path.replaceAll("/", "-"), `src/${path}.ts`]);

/**
 * Modules that synchronous code needs, but only some programs. `import()` cannot serve such code, so the source
 * imports them as usual, and the CommonJS build requires each where one of its exports is first used.
 */
export const LATE_MODULES: Record<string, string> = {
  ...Object.fromEntries([...subjects, ...RARER_STEPS]),
  "portable-kernels": "src/wasm/portable/index.ts",
  "text-and-time-casts": "src/functions/cast/text-and-time-vectors.ts",
  sql: "src/sql/index.ts",
  bytes: "src/io/memory/index.ts",
  "to-stream": "src/api/dataset/to-stream.ts",
  zod: "src/schema/zod/bridge.ts",
  "standard-schema": "src/schema/standard/bridge.ts",
  "validate-value": "src/api/validate-value.ts",
  "from-arrow": "src/formats/columnar/arrow-table.ts",
  "to-arrow": "src/columnar/arrow/to-arrow.ts",
};

const LATE_FILES = new Map(
  Object.entries(LATE_MODULES).map(([name, path]) => [resolve(path), `./${name}.cjs`]),
);

/** What else takes milliseconds to load and is seldom needed. Only the Spark backend imports `node:crypto` itself. */
const LATE = new Set([...LATE_FILES.values(), "node:crypto", "ts-pattern"]);

export const lateLoading: Plugin = {
  name: "late-loading",
  resolveId(source, importer) {
    const id = importer && LATE_FILES.get(resolve(dirname(importer), source.replace(/\.js$/, ".ts")));
    return id ? { id, external: "absolute", moduleSideEffects: false } : null;
  },
  renderChunk: (code) => relink(code, LATE),
};

function importedFrom(entries: readonly string[], context: ChunkingContext): Set<string> {
  const reached = new Set(entries.map((entry) => resolve(entry)));
  for (const id of reached)
    for (const next of context.getModuleInfo(id)?.importedIds ?? []) reached.add(next);
  return reached;
}

/** Each file costs a start time, so what always loads is two: the engine, which workers load too, and the rest. */
export function startUpChunks(worker: string, entries: readonly string[]): CodeSplittingGroup {
  let reached: [engine: Set<string>, api: Set<string>] | undefined;
  return {
    debugName: "start-up",
    name(id, context) {
      const [engine, api] = (reached ??= [importedFrom([worker], context), importedFrom(entries, context)]);
      if (!api.has(id) || context.getModuleInfo(id)?.isEntry) return null;
      return engine.has(id) ? "engine" : "api";
    },
    includeDependenciesRecursively: false,
  };
}
