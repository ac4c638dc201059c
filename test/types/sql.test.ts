import { createSession } from "typed-dataset";
import { beforeAll, describe, expect, it } from "vitest";
import { failureOf } from "../support/results.js";
import { type Diagnostic, PRELUDE, VERSIONS, typeProject } from "./project.js";
import { SOURCE_HELPERS, rowSource } from "./soundness/source-text.js";
import { ACCEPTED, COLUMNS, FOLLOWED, REFUSED } from "./sql-expressions.js";

const { compile } = typeProject();
const input = createSession({ workers: 0 }).createDataset([], COLUMNS);
const typeOf = (rows) => rowSource(rows.schema.dataType.fields);

const ALL = [...FOLLOWED, ...ACCEPTED, ...REFUSED];

function lineOf(sql: string): string {
  const call = `const result = input.selectExpr(${JSON.stringify(sql)});`;
  if (REFUSED.includes(sql)) return `{ ${call} }`;
  const types = `type Inferred = General<RowOf<typeof result>>; type Analyzed = ${typeOf(input.selectExpr(sql))};`;
  const exact = FOLLOWED.includes(sql) ? "const same: Analyzed = some<Inferred>();" : "";
  return `{ ${call} ${types} const admitted: Inferred = some<Analyzed>(); ${exact} }`;
}

describe.each(VERSIONS)("TypeScript %s", (version) => {
  let diagnostics: Diagnostic[];
  const errorsOf = (sql: string) =>
    diagnostics.filter(({ line }) => line === ALL.indexOf(sql) + 1).map(({ message }) => message);

  beforeAll(async () => {
    const declarations = [PRELUDE, SOURCE_HELPERS, `declare const input: Dataset<${typeOf(input)}>;`];
    ({ diagnostics } = await compile(version, {
      "sql.ts": [...ALL.map(lineOf), ...declarations].join("\n"),
    }));
    expect(diagnostics.filter(({ line }) => line > ALL.length)).toEqual([]);
  });

  it.each(FOLLOWED)("types %s as the analyzer does", (sql) => expect(errorsOf(sql)).toEqual([]));

  it.each(ACCEPTED)("accepts %s, and admits the analyzer's type", (sql) => expect(errorsOf(sql)).toEqual([]));

  it.each(REFUSED)("refuses %s", (sql) =>
    expect(errorsOf(sql)).toEqual([expect.stringContaining("Invalid<")]),
  );
});

it.each(REFUSED)("the analyzer refuses %s", async (sql) => {
  expect((await failureOf(() => input.selectExpr(sql))).code).not.toBe("PARSE_SYNTAX_ERROR");
});
