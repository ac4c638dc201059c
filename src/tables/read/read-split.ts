import { concatBatches } from "../../columnar/concat.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherVector } from "../../columnar/gather.js";
import { bytesBetween } from "../../columnar/row-bytes.js";
import {
  BATCH_ROWS,
  type Batch,
  type Vector,
  createDictionary,
  dictionaryVector,
} from "../../columnar/vector.js";
import type { ReportWarning, Split } from "../../formats/contract.js";
import { FORMATS } from "../../formats/registry.js";
import { unhurried } from "../../formats/unhurried.js";
import type { Field } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { threshold } from "../../verify/mode.js";
import type { FileScan, RejectLog, ReportMalformed } from "../contract.js";
import { RecordPolicy } from "./bad-records.js";
import { fileRead } from "./file-read.js";
import type { FileSplit } from "./plan-scan.js";

/** Batches of fewer rows are joined, because each costs the operators above about as much as a full one. */
const SMALL_BATCH_ROWS = threshold("smallBatchRows", 2_048, 12);
const JOINED_BYTES = 4 << 20;

/** The rows of one split, with the scan's columns, checked against its schema. */
export function readSplit(
  scan: FileScan,
  split: Split,
  report: ReportMalformed,
  warn?: ReportWarning,
  log?: RejectLog,
): AsyncIterable<Batch> {
  const batches = checkedBatches(scan, split as FileSplit, report, warn, log);
  return (split as FileSplit).files.length > 1 ? joinSmall(batches) : batches;
}

async function* checkedBatches(
  scan: FileScan,
  split: FileSplit,
  report: ReportMalformed,
  warn: ReportWarning | undefined,
  log: RejectLog | undefined,
): AsyncGenerator<Batch> {
  const reader = scan.source.tableFormat
    ? await (await import("../delta/reader.js")).dataFileReader()
    : await FORMATS[scan.source.format].reader();
  const read = fileRead(scan, split.partitionColumns);
  const policy = new RecordPolicy(scan, report, log);
  const stored = new Map(read.fields.map((field, index) => [field, index]));
  for await (const { file, values } of unhurried(split.files)) {
    for await (const parsed of unhurried(reader.read(file, split.part, read))) {
      const { length } = parsed.batch;
      for (const warning of parsed.warnings ?? []) warn?.(warning);
      if (length === 0) continue;
      const columns = policy.fields.map((field) =>
        stored.has(field)
          ? parsed.batch.columns[stored.get(field)!]
          : repeated(field, values[split.partitionColumns.indexOf(field.name)] ?? null, length),
      );
      const batch = await policy.apply(
        { ...parsed, batch: { length, columns } },
        file.name,
        file.object.version,
      );
      if (batch.length > 0) yield batch;
    }
  }
}

function repeated({ type }: Field, value: Value, length: number): Vector {
  const single = vectorFromValues(type, [value]);
  const rows = new Int32Array(length);
  if (single.kind !== "bytes" || value === null) return gatherVector(single, rows);
  return dictionaryVector(rows, createDictionary(single, true));
}

async function* joinSmall(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
  let waiting: Batch[] = [];
  let [rows, bytes] = [0, 0];
  for await (const batch of batches) {
    const small = batch.length < SMALL_BATCH_ROWS;
    if (rows > 0 && (!small || rows + batch.length > BATCH_ROWS || bytes > JOINED_BYTES)) {
      yield concatBatches(waiting);
      [waiting, rows, bytes] = [[], 0, 0];
    }
    if (small) {
      waiting.push(batch);
      rows += batch.length;
      for (const column of batch.columns) bytes += bytesBetween(column, 0, batch.length);
    } else yield batch;
  }
  if (rows > 0) yield concatBatches(waiting);
}
