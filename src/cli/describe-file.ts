import type { DataFrame } from "../index.js";
import { type DataType, type Field, isFloating } from "../schema/data-type.js";
import { schemaOf } from "../api/column-type.js";
import type { CommandLine } from "./command-line.js";
import {
  type PrintedField,
  checkTypeName,
  optionsExport,
  rowTypeName,
  schemaModule,
} from "./schema-module.js";
import type { Workspace } from "./workspace.js";

/** The module that `schema` prints. It asks the backend itself, to learn which options inference has settled. */
export async function describeFile(workspace: Workspace, line: CommandLine): Promise<string> {
  const name = line.name === undefined ? rowTypeName(line.subject) : checkTypeName(line.name);
  const { fields, request } = await workspace.backend.infer(await workspace.request(line.subject), {});
  const rows = await workspace.read(request, schemaOf(fields));
  const needed = { ...request.options, allowMissingColumns: undefined };
  return schemaModule(await tightFields(rows, fields), name, line.style) + optionsExport(name, needed);
}

/** The columns, of which only those that hold a null stay nullable, and those with a NaN or an infinity are marked. */
async function tightFields(rows: DataFrame, fields: readonly Field[]): Promise<PrintedField[]> {
  const names = fields.map((_, position) => `c${position}`);
  const counts = names.map((name) => `count(${name}) AS ${name}`);
  const flags = fields.flatMap(({ type }, position) => {
    const tests = nonFiniteTests(names[position], type);
    return tests.map((test, index) => `bool_or(${test}) AS odd${position}_${index}`);
  });
  const [present] = await rows
    .toDF(...names)
    .selectExpr("count(*) AS total", ...counts, ...flags)
    .collect();
  const isFull = (position: number): boolean =>
    present.total !== 0 && present[names[position]] === present.total;
  return fields.map((field, position) => ({
    ...field,
    nullable: field.nullable && !isFull(position),
    nonFinite: nonFiniteTests("", field.type).some((_, index) => present[`odd${position}_${index}`] === true),
  }));
}

/** SQL that is true for NaN and the infinities, once for each place in the type that may hold them. */
function nonFiniteTests(value: string, type: DataType, depth = 0): string[] {
  const inList = (list: string, item: DataType): string[] =>
    nonFiniteTests(`x${depth}`, item, depth + 1).map((test) => `exists(${list}, x${depth} -> ${test})`);
  if (type.kind === "array") return inList(value, type.element);
  if (type.kind === "map")
    return [...inList(`map_keys(${value})`, type.key), ...inList(`map_values(${value})`, type.value)];
  if (type.kind !== "struct") return isFloating(type) ? [`abs(${value}) >= double('Infinity')`] : [];
  return type.fields.flatMap((member) =>
    nonFiniteTests(`${value}.\`${member.name.replaceAll("`", "``")}\``, member.type, depth),
  );
}
