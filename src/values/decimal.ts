import { DatasetError } from "../errors/dataset-error.js";
import { describeValue } from "../schema/describe-value.js";

/** What `Decimal.from` and the arithmetic methods accept. A number stands for its shortest spelling. */
export type DecimalLike = Decimal | string | number | bigint;

const SPELLING = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Far past any column's scale or any double's exponent; keeps `1e999999999` from filling the memory. */
const MAX_SCALE = 10_000;

/**
 * An exact, immutable decimal number: the JavaScript value of a `t.decimal(p, s)` column.
 *
 * @example
 * Decimal.from("19.99").multiply(3).toString(); // "59.97"
 */
export class Decimal {
  /** The digits without the point: `150n` for 1.50. */
  readonly unscaled: bigint;
  /** How many of the digits follow the point: 2 for 1.50. */
  readonly scale: number;

  /** The number `unscaled / 10 ** scale`. */
  constructor(unscaled: bigint, scale: number) {
    if (typeof unscaled !== "bigint") {
      throw invalid(
        `new Decimal takes a bigint and a scale, not ${describeValue(unscaled)}. Use Decimal.from.`,
      );
    }
    this.unscaled = unscaled;
    this.scale = checkedScale(scale);
    Object.freeze(this);
  }

  /** The decimal that text, a finite number or a bigint spells. Text keeps its scale: `"1.50"` has two. */
  static from(value: DecimalLike): Decimal {
    if (value instanceof Decimal) return value;
    if (typeof value === "bigint") return new Decimal(value, 0);
    const parts =
      typeof value === "string" || typeof value === "number" ? SPELLING.exec(String(value)) : null;
    const [, sign, whole = "", fraction = "", exponent = "0"] = parts ?? [];
    const scale = fraction.length - Number(exponent);
    if (whole + fraction === "" || Math.abs(scale) > MAX_SCALE) {
      throw invalid(`${describeValue(value)} is not a decimal number. Write it like "12.50".`);
    }
    const digits = BigInt(sign + whole + fraction);
    return scale < 0 ? new Decimal(digits * tenTo(-scale), 0) : new Decimal(digits, scale);
  }

  /** The exact sum, with the larger of the two scales. */
  plus(other: DecimalLike): Decimal {
    const addend = Decimal.from(other);
    const scale = Math.max(this.scale, addend.scale);
    return new Decimal(digitsAt(this, scale) + digitsAt(addend, scale), scale);
  }

  /** The exact difference, with the larger of the two scales. */
  minus(other: DecimalLike): Decimal {
    return this.plus(Decimal.from(other).negate());
  }

  /** The exact product, with the sum of the two scales. */
  multiply(other: DecimalLike): Decimal {
    const factor = Decimal.from(other);
    return new Decimal(this.unscaled * factor.unscaled, this.scale + factor.scale);
  }

  /** The quotient with `scale` digits after the point. A half rounds away from zero. */
  divide(other: DecimalLike, scale: number): Decimal {
    const divisor = Decimal.from(other);
    if (divisor.unscaled === 0n) throw new DatasetError("DIVIDE_BY_ZERO", "Division by zero.");
    const dividend = this.unscaled * tenTo(checkedScale(scale) + divisor.scale);
    return new Decimal(roundedQuotient(dividend, divisor.unscaled * tenTo(this.scale)), scale);
  }

  /** This number with exactly `scale` digits after the point. A half rounds away from zero. */
  round(scale: number = 0): Decimal {
    return this.divide(1n, scale);
  }

  /** This number with the other sign. */
  negate(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  /** This number without its sign. */
  abs(): Decimal {
    return this.unscaled < 0n ? this.negate() : this;
  }

  /** -1, 0 or 1 as this number is less than, equal to or greater than the other. */
  compare(other: DecimalLike): -1 | 0 | 1 {
    const difference = this.minus(other).unscaled;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  /** Whether the two are the same number, whatever their scales. */
  equals(other: DecimalLike): boolean {
    return this.compare(other) === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** Every digit, and never an exponent. */
  toString(): string {
    const sign = this.unscaled < 0n ? "-" : "";
    const digits = String(sign ? -this.unscaled : this.unscaled).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return this.scale === 0 ? sign + digits : `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  }

  /** The same text as `toString`, because a JSON number would be rounded by its reader. */
  toJSON(): string {
    return this.toString();
  }
}

Object.defineProperties(Decimal.prototype, {
  [Symbol.for("nodejs.util.inspect.custom")]: {
    value(this: Decimal): string {
      return `Decimal(${this.toString()})`;
    },
  },
  // Without this, `a < b` would compile and compare the two as text.
  [Symbol.toPrimitive]: {
    value(this: Decimal, hint: string): string | number {
      return hint === "number" ? this.toNumber() : this.toString();
    },
  },
});

function invalid(message: string): DatasetError {
  return new DatasetError("INVALID_ARGUMENT", message);
}

function checkedScale(scale: number): number {
  if (Number.isInteger(scale) && scale >= 0 && scale <= MAX_SCALE) return scale;
  throw invalid(`The scale of a Decimal is an integer from 0 to ${MAX_SCALE}, not ${describeValue(scale)}.`);
}

function tenTo(power: number): bigint {
  return 10n ** BigInt(power);
}

function digitsAt({ unscaled, scale }: Decimal, largerScale: number): bigint {
  return unscaled * tenTo(largerScale - scale);
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const doubled = (2n * dividend) / divisor;
  return (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
}
