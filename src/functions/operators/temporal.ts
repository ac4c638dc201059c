import type { Expression } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import {
  DAY_TIME,
  DOUBLE,
  isIntegral,
  isNumeric,
  LONG,
  STRING,
  TIMESTAMP,
  YEAR_MONTH,
  type DataType,
} from "../../schema/data-type.js";
import { MICROS_PER_DAY } from "../../values/calendar.js";
import {
  addCalendarIntervals,
  addCalendarIntervalToDate,
  addCalendarIntervalToTimestamp,
  addDays,
  addDayTimeToTimestamp,
  addMonthsToDate,
  addMonthsToTimestamp,
  checkedDayTime,
  checkedMonths,
  divideInterval,
  multiplyInterval,
  negateCalendarInterval,
  subtractDates,
  subtractTimestamps,
} from "../../values/datetime-arithmetic.js";
import { addExact, divideExact, fitsIntegral, negateExact, subtractExact } from "../../values/exact-math.js";
import { UTC, zoneOf, type Zone } from "../../values/time-zone.js";
import type { Exact, Value } from "../../values/value.js";
import { castKernel } from "../cast/cast-kernel.js";
import { commonType, isDatetime, isInterval } from "../coercion/common-type.js";
import { castTo } from "../coercion/implicit-cast.js";
import { overflowError, zeroDivisorError } from "./numeric-kernels.js";
import type { Operator } from "./numeric-types.js";

type Compute = (left: never, right: never) => Value;

/** Arithmetic in which an operand is a date, a timestamp or an interval. */
export interface TemporalOperation {
  readonly type: DataType;
  readonly compute: Compute;
}

const DAYS: DataType = { kind: "dayTimeInterval", start: "day", end: "day" };

export function isTemporal(type: DataType): boolean {
  return isDatetime(type) || isInterval(type);
}

function hasTimeOfDay(type: DataType): boolean {
  return type.kind === "dayTimeInterval" && type.end !== "day";
}

/** The type as which Spark reads an operand that stands beside `other`. */
function operandType(operator: Operator, type: DataType, other: DataType): DataType {
  if (operator === "*" || operator === "/")
    return type.kind === "null" || type.kind === "string" ? DOUBLE : type;
  if (type.kind === "null" && isInterval(other)) return other;
  if (operator === "+" && type.kind === "null") return DAY_TIME;
  if (type.kind === "date" && (hasTimeOfDay(other) || (operator === "+" && other.kind === "null")))
    return TIMESTAMP;
  return operator === "-" && isDatetime(other) ? (commonType(type, other) ?? type) : type;
}

export function temporalOperands(operator: Operator, left: Expression, right: Expression): Expression[] {
  return [
    castTo(left, operandType(operator, left.type, right.type)),
    castTo(right, operandType(operator, right.type, left.type)),
  ];
}

/** Negates an interval of any kind. */
export function intervalNegation(type: DataType): (interval: never) => Value {
  if (type.kind === "calendarInterval") return negateCalendarInterval;
  const checked = type.kind === "yearMonthInterval" ? checkedMonths : checkedDayTime;
  return (interval: Exact) => checked(negateExact(interval));
}

function zoneFor(type: DataType, settings: Settings): Zone {
  return type.kind === "timestamp" ? zoneOf(settings.timeZone) : UTC;
}

function dateMove(amount: DataType): Compute | undefined {
  if (amount.kind === "yearMonthInterval") return addMonthsToDate;
  if (amount.kind === "calendarInterval") return addCalendarIntervalToDate;
  if (amount.kind !== "dayTimeInterval")
    return isIntegral(amount) && amount.kind !== "long" ? addDays : undefined;
  return (days: number, micros: Exact) => addDays(days, Number(divideExact(micros, MICROS_PER_DAY, "down")));
}

const TIMESTAMP_MOVES: Partial<
  Record<DataType["kind"], (micros: Exact, amount: never, zone: Zone) => Exact>
> = {
  yearMonthInterval: addMonthsToTimestamp,
  dayTimeInterval: addDayTimeToTimestamp,
  calendarInterval: addCalendarIntervalToTimestamp,
};

