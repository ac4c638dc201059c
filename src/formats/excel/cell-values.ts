import type { ReadOptions } from "../../plan/file-options.js";
import type { DataType, DecimalType } from "../../schema/data-type.js";
import { dayOfMicros, microOfDay } from "../../values/calendar.js";
import { toUncheckedInstant, zoneOf } from "../../values/time-zone.js";
import { type Exact, MAX_SAFE, type Value } from "../../values/value.js";
import { isNullWord } from "../csv/null-words.js";
import { type CellParser, type CellStyle, cellParser } from "../text/cell-parser.js";
import { ParseError, unexpected } from "../text/parse-error.js";
import { type Cell, type NumberCell, SHOWN_DIGITS, cellText, shownNumber } from "./cells.js";
import { localOfSerial } from "./serial-dates.js";
import type { Sheet } from "./workbook.js";

export type CellReader = (cell: Cell) => Value | ParseError;

/** Gives nothing for a cell that is plainly not of the type. */
type Attempt = (cell: Cell) => Value | ParseError | undefined;

/** The serial numbers of 1927 to 2173. Other numbers without a date's format are likelier years or `202401`. */
const [LEAST_SERIAL, SERIAL_LIMIT] = [10_000, 100_000];
const ROUNDED = `Excel keeps ${SHOWN_DIGITS} digits of a number, so it may have rounded this one. Enter it again as text, or declare a double.`;
const IS_TEMPORAL =
  "The cell is formatted as a date or a time. Change its format, or declare a date, a timestamp or an interval.";

/** Whether a cell stands for null, in a column of text or in another. */
export function meansNull(cell: Cell, inText: boolean, { nullValues }: ReadOptions, sheet: Sheet): boolean {
  if (nullValues?.includes(cellText(cell))) return true;
  if (cell.kind !== "text") return false;
  if (inText) return cell.text === "" && !nullValues && !sheet.isOurs;
  return nullValues ? cell.text.trim() === "" : isNullWord(cell.text);
}

/** Reads cells as values of a type that is not nested. Text is read as a field of CSV would be. */
export function cellReader(type: DataType, style: CellStyle, options: ReadOptions, sheet: Sheet): CellReader {
  const parseText = cellParser(type, style);
  const attempt = attemptFor(type, cellParser(type, { ...style, mark: "." }), style.timeZone, sheet);
  const inText = type.kind === "string" || type.kind === "binary";
  return (cell) => {
    if (meansNull(cell, inText, options, sheet)) return null;
    if (cell.kind === "text") return parseText(cell.text);
    if (cell.kind === "bad") return cell.error;
    return attempt(cell) ?? unexpected(type, cellText(cell), adviceFor(type, cell));
  };
}

function adviceFor({ kind }: DataType, cell: Cell): string | undefined {
  if (kind === "date" && cell.kind === "timestamp")
    return "It has a time of day. Declare the column as a timestamp.";
  if (kind === "date" || kind === "timestamp" || kind === "timestampNtz")
    return cell.kind === "number" ? "If it is a date, format the cell as one." : undefined;
  return "micros" in cell ? IS_TEMPORAL : undefined;
}

function attemptFor(type: DataType, parse: CellParser, timeZone: string, sheet: Sheet): Attempt {
  const ofNumber =
    (read: (cell: NumberCell) => Value | ParseError): Attempt =>
    (cell) =>
      cell.kind === "number" ? read(cell) : undefined;
  const ofMoment =
    (read: (local: Exact) => Value | undefined): Attempt =>
    (cell) => {
      if (cell.kind === "date" || cell.kind === "timestamp") return read(cell.micros);
      if (cell.kind !== "number") return undefined;
      if (cell.value >= LEAST_SERIAL && cell.value < SERIAL_LIMIT)
        return read(localOfSerial(cell.value, sheet.dateSystem)!);
      const spelled = parse(shownNumber(cell));
      return spelled instanceof ParseError && !spelled.advice ? undefined : spelled;
    };
  switch (type.kind) {
    case "string":
      return cellText;
    case "boolean":
      return (cell) => (cell.kind === "boolean" ? cell.value : ofNumber(({ text }) => parse(text))(cell));
    case "double":
      return ofNumber(({ value }) => value);
    case "float":
      return ofNumber(({ value }) => Math.fround(value));
    case "byte":
    case "short":
    case "int":
    case "long": {
      const bound = type.kind === "int" || type.kind === "long" ? 2 ** 31 : 2 ** 7;
      return ofNumber((cell) => {
        const { value, text } = cell;
        if (Number.isInteger(value) && Math.abs(value) < bound) return value + 0;
        const mayBeRounded = type.kind === "long" && Math.abs(value) > MAX_SAFE && /\..*e/i.test(text);
        return mayBeRounded ? unexpected(type, text, ROUNDED) : parse(shownNumber(cell));
      });
    }
    case "decimal":
      return ofNumber((cell) => decimalOf(cell, type, parse));
    case "date":
      return ofMoment((local) => (microOfDay(local) === 0 ? dayOfMicros(local) : undefined));
    case "timestamp": {
      const zone = zoneOf(timeZone);
      return ofMoment((local) => toUncheckedInstant(local, zone));
    }
    case "timestampNtz":
      return ofMoment((local) => local);
    case "dayTimeInterval": {
      const unit = { day: 86_400e6, hour: 3_600e6, minute: 60e6, second: 1 }[type.end];
      return (cell) =>
        (cell.kind === "time" || cell.kind === "duration") && microOfDay(cell.micros) % unit === 0
          ? cell.micros
          : undefined;
    }
    default:
      return () => undefined;
  }
}

/** A number with more digits than the scale is rounded only if its format shows none of them either. */
function decimalOf(cell: NumberCell, { scale }: DecimalType, parse: CellParser): Value | ParseError {
  const exact = parse(shownNumber(cell));
  const { decimals = Infinity } = cell.format;
  if (!(exact instanceof ParseError) || decimals > scale) return exact;
  // The point is moved in the text, since 1.005 * 100 is less than 100.5.
  const [digits, exponent] = Math.abs(cell.value)
    .toExponential(SHOWN_DIGITS - 1)
    .split("e");
  const units = Math.round(Number(`${digits}e${Number(exponent) + scale}`));
  const rounded = Number.isSafeInteger(units) ? parse(`${Math.sign(cell.value) * units}e-${scale}`) : exact;
  return rounded instanceof ParseError ? exact : rounded;
}
