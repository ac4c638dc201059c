/** A table that a suite reads. */
export interface Table {
  /** The file's name in the data folder, for this number of rows. */
  readonly file: (rows: number) => string;
  /** Its columns, for formats that do not state them. A table that has this is read anew in every run. */
  readonly ddl?: string;
  /** The text columns that a peer's categorical type suits. */
  readonly categories?: readonly string[];
}

/** The peers' own types are not installed with the project, so their objects are untyped here. */
// oxlint-disable-next-line no-explicit-any
export type Foreign = any;

/** One piece of work, in each engine's idiom. An engine without one sits the case out. */
export interface Case {
  readonly name: string;
  /** For this library, and for DuckDB unless `duckdb` is given. */
  readonly sql: string;
  readonly duckdb?: string;
  /** Takes the module and the tables as lazy frames, and gives a lazy frame. */
  readonly polars?: (pl: Foreign, tables: Record<string, Foreign>) => Foreign;
  readonly arquero?: (aq: Foreign, tables: Record<string, Foreign>) => Foreign;
  /** The result's column that must come in the same order everywhere. */
  readonly orderedBy?: string;
  /** The extension of the file that the result is written to, instead of being kept in memory. */
  readonly writes?: "csv" | "parquet";
}

export interface Suite {
  readonly name: string;
  /** The rows of its main table at scale 1. */
  readonly rows: number;
  readonly tables: Readonly<Record<string, Table>>;
  /** The share by which sums may differ between engines, if their order is not the only cause. */
  readonly tolerance?: number;
  /** Writes the files that are not there yet. */
  readonly generate: (data: DataFolder, rows: number) => Promise<void>;
  readonly cases: readonly Case[];
}

export interface DataFolder {
  readonly path: string;
  /** Writes the result of a DuckDB query to a file, unless it exists. */
  write(file: string, query: string): Promise<void>;
}

/** What tells one answer from another: the rows, then for each column its non-null values and their sum. */
export type Digest = readonly number[];

/** A result that has been computed in full. */
export interface Answer {
  digest(): Promise<Digest>;
  release(): Promise<void> | void;
}

export interface EngineOptions {
  readonly threads: number;
  readonly categorical: boolean;
  /** The folder of this library's build. */
  readonly library: string;
}

export interface Engine {
  load(name: string, path: string, table: Table): Promise<void>;
  /** The ways to run a case, of which the fastest counts. `output` is the file for a case that writes. */
  ways(work: Case, output: string): (() => Promise<Answer>)[];
  close(): Promise<void> | void;
}

export interface Measurement {
  readonly name: string;
  readonly milliseconds: number;
  readonly digest: Digest;
  /** The longest that the event loop waited during a run. */
  readonly blockedMilliseconds: number;
}

export interface SuiteResult {
  readonly measurements: readonly Measurement[];
  readonly peakBytes: number;
}

/** How many leading values of an ordered column go into a digest. */
export const LEADING_VALUES = 1000;

/** A number that changes when values change places. */
export function weighByPlace(values: readonly unknown[]): number {
  const weight = (value: unknown): number =>
    typeof value === "string" ? Buffer.from(value).reduce((sum, byte) => sum + byte, 0) : Number(value);
  return values.reduce((sum: number, value, place) => sum + (place + 1) * weight(value), 0);
}
