export type FileFormat = "csv" | "json" | "parquet" | "arrow";

/** The options of every reader, as plain data. */
export interface ReadOptions {
  readonly mode?: "failFast" | "permissive" | "dropMalformed";
}

/** The options of every writer, as plain data. */
export interface WriteOptions {
  readonly mode?: "error" | "overwrite" | "append" | "ignore";
  readonly partitionBy?: readonly string[];
}

export interface WriteTarget {
  readonly format: FileFormat;
  readonly path: string;
  readonly options: WriteOptions;
}

/** Rows of a file that `permissive` repaired or `dropMalformed` left out. */
export interface MalformedReport {
  readonly path: string;
  readonly mode: "permissive" | "dropMalformed";
  readonly rows: number;
}
