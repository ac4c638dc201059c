import { DatasetError } from "../../errors/dataset-error.js";
import type { FileRead } from "../../formats/format.js";
import { FORMATS } from "../../formats/registry.js";
import type { ReadOptions } from "../../plan/file-options.js";
import type { FileRequest } from "../../plan/source.js";
import type { Field } from "../../schema/data-type.js";
import type { FileScan } from "../contract.js";

export function corruptColumnName(options: ReadOptions): string {
  return options.corruptRecordColumn ?? "_corrupt_record";
}

/** Whether the text of bad records goes into a column, if the schema has it. */
export function keepsCorruptRecords({ format, options }: FileRequest): boolean {
  return options.mode === "permissive" && FORMATS[format].text;
}

/** The column of the schema that takes the text of bad records. */
export function corruptField({ source }: FileScan): Field | undefined {
  if (!keepsCorruptRecords(source)) return undefined;
  const name = corruptColumnName(source.options);
  const found = source.fields.find((field) => field.name === name);
  if (found ? found.type.kind === "string" && found.nullable : !source.options.corruptRecordColumn)
    return found;
  throw new DatasetError(
    "INVALID_CORRUPT_RECORD_TYPE",
    `The schema must have the corrupt-record column '${name}' as a nullable string.`,
  );
}

/**
 * The columns that a scan must look at: those that the query wants and those under a constraint. Which rows are
 * repaired or dropped must not depend on the query, so in those modes it is all of them.
 */
export function checkedFields({ source, columns, rejects, checkedColumns = [] }: FileScan): readonly Field[] {
  const { fields, constraints, options } = source;
  if (rejects || (options.mode ?? "failFast") !== "failFast") return fields;
  const constrained = new Set([
    ...constraints.rules.filter(({ rule }) => rule.kind !== "finite").map(({ column }) => column),
    ...constraints.refinements.flatMap((refinement) => refinement.columns),
    ...checkedColumns,
  ]);
  const wanted = new Set(columns);
  return fields.filter((field, position) => wanted.has(position) || constrained.has(field.name));
}

/** What a format is to read of files whose folders give the `partitionColumns`. */
export function fileRead(scan: FileScan, partitionColumns: readonly string[]): FileRead {
  const { source, columns, output, pushedFilters, settings, rejects } = scan;
  const corrupt = corruptField(scan);
  const isStored = (field: Field): boolean => field !== corrupt && !partitionColumns.includes(field.name);
  return {
    fields: checkedFields(scan).filter(isStored),
    declared: source.fields.filter(isStored),
    pushedFilters,
    runtimeFilters: scan.runtimeFilters?.filter(({ column }) => !partitionColumns.includes(column)),
    rankedBy: scan.rankedBy,
    filterColumns: new Map(output.map((attribute, index) => [attribute.id, source.fields[columns[index]]])),
    options: rejects?.validates ? { ...source.options, mode: "dropMalformed" } : source.options,
    validates: rejects?.validates,
    largestBytes: scan.largestBytes,
    settings,
  };
}
