import { vectorFromValues } from "../../columnar/from-values.js";
import {
  ANYTHING,
  type PathStep,
  type Range,
  canPrune,
  declaredBounds,
  mayPass,
  rangeOfValue,
} from "../../formats/columnar/range-pruning.js";
import { findByName } from "../../formats/columnar/stored-schema.js";
import type { MappedField } from "../../formats/format.js";
import { unhurried } from "../../formats/unhurried.js";
import { BINARY, type DataType, type Field, isFloating, sameShape } from "../../schema/data-type.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { takes } from "../../verify/mode.js";
import type { FileScan } from "../contract.js";
import { fileRead } from "../read/file-read.js";
import { mayMatch } from "../read/partitions.js";
import type { AddFile } from "./actions.js";
import { FileStatistics } from "./file-statistics.js";
import { partitionValueReader } from "./partition-values.js";
import type { Snapshot } from "./snapshot.js";

export interface PrunedFiles {
  /** The declared names of the partition columns that the scan's schema has. */
  readonly partitionColumns: readonly string[];
  /** Each with its values of those columns. */
  readonly files: readonly { readonly add: AddFile; readonly values: readonly Value[] }[];
}

/** The files of a snapshot, without those that their partition values or their statistics rule out. */
export async function pruneFiles(
  snapshot: Snapshot,
  scan: FileScan,
  signal: AbortSignal,
): Promise<PrunedFiles> {
  const { schema } = snapshot;
  const { fields } = scan.source;
  const columns = fields.flatMap((declared) => {
    const position = findByName(schema.fields, declared.name, fields) ?? -1;
    if (!schema.partitionColumns.includes(position)) return [];
    return { name: declared.name, valueOf: partitionValueReader(snapshot, position, declared) };
  });
  const partitionColumns = columns.map(({ name }) => name);
  const partitions = new Map<string, readonly Value[] | undefined>();
  const read = fileRead(scan, []);
  const mayHaveMatch = (add: AddFile, values: readonly Value[]): boolean => {
    let statistics: FileStatistics | undefined;
    return mayPass(read, (path, declared) => {
      const value = values[partitionColumns.indexOf(path[0].name)];
      if (value !== undefined) return Number.isNaN(value) ? ANYTHING : rangeOfValue(value);
      const column = columnAt(schema.fields, schema.mapping, path);
      return column ? rangeOf((statistics ??= new FileStatistics(add)), column, declared) : ANYTHING;
    });
  };
  const files: PrunedFiles["files"][number][] = [];
  for await (const add of unhurried(snapshot.files, signal)) {
    const key = JSON.stringify(add.partitionValues ?? {});
    if (!partitions.has(key)) {
      const values = columns.map(({ valueOf }) => valueOf(add));
      partitions.set(key, mayMatch(scan, partitionColumns, values) ? values : undefined);
    }
    const values = partitions.get(key);
    if (values && (!canPrune(read) || mayHaveMatch(add, values) || !takes("filePruning")))
      files.push({ add, values });
  }
  return { partitionColumns, files };
}

interface StoredColumn {
  readonly storedPath: readonly string[];
  readonly type: DataType;
}

function columnAt(
  fields: readonly Field[],
  mapping: readonly MappedField[],
  [{ name, among }, ...rest]: readonly PathStep[],
): StoredColumn | undefined {
  const position = findByName(fields, name, among);
  if (position === undefined) return undefined;
  const [{ type }, { storedName, children }] = [fields[position], mapping[position]];
  if (rest.length === 0) return { storedPath: [storedName], type };
  const inner = type.kind === "struct" ? columnAt(type.fields, children, rest) : undefined;
  return inner && { ...inner, storedPath: [storedName, ...inner.storedPath] };
}

function rangeOf(statistics: FileStatistics, { storedPath, type }: StoredColumn, declared: DataType): Range {
  // Writers differ on whether they count the nulls of a list or those of its elements.
  if (type.kind === "array" || type.kind === "map" || type.kind === "struct") return ANYTHING;
  const nulls = statistics.nulls(storedPath);
  // Inside a struct, some count only the nulls of the field itself.
  const range = { mayBeNull: nulls !== "none" || storedPath.length > 1, mayHaveValue: nulls !== "all" };
  const stored = range.mayHaveValue ? statistics.bounds(storedPath, type) : undefined;
  if (!stored || comparatorOf(type.kind === "string" ? BINARY : type)(...stored) > 0) return range;
  const bounds =
    type.kind === "string" || sameShape(type, declared)
      ? stored
      : declaredBounds(
          stored.map((bound) => vectorFromValues(type, [bound])),
          type,
          { name: storedPath[0], type: declared },
        );
  return bounds ? { ...range, bounds, mayBeNaN: isFloating(type) } : range;
}
