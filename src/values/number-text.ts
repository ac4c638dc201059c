import { exact, type Exact } from "./value.js";

/** Whether Java writes a number of this size without an exponent. */
function isPlain(value: number): boolean {
  const magnitude = Math.abs(value);
  return magnitude >= 1e-3 && magnitude < 1e7;
}

/** A double as Java prints it: `1.0`, `4.6E18`, `-0.0`, `NaN`. */
export function formatDouble(value: number): string {
  if (isPlain(value)) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return String(value);
  const shortest = value.toExponential();
  return (shortest.includes(".") ? shortest : value.toExponential(1)).replace(/e\+?/, "E");
}

const LEAST_NORMAL_FLOAT = 2 ** -126;

/** A float as Java prints it, with the fewest digits that tell it from other floats. */
export function formatFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value);
  // Six digits survive a normal float, so any shorter form is the six-digit one without its zeros.
  for (let digits = Math.abs(value) < LEAST_NORMAL_FLOAT ? 2 : 6; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return formatDouble(candidate);
  }
  return formatDouble(Number(value.toPrecision(9)));
}

/** A decimal with all the digits of its scale and no exponent. */
export function formatDecimal(unscaled: Exact, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? "0" : String(unscaled) + "0".repeat(-scale);
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,10}))?$/;

/** Digits past these cannot change how a value rounds to any decimal type. */
const MOST_DIGITS = 200;

/**
 * Reads `-12.50` or `1.2e3`, with no blanks around it. The scale is negative if the exponent outweighs the
 * fraction, and may be huge either way, so check it before scaling by it.
 */
export function parseDecimal(text: string): { unscaled: Exact; scale: number } | undefined {
  const parts = DECIMAL.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = parts;
  const written = whole + fraction;
  if (written === "") return undefined;
  const scale = fraction.length - Number(exponent);
  if (written.length < 16) return { unscaled: Number(sign + written) + 0, scale };
  const significant = written.replace(/^0+/, "") || "0";
  const kept = significant.slice(0, MOST_DIGITS);
  return { unscaled: exact(BigInt(sign + kept)), scale: scale - (significant.length - kept.length) };
}

const INTEGER = /^[+-]?\d+$/;

/** Reads an integer of up to 38 digits, with no blanks around it. */
export function parseInteger(text: string): Exact | undefined {
  if (!INTEGER.test(text)) return undefined;
  const approximate = Number(text);
  if (Number.isSafeInteger(approximate)) return approximate + 0;
  return Math.abs(approximate) <= 1e38 ? BigInt(text) : undefined;
}

const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?$/;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const NON_FINITE: ReadonlyMap<string, number> = new Map([
  ["inf", Infinity],
  ["+inf", Infinity],
  ["-inf", -Infinity],
  ["infinity", Infinity],
  ["+infinity", Infinity],
  ["-infinity", -Infinity],
  ["nan", NaN],
]);

/** Reads what Java reads as a double, and Spark's words for infinity and NaN, with no blanks around it. */
export function parseDouble(text: string): number | undefined {
  if (FLOATING.test(text)) return Number.parseFloat(text);
  if (text === "+NaN" || text === "-NaN") return NaN;
  const parts = HEXADECIMAL.exec(text);
  if (!parts) return NON_FINITE.get(text.toLowerCase());
  const [, sign, whole, fraction = "", exponent] = parts;
  const mantissa = Number.parseInt(whole + fraction, 16);
  const power = Number(exponent) - 4 * fraction.length;
  // Two steps, because the whole power of two may be out of range where the product is not.
  const half = Math.trunc(power / 2);
  const magnitude = mantissa === 0 ? 0 : mantissa * 2 ** half * 2 ** (power - half);
  return sign === "-" ? -magnitude : magnitude;
}
