import type { Arena } from "../columnar/arena.js";
import type { Batch } from "../columnar/vector.js";
import type { InnerFault, ValuePath } from "../errors/reject.js";
import type { Attribute, Expression } from "../plan/expression.js";
import type { ReadOptions, WriteOptions } from "../plan/file-options.js";
import type { Settings } from "../plan/settings.js";
import type { RefusedValue } from "../schema/constraints.js";
import type { Field } from "../schema/data-type.js";
import type { Value } from "../values/value.js";
import type { EncodedPiece, FileWarning, FormatHost, FormatJob, Split } from "./contract.js";
import type { Extent, InputFile } from "./input.js";
import type { Place } from "./place.js";
import type { RowFilters } from "./row-filter.js";
import type { RuntimeFilter } from "../columnar/runtime-filter.js";

/*
 * A format only turns bytes into batches and back. Listing, `key=value` folders, packing small files, non-null
 * columns, constraints, bad-record modes, errors of the file system and atomic writing are done around it.
 */

export type { InputFile };

/** How a field of a table is found in its files: by its `id` if it has one, or else by its stored name. */
export interface MappedField {
  readonly name: string;
  readonly storedName: string;
  readonly id?: number;
  /** For each of its type's `nestedFields`. */
  readonly children: readonly MappedField[];
}

/** What one query wants of each file. */
export interface FileRead {
  /** The columns to produce, in this order. May be empty: batches then have only a length. */
  readonly fields: readonly Field[];
  /** Every column that the schema expects in the files, wanted or not. */
  readonly declared: readonly Field[];
  /** Conditions that the query applies anyway. Rows for which one is not true may be left out. */
  readonly pushedFilters: readonly Expression[];
  /** Rows that fail one may be left out too. Each is on one of the `fields`, and there are none unless `failFast`. */
  readonly runtimeFilters?: readonly RuntimeFilter[];
  /** With it a reader may apply both kinds of filter to rows. Batches then skip rows, or have no rows and no columns. */
  readonly rowFilters?: RowFilters;
  /** Says that each batch is dead once the next is asked for. The reader may put it here, and reclaim the arena then. */
  readonly arena?: Arena;
  /** The column whose `bounds` parts are to tell. */
  readonly rankedBy?: string;
  /** The columns that `pushedFilters` speak of, by attribute id. One that is not in `declared` is not in the file. */
  readonly filterColumns: ReadonlyMap<Attribute["id"], Field>;
  readonly options: ReadOptions;
  readonly settings: Settings;
  /** The most that a task may hold of what it cannot read bit by bit, such as compressed pages. */
  readonly largestBytes?: number;
  /** With it, a Parquet file has only these columns, under these names. */
  readonly columnMapping?: readonly MappedField[];
  /** Whether text that cannot be read past is a last record at fault, instead of an error. */
  readonly validates?: boolean;
}

/** A record that does not fit the schema. */
export interface Fault {
  readonly row: number;
  /** The name of the column at fault, in which the row holds a null. Absent when the whole record is. */
  readonly column?: string;
  /** Such as `expected a long, found "12x"`. */
  readonly reason: string;
  /** A sentence that names the option which would settle it. */
  readonly advice?: string;
  /** The value as text, where the batch has no `written` that would give it. */
  readonly value?: string | null;
  /** In a nested column, each value at fault. They are reported in place of the column. */
  readonly inner?: readonly InnerFault[];
  /** The columns that a check of several has looked at. If one could not be read, the fault is not reported. */
  readonly basis?: readonly string[];
  /** All that such a check has refused. They are reported in its place. */
  readonly parts?: readonly RefusedValue[];
  /** Whether the record's other values cannot be trusted, as when there is no `column`. */
  readonly spoilsRecord?: boolean;
  /** Whether a step of the schema has refused the value, and not the format. */
  readonly isOfStep?: boolean;
  /** Whether the row has no values at all, because a step that makes them all has failed. */
  readonly voidsRow?: boolean;
}

/** A record as its file has it. With it, a fault that any check finds is reported with the value as it was typed. */
export interface WrittenRecord {
  /** The text of a column, or of a value in it. Null if the record has none, and undefined if the file has no such column. */
  text(column: string, path: ValuePath): string | null | undefined;
  /** Orders the columns as the record does. */
  position(column: string): number;
  /** Every value that does not fit its type, in a nested column that the format has found at fault. */
  faultsIn?(column: string): readonly InnerFault[];
  /** A column that is written as JSON, with `undefined`, `WRITTEN_NULL` and `Unfit` where a batch has only nulls. */
  readonly exact?: (column: string) => { readonly value: unknown } | undefined;
}

/** The records after a fault show whether it is the exception or the rule, on which the advice depends. */
export const ROWS_PAST_FAULT = 16;

/** A batch whose columns have the wanted types, but may hold nulls that the schema does not allow. */
export interface ReadBatch {
  readonly batch: Batch;
  readonly faults?: readonly Fault[];
  readonly warnings?: readonly FileWarning[];
  /** Whether the file cannot be read past this batch. */
  readonly endsFile?: boolean;

