import {
  dayOfMonth,
  dayOfYear,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  monthOf,
  quarterOf,
  weekdayOf,
  yearOf,
} from "./calendar.js";
import { formatYear, twoDigits } from "./datetime-text.js";
import { ERA_NAMES, MONTH_NAMES, namesForCount, WEEKDAY_NAMES, type PatternToken } from "./pattern-tokens.js";
import { formatOffset, type Zone } from "./time-zone.js";
import { zoneNamer } from "./zone-names.js";

/** Writes part of a local date, its microseconds since midnight, and its zone's offset. */
type Printer = (days: number, micros: number, offset: number) => string;
type Getter = (days: number, micros: number) => number;

function hourOf(micros: number): number {
  return (micros / MICROS_PER_HOUR) | 0;
}

const NUMBERS: Readonly<Record<string, Getter>> = {
  M: monthOf,
  L: monthOf,
  Q: quarterOf,
  q: quarterOf,
  d: dayOfMonth,
  D: dayOfYear,
  F: (days) => ((dayOfMonth(days) - 1) % 7) + 1,
  H: (_, micros) => hourOf(micros),
  k: (_, micros) => hourOf(micros) || 24,
  K: (_, micros) => hourOf(micros) % 12,
  h: (_, micros) => hourOf(micros) % 12 || 12,
  m: (_, micros) => ((micros / MICROS_PER_MINUTE) | 0) % 60,
  s: (_, micros) => ((micros / MICROS_PER_SECOND) | 0) % 60,
};

const QUARTER_NAMES = {
  short: ["Q1", "Q2", "Q3", "Q4"],
  full: ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"],
};

function printNumber(get: Getter, count: number): Printer {
  const texts = Array.from({ length: 367 }, (_, value) => String(value).padStart(count, "0"));
  return (days, micros) => texts[get(days, micros)];
}

function printName(names: readonly string[], position: Getter): Printer {
  return (days, micros) => names[position(days, micros)];
}

function printYear(count: number, ofEra: boolean): Printer {
  return (days) => {
    const year = yearOf(days);
    const shown = ofEra && year < 1 ? 1 - year : year;
    return count === 2 ? twoDigits(Math.abs(shown) % 100) : formatYear(shown, count);
  };
}

/** An offset as one to five `X` write it: `+01`, `+0130`, `+01:30`, `+013015`, `+01:30:15`. */
function printOffset(count: number, zero?: string): Printer {
  return (_days, _micros, offset) => {
    const shown = count < 4 ? offset - (offset % 60) : offset;
    if (shown === 0 && zero !== undefined) return zero;
    const text = formatOffset(shown);
    if (count === 3 || count === 5) return text;
    return count === 1 && shown % 3600 === 0 ? text.slice(0, 3) : text.replaceAll(":", "");
  };
}

function printGmtOffset(full: boolean): Printer {
  return (_days, _micros, offset) => {
    if (offset === 0) return "GMT";
    return `GMT${full ? formatOffset(offset) : formatOffset(offset).replace(/^(.)0|:00$/g, "$1")}`;
  };
}

function printField(letter: string, count: number, zone: Zone, ofEra: boolean): Printer {
  const style = count === 4 ? "full" : "short";
  switch (letter) {
    case "y":
      return printYear(count, ofEra);
    case "G":
      return printName(ERA_NAMES[style], (days) => Number(yearOf(days) > 0));
    case "E":
      return printName(namesForCount(WEEKDAY_NAMES, count), weekdayOf);
    case "a":
      return printName(["AM", "PM"], (_, micros) => Number(hourOf(micros) >= 12));
    case "S":
      return (_, micros) => `${MICROS_PER_SECOND + (micros % MICROS_PER_SECOND)}000`.slice(1, count + 1);
    case "V":
      return () => zone.id;
    case "z": {
      const name = zoneNamer(zone, count === 4);
      return (_days, _micros, offset) => name(offset);
    }
    case "O":
      return printGmtOffset(count === 4);
    case "X":
      return printOffset(count, "Z");
    case "x":
      return printOffset(count);
    case "Z":
      return count < 4 ? printOffset(2) : count === 4 ? printGmtOffset(true) : printOffset(5, "Z");
    default: {
      if (count < 3 || letter === "D") return printNumber(NUMBERS[letter], count);
      const names = "ML".includes(letter) ? namesForCount(MONTH_NAMES, count) : QUARTER_NAMES[style];
      return printName(["", ...names], NUMBERS[letter]);
    }
  }
}

export function printersOf(tokens: readonly PatternToken[], zone: Zone, ofEra: boolean): Printer[] {
  return tokens.flatMap((token) => {
    if (token.kind === "optional") return printersOf(token.tokens, zone, ofEra);
    return token.kind === "text" ? () => token.text : printField(token.letter, token.count, zone, ofEra);
  });
}
