import { type BytesVector, fixedVector } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { encodeUtf8 } from "../../host/index.js";
import { MICROS_PER_DAY, MICROS_PER_SECOND } from "../../values/calendar.js";
import {
  MONTH_NAMES,
  type PatternToken,
  tokenizePattern,
  WEEKDAY_NAMES,
} from "../../values/pattern-tokens.js";
import type { Zone } from "../../values/time-zone.js";
import { PARSE_KERNELS as KERNELS } from "../../wasm/binaries/parse.js";
import { partial, type VectorKernel, type VectorRows } from "../vector-kernel.js";
import { resultArray, scratchArray, textArguments, withOutcomes, writeTexts } from "../vector-results.js";
import { overTimes, ZonedTimes } from "./clock-vectors.js";

/** The fields of `wasm/assembly/parse/times.ts`. Those after `monthName` are only written. */
const FIELD = {
  byte: 0,
  y: 1,
  M: 2,
  d: 3,
  H: 4,
  m: 5,
  s: 6,
  S: 7,
  shortYear: 8,
  monthName: 9,
  D: 10,
  h: 11,
  a: 12,
  E: 13,
  castFraction: 14,
} as const;

type Part = readonly [field: number, width: number];

const NAME_BYTES = 16;
const LONGEST_FIELD = 9;

const NAMES = new Uint8Array(NAME_BYTES * (MONTH_NAMES.length + WEEKDAY_NAMES.length));
[...MONTH_NAMES, ...WEEKDAY_NAMES].forEach((name, at) => {
  NAMES.set(encodeUtf8(name), NAME_BYTES * at);
  NAMES[NAME_BYTES * (at + 1) - 1] = name.length;
});

function partsOfToken(token: PatternToken): (Part | undefined)[] {
  if (token.kind === "text") return Array.from(encodeUtf8(token.text), (byte) => [FIELD.byte, byte]);
  if (token.kind === "optional") return [undefined];
  const { letter, count } = token;
  if (letter === "y" && count === 2) return [[FIELD.shortYear, 2]];
  if (letter === "M" && count > 2) return [[FIELD.monthName, count]];
  return [letter in FIELD ? [FIELD[letter as keyof typeof FIELD], count] : undefined];
}

/** The parts of a pattern that is valid and has only fields that the kernels know. */
function partsOf(pattern: string, use: "format" | "parse"): Part[] | undefined {
  try {
    const parts = tokenizePattern(pattern, use).flatMap(partsOfToken);
    return parts.includes(undefined) ? undefined : (parts as Part[]);
  } catch (error) {
    if (error instanceof DatasetError) return undefined;
    throw error;
  }
}

/** Whether the kernel reads the parts as Java does: each field once, and each number up to a clear end. */
function isReadable(parts: readonly Part[]): boolean {
  const slots = parts.flatMap(([field]) =>
    field === FIELD.byte
      ? []
      : field === FIELD.shortYear
        ? FIELD.y
        : field === FIELD.monthName
          ? FIELD.M
          : field,
  );
  const endsClearly = ([field, width]: Part, at: number): boolean => {
    if (field === FIELD.y || field === FIELD.monthName) return width === (field === FIELD.y ? 4 : 3);
    const [next, byte] = parts[at + 1] ?? [FIELD.byte, 0];
    const varies = field === FIELD.S || (field !== FIELD.byte && width === 1);
    return !varies || (next === FIELD.byte && !/\d/.test(String.fromCharCode(byte)));
  };
  // A year takes all the digits that fixed numbers after it leave, so a fixed digit there would be taken too.
  const hasDigit = parts.some(
    ([field, byte]) => field === FIELD.byte && /\d/.test(String.fromCharCode(byte)),
  );
  const touches = parts.some(
    ([field, width], at) =>
      at > 0 &&
      parts[at - 1][0] !== FIELD.byte &&
      (field === FIELD.S || (field !== FIELD.byte && width === 1)),
  );
  return (
    new Set(slots).size === slots.length &&
    slots.every((slot) => slot <= FIELD.S) &&
    parts.every(endsClearly) &&
    !hasDigit &&
    !touches
  );
}

function formatting(parts: readonly Part[], zone: Zone): VectorKernel {
  const program = Int32Array.from(parts.flat());
  const size = parts.reduce((sum, [field]) => sum + (field === FIELD.byte ? 1 : LONGEST_FIELD), 0);
  return overTimes(zone, (times, rows) => {
    const texts = writeTexts(rows, size * rows.length, (ends, out) =>
      KERNELS.formatByPattern(times.local(), rows.length, program, parts.length, NAMES, ends, out),
    );
    return texts && partial(texts, times.others);
  });
}

export function patternFormatting(pattern: string, zone: Zone): VectorKernel | undefined {
  const parts = partsOf(pattern, "format");
  return parts && formatting(parts, zone);
}

/** Timestamps as a cast writes them. */
export function castFormatting(zone: Zone): VectorKernel {
  return formatting([...partsOf("yyyy-MM-dd HH:mm:ss", "format")!, [FIELD.castFraction, 0]], zone);
}

/** Reads wall clocks into `micros`. It gives the rows that are instants already, if there can be any. */
type Read = (
  texts: BytesVector,
  outcomes: Uint8Array,
  micros: Float64Array,
  rows: VectorRows,
) => Uint8Array | null;

/** What is made of the instant that a text names. */
export type Reading = "micros" | "seconds" | "date";

function reading(read: Read, zone: Zone, gives: Reading): VectorKernel {
  return ([texts], rows) => {
    if (texts.kind !== "bytes") return undefined;
    const outcomes = scratchArray(Uint8Array, rows);
    const micros = (gives === "micros" ? resultArray : scratchArray)(Float64Array, rows);
    const settled = read(texts, outcomes, micros, rows);
    const times = zone.isUtc ? null : ZonedTimes.of(micros, outcomes, zone, rows);
    if (times === undefined || times?.others.length) return undefined;
    times?.toInstants(micros, false, settled);
    if (gives === "micros") return withOutcomes(fixedVector(micros), outcomes, rows);
    const out = gives === "date" ? resultArray(Int32Array, rows) : resultArray(Float64Array, rows);
    if (out instanceof Int32Array)
      KERNELS.countUnits(times?.local() ?? micros, rows.length, MICROS_PER_DAY, 0, out);
    else KERNELS.scaleTimes(micros, rows.length, 1, MICROS_PER_SECOND, out);
    return withOutcomes(fixedVector(out), outcomes, rows);
  };
}

export function patternReading(pattern: string, zone: Zone, gives: Reading): VectorKernel | undefined {
  const parts = partsOf(pattern, "parse");
  if (!parts || !isReadable(parts)) return undefined;
  const program = Int32Array.from(parts.flat());
  const read: Read = (texts, outcomes, micros) => {
    KERNELS.parseByPattern(...textArguments(texts), outcomes, program, parts.length, NAMES, micros);
    return null;
  };
  return reading(read, zone, gives);
}

/** Timestamps as a cast reads them. */
export function castReading(zone: Zone, ignoresZones: boolean): VectorKernel {
  const read: Read = (texts, outcomes, micros, rows) => {
    const settled = scratchArray(Uint8Array, rows);
    KERNELS.parseTimestamps(...textArguments(texts), outcomes, ignoresZones, micros, settled);
    return settled;
  };
  return reading(read, zone, "micros");
}
