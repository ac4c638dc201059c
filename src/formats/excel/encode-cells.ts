import { DatasetError } from "../../errors/dataset-error.js";
import type { Field } from "../../schema/data-type.js";
import { MICROS_PER_DAY, joinMicros } from "../../values/calendar.js";
import { formatTimestampNtz } from "../../values/datetime-text.js";
import { toLocal, toUncheckedInstant, zoneOf } from "../../values/time-zone.js";
import type { Exact, Value } from "../../values/value.js";
import { excerpt } from "../file-errors.js";
import { cellFormatter } from "../text/cell-formatter.js";
import { SHOWN_DIGITS } from "./cells.js";
import { serialOfLocal } from "./serial-dates.js";

/** The XML of a cell from after its reference to its end. The value is not null. */
export type CellEncoder = (value: Value) => string;

const MAX_TEXT_LENGTH = 32_767;
const MOST_DECIMALS = 30;

/** The formats of the styles, by position. Those of whole numbers and decimals follow, by scale. */
const NAMED_FORMATS = {
  general: "General",
  header: "@",
  text: "@",
  date: "yyyy\\-mm\\-dd",
  seconds: "yyyy\\-mm\\-dd\\ hh:mm:ss",
  millis: "yyyy\\-mm\\-dd\\ hh:mm:ss.000",
  duration: "[h]:mm:ss",
  millisDuration: "[h]:mm:ss.000",
};
type Style = keyof typeof NAMED_FORMATS;
const STYLES = Object.keys(NAMED_FORMATS) as Style[];

export const styleOf = (name: Style): number => STYLES.indexOf(name);

export const STYLE_FORMATS: readonly string[] = [
  ...Object.values(NAMED_FORMATS),
  ...Array.from({ length: MOST_DECIMALS + 1 }, (_, scale) => (0).toFixed(scale)),
];

const MARKUP = new Map(
  Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;" }),
);

/** What XML cannot hold becomes `_x0000_`, and so does the underscore of text that only looks like that. */
export function escapeText(text: string): string {
  return text.replace(
    // oxlint-disable-next-line no-control-regex
    /[&<>"\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-fA-F]{4})/g,
    (mark) => MARKUP.get(mark) ?? `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** An inline string is never a formula, and its format keeps it text when somebody edits the cell. */
export function textCell(text: string, column: string, style: Style = "text"): string {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new DatasetError(
      "LIMIT_EXCEEDED",
      `A text in the column ${excerpt(column)} has ${text.length.toLocaleString("en-US")} characters, and a cell of Excel holds 32,767. Shorten it with substring, or write CSV or Parquet.`,
    );
  }
  const space = /^\s|\s$|[\n\t]| {2}/.test(text) ? ' xml:space="preserve"' : "";
  return ` s="${styleOf(style)}" t="inlineStr"><is><t${space}>${escapeText(text)}</t></is></c>`;
}

const numberCell = (number: number | string, style: number): string => ` s="${style}"><v>${number}</v></c>`;

/** A value that no number of Excel's holds exactly is written as text, which our reader takes back. */
export function cellEncoder({ name, type }: Field, timeZone: string): CellEncoder {
  const spell = cellFormatter(type, { timeZone });
  const asText: CellEncoder = (value) => textCell(spell(value), name);
  const moment = (local: Exact): string | undefined => {
    const serial = serialOfLocal(local);
    if (serial === undefined) return undefined;
    return numberCell(serial, styleOf(formatTimestampNtz(local).includes(".") ? "millis" : "seconds"));
  };
  switch (type.kind) {
    case "boolean":
      return (value) => ` t="b"><v>${value ? 1 : 0}</v></c>`;
    case "float":
    case "double":
      return (value) =>
        Number.isFinite(value) ? `><v>${spell(value).replace(/\.0$/, "")}</v></c>` : asText(value);
    case "byte":
    case "short":
    case "int":
    case "long":
    case "decimal": {
      const style = STYLES.length + Math.min(type.kind === "decimal" ? type.scale : 0, MOST_DECIMALS);
      return (value) => {
        const text = spell(value);
        const digits = (text.includes(".") ? text.replace(/0+$/, "") : text).replace(/^[-0.]+|\./g, "");
        return digits.length <= SHOWN_DIGITS ? numberCell(text, style) : textCell(text, name);
      };
    }
    case "date":
      return (value) => {
        const serial = serialOfLocal(joinMicros(value as number, 0));
        return serial === undefined ? asText(value) : numberCell(serial, styleOf("date"));
      };
    case "timestampNtz":
      return (value) => moment(value as Exact) ?? asText(value);
    case "timestamp": {
      const zone = zoneOf(timeZone);
      return (value) => {
        const local = toLocal(value as Exact, zone);
        // When the clocks go back, the time on them does not tell the second hour from the first.
        return (toUncheckedInstant(local, zone) === value && moment(local)) || asText(value);
      };
    }
    case "dayTimeInterval":
      return (value) =>
        typeof value === "number" && value >= 0 && value % 1000 === 0
          ? numberCell(value / MICROS_PER_DAY, styleOf(value % 1e6 === 0 ? "duration" : "millisDuration"))
          : asText(value);
    default:
      return asText;
  }
}
