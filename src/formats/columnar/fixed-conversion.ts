import { readExact, writeWide } from "../../columnar/exact-storage.js";
import { withNulls } from "../../columnar/gather.js";
import { INTEGER_BITS, MICROS_PER_DAY } from "../../columnar/rows/from-js.js";
import { typeWithArticle } from "../../columnar/rows/mismatch.js";
import { toJs } from "../../columnar/rows/to-js.js";
import { type FixedVector, type Vector, fixedVector, storageOf } from "../../columnar/vector.js";
import type { InnerFault } from "../../errors/reject.js";
import {
  type DataType,
  decimalType,
  isFloating,
  isIntegral,
  isNumeric,
  type NumericType,
  scaleOf,
} from "../../schema/data-type.js";
import { formatDate, formatTimestampNtz } from "../../values/datetime-text.js";
import { Decimal } from "../../values/decimal.js";
import { type Exact, MAX_SAFE, exact } from "../../values/value.js";

/** Told of each row whose value does not fit, with a reason such as `expected an int, found 1.5`, and which value in it that is. */
export type Report = (row: number, reason: string, inner: InnerFault) => void;

/** Gives nothing for a value that the declared type cannot hold. */
type Convert = (value: Exact) => Exact | undefined;

type FixedConversion = (vector: FixedVector, report: Report) => Vector;

const isTimestamp = ({ kind }: DataType): boolean => kind === "timestamp" || kind === "timestampNtz";

/**
 * Between two numeric types, or two of date and timestamp. Narrowing is allowed, since many writers store
 * every number as a long or a double, but each value must then fit: only a float or a double is rounded to.
 */
export function fixedConversion(stored: DataType, declared: DataType): FixedConversion | undefined {
  const each = (convert: Convert, spell: (value: Exact) => string): FixedConversion => {
    const expected = `expected ${typeWithArticle(declared)}, found `;
    return (vector, report) =>
      mapValues(vector, declared, convert, (row, stored) => {
        const value = spell(stored);
        report(row, expected + value, { path: [], reason: expected + value, value });
      });
  };
  if (isTimestamp(stored) && isTimestamp(declared)) return (vector) => vector;
  if (isTimestamp(stored) && declared.kind === "date") return each(wholeDays, formatTimestampNtz);
  if (stored.kind === "date" && isTimestamp(declared))
    return each(midnight, (days) => formatDate(Number(days)));
  if (!isNumeric(stored) || !isNumeric(declared)) return undefined;
  if (holdsAll(declared, stored)) {
    const isWider = storageOf(stored) === "int" && storageOf(declared) !== "int";
    return (vector) => (isWider ? fixedVector(new Float64Array(vector.values), vector.nulls) : vector);
  }
  const spell = (value: Exact): string =>
    String(isFloating(stored) ? value : new Decimal(BigInt(value), scaleOf(stored)));
  return each(numberConverter(stored, declared), spell);
}

/** Whether every stored value is a value of the declared type, as it is stored. */
export function holdsAll(declared: NumericType, stored: NumericType): boolean {
  if (declared.kind === "decimal") {
    return (
      stored.kind === "decimal" && stored.scale === declared.scale && stored.precision <= declared.precision
    );
  }
  if (isIntegral(declared))
    return isIntegral(stored) && INTEGER_BITS[stored.kind] <= INTEGER_BITS[declared.kind];
  return (
    stored.kind === declared.kind ||
    (declared.kind === "double" && (isFloating(stored) || storageOf(stored) === "int"))
  );
}

function numberConverter(stored: NumericType, declared: NumericType): Convert {
  if (isFloating(declared)) {
    const nearest = stored.kind === "decimal" ? toJs(decimalType(stored.precision, stored.scale)) : Number;
    return (value) => {
      const number =
        declared.kind === "float" ? Math.fround(nearest(value) as number) : (nearest(value) as number);
      // An integer is an id as often as a measure, so it is never rounded.
      if (isIntegral(stored)) return number === value || BigInt(number) === value ? number : undefined;
      return Number.isFinite(number) === Number.isFinite(Number(value)) ? number : undefined;
    };
  }
  const limit =
    declared.kind === "decimal"
      ? 10n ** BigInt(declared.precision)
      : 2n ** BigInt(INTEGER_BITS[declared.kind] - 1);
  const [least, most] = [exact(declared.kind === "decimal" ? 1n - limit : -limit), exact(limit - 1n)];
  const [safeLeast, safeMost] = [Math.max(Number(least), -MAX_SAFE), Math.min(Number(most), MAX_SAFE)];
  const [from, to] = [scaleOf(stored), scaleOf(declared)];
  const factor = to >= from ? Number(`1e${to - from}`) : NaN;
  return (value) => {
    if (typeof value === "number") {
      if (Number.isInteger(value) && value * factor >= safeLeast && value * factor <= safeMost)
        return value * factor + 0;
      if (!Number.isFinite(value)) return undefined;
    }
    const given =
      isFloating(stored) && !Number.isInteger(value) ? Decimal.from(value) : new Decimal(BigInt(value), from);
    const rescaled = given.round(to);
    const fits = rescaled.equals(given) && rescaled.unscaled >= least && rescaled.unscaled <= most;
    return fits ? exact(rescaled.unscaled) : undefined;
  };
}

function wholeDays(micros: Exact): Exact | undefined {
  if (typeof micros === "number") return micros % MICROS_PER_DAY === 0 ? micros / MICROS_PER_DAY : undefined;
  return micros % BigInt(MICROS_PER_DAY) === 0n ? exact(micros / BigInt(MICROS_PER_DAY)) : undefined;
}

function midnight(days: Exact): Exact | undefined {
  const micros = Number(days) * MICROS_PER_DAY;
  if (Math.abs(micros) <= MAX_SAFE) return micros;
  return Math.abs(micros) < 2 ** 63 ? BigInt(days) * BigInt(MICROS_PER_DAY) : undefined;
}

function mapValues(
  { values, rest, nulls, length }: FixedVector,
  declared: DataType,
  convert: Convert,
  refuse: (row: number, value: Exact) => void,
): Vector {
  const out = storageOf(declared) === "int" ? new Int32Array(length) : new Float64Array(length);
  let outRest: Float64Array | null = null;
  let refused: Uint8Array | null = null;
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const value = readExact(values, rest, row);
    const converted = convert(value);
    if (typeof converted === "number") out[row] = converted;
    else if (converted !== undefined) outRest = writeWide(out as Float64Array, outRest, row, converted);
    else {
      (refused ??= new Uint8Array(length))[row] = 1;
      refuse(row, value);
    }
  }
  return withNulls(fixedVector(out, nulls, outRest), refused);
}
