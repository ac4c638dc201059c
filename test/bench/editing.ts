// What an editor waits for after each edit: a language service keeps the parsed files, and checks from nothing.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import ts from "typescript";
import type { Measurement } from "./contract.js";
import { BENCH_FOLDER } from "./peers.js";
import type { SuiteReport } from "./report.js";
import { median } from "./statistics.js";

/** V8 needs this many checks to optimize the compiler, as it has in an editor that has been open for a while. */
const WARM_UP = 10;

const OPTIONS = { strict: true, module: "nodenext", target: "es2023", types: [], skipLibCheck: true };

interface Job {
  readonly library: string;
  readonly runs: number;
  /** The module to edit. Completion is asked on the Dataset that its last function gives. */
  readonly module?: string;
}

function projectOn(library: string): string {
  const folder = mkdtempSync(join(tmpdir(), "typed-dataset-editing-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve(library, ".."), join(folder, "node_modules/typed-dataset"), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}

function serviceOver(folder: string, path: string, textOf: () => string): ts.LanguageService {
  const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, folder);
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => folder,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [path],
    getScriptVersion: (name) => (name === path ? textOf() : ""),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === path ? textOf() : (ts.sys.readFile(name) ?? "")),
  });
}

export function measureEditing(
  { library, runs, module = join(BENCH_FOLDER, "editing-module.ts") }: Job,
  isChosen: (name: string) => boolean,
): SuiteReport | undefined {
  const source = readFileSync(module, "utf8");
  const last = [...source.matchAll(/^export function (\w+)/gm)].at(-1)?.[1];
  const folder = projectOn(library);
  const path = join(folder, "edited.ts");
  let text = source;
  const service = serviceOver(folder, path, () => text);

  const check = (edit: number): number => {
    text = `${source}\nexport const edit = ${edit};`;
    const [error] = service.getSemanticDiagnostics(path);
    if (error) throw new Error(`${module}: ${ts.flattenDiagnosticMessageText(error.messageText, "\n")}`);
    return service.getProgram()!.getInstantiationCount();
  };
  const complete = (edit: number): number => {
    text = `${source}\ndeclare const edit${edit}: ReturnType<typeof ${last}>;\nedit${edit}.select("");`;
    const offered = service.getCompletionsAtPosition(path, text.length - 3, {})?.entries.length;
    if (!offered) throw new Error(`The last function of ${module} must give a Dataset with columns.`);
    return service.getProgram()!.getInstantiationCount();
  };
  const measure = (name: string, work: (edit: number) => number): Measurement => {
    let instantiations = 0;
    const times = Array.from({ length: WARM_UP + 3 * runs }, (_, edit) => {
      const start = performance.now();
      instantiations = work(edit);
      return performance.now() - start;
    });
    return {
      name: `${name} (${instantiations.toLocaleString("en")} instantiations)`,
      milliseconds: median(times.slice(WARM_UP)),
      blockedMilliseconds: 0,
    };
  };

  try {
    const cases = Object.entries({ "check after an edit": check, "completion at the end": complete });
    const measurements = cases.filter(([name]) => isChosen(name)).map(([name, work]) => measure(name, work));
    return measurements.length > 0
      ? { suite: "editing", results: { ours: { measurements, peakBytes: 0 } } }
      : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
