import { DatasetError, internalError } from "../../../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../../../errors/limits.js";
import { passesNothing } from "../../../columnar/runtime-filter.js";
import { host } from "../../../host/index.js";
import type { Expression } from "../../../plan/expression.js";
import { type Plan, type Scan, inputsOf } from "../../../plan/plan.js";
import { type FileSource, type RangeSource, type StreamSource, rangeLength } from "../../../plan/source.js";
import { someNode } from "../../../plan/walk-expression.js";
import type { FileScan, FileSummary, ReportMalformed } from "../../../tables/contract.js";
import { FileSnapshot, bindScan, openTable, summarizeFiles, warnOnce } from "../../../tables/index.js";
import { exact } from "../../../values/value.js";
import { threshold } from "../../../verify/mode.js";
import { userFailure } from "../../core/load-function.js";
import { memoryBlock } from "../../core/storage/block-writer.js";
import { type Block, columnPicker, cutBlocks } from "../../core/storage/block.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import { type Part, BYTES_PER_ROW } from "../../tasks/task.js";
import { takesRuntimeFilters } from "../pushdown/route-filters.js";
import type { Query } from "../query.js";
import { type Stream, blockPart, segmentOf, storedStream } from "../stream.js";
import type { Execution } from "./execution.js";

/** Sources have no more partitions than this, unless the user asks for more. */
const MOST_PARTITIONS = 1024;

/** Splits tell the bounds of the column at `ranked`, where their files state them. */
export async function openScan(
  { query, cached }: Pick<Execution, "query" | "cached">,
  scan: Scan,
  filters: readonly ColumnFilter[] = [],
  ranked?: number,
): Promise<Stream> {
  const { source, columns } = scan;
  const { partRows, partitionRows } = query.resources.sizes;
  const stored = (partitions: readonly (readonly Block[])[]): Stream => {
    const pick = columnPicker(columns);
    return storedStream(
      partitions.map((blocks) => blocks.map(pick)),
      partRows,
      [],
    );
  };
  switch (source.kind) {
    case "local":
      return stored(
        cutBlocks(
          source.batches.map((batch) => memoryBlock(batch)),
          partitionRows,
        ),
      );
    case "cached":
      return stored(cached(source.id));
    case "range":
      return openRange(query, source, columns.length);
    case "file": {
      const nameAt = (position: number): string => source.fields[columns[position]].name;
      const usable = takesRuntimeFilters(scan) ? filters : [];
      return openFiles(query, scan, source, undefined, {
        runtimeFilters: usable.map(({ position, filter }) => ({ ...filter, column: nameAt(position) })),
        rankedBy: ranked === undefined ? undefined : nameAt(ranked),
      });
    }
    case "stream":
      return openStream(query, source, columns);
    case "shared":
      throw internalError("A shared subplan is opened by its own node.");
    case "table":
      throw new DatasetError(
        "UNSUPPORTED_FEATURE",
        "Catalog tables are not supported by the local engine. Connect to Spark to read one.",
      );
  }
}

/** Refuses a number of partitions that a user has asked for, if keeping track of them would exhaust the heap. */
export function checkPartitions(partitions: number | undefined): void {
  if (partitions !== undefined && partitions > LIMITS.partitions)
    throw limitExceeded("The number of partitions", LIMITS.partitions, "Ask for fewer, or give no number.");
}

function partitionCount(query: Query, rows: number): number {
  return Math.min(MOST_PARTITIONS, Math.max(1, Math.ceil(rows / query.resources.sizes.partitionRows)));
}

function openRange(query: Query, source: RangeSource, columns: number): Stream {
  const { start, step } = source;
  checkPartitions(source.partitions);
  const length = rangeLength(source);
  const size = Number(length);
  const partitions = source.partitions ?? partitionCount(query, size);
  const partRows = BigInt(query.resources.sizes.partRows);
  const parts = function* (): Generator<Part> {
    for (let partition = 0, part = 0, done = 0n; partition < partitions; partition++) {
      const end = (length * BigInt(partition + 1)) / BigInt(partitions);
      while (done < end) {
        const rows = end - done < partRows ? end - done : partRows;
        const first = exact(BigInt(start) + done * BigInt(step));
        yield { input: { kind: "range", first, step, columns }, rows: Number(rows), partition, part: part++ };
        done += rows;
      }
    }
  };
  return { segments: [{ ...segmentOf(parts(), size), ofBlocks: false }], partitions, size };
}

function openStream(query: Query, source: StreamSource, columns: readonly number[]): Stream {
  const pick = columnPicker(columns);
  const parts = async function* (): AsyncGenerator<Part> {
    const batches = source.open()[Symbol.asyncIterator]();
    // A stream that is waiting closes only when it gives its next row, which nothing waits for.
    const close = (): void => void batches.return?.().catch(() => {});
    const forget = query.onEnd(close);
    try {
      for (let part = 0; ;) {
        const { done, value: batch } = await query.lifetime.within(batches.next());
        if (done) return;
        if (batch.length > 0) yield blockPart([pick(memoryBlock(batch))], 0, part++);
      }
    } finally {
      forget();
      close();
    }
  };
  // How much is to come is unknown, so it is planned as if it were a lot.
  return { segments: [segmentOf(parts(), 0)], partitions: 1, size: query.resources.sizes.partitionRows };
}

