import { isNested } from "../formats/text/nested.js";
import type { Attribute } from "../plan/expression.js";
import type { WriteTarget } from "../plan/file-options.js";
import { call, cast, project, text } from "./encode/builders.js";
import { holdsStruct } from "./encode/types.js";
import { optionEntries, writerOptions } from "./file-options.js";
import { ENUMS } from "./protocol/declaration.js";
import type { Message, SparkExpression } from "./protocol/messages.js";
import type { Columns } from "./sources/record-checks.js";

const { errorIfExists, overwrite, append, ignore } = ENUMS["WriteOperation.SaveMode"];
const SAVE_MODES = { error: errorIfExists, overwrite, append, ignore };

/** The column under its own name. In CSV, nested values are JSON and binary is base64, as they are locally. */
function stored(
  value: SparkExpression,
  { name, type, metadata }: Attribute,
  target: WriteTarget,
): SparkExpression {
  let expr = holdsStruct(type) ? cast(value, type) : value;
  if (target.format === "csv" && type.kind === "binary")
    expr = call("replace", call("base64", expr), text("\r\n"));
  if (target.format === "csv" && isNested(type)) {
    const options = optionEntries(writerOptions({ ...target, format: "json" })).flatMap(({ key, value }) => [
      text(key!),
      text(value!),
    ]);
    expr = call("to_json", expr, call("map", ...options));
  }
  return { alias: { expr, name: [name], metadata: metadata && JSON.stringify(metadata) } };
}

export function writeCommand(
  { relation, values }: Columns,
  output: readonly Attribute[],
  target: WriteTarget,
): Message<"Command"> {
  const { mode = "error", partitionBy } = target.options;
  return {
    writeOperation: {
      input: project(
        relation,
        output.map((attribute, position) => stored(values[position], attribute, target)),
      ),
      source: target.format,
      path: target.path,
      mode: SAVE_MODES[mode],
      partitioningColumns: partitionBy,
      options: optionEntries(writerOptions(target)),
    },
  };
}
