import type { Expression } from "../../plan/expression.js";
import { type DataType, STRING, isNumeric } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { castTo, typeMismatch } from "../coercion/index.js";
import type { Binding, CallSite, Parameter } from "../definition.js";

export const STR: Parameter = { name: "str", accepts: "string" };

/** A string parameter for which the builder API reads a bare string as the value itself. */
export function textValue(name: string): Parameter {
  return { name, accepts: "string", literal: true };
}

export function textOrBinary(name: string): Parameter {
  return { name, accepts: ["string", "binary"] };
}

export function integer(name: string): Parameter {
  return { name, accepts: "int" };
}

export function optional(parameter: Parameter): Parameter {
  return { ...parameter, optional: true };
}

export function firstType({ args }: Binding): DataType {
  return args[0].type;
}

export function takesBinary({ args }: CallSite): boolean {
  return args[0].type.kind === "binary";
}

/** A function works on bytes only if none of its arguments is text; otherwise bytes are read as text. */
export function textUnlessAllBinary(args: readonly Expression[]): readonly Expression[] {
  if (!args.some(({ type }) => type.kind === "string")) return args;
  return args.map((arg) => (arg.type.kind === "binary" ? castTo(arg, STRING) : arg));
}

/** For the functions to which Spark converts no argument. A number of another type is let through all the same. */
export function refuseConversions({ name, args }: Binding): readonly Expression[] {
  for (const [index, arg] of args.entries()) {
    if (arg.kind !== "cast" || !arg.implicit) continue;
    const { type } = arg.child;
    if (type.kind === "null" || (isNumeric(type) && isNumeric(arg.type))) continue;
    throw typeMismatch(
      name,
      `argument ${index + 1} must be ${typeName(arg.type)}, but it is ${typeName(type)}. Cast it.`,
    );
  }
  return args;
}
