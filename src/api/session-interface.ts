/// <reference lib="esnext.disposable" preserve="true" />
import type { InferredRow, RowInput, UnknownRow } from "../../types/schema/row-shape.js";
import type { CheckedSchema, Inferable } from "../../types/schema/schema-problem.js";
import type { Showing } from "../../types/scope.js";
import type { InferRow, SchemaLike } from "../schema/schema.js";
import type { DataFrame, Dataset } from "./dataset.js";
import type { Reader } from "./reader.js";
import type { ViewScope } from "./view-scope.js";

/** Rows now, rows from a stream, or a function that opens such rows anew for each action. */
export type RowSource<Item> =
  Iterable<Item> | AsyncIterable<Item> | (() => Iterable<Item> | AsyncIterable<Item>);

/** A Table from any copy or recent version of apache-arrow. */
export interface ArrowTableLike {
  readonly schema: { readonly fields: readonly object[] };
  readonly batches: readonly object[];
}

/** Where Datasets come from, and what runs them. */
export interface Session extends AsyncDisposable {
  /**
   * Makes Datasets of files.
   *
   * @example
   * const airports = await session.read.csv("airports.csv");
   */
  readonly read: Reader;
  /** The zone in which timestamps are parsed, shown and split into days. */
  readonly timeZone: string;
  /**
   * A Dataset of a copy of the rows, with columns inferred from all of them. Whole numbers are longs, other
   * numbers doubles, and Dates timestamps. Bare values become a column named `value`.
   *
   * @example
   * const people = session.createDataset([{ name: "Ada", age: 36 }]);
   */
  createDataset<Item>(rows: Iterable<Item> & Inferable<Item>): Dataset<InferredRow<Item>>;
  /**
   * A Dataset of rows that are checked against a schema: objects, or values by position. A stream is read by
   * the first action and cannot be read again; a function that opens one is called by each action.
   *
   * @example
   * const person = t.struct({ name: t.string, age: t.int.nullable() });
   * const people = session.createDataset([{ name: "Ada", age: 36 }, Row("Alan", null)], person);
   */
  createDataset<S extends SchemaLike>(
    rows: RowSource<NoInfer<InferRow<S> | RowInput<InferRow<S>>>>,
    schema: CheckedSchema<S>["type"],
  ): Dataset<InferRow<S>>;
  /**
   * A Dataset of an Arrow table, whose memory it shares where it can: do not change the table afterwards.
   * A schema picks columns by name, converts them and checks them.
   *
   * @example
   * const table = await session.range(3).toArrow();
   * const ids = session.fromArrow(table, t.struct({ id: t.int }));
   */
  fromArrow<S extends SchemaLike | undefined = undefined>(
    table: ArrowTableLike,
    schema?: CheckedSchema<S>["type"],
  ): [S] extends [undefined] ? DataFrame : Dataset<InferRow<S>>;
  /**
   * A column `id` of longs from `start` up to but not including `end`. With one argument, from 0 up to it.
   *
   * @example
   * await session.range(10, 0, -2).show();
   */
  range(start: number, end?: number, step?: number, partitions?: number): Dataset<{ id: number }>;
  /**
   * The result of a query over temporary views. Parameters, named `:name` or `?`, are bound as values and never
   * spliced into the text. `CREATE` and `DROP TEMPORARY VIEW` take effect at once and give no rows.
   *
   * @example
   * session.range(10).createOrReplaceTempView("ids");
   * await session.sql("SELECT id FROM ids WHERE id > :least", { least: 7 }).show();
   */
  sql(text: string, parameters?: Readonly<Record<string, unknown>> | readonly unknown[]): DataFrame;
  /**
   * A scope in which SQL reads these Datasets, and the compiler checks and types whole statements. It never changes,
   * registers nothing, and sees no temporary views.
   *
   * @example
   * const db = session.withViews({ flights, airports });
   * const states = db.sql("SELECT state, sum(count) AS total FROM flights JOIN airports ON origin = iata GROUP BY 1");
   */
  withViews<Rows>(views: { readonly [Name in keyof Rows]: Showing<Rows[Name]> }): ViewScope<
    unknown extends Rows ? Record<string, UnknownRow> : { -readonly [Name in keyof Rows]: Rows[Name] }
  >;
  /**
   * The temporary view of that name.
   *
   * @example
   * session.range(10).createOrReplaceTempView("ids");
   * const ids = session.table("ids").as(t.struct({ id: t.long }));
   */
  table(name: string): DataFrame;
  /**
   * Stops running queries and frees the workers, caches and views. A script that omits it still exits.
   *
   * @example
   * await createSession().close();
   */
  close(): Promise<void>;
}
