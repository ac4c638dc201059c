import type { FunctionTyping } from "../../../types/application.js";
import type { Suggesting } from "../../../types/invalid.js";
import type { Signatures } from "../../../types/signatures/index.js";
import type { Operand } from "../../../types/typing.js";
import type { Parameter } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import { call, stringLiteral } from "../../plan/builders.js";
import type { UnresolvedCall, UnresolvedExpression } from "../../plan/unresolved-expression.js";
import { isPlainObject } from "../../schema/metadata.js";
import { invalidArgument } from "../arguments.js";
import { toColumn, type ColumnOf } from "../column/column.js";
import { toInput, toOperand } from "../operands.js";

/** A Column, a column's name, or a value other than a string. */
export type ColumnOrName = Operand;

/** A Column or a value. A string is a value here, and not a column's name. */
export type ColumnOrValue = Operand;

/** The Column that a function gives. `Names` is inferred from the method around the call, for completions. */
export type Applied<Name extends keyof Signatures, Given extends readonly unknown[], Names = never> =
  ColumnOf<FunctionTyping<Name, Given>> | Suggesting<Names>;

/** A plain object is a map of text where a map is wanted, as for options. */
function toTextMap(options: Record<string, unknown>): UnresolvedExpression {
  return call(
    "map",
    Object.entries(options).flatMap((entry) => entry.map((part) => stringLiteral(String(part)))),
  );
}

function toArgument(parameter: Parameter | undefined, value: unknown): UnresolvedExpression {
  if (value === undefined && parameter?.default) return parameter.default;
  if (parameter?.constant && isPlainObject(value)) return toTextMap(value);
  return parameter?.constant || parameter?.literal ? toOperand(value) : toInput(value);
}

/** A call in which the function's definition decides whether a string is a column's name or a value. */
export function callOf(name: string, args: readonly unknown[]): UnresolvedCall {
  const definition = findFunction(name);
  const parameters = definition?.parameters ?? [];
  if (definition?.kind === "window" && definition.takesIgnoreNulls && args.length === parameters.length + 1) {
    const ignoreNulls = args.at(-1) ?? false;
    if (typeof ignoreNulls !== "boolean")
      throw invalidArgument(name, "true or false as ignoreNulls", ignoreNulls);
    return { ...callOf(name, args.slice(0, -1)), ignoreNulls };
  }
  const given = args.slice(0, args.findLastIndex((value) => value !== undefined) + 1);
  return call(
    name,
    given.map((value, index) => toArgument(parameters[index] ?? parameters.at(-1), value)),
  );
}

export function apply<Result>(name: string, args: readonly unknown[]): Result {
  return toColumn(callOf(name, args));
}
