import { invalidArgument, requireOptions, requireText, typed } from "../api/arguments.js";
import { type DataFrame, Dataset } from "../api/dataset.js";
import { ACTION_OPTIONS, toActionOptions } from "../api/dataset/action-options.js";
import type { Reader } from "../api/reader.js";
import { resolveSchema } from "../api/schema-builder.js";
import type { SessionContext } from "../api/session-context.js";
import type { Session } from "../api/session-interface.js";
import type { ActionOptions } from "../backend/backend.js";
import { notSupported } from "../errors/dataset-error.js";
import { NO_CONSTRAINTS } from "../schema/constraints.js";
import { describeValue } from "../schema/describe-value.js";
import type { InferRow, SchemaLike } from "../schema/schema.js";
import type { StoredColumn } from "./encode/types.js";
import { requireType } from "./sources/stored-records.js";
import { type CatalogSource, checkedTable } from "./sources/table.js";

/** The options of `read.table`. */
export interface TableOptions<S> extends ActionOptions {
  /** The columns to read, which are checked against the table's. Without it, all of them, as a DataFrame. */
  readonly schema?: S;
}

/** Makes Datasets of files on the cluster's storage, and of the tables in its catalog. */
export interface SparkReader extends Reader {
  /**
   * Reads a table or a view of Spark's catalog. It rejects if the schema does not go with the table's columns.
   *
   * @example
   * const spark = await connect("sc://localhost:15002");
   * const orders = await spark.read.table("sales.orders", { schema: t.struct({ id: t.long }) });
   */
  table<S extends SchemaLike | undefined = undefined>(
    name: string,
    options?: TableOptions<S>,
  ): Promise<[S] extends [undefined] ? DataFrame : Dataset<InferRow<S>>>;
}

/** A `Session` whose queries run on a Spark cluster. */
export interface SparkSession extends Session {
  /** Makes Datasets of files on the cluster's storage, and of the tables in its catalog. */
  readonly read: SparkReader;
}

type AskColumns = (name: string, options: ActionOptions) => Promise<StoredColumn[]>;

export function tableReader(context: SessionContext, askColumns: AskColumns): SparkReader["table"] {
  return async (given, options) => {
    const name = requireText("read.table", "a table's name", given);
    if (options && ("_zod" in Object(options) || "dataType" in Object(options)))
      throw invalidArgument("read.table", "the schema among its options, as in { schema }", options);
    const { schema, ...action } = requireOptions("read.table", options, ["schema", ...ACTION_OPTIONS]);
    const declared = schema === undefined ? undefined : resolveSchema(typed<SchemaLike>(schema));
    if (declared?.parsing?.isOptional === false) {
      throw notSupported(
        "Running the steps of a schema on a table of Spark",
        "If the table holds the schema's output, read it without one and call as(schema). Otherwise declare what it holds, and use withColumn or na.fill.",
      );
    }
    const stored = await askColumns(name, toActionOptions("read.table", action));
    const fields =
      declared?.fields ?? stored.map((one) => requireType(one, `the table ${describeValue(name)}`));
    const source: CatalogSource = {
      kind: "table",
      name,
      fields,
      constraints: declared?.constraints ?? NO_CONSTRAINTS,
    };
    checkedTable(source, stored);
    return typed(new Dataset(context, context.analyze({ kind: "source", source, fields })));
  };
}
