import { DatasetError } from "../errors/dataset-error.js";
import { describeValue } from "../schema/describe-value.js";

/**
 * A span of time: the JavaScript value of every interval column. A year-month interval has only `months`.
 * A day-time interval has whole `days` and the `microseconds` that remain, both with the interval's sign.
 *
 * @example
 * new Interval({ days: 1, microseconds: 1_500_000 }).toString(); // "P1DT1.5S"
 */
export class Interval {
  readonly months: number;
  readonly days: number;
  readonly microseconds: number;

  constructor(parts: { readonly months?: number; readonly days?: number; readonly microseconds?: number }) {
    const { months = 0, days = 0, microseconds = 0, ...others } = parts ?? {};
    const [unknown] = Object.keys(others);
    if (typeof parts !== "object" || unknown !== undefined) {
      const found = describeValue(unknown ?? parts);
      throw new DatasetError(
        "INVALID_ARGUMENT",
        `An Interval has months, days and microseconds, not ${found}.`,
      );
    }
    this.months = wholePart("months", months);
    this.days = wholePart("days", days);
    this.microseconds = wholePart("microseconds", microseconds);
    Object.freeze(this);
  }

  /** The ISO 8601 duration, such as `P14M` or `P1DT1.5S`. Each part carries its own sign. */
  toString(): string {
    const date = (this.months ? `${this.months}M` : "") + (this.days ? `${this.days}D` : "");
    if (this.microseconds === 0) return date ? `P${date}` : "PT0S";
    const digits = String(Math.abs(this.microseconds)).padStart(7, "0");
    const seconds = `${digits.slice(0, -6)}.${digits.slice(-6)}`.replace(/\.?0{0,6}$/, "");
    return `P${date}T${this.microseconds < 0 ? "-" : ""}${seconds}S`;
  }

  /** The same text as `toString`. */
  toJSON(): string {
    return this.toString();
  }
}

function wholePart(name: string, value: number): number {
  if (Number.isSafeInteger(value)) return value + 0;
  const message = `The ${name} of an Interval must be a safe integer, not ${describeValue(value)}.`;
  throw new DatasetError("INVALID_ARGUMENT", message);
}
