import type { Batch } from "../columnar/vector.js";
import type { Reject } from "../errors/reject.js";
import type { SpoolRoom } from "../io/memory/spool.js";
import type { WriteTarget } from "../plan/file-options.js";
import type { Plan, Scan } from "../plan/plan.js";
import type { FileRequest } from "../plan/source.js";
import type { Field } from "../schema/data-type.js";
import type { Measurements } from "./measurements.js";

export type { SpoolRoom };

/** How far an action has come. */
export interface Progress {
  readonly completedTasks: number;
  /** The tasks known so far; it grows as later stages are planned. */
  readonly totalTasks: number;
}

/** What every action accepts. */
export interface ActionOptions {
  /** Stops the action, which then rejects with the code `ABORTED`. */
  readonly signal?: AbortSignal;
  /** Called as tasks finish. */
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * What `validate` has found.
 *
 * @example
 * const { rows, badRows, rejects } = await flights.validate({ maxRejects: 100 });
 */
export interface Validation {
  /** How many records there are, good and bad. */
  readonly rows: number;
  /** How many of them have a bad value, however many `rejects` are listed. */
  readonly badRows: number;
  /** The first bad values, in the order of the files. */
  readonly rejects: Reject[];
}

export type ExplainMode = "plans" | "codegen";

/** What runs analyzed plans: the local engine, or a Spark cluster. */
export interface Backend {
  /** The plan's rows in order, in batches that are never empty. Work stops when the iterator is closed. */
  execute(plan: Plan, options: ActionOptions): AsyncIterable<Batch>;
  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void>;
  /** The bytes of the one file that `write` would make. Work stops when the iterator is closed. */
  encode(plan: Plan, target: Omit<WriteTarget, "path">, options: ActionOptions): AsyncIterable<Uint8Array>;
  /** Room for bytes that a reader is given. Throws if the backend cannot read them. */
  reserveSpool(): SpoolRoom;
  /** The schema of files, with the options that detection settled. */
  infer(request: FileRequest, options: ActionOptions): Promise<{ fields: Field[]; request: FileRequest }>;
  partitionCount(plan: Plan, options: ActionOptions): Promise<number>;
  /** Runs the plan for its measurements, and drops its rows. */
  profile?(plan: Plan, options: ActionOptions): Promise<Measurements>;
  /** Holds all records of each scan's source to its schema. */
  validate?(scans: readonly Scan[], maxRejects: number, options: ActionOptions): Promise<Validation>;
  explain(plan: Plan, mode: ExplainMode): string;
  /** Keeps the plan's result from its first use on, for every plan that holds this very object. */
  cache(plan: Plan): void;
  uncache(plan: Plan): void;
  close(): Promise<void>;
}
