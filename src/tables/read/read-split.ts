import { findViolations } from "../../columnar/check.js";
import { concatBatches } from "../../columnar/concat.js";
import { PRIVATE, isInArena } from "../../columnar/memory.js";
import { bytesBetween } from "../../columnar/row-bytes.js";
import { BATCH_ROWS, type Batch } from "../../columnar/vector.js";
import type { ReportWarning, Split } from "../../formats/contract.js";
import type { RowFilters } from "../../formats/row-filter.js";
import { threshold } from "../../verify/mode.js";
import type { FileScan, RejectLog, ReportMalformed, ScanReading } from "../contract.js";
import { RecordPolicy } from "./bad-records.js";
import { fileRead } from "./file-read.js";
import type { FileSplit } from "./plan-scan.js";
import { storedBatches } from "./stored-batches.js";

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
  reading?: ScanReading,
): AsyncIterable<Batch> {
  const batches = checkedBatches(scan, split as FileSplit, report, warn, log, reading);
  return (split as FileSplit).files.length > 1 ? joinSmall(batches) : batches;
}

async function* checkedBatches(
  scan: FileScan,
  split: FileSplit,
  report: ReportMalformed,
  warn: ReportWarning | undefined,
  log: RejectLog | undefined,
  reading: ScanReading | undefined,
): AsyncGenerator<Batch> {
  const policy = new RecordPolicy(scan, report, log);
  const batches = scan.parsing
    ? (await import("./parsing/split-parser.js")).parsedBatches(scan, split, policy.fields, warn)
    : storedBatches(
        scan.source,
        split,
        {
          ...fileRead(scan, split.partitionColumns),
          arena: reading?.arena,
          rowFilters: rowFilters(scan, reading),
        },
        policy.fields,
        warn,
      );
  for await (const [read, file, refusals] of batches) {
    const batch = await policy.apply(read, file.name, file.object.version, refusals);
    if (batch.length > 0) yield batch;
  }
}

/** Where bad records are counted, or several columns are checked together, every row has to be seen. */
function rowFilters({ source, rejects }: FileScan, reading: ScanReading | undefined): RowFilters | undefined {
  const { options, constraints } = source;
  const seesAll =
    rejects || (options.mode ?? "failFast") !== "failFast" || constraints.refinements.length > 0;
  if (seesAll || !reading) return undefined;
  return {
    filters: reading.filters,
    ruled: new Set(constraints.rules.map(({ column }) => column)),
    isSound: (field, vector) =>
      findViolations({ length: vector.length, columns: [vector] }, [field], constraints).length === 0,
  };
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
      waiting.push(
        batch.columns.some((column) => isInArena(column)) ? concatBatches([batch], PRIVATE) : batch,
      );
      rows += batch.length;
      for (const column of batch.columns) bytes += bytesBetween(column, 0, batch.length);
    } else yield batch;
  }
  if (rows > 0) yield concatBatches(waiting);
}
