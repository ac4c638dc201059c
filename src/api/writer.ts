import type { ActionOptions } from "../backend/backend.js";
import {
  type ArrowWriteOptions,
  type CsvWriteOptions,
  type ExcelWriteOptions,
  type FileFormat,
  type JsonWriteOptions,
  type ParquetWriteOptions,
  checkWriteOptions,
} from "../plan/file-options.js";
import type { Relation } from "../plan/relation.js";
import { ACTION_OPTIONS, toActionOptions } from "./dataset/action-options.js";
import { requirePath } from "./reader-paths.js";
import type { SessionContext } from "./session-context.js";

/** What every writer accepts besides its format's options. `Name` is any of the Dataset's column names. */
export interface TargetOptions<Name> extends ActionOptions {
  /** Columns whose values name folders, as in `year=2024/`, instead of being stored in the files. */
  readonly partitionBy?: readonly Name[];
}

type Options<Format, Name> = Omit<Format, "partitionBy"> & TargetOptions<Name>;

/**
 * Writes a Dataset. A path with the format's extension gives one file; any other path, or `partitionBy`,
 * gives a folder as Spark writes it. A write that fails leaves what was there before.
 */
export interface Writer<T = Record<string, unknown>> {
  /**
   * Writes JSON Lines, or with `array` one JSON array.
   *
   * @example
   * await session.range(3).write.json("ids.jsonl");
   */
  json(path: string | URL, options?: Options<JsonWriteOptions, keyof T & string>): Promise<void>;
  /**
   * Writes CSV with a header. Null and the empty string stay distinct.
   *
   * @example
   * await session.range(3).write.csv("ids.csv", { mode: "overwrite" });
   */
  csv(path: string | URL, options?: Options<CsvWriteOptions, keyof T & string>): Promise<void>;
  /**
   * Writes Parquet.
   *
   * @example
   * await session.range(3).write.parquet("ids.parquet");
   */
  parquet(path: string | URL, options?: Options<ParquetWriteOptions, keyof T & string>): Promise<void>;
  /**
   * Writes Arrow IPC, which keeps every type exactly.
   *
   * @example
   * await session.range(3).write.arrow("ids.arrow");
   */
  arrow(path: string | URL, options?: Options<ArrowWriteOptions, keyof T & string>): Promise<void>;
  /**
   * Writes an Excel workbook (.xlsx) with one sheet. It needs the package `fflate`.
   *
   * @example
   * await session.range(3).write.excel("ids.xlsx", { sheet: "Ids" });
   */
  excel(path: string | URL, options?: Options<ExcelWriteOptions, keyof T & string>): Promise<void>;
}

export function createWriter<T>(context: SessionContext, { plan }: Relation): Writer<T> {
  const writing =
    (format: FileFormat) =>
    async (path: unknown, given?: ActionOptions): Promise<void> => {
      const options = checkWriteOptions(format, given, ACTION_OPTIONS);
      const target = { format, path: requirePath(`write.${format}`, path), options };
      const action = toActionOptions(`write.${format}`, {
        signal: given?.signal,
        onProgress: given?.onProgress,
      });
      await context.backend.write(plan, target, action);
    };
  return {
    json: writing("json"),
    csv: writing("csv"),
    parquet: writing("parquet"),
    arrow: writing("arrow"),
    excel: writing("excel"),
  };
}
