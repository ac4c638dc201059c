import type { Call, Literal } from "../../plan/expression.js";
import type { StructType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { parseDottedName } from "../../sql/column-name.js";
import type { SparkExpression } from "../protocol/messages.js";
import { call, extract, integer, lambda, member, namedStruct, variable } from "./builders.js";
import type { Names } from "./names.js";

interface Assignment {
  readonly path: readonly string[];
  readonly value: SparkExpression;
}

/** A struct with the fields of `after`, each assigned or else taken from the field of that name before. */
function rebuild(
  struct: SparkExpression,
  before: StructType,
  after: StructType,
  assignment?: Assignment,
): SparkExpression {
  let index = -1;
  const members = after.fields.map(({ name, type }): [string, SparkExpression] => {
    index = before.fields.findIndex((field, position) => position > index && field.name === name);
    const inner =
      assignment?.path[0] === name ? { ...assignment, path: assignment.path.slice(1) } : undefined;
    if (inner?.path.length === 0) return [name, inner.value];
    const [old, oldType] = [member(struct, before, index), before.fields[index].type];
    const isUntouched = !inner && typeName(oldType) === typeName(type);
    return [name, isUntouched ? old : rebuild(old, oldType as StructType, type as StructType, inner)];
  });
  return call("when", call("isnotnull", struct), namedStruct(members));
}

/** `withField` and `dropFields`. Spark's own match names in any case, and ours exactly. */
export function editStruct(
  [struct, , value]: readonly SparkExpression[],
  node: Call,
  names: Names,
): SparkExpression {
  const path = node.name === "with_field" && parseDottedName((node.args[1] as Literal).value as string);
  const edit = (subject: SparkExpression): SparkExpression =>
    rebuild(
      subject,
      node.args[0].type as StructType,
      node.type as StructType,
      path ? { path, value } : undefined,
    );
  if (node.args[0].kind === "attribute") return edit(struct);
  // The lambda names the struct once, so that a chain of edits does not multiply it.
  const name = names.fresh("struct");
  return extract(call("transform", call("array", struct), lambda([name], edit(variable(name)))), integer(0));
}
