import {
  arrayType,
  DAY_TIME,
  decimalType,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  mapType,
  NULL,
  structType,
  YEAR_MONTH,
  type DataType,
} from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Accepts } from "../definition.js";
import { isDatetime, isInterval, isNested, isOrderable } from "./common-type.js";
import { decimalFormOf } from "./decimal-types.js";
import { withViewOf } from "./views.js";

function takesAsItIs(accepts: Accepts, type: DataType): boolean {
  if (accepts === "numeric") return isNumeric(type);
  if (accepts === "integral") return isIntegral(type);
  if (accepts === "orderable") return isOrderable(type);
  return accepts === "any" || accepts === type.kind;
}

/** The type that stands for a family, for an argument that has no type of its own in it. */
function representative(accepts: Accepts): DataType | undefined {
  switch (accepts) {
    case "any":
    case "orderable":
    case "lambda":
      return undefined;
    case "numeric":
      return DOUBLE;
    case "integral":
      return INT;
    case "decimal":
      return decimalType(38, 18);
    case "yearMonthInterval":
      return YEAR_MONTH;
    case "dayTimeInterval":
      return DAY_TIME;
    case "array":
      return arrayType(NULL, true);
    case "map":
      return mapType(NULL, NULL, true);
    case "struct":
      return structType([]);
    default:
      return { kind: accepts };
  }
}

function implicitTarget(accepts: Accepts, type: DataType): DataType | undefined {
  const target = representative(accepts);
  if (!target || type.kind === "null") return target;
  if (accepts === "integral" || isNested(type) || isNested(target) || isInterval(target)) return undefined;
  if (isNumeric(type) && isNumeric(target)) {
    return withViewOf(accepts === "decimal" ? decimalFormOf(type) : target, type);
  }
  const allowed =
    type.kind === "string" || target.kind === "string" || (isDatetime(type) && isDatetime(target));
  return allowed ? target : undefined;
}

/** The type in which an argument reaches a parameter by Spark's ANSI rules, if it can. */
export function parameterType(accepts: readonly Accepts[], type: DataType): DataType | undefined {
  if (accepts.some((option) => takesAsItIs(option, type))) return type;
  for (const option of accepts) {
    const target = implicitTarget(option, type);
    if (target) return target;
  }
  return undefined;
}

const FAMILY_NAMES: Partial<Record<Accepts, string>> = {
  numeric: "a number",
  integral: "an integer",
  orderable: "a value that can be ordered",
  lambda: "a lambda function",
  decimal: "a decimal",
  array: "an array",
  map: "a map",
  struct: "a struct",
};

/** What a parameter takes, in words. */
export function describeAccepted(accepts: readonly Accepts[]): string {
  return accepts
    .map((option) => FAMILY_NAMES[option] ?? typeName(representative(option) ?? NULL))
    .join(" or ");
}
