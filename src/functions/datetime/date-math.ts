import { DatasetError } from "../../errors/dataset-error.js";
import { DATE, DOUBLE, INT } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { checkedDate, dayOfMonth, daysInMonth, monthOf, weekdayOf, yearOf } from "../../values/calendar.js";
import { addDays, addMonthsToDate } from "../../values/datetime-arithmetic.js";
import { WEEKDAY_NAMES } from "../../values/pattern-tokens.js";
import {
  dateOfTimestamp,
  secondsOfMicros,
  timestampOfDate,
  zoneOf,
  type Zone,
} from "../../values/time-zone.js";
import type { Exact } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import type { ScalarFunction } from "../definition.js";
import { withDefaults, renamed } from "../naming.js";
import { dateParameter, preparedOnce, timestampParameter, wordParameter } from "./arguments.js";
import { fieldVectors, shiftVectors } from "./clock-vectors.js";

function shiftingDays(operator: "+" | "-"): Omit<ScalarFunction, "name" | "summary" | "example"> {
  return {
    kind: "scalar",
    parameters: [dateParameter("start_date"), { name: "num_days", accepts: ["int", "numeric"] }],
    coerce({ name, args }) {
      const { type } = args[1];
      if (type.kind === "int" || type.kind === "short" || type.kind === "byte") return args;
      throw typeMismatch(name, `The number of days must be an int, not a ${typeName(type)}. Cast it to int.`);
    },
    returns: DATE,
    kernel: () => (operator === "+" ? addDays : (days: number, count: number) => addDays(days, -count)),
    vector: shiftVectors(operator === "+" ? 1 : -1, "days"),
  };
}

function lastDay(days: number): number {
  return addDays(days, daysInMonth(yearOf(days), monthOf(days)) - dayOfMonth(days));
}

function weekdayNamed(word: string): number {
  const upper = word.toUpperCase();
  const weekday = WEEKDAY_NAMES.findIndex((name) =>
    [2, 3, name.length].some((length) => name.slice(0, length).toUpperCase() === upper),
  );
  if (weekday >= 0) return weekday;
  throw new DatasetError(
    "ILLEGAL_DAY_OF_WEEK",
    `${JSON.stringify(word)} is not a day of the week. Write it as "Monday", "Mon" or "Mo".`,
  );
}

const SECONDS_PER_MONTH = 31 * 86_400;

function monthsBetween(end: Exact, start: Exact, zone: Zone): number {
  const endDate = dateOfTimestamp(end, zone);
  const startDate = dateOfTimestamp(start, zone);
  const months = (yearOf(endDate) - yearOf(startDate)) * 12 + monthOf(endDate) - monthOf(startDate);
  const days = dayOfMonth(endDate) - dayOfMonth(startDate);
  if (days === 0 || (dayOfMonth(endDate + 1) === 1 && dayOfMonth(startDate + 1) === 1)) return months;
  const seconds = secondsIntoDay(end, endDate, zone) - secondsIntoDay(start, startDate, zone);
  return months + (days * 86_400 + seconds) / SECONDS_PER_MONTH;
}

function secondsIntoDay(micros: Exact, date: number, zone: Zone): number {
  return secondsOfMicros(micros) - secondsOfMicros(timestampOfDate(date, zone));
}

export const dateMathFunctions: readonly ScalarFunction[] = [
  {
    ...shiftingDays("+"),
    name: "date_add",
    aliases: ["dateadd"],
    summary: "The date a number of days later.",
    example: ["date_add(DATE '2024-02-28', 2)", "2024-03-01"],
    cost: "quick",
    naming: renamed("date_add"),
  },
  {
    ...shiftingDays("-"),
    name: "date_sub",
    summary: "The date a number of days earlier.",
    example: ["date_sub(DATE '2024-03-01', 1)", "2024-02-29"],
    cost: "quick",
  },
  {
    kind: "scalar",
    name: "datediff",
    aliases: ["date_diff"],
    summary: "The number of days from `startDate` to `endDate`.",
    example: ["datediff(DATE '2024-03-01', DATE '2024-02-01')", "29"],
    cost: "quick",
    neverFails: true,
    unifiesArguments: true,
    parameters: [dateParameter("endDate"), dateParameter("startDate")],
    returns: INT,
    kernel: () => (end: number, start: number) => checkedDate(end - start),
    vector: shiftVectors(-1, "days"),
  },
  {
    kind: "scalar",
    name: "add_months",
    summary: "The date a number of months later. A day that the new month lacks becomes its last.",
    example: ["add_months(DATE '2024-01-31', 1)", "2024-02-29"],
    parameters: [dateParameter("start_date"), { name: "num_months", accepts: "int" }],
    returns: DATE,
    kernel: () => addMonthsToDate,
    vector: shiftVectors(1, "months"),
  },
  {
    kind: "scalar",
    name: "last_day",
    summary: "The last day of a date's month.",
    example: ["last_day(DATE '2024-02-10')", "2024-02-29"],
    parameters: [dateParameter("date")],
    returns: DATE,
    kernel: () => lastDay,
    vector: fieldVectors("monthEnd"),
  },
  {
    kind: "scalar",
    name: "next_day",
    summary: "The first date after `start_date` that falls on a day of the week, such as `Mon` or `Monday`.",
    example: ["next_day(DATE '2024-03-15', 'Fri')", "2024-03-22"],
    parameters: [dateParameter("start_date"), wordParameter("day_of_week")],
    returns: DATE,
    kernel() {
      const weekday = preparedOnce(weekdayNamed);
      return (days: number, word: string) => addDays(days, ((weekday(word) - weekdayOf(days) + 6) % 7) + 1);
    },
  },
  {
    kind: "scalar",
    name: "months_between",
    summary:
      "The months from `timestamp2` to `timestamp1`: whole if both are the same or the last day of a month, and " +
      "otherwise with a fraction of a 31-day month, in 8 digits unless `roundOff` is false.",
    example: ["months_between(DATE '2024-03-16', DATE '2024-01-15')", "2.03225806"],
    unifiesArguments: true,
    naming: withDefaults(2, "true"),
    parameters: [
      timestampParameter("timestamp1"),
      timestampParameter("timestamp2"),
      { name: "roundOff", accepts: "boolean", optional: true },
    ],
    returns: DOUBLE,
    kernel({ settings }) {
      const zone = zoneOf(settings.timeZone);
      return (end: Exact, start: Exact, roundOff = true) => {
        const months = monthsBetween(end, start, zone);
        return roundOff ? Math.round(months * 1e8) / 1e8 + 0 : months;
      };
    },
  },
];
