import { readFileSync, readdirSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { SAME, VERSIONS, typeProject } from "./project.js";

/* tsd brings a compiler of its own. This runs the same files on each supported one. */

const { compile } = typeProject();

const ASSERTIONS = `${SAME}
declare function expectError(value: unknown): void;
declare function expectAssignable<Expected>(value: Expected): void;
declare function expectNotAssignable<Expected>(value: Expected): void;`;

/** The file without tsd, on the same lines, and the runs of lines that must each have an error. */
function plain(name: string) {
  const source = ts.createSourceFile(name, readFileSync(`test-d/${name}`, "utf8"), ts.ScriptTarget.Latest);
  const lineAt = (position: number) => source.getLineAndCharacterOfPosition(position).line + 1;
  const failing: [first: number, last: number][] = [];
  const insertions: number[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) {
      if (node.expression.text === "expectType") insertions.push(node.arguments.pos - 1);
      if (/^expect(Error|NotAssignable)$/.test(node.expression.text))
        failing.push([lineAt(node.getStart(source)), lineAt(node.end)]);
    }
    node.forEachChild(visit);
  };
  visit(source);
  const called = insertions
    .sort((left, right) => right - left)
    .reduce((text, at) => `${text.slice(0, at)}()${text.slice(at)}`, source.text);
  const text = called.replace(/^import .* from "tsd";/m, "").replaceAll("expectType<", "same<");
  return { name, text: text + ASSERTIONS, failing };
}

const files = readdirSync("test-d")
  .filter((name) => name.endsWith(".test-d.ts"))
  .map(plain);

it.each(VERSIONS)(
  "test-d and our declarations pass on TypeScript %s, with declaration on and skipLibCheck off",
  async (version) => {
    const sources = Object.fromEntries(files.map(({ name, text }) => [name, text]));
    const entries = 'export * from "typed-dataset/spark"; export * from "typed-dataset/functions";';
    const options = { skipLibCheck: false, declaration: true };
    const { diagnostics } = await compile(version, { ...sources, "entries.ts": entries }, options);
    const expected = files.flatMap(({ name, failing }) =>
      failing.map(([first, last]) => ({ name, first, last })),
    );
    const meets = ({ name, first, last }, { file, line }) => name === file && first <= line && line <= last;
    const ours = diagnostics.filter(({ file }) => !file.includes("node_modules/"));
    expect(ours.filter((found) => !expected.some((place) => meets(place, found)))).toEqual([]);
    expect(expected.filter((place) => !ours.some((found) => meets(place, found)))).toEqual([]);
  },
);

it("the check of a type tells it from a wider one, a narrower one and any", async () => {
  const calls = ["1 as number | null", "1 as const", "1 as any", "1 as number"].map(
    (value) => `same<number>()(${value});`,
  );
  const { diagnostics } = await compile("7", { "same.ts": [...calls, SAME].join("\n") });
  expect(diagnostics.map(({ line }) => line)).toEqual([1, 2, 3]);
});
