import type { Arena } from "../columnar/arena.js";
import type { Batch } from "../columnar/vector.js";
import type { Reject } from "../errors/reject.js";
import type {
  EncodedPiece,
  FileWarning,
  FormatHost,
  FormatJob,
  ReportWarning,
  Split,
} from "../formats/contract.js";
import type { ColumnGuess } from "../formats/format.js";
import type { StoreAccess } from "../io/object-store.js";
import type { FileSummary } from "../formats/format.js";
import type { Place } from "../formats/place.js";
import type { RowFilter } from "../formats/row-filter.js";
import type { RuntimeFilter } from "../columnar/runtime-filter.js";
import type { Expression } from "../plan/expression.js";
import type { Scan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import type { FileSource } from "../plan/source.js";
import type { Field } from "../schema/data-type.js";
import type { ScanParsing } from "./read/parsing/bind-scan.js";

export type {
  EncodedPiece,
  FileSummary,
  FileWarning,
  FormatHost,
  FormatJob,
  ReportWarning,
  Split,
  StoreAccess,
};

/** Stored rows, as the calling thread plans a query over them. Any thread reads a split with `readSplit`. */
export interface TableSource {
  readonly schema: readonly Field[];
  /** Finds out what `statistics` cannot wait for, if there is any such thing. `ofColumns` is worth reading footers for. Fails only by an abort. */
  loadStatistics(host: FormatHost, ofColumns: boolean): Promise<void> | undefined;
  /** Cheap, and never throws. */
  statistics(access: StoreAccess): TableStatistics;
  /** Leaves out what the request's filters rule out. */
  splits(request: ScanRequest, host: FormatHost): Promise<SplitPlan>;
}

/** Estimates, for planning. */
export interface TableStatistics {
  readonly bytes: number;
  readonly rows: number;
  /** By position in the schema. */
  readonly column?: (position: number) => ColumnStatistics;
}

export type ColumnStatistics = Omit<ColumnGuess, "rows">;

/** What one query wants of a table. */
export interface ScanRequest extends Pick<Scan, "columns" | "output"> {
  readonly pushedFilters: readonly Expression[];
  readonly runtimeFilters?: readonly RuntimeFilter[];
  /** The column whose `bounds` splits are to tell. */
  readonly rankedBy?: string;
  /** The most that a task may hold of what it cannot read bit by bit, such as compressed pages. */
  readonly largestBytes?: number;
  readonly settings: Settings;
  /** The fields that the files must have, at every depth, if those are not all. */
  readonly required?: readonly Field[];
}

/** A request with its source, which is all that a worker needs besides a split. */
export interface FileScan extends ScanRequest {
  readonly source: FileSource;
  /** For a schema with steps or refinements. Its `input` is then what the table is asked for. */
  readonly parsing?: ScanParsing;
  /** Columns that are checked whether the query uses them or not, besides those under the source's rules. */
  readonly checkedColumns?: readonly string[];
  /** Whether tasks return rejects, and how many at most. A scan that `validates` fails on none, and drops no row. */
  readonly rejects?: { readonly most: number; readonly validates?: boolean };
}

export type { RowFilter };

/** What a task that keeps no batch of a scan gives its reader. */
export interface ScanReading {
  /** For batches that are dead once the next is asked for. */
  readonly arena: Arena;
  readonly filters: readonly RowFilter[];
}

export interface SplitPlan {
  /** The estimated sum of the splits' `bytes`. */
  readonly bytes: number;
  /** That sum for the splits that the filters leave, if it is known. */
  readonly keptBytes?: number;
  /** In source order. Pulled only as fast as they are read, so a split may carry decompressed data. */
  readonly splits: Iterable<Split> | AsyncIterable<Split>;
}

/** Counts rows of a file that were repaired or dropped. */
export type ReportMalformed = (path: string, rows: number) => void;

/** A reject whose line is yet to be found. */
export interface PlacedReject extends Omit<Reject, "path" | "line"> {
  readonly place: Place;
}

/** What holding some consecutive records of a file to the schema has shown. Plain data. */
export interface CheckedRecords {
  readonly path: string;
  /** Tells apart uploads of the same name. */
  readonly version: unknown;
  readonly rows: number;
  readonly badRows: number;
  readonly rejects: readonly PlacedReject[];
  /** Whether the last of them is text that the file cannot be read past. */
  readonly endsFile?: boolean;
}

/** Is told of every batch that a scan checks, with as many of its rejects as it has `room` for. */
export interface RejectLog {
  readonly room: number;
  add(records: CheckedRecords): void | Promise<void>;
}

/** How workers are to encode batches for one write. Plain data. */
export interface Encoding {
  readonly kind: string;
}

/** One atomic write. The engine encodes batches on workers, and appends the pieces in row order. */
export interface WriteJob {
  readonly encoding: Encoding;
  append(piece: EncodedPiece, partition: number): Promise<void>;
  commit(): Promise<void>;
  /** Removes what was written. Never throws. */
  abort(): Promise<void>;
}

export type Batches = Iterable<Batch> | AsyncIterable<Batch>;
