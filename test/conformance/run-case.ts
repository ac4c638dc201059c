import { DatasetError, type DataFrame, type Session } from "../../src/index.js";
import {
  isGenerated,
  namesIfTypesMatch,
  outputMatches,
  schemaText,
  type Case,
  type Columns,
} from "./compare.js";
import { valueText } from "./value-text.js";

export const FAILURES = [
  "not supported",
  "wrong value",
  "wrong schema",
  "wrong error",
  "unexpected error",
  "crash",
] as const;

export interface Outcome {
  /** `other names` is a pass in which a generated column name differs. */
  readonly kind: "passed" | "other names" | (typeof FAILURES)[number];
  readonly expected?: string;
  readonly found?: string;
}

const PATIENCE_MS = 60_000;

export async function runCase(session: Session, example: Case): Promise<Outcome> {
  let columns: Columns;
  let rows: string[];
  try {
    const result = session.sql(example.sql);
    columns = result.dtypes;
    rows = await rowsOf(result);
  } catch (error) {
    return judgeError(example, error);
  }
  return example.setup ? { kind: "passed" } : judgeResult(example, columns, rows);
}

/** Each row as Spark's tests write it. */
export async function rowsOf(result: DataFrame): Promise<string[]> {
  const { fields } = result.schema;
  // Spark allows two columns of one name, and Arrow's table does not.
  const renamed = fields.length === 0 ? result : result.toDF(...fields.map((_, position) => `c${position}`));
  // Arrow's calendar interval holds a shorter time than Spark's, and its text is the same.
  const isText = fields.map(({ type }) => type.kind === "calendarInterval");
  const items = isText.map((cast, position) =>
    cast ? `string(c${position}) AS c${position}` : `c${position}`,
  );
  const written = isText.includes(true) ? renamed.selectExpr(items) : renamed;
  const types = written.schema.fields.map(({ type }) => type);
  const table = await written.toArrow({ signal: AbortSignal.timeout(PATIENCE_MS) });
  return table.batches.flatMap(({ numRows, data }) =>
    Array.from({ length: numRows }, (_, row) =>
      types.map((type, position) => valueText(data.children[position], row, type)).join("\t"),
    ),
  );
}

function judgeError({ error: expectedClass, output }: Case, error: unknown): Outcome {
  const expected = expectedClass ?? output;
  if (!(error instanceof DatasetError) || error.code === "INTERNAL_ERROR") {
    const trace = error instanceof Error ? error.stack : undefined;
    return { kind: "crash", expected, found: trace?.split("\n").slice(0, 4).join("\n") ?? String(error) };
  }
  const mainClass = (code: string): string => code.split(".")[0];
  if (expectedClass !== undefined && mainClass(expectedClass) === mainClass(error.code))
    return { kind: "passed" };
  if (mainClass(error.code) === "UNSUPPORTED_FEATURE")
    return { kind: "not supported", expected, found: error.message };
  return {
    kind: expectedClass === undefined ? "unexpected error" : "wrong error",
    expected,
    found: error.message,
  };
}

function judgeResult(example: Case, columns: Columns, rows: readonly string[]): Outcome {
  if (example.error !== undefined)
    return { kind: "wrong value", expected: example.error, found: rows.join("\n") };
  const schemas = { expected: example.schema, found: schemaText(columns) };
  const names = namesIfTypesMatch(example.schema ?? schemas.found, columns);
  const differing = names?.filter((name, position) => name !== columns[position][0]);
  if (!differing?.every(isGenerated)) return { kind: "wrong schema", ...schemas };
  if (!outputMatches(example, rows, columns))
    return { kind: "wrong value", expected: example.output, found: rows.join("\n") };
  return differing.length > 0 ? { kind: "other names", ...schemas } : { kind: "passed" };
}
