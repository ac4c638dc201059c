import type { CheckedRecords, ReportMalformed, ReportWarning } from "../../tables/contract.js";
import { type Block, cutBlocks, rowsIn } from "../core/storage/block.js";
import type { Store } from "../core/storage/store.js";
import type { Part, Pipeline } from "../tasks/task.js";

type Parts = Iterable<Part> | AsyncIterable<Part>;

/** Parts of input, and the pipeline that they have yet to go through. Nothing has run. It can be run once. */
export interface Segment extends Pipeline {
  readonly parts: Parts;
  /** About how many rows of work it is. */
  readonly rows: number;
  /** Where it must run: `caller` if it holds a closure, `workers` if it holds a module's function. */
  readonly home?: "caller" | "workers";
  /** The size of its steps, by `nodesIn`. */
  readonly nodes?: number;
  /** Whether a few rows may keep it busy for long. If they do on the calling thread, it moves to the workers. */
  readonly mayRunLong?: boolean;
  /** What to release once it has run. Parts that are made on demand may add to it. */
  readonly stores: readonly Store[];
  readonly onMalformed?: ReportMalformed;
  /** Gets what each task has checked of its parts, in their order. */
  readonly onChecked?: (checked: readonly CheckedRecords[], parts: readonly Part[]) => Promise<void>;
  readonly onWarning?: ReportWarning;
  /** Whether the parts are blocks of rows, and not files or numbers that have yet to become rows. */
  readonly ofBlocks: boolean;
}

/** The rows of a plan: its segments' rows, in order. A segment starts only when the one before has ended. */
export interface Stream {
  readonly segments: readonly Segment[];
  readonly partitions: number;
  /**
   * About how many rows went in. Unlike a segment's `rows` it never depends on the number of workers, so choices
   * that affect the order of rows are made from it.
   */
  readonly size: number;
}

export function segmentOf(parts: Parts, rows: number, stores: readonly Store[] = []): Segment {
  return { parts, rows, steps: [], functions: [], stores, ofBlocks: true };
}

export function blockPart(blocks: readonly Block[], partition: number, part: number): Part {
  return { input: { kind: "blocks", blocks }, rows: rowsIn(blocks), partition, part };
}

export function blocksOf({ input }: Part): readonly Block[] {
  return input.kind === "blocks" ? input.blocks : [];
}

export function streamOf(parts: readonly Part[], partitions: number, stores: readonly Store[]): Stream {
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  return { segments: [segmentOf(parts, rows, stores)], partitions, size: rows };
}

/** Stored partitions, cut into parts of equal size. */
export function storedStream(
  partitions: readonly (readonly Block[])[],
  partRows: number,
  stores: readonly Store[],
): Stream {
  let part = 0;
  const parts = partitions.flatMap((blocks, partition) =>
    cutBlocks(blocks, partRows).map((some) => blockPart(some, partition, part++)),
  );
  return streamOf(parts, Math.max(1, partitions.length), stores);
}

/** Whether the segment's parts are its rows, with nothing left to compute. */
export function isIdle({ steps, mapper, ofBlocks }: Segment): boolean {
  return steps.length === 0 && !mapper && ofBlocks;
}

/** Whether, besides, all of those rows are there already. */
export function isStored(segment: Segment): segment is Segment & { readonly parts: readonly Part[] } {
  return isIdle(segment) && Array.isArray(segment.parts);
}

export function mapParts(segment: Segment, change: (part: Part) => Part): Segment {
  const { parts } = segment;
  if (Array.isArray(parts)) return { ...segment, parts: parts.map(change) };
  const changed = async function* (): AsyncGenerator<Part> {
    for await (const part of parts) yield change(part);
  };
  return { ...segment, parts: changed() };
}

/** The stream, with stores that are to be released after its last segment. */
export function holding(stream: Stream, stores: readonly Store[]): Stream {
  const last = stream.segments.at(-1)!;
  return { ...stream, segments: stream.segments.with(-1, { ...last, stores: [...last.stores, ...stores] }) };
}
