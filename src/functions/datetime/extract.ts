import { DatasetError } from "../../errors/dataset-error.js";
import { literal, type Expression } from "../../plan/expression.js";
import {
  BYTE,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  STRING,
  TIMESTAMP,
  type DataType,
} from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import {
  dayOfMicros,
  dayOfMonth,
  dayOfYear,
  microOfDay,
  MICROS_PER_MINUTE,
  monthOf,
  quarterOf,
  thursdayOf,
  weekdayOf,
  yearOf,
  type CalendarInterval,
} from "../../values/calendar.js";
import type { Exact } from "../../values/value.js";
import { isInterval } from "../coercion/common-type.js";
import { castTo } from "../coercion/index.js";
import type { Binding, CallSite, Kernel, ScalarFunction } from "../definition.js";
import { bySpelling, clockZone, wordParameter } from "./arguments.js";
import { dayOfWeek, fieldFunctions, hourOf, minuteOf, onClock, weekOfYear } from "./fields.js";

interface Field {
  /** The interval unit of the same name, if there is one. */
  readonly unit?: string;
  /** The function that gives the same, if there is one. */
  readonly sameAs?: string;
  readonly ofDate?: (days: number) => number;
  readonly ofClock?: (local: Exact) => number;
}

const FIELDS = bySpelling<Field>({
  "YEAR Y YEARS YR YRS": { unit: "year", sameAs: "year", ofDate: yearOf },
  YEAROFWEEK: { ofDate: (days) => yearOf(thursdayOf(days)) },
  "QUARTER QTR": { sameAs: "quarter", ofDate: quarterOf },
  "MONTH MON MONS MONTHS": { unit: "month", sameAs: "month", ofDate: monthOf },
  "WEEK W WEEKS": { sameAs: "weekofyear", ofDate: weekOfYear },
  "DAY D DAYS": { unit: "day", sameAs: "dayofmonth", ofDate: dayOfMonth },
  "DAYOFWEEK DOW": { sameAs: "dayofweek", ofDate: dayOfWeek },
  "DAYOFWEEK_ISO DOW_ISO": { ofDate: (days) => weekdayOf(days) + 1 },
  DOY: { sameAs: "dayofyear", ofDate: dayOfYear },
  "HOUR H HOURS HR HRS": { unit: "hour", sameAs: "hour", ofClock: hourOf },
  "MINUTE M MIN MINS MINUTES": { unit: "minute", sameAs: "minute", ofClock: minuteOf },
  "SECOND S SEC SECONDS SECS": { unit: "second", ofClock: (local) => microOfDay(local) % MICROS_PER_MINUTE },
});

const UNITS = ["year", "month", "day", "hour", "minute", "second"];

function hasField(type: DataType, { unit = "" }: Field): boolean {
  if (!("start" in type)) return type.kind !== "calendarInterval" || unit !== "";
  return UNITS.slice(UNITS.indexOf(type.start), UNITS.indexOf(type.end) + 1).includes(unit);
}

function fieldOf([name]: readonly Expression[]): Field | undefined {
  return name.kind === "literal" ? FIELDS.get(String(name.value).toUpperCase()) : undefined;
}

function coerceExtract({ name, args, constant }: Binding): readonly Expression[] {
  const spelling = constant(0);
  if (spelling === undefined) {
    throw new DatasetError(
      "NON_FOLDABLE_ARGUMENT",
      `The field of ${name} must be a constant, such as 'YEAR'.`,
    );
  }
  const fieldName = literal(spelling, STRING);
  const source = args[1];
  if (spelling === null) return [fieldName, source];
  const field = fieldOf([fieldName]);
  if (!field || !hasField(source.type, field)) {
    throw new DatasetError(
      "INVALID_EXTRACT_FIELD",
      `Cannot extract ${JSON.stringify(spelling)} from a value of type ${typeName(source.type)}.`,
    );
  }
  if (isInterval(source.type) || (field.ofClock && source.type.kind === "timestampNtz"))
    return [fieldName, source];
  return [fieldName, castTo(source, field.ofDate ? DATE : TIMESTAMP)];
}

function extractedType({ args }: Binding): DataType {
  const field = fieldOf(args);
  if (!field) return DOUBLE;
  if (field.unit === "second") return decimalType(8, 6);
  return isInterval(args[1].type) && field.unit !== "year" && field.unit !== "day" ? BYTE : INT;
}

/** Each field of an interval has the sign of the part that it comes from. */
function intervalField({ unit, ofClock }: Field): (months: number, days: number, micros: Exact) => number {
  if (unit === "year") return (months) => (months / 12) | 0;
  if (unit === "month") return (months) => (months % 12) | 0;
  const read = ofClock ?? dayOfMicros;
  return (_, days, micros) => (ofClock ? 0 : days) + (micros < 0 ? -read(-micros) : read(micros));
}

function extractKernel({ args, settings }: CallSite): Kernel {
  const field = fieldOf(args);
  if (!field) return () => null;
  const { type } = args[1];
  if (!isInterval(type)) {
    const read = field.ofDate ?? onClock(clockZone(args[1], settings), field.ofClock!);
    return (_: string, source: number) => read(source);
  }
  const read = intervalField(field);
  if (type.kind === "yearMonthInterval") return (_: string, months: number) => read(months, 0, 0);
  if (type.kind === "dayTimeInterval") return (_: string, micros: Exact) => read(0, 0, micros);
  return (_: string, interval: CalendarInterval) => read(...interval);
}

export const extract: ScalarFunction = {
  kind: "scalar",
  name: "extract",
  aliases: ["date_part", "datepart"],
  summary:
    "One field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, " +
    "DAYOFWEEK_ISO, DOY, HOUR, MINUTE, or SECOND with its fraction.",
  example: ["extract(SECOND FROM TIMESTAMP '2024-03-15 13:45:30.5')", "30.500000"],
  naming: ({ name, args }) => (name === "date_part" ? undefined : `${name}(${args[0]} FROM ${args[1]})`),
  parameters: [
    wordParameter("field"),
    {
      name: "source",
      accepts: [
        "timestamp",
        "timestampNtz",
        "date",
        "string",
        "yearMonthInterval",
        "dayTimeInterval",
        "calendarInterval",
      ],
    },
  ],
  coerce: coerceExtract,
  returns: extractedType,
  kernel: extractKernel,
  vector(site) {
    const [sameAs, source] = [fieldOf(site.args)?.sameAs, site.args[1]];
    if (isInterval(source.type)) return undefined;
    const kernel = fieldFunctions.find(({ name }) => name === sameAs)?.vector?.({ ...site, args: [source] });
    return kernel && ((args, rows) => kernel(args.slice(1), rows));
  },
};
