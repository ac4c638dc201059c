import { literal, type Literal } from "../plan/expression.js";
import {
  parseDayTimeInterval,
  parseIntervalLiteral,
  parseYearMonthInterval,
} from "../values/interval-text.js";
import type { Cursor } from "./cursor.js";
import { readIntervalUnits } from "./data-type.js";
import { excerpt } from "./syntax-error.js";

const UNIT = /^(?:YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(?:MILLI|MICRO|NANO)?SECOND)S?$/;

/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1-2' YEAR TO MONTH` or `INTERVAL '1 day'`, unless `interval` is a column. */
export function readInterval(cursor: Cursor): Literal | undefined {
  if (!seesTerm(cursor, 1) && cursor.peek(1).kind !== "string") return undefined;
  const token = cursor.next();
  const hasUnits = seesTerm(cursor, 0);
  let text = hasUnits ? "" : cursor.string();
  while (hasUnits && seesTerm(cursor, 0)) {
    const amount = readAmount(cursor);
    if (cursor.peek(1).key === "TO" && text === "") return readRange(cursor, amount);
    if (cursor.peek(1).key === "TO") throw onlyOneRange(cursor);
    // A unit inside the quotes would otherwise be read as a term of its own.
    text += `${/[a-z]/i.test(amount) ? `'${amount}'` : amount} ${cursor.next().text} `;
  }
  const parsed = parseIntervalLiteral(text);
  if (parsed) return literal(parsed.value, parsed.type);
  const advice =
    "Use whole numbers of years, months, weeks, days, hours or minutes, and any number of seconds.";
  const sentence = `The interval "${excerpt(text.trim())}" is invalid or too large. ${advice}`;
  throw cursor.error(hasUnits ? "INVALID_INTERVAL_FORMAT" : "INVALID_TYPED_LITERAL", sentence, token);
}

/** Whether an amount and a unit stand at `ahead`. */
function seesTerm(cursor: Cursor, ahead: number): boolean {
  const amountAt = ["-", "+"].includes(cursor.peek(ahead).key) ? ahead + 1 : ahead;
  const { kind } = cursor.peek(amountAt);
  return (kind === "number" || kind === "string") && UNIT.test(cursor.peek(amountAt + 1).key);
}

function readAmount(cursor: Cursor): string {
  const negated = cursor.acceptOneOf("-", "+") === "-";
  const text = cursor.next().text.trim();
  if (!negated) return text;
  return text.startsWith("-") ? text.slice(1) : `-${text.replace(/^\+/, "")}`;
}

function readRange(cursor: Cursor, amount: string): Literal {
  const type = readIntervalUnits(cursor);
  if (!type) throw cursor.expected("YEAR, DAY, HOUR or MINUTE");
  if (seesTerm(cursor, 0)) throw onlyOneRange(cursor);
  const isMonths = type.kind === "yearMonthInterval";
  return literal(isMonths ? parseYearMonthInterval(amount, type) : parseDayTimeInterval(amount, type), type);
}

function onlyOneRange(cursor: Cursor): Error {
  const sentence = "An interval with TO can have no other units. Add two intervals instead.";
  return cursor.error("INVALID_INTERVAL_FORMAT", sentence);
}
