import type { FileFormat } from "../plan/file-options.js";
import type { FormatReader, FormatWriter } from "./format.js";

interface Format {
  /** The endings of a path that make it one file. The first is that of the files in a folder. */
  readonly extensions: readonly string[];
  /** Whether files are text, which may be compressed with gzip and has records that can be shown. */
  readonly text: boolean;
  readonly reader: () => Promise<FormatReader>;
  readonly writer: () => Promise<FormatWriter>;
}

/** Every format. A format's code is loaded when it is first used. */
export const FORMATS: Readonly<Record<FileFormat, Format>> = {
  csv: {
    extensions: [".csv", ".tsv", ".txt"],
    text: true,
    reader: async () => (await import("./csv/reader.js")).csvReader,
    writer: async () => (await import("./csv/writer.js")).csvWriter,
  },
  json: {
    extensions: [".json", ".jsonl", ".ndjson"],
    text: true,
    reader: async () => (await import("./json/reader.js")).jsonReader,
    writer: async () => (await import("./json/writer.js")).jsonWriter,
  },
  parquet: {
    extensions: [".parquet"],
    text: false,
    reader: async () => (await import("./parquet/reader.js")).parquetReader,
    writer: async () => (await import("./parquet/writer.js")).parquetWriter,
  },
  arrow: {
    extensions: [".arrow", ".arrows", ".feather", ".ipc"],
    text: false,
    reader: async () => (await import("./arrow/reader.js")).arrowReader,
    writer: async () => (await import("./arrow/writer.js")).arrowWriter,
  },
  excel: {
    extensions: [".xlsx"],
    text: false,
    reader: async () => (await import("./excel/reader.js")).excelReader,
    writer: async () => (await import("./excel/writer.js")).loadExcelWriter(),
  },
};

/** The format whose extension ends the path, before any `.gz`. */
export function formatOfPath(path: string): FileFormat | undefined {
  const name = path.toLowerCase().replace(/\.gz$/, "");
  const formats = Object.keys(FORMATS) as FileFormat[];
  return formats.find((format) => FORMATS[format].extensions.some((extension) => name.endsWith(extension)));
}
