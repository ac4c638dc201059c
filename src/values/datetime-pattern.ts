import {
  clockMicros,
  dayOfMicros,
  dayOfMonth,
  daysFromCivil,
  fitsMicros,
  isValidDate,
  joinMicros,
  microOfDay,
  monthOf,
  yearOf,
} from "./calendar.js";
import { printersOf } from "./pattern-printers.js";
import { readerOf, SLOT, type ParsedFields } from "./pattern-readers.js";
import { hasEra, tokenizePattern } from "./pattern-tokens.js";
import { secondsOfMicros, shiftSeconds, toUncheckedInstant, zoneOf } from "./time-zone.js";
import type { Exact } from "./value.js";

/** Writes timestamps by one of Spark's datetime patterns. For a date or a local timestamp, pass `"UTC"`. */
export function patternFormatter(pattern: string, timeZone: string): (micros: Exact) => string {
  const zone = zoneOf(timeZone);
  const tokens = tokenizePattern(pattern, "format");
  const printers = printersOf(tokens, zone, hasEra(tokens));
  return (micros) => {
    const offset = zone.offsetAt(secondsOfMicros(micros));
    const local = shiftSeconds(micros, offset);
    const days = dayOfMicros(local);
    const ofDay = microOfDay(local);
    let text = "";
    for (let index = 0; index < printers.length; index++) text += printers[index](days, ofDay, offset);
    return text;
  };
}

/** Each gives `undefined` for text that does not match. Absent fields are those of 1970-01-01 00:00:00. */
export interface PatternParser {
  readonly date: (text: string) => number | undefined;
  readonly timestamp: (text: string) => Exact | undefined;
  /** Ignores a time zone in the text. */
  readonly timestampNtz: (text: string) => Exact | undefined;
}

function agrees(parsed: number, derived: number): boolean {
  return Number.isNaN(parsed) || parsed === derived;
}

function resolveDate(values: Float64Array): number | undefined {
  const written = Number.isNaN(values[SLOT.year]) ? 1970 : values[SLOT.year];
  if (written < 1 && !Number.isNaN(values[SLOT.era])) return undefined;
  const year = values[SLOT.era] === 0 ? 1 - written : written;
  if (Number.isNaN(values[SLOT.dayOfYear])) {
    const month = values[SLOT.month] || 1;
    const day = values[SLOT.day] || 1;
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
  }
  const days = daysFromCivil(year, 1, values[SLOT.dayOfYear]);
  const consistent = agrees(values[SLOT.month], monthOf(days)) && agrees(values[SLOT.day], dayOfMonth(days));
  return consistent && yearOf(days) === year ? days : undefined;
}

function resolveTime(values: Float64Array): number | undefined {
  const hour = Number.isNaN(values[SLOT.hour])
    ? (values[SLOT.halfDay] || 0) * 12 + (values[SLOT.hourOfHalfDay] || 0)
    : values[SLOT.hour];
  if (!agrees(values[SLOT.halfDay], Number(hour >= 12)) || !agrees(values[SLOT.hourOfHalfDay], hour % 12)) {
    return undefined;
  }
  const fraction = Math.floor((values[SLOT.nano] || 0) / 1000);
  return clockMicros(hour, values[SLOT.minute] || 0, values[SLOT.second] || 0) + fraction;
}

/** Reads text by one of Spark's datetime patterns. A zone in the text overrides `timeZone`. */
export function patternParser(pattern: string, timeZone: string): PatternParser {
  const defaultZone = zoneOf(timeZone);
  const read = readerOf(tokenizePattern(pattern, "parse"));
  const fields: ParsedFields = { values: new Float64Array(Object.keys(SLOT).length), zone: undefined };

  function readLocal(text: string): Exact | undefined {
    fields.values.fill(NaN);
    fields.zone = undefined;
    if (read(text, 0, fields) !== text.length) return undefined;
    const days = resolveDate(fields.values);
    const time = resolveTime(fields.values);
    return days === undefined || time === undefined ? undefined : joinMicros(days, time);
  }

  return {
    date(text) {
      const local = readLocal(text);
      const days = local === undefined ? NaN : dayOfMicros(local);
      return (days | 0) === days ? days : undefined;
    },
    timestamp(text) {
      const local = readLocal(text);
      if (local === undefined) return undefined;
      const micros = toUncheckedInstant(local, fields.zone ?? defaultZone);
      return fitsMicros(micros) ? micros : undefined;
    },
    timestampNtz(text) {
      const local = readLocal(text);
      return local !== undefined && fitsMicros(local) ? local : undefined;
    },
  };
}
