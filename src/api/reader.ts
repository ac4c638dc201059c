import type { CheckedSchema } from "../../types/schema/schema-problem.js";
import type { ActionOptions } from "../backend/backend.js";
import type { Reject } from "../errors/reject.js";
import {
  type ArrowReadOptions,
  type CsvReadOptions,
  type ExcelReadOptions,
  type DeltaReadOptions,
  type FileFormat,
  type JsonReadOptions,
  type MalformedReport,
  type ParquetReadOptions,
  type TableFormat,
  checkReadOptions,
} from "../plan/file-options.js";
import type { FileRequest } from "../plan/source.js";
import { NO_CONSTRAINTS } from "../schema/constraints.js";
import { requireOrder } from "../schema/field-order.js";
import type { InferRow, SchemaLike } from "../schema/schema.js";
import { invalidArgument, requireFunction, typed } from "./arguments.js";
import { type DataFrame, Dataset } from "./dataset.js";
import { ACTION_OPTIONS, toActionOptions } from "./dataset/action-options.js";
import { type Bytes, releaseBytes, requirePath, requirePaths } from "./reader-paths.js";
import { type ResolvedSchema, resolveSchema } from "./schema-builder.js";
import type { SessionContext } from "./session-context.js";

/** A file, a folder, a glob, the bytes of a file, or a list of them. */
export type Paths = string | URL | Bytes | readonly (string | URL | Bytes)[];

/** What every reader accepts besides its format's options. */
export interface SourceOptions<S> {
  /** The columns to read. Without it they are inferred from the data, and the reader returns a promise. */
  readonly schema?: S;
  /**
   * Whether the files hold the schema's output, as those do that a Dataset of it has written. Its defaults and
   * transforms are then not run again, and its checks still are.
   *
   * @example
   * const Order = t.struct({ id: t.long });
   * session.read.parquet("orders/", { schema: Order, parsed: true });
   */
  readonly parsed?: boolean;
  /** Told how many rows of a file `permissive` repaired or `dropMalformed` left out. By default, a warning. */
  readonly onMalformed?: (report: MalformedReport) => void;
  /**
   * Told of each bad value that `permissive` or `dropMalformed` passes over, in the order of the files. If it gives
   * a promise, the action waits for it.
   *
   * @example
   * session.read.csv("flights.csv", { schema: "count INT", mode: "dropMalformed", onReject: console.log });
   */
  readonly onReject?: (reject: Reject) => unknown;
  /** Stops the inference of a schema. Actions take their own signal. */
  readonly signal?: AbortSignal;
  /** Called as the inference of a schema goes on. */
  readonly onProgress?: ActionOptions["onProgress"];
}

/** With a schema, a typed Dataset at once; without, a promise of a DataFrame. */
export type ReadResult<S> = [S] extends [undefined] ? Promise<DataFrame> : Dataset<InferRow<S>>;

