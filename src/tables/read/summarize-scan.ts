import type { FormatHost } from "../../formats/contract.js";
import type { FileSummary } from "../../formats/format.js";
import { readAhead } from "../../formats/read-ahead.js";
import { FORMATS } from "../../formats/registry.js";
import { unhurried } from "../../formats/unhurried.js";
import type { FileScan } from "../contract.js";
import type { FileSnapshot } from "../listing/snapshot.js";
import { filesToScan } from "./plan-scan.js";

/** The workers get through more footers than this sooner than the calling thread. */
const MOST_FILES = 256;

/** What each file of a scan states of the scan's columns, unless there is more to check than they can state. */
export async function summarizeFiles(
  scan: FileScan,
  host: FormatHost,
  snapshot: FileSnapshot,
): Promise<FileSummary[] | undefined> {
  const { format, tableFormat, fields: declared, constraints } = scan.source;
  const { summarize, extents } = await FORMATS[format].reader();
  if (!summarize || tableFormat || scan.pushedFilters.length > 0) return undefined;
  const { partitioning, read } = await filesToScan(scan, host, snapshot);
  const fields = scan.columns.map((column) => declared[column]);
  const isChecked = (name: string): boolean => constraints.rules.some(({ column }) => column === name);
  if (read.fields.some(({ name }) => isChecked(name)) || fields.some((field) => !read.fields.includes(field)))
    return undefined;
  const { files, partitionColumns } = partitioning;
  if (files.length > MOST_FILES || partitionColumns.some(isChecked)) return undefined;
  const summaries: FileSummary[] = [];
  const ahead = readAhead(files, ({ file }) => [{ file, extents: extents?.(file, undefined) ?? [] }]);
  for await (const { file } of unhurried(ahead, host.signal))
    summaries.push(await summarize(file, { fields, declared: read.declared }));
  return summaries;
}