/** By lifetime, which the operators of a profile share though each has a `Query` of its own. */
const snapshots = new WeakMap<Query["lifetime"], FileSnapshot>();

function snapshotOf({ lifetime }: Query): FileSnapshot {
  if (!snapshots.has(lifetime)) snapshots.set(lifetime, new FileSnapshot());
  return snapshots.get(lifetime)!;
}

/** Measures the plan's tables that the optimizer could not wait for. Their scans use the same listings. */
export async function loadStatistics(query: Query, plan: Plan): Promise<void> {
  const nodes = new Set([plan]);
  const sources = new Set<FileSource>();
  for (const node of nodes) {
    for (const input of inputsOf(node)) nodes.add(input);
    if (node.kind === "scan" && node.source.kind === "file") sources.add(node.source);
  }
  const ofColumns = [...nodes].some(
    (node) => node.kind === "join" || (node.kind === "aggregate" && node.keys.length > 0),
  );
  await Promise.all(
    [...sources].map((source) =>
      openTable(source, snapshotOf(query)).loadStatistics(query.formatHost, ofColumns),
    ),
  );
}

/** What the files of a scan with no steps or refinements state of its columns, if that is all there is to check. */
export async function summarizeScan(query: Query, scan: Scan): Promise<FileSummary[] | undefined> {
  const { source, columns, output, pushedFilters = [] } = scan;
  if (source.kind !== "file") return undefined;
  const request = { source, columns, output, pushedFilters, settings: query.settings };
  return summarizeFiles(request, query.formatHost, snapshotOf(query));
}

/** The most rejects that a task holds for `onReject`. */
const TASK_REJECTS = threshold("taskRejects", 20_000, 4);

/** `validation` makes it a scan that only checks the files, and tells none of the reader's callbacks. */
export async function openFiles(
  query: Query,
  { columns, output, pushedFilters = [] }: Scan,
  file: FileSource,
  validation?: FileScan["rejects"],
  wanted: Pick<FileScan, "runtimeFilters" | "rankedBy"> = {},
): Promise<Stream> {
  const callsBack = !validation && file.onReject && (file.options.mode ?? "failFast") !== "failFast";
  const rejects = callsBack ? { most: TASK_REJECTS } : validation;
  const source = { ...file, onMalformed: undefined, onReject: undefined };
  const { largestBytes } = query.resources.budget;
  const request: FileScan = {
    source,
    columns,
    output,
    pushedFilters: pushedFilters.filter(isPortable),
    settings: query.settings,
    largestBytes,
    rejects,
    ...wanted,
  };
  const { scan, prepare } = await bindScan(request, query.formatHost);
  const stored = scan.parsing?.input ?? scan;
  const {
    bytes,
    splits,
    keptBytes = bytes,
  } = await openTable(stored.source, snapshotOf(query)).splits(stored, query.formatHost);
  const size = Math.ceil(bytes / BYTES_PER_ROW);
  const partitions = partitionCount(query, size);
  const parts = async function* (): AsyncGenerator<Part> {
    let [part, done] = [0, 0];
    if (wanted.runtimeFilters?.some(passesNothing)) return;
    for await (const split of splits) {
      const partition = Math.min(partitions - 1, Math.floor((done * partitions) / Math.max(1, bytes)));
      done += split.bytes;
      yield {
        input: { kind: "split", split: prepare ? await prepare(split) : split },
        rows: Math.ceil(split.bytes / BYTES_PER_ROW),
        partition,
        part: part++,
      };
    }
  };
  return {
    segments: [
      {
        ...segmentOf(parts(), Math.ceil(keptBytes / BYTES_PER_ROW)),
        scan,
        ofBlocks: false,
        onMalformed: malformedCounter(query, file),
        onChecked: callsBack
          ? (await import("./scan-rejects.js")).rejectCaller(query, file, scan)
          : undefined,
        onWarning: (warning) => warnOnce(file, warning),
      },
    ],
    partitions,
    size,
  };
}

/** Adds up the rows that each file had at fault, and reports them when the query ends. */
function malformedCounter(
  query: Query,
  { options: { mode }, onMalformed, onReject }: FileSource,
): ReportMalformed | undefined {
  if (mode !== "permissive" && mode !== "dropMalformed") return undefined;
  const counts = new Map<string, number>();
  query.onSuccess(() => {
    for (const [path, rows] of counts) {
      const done = mode === "permissive" ? "kept with nulls" : "dropped";
      const message = `${rows} malformed ${rows === 1 ? "row was" : "rows were"} ${done} in ${JSON.stringify(path)}.`;
      try {
        if (onMalformed) onMalformed({ path, mode, rows });
        else if (!onReject) host.environment.warn(message, "MALFORMED_RECORDS");
      } catch (cause) {
        throw userFailure({ name: "onMalformed" }, cause);
      }
    }
  });
  return (path, rows) => rows > 0 && counts.set(path, (counts.get(path) ?? 0) + rows);
}

function isPortable(filter: Expression): boolean {
  return !someNode(filter, (node) => node.kind === "userCall");
}
