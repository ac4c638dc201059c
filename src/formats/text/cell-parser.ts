import type { ReadOptions } from "../../plan/file-options.js";
import type { DataType, DecimalType, IntegralType } from "../../schema/data-type.js";
import { fitsMicros, joinMicros } from "../../values/calendar.js";
import { patternParser } from "../../values/datetime-pattern.js";
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from "../../values/interval-text.js";
import { toUncheckedInstant, zoneOf } from "../../values/time-zone.js";
import { type Value, exact } from "../../values/value.js";
import { excerpt } from "../file-errors.js";
import { type SpelledDate, spelledDate } from "./date-spelling.js";
import { Misfit, unexpected } from "./misfit.js";
import { type DecimalMark, plainNumber, scaledInteger, specialNumber } from "./number-spelling.js";

/** How the values of one column are spelled. */
export interface CellStyle extends Pick<ReadOptions, "dateOrder" | "dateFormat" | "timestampFormat"> {
  readonly timeZone: string;
  readonly mark: DecimalMark;
}

export type CellParser = (text: string) => Value | Misfit;

/** Gives nothing for text that is plainly not of the type. */
type Attempt = (text: string) => Value | Misfit | undefined;

const BITS = { byte: 8, short: 16, int: 32, long: 64 };
const BOOLEANS = new Map([
  ...["true", "yes", "t", "y", "1"].map((word) => [word, true] as const),
  ...["false", "no", "f", "n", "0"].map((word) => [word, false] as const),
]);
const NAME_THE_ORDER =
  'Read with { dateOrder: "dayFirst" } or { dateOrder: "monthFirst" }, or give a dateFormat.';

/** Reads any spelling of a value that is not nested. This is the general path: it makes strings, and is slow. */
export function cellParser(type: DataType, style: CellStyle): CellParser {
  if (type.kind === "string") return (text) => text;
  const attempt = attemptFor(type, style);
  return (text) => attempt(text.trim()) ?? unexpected(type, text);
}

function attemptFor(type: DataType, style: CellStyle): Attempt {
  switch (type.kind) {
    case "boolean":
      return (text) => BOOLEANS.get(text.toLowerCase());
    case "byte":
    case "short":
    case "int":
    case "long":
      return numeric(style, true, (plain) => integer(plain, type));
    case "decimal":
      return numeric(style, type.scale === 0, (plain) => decimal(plain, type));
    case "float":
    case "double": {
      const round = type.kind === "float" ? Math.fround : Number;
      const finite = numeric(style, false, (plain) => round(Number(plain)));
      return (text) => finite(text) ?? specialNumber(text);
    }
    case "date":
    case "timestamp":
    case "timestampNtz":
      return temporal(type, type.kind, style);
    case "binary":
      return (text) =>
        /^[\w+/-]*={0,2}$/.test(text)
          ? Buffer.from(text, "base64")
          : unexpected(type, text, "Binary is read as base64.");
    case "yearMonthInterval":
      return orNothing((text) => parseYearMonthInterval(text, type));
    case "dayTimeInterval":
      return orNothing((text) => parseDayTimeInterval(text, type));
    case "calendarInterval":
      return orNothing(parseCalendarInterval);
    default:
      return () => undefined;
  }
}

function orNothing(parse: Attempt): Attempt {
  return (text) => {
    try {
      return parse(text);
    } catch {
      return undefined;
    }
  };
}

function numeric({ mark }: CellStyle, integral: boolean, convert: Attempt): Attempt {
  return (text) => {
    const plain = plainNumber(text, mark, integral);
    return typeof plain === "string" ? convert(plain) : plain;
  };
}

function integer(plain: string, type: IntegralType): Value | Misfit | undefined {
  if (/\.\d+E\+/.test(plain)) {
    return unexpected(type, plain, "A spreadsheet may have rounded it. Export the column again as text.");
  }
  const value = scaledInteger(plain, 0);
  return value !== undefined && BigInt.asIntN(BITS[type.kind], value) === value ? exact(value) : undefined;
}

function decimal(plain: string, { precision, scale }: DecimalType): Value | undefined {
  const value = scaledInteger(plain, scale);
  return value !== undefined && String(value < 0n ? -value : value).length <= precision
    ? exact(value)
    : undefined;
}

function temporal(type: DataType, kind: "date" | "timestamp" | "timestampNtz", style: CellStyle): Attempt {
  const option = kind === "date" ? "dateFormat" : "timestampFormat";
  // A Zod date is a timestamp, though the file may well hold dates.
  const patterns = kind === "date" ? [style.dateFormat] : [style.timestampFormat, style.dateFormat];
  const parsers = patterns.flatMap((pattern) => (pattern ? [patternParser(pattern, style.timeZone)] : []));
  const advice = `If that is how the file spells them, give the pattern with { ${option} }.`;
  return (text) => {
    for (const parser of parsers) {
      const value = parser[kind](text);
      if (value !== undefined) return value;
    }
    const spelled = spelledDate(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
    const certain = spelled && (parsers.length === 0 || /^[+-]?\d{4,}-/.test(text));
    const days = certain ? chooseDay(spelled, text, style) : undefined;
    if (days instanceof Misfit) return days;
    const value = days === undefined ? undefined : temporalValue(kind, days, spelled!, style);
    return value ?? unexpected(type, text, /\d[-/. :]\w/.test(text) ? advice : undefined);
  };
}

function chooseDay(
  spelled: SpelledDate,
  text: string,
  { dateOrder }: CellStyle,
): number | Misfit | undefined {
  const { dayFirst, monthFirst } = spelled;
  if (dateOrder) return spelled[dateOrder];
  if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst)
    return dayFirst ?? monthFirst;
  return new Misfit(`${excerpt(text)} could start with the day or with the month`, NAME_THE_ORDER);
}

function temporalValue(
  kind: string,
  days: number,
  { micros = 0, zone }: SpelledDate,
  style: CellStyle,
): Value | undefined {
  if (kind === "date") return micros === 0 ? days : undefined;
  const local = joinMicros(days, micros);
  const value = kind === "timestamp" ? toUncheckedInstant(local, zone ?? zoneOf(style.timeZone)) : local;
  return fitsMicros(value) ? value : undefined;
}
