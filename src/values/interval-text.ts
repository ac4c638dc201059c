import { DatasetError } from "../errors/dataset-error.js";
import type {
  DayTimeIntervalType,
  DayTimeUnit,
  YearMonthIntervalType,
  YearMonthUnit,
} from "../schema/data-type.js";
import { typeName } from "../schema/type-name.js";
import {
  fitsMicros,
  joinMicros,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  type CalendarInterval,
} from "./calendar.js";
import { formatFraction, fractionMicros, trimBlanks } from "./datetime-text.js";
import { exact, type Exact } from "./value.js";

export const MICROS_PER_UNIT: Readonly<Record<DayTimeUnit, number>> = {
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;
type Unit = YearMonthUnit | DayTimeUnit;

const UNITS: readonly Unit[] = ["year", "month", "day", "hour", "minute", "second"];

/** How each unit is written after a larger one, and its size in months or microseconds. */
const FIELDS: Readonly<Record<Unit, { separator: string; limit: number; size: bigint }>> = {
  year: { separator: "", limit: Infinity, size: 12n },
  month: { separator: "-", limit: 12, size: 1n },
  day: { separator: "", limit: Infinity, size: BigInt(MICROS_PER_DAY) },
  hour: { separator: " ", limit: 24, size: BigInt(MICROS_PER_HOUR) },
  minute: { separator: ":", limit: 60, size: BigInt(MICROS_PER_MINUTE) },
  second: { separator: ":", limit: 60, size: BigInt(MICROS_PER_SECOND) },
};

function unitsOf(type: AnsiIntervalType): Unit[] {
  return UNITS.slice(UNITS.indexOf(type.start), UNITS.indexOf(type.end) + 1);
}

function qualifier(type: AnsiIntervalType): string {
  return typeName(type).slice("interval ".length).toUpperCase();
}

function invalidInterval(text: string, type: AnsiIntervalType, reason: string): DatasetError {
  return new DatasetError(
    "INVALID_INTERVAL_FORMAT",
    `Cannot read '${text}' as INTERVAL ${qualifier(type)}: ${reason}.`,
  );
}

const SPELLED_OUT = /^INTERVAL\s+([+-]?)'([^']*)'\s+([a-z]+(?:\s+TO\s+[a-z]+)?)$/i;
const FIELD_VALUES = /^([+-]?)(\d+(?:[- :]\d\d?)*)(?:\.(\d{1,9}))?$/;

/** The months or microseconds in `1-2`, `3 04:05:06.7` and their kin, bare or inside `INTERVAL '…' UNITS`. */
function parseFields(text: string, type: AnsiIntervalType, bits: number): Exact {
  const units = unitsOf(type);
  const trimmed = trimBlanks(text);
  const spelled = SPELLED_OUT.exec(trimmed);
  const found = FIELD_VALUES.exec(spelled ? spelled[2] : trimmed);
  const layout = units.map((unit, index) => (index > 0 ? FIELDS[unit].separator : "") + unit[0]).join("");
  if (
    !found ||
    found[2].replace(/\d/g, "") !== layout.replace(/\w/g, "") ||
    (found[3] !== undefined && type.end !== "second") ||
    (spelled && spelled[3].toUpperCase().replace(/\s+/g, " ") !== qualifier(type))
  ) {
    throw invalidInterval(text, type, `expected the form '[+|-]${layout}'`);
  }
  let total = BigInt(fractionMicros(found[3] ?? ""));
  for (const [index, digits] of found[2].split(/\D/).entries()) {
    const { limit, size } = FIELDS[units[index]];
    if (index > 0 && Number(digits) >= limit) {
      throw invalidInterval(text, type, `${units[index]} ${digits} is outside the range 0 to ${limit - 1}`);
    }
    total += BigInt(digits) * size;
  }
  if ((found[1] === "-") !== (spelled?.[1] === "-")) total = -total;
  if (BigInt.asIntN(bits, total) !== total) throw invalidInterval(text, type, "it is too large");
  return exact(total);
}

export function parseYearMonthInterval(text: string, type: YearMonthIntervalType): number {
  return Number(parseFields(text, type, 32));
}

export function parseDayTimeInterval(text: string, type: DayTimeIntervalType): Exact {
  return parseFields(text, type, 64);
}

