import { vectorToValues } from "../../columnar/to-values.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { corruptColumnName } from "../../tables/read/file-read.js";
import type { FileRequest } from "../../plan/source.js";
import { type Field, STRING, field } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import type { Action } from "../action.js";
import { call, column, filter, integer, project, text } from "../encode/builders.js";
import { type StoredColumn, schemaText } from "../encode/types.js";
import { type SparkOptions, optionEntries, readerOptions } from "../file-options.js";
import type { SparkRelation } from "../protocol/messages.js";
import { requireType } from "./stored-records.js";

/** What has to be known of files before they can be read by a schema. */
export interface Layout {
  /** With the options that looking at the files settled. */
  readonly request: FileRequest;
  /** The columns of Parquet files, or the header of CSV files, and then those that folders name. */
  readonly columns?: readonly StoredColumn[];
  /** Whether each JSON file is one document, and not JSON Lines. */
  readonly multiLine?: boolean;
}

export function readFiles(
  { request, multiLine }: Layout,
  more: SparkOptions = {},
  fields?: readonly Field[],
): SparkRelation {
  const options = optionEntries({ multiLine, ...readerOptions(request), ...more });
  return {
    read: {
      dataSource: {
        format: request.format,
        paths: request.paths.map(String),
        options,
        schema: fields && schemaText(fields),
      },
    },
  };
}

export function describePaths({ paths }: FileRequest): string {
  return describeValue(paths[0]) + (paths.length > 1 ? ` and ${paths.length - 1} more` : "");
}

/** JSON Lines start with a line that is a whole object. */
async function isMultiLine({ paths }: FileRequest, action: Action): Promise<boolean> {
  const line = call("trim", text(" \t\r\ufeff"), column("value"));
  const lines = filter(
    { read: { dataSource: { format: "text", paths: paths.map(String) } } },
    call("not", call("=", line, text(""))),
  );
  const first = project({ limit: { input: lines, limit: 1 } }, [
    call("concat", call("left", line, integer(1)), call("right", line, integer(1))),
  ]);
  let ends = "{}";
  for await (const { columns } of action.rows(first, [field("ends", STRING, true)]))
    ends = vectorToValues(STRING, columns[0])[0] as string;
  return /^(\[[^\]]|\{[{[,])/.test(ends);
}

/** A header that is one name is tried again with the delimiter that it holds most often. */
async function csvLayout(request: FileRequest, action: Action): Promise<Layout> {
  const columns = await action.columnsOf(readFiles({ request }));
  const count = (mark: string): number => columns[0].name.split(mark).length - 1;
  const mayHaveOther = columns.length === 1 && request.options.delimiter === undefined;
  const [delimiter] = mayHaveOther
    ? [";", "\t", "|"].filter(count).sort((left, right) => count(right) - count(left))
    : [];
  return delimiter
    ? csvLayout({ ...request, options: { ...request.options, delimiter } }, action)
    : { request, columns };
}

/** Asks Spark about the files. If there are none to look at, a schema reads no rows from them. */
export async function findLayout(request: FileRequest, action: Action): Promise<Layout> {
  if (request.format === "json") return { request, multiLine: await isMultiLine(request, action) };
  try {
    const layout =
      request.format === "csv"
        ? await csvLayout(request, action)
        : { request, columns: await action.columnsOf(readFiles({ request })) };
    return layout.columns?.length ? layout : { request };
  } catch (error) {
    if (error instanceof DatasetError && error.code === "UNABLE_TO_INFER_SCHEMA") return { request };
    throw error;
  }
}

/** Spark's own inference. */
export async function inferFiles(
  given: FileRequest,
  action: Action,
): Promise<{ fields: Field[]; request: FileRequest }> {
  const layout = given.format === "parquet" ? { request: given } : await findLayout(given, action);
  const { request } = layout;
  const { inferSchema = true, nullValues = ["NA"], mode = "failFast" } = request.options;
  const corrupt = corruptColumnName(request.options);
  const more = {
    csv: { inferSchema, nullValue: nullValues.find(Boolean) },
    json: { columnNameOfCorruptRecord: corrupt },
  };
  const columns = await action.columnsOf(readFiles(layout, more[request.format as keyof typeof more]));
  const fields = columns
    .filter(({ name }) => request.format !== "json" || name !== corrupt || mode === "permissive")
    .map((stored) => requireType(stored, describePaths(request)));
  return { fields, request };
}
