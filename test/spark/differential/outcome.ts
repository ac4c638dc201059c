import { DatasetError, type DataFrame } from "../../../src/index.js";
import { outputMatches, schemaText, type Columns } from "../../conformance/compare.js";
import { rowsOf } from "../../conformance/run-case.js";

export type Outcome =
  | { readonly columns: Columns; readonly rows: readonly string[] }
  | { readonly errorClass: string; readonly message: string };

export async function outcomeOf(build: () => DataFrame): Promise<Outcome> {
  try {
    const result = build();
    return { columns: result.dtypes, rows: await rowsOf(result) };
  } catch (error) {
    if (!(error instanceof DatasetError)) throw error;
    return { errorClass: error.code.split(".")[0], message: error.message };
  }
}

/** Spark has not given every error a class. It has then only to be an error on both sides. */
function hasNoClass(errorClass: string): boolean {
  return errorClass.startsWith("_LEGACY") || errorClass === "SPARK_ERROR";
}

/** Spark makes null of these even where the type allows none, which the rule on nullability forbids. */
const NO_DECIMAL = /The (double|float) -?(NaN|Infinity) does not fit decimal/;

/**
 * Rows are compared in any order, and doubles up to the last digits. The backend has already compared Spark's
 * types with ours: it fails with SPARK_TYPE_MISMATCH, which no local query does.
 */
export function agree(local: Outcome, spark: Outcome): boolean {
  if ("errorClass" in local && NO_DECIMAL.test(local.message)) return true;
  if ("errorClass" in local || "errorClass" in spark) {
    if (!("errorClass" in local && "errorClass" in spark)) return false;
    return local.errorClass === spark.errorClass || hasNoClass(spark.errorClass);
  }
  const expected = { sql: "", output: spark.rows.toSorted().join("\n") };
  return (
    local.rows.length === spark.rows.length &&
    schemaText(local.columns) === schemaText(spark.columns) &&
    outputMatches(expected, local.rows, local.columns)
  );
}

export function outcomeText(outcome: Outcome): string {
  return "rows" in outcome ? JSON.stringify(outcome.rows.toSorted()) : outcome.message;
}
