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
  /** The share by which numbers may differ between engines, for an approximate function. */
  readonly tolerance?: number;
  /** The extension of the file that the result is written to, instead of being kept in memory. */
  readonly writes?: "csv" | "parquet";
}

export interface Suite {
  readonly name: string;
  /** The rows of its main table at scale 1. */
  readonly rows: number;
  readonly tables: Readonly<Record<string, Table>>;
  /** Each case runs once in a session, one after another, and its rows become objects. Each run is a new process. */
  readonly firstRuns?: boolean;
  /** Writes the files that are not there yet. */
  readonly generate: (data: DataFolder, rows: number) => Promise<void>;
  readonly cases: () => readonly Case[];
}

export interface DataFolder {
  readonly path: string;
  /** Writes the result of a DuckDB query to a file, unless it exists. */
  write(file: string, query: string): Promise<void>;
}

/** A result that has been computed in full. */
export interface Answer {
  /** Writes the rows to a file whose path starts like this, and gives that path. It is not timed. */
  save(stem: string): Promise<string>;
  release(): Promise<void> | void;
}

export interface EngineOptions {
  readonly threads: number;
  readonly categorical: boolean;
  readonly firstRuns: boolean;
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
  /** The file that has its rows. */
  readonly answer?: string;
  /** The longest that the event loop waited during a run. */
  readonly blockedMilliseconds: number;
}

export interface SuiteResult {
  readonly measurements: readonly Measurement[];
  readonly peakBytes: number;
}
