import {
  type DataType,
  type DayTimeIntervalType,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  LONG,
  type NumericType,
  scaleOf,
  type YearMonthIntervalType,
} from "../../schema/data-type.js";
import { MICROS_PER_SECOND } from "../../values/calendar.js";
import { divideExact, multiplyExact, shiftDigits } from "../../values/exact-math.js";
import { MICROS_PER_UNIT } from "../../values/interval-text.js";
import { dateOfTimestamp, timestampOfDate, toInstant, toLocal, UTC, zoneOf } from "../../values/time-zone.js";
import type { Exact } from "../../values/value.js";
import { isDatetime } from "../coercion/common-type.js";
import { fromDouble, fromScaled } from "./between-numbers.js";
import type { Conversion } from "./conversion.js";

type Interval = YearMonthIntervalType | DayTimeIntervalType;

const MICRO_DIGITS = 6;

function betweenDatetimes(from: DataType, to: DataType, timeZone: string): Conversion {
  const zone = from.kind === "timestamp" || to.kind === "timestamp" ? zoneOf(timeZone) : UTC;
  if (from.kind === "date") return (days: number) => timestampOfDate(days, zone);
  if (to.kind === "date") return (micros: Exact) => dateOfTimestamp(micros, zone);
  const move = to.kind === "timestamp" ? toInstant : toLocal;
  return (micros: Exact) => move(micros, zone);
}

function timestampToSeconds(to: NumericType): Conversion {
  if (!isIntegral(to)) return fromScaled(MICRO_DIGITS, to);
  const narrow = fromScaled(0, to);
  return (micros: Exact) => narrow(divideExact(micros, MICROS_PER_SECOND, "floor"));
}

function secondsToTimestamp(from: NumericType): Conversion {
  if (!isFloating(from)) return fromScaled(scaleOf(from) - MICRO_DIGITS, LONG);
  const toLong = fromDouble(LONG);
  return (seconds: number) => toLong(seconds * MICROS_PER_SECOND);
}

/** The months or microseconds in the interval type's last unit, which is what its numbers count. */
function unitOf(type: Interval): number {
  if (type.kind === "dayTimeInterval") return MICROS_PER_UNIT[type.end];
  return type.end === "year" ? 12 : 1;
}

function intervalToNumber(from: Interval, to: NumericType): Conversion {
  if (from.end === "second") return fromScaled(MICRO_DIGITS, to);
  const [unit, convert] = [unitOf(from), fromScaled(0, to)];
  return (value: Exact) => convert(divideExact(value, unit, "down"));
}

function numberToInterval(from: NumericType, to: Interval): Conversion {
  const [unit, narrow] = [unitOf(to), fromScaled(0, to.kind === "dayTimeInterval" ? LONG : INT)];
  return (value: Exact) => narrow(shiftDigits(multiplyExact(value, unit), -scaleOf(from)));
}

function betweenIntervals(to: Interval): Conversion {
  const unit = to.end === "second" ? 1 : unitOf(to);
  return (value: Exact) => multiplyExact(divideExact(value, unit, "down"), unit);
}

/** The casts to and from dates, timestamps and intervals, other than those of text. */
export function temporalConversion(from: DataType, to: DataType, timeZone: string): Conversion | undefined {
  if (isDatetime(from) && isDatetime(to)) return betweenDatetimes(from, to, timeZone);
  if (from.kind === "timestamp" && isNumeric(to)) return timestampToSeconds(to);
  if (isNumeric(from) && to.kind === "timestamp") return secondsToTimestamp(from);
  if ("end" in from && isNumeric(to) && !isFloating(to)) return intervalToNumber(from, to);
  if (isNumeric(from) && !isFloating(from) && "end" in to) return numberToInterval(from, to);
  return "end" in to && from.kind === to.kind ? betweenIntervals(to) : undefined;
}
