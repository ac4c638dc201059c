import type { FileFormat } from "../plan/file-options.js";
import type { RequestOptions, StoreAccess } from "./input.js";
import type { Settings } from "../plan/settings.js";
import type { Value } from "../values/value.js";

/**
 * A part of the input that one task reads by itself: a byte range, a row group, several small files, or bytes
 * in shared memory. Plain data; formats add their own members. Splits never depend on the number of workers.
 */
export interface Split {
  /** Roughly how many bytes reading it goes through, once decompressed. */
  readonly bytes: number;
  /** What its file states of the column that the scan is ranked by, with text as its bytes. */
  readonly bounds?: readonly [least: Value, greatest: Value];
}

/** Work that a format hands to the pool while it plans or infers. `runFormatJob` gets it on the other side. */
export interface FormatJob {
  readonly kind: string;
}

/** What the engine lends to a format on the calling thread. */
export interface FormatHost {
  readonly settings: Settings;
  readonly signal: AbortSignal;
  readonly access: StoreAccess;
  readonly spool?: RequestOptions["spool"];
  /** Says that files of about this size are likely to be read soon, so that workers can start meanwhile. */
  readonly expect?: (format: FileFormat, bytes: number) => void;
  /** Runs a job that goes through about `bytes` bytes: on a worker, or here if that is little. */
  readonly run: <Result>(job: FormatJob, bytes: number) => Promise<Result>;
}

/** A reading of a file that is likely, but that nothing proves. Plain data. */
export interface FileWarning {
  /** The option that would settle it. */
  readonly option: string;
  readonly column?: string;
  readonly message: string;
}

export type ReportWarning = (warning: FileWarning) => void;

/** Encoded rows on their way to the calling thread. Plain data, of which large parts should be in shared memory. */
export type EncodedPiece = object;
