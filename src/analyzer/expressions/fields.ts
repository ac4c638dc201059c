import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { resolveCall } from "../../functions/resolve.js";
import { stringLiteral } from "../../plan/builders.js";
import { newAttribute, type Expression, type GetField, type Lambda } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import type { ArrayType, StructType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { unknownField } from "../messages.js";
import { listNames } from "../names/name-errors.js";
import { NameIndex } from "../names/name-index.js";

export function fieldAt(child: Expression, { fields }: StructType, index: number): GetField {
  const { type, nullable } = fields[index];
  return { kind: "getField", child, index, type, nullable: nullable || child.nullable };
}

export function fieldIndex({ fields }: StructType, name: string, parent: string): number {
  const matches = new NameIndex(fields).best(name);
  if (matches.length === 1) return fields.indexOf(matches[0]);
  if (matches.length > 1) {
    throw new DatasetError(
      "AMBIGUOUS_REFERENCE_TO_FIELDS",
      `'${parent}' has ${matches.length} fields named '${name}'. Cast it to a struct with distinct names.`,
    );
  }
  const names = fields.map((member) => member.name);
  const sentence = unknownField(parent, name, nearestName(name, names));
  throw new DatasetError("FIELD_NOT_FOUND", `${sentence} Its fields are ${listNames(names)}.`);
}

export function namedStruct(
  members: readonly (readonly [string, Expression])[],
  settings: Settings,
): Expression {
  const args = members.flatMap(([name, value]) => [stringLiteral(name), value]);
  return resolveCall(args.length === 0 ? "struct" : "named_struct", args, settings);
}

export function mapElements(
  array: Expression,
  { element, containsNull }: ArrayType,
  map: (element: Expression) => Expression,
  settings: Settings,
): Expression {
  const parameter = newAttribute("element", { type: element, nullable: containsNull });
  const body = map(parameter);
  const lambda: Lambda = {
    kind: "lambda",
    parameters: [parameter],
    body,
    type: body.type,
    nullable: body.nullable,
  };
  return resolveCall("transform", [array, lambda], settings);
}

/** A struct's field, that field of every struct in an array, an array's element or a map's value. */
export function extract(
  child: Expression,
  key: Expression,
  parent: () => string,
  settings: Settings,
): Expression {
  const { type } = child;
  const name = key.kind === "literal" && typeof key.value === "string" ? key.value : undefined;
  if (type.kind === "null") return child;
  if (type.kind === "struct") {
    if (name !== undefined) return fieldAt(child, type, fieldIndex(type, name, parent()));
    throw new DatasetError(
      "INVALID_EXTRACT_FIELD_TYPE",
      `A field of '${parent()}' must be named by a string literal.`,
    );
  }
  if (type.kind === "array" && type.element.kind === "struct" && name !== undefined) {
    return mapElements(child, type, (element) => extract(element, key, parent, settings), settings);
  }
  if (type.kind === "array" || type.kind === "map") return resolveCall("get_item", [child, key], settings);
  throw new DatasetError(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `'${parent()}' is ${typeName(type)}, so it has no ${name === undefined ? "elements" : `field '${name}'`}. ` +
      "Only a struct, an array or a map has parts.",
  );
}
