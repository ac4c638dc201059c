import type { Batch } from "../columnar/vector.js";
import type { Reject } from "../errors/reject.js";
import type { ByteSource } from "../io/memory/byte-source.js";
import type { Constraints } from "../schema/constraints.js";
import type { Field } from "../schema/data-type.js";
import type { Parsing } from "../schema/parsing/parsing.js";
import type { Exact } from "../values/value.js";
import type { FileFormat, MalformedReport, ReadOptions, TableFormat } from "./file-options.js";
import type { Plan } from "./plan.js";

/** Rows that are already in memory. */
export interface LocalSource {
  readonly kind: "local";
  readonly batches: readonly Batch[];
  /** What the rows were checked against. */
  readonly checked?: Constraints;
}

export interface RangeSource {
  readonly kind: "range";
  readonly start: Exact;
  readonly end: Exact;
  readonly step: Exact;
  readonly partitions?: number;
}

/** Files, folders or globs, as the user named them, or the bytes of files. */
export interface FileRequest {
  readonly format: FileFormat;
  readonly paths: readonly (string | ByteSource)[];
  readonly options: ReadOptions;
  /** Set if the one path is a table whose log says which files, and which of their rows, count. */
  readonly tableFormat?: TableFormat;
}

export interface FileSource extends FileRequest {
  readonly kind: "file";
  /** Every column, those from `key=value` folders included. */
  readonly fields: readonly Field[];
  readonly constraints: Constraints;
  /** How the fields are made from the files' own columns, if they are not simply those. */
  readonly parsing?: Parsing;
  /** Called on the calling thread, once a file and action. Without it, the report is a process warning. */
  readonly onMalformed?: (report: MalformedReport) => void;
  /** Called on the calling thread, once a bad value and action. A promise that it gives is awaited. */
  readonly onReject?: (reject: Reject) => unknown;
}

/** Batches that the calling thread pulls from the user's iterable or stream. */
export interface StreamSource {
  readonly kind: "stream";
  readonly open: () => AsyncIterable<Batch>;
  /** The same rows before they are checked and stored, some at a time. */
  readonly unchecked?: () => AsyncIterable<readonly unknown[]>;
  /** What the rows are checked against. */
  readonly checked?: Constraints;
}

/** A table of a Spark catalog. */
export interface TableSource {
  readonly kind: "table";
  readonly name: string;
  readonly fields: readonly Field[];
}

/** A result that the local engine has cached. */
interface CachedSource {
  readonly kind: "cached";
  readonly id: number;
}

/** The rows of a plan that a query computes once, for all the scans that have this very source. */
interface SharedSource {
  readonly kind: "shared";
  readonly plan: Plan;
}

export type Source =
  LocalSource | RangeSource | FileSource | StreamSource | TableSource | CachedSource | SharedSource;

export function rangeLength({ start, end, step }: RangeSource): bigint {
  const [span, by] = [BigInt(end) - BigInt(start), BigInt(step)];
  const length = (span + by - (by > 0n ? 1n : -1n)) / by;
  return length > 0n ? length : 0n;
}
