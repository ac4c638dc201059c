import { DatasetError } from "../errors/dataset-error.js";
import { isFloating, type DataType } from "../schema/data-type.js";
import {
  checkedDate,
  checkedTimestamp,
  dayOfMicros,
  dayOfMonth,
  daysFromCivil,
  daysInMonth,
  fitsMicros,
  joinMicros,
  microOfDay,
  MICROS_PER_DAY,
  monthOf,
  yearOf,
  type CalendarInterval,
} from "./calendar.js";
import {
  addExact,
  decimalToDouble,
  divideExact,
  exactOfDouble,
  multiplyExact,
  negateExact,
  powerOfTen,
  subtractExact,
} from "./exact-math.js";
import { secondsOfMicros, shiftSeconds, toInstant, toLocal, type Zone } from "./time-zone.js";
import type { Exact, Value } from "./value.js";

function intervalOverflow(): DatasetError {
  return new DatasetError(
    "INTERVAL_ARITHMETIC_OVERFLOW",
    "The result is outside the range of an interval. Use a try_ function to get null instead.",
  );
}

/** A count of months or of days, which must fit 32 bits. */
export function checkedMonths(months: Exact): number {
  if (typeof months === "number" && (months | 0) === months) return months | 0;
  throw intervalOverflow();
}

export function checkedDayTime(micros: Exact): Exact {
  if (fitsMicros(micros)) return micros;
  throw intervalOverflow();
}

export function addDays(days: number, count: number): number {
  return checkedDate(days + count);
}

/** A day that the new month does not have becomes its last day. */
export function addMonthsToDate(days: number, months: number): number {
  const total = yearOf(days) * 12 + monthOf(days) - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return checkedDate(daysFromCivil(year, month, Math.min(dayOfMonth(days), daysInMonth(year, month))));
}

export function addCalendarIntervalToDate(days: number, [months, count, micros]: CalendarInterval): number {
  if (micros === 0) return addDays(addMonthsToDate(days, months), count);
  throw new DatasetError(
    "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
    "Cannot add an interval with hours, minutes or seconds to a date. Cast the date to a timestamp first.",
  );
}

/** Moves the date of an instant and keeps its time on the wall clock. */
function moveDate(micros: Exact, zone: Zone, move: typeof addDays, amount: number): Exact {
  if (amount === 0) return micros;
  const offset = zone.offsetAt(secondsOfMicros(micros));
  const local = shiftSeconds(micros, offset);
  return toInstant(joinMicros(move(dayOfMicros(local), amount), microOfDay(local)), zone, offset);
}

function addDaysToTimestamp(micros: Exact, days: number, zone: Zone): Exact {
  return moveDate(micros, zone, addDays, days);
}

export function addMonthsToTimestamp(micros: Exact, months: number, zone: Zone): Exact {
  return moveDate(micros, zone, addMonthsToDate, months);
}

/** The interval's whole days move the wall clock's date, and the rest is elapsed time. */
export function addDayTimeToTimestamp(micros: Exact, interval: Exact, zone: Zone): Exact {
  if (zone.isFixed) return checkedTimestamp(addExact(micros, interval));
  const days = interval < 0 ? -dayOfMicros(-interval) : dayOfMicros(interval);
  const rest = interval < 0 ? -microOfDay(-interval) : microOfDay(interval);
  return checkedTimestamp(addExact(addDaysToTimestamp(micros, days, zone), rest));
}

export function addCalendarIntervalToTimestamp(micros: Exact, interval: CalendarInterval, zone: Zone): Exact {
  const moved = addDaysToTimestamp(addMonthsToTimestamp(micros, interval[0], zone), interval[1], zone);
  return checkedTimestamp(addExact(moved, interval[2]));
}

export function subtractDates(left: number, right: number): Exact {
  return checkedDayTime(joinMicros(left - right, 0));
}

/** The difference between the wall clock's readings, so that a day is 24 hours even when the clocks change. */
export function subtractTimestamps(left: Exact, right: Exact, zone: Zone): Exact {
  return checkedDayTime(subtractExact(toLocal(left, zone), toLocal(right, zone)));
}

export function addCalendarIntervals(left: CalendarInterval, right: CalendarInterval): CalendarInterval {
  return [
    checkedMonths(left[0] + right[0]),
    checkedMonths(left[1] + right[1]),
    checkedDayTime(addExact(left[2], right[2])),
  ];
}

export function negateCalendarInterval([months, days, micros]: CalendarInterval): CalendarInterval {
  return [checkedMonths(-months), checkedMonths(-days), checkedDayTime(negateExact(micros))];
}

/** The nearest whole months or microseconds, with halves rounded away from zero. */
function roundInterval(value: number): Exact {
  if (!Number.isFinite(value)) throw intervalOverflow();
  return exactOfDouble(Math.sign(value) * Math.round(Math.abs(value)));
}

/** A fraction of a month is dropped, and a fraction of a day becomes time. */
function scaleCalendarInterval(
  interval: CalendarInterval,
  scale: (part: number) => number,
): CalendarInterval {
  const [months, days, micros] = interval.map((part) => scale(Number(part)));
  const time = roundInterval(Math.round(micros + MICROS_PER_DAY * (days - Math.trunc(days))));
  return [checkedMonths(Math.trunc(months)), checkedMonths(Math.trunc(days)), checkedDayTime(time)];
}

type Scaling = (interval: Value, factor: Exact) => Value;

function scaling(intervalType: DataType, factorType: DataType, divides: boolean): Scaling {
  const scale = factorType.kind === "decimal" ? factorType.scale : 0;
  const unit = powerOfTen(scale);
  const approximate = (part: number, factor: Exact): number =>
    divides ? part / decimalToDouble(factor, scale) : part * decimalToDouble(factor, scale);
  if (intervalType.kind === "calendarInterval") {
    return (interval, factor) =>
      scaleCalendarInterval(interval as CalendarInterval, (part) => approximate(part, factor));
  }
  const checked = intervalType.kind === "yearMonthInterval" ? checkedMonths : checkedDayTime;
  if (isFloating(factorType)) {
    return (interval, factor) => checked(roundInterval(approximate(Number(interval), factor)));
  }
  return (interval, factor) =>
    checked(
      divideExact(
        multiplyExact(interval as Exact, divides ? unit : factor),
        divides ? factor : unit,
        "halfUp",
      ),
    );
}

/** Multiplies an interval of any kind by a value of any numeric type. */
export function multiplyInterval(intervalType: DataType, factorType: DataType): Scaling {
  return scaling(intervalType, factorType, false);
}

export function divideInterval(intervalType: DataType, divisorType: DataType): Scaling {
  const divide = scaling(intervalType, divisorType, true);
  return (interval, divisor) => {
    if (divisor !== 0) return divide(interval, divisor);
    throw new DatasetError(
      "INTERVAL_DIVIDED_BY_ZERO",
      "An interval was divided by zero. Use try_divide to get null instead.",
    );
  };
}
