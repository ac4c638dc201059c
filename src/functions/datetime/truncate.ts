import { DATE, TIMESTAMP } from "../../schema/data-type.js";
import {
  checkedTimestamp,
  dayOfMicros,
  dayOfMonth,
  daysFromCivil,
  joinMicros,
  microOfDay,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  quarterOf,
  weekdayOf,
  yearOf,
} from "../../values/calendar.js";
import {
  dateOfTimestamp,
  secondsOfMicros,
  shiftSeconds,
  timestampOfDate,
  toInstant,
  UTC,
  zoneOf,
  type Zone,
} from "../../values/time-zone.js";
import { MAX_SAFE, type Exact } from "../../values/value.js";
import type { ScalarFunction } from "../definition.js";
import { bySpelling, dateParameter, preparedOnce, timestampParameter, wordParameter } from "./arguments.js";
import { DATE_FIELD, dateFields, flooredTimes, periodStarts } from "./clock-vectors.js";
import { constantOf } from "../vector-results.js";

const DATE_UNITS = bySpelling<(days: number) => number>({
  "YEAR YYYY YY": (days) => daysFromCivil(yearOf(days), 1, 1),
  QUARTER: (days) => daysFromCivil(yearOf(days), quarterOf(days) * 3 - 2, 1),
  "MONTH MM MON": (days) => days - dayOfMonth(days) + 1,
  WEEK: (days) => days - weekdayOf(days),
});

const PERIOD_FIELDS = bySpelling({
  "YEAR YYYY YY": DATE_FIELD.yearStart,
  QUARTER: DATE_FIELD.quarterStart,
  "MONTH MM MON": DATE_FIELD.monthStart,
  WEEK: DATE_FIELD.weekStart,
});

const TIME_UNITS = bySpelling({
  "DAY DD": MICROS_PER_DAY,
  HOUR: MICROS_PER_HOUR,
  MINUTE: MICROS_PER_MINUTE,
  SECOND: MICROS_PER_SECOND,
  MILLISECOND: 1000,
  MICROSECOND: 1,
});

/** Above this, rounding down by a year or less leaves a safe integer. */
const LEAST_FAST = 366 * MICROS_PER_DAY - MAX_SAFE;

function floorTo(micros: Exact, size: number): Exact {
  if (typeof micros === "number" && micros > LEAST_FAST) return Math.floor(micros / size) * size;
  return joinMicros(dayOfMicros(micros), Math.floor(microOfDay(micros) / size) * size);
}

function timestampTruncator(unit: string, zone: Zone): (micros: Exact) => Exact | null {
  const startOf = DATE_UNITS.get(unit.toUpperCase());
  if (startOf) return (micros) => timestampOfDate(startOf(dateOfTimestamp(micros, zone)), zone);
  const size = TIME_UNITS.get(unit.toUpperCase());
  if (size === undefined) return () => null;
  if (zone.isUtc || size <= MICROS_PER_SECOND) return (micros) => checkedTimestamp(floorTo(micros, size));
  return (micros) => {
    const offset = zone.offsetAt(secondsOfMicros(micros));
    return toInstant(floorTo(shiftSeconds(micros, offset), size), zone, offset);
  };
}

export const truncateFunctions: readonly ScalarFunction[] = [
  {
    kind: "scalar",
    name: "trunc",
    summary: "The first day of a date's YEAR, QUARTER, MONTH or WEEK (a Monday). Any other unit gives null.",
    example: ["trunc(DATE '2024-05-15', 'quarter')", "2024-04-01"],
    parameters: [dateParameter("date"), wordParameter("fmt")],
    returns: DATE,
    nullable: "always",
    kernel() {
      const truncator = preparedOnce((unit) => DATE_UNITS.get(unit.toUpperCase()));
      return (days: number, unit: string) => truncator(unit)?.(days) ?? null;
    },
    vector:
      () =>
      ([days, unit], rows) => {
        const field = PERIOD_FIELDS.get(constantOf<string>(unit)?.toUpperCase() ?? "");
        return field === undefined ? undefined : dateFields(days, field, rows);
      },
  },
  {
    kind: "scalar",
    name: "date_trunc",
    summary:
      "The start of a timestamp's YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND or MILLISECOND, in the " +
      "session's time zone. An unknown unit gives null.",
    example: ["date_trunc('hour', TIMESTAMP '2024-03-15 13:45:30')", "2024-03-15 13:00:00"],
    parameters: [wordParameter("fmt"), timestampParameter("ts")],
    returns: TIMESTAMP,
    nullable: "always",
    kernel({ settings }) {
      const truncator = preparedOnce((unit) => timestampTruncator(unit, zoneOf(settings.timeZone)));
      return (unit: string, micros: Exact) => truncator(unit)(micros);
    },
    vector:
      ({ settings }) =>
      (args, rows) => {
        const unit = constantOf<string>(args[0])?.toUpperCase() ?? "";
        const [field, size, zone] = [
          PERIOD_FIELDS.get(unit),
          TIME_UNITS.get(unit),
          zoneOf(settings.timeZone),
        ];
        if (field !== undefined) return periodStarts(zone, field, 1)(args, rows);
        return size === undefined
          ? undefined
          : flooredTimes(size > MICROS_PER_SECOND ? zone : UTC, size, 1)(args, rows);
      },
  },
];
