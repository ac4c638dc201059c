import type { Expression, Lambda, Typed } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Value } from "../../values/value.js";
import { castTo, typeMismatch } from "../coercion/index.js";
import type { Binding, Parameter } from "../definition.js";

export type Apply = (...values: Value[]) => Value;

export const FUNC: Parameter = { name: "func", accepts: "lambda" };

/** Lambdas are typed before the other arguments are checked, so this checks the one that they read. */
export function checked(name: string, collection: Expression, kind: "array" | "map"): Expression {
  if (collection.type.kind === kind) return collection;
  throw typeMismatch(
    name,
    `it takes ${kind === "map" ? "a map" : "an array"}, but got ${typeName(collection.type)}.`,
  );
}

export function orNull({ type }: Typed): Typed {
  return { type, nullable: true };
}

/** Whether one of the arguments that are not lambdas can be null. */
export function collectionsNullable({ args }: Binding): boolean {
  return args.some((arg) => arg.kind !== "lambda" && arg.nullable);
}

/** Gives a lambda whose body is an untyped NULL the type that is wanted of it. */
export function typeNullBody(lambda: Expression, type: Typed["type"]): Expression {
  if (lambda.type.kind !== "null") return lambda;
  return { ...(lambda as Lambda), type, body: castTo((lambda as Lambda).body, type) };
}

export function coercePredicate({ name, args: [collection, predicate] }: Binding): readonly Expression[] {
  const typed = typeNullBody(predicate, BOOLEAN);
  if (typed.type.kind === "boolean") return [collection, typed];
  throw typeMismatch(name, `its lambda must give a boolean, but gives ${typeName(typed.type)}.`);
}
