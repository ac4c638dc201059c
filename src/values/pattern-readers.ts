import { digitsAt } from "./datetime-text.js";
import { ERA_NAMES, MONTH_NAMES, namesForCount, type PatternToken } from "./pattern-tokens.js";
import { findZone, type Zone } from "./time-zone.js";
import { readZoneName } from "./zone-names.js";

/** The position of each field in `ParsedFields.values`. */
export const SLOT = {
  era: 0,
  year: 1,
  month: 2,
  day: 3,
  dayOfYear: 4,
  hour: 5,
  hourOfHalfDay: 6,
  halfDay: 7,
  minute: 8,
  second: 9,
  nano: 10,
} as const;

/** What has been read so far. A field that has not is NaN. */
export interface ParsedFields {
  readonly values: Float64Array;
  zone: Zone | undefined;
}

/** Reads a piece of text at a position, and gives the position after it, or -1. */
export type Reader = (text: string, at: number, fields: ParsedFields) => number;

interface NumberRule {
  readonly slot: number;
  readonly minWidth: number;
  readonly maxWidth: number;
  /** `padded` needs a plus sign exactly when there are more than `minWidth` digits. */
  readonly sign: "none" | "minus" | "padded";
  /** The field's value, or NaN if the number is out of its range. */
  readonly convert: (value: number, width: number) => number;
}

/** A field that occurs twice must have the same value both times. */
function store({ values }: ParsedFields, slot: number, value: number): boolean {
  if (Number.isNaN(value) || (!Number.isNaN(values[slot]) && values[slot] !== value)) return false;
  values[slot] = value;
  return true;
}

const RANGED_FIELDS: Readonly<Record<string, readonly [slot: number, least: number, size: number]>> = {
  M: [SLOT.month, 1, 12],
  L: [SLOT.month, 1, 12],
  d: [SLOT.day, 1, 31],
  D: [SLOT.dayOfYear, 1, 366],
  H: [SLOT.hour, 0, 24],
  k: [SLOT.hour, 1, 24],
  K: [SLOT.hourOfHalfDay, 0, 12],
  h: [SLOT.hourOfHalfDay, 1, 12],
  m: [SLOT.minute, 0, 60],
  s: [SLOT.second, 0, 60],
};

function numberRule(token: PatternToken): NumberRule | undefined {
  if (token.kind !== "field") return undefined;
  const { letter, count } = token;
  if (letter === "S") {
    const convert = (value: number, width: number): number => value * 10 ** (9 - width);
    return { slot: SLOT.nano, minWidth: 1, maxWidth: count, sign: "none", convert };
  }
  if (letter === "y" && count === 2) {
    return { slot: SLOT.year, minWidth: 2, maxWidth: 2, sign: "none", convert: (value) => 2000 + value };
  }
  if (letter === "y") {
    const convert = (value: number): number => (Math.abs(value) < 1e9 ? value : NaN);
    return { slot: SLOT.year, minWidth: count, maxWidth: 19, sign: count < 4 ? "minus" : "padded", convert };
  }
  if (!(letter in RANGED_FIELDS) || (count > 2 && letter !== "D")) return undefined;
  const [slot, least, size] = RANGED_FIELDS[letter];
  const wraps = letter === "k" || letter === "h";
  const convert = (value: number): number =>
    value < least || value >= least + size ? NaN : wraps ? value % size : value;
  return {
    slot,
    minWidth: count,
    maxWidth: count === 1 ? 19 : letter === "D" ? 3 : 2,
    sign: "none",
    convert,
  };
}

/** The digits that a number of varying width must leave for the fixed-width numbers that touch it. */
function reservedWidth(following: readonly PatternToken[]): number {
  let width = 0;
  for (const token of following) {
    const rule = numberRule(token);
    if (!rule || rule.minWidth !== rule.maxWidth) break;
    width += rule.minWidth;
  }
  return width;
}

function readNumber({ slot, minWidth, maxWidth, sign, convert }: NumberRule, reserved: number): Reader {
  return (text, at, fields) => {
    const negative = sign !== "none" && text[at] === "-";
    const positive = sign === "padded" && text[at] === "+";
    const start = negative || positive ? at + 1 : at;
    let available = 0;
    while (available < maxWidth + reserved && digitsAt(text, start + available, start + available + 1) >= 0) {
      available++;
    }
    if (available < minWidth) return -1;
    const width = Math.max(minWidth, available - reserved);
    const value = digitsAt(text, start, start + width);
    if (negative ? value === 0 : sign === "padded" && positive !== width > minWidth) return -1;
    return store(fields, slot, convert(negative ? -value : value, width)) ? start + width : -1;
  };
}

