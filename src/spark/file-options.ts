import { notSupported } from "../errors/dataset-error.js";
import { isHttp } from "../io/scheme.js";
import type { FileFormat, TableFormat, WriteTarget } from "../plan/file-options.js";
import type { FileRequest } from "../plan/source.js";
import type { Message } from "./protocol/messages.js";

/** Options by Spark's names. Those that are `undefined` are left to Spark. */
export type SparkOptions = Readonly<Record<string, string | boolean | undefined>>;

export function optionEntries(options: SparkOptions): Message<"KeyValue">[] {
  return Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : { key, value: String(value) },
  );
}

/** The options that Spark's readers and writers have no match for, and what to do instead. */
const UNSUPPORTED = new Map([
  ["skipLines", "Remove the lines from the files, or start them with a comment character."],
  ["skipFooter", "Remove the lines from the files, or filter their rows out."],
  ["rowNames", "Add a name for the first column to the header."],
  ["blankRows", 'Filter such rows out with na.drop("all").'],
  ["dateOrder", 'Give a dateFormat, such as "dd/MM/yyyy".'],
  ["excel", "Collect the rows, and write them from a local session."],
  ["recordColumn", "Read the files in a local session."],
  ["array", "Write JSON Lines, or collect the rows and write them from a local session."],
]);

/** Hadoop cannot list or split such a URL, and the server's errors would repeat its secrets. */
export function checkPaths(paths: FileRequest["paths"]): void {
  if (!paths.map(String).some(isHttp)) return;
  throw notSupported(
    "An http:// or https:// URL on Spark",
    "Use the cluster's storage, or a local session, and move the rows with toArrow() and session.fromArrow().",
  );
}

export function checkFileOptions(
  method: "read" | "write",
  format: FileFormat | TableFormat,
  options: object,
): void {
  if (format === "delta") {
    throw notSupported(
      "read.delta on Spark",
      "Put the table in the server's catalog and read it with session.read.table(), or read it in a local session.",
    );
  }
  if (format === "arrow") {
    throw notSupported(
      `${method}.arrow on Spark`,
      "Use Parquet, or move the rows with toArrow() and session.fromArrow().",
    );
  }
  if (format === "excel") {
    throw notSupported(
      `${method}.excel on Spark`,
      method === "read"
        ? "Read the workbook in a local session, and move the rows with toArrow() and session.fromArrow()."
        : "Move the rows to a local session with toArrow() and session.fromArrow(), and write them there.",
    );
  }
  if (format === "json" && "decimalSeparator" in options)
    throw notSupported(
      "The option 'decimalSeparator' of read.json on Spark",
      "Read the column as text, and convert it.",
    );
  if ("escape" in options && "quote" in options && options.quote === "")
    throw notSupported(
      "The option 'escape' of read.csv without quotes on Spark",
      "Read the files from a local session.",
    );
  const [name] = Object.entries(options).find(([key, value]) => value && UNSUPPORTED.has(key)) ?? [];
  if (name) throw notSupported(`The option '${name}' of ${method}.${format} on Spark`, UNSUPPORTED.get(name));
}

function defaultDelimiter(paths: readonly string[]): string {
  return paths.every((path) => /\.tsv(\.gz)?$/i.test(path)) ? "\t" : ",";
}

/** Spark's defaults are changed where they differ from those of the local readers. */
export function readerOptions({ format, paths, options }: FileRequest): SparkOptions {
  if (format === "parquet") return { mergeSchema: true };
  const { encoding, dateFormat, timestampFormat, quote = '"', trim = false } = options;
  const common = { encoding, dateFormat, timestampFormat, timestampNTZFormat: timestampFormat };
  if (format === "json") return common;
  return {
    ...common,
    header: options.header ?? true,
    sep: (options.delimiter ?? defaultDelimiter(paths.map(String))).replace("\\", "\\\\"),
    quote,
    escape: options.escape ?? quote,
    comment: options.comment,
    ignoreLeadingWhiteSpace: trim,
    ignoreTrailingWhiteSpace: trim,
    multiLine: true,
    // With the default, a quoted empty string would be null too.
    nullValue: "\0",
  };
}

export function writerOptions({ format, path, options }: WriteTarget): SparkOptions {
  if (format === "parquet") return { compression: options.compression ?? "snappy" };
  const common = {
    compression: options.compression ?? (path.endsWith(".gz") ? "gzip" : "none"),
    dateFormat: options.dateFormat,
    // Spark's default drops the microseconds, and the seconds of an offset.
    timestampFormat: options.timestampFormat ?? "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
    timestampNTZFormat: options.timestampFormat ?? "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
  };
  if (format === "json") return { ...common, ignoreNullFields: false };
  return {
    ...common,
    header: options.header ?? true,
    sep: (options.delimiter ?? defaultDelimiter([path])).replace("\\", "\\\\"),
    escape: '"',
    nullValue: options.nullValue,
    ignoreLeadingWhiteSpace: false,
    ignoreTrailingWhiteSpace: false,
  };
}
