import * as types from "./data-type.js";
import type { DataType } from "./data-type.js";
import type { Declaration } from "./declaration.js";
import { describeValue } from "./describe-value.js";
import { membersByName } from "./parsing/input.js";

/** The one type that holds the values of all of these, if there is one. */
export function unionType(options: readonly DataType[]): DataType | undefined {
  const present = options.filter(({ kind }) => kind !== "null");
  return present.length === 0 ? options[0] : present.reduce(widerType, present[0]);
}

function widerType(left: DataType | undefined, right: DataType): DataType | undefined {
  if (left === undefined || JSON.stringify(left) === JSON.stringify(right)) return left;
  if (!types.isNumeric(left) || !types.isNumeric(right) || left.view || right.view) return undefined;
  return types.isIntegral(left) && types.isIntegral(right) ? types.LONG : types.DOUBLE;
}

type Typed = Pick<Declaration, "type" | "nullable" | "metadata">;

/** The fields of the struct that a union of objects is. One that some option lacks is null there. */
export function unionMembers(
  options: readonly (readonly (readonly [string, Typed])[])[],
  clash: (name: string) => Error,
): [string, Typed][] {
  return [...membersByName(options)].map(([name, members]) => {
    const type = unionType(members.map((member) => member.type));
    if (type === undefined) throw clash(name);
    const nullable = members.length < options.length || members.some((member) => member.nullable);
    return [name, { type, nullable, metadata: members[0].metadata }];
  });
}

/** Why a field must be null in a struct whose option does not have it. */
export function strayMessage(tag: string, value: unknown): string {
  return `expected null where ${describeValue(tag)} is ${describeValue(value)}`;
}
