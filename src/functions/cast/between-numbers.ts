import { isFloating, isIntegral, type NumericType, scaleOf } from "../../schema/data-type.js";
import {
  decimalToDouble,
  doubleToDecimal,
  exactOfDouble,
  fitsIntegral,
  fitsPrecision,
  INTEGRAL_RANGES,
  shiftDigits,
} from "../../values/exact-math.js";
import type { Exact } from "../../values/value.js";

type NumberConversion = (value: never) => Exact | undefined;

/** Converts an exact value that has `scale` digits after the point. Integers truncate, and decimals round. */
export function fromScaled(scale: number, to: NumericType): (value: Exact) => Exact | undefined {
  if (isIntegral(to)) {
    return (value) => {
      const whole = shiftDigits(value, -scale, "down");
      return fitsIntegral(whole, to.kind) ? whole : undefined;
    };
  }
  if (to.kind === "decimal") {
    return (value) => {
      const unscaled = shiftDigits(value, to.scale - scale);
      return fitsPrecision(unscaled, to.precision) ? unscaled : undefined;
    };
  }
  const toDouble = scale === 0 ? Number : (value: Exact): number => decimalToDouble(value, scale);
  return to.kind === "float" ? (value) => Math.fround(toDouble(value)) : toDouble;
}

export function fromDouble(to: NumericType): (value: number) => Exact | undefined {
  if (isIntegral(to)) {
    return (value) => {
      if (!Number.isFinite(value)) return undefined;
      // The greatest long is 2^63 as a double, so Spark lets that double back in.
      const whole = value === 2 ** 63 ? INTEGRAL_RANGES.long[1] : exactOfDouble(Math.trunc(value));
      return fitsIntegral(whole, to.kind) ? whole : undefined;
    };
  }
  if (to.kind === "decimal") {
    return (value) => {
      if (!Number.isFinite(value)) return undefined;
      const unscaled = doubleToDecimal(value, to.scale);
      return fitsPrecision(unscaled, to.precision) ? unscaled : undefined;
    };
  }
  return to.kind === "float" ? Math.fround : (value) => value;
}

export function betweenNumbers(from: NumericType, to: NumericType): NumberConversion {
  return isFloating(from) ? fromDouble(to) : fromScaled(scaleOf(from), to);
}
