import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherVector } from "../../columnar/gather.js";
import { type Vector, createDictionary, dictionaryVector } from "../../columnar/vector.js";
import type { ReportWarning } from "../../formats/contract.js";
import type { Fault, FileRead, InputFile, ReadBatch } from "../../formats/format.js";
import { FORMATS } from "../../formats/registry.js";
import { unhurried } from "../../formats/unhurried.js";
import type { FileRequest } from "../../plan/source.js";
import type { Field } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { FileSplit } from "./plan-scan.js";

/** A batch that has yet to be held to the schema, with what refinements have already refused in it. */
export type StoredBatch = readonly [read: ReadBatch, file: InputFile, refusals?: readonly Fault[]];

/** The batches of a split, with a column for each of the `fields`: from the format, or else from the folders. */
export async function* storedBatches(
  { format, tableFormat }: FileRequest,
  split: FileSplit,
  read: FileRead,
  fields: readonly Field[],
  warn?: ReportWarning,
): AsyncGenerator<StoredBatch> {
  const reader = tableFormat
    ? await (await import("../delta/reader.js")).dataFileReader()
    : await FORMATS[format].reader();
  const stored = new Map(read.fields.map((field, index) => [field, index]));
  for await (const { file, values } of unhurried(split.files)) {
    for await (const parsed of unhurried(reader.read(file, split.part, read))) {
      const { length } = parsed.batch;
      for (const warning of parsed.warnings ?? []) warn?.(warning);
      if (length === 0) continue;
      const columns = fields.map((field) =>
        stored.has(field)
          ? parsed.batch.columns[stored.get(field)!]
          : repeated(field, values[split.partitionColumns.indexOf(field.name)] ?? null, length),
      );
      yield [{ ...parsed, batch: { length, columns } }, file];
    }
  }
}

function repeated({ type }: Field, value: Value, length: number): Vector {
  const single = vectorFromValues(type, [value]);
  const rows = new Int32Array(length);
  if (single.kind !== "bytes" || value === null) return gatherVector(single, rows);
  return dictionaryVector(rows, createDictionary(single, true));
}
