import { MICROS_PER_DAY, dayOfMicros, joinMicros, microOfDay } from "../../values/calendar.js";
import type { Exact } from "../../values/value.js";

/* A workbook holds a moment as its serial number: the days, with their fraction, since the start of its calendar. */

export type DateSystem = 1900 | 1904;

const MILLIS_PER_DAY = MICROS_PER_DAY / 1000;
/** The serial number of 1970-01-01. */
const EPOCH: Record<DateSystem, number> = { 1900: 25_569, 1904: 24_107 };
/** The 1900 system has a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
/** 0001-01-01 and 9999-12-31, in days since 1970. */
const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

/** Days as microseconds. Excel keeps milliseconds, and what a double has beyond them is noise. */
export function microsOfDays(days: number): Exact {
  const whole = Math.floor(days);
  return joinMicros(whole, Math.round((days - whole) * MILLIS_PER_DAY) * 1000);
}

/** The time on the wall clock, if there is such a day. Negative numbers count as in LibreOffice and openpyxl. */
export function localOfSerial(serial: number, system: DateSystem): Exact | undefined {
  if (!(Math.abs(serial) < 1e7)) return undefined;
  const micros = microsOfDays(serial);
  const count = dayOfMicros(micros);
  if (system === 1900 && (count === 0 || count === FALSE_LEAP_DAY)) return undefined;
  const day = count - EPOCH[system] + (system === 1900 && count > 0 && count < FALSE_LEAP_DAY ? 1 : 0);
  return day >= FIRST_DAY && day <= LAST_DAY ? joinMicros(day, microOfDay(micros)) : undefined;
}

/** The serial number in the 1900 system, if it is exact and all spreadsheets agree on what it means. */
export function serialOfLocal(local: Exact): number | undefined {
  const [day, micros] = [dayOfMicros(local), microOfDay(local)];
  const count = day + EPOCH[1900];
  if (count <= FALSE_LEAP_DAY || day > LAST_DAY || micros % 1000 !== 0) return undefined;
  return count + micros / MICROS_PER_DAY;
}
