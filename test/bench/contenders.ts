import type { Suite } from "./contract.js";
import type { Job } from "./measure-suite.js";

/** A column of the report. */
export interface Contender {
  readonly name: string;
  readonly engine: Job["engine"];
  readonly categorical?: boolean;
  readonly threads?: number;
  /** The share of the suite's rows that it gets. */
  readonly share?: number;
  readonly enters: (suite: Suite) => boolean;
}

const hasIdiom =
  (idiom: "polars" | "arquero") =>
  (suite: Suite): boolean =>
    !suite.firstRuns && suite.cases().some((work) => work[idiom]);
const hasCategories = (suite: Suite): boolean =>
  !suite.firstRuns && Object.values(suite.tables).some(({ categories }) => categories);

export const CONTENDERS: readonly Contender[] = [
  { name: "ours", engine: "typed-dataset", enters: () => true },
  { name: "polars", engine: "polars", enters: hasIdiom("polars") },
  { name: "duckdb", engine: "duckdb", enters: () => true },
  { name: "polars-categorical", engine: "polars", categorical: true, enters: hasCategories },
  { name: "duckdb-enum", engine: "duckdb", categorical: true, enters: hasCategories },
  { name: "arquero", engine: "arquero", enters: hasIdiom("arquero") },
  { name: "one-worker", engine: "typed-dataset", threads: 1, enters: () => true },
  { name: "tenth", engine: "typed-dataset", share: 0.1, enters: (suite) => !suite.firstRuns },
];
