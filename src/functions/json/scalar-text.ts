import { STRING, type DataType, type IntegralType } from "../../schema/data-type.js";
import { joinMicros } from "../../values/calendar.js";
import { patternFormatter, patternParser } from "../../values/datetime-pattern.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../../values/datetime-text.js";
import { fitsIntegral } from "../../values/exact-math.js";
import { parseInteger } from "../../values/number-text.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact, Value } from "../../values/value.js";
import { castKernel } from "../cast/index.js";
import type { Options } from "./options.js";

/** Gives `undefined` for text that is not a value of its type. */
export type TextReader = (text: string) => Value | undefined;

const PATTERN_OPTIONS = {
  date: "dateFormat",
  timestamp: "timestampFormat",
  timestampNtz: "timestampNTZFormat",
};
const FRACTION = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$|^(?:NaN|[+-]?Infinity)$/i;

function integerReader({ kind }: IntegralType): TextReader {
  return (text) => {
    const value = parseInteger(text);
    return value !== undefined && fitsIntegral(value, kind) ? value : undefined;
  };
}

function castReader(type: DataType, { timeZone }: Options): TextReader {
  const cast = castKernel(STRING, type, "try", { timeZone, now: 0 });
  return (text) => cast(type.kind === "decimal" ? text.replaceAll(",", "") : text) ?? undefined;
}

function datetimeReader(kind: keyof typeof PATTERN_OPTIONS, options: Options): TextReader {
  const pattern = options.text(PATTERN_OPTIONS[kind]);
  if (pattern !== undefined) return patternParser(pattern, options.timeZone)[kind];
  if (kind === "timestamp") return (text) => parseTimestamp(text, options.timeZone);
  return kind === "date" ? parseDate : parseTimestampNtz;
}

/** Reads the text of a JSON scalar or a CSV field. Stricter than a cast: `1.5` and ` 1` are no int. */
export function textReader(type: DataType, options: Options): TextReader {
  switch (type.kind) {
    case "string":
      return (text) => text;
    case "binary":
      return (text) => new TextEncoder().encode(text);
    case "boolean":
      return (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined);
    case "byte":
    case "short":
    case "int":
    case "long":
      return integerReader(type);
    case "float":
      return (text) => (FRACTION.test(text) ? Math.fround(Number(text)) : undefined);
    case "double":
      return (text) => (FRACTION.test(text) ? Number(text) : undefined);
    case "date":
    case "timestamp":
    case "timestampNtz":
      return datetimeReader(type.kind, options);
    default:
      return castReader(type, options);
  }
}

const WRITTEN_PATTERNS = {
  date: "yyyy-MM-dd",
  timestamp: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
  timestampNtz: "yyyy-MM-dd'T'HH:mm:ss.SSS",
};

/** Writes a non-null value as a cast to a string does, except that dates and timestamps follow a pattern. */
export function textWriter(type: DataType, options: Options): (value: Value) => string {
  const { kind } = type;
  if (kind !== "date" && kind !== "timestamp" && kind !== "timestampNtz")
    return textFormatter(type, options.timeZone);
  const pattern = options.text(PATTERN_OPTIONS[kind]) ?? WRITTEN_PATTERNS[kind];
  const format = patternFormatter(pattern, kind === "timestamp" ? options.timeZone : "UTC");
  return (value) => format(kind === "date" ? joinMicros(value as number, 0) : (value as Exact));
}
