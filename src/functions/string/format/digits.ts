import type { DataType } from "../../../schema/data-type.js";
import type { Exact } from "../../../values/value.js";

/** The size of a finite number, exactly: `unscaled` × 10^−`scale`. */
export interface Digits {
  readonly unscaled: bigint;
  readonly scale: number;
}

export type Ties = "up" | "even";

export function isNegative(value: Exact): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The shortest digits that identify a double, or that many after the first. */
export function digitsOfDouble(value: number, fractionDigits?: number): Digits {
  const [mantissa, exponent] = Math.abs(value).toExponential(fractionDigits).split("e");
  const digits = mantissa.replace(".", "");
  return { unscaled: BigInt(digits), scale: digits.length - 1 - Number(exponent) };
}

export function digitsOfExact(value: Exact, type: DataType): Digits {
  return { unscaled: BigInt(value < 0 ? -value : value), scale: type.kind === "decimal" ? type.scale : 0 };
}

/** Drops the digits past `places` after the point. It adds none. */
export function roundDigits(digits: Digits, places: number, ties: Ties): Digits {
  if (digits.scale <= places) return digits;
  const unit = 10n ** BigInt(digits.scale - places);
  const kept = digits.unscaled / unit;
  const twiceRest = (digits.unscaled % unit) * 2n;
  const up = twiceRest > unit || (twiceRest === unit && (ties === "up" || kept % 2n === 1n));
  return { unscaled: up ? kept + 1n : kept, scale: places };
}

/** The power of ten of the first digit; 0 for zero. */
export function exponentOf({ unscaled, scale }: Digits): number {
  return unscaled === 0n ? 0 : String(unscaled).length - 1 - scale;
}

export function dividedByPowerOfTen({ unscaled, scale }: Digits, exponent: number): Digits {
  return { unscaled, scale: scale + exponent };
}

/** The digits before and after the point, without leading and trailing zeros. */
export function splitDigits({ unscaled, scale }: Digits): [whole: string, fraction: string] {
  if (unscaled === 0n) return ["", ""];
  if (scale <= 0) return [`${unscaled}${"0".repeat(-scale)}`, ""];
  const text = String(unscaled).padStart(scale, "0");
  return [text.slice(0, -scale), text.slice(-scale).replace(/0+$/, "")];
}

/** Puts a comma before every `size` digits from the right; a size of 0 puts none. */
export function groupDigits(whole: string, size: number): string {
  if (size === 0) return whole;
  let grouped = whole.slice(0, whole.length % size || size);
  for (let start = whole.length % size || size; start < whole.length; start += size) {
    grouped += `,${whole.slice(start, start + size)}`;
  }
  return grouped;
}
