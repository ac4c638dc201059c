import { INT, STRING, type DataType } from "../../schema/data-type.js";
import {
  dayOfMonth,
  dayOfYear,
  microOfDay,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  monthOf,
  quarterOf,
  thursdayOf,
  weekdayOf,
  yearOf,
} from "../../values/calendar.js";
import { MONTH_NAMES, namesForCount, WEEKDAY_NAMES } from "../../values/pattern-tokens.js";
import { toLocal, type Zone } from "../../values/time-zone.js";
import type { Exact, Value } from "../../values/value.js";
import type { ScalarFunction } from "../definition.js";
import { clockUnits, fieldVectors } from "./clock-vectors.js";
import { clockParameter, clockZone, dateParameter } from "./arguments.js";

type Shared = Omit<ScalarFunction, "name" | "summary" | "example">;

/** 1 for Sunday to 7 for Saturday. */
export function dayOfWeek(days: number): number {
  return weekdayOf(days + 1) + 1;
}

export function weekOfYear(days: number): number {
  return ((dayOfYear(thursdayOf(days)) + 6) / 7) | 0;
}

export function hourOf(local: Exact): number {
  return (microOfDay(local) / MICROS_PER_HOUR) | 0;
}

export function minuteOf(local: Exact): number {
  return ((microOfDay(local) / MICROS_PER_MINUTE) | 0) % 60;
}

function secondOf(local: Exact): number {
  return ((microOfDay(local) / MICROS_PER_SECOND) | 0) % 60;
}

export function onClock(zone: Zone, read: (local: Exact) => number): (micros: Exact) => number {
  return zone.isUtc ? read : (micros) => read(toLocal(micros, zone));
}

function dateField(read: (days: number) => Value, returns: DataType = INT): Shared {
  return { kind: "scalar", parameters: [dateParameter("date")], returns, kernel: () => read };
}

/** The field counts units of `size` microseconds, and starts again after `count` of them. */
function clockField(read: (local: Exact) => number, size: number, count: number): Shared {
  return {
    kind: "scalar",
    parameters: [clockParameter("timestamp")],
    returns: INT,
    kernel: ({ args, settings }) => onClock(clockZone(args[0], settings), read),
    vector: ({ args, settings }) => clockUnits(clockZone(args[0], settings), size, count),
  };
}

const SHORT_WEEKDAYS = namesForCount(WEEKDAY_NAMES, 3);
const SHORT_MONTHS = namesForCount(MONTH_NAMES, 3);

export const fieldFunctions: readonly ScalarFunction[] = [
  {
    ...dateField(yearOf),
    name: "year",
    summary: "The year of a date or a timestamp.",
    example: ["year(DATE '2024-03-15')", "2024"],
    cost: "trivial",
    neverFails: true,
    vector: fieldVectors("year"),
  },
  {
    ...dateField(quarterOf),
    name: "quarter",
    summary: "The quarter of the year, from 1 to 4.",
    example: ["quarter(DATE '2024-05-15')", "2"],
    neverFails: true,
    vector: fieldVectors("quarter"),
  },
  {
    ...dateField(monthOf),
    name: "month",
    summary: "The month, from 1 to 12.",
    example: ["month(DATE '2024-03-15')", "3"],
    cost: "trivial",
    neverFails: true,
    vector: fieldVectors("month"),
  },
  {
    ...dateField(dayOfMonth),
    name: "dayofmonth",
    aliases: ["day"],
    summary: "The day of the month, from 1 to 31.",
    example: ["dayofmonth(DATE '2024-03-15')", "15"],
    cost: "quick",
    neverFails: true,
    vector: fieldVectors("dayOfMonth"),
  },
  {
    ...dateField(dayOfYear),
    name: "dayofyear",
    summary: "The day of the year, from 1 to 366.",
    example: ["dayofyear(DATE '2024-03-15')", "75"],
    neverFails: true,
    vector: fieldVectors("dayOfYear"),
  },
  {
    ...dateField(dayOfWeek),
    name: "dayofweek",
    summary: "The day of the week, from 1 for Sunday to 7 for Saturday.",
    example: ["dayofweek(DATE '2024-03-15')", "6"],
    neverFails: true,
    vector: fieldVectors("dayOfWeek"),
  },
  {
    ...dateField(weekdayOf),
    name: "weekday",
    summary: "The day of the week, from 0 for Monday to 6 for Sunday.",
    example: ["weekday(DATE '2024-03-15')", "4"],
    neverFails: true,
    vector: fieldVectors("weekday"),
  },
  {
    ...dateField(weekOfYear),
    name: "weekofyear",
    summary:
      "The ISO 8601 week, from 1 to 53. Weeks start on Monday, and week 1 has the year's first Thursday.",
    example: ["weekofyear(DATE '2021-01-03')", "53"],
    neverFails: true,
    vector: fieldVectors("week"),
  },
  {
    ...dateField((days) => SHORT_WEEKDAYS[weekdayOf(days)], STRING),
    name: "dayname",
    summary: "The day of the week in three English letters.",
    example: ["dayname(DATE '2024-03-15')", "Fri"],
    growth: "proportionate",
  },
  {
    ...dateField((days) => SHORT_MONTHS[monthOf(days) - 1], STRING),
    name: "monthname",
    summary: "The month in three English letters.",
    example: ["monthname(DATE '2024-03-15')", "Mar"],
    growth: "proportionate",
  },
  {
    ...clockField(hourOf, MICROS_PER_HOUR, 24),
    name: "hour",
    summary: "The hour, from 0 to 23, in the session's time zone.",
    example: ["hour(TIMESTAMP '2024-03-15 13:45:30')", "13"],
    neverFails: true,
  },
  {
    ...clockField(minuteOf, MICROS_PER_MINUTE, 60),
    name: "minute",
    summary: "The minute, from 0 to 59, in the session's time zone.",
    example: ["minute(TIMESTAMP '2024-03-15 13:45:30')", "45"],
    neverFails: true,
  },
  {
    ...clockField(secondOf, MICROS_PER_SECOND, 60),
    name: "second",
    summary: "The whole second, from 0 to 59.",
    example: ["second(TIMESTAMP '2024-03-15 13:45:30.9')", "30"],
    neverFails: true,
  },
];
