import { decimalType, MAX_PRECISION, type DecimalType, type NumericType } from "../../schema/data-type.js";

const DECIMAL_FORMS = {
  byte: decimalType(3, 0),
  short: decimalType(5, 0),
  int: decimalType(10, 0),
  long: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
} as const;

/** The decimal type as which Spark reads a numeric type. */
export function decimalFormOf(type: NumericType): DecimalType {
  return type.kind === "decimal" ? type : DECIMAL_FORMS[type.kind];
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** The type that holds both. Where 38 digits are too few, it gives up digits of the fraction. */
export function widerDecimal(left: DecimalType, right: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(left), wholeDigits(right));
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

const LEAST_KEPT_SCALE = 6;

/** The type of an arithmetic result. Past 38 digits the fraction shrinks, but not below six digits. */
export function resultDecimal(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalType(Math.max(whole + scale, 1), scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, LEAST_KEPT_SCALE)));
}
