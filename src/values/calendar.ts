import { DatasetError } from "../errors/dataset-error.js";
import { exact, MAX_SAFE, type Exact } from "./value.js";

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;

export type CalendarInterval = readonly [months: number, days: number, micros: Exact];

const BIG_MICROS_PER_DAY = BigInt(MICROS_PER_DAY);

/** The Gregorian calendar repeats every era of 400 years. */
export const DAYS_PER_ERA = 146_097;
/** Days from 0000-03-01 to 1970-01-01. A year that starts in March has its leap day last. */
const MARCH_EPOCH = 719_468;

function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Days since 1970-01-01 of a proleptic Gregorian date. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const era = Math.floor(marchYear / 400);
  const yearOfEra = (marchYear - era * 400) | 0;
  const marchDay = (((153 * (month <= 2 ? month + 9 : month - 3) + 2) / 5) | 0) + day - 1;
  const dayOfEra = yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0) + marchDay;
  return era * DAYS_PER_ERA + dayOfEra - MARCH_EPOCH;
}

/** A date as `year * 512 + month * 32 + day`, for days from 0000-03-01 to about the year 1,000,000. */
function packCivil(days: number): number {
  const quarterDays = ((days + MARCH_EPOCH) << 2) | 3;
  const century = (quarterDays / DAYS_PER_ERA) | 0;
  const ofCentury = (quarterDays - Math.imul(century, DAYS_PER_ERA)) | 3;
  const yearOfCentury = (ofCentury / 1461) | 0;
  const marchDay = (ofCentury - Math.imul(yearOfCentury, 1461)) >> 2;
  const marchMonth = ((Math.imul(marchDay, 5) + 2) / 153) | 0;
  const day = marchDay - (((Math.imul(marchMonth, 153) + 2) / 5) | 0) + 1;
  // All ones for January and February: a branch here would be mispredicted on unsorted dates.
  const wraps = (9 - marchMonth) >> 31;
  const year = Math.imul(century, 100) + yearOfCentury - wraps;
  return (year << 9) | ((marchMonth + 3 - (12 & wraps)) << 5) | day;
}

/** The packed dates of about 1850 to 2200, filled in as they are met: a look-up costs less than the divisions. */
const RECENT: Int32Array = new Int32Array(2 ** 17);
const RECENT_BEFORE_EPOCH = 43_829;

function packedDate(days: number): number {
  const index = days + RECENT_BEFORE_EPOCH;
  return index >>> 17 === 0 ? (RECENT[index] ||= packCivil(days)) : packCivil(days);
}

function isPackable(days: number): boolean {
  return days >= -MARCH_EPOCH && days < 365_000_000;
}

/** The day with the same month and day of the month, in an era that `packCivil` covers. */
function inPackableEra(days: number): number {
  return isPackable(days) ? days : days % DAYS_PER_ERA;
}

export function yearOf(days: number): number {
  if (isPackable(days)) return packedDate(days) >> 9;
  return (packCivil(days % DAYS_PER_ERA) >> 9) + Math.trunc(days / DAYS_PER_ERA) * 400;
}

export function monthOf(days: number): number {
  return (packedDate(inPackableEra(days)) >> 5) & 15;
}

export function quarterOf(days: number): number {
  return ((monthOf(days) + 2) / 3) | 0;
}

export function dayOfMonth(days: number): number {
  return packedDate(inPackableEra(days)) & 31;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOf(days), 1, 1) + 1;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  // The multiple of 7 keeps the remainder from being -0, which would make this floating-point code.
  return days >= -7_000_003 ? (days + 7_000_003) % 7 : ((days % 7) + 10) % 7;
}

/** The Thursday of a date's week, whose year and ordinal give the ISO 8601 week. */
export function thursdayOf(days: number): number {
  return days - weekdayOf(days) + 3;
}

/** The whole days, rounded down, in a count of microseconds. */
export function dayOfMicros(micros: Exact): number {
  if (typeof micros === "number") return Math.floor(micros / MICROS_PER_DAY);
  return Number(micros / BIG_MICROS_PER_DAY) - (micros % BIG_MICROS_PER_DAY < 0n ? 1 : 0);
}

/** The microseconds since midnight. */
export function microOfDay(micros: Exact): number {
  if (typeof micros === "number") return micros - Math.floor(micros / MICROS_PER_DAY) * MICROS_PER_DAY;
  return (Number(micros % BIG_MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
}

/** Days and microseconds as microseconds, which may be past the range of a long. */
export function joinMicros(days: number, micros: number): Exact {
  if (days > -100_000 && days < 100_000) {
    const total = days * MICROS_PER_DAY + micros;
    if (total <= MAX_SAFE && total >= -MAX_SAFE) return total;
  }
  return exact(BigInt(days) * BIG_MICROS_PER_DAY + BigInt(micros));
}

/** The microseconds since midnight of a time on the clock. */
export function clockMicros(hour: number, minute: number, second: number): number {
  return hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + second * MICROS_PER_SECOND;
}

/** Whether a count of microseconds fits the 64 bits of a timestamp or an interval. */
export function fitsMicros(micros: Exact): boolean {
  return typeof micros === "number" || BigInt.asIntN(64, micros) === micros;
}

export function checkedTimestamp(micros: Exact): Exact {
  if (fitsMicros(micros)) return micros;
  throw new DatasetError(
    "DATETIME_OVERFLOW",
    "The result is outside the range of a timestamp, which is the years -290308 to 294247.",
  );
}

export function checkedDate(days: number): number {
  if ((days | 0) === days) return days | 0;
  throw new DatasetError(
    "DATETIME_OVERFLOW",
    "The result is outside the range of a date, which is the years -5877641 to 5881580.",
  );
}