/** What a unit of `1 week 2 hours` adds to: the ANSI field, the part of a calendar interval, and how much. */
const NAMED_UNITS = new Map<string, readonly [field: Unit, part: 0 | 1 | 2, size: bigint]>([
  ["year", ["year", 0, 12n]],
  ["month", ["month", 0, 1n]],
  ["week", ["day", 1, 7n]],
  ["day", ["day", 1, 1n]],
  ["hour", ["hour", 2, FIELDS.hour.size]],
  ["minute", ["minute", 2, FIELDS.minute.size]],
  ["second", ["second", 2, FIELDS.second.size]],
  ["millisecond", ["second", 2, 1000n]],
  ["microsecond", ["second", 2, 1n]],
]);

function parseNamedUnits(text: string): { interval: CalendarInterval; units: Unit[] } | undefined {
  const source = trimBlanks(text.toLowerCase()).replace(/^interval\s+/, "");
  const term = /(?:([+-])\s*)?(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  const parts = [0n, 0n, 0n];
  const units: Unit[] = [];
  do {
    const found = term.exec(source);
    const named = found && NAMED_UNITS.get(found[4]);
    if (!named || (found[3] !== undefined && found[4] !== "second")) return undefined;
    const [unit, part, size] = named;
    const amount = BigInt(found[2]) * size + BigInt(fractionMicros(found[3] ?? ""));
    parts[part] += found[1] === "-" ? -amount : amount;
    if (BigInt.asIntN(part === 2 ? 64 : 32, parts[part]) !== parts[part]) return undefined;
    units.push(unit);
  } while (term.lastIndex < source.length);
  return { interval: [Number(parts[0]), Number(parts[1]), exact(parts[2])], units };
}

/** Reads `1 year -2 days 3.5 seconds`, with or without a leading `interval`. */
export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  return parseNamedUnits(text)?.interval;
}

/** Reads the same text as a year-month or a day-time interval, whose fields span the units that it names. */
export function parseIntervalLiteral(text: string): { type: AnsiIntervalType; value: Exact } | undefined {
  const parsed = parseNamedUnits(text);
  if (!parsed) return undefined;
  const [months, days, micros] = parsed.interval;
  const used = UNITS.filter((unit) => parsed.units.includes(unit));
  const [start, end] = [used[0], used[used.length - 1]];
  if (start !== "year" && start !== "month") {
    const value = exact(BigInt(joinMicros(days, 0)) + BigInt(micros));
    const type: DayTimeIntervalType = { kind: "dayTimeInterval", start, end: end as DayTimeUnit };
    return fitsMicros(value) ? { type, value } : undefined;
  }
  if (end === "year" || end === "month") {
    return { type: { kind: "yearMonthInterval", start, end }, value: months };
  }
  throw new DatasetError(
    "_LEGACY_ERROR_TEMP_0029",
    `The interval '${text}' mixes years or months with days or times. Add two intervals, or use make_interval.`,
  );
}

function formatFields(value: Exact, type: AnsiIntervalType): string {
  let rest = BigInt(value < 0 ? -value : value);
  let text = value < 0 ? "-" : "";
  for (const unit of unitsOf(type)) {
    const { separator, size } = FIELDS[unit];
    const width = UNITS.indexOf(unit) >= UNITS.indexOf("hour") ? 2 : 1;
    text += (unit === type.start ? "" : separator) + String(rest / size).padStart(width, "0");
    rest %= size;
  }
  return `INTERVAL '${text}${type.end === "second" ? formatFraction(Number(rest)) : ""}' ${qualifier(type)}`;
}

export function formatYearMonthInterval(months: number, type: YearMonthIntervalType): string {
  return formatFields(months, type);
}

export function formatDayTimeInterval(micros: Exact, type: DayTimeIntervalType): string {
  return formatFields(micros, type);
}

export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const time = BigInt(micros);
  const ofMinute = Math.abs(Number(time % FIELDS.minute.size));
  const seconds = Math.floor(ofMinute / MICROS_PER_SECOND) + formatFraction(ofMinute % MICROS_PER_SECOND);
  const terms = [
    `${Math.trunc(months / 12)} years`,
    `${months % 12} months`,
    `${days} days`,
    `${time / FIELDS.hour.size} hours`,
    `${(time % FIELDS.hour.size) / FIELDS.minute.size} minutes`,
    `${time < 0n && ofMinute > 0 ? "-" : ""}${seconds} seconds`,
  ];
  return terms.filter((term) => !term.startsWith("0 ")).join(" ") || "0 seconds";
}
