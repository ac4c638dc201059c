import { DatasetError } from "../../errors/dataset-error.js";
import { isDatetime } from "../../functions/coercion/common-type.js";
import { literal, type Literal } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import type { TemporalLiteral } from "../../plan/unresolved-expression.js";
import type { DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { parseDate, parseTimestamp, parseTimestampNtz } from "../../values/datetime-text.js";
import { dateOfTimestamp, timestampOfDate, toLocal, UTC, zoneOf } from "../../values/time-zone.js";
import type { Exact } from "../../values/value.js";

const DAYS_FROM_TODAY = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["now", 0],
  ["tomorrow", 1],
]);

function specialValue(text: string, { kind }: DataType, { now, timeZone }: Settings): Exact | undefined {
  const word = text.trim().toLowerCase();
  if (word === "epoch") return 0;
  const days = DAYS_FROM_TODAY.get(word);
  if (days === undefined) return undefined;
  const zone = zoneOf(timeZone);
  const date = dateOfTimestamp(now, zone) + days;
  if (kind === "date") return date;
  if (word === "now") return kind === "timestamp" ? now : toLocal(now, zone);
  return timestampOfDate(date, kind === "timestamp" ? zone : UTC);
}

/** The value of `epoch`, `now`, `today`, `yesterday` or `tomorrow`, which only literal text may spell. */
export function specialTime(text: string, type: DataType, settings: Settings): Literal | undefined {
  if (!isDatetime(type)) return undefined;
  const value = specialValue(text, type, settings);
  return value === undefined ? undefined : literal(value, type);
}

function parse({ type, text }: TemporalLiteral, { timeZone }: Settings): Exact | undefined {
  if (type.kind === "date") return parseDate(text);
  return type.kind === "timestamp" ? parseTimestamp(text, timeZone) : parseTimestampNtz(text);
}

export function resolveTemporalLiteral(node: TemporalLiteral, settings: Settings): Literal {
  const { type, text } = node;
  const value = specialValue(text, type, settings) ?? parse(node, settings);
  if (value !== undefined) return literal(value, type);
  const example = type.kind === "date" ? "2024-01-31" : "2024-01-31 12:30:00";
  throw new DatasetError(
    "INVALID_TYPED_LITERAL",
    `'${text}' is not a ${typeName(type)}. Write it like '${example}'.`,
  );
}
