import { nestedFields } from "../../columnar/arrow/schema.js";
import { withFile } from "../../formats/columnar/open-file.js";
import { findByName, hasPlainLong, withNested } from "../../formats/columnar/stored-schema.js";
import type { FormatHost } from "../../formats/contract.js";
import type { MappedField } from "../../formats/format.js";
import { inferFile } from "../../formats/parquet/infer.js";
import { ParquetFile } from "../../formats/parquet/parquet-file.js";
import { inParallel } from "../../formats/text/in-parallel.js";
import { unhurried } from "../../formats/unhurried.js";
import type { FileRequest } from "../../plan/source.js";
import { BIGINT, type Field } from "../../schema/data-type.js";
import { FileSnapshot } from "../listing/snapshot.js";
import type { AddFile } from "./actions.js";
import { findDataFiles } from "./data-files.js";
import { snapshotOf } from "./delta-table.js";
import { FileStatistics } from "./file-statistics.js";
import { partitionValueReader } from "./partition-values.js";
import type { DataFile } from "./reader.js";

/**
 * The table's own schema. As in Parquet, a long is a `bigint` if some value is past what a `number` holds.
 * A file is opened only if the log's statistics leave that in doubt.
 */
export async function inferSchema(request: FileRequest, host: FormatHost): Promise<Field[]> {
  const snapshot = await snapshotOf(request, new FileSnapshot(), host);
  const { schema, files } = snapshot;
  let fields = schema.fields.map((field, position) => {
    if (!schema.partitionColumns.includes(position) || !hasPlainLong(field.type)) return field;
    const valueOf = partitionValueReader(snapshot, position, field);
    return files.some((file) => typeof valueOf(file) === "bigint") ? { ...field, type: BIGINT } : field;
  });
  const stored = [...fields.keys()].filter(
    (position) => hasPlainLong(fields[position].type) && !schema.partitionColumns.includes(position),
  );
  const doubtful: AddFile[] = [];
  for await (const file of unhurried(stored.length > 0 ? files : [], host.signal)) {
    const statistics = new FileStatistics(file);
    if (!stored.every((at) => isNarrow(statistics, fields[at], schema.mapping[at], []))) doubtful.push(file);
  }
  const mapping = stored.map((position) => schema.mapping[position]);
  const inspect = (file: DataFile): Promise<Field[]> =>
    withFile(ParquetFile, file, (open) => inferFile(open, mapping));
  const schemas = inParallel(await findDataFiles(snapshot, doubtful, mapping, host.signal), inspect);
  for await (const found of unhurried(schemas, host.signal)) fields = widened(fields, found);
  return fields;
}

/** Whether the statistics show that each long in a field is a safe integer. */
function isNarrow(
  statistics: FileStatistics,
  { type }: Field,
  mapped: MappedField,
  parents: readonly string[],
): boolean {
  if (!hasPlainLong(type)) return true;
  const path = [...parents, mapped.storedName];
  if (type.kind === "struct")
    return type.fields.every((member, index) => isNarrow(statistics, member, mapped.children[index], path));
  if (type.kind !== "long") return false;
  return (
    statistics.nulls(path) === "all" || (statistics.bounds(path, type)?.every(Number.isSafeInteger) ?? false)
  );
}

/** The fields, with `bigint` wherever a file has it for a long. */
function widened(fields: readonly Field[], found: readonly Field[]): Field[] {
  return fields.map((field) => {
    const { type } = field;
    const other = found[findByName(found, field.name) ?? -1]?.type;
    if (other?.kind !== type.kind || !hasPlainLong(type)) return field;
    if (other.kind === "long") return other.view ? { ...field, type: BIGINT } : field;
    return { ...field, type: withNested(type, widened(nestedFields(type), nestedFields(other))) };
  });
}
