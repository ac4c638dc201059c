import type { TaskPosition } from "../../functions/definition.js";
import type { FileFormat } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import type { UserFunction } from "../../plan/user-function.js";
import type { DataType } from "../../schema/data-type.js";
import type {
  CheckedRecords,
  Encoding,
  FileScan,
  EncodedPiece,
  FileWarning,
  FormatJob,
  Split,
} from "../../tables/contract.js";
import type { Exact } from "../../values/value.js";
import type { Placement } from "../core/storage/block-writer.js";
import type { Block } from "../core/storage/block.js";
import type { JoinKey } from "../operators/join/join-index.js";
import type { JoinSpec, JoinTable } from "../operators/join/join-step.js";
import type { RowMapper } from "../operators/map-rows.js";
import type { Splitters } from "../operators/sort/range-buckets.js";
import type { SortKey } from "../operators/sort/sort-rows.js";
import type { Step } from "../operators/step.js";

type PartInput =
  | { readonly kind: "blocks"; readonly blocks: readonly Block[] }
  | { readonly kind: "split"; readonly split: Split }
  | { readonly kind: "range"; readonly first: Exact; readonly step: Exact; readonly columns: number };

/** The unit in which input is handed out. How the input falls into parts never depends on the number of workers. */
export interface Part extends TaskPosition {
  readonly input: PartInput;
  /** How many rows it has; for a file, an estimate from its size. */
  readonly rows: number;
  /** In a partitioned join, the rows of the build side that these can match. */
  readonly buildSide?: readonly Block[];
  /** For a window, the rows are too many for memory, so they have been sorted and are to be read piece by piece. */
  readonly oversized?: boolean;
}

/** How a shuffle assigns rows to buckets. */
export type Partitioning = { readonly buckets: number } & (
  | {
      readonly kind: "hash";
      readonly columns: readonly number[];
      readonly types: readonly DataType[];
      readonly seed: number;
    }
  | { readonly kind: "roundRobin" }
  | { readonly kind: "range"; readonly keys: readonly SortKey[]; readonly splitters: Splitters }
);

export type Sink =
  | { readonly kind: "rows"; readonly limit?: number }
  | { readonly kind: "shuffle"; readonly partitioning: Partitioning }
  /** Rows that did not fit in memory come back as blocks, and are not encoded. */
  | { readonly kind: "encode"; readonly encoding: Encoding }
  | { readonly kind: "discard" };

/** In a profile, the rows that come out of the first `after` steps are the output of `operator`. */
interface Tally {
  readonly after: number;
  readonly operator: number;
}

/** What all tasks of one pipeline have in common. */
export interface Pipeline {
  readonly scan?: FileScan;
  readonly mapper?: RowMapper;
  /** In a profile, each step has the operator of the plan that it works for. */
  readonly steps: readonly (Step & { readonly operator?: number })[];
  readonly tallies?: readonly Tally[];
  /** The users' functions that the mapper and the steps call. */
  readonly functions: readonly UserFunction[];
}

export interface PipelineTask extends Pipeline {
  readonly kind: "pipeline";
  readonly parts: readonly Part[];
  readonly sink: Sink;
  readonly placement: Placement;
  readonly settings: Settings;
  readonly workingBytes: number;
  /** The most that one value may take. */
  readonly largestBytes: number;
  /** In a profile, the operator that the sink works for. */
  readonly operator?: number;
}

/** The rows and the time of each operator in one task. */
export type Readings = ReadonlyMap<number, { readonly rows: number; readonly milliseconds: number }>;

export interface PipelineResult {
  /** The blocks of each bucket of a shuffle, or else of each part. */
  readonly blocks: readonly (readonly Block[])[];
  /** What an `encode` sink made, with the partition of each piece. */
  readonly pieces: readonly (readonly [EncodedPiece, number])[];
  /** The number of rows repaired or dropped, by file. */
  readonly malformed: ReadonlyMap<string, number>;
  /** In the order of the files, if the scan asks for rejects. */
  readonly checked?: readonly CheckedRecords[];
  readonly warnings?: readonly FileWarning[];
  readonly readings?: Readings;
  /** Whether an operator ran out of room, and gave results for some rows at a time instead of for all. */
  readonly overflowed?: boolean;
}

/** Copies one column of blocks into one vector in shared memory; for a cache, it also encodes and measures it. */
export interface ColumnTask {
  readonly kind: "joinColumn" | "cacheColumn";
  readonly type: DataType;
  readonly blocks: readonly Block[];
}

/** Indexes the blocks, which have just the key columns. */
interface JoinIndexTask {
  readonly kind: "joinIndex";
  readonly keys: readonly JoinKey[];
  readonly blocks: readonly Block[];
  readonly workingBytes: number;
}

/** Makes the sorted index of a join's table. */
interface SortedIndexTask extends Pick<JoinTable, "batch" | "index"> {
  readonly kind: "sortedIndex";
  readonly spec: JoinSpec;
  readonly settings: Settings;
  readonly workingBytes: number;
}

/** Work for any thread, as plain data unless it holds a user's closure. Running it twice does no harm. */
export type Task =
  | PipelineTask
  | ColumnTask
  | JoinIndexTask
  | SortedIndexTask
  | { readonly kind: "format"; readonly job: FormatJob }
  | { readonly kind: "load"; readonly format: FileFormat };

/** The bytes of a file that count as one row of work. */
export const BYTES_PER_ROW = 32;
