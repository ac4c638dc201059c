import { canPrune } from "../../formats/columnar/range-pruning.js";
import type { FormatHost, Split } from "../../formats/contract.js";
import type { FileRead, FormatReader, InputFile } from "../../formats/format.js";
import { OPEN_COST_BYTES, inputOf, isRemote } from "../../formats/input.js";
import { type Wanted, readAhead } from "../../formats/read-ahead.js";
import { FORMATS } from "../../formats/registry.js";
import { unhurried } from "../../formats/unhurried.js";
import type { Value } from "../../values/value.js";
import { threshold } from "../../verify/mode.js";
import type { FileScan, SplitPlan } from "../contract.js";
import type { ListedFile } from "../listing/list-files.js";
import type { FileSnapshot } from "../listing/snapshot.js";
import { corruptColumnName, fileRead } from "./file-read.js";
import type { ClosureResults } from "./parsing/closures.js";
import { refuseStrayFiles } from "./stray-files.js";

export interface PartitionedFile {
  readonly file: InputFile;
  /** The values of the split's `partitionColumns`. */
  readonly values: readonly Value[];
}

/** The files that a scan must read, and the columns of its schema that their folders give. */
export interface Partitioning {
  readonly partitionColumns: readonly string[];
  readonly files: readonly PartitionedFile[];
}

/** One part of one file, or any number of whole files. */
export interface FileSplit extends Split, Partitioning {
  readonly part?: Split;
  readonly closureResults?: ClosureResults;
}

const SMALL_FILE_BYTES = threshold("smallFileBytes", 1 << 20, 1024);
const PACK_BYTES = threshold("packedFileBytes", 4 << 20, 4096);

/** The footers of no more files than this are gone through before the first task. */
const MOST_FILES_AHEAD = 16;

export async function planScan(scan: FileScan, host: FormatHost, snapshot: FileSnapshot): Promise<SplitPlan> {
  const { reader, partitioning, read } = await filesToScan(scan, host, snapshot);
  const { files } = partitioning;
  const bytes = files.reduce((sum, { file }) => sum + file.size + OPEN_COST_BYTES, 0);
  const splits = splitsOf(partitioning, reader, read, host);
  const isQuick =
    reader.summarize && files.length <= MOST_FILES_AHEAD && !files.some(({ file }) => isRemote(file));
  if (!isQuick || !canPrune(read)) return { bytes, splits };
  // What little is left must still be shared among the workers, or else need none.
  const kept: FileSplit[] = [];
  for await (const split of unhurried(splits, host.signal)) kept.push(split);
  return { bytes, splits: kept, keptBytes: kept.reduce((sum, split) => sum + split.bytes, 0) };
}

/** Lists a scan's files, and checks that they have its columns. */
export async function filesToScan(
  scan: FileScan,
  host: FormatHost,
  snapshot: FileSnapshot,
): Promise<{ reader: FormatReader; partitioning: Partitioning; read: FileRead }> {
  const { format, options } = scan.source;
  const [reader, listed] = await Promise.all([FORMATS[format].reader(), snapshot.list(scan.source, host)]);
  await refuseStrayFiles(listed, scan.source, reader, host);
  const partitioning = await partition(listed, scan);
  const read = fileRead(scan, partitioning.partitionColumns);
  if (listed.length > 0 && !options.allowMissingColumns) {
    const stored = new Set(
      read.declared.map(({ name }) => name).filter((name) => name !== corruptColumnName(options)),
    );
    const declared = (scan.required ?? read.declared).filter(({ name }) => stored.has(name));
    if (declared.length > 0 || !scan.required)
      await reader.verify?.(listed.map(inputOf), { ...read, declared }, host);
  }
  return { reader, partitioning, read };
}

async function partition(listed: readonly ListedFile[], scan: FileScan): Promise<Partitioning> {
  if (listed.some((file) => file.partition.length > 0)) {
    return (await import("./partitions.js")).prunePartitions(listed, scan);
  }
  return { partitionColumns: [], files: listed.map((file) => ({ file: inputOf(file), values: [] })) };
}

export async function* splitsOf(
  { partitionColumns, files }: Partitioning,
  reader: Pick<FormatReader, "split" | "extents">,
  read: FileRead,
  host: FormatHost,
): AsyncGenerator<FileSplit> {
  let pack = { bytes: 0, partitionColumns, files: [] as PartitionedFile[] };
  const isSmall = ({ size }: InputFile): boolean => size <= SMALL_FILE_BYTES;
  const wanted = ({ file }: PartitionedFile): Wanted[] =>
    isSmall(file) ? [] : [{ file, extents: reader.extents?.(file, undefined) ?? [] }];
  for await (const entry of files.some(({ file }) => isRemote(file)) ? readAhead(files, wanted) : files) {
    const small = isSmall(entry.file);
    if (pack.files.length > 0 && (!small || pack.bytes + entry.file.size > PACK_BYTES)) {
      yield pack;
      pack = { bytes: 0, partitionColumns, files: [] };
    }
    if (small) {
      pack.files.push(entry);
      pack.bytes += entry.file.size + OPEN_COST_BYTES;
      continue;
    }
    for await (const part of reader.split(entry.file, read, host)) {
      yield { bytes: part.bytes, bounds: part.bounds, partitionColumns, files: [entry], part };
    }
  }
  if (pack.files.length > 0) yield pack;
}
