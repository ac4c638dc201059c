import type { Expression } from "../plan/expression.js";
import type { DataType } from "../schema/data-type.js";

/** The type that an argument had before it was cast to fit its parameter. */
export function writtenType(argument: Expression): DataType {
  return argument.kind === "cast" && argument.implicit ? argument.child.type : argument.type;
}