/** Spark reads text beside an interval of days or time as a timestamp, and gives text back. */
function textMove(amount: DataType, settings: Settings): Compute | undefined {
  const move = amount.kind === "yearMonthInterval" ? undefined : pointMove(TIMESTAMP, amount, settings);
  const read = castKernel(STRING, TIMESTAMP, "ansi", settings);
  const write = castKernel(TIMESTAMP, STRING, "ansi", settings);
  return move && ((text, interval) => write(move(read(text) as never, interval)));
}

/** Moves a point in time forward by an amount. */
function pointMove(point: DataType, amount: DataType, settings: Settings): Compute | undefined {
  if (point.kind === "date") return dateMove(amount);
  if (point.kind === "string") return textMove(amount, settings);
  const move = isDatetime(point) ? TIMESTAMP_MOVES[amount.kind] : undefined;
  const zone = zoneFor(point, settings);
  return move && ((micros, interval) => move(micros, interval, zone));
}

function combineIntervals(operator: "+" | "-", type: DataType): Compute {
  if (type.kind === "calendarInterval") {
    if (operator === "+") return addCalendarIntervals;
    return (left, right) => addCalendarIntervals(left, negateCalendarInterval(right));
  }
  const checked = type.kind === "yearMonthInterval" ? checkedMonths : checkedDayTime;
  const combine = operator === "+" ? addExact : subtractExact;
  return (left, right) => checked(combine(left, right));
}

function swapped(operation: TemporalOperation | undefined): TemporalOperation | undefined {
  return operation && { type: operation.type, compute: (left, right) => operation.compute(right, left) };
}

function sum(point: DataType, amount: DataType, settings: Settings): TemporalOperation | undefined {
  const compute = pointMove(point, amount, settings);
  return compute && { type: point, compute };
}

function difference(left: DataType, right: DataType, settings: Settings): TemporalOperation | undefined {
  if (left.kind === right.kind) {
    if (left.kind === "date") return { type: DAYS, compute: subtractDates };
    const zone = zoneFor(left, settings);
    return { type: DAY_TIME, compute: (later, earlier) => subtractTimestamps(later, earlier, zone) };
  }
  const move = pointMove(left, right, settings);
  const negate = isInterval(right) ? intervalNegation(right) : negateExact;
  return move && { type: left, compute: (point, amount) => move(point, negate(amount) as never) };
}

function scaled(operator: "*" | "/", interval: DataType, factor: DataType): TemporalOperation | undefined {
  if (!isInterval(interval) || !isNumeric(factor)) return undefined;
  const full = interval.kind === "yearMonthInterval" ? YEAR_MONTH : DAY_TIME;
  const compute = (operator === "*" ? multiplyInterval : divideInterval)(interval, factor);
  return { type: interval.kind === "calendarInterval" ? interval : full, compute };
}

function countIntervals(dividend: Exact, divisor: Exact): Exact {
  if (divisor === 0) throw zeroDivisorError("div");
  const quotient = divideExact(dividend, divisor, "down");
  if (!fitsIntegral(quotient, "long")) throw overflowError("The quotient of two intervals", LONG);
  return quotient;
}

/** What an operator does to operands that `temporalOperands` gave, if it takes them. */
export function temporalOperation(
  operator: Operator,
  left: DataType,
  right: DataType,
  settings: Settings,
): TemporalOperation | undefined {
  const interval = isInterval(left) && left.kind === right.kind ? commonType(left, right) : undefined;
  switch (operator) {
    case "+":
    case "-":
      if (interval) return { type: interval, compute: combineIntervals(operator, interval) };
      if (operator === "-") return difference(left, right, settings);
      return sum(left, right, settings) ?? swapped(sum(right, left, settings));
    case "*":
      return scaled(operator, left, right) ?? swapped(scaled(operator, right, left));
    case "/":
      return scaled(operator, left, right);
    case "div":
      return interval && interval.kind !== "calendarInterval"
        ? { type: LONG, compute: countIntervals }
        : undefined;
    default:
      return undefined;
  }
}
