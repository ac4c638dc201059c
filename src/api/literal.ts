import { fromJs, inferValueType } from "../columnar/rows/index.js";
import { DatasetError } from "../errors/dataset-error.js";
import { booleanLiteral, integerLiteral, NULL_LITERAL, stringLiteral } from "../plan/builders.js";
import { literal, type Literal } from "../plan/expression.js";
import { BIGINT, DOUBLE, type DataType } from "../schema/data-type.js";
import { invalidArgument } from "./arguments.js";

function converted(value: unknown, type: DataType): Literal {
  return literal(fromJs(type, false)(value), type);
}

/** A JavaScript value as a literal. A number is an int if it fits one, then a long, and otherwise a double. */
export function toLiteral(value: unknown): Literal {
  switch (typeof value) {
    case "string":
      return stringLiteral(value);
    case "boolean":
      return booleanLiteral(value);
    case "number":
      return Number.isSafeInteger(value) && !Object.is(value, -0)
        ? integerLiteral(value)
        : literal(value, DOUBLE);
    case "bigint":
      return converted(value, BIGINT);
    case "object":
      if (value === null) return NULL_LITERAL;
      if (Symbol.asyncIterator in value) {
        throw new DatasetError(
          "INVALID_ARGUMENT",
          'A Dataset or a stream is not a value. To look values up in a Dataset, join with it as "semi".',
        );
      }
      if (value instanceof Promise) throw invalidArgument("An expression", "a Column or a value", value);
      return converted(value, inferValueType(value));
    default:
      throw invalidArgument("An expression", "a Column or a value (null for a missing one)", value);
  }
}