/** Makes Datasets of files. With a schema nothing is read until an action runs. */
export interface Reader {
  /**
   * Reads JSON Lines, or files that each hold one JSON array.
   *
   * @example
   * const flights = session.read.json("data/*.json", { schema: t.struct({ origin: t.string }) });
   */
  json<S extends SchemaLike | undefined = undefined>(
    paths: Paths,
    options?: JsonReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
  /**
   * Reads CSV or TSV. Columns are matched to the header by name.
   *
   * @example
   * const airports = await session.read.csv("airports.csv");
   */
  csv<S extends SchemaLike | undefined = undefined>(
    paths: Paths,
    options?: CsvReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
  /**
   * Reads Parquet: only the columns and row groups that a query needs.
   *
   * @example
   * const flights = session.read.parquet("flights/", { schema: "origin STRING, delay INT" });
   */
  parquet<S extends SchemaLike | undefined = undefined>(
    paths: Paths,
    options?: ParquetReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
  /**
   * Reads Arrow IPC files (Feather) and streams, plain or compressed.
   *
   * @example
   * const flights = await session.read.arrow("flights.arrow");
   */
  arrow<S extends SchemaLike | undefined = undefined>(
    paths: Paths,
    options?: ArrowReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
  /**
   * Reads one sheet of Excel workbooks (.xlsx). It needs the packages `saxen` and `numfmt`.
   *
   * @example
   * const orders = session.read.excel("orders.xlsx", { sheet: "March", schema: "id STRING, placed DATE" });
   */
  excel<S extends SchemaLike | undefined = undefined>(
    paths: Paths,
    options?: ExcelReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
  /**
   * Reads a Delta Lake table, at its latest version or an earlier one.
   *
   * @example
   * const orders = session.read.delta("lake/orders", { schema: "id BIGINT, amount DOUBLE", version: 12 });
   */
  delta<S extends SchemaLike | undefined = undefined>(
    path: string | URL,
    options?: DeltaReadOptions & SourceOptions<CheckedSchema<S>["type"]>,
  ): ReadResult<S>;
}

type Given = SourceOptions<SchemaLike> | undefined;

const SOURCE_OPTIONS = ["schema", "parsed", "onMalformed", "onReject", ...ACTION_OPTIONS];

export function createReader(context: SessionContext): Reader {
  const reading =
    (format: FileFormat | TableFormat) =>
    <Result>(paths: Paths, options: unknown): Result => {
      const given = options as Given;
      if (given?.schema === undefined) return typed(inferred(context, format, paths, given));
      const schema = resolveSchema(given.schema);
      return typed(fileDataset(context, requestOf(context, format, paths, given), schema, given));
    };
  return {
    json: reading("json"),
    csv: reading("csv"),
    parquet: reading("parquet"),
    arrow: reading("arrow"),
    delta: reading("delta"),
    excel: reading("excel"),
  };
}

function requestOf(
  context: SessionContext,
  format: FileFormat | TableFormat,
  paths: Paths,
  options: Given,
): FileRequest {
  const method = `read.${format}`;
  if (options && ("_zod" in Object(options) || "dataType" in Object(options))) {
    throw invalidArgument(method, "the schema among its options, as in { schema }", options);
  }
  if (options?.parsed !== undefined && typeof options.parsed !== "boolean")
    throw invalidArgument(method, "true or false for the option 'parsed'", options.parsed);
  for (const name of ["onMalformed", "onReject"] as const)
    if (options?.[name] !== undefined) requireFunction(`The option '${name}' of ${method}`, options[name]);
  const checked = checkReadOptions(format, options, SOURCE_OPTIONS);
  if (format === "delta")
    return { format: "parquet", tableFormat: format, paths: [requirePath(method, paths)], options: checked };
  return { format, paths: requirePaths(method, paths, context.backend), options: checked };
}

async function inferred(
  context: SessionContext,
  format: FileFormat | TableFormat,
  paths: Paths,
  options: Given,
): Promise<DataFrame> {
  const given = requestOf(context, format, paths, options);
  try {
    const action = toActionOptions(`read.${format}`, {
      signal: options?.signal,
      onProgress: options?.onProgress,
    });
    const { fields, request } = await context.backend.infer(given, action);
    return fileDataset(context, request, { fields, constraints: NO_CONSTRAINTS }, options);
  } catch (error) {
    releaseBytes(given.paths);
    throw error;
  }
}

function fileDataset(
  context: SessionContext,
  request: FileRequest,
  schema: ResolvedSchema,
  options: Given,
): DataFrame {
  if (request.options.header === false)
    requireOrder(schema.fields, `Without a header, read.${request.format} goes`);
  const source = {
    kind: "file",
    ...request,
    fields: schema.fields,
    constraints: schema.constraints,
    parsing: options?.parsed ? undefined : schema.parsing,
    onMalformed: options?.onMalformed,
    onReject: options?.onReject,
  } as const;
  return new Dataset(context, context.analyze({ kind: "source", source, fields: schema.fields }));
}
