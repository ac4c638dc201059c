import {
  type Digits,
  dividedByPowerOfTen,
  exponentOf,
  groupDigits,
  roundDigits,
  splitDigits,
} from "./digits.js";

/** One `%` specifier of `java.util.Formatter`. */
export interface Specifier {
  readonly text: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

/** Adds the sign that the flags ask for, and zeros between it and the digits. */
export function signed(
  digits: string,
  negative: boolean,
  { flags, width }: Specifier,
  radixPrefix: string = "",
): string {
  const parenthesized = negative && flags.includes("(");
  const positiveSign = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const before = (parenthesized ? "(" : negative ? "-" : positiveSign) + radixPrefix;
  const after = parenthesized ? ")" : "";
  return (
    before + digits.padStart(flags.includes("0") ? width - before.length - after.length : 0, "0") + after
  );
}

export function fixedText(digits: Digits, places: number, flags: string): string {
  const [whole, fraction] = splitDigits(roundDigits(digits, places, "up"));
  const point = places > 0 || flags.includes("#") ? "." : "";
  return groupDigits(whole || "0", flags.includes(",") ? 3 : 0) + point + fraction.padEnd(places, "0");
}

function significant(digits: Digits, count: number): Digits {
  return roundDigits(digits, count - 1 - exponentOf(digits), "up");
}

function scientificText(digits: Digits, places: number, flags: string): string {
  const rounded = significant(digits, places + 1);
  const exponent = exponentOf(rounded);
  const mantissa = fixedText(dividedByPowerOfTen(rounded, exponent), places, flags);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The unsigned text of `%f`, `%e` or `%g`. Java rounds the shortest digits of a double, and ties go up. */
export function fractionalText(digits: Digits, { conversion, flags, precision = 6 }: Specifier): string {
  if (conversion === "f") return fixedText(digits, precision, flags);
  if (conversion === "e") return scientificText(digits, precision, flags);
  const count = Math.max(precision, 1);
  const exponent = exponentOf(significant(digits, count));
  return exponent >= -4 && exponent < count
    ? fixedText(digits, count - 1 - exponent, flags)
    : scientificText(digits, count - 1, flags);
}
