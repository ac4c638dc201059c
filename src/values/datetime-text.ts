import {
  clockMicros,
  dayOfMicros,
  dayOfMonth,
  daysFromCivil,
  fitsMicros,
  isValidDate,
  joinMicros,
  microOfDay,
  MICROS_PER_SECOND,
  monthOf,
  yearOf,
} from "./calendar.js";
import { dateOfTimestamp, findZone, toLocal, toUncheckedInstant, zoneOf, type Zone } from "./time-zone.js";
import type { Exact } from "./value.js";

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_THEN_TIME = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*)|(?!\.))(\D.*)?)?)?$/s;

const HYPHEN = 45;
const COLON = 58;

function isBlank(code: number): boolean {
  return code <= 32 || code === 127;
}

/** Text without the spaces and control characters at its ends, which casts ignore. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The number that the digits in a range spell, or -1 if anything else is there. */
export function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (!(digit >= 0 && digit <= 9)) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** The microseconds in the digits after a decimal point. Digits past the sixth are dropped. */
export function fractionMicros(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, "0"));
}

function validDays(year: number, month: number, day: number): number | undefined {
  if (!isValidDate(year, month, day)) return undefined;
  const days = daysFromCivil(year, month, day);
  return (days | 0) === days ? days | 0 : undefined;
}

function matchedDays(found: RegExpExecArray | null): number | undefined {
  return found ? validDays(Number(found[1]), Number(found[2] ?? 1), Number(found[3] ?? 1)) : undefined;
}

/** Reads a leading `yyyy-MM-dd` without allocating. */
function plainDate(text: string): number | undefined {
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return undefined;
  const year = digitsAt(text, 0, 4);
  return year < 0 ? undefined : validDays(year, digitsAt(text, 5, 7), digitsAt(text, 8, 10));
}

/** Reads `yyyy-MM-dd HH:mm:ss[.SSSSSS]`, which ends at `end`, without allocating. */
function plainTimestamp(text: string, end: number): Exact | undefined {
  if (end < 19 || end > 26 || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON)
    return undefined;
  if ((text[10] !== " " && text[10] !== "T") || (end > 19 && text[19] !== ".")) return undefined;
  const days = plainDate(text);
  const hour = digitsAt(text, 11, 13);
  const minute = digitsAt(text, 14, 16);
  const second = digitsAt(text, 17, 19);
  let fraction = digitsAt(text, 20, end);
  if (days === undefined || (hour | minute | second | fraction) < 0) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  for (let place = end; place < 26; place++) fraction *= 10;
  return joinMicros(days, clockMicros(hour, minute, second) + fraction);
}

/** A cast of text to a date: `yyyy[-M[-d]]`, and after a whole date a space or `T` and anything. */
export function parseDate(text: string): number | undefined {
  return (text.length === 10 ? plainDate(text) : undefined) ?? matchedDays(DATE.exec(trimBlanks(text)));
}

interface TimestampFields {
  /** Absent when the text is only a time of day. */
  readonly days?: number;
  readonly micros: number;
  readonly zone?: Zone;
}

function timeFields(text: string, days?: number): TimestampFields | undefined {
  const found = TIME.exec(text);
  if (!found) return undefined;
  const [hour, minute, second] = [Number(found[1]), Number(found[2] ?? 0), Number(found[3] ?? 0)];
  const zone = found[5] === undefined ? undefined : findZone(found[5].trim());
  if (hour > 23 || minute > 59 || second > 59 || (found[5] !== undefined && !zone)) return undefined;
  return { days, micros: clockMicros(hour, minute, second) + fractionMicros(found[4] ?? ""), zone };
}

function timestampFields(text: string): TimestampFields | undefined {
  if (text[0] === "T") return timeFields(text.slice(1));
  const trimmed = trimBlanks(text);
  const found = DATE_THEN_TIME.exec(trimmed);
  if (!found) return trimmed.includes(":") ? timeFields(trimmed) : undefined;
  const days = matchedDays(found);
  if (days === undefined) return undefined;
  return found[4] === undefined ? { days, micros: 0 } : timeFields(found[4], days);
}

/** A cast of text to a timestamp. A zone in the text overrides `timeZone`, and a time alone is today's. */
export function parseTimestamp(text: string, timeZone: string): Exact | undefined {
  const isUtc = text[text.length - 1] === "Z";
  const plain = plainTimestamp(text, isUtc ? text.length - 1 : text.length);
  if (plain !== undefined) return isUtc ? plain : toUncheckedInstant(plain, zoneOf(timeZone));
  const fields = timestampFields(text);
  if (!fields) return undefined;
  const zone = fields.zone ?? zoneOf(timeZone);
  const days = fields.days ?? dateOfTimestamp(Date.now() * 1000, zone);
  const micros = toUncheckedInstant(joinMicros(days, fields.micros), zone);
  return fitsMicros(micros) ? micros : undefined;
}

/** A cast of text to a timestamp without a time zone. A zone in the text is ignored. */
export function parseTimestampNtz(text: string): Exact | undefined {
  const plain = plainTimestamp(text, text.length);
  if (plain !== undefined) return plain;
  const fields = timestampFields(text);
  if (fields?.days === undefined) return undefined;
  const micros = joinMicros(fields.days, fields.micros);
  return fitsMicros(micros) ? micros : undefined;
}

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, "0"));

/** A number from 0 to 99 in two digits. */
export function twoDigits(value: number): string {
  return TWO_DIGITS[value];
}

/** A year in at least `width` digits, with a sign if it is negative or needs more than a width of 4 or over. */
export function formatYear(year: number, width: number): string {
  const digits = String(Math.abs(year)).padStart(width, "0");
  if (year < 0) return `-${digits}`;
  return width >= 4 && digits.length > width ? `+${digits}` : digits;
}

export function formatDate(days: number): string {
  return `${formatYear(yearOf(days), 4)}-${TWO_DIGITS[monthOf(days)]}-${TWO_DIGITS[dayOfMonth(days)]}`;
}

/** A decimal point and the digits of a part of a second without trailing zeros, or nothing for zero. */
export function formatFraction(micros: number): string {
  return micros === 0 ? "" : `.${String(micros).padStart(6, "0").replace(/0+$/, "")}`;
}

export function formatTimestampNtz(micros: Exact): string {
  const ofDay = microOfDay(micros);
  const seconds = (ofDay / MICROS_PER_SECOND) | 0;
  const clock = `${TWO_DIGITS[(seconds / 3600) | 0]}:${TWO_DIGITS[((seconds / 60) | 0) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return `${formatDate(dayOfMicros(micros))} ${clock}${formatFraction(ofDay - seconds * MICROS_PER_SECOND)}`;
}

export function formatTimestamp(micros: Exact, timeZone: string): string {
  return formatTimestampNtz(toLocal(micros, zoneOf(timeZone)));
}