  /* These are called only for bad rows, mostly in their order, and before the next batch is asked for. */

  /** Where a row is in its file, such as `{ row: 7 }`. Only rows that come from Spark have no place. */
  readonly locate?: (row: number) => Place;
  /** The text of a row's whole record. */
  readonly recordText?: (row: number) => string;
  readonly written?: (row: number) => WrittenRecord;
}

export interface Inferred {
  readonly fields: readonly Field[];
  /** The given options, and those that looking at the data settled. */
  readonly options: ReadOptions;
  readonly warnings?: readonly FileWarning[];
}

/** What a file states of a column. What it does not state, or cannot be trusted for, is absent. */
export interface ColumnSummary {
  readonly nulls?: number;
  /** As values of the declared type, but text as its bytes. */
  readonly bounds?: readonly [least: Value, greatest: Value];
  /** Whether the bounds are values of the column, and are absent only if it has none. */
  readonly isExact: boolean;
}

export interface FileSummary {
  readonly rows: number;
  readonly columns: readonly ColumnSummary[];
}

/** What a run of a file's rows seems to hold in a column. Only a plan may rest on it, never a result. */
export interface ColumnGuess {
  readonly rows: number;
  readonly distinct?: number;
  readonly nullShare?: number;
  /** Of values as literals hold them. */
  readonly range?: readonly [least: number, greatest: number];
}

export interface FileEstimate {
  readonly rows: number;
  /** For a sample of the file's runs of rows, in their order. */
  column(field: Field): readonly ColumnGuess[];
}

/** Reads one format. `Part` is plain data that names a piece of a file, such as a row group. */
export interface FormatReader<Part extends Split = Split> {
  /** On the calling thread: one schema for all the files, of which there is at least one. */
  infer(files: readonly InputFile[], options: ReadOptions, host: FormatHost): Promise<Inferred>;
  /** On the calling thread, before a query: throws `missingColumn` for a declared column that no file has. */
  verify?(files: readonly InputFile[], read: FileRead, host: FormatHost): Promise<void>;
  /** On the calling thread: the parts of a file, in order. Small files are not split, but read whole. */
  split(file: InputFile, read: FileRead, host: FormatHost): Iterable<Part> | AsyncIterable<Part>;
  /** On any thread: the rows of a part, or of the whole file if there is none. */
  read(
    file: InputFile,
    part: Part | undefined,
    read: FileRead,
  ): Iterable<ReadBatch> | AsyncIterable<ReadBatch>;
  /** On the calling thread: what a file states of its rows and of the `fields`, without reading them. */
  summarize?(file: InputFile, read: Pick<FileRead, "fields" | "declared">): Promise<FileSummary>;
  /** On the calling thread: what a file suggests of its rows, for the optimizer. */
  estimate?(file: InputFile, declared: readonly Field[]): Promise<FileEstimate>;
  /** The bytes that `read` will need of a part, or that are first needed of a file, for a remote store to fetch early. */
  extents?(file: InputFile, part: Part | undefined): readonly Extent[];
  /** On any thread: runs what this format gave to `host.run`. A job's `kind` is the name of its format. */
  runJob?(job: FormatJob): unknown;
}

/** What one write puts in each file. Plain data. */
export interface FileWrite {
  /** The columns of the batches. Those of `partitionBy` are not among them. */
  readonly fields: readonly Field[];
  readonly options: WriteOptions;
  readonly settings: Settings;
  /** The line break of the text file that is added to. */
  readonly lineBreak?: string;
  /** For each column, whether the CSV file that is added to has a decimal comma there. */
  readonly decimalCommas?: readonly boolean[];
}

/** Lays out one file. Each call gives the bytes that come next in it. */
export interface FileLayout<Piece> {
  start(): readonly Uint8Array[];
  /** A promise lets the event loop turn during long work. The next call waits for it. */
  append(piece: Piece): readonly Uint8Array[] | Promise<readonly Uint8Array[]>;
  end(): readonly Uint8Array[];
}

/** What follows the bytes of a file, and the write as it must be to suit them. */
export interface Extension<Piece> {
  readonly layout: FileLayout<Piece>;
  readonly write: FileWrite;
}

/** Writes one format. `Piece` is plain data: some encoded rows, such as a row group. */
export interface FormatWriter<Piece extends EncodedPiece = EncodedPiece> {
  /** Before anything is written: refuses columns that the format cannot hold. */
  check(write: FileWrite): void;
  /** On any thread: encodes batches, of which there is at least one and none is empty. */
  encode(batches: readonly Batch[], write: FileWrite): Piece | Promise<Piece>;
  /** On the calling thread: the layout of a new file, which may get no piece at all. */
  create(write: FileWrite): FileLayout<Piece>;
  /** On the calling thread: how to add to a file, if the format allows it. */
  extend?(file: InputFile, write: FileWrite): Promise<Extension<Piece>>;
}
