import type { Table } from "apache-arrow";
import type { HavingRows } from "../../../types/rows/repeated.js";
import type { ActionOptions, Validation } from "../../backend/backend.js";
import { collectRows } from "../../backend/collect-rows.js";
import { batchesToArrow } from "../../columnar/arrow/to-arrow.js";
import { batchToRows } from "../../columnar/rows/index.js";
import type { Batch } from "../../columnar/vector.js";
import { abortedError } from "../../errors/dataset-error.js";
import { alias, call, integerLiteral } from "../../plan/builders.js";
import type { Plan } from "../../plan/plan.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import type { Profile } from "../../profile/profile.js";
import { runProfile } from "../../profile/run-profile.js";
import { isPlainObject } from "../../schema/metadata.js";
import { requireCount, requireOptions, typed } from "../arguments.js";
import { formatTable } from "../show.js";
import { createWriter, type Writer } from "../writer.js";
import {
  ACTION_OPTIONS,
  toActionOptions,
  toShowLayout,
  type ShowOptions,
  type ValidateOptions,
} from "./action-options.js";
import { DatasetCore } from "./core.js";
import { rowFields } from "./row-fields.js";
import { type OwnBytes, type StreamOptions, toStream } from "./to-stream.js";

const ROWS_SHOWN = 20;
const REJECTS_LISTED = 1000;

/** A limit is an int, and no array holds more. */
const MOST_ROWS = 2 ** 31 - 1;

