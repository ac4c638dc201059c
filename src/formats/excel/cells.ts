import { MICROS_PER_DAY, dayOfMicros, microOfDay } from "../../values/calendar.js";
import {
  formatDate,
  formatFraction,
  formatTimestampNtz,
  parseTimestampNtz,
  twoDigits,
} from "../../values/datetime-text.js";
import type { Exact } from "../../values/value.js";
import { excerpt } from "../file-errors.js";
import { ParseError } from "../text/parse-error.js";
import type { NumberFormat } from "./number-formats.js";
import { type DateSystem, localOfSerial, microsOfDays } from "./serial-dates.js";

export interface NumberCell {
  readonly kind: "number";
  /** As it is stored, which may be more digits than a double has. */
  readonly text: string;
  readonly value: number;
  readonly format: NumberFormat;
}

/** A time on the wall clock, or a length of time, in microseconds. */
interface TemporalCell {
  readonly kind: "date" | "timestamp" | "time" | "duration";
  readonly micros: Exact;
}

/** What a cell that is not empty holds. */
export type Cell =
  | NumberCell
  | TemporalCell
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "bad"; readonly text: string; readonly error: ParseError };

/** Excel shows and compares this many digits of a number. */
export const SHOWN_DIGITS = 15;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WHOLE = /^-?\d+$/;

function badCell(text: string, reason: string, advice?: string): Cell {
  return { kind: "bad", text, error: new ParseError(reason, advice) };
}

export function errorCell(text: string): Cell {
  const advice = `Fix the cell, or read with { nullValues: [${excerpt(text)}] } to take it for null.`;
  return badCell(text, `the cell holds the error ${excerpt(text)}`, advice);
}

export function uncomputedCell(formula: string): Cell {
  const text = `=${formula}`;
  const advice = "Open the workbook in a spreadsheet program and save it, which computes its formulas.";
  return badCell(text, `the formula${formula && ` ${excerpt(text)}`} has no stored result`, advice);
}

export function booleanCell(text: string): Cell {
  if (/^(?:[01]|true|false)$/i.test(text)) return { kind: "boolean", value: /^[1t]/i.test(text) };
  return badCell(text, `the cell is marked as a boolean, but holds ${excerpt(text)}`);
}

/** A number, or what its format makes of it. */
export function numberCell(text: string, format: NumberFormat, system: DateSystem): Cell {
  const value = NUMBER.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(value))
    return badCell(text, `the cell is marked as a number, but holds ${excerpt(text)}`);
  const { kind } = format;
  if (kind === "number") return { kind, text, value, format };
  if (Math.abs(value) < 1e7 && (kind === "duration" || (kind === "time" && value < 0)))
    return { kind: "duration", micros: microsOfDays(value) };
  // The 1900 system has no day 0, so such a number is only a time.
  const mayBeTime = kind === "time" || (kind === "timestamp" && system === 1900);
  if (mayBeTime && value >= 0 && value < 1) return { kind: "time", micros: microsOfDays(value) };
  const micros = localOfSerial(value, system);
  if (micros === undefined) {
    const day = Math.floor(value) === 60 ? "29 February 1900, which never was" : "no day of the calendar";
    return badCell(text, `the cell is formatted as a date, but its number ${text} is ${day}`);
  }
  // Hours that were added up past a day, under a format that shows only what is left over.
  if (kind === "time" && value < 366) return { kind: "duration", micros: microsOfDays(value) };
  return { kind: kind === "date" && microOfDay(micros) === 0 ? "date" : "timestamp", micros };
}

/** A date that is stored as ISO 8601, as the strict dialect does. */
export function isoDateCell(text: string, format: NumberFormat): Cell {
  const isTime = /^T?\d\d:/.test(text);
  const micros = parseTimestampNtz(isTime ? `1970-01-01T${text.replace("T", "")}` : text);
  if (micros === undefined) return { kind: "text", text };
  if (isTime) return { kind: "time", micros };
  return { kind: format.kind !== "timestamp" && microOfDay(micros) === 0 ? "date" : "timestamp", micros };
}

/** The number without the noise of binary arithmetic, as 0.3 for 0.1 + 0.2. Whole numbers keep every digit. */
export function shownNumber({ text, value }: NumberCell): string {
  if (WHOLE.test(text)) return text;
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(SHOWN_DIGITS)));
}

/** A cell as text: a number as its format shows it, unless that hides digits, and a date as ISO 8601. */
export function cellText(cell: Cell): string {
  switch (cell.kind) {
    case "text":
    case "bad":
      return cell.text;
    case "boolean":
      return cell.value ? "TRUE" : "FALSE";
    case "number":
      return numberText(cell);
    case "date":
      return formatDate(dayOfMicros(cell.micros));
    case "timestamp":
      return formatTimestampNtz(cell.micros);
    default:
      return clockText(cell.micros);
  }
}

function numberText(cell: NumberCell): string {
  const plain = shownNumber(cell);
  const { show, decimals = 0 } = cell.format;
  if (!show || plain.includes("e") || Math.abs(cell.value) >= 10 ** SHOWN_DIGITS) return plain;
  if ((plain.split(".")[1]?.length ?? 0) > decimals) return plain;
  const shown = show(Number(plain));
  // A format may show a dash for zero, or a negative number only by its colour.
  return /\d/.test(shown) && (cell.value >= 0 || /[-(\u2212]/.test(shown)) ? shown : plain;
}

function clockText(micros: Exact): string {
  if (micros < 0) return `-${clockText(-micros)}`;
  const within = microOfDay(micros);
  const seconds = dayOfMicros(micros) * (MICROS_PER_DAY / 1e6) + Math.floor(within / 1e6);
  const hours = String(Math.floor(seconds / 3600)).padStart(2, "0");
  return `${hours}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}${formatFraction(within % 1e6)}`;
}
