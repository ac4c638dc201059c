import { openSession } from "../api/session-open.js";
import { checkSessionOptions } from "../api/session-options.js";
import { createLocalBackend } from "../engine/local-backend.js";
import type { DataFrame } from "../index.js";
import type { Field } from "../schema/data-type.js";
import { schemaOf } from "../schema/column-type.js";
import type { CommandLine } from "./command-line.js";
import { reportMalformed, requestFor } from "./file-request.js";
import { checkTypeName, optionsExport, rowTypeName, schemaModule } from "./schema-module.js";

/** The module that `schema` prints. It asks the backend itself, to learn which options inference has settled. */
export async function describeFile(line: CommandLine): Promise<string> {
  const name = line.name === undefined ? rowTypeName(line.subject) : checkTypeName(line.name);
  const settings = checkSessionOptions({ timeZone: line.timeZone });
  const backend = createLocalBackend(settings);
  const session = openSession(backend, settings.timeZone);
  try {
    const { fields, request } = await backend.infer(await requestFor(line.subject, line), {});
    const rows = session.read[request.format](line.subject, {
      ...request.options,
      schema: schemaOf(fields),
      onMalformed: reportMalformed,
    });
    const needed = { ...request.options, allowMissingColumns: undefined };
    return schemaModule(await tightFields(rows, fields), name, line.style) + optionsExport(name, needed);
  } finally {
    await session.close();
  }
}

/** The columns, of which only those that hold a null stay nullable. */
async function tightFields(rows: DataFrame, fields: readonly Field[]): Promise<Field[]> {
  const names = fields.map((_, position) => `c${position}`);
  const counts = names.map((name) => `count(${name}) AS ${name}`);
  const [present] = await rows
    .toDF(...names)
    .selectExpr("count(*) AS total", ...counts)
    .collect();
  const isFull = (position: number): boolean =>
    present.total !== 0 && present[names[position]] === present.total;
  return fields.map((field, position) => ({ ...field, nullable: field.nullable && !isFull(position) }));
}
