import { type DataFrame, DatasetError, type Session } from "typed-dataset";
import type { Field } from "../../../src/schema/data-type.js";
import { SAME, type Version, type typeProject } from "../project.js";
import { SOURCE_HELPERS, rowSource, typeSource, valueSource } from "../soundness/source-text.js";

/** Views, and the row types that the compiler is told of, where those say more than the schemas do. */
export interface Catalog {
  readonly session: Session;
  readonly views: Readonly<Record<string, DataFrame>>;
  readonly rowTypes?: Readonly<Record<string, string>>;
}

export interface Case {
  readonly catalog: Catalog;
  readonly sql: string;
  readonly parameters?: object;
  /** The row type that it must have, as source text. */
  readonly type?: string;
  /** Rows that it gave, which its type must admit too. */
  readonly rows?: readonly object[];
}

export interface Verdict extends Case {
  /** The analyzer's error without its code, if it has one. */
  readonly thrown?: string;
  /** The compiler's sentences, or its whole message if that is none of ours. */
  readonly refusals: string[];
  /** The compiler's message for each of `CHECKS` that does not hold. */
  readonly failed: Partial<Record<(typeof CHECKS)[number], string>>;
}

/** The type admits the analyzer's and the values, has no `unknown`, lists every column, and is as expected. */
const CHECKS = ["admits", "values", "decided", "complete", "expected"] as const;

const HELPERS = `${SOURCE_HELPERS}
${SAME}

import type { ViewScope } from "typed-dataset";
type Unmarked<Value> = Value extends { "~ambiguous": { value: infer Own } } ? Own : Value;
type Plain<Row> = { [Name in keyof Row]: Unmarked<Row[Name]> };
declare function fits<Row>(): <const Rows extends Row[]>(rows: Rows) => void;`;

const fieldsOf = (rows: DataFrame): readonly Field[] => rows.schema.dataType.fields;

/** Columns that share a name are one member, of either type. */
function analyzedSource(fields: readonly Field[]): string {
  const members = [...new Set(fields.map(({ name }) => name))].map((name) => {
    const types = fields
      .filter((each) => each.name === name)
      .map((each) => typeSource(each.type, each.nullable));
    return `${JSON.stringify(name)}: ${types.join(" | ")}`;
  });
  return `{ ${members.join("; ")} }`;
}

function scopeSource(name: string, { views, rowTypes }: Catalog): string {
  const members = Object.entries(views).map(
    ([view, rows]) => `${JSON.stringify(view)}: ${rowTypes?.[view] ?? rowSource(fieldsOf(rows))}`,
  );
  return `declare const ${name}: ViewScope<{ ${members.join("; ")} }>;`;
}

export function analyzed({ catalog, sql, parameters }: Case): DataFrame | DatasetError {
  try {
    return catalog.session.withViews(catalog.views).sql(sql, parameters);
  } catch (error) {
    if (error instanceof DatasetError) return error;
    throw error;
  }
}

/** One line for the call, and one for each check. */
function linesOf(
  { sql, parameters, type, rows = [] }: Case,
  scope: string,
  result: DataFrame | DatasetError,
): string[] {
  const given = parameters ? `, ${valueSource(parameters)}` : "";
  const call = `{ const result = ${scope}.sql(${JSON.stringify(sql)}${given});`;
  if (result instanceof DatasetError) return [`${call} }`, ...CHECKS.map(() => "")];
  return [
    `${call} type Row = Plain<RowOf<typeof result>>; type Analyzed = ${analyzedSource(fieldsOf(result))};`,
    "const admits: General<Row> = some<Analyzed>();",
    `fits<Row>()(${valueSource(rows)});`,
    'const decided: Decided<Row> = "decided";',
    "const complete: keyof Row = some<keyof Analyzed>();",
    type ? `same<${type}>()(some<Row>()); }` : "}",
  ];
}

function sentencesIn(message: string): string[] {
  const listed = /Invalid<("(?:[^"\\]|\\.)*"(?: \| "(?:[^"\\]|\\.)*")*)/.exec(message)?.[1];
  return listed?.match(/"(?:[^"\\]|\\.)*"/g)!.map((quoted) => JSON.parse(quoted)) ?? [message];
}

/** Gives each statement to the analyzer and to a compiler. */
export async function judge(
  { compile }: Pick<ReturnType<typeof typeProject>, "compile">,
  version: Version,
  cases: readonly Case[],
): Promise<Verdict[]> {
  const catalogs = [...new Set(cases.map(({ catalog }) => catalog))];
  const results = cases.map(analyzed);
  const source = [
    ...cases.flatMap((each, index) => linesOf(each, `db${catalogs.indexOf(each.catalog)}`, results[index])),
    ...catalogs.map((catalog, index) => scopeSource(`db${index}`, catalog)),
    HELPERS,
  ];
  const verdicts = cases.map((each, index): Verdict => {
    const result = results[index];
    const thrown = result instanceof DatasetError ? result.message.replace(/^\[.*?\] /, "") : undefined;
    return { ...each, thrown, refusals: [], failed: {} };
  });
  const { diagnostics } = await compile(version, { "statements.ts": source.join("\n") });
  for (const { file, line, message } of diagnostics) {
    const [index, check] = [Math.floor((line - 1) / (CHECKS.length + 1)), (line - 1) % (CHECKS.length + 1)];
    if (file !== "statements.ts" || !verdicts[index]) throw new Error(`${file}, line ${line}: ${message}`);
    if (check === 0 || message.includes("excessively"))
      verdicts[index].refusals.push(...sentencesIn(message));
    else verdicts[index].failed[CHECKS[check - 1]] = message;
  }
  return verdicts;
}

/** A catalog of empty views, from the DDL of each. */
export function emptyCatalog(session: Session, tables: Readonly<Record<string, string>>): Catalog {
  const views = Object.entries(tables).map(([name, ddl]) => [name, session.createDataset([], ddl)]);
  return { session, views: Object.fromEntries(views) };
}

/** The analyzer names Spark's types where the compiler names kinds, and it lists more. So only the start must be equal. */
function startOf(sentence: string): string {
  if (sentence.startsWith("Syntax error")) return sentence;
  return /^.*?(?:\.(?= |$)|: | has both | is (?=an? ))/.exec(sentence)?.[0] ?? sentence;
}

/** How the compiler and the analyzer disagree about a statement, if they do. */
export function disagreement({ thrown, refusals, failed }: Verdict): string | undefined {
  if (thrown === undefined) {
    if (refusals.length > 0) return `only the compiler refuses it: ${refusals}`;
    return failed.admits ?? failed.values;
  }
  if (refusals.length === 0) return `only the analyzer refuses it: ${thrown}`;
  if (
    refusals.some((sentence) =>
      thrown.replace(/^Cannot resolve "(.*?)"/, "Cannot resolve '$1'").startsWith(startOf(sentence)),
    )
  )
    return undefined;
  return `the analyzer says: ${thrown}\nand the compiler: ${refusals}`;
}
