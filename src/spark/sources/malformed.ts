import { vectorToValues } from "../../columnar/to-values.js";
import type { Batch } from "../../columnar/vector.js";
import { RecordPolicy } from "../../tables/read/bad-records.js";
import type { FileSource } from "../../plan/source.js";
import { LONG, STRING, field } from "../../schema/data-type.js";
import type { FileScan } from "../../tables/contract.js";
import type { Action } from "../action.js";
import { aggregate, alias, call, column, filter, integer, project } from "../encode/builders.js";
import type { CheckedFiles } from "./file-records.js";
import { sendRows } from "./local-rows.js";
import type { Columns } from "./record-checks.js";

type Count = (path: string, rows: number) => void;

async function countOnCluster(
  { records, malformed }: CheckedFiles,
  count: Count,
  action: Action,
): Promise<void> {
  const paths = project(filter(records.relation, malformed), [alias(records.place, "path")]);
  const counts = aggregate(paths, [column("path")], [call("count", integer(1))]);
  for await (const { columns } of action.rows(counts, [
    field("path", STRING, false),
    field("rows", LONG, false),
  ])) {
    const rows = vectorToValues(LONG, columns[1]);
    vectorToValues(STRING, columns[0]).forEach((path, index) => count(path as string, rows[index] as number));
  }
}

/** A refinement that repairs or drops rows changes the data, so the data comes here and goes back. */
async function* refined(
  source: FileSource,
  { relation, values }: Columns,
  count: Count,
  action: Action,
): AsyncGenerator<Batch> {
  const policy = new RecordPolicy(
    {
      source,
      columns: [...source.fields.keys()],
      settings: { timeZone: "UTC", now: 0 },
    } as Partial<FileScan> as FileScan,
    count,
  );
  for await (const batch of action.rows(project(relation, values), source.fields)) {
    yield await policy.apply({ batch }, source.paths.join(", "));
  }
}

/** The columns of files that are read in a mode that tolerates bad records. Those are counted, and reported. */
export async function tolerantFiles(
  source: FileSource,
  checked: CheckedFiles,
  action: Action,
): Promise<Columns> {
  const counts = new Map<string, number>();
  const count: Count = (path, rows) => counts.set(path, (counts.get(path) ?? 0) + rows);
  if (checked.malformed) await countOnCluster(checked, count, action);
  const isRefined = source.constraints.refinements.length > 0;
  const columns = isRefined
    ? await sendRows(refined(source, checked, count, action), source.fields, action)
    : checked;
  const mode = source.options.mode === "permissive" ? "permissive" : "dropMalformed";
  for (const [path, rows] of counts) {
    const done = `${rows === 1 ? "row was" : "rows were"} ${mode === "permissive" ? "kept with nulls" : "dropped"}`;
    if (source.onMalformed) source.onMalformed({ path, mode, rows });
    else
      process.emitWarning(`${rows} malformed ${done} in ${JSON.stringify(path)}.`, {
        code: "MALFORMED_RECORDS",
      });
  }
  return columns;
}
