import type { DataType, Field } from "./data-type.js";
import { printable } from "./describe-value.js";
import { schemaTypeName } from "./spark-json.js";
import { typeName } from "./type-name.js";

/** The tree that Spark's `printSchema` prints, with a line break at the end. */
export function treeString(fields: readonly Field[]): string {
  return `root\n${fieldLines(fields, " |")}`;
}

function fieldLines(fields: readonly Field[], prefix: string): string {
  return fields
    .map(({ name, type, nullable }) => branch(prefix, printable(name), type, ` (nullable = ${nullable})`))
    .join("");
}

function branch(prefix: string, label: string, type: DataType, note: string): string {
  return `${prefix}-- ${label}: ${schemaTypeName(type)}${note}\n${childLines(type, `${prefix}    |`)}`;
}

function childLines(type: DataType, prefix: string): string {
  switch (type.kind) {
    case "struct":
      return fieldLines(type.fields, prefix);
    case "array":
      return branch(prefix, "element", type.element, ` (containsNull = ${type.containsNull})`);
    case "map":
      return (
        branch(prefix, "key", type.key, "") +
        branch(prefix, "value", type.value, ` (valueContainsNull = ${type.valueContainsNull})`)
      );
    default:
      return "";
  }
}

/** The columns as Spark's `toDDL` writes them: `id BIGINT NOT NULL,tags ARRAY<STRING>`. */
export function fieldsToDdl(fields: readonly Field[]): string {
  return fields.map((column) => fieldDdl(column, " ")).join(",");
}

function fieldDdl({ name, type, nullable, metadata }: Field, separator: string): string {
  const identifier = /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
  const comment =
    typeof metadata?.comment === "string" ? ` COMMENT '${metadata.comment.replace(/['\\]/g, "\\$&")}'` : "";
  return `${identifier}${separator}${typeDdl(type)}${nullable ? "" : " NOT NULL"}${comment}`;
}

function typeDdl(type: DataType): string {
  switch (type.kind) {
    case "struct":
      return `STRUCT<${type.fields.map((member) => fieldDdl(member, ": ")).join(", ")}>`;
    case "array":
      return `ARRAY<${typeDdl(type.element)}>`;
    case "map":
      return `MAP<${typeDdl(type.key)}, ${typeDdl(type.value)}>`;
    default:
      return typeName(type).toUpperCase();
  }
}
