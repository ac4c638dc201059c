import { DAY_TIME, type DataType, YEAR_MONTH, isNumeric, sameShape } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { formatDecimal } from "../../values/number-text.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact, MapValue, Value } from "../../values/value.js";
import type { SparkExpression } from "../protocol/messages.js";
import { apply, cast, integer, namedStruct, typedNull } from "./builders.js";

/** A constant of exactly this type. A collection is a call of its constructor, which Spark folds. */
export function encodeLiteral(value: Value, type: DataType): SparkExpression {
  if (value === null) return typedNull(type);
  const collection = (constructor: string, args: SparkExpression[]): SparkExpression =>
    args.length > 0 ? apply(constructor, args) : cast(apply(constructor, []), type);
  const withUnits = (interval: SparkExpression, widest: DataType): SparkExpression =>
    sameShape(type, widest) ? interval : cast(interval, type);
  switch (type.kind) {
    case "int":
      return integer(value as number);
    case "long":
    case "timestamp":
    case "timestampNtz":
      return { literal: { [type.kind]: BigInt(value as Exact) } };
    case "decimal": {
      const { precision, scale } = type;
      return { literal: { decimal: { value: formatDecimal(value as Exact, scale), precision, scale } } };
    }
    case "yearMonthInterval":
      return withUnits({ literal: { yearMonthInterval: value as number } }, YEAR_MONTH);
    case "dayTimeInterval":
      return withUnits({ literal: { dayTimeInterval: BigInt(value as Exact) } }, DAY_TIME);
    case "calendarInterval": {
      const [months, days, micros] = value as [number, number, Exact];
      return { literal: { calendarInterval: { months, days, microseconds: BigInt(micros) } } };
    }
    case "array":
      return collection(
        "array",
        (value as Value[]).map((element) => encodeLiteral(element, type.element)),
      );
    case "map": {
      const { keys, values } = value as MapValue;
      return collection(
        "map",
        keys.flatMap((key, index) => [
          encodeLiteral(key, type.key),
          encodeLiteral(values[index], type.value),
        ]),
      );
    }
    case "struct":
      return namedStruct(
        type.fields.map((field, index) => [field.name, encodeLiteral((value as Value[])[index], field.type)]),
      );
    default:
      return { literal: { [type.kind]: value } };
  }
}

/** An aggregate's constant argument as SQL. Text is spelled in hexadecimal, so that it cannot end a quote. */
export function literalSql(value: Value, type: DataType): string {
  if (value === null) return `CAST(NULL AS ${typeName(type)})`;
  if (type.kind === "array")
    return `array(${(value as Value[]).map((element) => literalSql(element, type.element)).join(", ")})`;
  // A cast of text would count as nullable, which an array of percentages may not be.
  if (isNumeric(type) && Number.isFinite(Number(value)))
    return `CAST(${textFormatter(type, "UTC")(value)} AS ${typeName(type)})`;
  const bytes = Buffer.from(
    value instanceof Uint8Array ? value : Buffer.from(textFormatter(type, "UTC")(value)),
  );
  const binary = `X'${bytes.toString("hex")}'`;
  return type.kind === "binary" ? binary : `CAST(CAST(${binary} AS string) AS ${typeName(type)})`;
}
