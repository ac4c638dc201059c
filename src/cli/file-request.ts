import { type MalformedReport, checkReadOptions } from "../plan/file-options.js";
import type { FileRequest } from "../plan/source.js";
import { printable } from "../schema/describe-value.js";
import type { CommandLine } from "./command-line.js";
import { UsageError } from "./usage.js";
import { detectFormat } from "./detect-format.js";

/** How to read a path. Tables of several formats share one set of options, so each takes those that it has. */
export async function requestFor(
  path: FileRequest["paths"][number],
  line: CommandLine,
): Promise<FileRequest> {
  const format = line.format ?? (await detectFormat(path));
  if (format === "delta" && typeof path !== "string")
    throw new UsageError("A Delta table is a folder, and cannot come from standard input.");
  const { mode, encoding, dateOrder, dateFormat, timestampFormat, decimalSeparator } = line.read;
  const json = { mode, encoding, dateOrder, dateFormat, timestampFormat, decimalSeparator };
  if (format === "delta")
    return {
      format: "parquet",
      tableFormat: format,
      paths: [path],
      options: checkReadOptions(format, { mode }),
    };
  const { sheet, maxUnpackedBytes, ...csv } = line.read;
  const { header, skipLines, skipFooter, nullValues } = csv;
  const table = { header, skipLines, skipFooter, nullValues };
  const excel = { ...json, ...table, encoding: undefined, sheet, maxUnpackedBytes };
  const options = { csv, json, parquet: { mode }, arrow: { mode }, excel }[format];
  return { format, paths: [path], options: checkReadOptions(format, options) };
}

export function reportMalformed({ path, mode, rows }: MalformedReport): void {
  const fate = mode === "permissive" ? "kept with nulls" : "left out";
  console.error(`Bad records in ${printable(path)}, ${fate}: ${rows}.`);
}