async function* arraysOf<Row>(
  chunks: AsyncIterable<Row[]>,
  size: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Row[]> {
  let rows: Row[] = [];
  for await (const chunk of chunks) {
    for (const row of chunk) {
      if (rows.push(row) < size) continue;
      yield rows;
      if (signal?.aborted) throw abortedError(signal);
      rows = [];
    }
  }
  if (rows.length > 0) yield rows;
}

/** The methods that run a Dataset's plan. */
export abstract class Actions<in out T> extends DatasetCore<T> {
  /** Runs the query and gives every row as a plain object. */
  collect(this: HavingRows<T>, options?: ActionOptions): Promise<T[]>;
  async collect(options?: ActionOptions): Promise<T[]> {
    return this.rowsOf(this.relation.plan, toActionOptions("collect", options));
  }

  /** The first `count` rows. No more work is done than they need. */
  take(this: HavingRows<T>, count: number, options?: ActionOptions): Promise<T[]>;
  async take(count: number, options?: ActionOptions): Promise<T[]> {
    const plan = this.#limited(requireCount("take", "the number of rows", count));
    return this.rowsOf(plan, toActionOptions("take", options));
  }

  /** The first row, or `undefined` if there is none. */
  first(this: HavingRows<T>, options?: ActionOptions): Promise<T | undefined>;
  async first(options?: ActionOptions): Promise<T | undefined> {
    return (await this.rowsOf<T>(this.#limited(1), toActionOptions("first", options)))[0];
  }

  /** With a count, the same as `take`; without, the same as `first`. */
  head<Count extends number | undefined = undefined>(
    this: HavingRows<T>,
    count?: Count | ActionOptions,
    options?: ActionOptions,
  ): Promise<Count extends number ? T[] : T | undefined>;
  async head(count?: number | ActionOptions, options?: ActionOptions): Promise<unknown> {
    return typeof count === "number" ? this.take(count, options) : this.first(count ?? options);
  }

  /** The last `count` rows. The whole query runs, but only those are kept. */
  tail(this: HavingRows<T>, count: number, options?: ActionOptions): Promise<T[]>;
  async tail(count: number, options?: ActionOptions): Promise<T[]> {
    requireCount("tail", "the number of rows", count);
    const { plan } = this.relation;
    const fields = rowFields(plan);
    const kept: Batch[] = [];
    let length = 0;
    for await (const batch of this.context.backend.execute(plan, toActionOptions("tail", options))) {
      kept.push(batch);
      length += batch.length;
      while (kept.length > 0 && length - kept[0].length >= count) length -= kept.shift()!.length;
    }
    return typed(kept.flatMap((batch) => batchToRows(batch, fields)).slice(Math.max(0, length - count)));
  }

  /** The number of rows. */
  async count(options?: ActionOptions): Promise<number> {
    return this.#countOf(this.input, "count", options);
  }

  /** Whether there are no rows. Work stops at the first one. */
  async isEmpty(options?: ActionOptions): Promise<boolean> {
    const first = { kind: "limit", child: this.input, count: integerLiteral(1) } as const;
    return (await this.#countOf(first, "isEmpty", options)) === 0;
  }

  /**
   * Checks every column of every record that this Dataset reads, and lists the bad values instead of throwing.
   * It runs none of the Dataset's steps, so a filter or a projection hides nothing, and neither does the reader's mode.
   *
   * @example
   * const { badRows, rejects } = await flights.validate({ maxRejects: 100 });
   * if (badRows > 0) console.table(rejects);
   */
  async validate(options?: ValidateOptions): Promise<Validation> {
    const { maxRejects = REJECTS_LISTED, ...action } = requireOptions("validate", options, [
      "maxRejects",
      ...ACTION_OPTIONS,
    ]);
    const most = maxRejects === Infinity ? Infinity : requireCount("validate", "maxRejects", maxRejects);
    const { validatePlan } = await import("./validate.js");
    return validatePlan(this.context.backend, this.relation.plan, most, toActionOptions("validate", action));
  }

  /** The number of partitions that the rows are in. Asking may list files, but reads no rows. */
  async getNumPartitions(options?: ActionOptions): Promise<number> {
    return this.context.backend.partitionCount(
      this.relation.plan,
      toActionOptions("getNumPartitions", options),
    );
  }

  /**
   * Prints the first rows, 20 by default, as a table.
   *
   * @example
   * await flights.show(5, { truncate: false });
   */
  async show(count?: number | ShowOptions, options?: ShowOptions | boolean | number): Promise<void> {
    if (isPlainObject(count)) return this.show(ROWS_SHOWN, count);
    const rows =
      count === Infinity ? Infinity : requireCount("show", "the number of rows", count ?? ROWS_SHOWN);
    const given =
      typeof options === "boolean" || typeof options === "number" ? { truncate: options } : options;
    const { truncate, vertical, ...action } = requireOptions("show", given, [
      "truncate",
      "vertical",
      ...ACTION_OPTIONS,
    ]);
    const layout = { rows, timeZone: this.context.timeZone, ...toShowLayout(truncate, vertical) };
    // One row more tells whether any were left out.
    const plan = this.#limited(rows + 1);
    const batches = await this.#batchesOf(plan, toActionOptions("show", action));
    console.log(await formatTable(batches, plan.output, layout));
  }

  /**
   * The rows one at a time, in bounded memory. Leaving the loop stops the work.
   *
   * @example
   * for await (const flight of flights.toLocalIterator()) console.log(flight.origin);
   */
  toLocalIterator(this: HavingRows<T>, options?: ActionOptions): AsyncIterableIterator<T>;
  async *toLocalIterator(options?: ActionOptions): AsyncIterableIterator<T> {
    const action = toActionOptions("toLocalIterator", options);
    for await (const rows of this.chunksOf<T>(this.relation.plan, action)) {
      for (const row of rows) {
        if (action.signal?.aborted) throw abortedError(action.signal);
        yield row;
      }
    }
  }

  /** The same as `toLocalIterator`, for `for await (const row of dataset)`. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return this.toLocalIterator();
  }

  /**
   * The rows in arrays of `size`, of which only the last may be shorter. Leaving the loop stops the work.
   *
   * @example
   * for await (const rows of flights.toBatches(1000)) console.log(rows.length);
   */
  toBatches(this: HavingRows<T>, size: number, options?: ActionOptions): AsyncIterableIterator<T[]>;
  toBatches(size: number, options?: ActionOptions): AsyncIterableIterator<T[]> {
    requireCount("toBatches", "the size", size, 1);
    const action = toActionOptions("toBatches", options);
    return arraysOf(this.chunksOf<T>(this.relation.plan, action), size, action.signal);
  }

  /**
   * The bytes of one file, as a web stream. The query runs only as fast as it is read, and stops when it is cancelled.
   *
   * @example
   * const response = new Response(flights.toStream("csv"), { headers: { "content-type": "text/csv" } });
   */
  toStream<Format extends keyof Writer>(
    format: Format,
    options?: StreamOptions<Format>,
  ): ReadableStream<OwnBytes> {
    return toStream(this.context, this.relation.plan, format, options);
  }

  /** Runs the query and gives an Arrow table, in which every value is exact. */
  async toArrow(options?: ActionOptions): Promise<Table> {
    const { plan } = this.relation;
    return batchesToArrow(await this.#batchesOf(plan, toActionOptions("toArrow", options)), plan.output);
  }

  /**
   * Runs the query, drops its rows, and gives the rows, time, memory and spill of each operator.
   *
   * @example
   * console.log(await flights.groupBy("origin").count().profile());
   */
  async profile(options?: ActionOptions): Promise<Profile> {
    return runProfile(this.context.backend, this.relation.plan, toActionOptions("profile", options));
  }

  /**
   * Saves the rows to files.
   *
   * @example
   * await flights.write.parquet("flights.parquet", { mode: "overwrite" });
   */
  get write(): Writer<T> {
    return createWriter(this.context, this.relation);
  }

  protected async *chunksOf<Row>(plan: Plan, options: ActionOptions): AsyncIterable<Row[]> {
    const fields = rowFields(plan);
    for await (const batch of this.context.backend.execute(plan, options)) {
      yield typed<Row[]>(batchToRows(batch, fields));
    }
  }

  protected async rowsOf<Row>(plan: Plan, options: ActionOptions): Promise<Row[]> {
    const fields = rowFields(plan);
    return typed(await collectRows(this.context.backend.execute(plan, options), fields, options.signal));
  }

  async #batchesOf(plan: Plan, options: ActionOptions): Promise<Batch[]> {
    const batches: Batch[] = [];
    for await (const batch of this.context.backend.execute(plan, options)) batches.push(batch);
    return batches;
  }

  async #countOf(child: UnresolvedPlan, method: string, options: unknown): Promise<number> {
    const items = [alias(call("count", [integerLiteral(1)]), ["count"])];
    const { plan } = this.context.analyze({
      kind: "select",
      child,
      items,
      grouping: { kind: "keys", keys: [] },
    });
    const [{ count }] = await this.rowsOf<{ count: number }>(plan, toActionOptions(method, options));
    return count;
  }

  #limited(count: number): Plan {
    return this.context.analyze({
      kind: "limit",
      child: this.input,
      count: integerLiteral(Math.min(count, MOST_ROWS)),
    }).plan;
  }
}
