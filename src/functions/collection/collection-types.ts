import { DatasetError } from "../../errors/dataset-error.js";
import type { Expression, Typed } from "../../plan/expression.js";
import {
  type ArrayType,
  type DataType,
  type MapType,
  arrayType,
  isIntegral,
  mapType,
} from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Value } from "../../values/value.js";
import { castTo, commonType, isOrderable, typeMismatch } from "../coercion/index.js";
import type { Binding, Parameter } from "../definition.js";

export type Elements = readonly Value[];

export const ARRAY: Parameter = { name: "array", accepts: "array" };
export const MAP: Parameter = { name: "map", accepts: "map" };

/** The elements of an argument that its parameter has already held to be an array. */
export function elementType(array: Typed): Typed {
  const { element, containsNull } = array.type as ArrayType;
  return { type: element, nullable: containsNull };
}

export function keyType(map: Typed): Typed {
  return { type: (map.type as MapType).key, nullable: false };
}

export function valueType(map: Typed): Typed {
  const { value, valueContainsNull } = map.type as MapType;
  return { type: value, nullable: valueContainsNull };
}

export function arrayOf({ type, nullable }: Typed): ArrayType {
  return arrayType(type, nullable);
}

export function anyNullable(args: readonly Typed[]): boolean {
  return args.some((arg) => arg.nullable);
}

function childTypes(type: DataType): readonly DataType[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((member) => member.type) : [];
}

export function containsMap(type: DataType): boolean {
  return type.kind === "map" || childTypes(type).some(containsMap);
}

export function checkOrderable(name: string, type: DataType): void {
  if (!isOrderable(type)) {
    throw typeMismatch(name, `values of type ${typeName(type)} cannot be compared.`);
  }
}

export function comparableElements({ name, args }: Pick<Binding, "name" | "args">): readonly Expression[] {
  checkOrderable(name, elementType(args[0]).type);
  return args;
}

export function mapOf(name: string, key: Typed, value: Typed): MapType {
  if (!containsMap(key.type)) return mapType(key.type, value.type, value.nullable);
  throw typeMismatch(name, `the key of a map cannot be or hold a map, but it is ${typeName(key.type)}.`);
}

function mixesText(left: DataType, right: DataType): boolean {
  if (left.kind === "null" || right.kind === "null") return false;
  if (left.kind !== right.kind) return left.kind === "string" || right.kind === "string";
  const others = childTypes(right);
  return childTypes(left).some((child, index) => index < others.length && mixesText(child, others[index]));
}

/** The type in which elements or keys meet a value. Unlike `=`, it never reads a string as something else. */
export function matchingType(name: string, left: DataType, right: DataType): DataType {
  const type = mixesText(left, right) ? undefined : commonType(left, right);
  if (type) return type;
  throw typeMismatch(name, `${typeName(left)} and ${typeName(right)} do not match. Cast one to the other.`);
}

/** The same for a result that keeps the elements: Spark stays with a float, and no decimal may lose digits. */
export function keptType(name: string, left: DataType, right: DataType): DataType {
  const type = matchingType(name, left, right);
  const sides = [left, right];
  if (type.kind === "double" && sides.some(isIntegral) && sides.some((side) => side.kind === "float")) {
    return { ...type, kind: "float" };
  }
  if (type.kind === "decimal" && sides.some((side) => side.kind === "decimal" && side.scale > type.scale)) {
    throw typeMismatch(
      name,
      `no decimal holds both ${typeName(left)} and ${typeName(right)}. Cast one to the other.`,
    );
  }
  return type;
}

export function castElements(array: Expression, type: DataType): Expression {
  return castTo(array, arrayType(type, elementType(array).nullable));
}

export function castKeys(map: Expression, key: DataType): Expression {
  return castTo(map, { ...(map.type as MapType), key });
}

/** Casts an array and a value that is to be found in it, or added to it, to one element type. */
export function matchElement(
  name: string,
  array: Expression,
  value: Expression,
  meet: typeof matchingType = keptType,
): [Expression, Expression] {
  const type = meet(name, elementType(array).type, value.type);
  return [castElements(array, type), castTo(value, type)];
}

export function wrongArgumentCount(name: string, expected: string, found: number): DatasetError {
  return new DatasetError("WRONG_NUM_ARGS", `${name} takes ${expected}, but got ${found}.`);
}