function readText(expected: string): Reader {
  const lower = expected.toLowerCase();
  return (text, at) =>
    text.startsWith(expected, at) || text.slice(at, at + expected.length).toLowerCase() === lower
      ? at + expected.length
      : -1;
}

function readName(names: readonly string[], slot: number, first: number): Reader {
  const lower = names.map((name) => name.toLowerCase());
  return (text, at, fields) => {
    const rest = text.slice(at, at + 16).toLowerCase();
    const index = lower.findIndex((name) => rest.startsWith(name));
    return index >= 0 && store(fields, slot, first + index) ? at + names[index].length : -1;
  };
}

/** The offsets that one to five `X` or `x` read. */
const OFFSET_FORMS = [
  String.raw`[+-]\d\d(?:\d\d)?`,
  String.raw`[+-]\d{4}`,
  String.raw`[+-]\d\d:\d\d`,
  String.raw`[+-]\d{4}(?:\d\d)?`,
  String.raw`[+-]\d\d:\d\d(?::\d\d)?`,
];

function readOffset(form: string): Reader {
  const offset = new RegExp(form, "iy");
  return (text, at, fields) => {
    offset.lastIndex = at;
    const found = offset.exec(text);
    const zone = found && findZone(found[0].toUpperCase());
    if (!zone) return -1;
    fields.zone = zone;
    return offset.lastIndex;
  };
}

/** Reads an offset, a region, or with `names` a name such as `PST` or `Pacific Standard Time`. */
function readZone(names?: "short" | "full"): Reader {
  const offset = readOffset(`(?:UTC?|GMT)?${OFFSET_FORMS[4]}`);
  const word = /[A-Za-z]\w*(?:\/[\w+-]+)*/y;
  return (text, at, fields) => {
    const afterOffset = offset(text, at, fields);
    if (afterOffset >= 0) return afterOffset;
    word.lastIndex = at;
    const id = word.exec(text)?.[0] ?? "";
    const named = names && !id.includes("/") ? readZoneName(text, at, names === "full") : undefined;
    const zone = named?.[0] ?? findZone(id);
    if (!zone) return -1;
    fields.zone = zone;
    return named?.[1] ?? at + id.length;
  };
}

function readWord(letter: string, count: number): Reader {
  const style = count === 4 ? "full" : "short";
  switch (letter) {
    case "G":
      return readName(ERA_NAMES[style], SLOT.era, 0);
    case "a":
      return readName(["AM", "PM"], SLOT.halfDay, 0);
    case "V":
      return readZone();
    case "z":
      return readZone(style);
    case "O":
      return readOffset(`GMT(?:${count === 4 ? OFFSET_FORMS[4] : String.raw`[+-]\d\d?(?::\d\d){0,2}`})?`);
    case "X":
      return readOffset(`Z|${OFFSET_FORMS[count - 1]}`);
    case "x":
      return readOffset(OFFSET_FORMS[count - 1]);
    case "Z":
      return count < 4 ? readWord("x", 2) : readWord(count === 4 ? "O" : "X", count);
    default:
      return readName(namesForCount(MONTH_NAMES, count), SLOT.month, 1);
  }
}

function readOptional(section: Reader): Reader {
  const saved = new Float64Array(Object.keys(SLOT).length);
  return (text, at, fields) => {
    const { zone } = fields;
    saved.set(fields.values);
    const end = section(text, at, fields);
    if (end >= 0) return end;
    fields.values.set(saved);
    fields.zone = zone;
    return at;
  };
}

/** Reads by Java's strict rules, except that the case of letters does not matter. */
export function readerOf(tokens: readonly PatternToken[]): Reader {
  const readers = tokens.map((token, index) => {
    if (token.kind === "text") return readText(token.text);
    if (token.kind === "optional") return readOptional(readerOf(token.tokens));
    const rule = numberRule(token);
    if (!rule) return readWord(token.letter, token.count);
    const yields = rule.minWidth !== rule.maxWidth && token.letter !== "S";
    return readNumber(rule, yields ? reservedWidth(tokens.slice(index + 1)) : 0);
  });
  return (text, start, fields) => {
    let at = start;
    for (let index = 0; index < readers.length && at >= 0; index++) at = readers[index](text, at, fields);
    return at;
  };
}
