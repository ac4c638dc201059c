import { conversionOf } from "../../formats/columnar/conversion.js";
import { findAbsent, findByName } from "../../formats/columnar/stored-schema.js";
import type { FormatHost } from "../../formats/contract.js";
import { missingColumn } from "../../formats/file-errors.js";
import { OPEN_COST_BYTES } from "../../formats/input.js";
import type { FileRequest, FileSource } from "../../plan/source.js";
import type { FileScan, SplitPlan, TableStatistics } from "../contract.js";
import type { FileSnapshot } from "../listing/snapshot.js";
import { fileRead } from "../read/file-read.js";
import { splitsOf } from "../read/plan-scan.js";
import type { AddFile } from "./actions.js";
import { findDataFiles } from "./data-files.js";
import { pruneFiles } from "./prune-files.js";
import { dataFileReader } from "./reader.js";
import { type Snapshot, loadSnapshot } from "./snapshot.js";
import { TableFolder } from "./table-folder.js";

/** For a file whose statistics do not count its rows. */
const GUESSED_BYTES_PER_CELL = 3;

/** For each query, its tables by their versions and places. */
const snapshots = new WeakMap<FileSnapshot, Map<string, Promise<Snapshot>>>();

/** For each Dataset, the version that it read last. A folder belongs to one query, and is not kept. */
const lastRead = new WeakMap<FileRequest["paths"], Omit<Snapshot, "folder">>();

/** However often a query reads a table, it sees one version of it. */
export async function snapshotOf(
  { paths, options }: FileRequest,
  query: FileSnapshot,
  host: FormatHost,
): Promise<Snapshot> {
  const known = snapshots.get(query) ?? new Map<string, Promise<Snapshot>>();
  snapshots.set(query, known);
  const folder = new TableFolder(paths[0] as string, host);
  const key = `${options.version} ${await folder.identity()}`;
  if (!known.has(key)) known.set(key, loadSnapshot(folder, options.version, host, lastRead.get(paths)));
  const snapshot = await known.get(key)!;
  const { folder: _, ...state } = snapshot;
  lastRead.set(paths, state);
  return snapshot;
}

export async function measureTable(
  source: FileSource,
  query: FileSnapshot,
  host: FormatHost,
): Promise<TableStatistics> {
  const { files, schema } = await snapshotOf(source, query, host);
  // Parsing the statistics of each file would cost as much again as reading the log.
  const rowsOf = ({ stats, size, deletionVector }: AddFile): number => {
    const stated = /"numRecords"\s*:\s*(\d+)/.exec(stats ?? "")?.[1];
    const rows = stated
      ? Number(stated)
      : Math.ceil(size / (GUESSED_BYTES_PER_CELL * (schema.fields.length || 1)));
    return Math.max(0, rows - (deletionVector?.cardinality ?? 0));
  };
  return {
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    rows: files.reduce((sum, file) => sum + rowsOf(file), 0),
  };
}

export async function planTableScan(
  scan: FileScan,
  query: FileSnapshot,
  host: FormatHost,
): Promise<SplitPlan> {
  const [reader, snapshot] = await Promise.all([dataFileReader(), snapshotOf(scan.source, query, host)]);
  checkDeclared({ ...scan.source, fields: scan.required ?? scan.source.fields }, snapshot);
  const { partitionColumns, files: kept } = await pruneFiles(snapshot, scan, host.signal);
  const read = fileRead(scan, partitionColumns);
  const wanted = new Set(read.fields.map(({ name }) => name.toLowerCase()));
  const mapping = snapshot.schema.mapping.filter(({ name }) => wanted.has(name.toLowerCase()));
  const found = await findDataFiles(
    snapshot,
    kept.map(({ add }) => add),
    mapping,
    host.signal,
  );
  const files = found.map((file, index) => ({ file, values: kept[index].values }));
  const bytes = found.reduce((sum, { size }) => sum + size + OPEN_COST_BYTES, 0);
  return { bytes, splits: splitsOf({ partitionColumns, files }, reader, read, host) };
}

/** A schema is held to the table's own, which knows of columns that no file has yet. */
function checkDeclared({ fields, options }: FileSource, { schema, folder, version }: Snapshot): void {
  const name = `version ${version} of the Delta table ${folder.root}`;
  const absent = findAbsent(fields, [schema.fields]).find(
    ({ nullable }) => !(nullable && options.allowMissingColumns),
  );
  if (absent) throw missingColumn(absent.name, absent.candidates, [{ name }]);
  for (const declared of fields) {
    const position = findByName(schema.fields, declared.name, fields);
    if (position !== undefined) conversionOf(schema.fields[position].type, declared, name);
  }
}
