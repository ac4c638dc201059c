import { DatasetError } from "../../errors/dataset-error.js";
import type { DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { textFormatter } from "../../values/to-text.js";
import type { Value } from "../../values/value.js";

/** Converts a non-null value. Failure is `undefined`, so that `try_cast` pays for no exception. */
export type Conversion = (value: never) => Value | undefined;

const LONGEST_SHOWN = 80;

function shown(value: Value, type: DataType, timeZone: string): string {
  const text = textFormatter(type, timeZone)(value);
  if (type.kind !== "string") return text;
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

export type CastProblem =
  "CAST_INVALID_INPUT" | "CAST_OVERFLOW" | "NUMERIC_VALUE_OUT_OF_RANGE" | "NUMERIC_OUT_OF_SUPPORTED_RANGE";

export function castError(
  problem: CastProblem,
  value: Value,
  from: DataType,
  to: DataType,
  timeZone: string,
): DatasetError {
  const subject = `The ${typeName(from)} ${shown(value, from, timeZone)}`;
  const parser = to.kind === "date" || to.kind === "timestamp" ? ` or try_to_${to.kind}` : "";
  return new DatasetError(
    problem,
    problem === "CAST_INVALID_INPUT"
      ? `${subject} is not a valid ${typeName(to)}. Fix the value, or use try_cast${parser} to get null instead.`
      : `${subject} does not fit ${typeName(to)}. Cast to a wider type, or use try_cast to get null instead.`,
  );
}
