import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

/** The package that holds each supported compiler. */
export const COMPILERS = { "5.9": "typescript-5", "6.0": "typescript", "7": "typescript-7" } as const;
export type Version = keyof typeof COMPILERS;
export const VERSIONS = Object.keys(COMPILERS) as Version[];

export const OPTIONS = {
  strict: true,
  module: "nodenext",
  target: "es2023",
  types: ["node"],
  skipLibCheck: true,
};

export interface Diagnostic {
  readonly file: string;
  /** Counted from 1, as is the column. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

const DIAGNOSTIC = /^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+: .*(?:\n .*)*)/gm;

/** A user's project, which sees only the built declarations. It goes when the test file ends. */
export function typeProject() {
  const folder = mkdtempSync(join(tmpdir(), "typed-dataset-types-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/typed-dataset"), "junction");
  for (const name of ["zod", "valibot", "@valibot", "arktype", "@standard-schema", "apache-arrow", "@types"])
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  write("package.json", '{ "type": "module" }');
  write("fixtures.ts", readFileSync("test-d/fixtures.ts", "utf8"));

  /** Runs a compiler's own command line, which is all that TypeScript 7 has in common with the others. */
  async function compile(version: Version, files: Record<string, string>, options: object = {}) {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const compilerOptions = {
      ...OPTIONS,
      noEmit: true,
      noErrorTruncation: true,
      extendedDiagnostics: true,
      ...options,
    };
    write("tsconfig.json", JSON.stringify({ compilerOptions, files: Object.keys(files) }));
    const command = [resolve("node_modules", COMPILERS[version], "bin/tsc"), "--pretty", "false"];
    // Each checker of TypeScript 7 would count the library's own types again.
    if (version === "7") command.push("--singleThreaded");
    const output = await new Promise<string>((done) =>
      execFile(process.execPath, command, { cwd: folder, maxBuffer: 2 ** 28 }, (_, out, errors) =>
        done(out + errors),
      ),
    );
    const count = /^Instantiations: +(\d+)/m.exec(output);
    if (!count) throw new Error(`TypeScript ${version} did not finish:\n${output.slice(0, 2000)}`);
    const diagnostics = Array.from(
      output.matchAll(DIAGNOSTIC),
      ([, file = "", line, column, message]): Diagnostic => ({ file, line: +line, column: +column, message }),
    );
    return { diagnostics, instantiations: Number(count[1]) };
  }

  return { folder, compile };
}

/** What a snippet may use without importing it. */
export const PRELUDE = [
  `import { type Column, type Dataset, Window, col, expr, lit, t, when } from "typed-dataset";`,
  `import * as f from "typed-dataset/functions";`,
  `import { airports, flights, orders, row } from "./fixtures.js";`,
].join(" ");

/** `same<Expected>()(value)` compiles only if the type of the value is exactly that. */
export const SAME =
  "declare function same<Expected>(): <Actual>(value: Actual, " +
  "...proof: (<X>() => X extends Actual ? 1 : 2) extends <X>() => X extends Expected ? 1 : 2 ? [] : [never]) => void;";
