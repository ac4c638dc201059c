import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { CORPUS, type Module } from "./exports/corpus.js";
import { workspace } from "./exports/workspace.js";
import { OPTIONS, SAME } from "./project.js";

const { add, read, write, tsc } = workspace();
const FIXTURES = readFileSync("test-d/fixtures.ts", "utf8");

const configuration = (options: object, rest: object = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...rest });

/** A silent loss: where the compiler gives up on a type, it writes `any` and reports nothing. */
const LOSS = /.{0,80}(\/\*elided\*\/|(?<!Table<|["\w])any\b|\.\.\. \d+ more).{0,80}/g;

describe("the declarations", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const entries = [".", "./functions", "./spark"].map((name) => resolve(exports[name].require.types));
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const resolved = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (path: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!);
  const internal = exportsOf(resolve(exports["./internal"].types));

  it("refer to no type that the package does not export", () => {
    const nameable = new Set([...entries.flatMap(exportsOf), ...internal].map(resolved));
    const referred = new Set<ts.Symbol>();
    const visit = (node: ts.Node): void => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol) referred.add(resolved(symbol));
      node.forEachChild(visit);
    };
    const isOurs = ({ fileName }: ts.SourceFile) => resolve(fileName).startsWith(resolve("dist"));
    program.getSourceFiles().filter(isOurs).forEach(visit);
    const { Class, Interface, TypeAlias, Enum } = ts.SymbolFlags;
    const types = [...referred].filter(
      (symbol) =>
        (symbol.flags & (Class | Interface | TypeAlias | Enum) ||
          checker.getTypeOfSymbol(symbol).flags & ts.TypeFlags.UniqueESSymbol) &&
        symbol.declarations!.every((one) => ts.isExternalModule(one.getSourceFile())),
    );
    expect(types.length).toBeGreaterThan(500);
    expect(types.filter((symbol) => !nameable.has(symbol)).map(({ name }) => name)).toEqual([]);
  });

  it("keep those types out of the entry points that people import", () => {
    const listed = new Set(
      readFileSync("test/api/public-api.txt", "utf8")
        .replaceAll(/^type /gm, "")
        .split("\n"),
    );
    expect(
      entries
        .flatMap(exportsOf)
        .map(({ name }) => name)
        .filter((name) => !listed.has(name)),
    ).toEqual([]);
    expect(internal.map(({ name }) => name).filter((name) => !name.startsWith("$"))).toEqual([]);
  });
});

it.each([
  ["5.9", "nodenext", "commonjs", "module"],
  ["6.0", "preserve", "module", "module"],
  ["7", "nodenext", "module", "commonjs"],
  ["7", "preserve", "commonjs", "module"],
] as const)(
  "on TypeScript %s with module %s, the exports of a %s package are checked in a %s one that refers to it",
  async (version, module, libraryType, userType) => {
    const [library, user] = ["library", "user"].map((name) => `${version}-${module}/${name}`);
    const options = { module, composite: true, outDir: "dist", rootDir: "." };
    add(library, { type: libraryType, exports: { "./*": "./dist/*.js" } }, ["@types/node"]);
    write(`${library}/tsconfig.json`, configuration(options));
    write(`${library}/fixtures.ts`, FIXTURES);
    write(`${library}/shared.ts`, readFileSync("test/types/exports/shared.ts", "utf8"));
    write(
      `${library}/few-imports.ts`,
      'import { sum } from "typed-dataset/functions"; export const total = sum("a");',
    );
    add(user, { type: userType }, ["@types/node"], { library });
    write(`${user}/tsconfig.json`, configuration(options, { references: [{ path: "../library" }] }));
    write(`${user}/user.ts`, readFileSync("test/types/exports/user.ts", "utf8") + SAME);
    expect(await tsc(version, "--build", user)).toBe("");
    expect((read(`${library}/dist/shared.d.ts`) + read(`${user}/dist/user.d.ts`)).match(LOSS)).toBeNull();
    expect(read(`${library}/dist/few-imports.d.ts`)).toContain('import("typed-dataset").Column<');
  },
);

describe("every call in test-d, exported as it is and as a generic step,", () => {
  const schemas = ["zod", "valibot", "@valibot/to-json-schema", "arktype", "@standard-schema/spec"];
  add("corpus", { type: "module" }, ["@types/node", "apache-arrow", ...schemas]);
  write("corpus/source/fixtures.ts", FIXTURES);

  function writeSources(modules: Module[]) {
    for (const { name, prelude, exported } of modules) {
      const lines = exported.map(({ code }, index) => `export const value${index} = ${code};`);
      write(`corpus/source/${name}.ts`, [prelude, ...lines].join("\n"));
    }
  }

  /** Not every call is valid for a generic row. */
  async function validPart(): Promise<Module[]> {
    writeSources(CORPUS);
    write("corpus/tsconfig.json", configuration({ noEmit: true }, { include: ["source"] }));
    const errors = await tsc("7", "--project", "corpus");
    return CORPUS.map(({ name, prelude, exported }) => ({
      name,
      prelude,
      exported: exported.filter(
        (_, index) => !errors.includes(`/${name}.ts(${prelude.split("\n").length + index + 1},`),
      ),
    }));
  }

  it("has the same type through the declarations", async () => {
    const modules = await validPart();
    expect(modules.flatMap(({ exported }) => exported).length).toBeGreaterThan(800);
    writeSources(modules);
    const emitting = { declaration: true, emitDeclarationOnly: true, rootDir: "source", outDir: "emitted" };
    write("corpus/tsconfig.json", configuration(emitting, { include: ["source"] }));
    expect(await tsc("7", "--project", "corpus")).toBe("");
    for (const { name, exported } of modules) {
      // The comparison below tells whether a value that is `any` as a whole was so before.
      const declared = read(`corpus/emitted/${name}.d.ts`).replaceAll(/value\d+: any;/g, "");
      expect(declared.match(LOSS), name).toBeNull();
      const checks = exported.map(({ args }, index) => {
        const use = args ? `value${index}(${args})` : `value${index}`;
        return `{ const expected = source.${use}; same<typeof expected>()(emitted.${use}); }`;
      });
      const imports = ["source", "emitted"].map(
        (side) => `import * as ${side} from "../${side}/${name}.js";`,
      );
      write(
        `corpus/compared/${name}.ts`,
        [...checks, ...imports, 'import * as fixtures from "../source/fixtures.js";', SAME].join("\n"),
      );
    }
    write(
      "corpus/tsconfig.json",
      configuration({ noEmit: true, skipLibCheck: false }, { include: ["compared"] }),
    );
    expect((await tsc("7", "--project", "corpus")).match(/^corpus.*/gm)).toBeNull();
  });
});
