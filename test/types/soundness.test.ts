import { createSession } from "typed-dataset";
import { beforeAll, expect, it } from "vitest";
import { allFunctions } from "../../src/functions/registry.js";
import { Random } from "../support/random-data.js";
import { type Diagnostic, PRELUDE, type Version, typeProject } from "./project.js";
import { hasBuilder } from "./soundness/builder-call.js";
import { type Form, type Sample, randomSample } from "./soundness/sample.js";
import { SOURCE_HELPERS } from "./soundness/source-text.js";

const SEED = Number(process.env.TYPED_DATASET_SEED ?? 1);
const ROUNDS = 3;

const { compile } = typeProject();
const samples: Sample[] = [];

/** Each sample takes these lines, so the line of an error says what it means. */
const LINES = ["refused", "analyzer", "values", "undecided"] as const;

const sourceOf = ({ inputType, code, analyzedType, rows }: Sample) => [
  `{ const input = some<Dataset<${inputType}>>(); const result = ${code}; type Row = RowOf<typeof result>;`,
  `const analyzed: General<Row> = some<${analyzedType}>();`,
  `const rows: Row[] = ${rows};`,
  `const decided: Decided<Row> = "decided"; }`,
];

async function judge(version: Version, chosen: readonly Sample[]) {
  const source = [...chosen.flatMap(sourceOf), PRELUDE, SOURCE_HELPERS].join("\n");
  const { diagnostics } = await compile(version, { "samples.ts": source });
  const verdicts = chosen.map((sample) => ({
    ...sample,
    verdict: "sound",
    diagnostic: undefined as Diagnostic | undefined,
  }));
  for (const diagnostic of diagnostics.toReversed()) {
    const [index, line] = [
      Math.floor((diagnostic.line - 1) / LINES.length),
      (diagnostic.line - 1) % LINES.length,
    ];
    Object.assign(verdicts[index], { verdict: LINES[line], diagnostic });
  }
  const reports = (...wanted: string[]) =>
    verdicts
      .filter(({ verdict }) => wanted.includes(verdict))
      .map(
        ({ verdict, code, inputType, diagnostic }) =>
          `${verdict}: ${code} on ${inputType}: ${diagnostic?.message}`,
      );
  return { verdicts, reports };
}

let judged: Awaited<ReturnType<typeof judge>>;
const formsOf = (name: string): Form[] => (hasBuilder(name) ? ["sql", "builders"] : ["sql"]);

beforeAll(async () => {
  const session = createSession({ workers: 0 });
  const random = new Random(SEED);
  for (let round = 0; round < ROUNDS; round++) {
    for (const definition of allFunctions()) {
      for (const form of formsOf(definition.name)) {
        const sample = await randomSample(definition, form, random, session);
        if (sample) samples.push(sample);
      }
    }
  }
  judged = await judge("7", samples);
});

it("every inferred type admits the analyzer's type and the values that come back", () => {
  expect(judged.reports("analyzer", "values")).toEqual([]);
});

it("more than a thousand well-typed samples reach every function, in SQL and with its builder", () => {
  const typed = judged.verdicts.filter(({ verdict }) => verdict !== "refused");
  const reached = new Set(typed.map(({ name, form }) => `${name} ${form}`));
  const wanted = allFunctions().flatMap(({ name }) => formsOf(name).map((form) => `${name} ${form}`));
  expect(wanted.filter((each) => !reached.has(each))).toEqual([]);
  expect(typed.filter(({ rows }) => rows !== "[]").length).toBeGreaterThan(1000);
});

it("nearly all of them have a type other than unknown", () => {
  expect(judged.reports("undecided").length).toBeLessThan(samples.length / 50);
});

it.each(["5.9", "6.0"] as const)("TypeScript %s judges as TypeScript 7 does", async (version) => {
  const isChosen = (_: unknown, index: number) => index % 7 === 0;
  const summary = ({ code, verdict }) => `${verdict}: ${code}`;
  const { verdicts } = await judge(version, samples.filter(isChosen));
  expect(verdicts.map(summary)).toEqual(judged.verdicts.filter(isChosen).map(summary));
});
