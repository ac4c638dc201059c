import { DatasetError } from "../../../errors/dataset-error.js";
import { type DataType, isFloating } from "../../../schema/data-type.js";
import type { Exact } from "../../../values/value.js";
import {
  type Digits,
  digitsOfDouble,
  digitsOfExact,
  dividedByPowerOfTen,
  exponentOf,
  groupDigits,
  isNegative,
  roundDigits,
  splitDigits,
} from "./digits.js";

type Affixes = readonly [prefix: string, suffix: string];

/** A pattern of Java's `DecimalFormat`, for the US locale. */
interface DecimalFormat {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten that a percent or per-mille sign multiplies by. */
  readonly shift: number;
  readonly minWhole: number;
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  readonly groupSize: number;
  readonly alwaysPoint: boolean;
  /** 0 unless the notation is scientific. */
  readonly exponentDigits: number;
}

const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const SUBPATTERN = `${AFFIX}([#0,]*)(\\.[#0]*)?(?:E(0+))?${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);

function affixText(affix: string): string {
  return affix.replace(/''|'((?:[^']|'')*)'|¤¤?/g, (token, quoted: string | undefined) => {
    if (quoted !== undefined) return quoted.replaceAll("''", "'");
    return token === "''" ? "'" : token === "¤" ? "$" : "USD";
  });
}

function countOf(symbol: string, text: string): number {
  return text.split(symbol).length - 1;
}

export function parseDecimalFormat(pattern: string): DecimalFormat {
  const [found, prefix, whole, point = "", exponent = "", suffix, ...others] = PATTERN.exec(pattern) ?? [];
  const signs = `${prefix}${suffix}`.replace(/'[^']*'|[^%‰]/g, "");
  const places = `${whole}${point}`.replaceAll(",", "");
  const needsDigit = exponent !== "" || others[0] !== undefined;
  if (
    !found ||
    (needsDigit && !/[#0]/.test(places)) ||
    whole.endsWith(",") ||
    signs.length > 1 ||
    !/^#*(0*(\.0*#*)?)$/.test(places) ||
    /#\.#+0/.test(places)
  ) {
    throw new DatasetError(
      "INVALID_FORMAT",
      `${JSON.stringify(pattern)} is not a number pattern that format_number can use. Write one such as "#,##0.00".`,
    );
  }
  const positive: Affixes = [affixText(prefix), affixText(suffix)];
  const negative: Affixes = [affixText(others[0] ?? prefix), affixText(others[4] ?? suffix)];
  const ownNegative = others.some(Boolean) && (negative[0] !== positive[0] || negative[1] !== positive[1]);
  const maxWhole = whole.replaceAll(",", "").length;
  // Java reads a pattern that has a point and no zero as if the digit next to the point were one.
  const impliedZero = point !== "" && !places.includes("0") && places !== ".";
  return {
    positive,
    negative: ownNegative ? negative : [`-${positive[0]}`, positive[1]],
    shift: signs === "" ? 0 : signs === "%" ? 2 : 3,
    minWhole: impliedZero && maxWhole > 0 ? 1 : countOf("0", whole),
    maxWhole,
    minFraction: impliedZero && maxWhole === 0 ? 1 : countOf("0", point),
    maxFraction: Math.max(point.length - 1, 0),
    groupSize: whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : 0,
    alwaysPoint: point !== "" && (point === "." || maxWhole === 0),
    exponentDigits: exponent.length,
  };
}

/** Gives a number's digits, rounded to that many places after the point. */
type Rounder = (places: number) => Digits;

function plainText(digits: Digits, format: DecimalFormat): string {
  const [wholeDigits, fractionDigits] = splitDigits(digits);
  const fraction = fractionDigits.padEnd(format.minFraction, "0");
  const whole = wholeDigits.padStart(fraction === "" ? Math.max(format.minWhole, 1) : format.minWhole, "0");
  return `${groupDigits(whole, format.groupSize)}${fraction !== "" || format.alwaysPoint ? "." : ""}${fraction}`;
}

/** With optional digits before the point, the exponent is a multiple of their count, as in engineering notation. */
function scientificText(round: Rounder, format: DecimalFormat): string {
  const { minWhole, maxWhole, minFraction, maxFraction } = format;
  const digits = round(maxWhole + maxFraction - 1 - exponentOf(round(Infinity)));
  const engineering = maxWhole > 1 && maxWhole > minWhole;
  const leading = exponentOf(digits);
  const shifted = engineering ? Math.floor(leading / maxWhole) * maxWhole : leading + 1 - minWhole;
  const exponent = digits.unscaled === 0n ? 0 : shifted;
  const [wholeDigits, fractionDigits] = splitDigits(dividedByPowerOfTen(digits, exponent));
  const whole = wholeDigits.padStart(engineering ? 1 : minWhole, "0");
  const fraction = fractionDigits.padEnd(minWhole + minFraction - whole.length, "0");
  const power = String(Math.abs(exponent)).padStart(format.exponentDigits, "0");
  return `${whole}${fraction !== "" || format.alwaysPoint ? "." : ""}${fraction}E${exponent < 0 ? "-" : ""}${power}`;
}

/** A double keeps its shortest digits if they fit; otherwise its exact value decides a tie. */
function doubleRounder(value: number): Rounder {
  const shortest = digitsOfDouble(value);
  return (places) => {
    const nearTie = shortest.scale === places + 1 && shortest.unscaled % 10n === 5n;
    return roundDigits(nearTie ? digitsOfDouble(value, 100) : shortest, places, "even");
  };
}

export function formatWithPattern(value: Exact, type: DataType, format: DecimalFormat): string {
  if (Number.isNaN(value)) return "NaN";
  const [prefix, suffix] = isNegative(value) ? format.negative : format.positive;
  let round: Rounder;
  if (isFloating(type)) {
    const scaled = Number(value) * 10 ** format.shift;
    if (!Number.isFinite(scaled)) return `${prefix}∞${suffix}`;
    round = doubleRounder(scaled);
  } else {
    const digits = dividedByPowerOfTen(digitsOfExact(value, type), -format.shift);
    round = (places) => roundDigits(digits, places, "even");
  }
  const text =
    format.exponentDigits > 0 ? scientificText(round, format) : plainText(round(format.maxFraction), format);
  return `${prefix}${text}${suffix}`;
}
