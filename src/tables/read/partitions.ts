import { vectorFromValues } from "../../columnar/from-values.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { passingRows } from "../../columnar/passing-rows.js";
import type { ReportWarning } from "../../formats/contract.js";
import { inputOf } from "../../formats/input.js";
import { shownPath } from "../../io/scheme.js";
import { cellParser } from "../../formats/text/cell-parser.js";
import { ParseError } from "../../formats/text/parse-error.js";
import { evaluateConstant, isConstant } from "../../functions/evaluate.js";
import { type Expression, literal } from "../../plan/expression.js";
import { substitute } from "../../plan/walk-expression.js";
import { type Field, field } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { FileScan } from "../contract.js";
import type { ListedFile } from "../listing/list-files.js";
import { partitionType } from "./partition-type.js";
import type { PartitionedFile, Partitioning } from "./plan-scan.js";

/** The keys of the `key=value` folders, which must be the same above every file. */
function partitionKeys(files: readonly ListedFile[]): string[] {
  const keysOf = (file: ListedFile): string[] => file.partition.map(([key]) => key);
  const keys = keysOf(files[0]);
  const other = files.find(
    ({ partition }) =>
      partition.length !== keys.length || partition.some(([key], level) => key !== keys[level]),
  );
  if (!other) return keys;
  throw new DatasetError(
    "CONFLICTING_PARTITION_COLUMN_NAMES",
    `${shownPath(files[0].path)} is partitioned by [${keys.join(", ")}], but ${shownPath(other.path)} by [${keysOf(other).join(", ")}]. ` +
      "Read them apart, and join the results with unionByName.",
  );
}

/** The columns that the folders give, with the types that their values suggest. */
export function inferPartitionFields(
  files: readonly ListedFile[],
  timeZone: string,
  warn: ReportWarning,
): Field[] {
  return partitionKeys(files).map((key, level) => {
    const texts = [...new Set(files.map((file) => file.partition[level][1]))].filter((text) => text !== null);
    return field(key, partitionType(key, texts, timeZone, warn), true);
  });
}

/** Gives each file the values of its folders, and leaves out the files that the scan's pushed filters rule out. */
export function prunePartitions(listed: readonly ListedFile[], scan: FileScan): Partitioning {
  const columns = partitionKeys(listed).flatMap((key, level) => {
    const declared = fieldNamed(scan.source.fields, key);
    return declared ? [{ declared, read: valueReader(declared, level, scan) }] : [];
  });
  const partitionColumns = columns.map(({ declared }) => declared.name);
  const folders = new Map<ListedFile["partition"], readonly Value[] | undefined>();
  const files: PartitionedFile[] = [];
  for (const file of listed) {
    if (!folders.has(file.partition)) {
      const values = columns.map(({ read }) => read(file));
      folders.set(file.partition, mayMatch(scan, partitionColumns, values) ? values : undefined);
    }
    const values = folders.get(file.partition);
    if (values) files.push({ file: inputOf(file), values });
  }
  return { partitionColumns, files };
}

function fieldNamed(fields: readonly Field[], key: string): Field | undefined {
  return (
    fields.find(({ name }) => name === key) ??
    fields.find(({ name }) => name.toLowerCase() === key.toLowerCase())
  );
}

function valueReader({ name, type }: Field, level: number, scan: FileScan): (file: ListedFile) => Value {
  const parse = cellParser(type, { timeZone: scan.settings.timeZone, mark: "assumed" });
  return ({ path, partition }) => {
    const text = partition[level][1];
    const value = text === null ? null : parse(text);
    if (!(value instanceof ParseError)) return value;
    throw new DatasetError(
      "INVALID_PARTITION_VALUE",
      `${path}, folder of column "${name}": ${value.reason}. Rename the folder, or change the column's type.`,
    );
  };
}

/** False if the scan's filters rule out every row that has these partition values. */
export function mayMatch(
  scan: FileScan,
  partitionColumns: readonly string[],
  values: readonly Value[],
): boolean {
  for (const filter of scan.runtimeFilters ?? []) {
    const level = partitionColumns.indexOf(filter.column);
    if (level < 0) continue;
    const { type } = scan.source.fields.find(({ name }) => name === filter.column)!;
    if (passingRows(filter, vectorFromValues(type, [values[level]]), null).length === 0) return false;
  }
  const known = new Map<number, Expression>();
  scan.output.forEach(({ id, type }, index) => {
    const level = partitionColumns.indexOf(scan.source.fields[scan.columns[index]].name);
    if (level >= 0) known.set(id, literal(values[level], type));
  });
  return scan.pushedFilters.every((filter) => {
    const bound = substitute(filter, known);
    try {
      return !isConstant(bound) || evaluateConstant(bound, scan.settings) === true;
    } catch {
      // Whether the error counts is for the query's own filter to say.
      return true;
    }
  });
}
