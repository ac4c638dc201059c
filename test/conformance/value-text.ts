import type { Data } from "apache-arrow";
import type { DataType } from "../../src/index.js";
import {
  calendarIntervalText,
  dateText,
  dayTimeText,
  localTimestampText,
  timestampText,
  yearMonthText,
} from "./datetime-text.js";

export const TIME_ZONE = "America/Los_Angeles";

/** An interval is written without what it holds below its last unit. */
const MICROS_IN = { day: 86_400_000_000n, hour: 3_600_000_000n, minute: 60_000_000n, second: 1n };

/** A value as Spark's tests write it. It is read from Arrow's buffers, because Arrow's getters round. */
export function valueText(data: Data, row: number, type: DataType, nested = false): string {
  if (type.kind === "null" || !data.getValid(row)) return nested ? "null" : "NULL";
  const { values, valueOffsets, children } = data;
  switch (type.kind) {
    case "boolean":
      return String(((values[(data.offset + row) >> 3] >> ((data.offset + row) & 7)) & 1) === 1);
    case "byte":
    case "short":
    case "int":
    case "long":
      return String(values[row]);
    case "float":
      return javaNumber(shortestFloat(values[row]));
    case "double":
      return javaNumber(values[row]);
    case "decimal":
      return decimalText(signedWords(values, 4 * row, 4), type.scale);
    case "string":
    case "binary": {
      const text = Buffer.from(values.subarray(valueOffsets[row], valueOffsets[row + 1])).toString();
      return nested && type.kind === "string" ? `"${text}"` : text;
    }
    case "date":
      return dateText(values[row]);
    case "timestamp":
      return timestampText(values[row], TIME_ZONE);
    case "timestampNtz":
      return localTimestampText(values[row]);
    case "yearMonthInterval":
      return yearMonthText(values[row] - (type.end === "year" ? values[row] % 12 : 0));
    case "dayTimeInterval":
      return dayTimeText(values[row] - (values[row] % MICROS_IN[type.end]));
    case "calendarInterval":
      return calendarIntervalText(
        values[4 * row],
        values[4 * row + 1],
        signedWords(values, 4 * row + 2, 2) / 1000n,
      );
    case "array":
      return `[${elementsOf(data, row).map((element) => valueText(children[0], element, type.element, true))}]`;
    case "map": {
      const [keys, items] = children[0].children;
      const entries = elementsOf(data, row).map(
        (entry) => `${valueText(keys, entry, type.key, true)}:${valueText(items, entry, type.value, true)}`,
      );
      return `{${entries.sort()}}`;
    }
    case "struct":
      return `{${type.fields.map((field, index) => `"${field.name}":${valueText(children[index], row, field.type, true)}`)}}`;
  }
}

function elementsOf({ valueOffsets }: Data, row: number): number[] {
  return Array.from(
    { length: valueOffsets[row + 1] - valueOffsets[row] },
    (_, index) => valueOffsets[row] + index,
  );
}

/** A little-endian integer of several 32-bit words. */
function signedWords(words: ArrayLike<number>, start: number, count: number): bigint {
  let value = 0n;
  for (let index = count - 1; index >= 0; index--)
    value = (value << 32n) | BigInt(words[start + index] >>> 0);
  return BigInt.asIntN(32 * count, value);
}

function decimalText(unscaled: bigint, scale: number): string {
  const digits = String(unscaled)
    .replace("-", "")
    .padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** The double with the fewest digits, but at least two, that rounds to the float. */
function shortestFloat(value: number): number {
  for (let digits = 2; digits <= 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

function javaNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(value));
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}
