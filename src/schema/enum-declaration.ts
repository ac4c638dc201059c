import { BIGINT, BOOLEAN, DOUBLE, type DataType, LONG, NULL, STRING } from "./data-type.js";
import type { Declaration } from "./declaration.js";

export type EnumValue = string | number | bigint | boolean;

/** A column that holds only these values, or nothing if they are not all of one primitive type. */
export function declareEnum(members: readonly unknown[]): Declaration | undefined {
  const present = members.filter((member) => member !== null && member !== undefined);
  const nullable = present.length < members.length;
  if (present.length === 0) return nullable ? { type: NULL, nullable } : undefined;
  const type = typeOfAll(present);
  return type && { type, nullable, rules: [{ kind: "oneOf", values: [...new Set(present as EnumValue[])] }] };
}

function typeOfAll(values: readonly unknown[]): DataType | undefined {
  const kind = typeof values[0];
  if (values.some((value) => typeof value !== kind)) return undefined;
  switch (kind) {
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "bigint":
      return BIGINT;
    case "number":
      return values.every(Number.isSafeInteger) ? LONG : DOUBLE;
    default:
      return undefined;
  }
}
