import { type BytesVector, type FixedVector, fixedVector } from "../../columnar/vector.js";
import type { DataType } from "../../schema/data-type.js";
import { MICROS_PER_DAY } from "../../values/calendar.js";
import { UTC, type Zone, zoneOf } from "../../values/time-zone.js";
import { PARSE_KERNELS as KERNELS } from "../../wasm/binaries/parse.js";
import { clockUnits, instants, ofMidnights, wallClocks } from "../datetime/clock-vectors.js";
import { castFormatting, castReading, patternFormatting } from "../datetime/pattern-vectors.js";
import type { VectorKernel, VectorRows } from "../vector-kernel.js";
import {
  kept,
  resultArray,
  scratchArray,
  textArguments,
  withOutcomes,
  writeTexts,
} from "../vector-results.js";

const LARGEST: Partial<Record<DataType["kind"], number>> = {
  byte: 2 ** 7 - 1,
  short: 2 ** 15 - 1,
  int: 2 ** 31 - 1,
};

/** The most that a long can have, and so a kernel. */
const MOST_PLACES = 18;
const [INT_BYTES, LONG_BYTES] = [11, 21];

type Texts = [offsets: Int32Array, bytes: Uint8Array, count: number, outcomes: Uint8Array];

function parsing<Values extends Int32Array | Float64Array>(
  kind: { readonly BYTES_PER_ELEMENT: number; readonly prototype: Values },
  parse: (texts: Texts, values: Values, rows: VectorRows) => Float64Array | null | void,
): VectorKernel {
  return ([texts], rows) => {
    const [values, outcomes] = [resultArray(kind, rows), scratchArray(Uint8Array, rows)];
    const rest = parse([...textArguments(texts as BytesVector), outcomes], values, rows);
    return withOutcomes(fixedVector(values, null, rest ?? null), outcomes, rows);
  };
}

function parsingExact(precision: number, scale: number): VectorKernel {
  return parsing<Float64Array>(Float64Array, (texts, values, rows) => {
    const rest = scratchArray(Float64Array, rows, 2 * rows.length);
    return KERNELS.parseExact(...texts, precision, scale, values, rest) ? kept(rest, rows) : null;
  });
}

function hasPlainScale(type: DataType): type is DataType & { kind: "decimal" } {
  return type.kind === "decimal" && type.scale >= 0 && type.scale <= MOST_PLACES;
}

function fromText(to: DataType, zone: Zone): VectorKernel | undefined {
  const largest = LARGEST[to.kind];
  if (largest)
    return parsing<Int32Array>(Int32Array, (texts, values) => KERNELS.parseInts(...texts, largest, values));
  if (hasPlainScale(to)) return parsingExact(to.precision, to.scale);
  switch (to.kind) {
    case "long":
      return parsingExact(0, 0);
    case "float":
    case "double":
      return parsing<Float64Array>(Float64Array, (texts, values) =>
        KERNELS.parseDoubles(...texts, to.kind === "float", values),
      );
    case "date":
      return parsing<Int32Array>(Int32Array, (texts, values) => KERNELS.parseDates(...texts, values));
    case "timestamp":
    case "timestampNtz":
      return castReading(zone, to.kind === "timestampNtz");
    case "binary":
      return ([texts]) => texts as BytesVector;
    default:
      return undefined;
  }
}

function writing(
  write: (
    numbers: FixedVector,
    ...out: [count: number, ends: Int32Array, out: Uint8Array, outcomes: Uint8Array]
  ) => void,
): VectorKernel {
  return ([numbers], rows) => {
    const outcomes = scratchArray(Uint8Array, rows);
    const texts = writeTexts(rows, LONG_BYTES * rows.length, (ends, out) =>
      write(numbers as FixedVector, rows.length, ends, out, outcomes),
    );
    return withOutcomes(texts, outcomes, rows);
  };
}

function toText(from: DataType, zone: Zone): VectorKernel | undefined {
  if (from.kind in LARGEST) {
    return ([numbers], rows) =>
      writeTexts(rows, INT_BYTES * rows.length, (ends, out) =>
        KERNELS.formatInts((numbers as FixedVector).values as Int32Array, rows.length, ends, out),
      );
  }
  if (from.kind === "long" || hasPlainScale(from)) {
    const scale = from.kind === "decimal" ? from.scale : 0;
    return writing(({ values, rest }, ...out) =>
      KERNELS.formatExact(values as Float64Array, rest, scale, ...out),
    );
  }
  if (from.kind === "double" && !from.inferred)
    return writing(({ values }, ...out) => KERNELS.formatDoubles(values as Float64Array, ...out));
  if (from.kind === "date") return ofMidnights(patternFormatting("yyyy-MM-dd", UTC)!);
  return isClock(from) ? castFormatting(zone) : undefined;
}

function isClock({ kind }: DataType): boolean {
  return kind === "timestamp" || kind === "timestampNtz";
}

/** The casts from and to text, and between dates and timestamps. They serve `try_cast` too, as they raise no error. */
export function textOrTimeCast(from: DataType, to: DataType, timeZone: string): VectorKernel | undefined {
  if (from.kind === to.kind) return undefined;
  const zone = from.kind === "timestamp" || to.kind === "timestamp" ? zoneOf(timeZone) : UTC;
  if (from.kind === "string") return fromText(to, zone);
  if (to.kind === "string") return toText(from, zone);
  if (from.kind === "date") return isClock(to) ? ofMidnights(instants(zone)) : undefined;
  if (!isClock(from)) return undefined;
  if (to.kind === "date") return clockUnits(zone, MICROS_PER_DAY, 0);
  return to.kind === "timestamp" ? instants(zone) : to.kind === "timestampNtz" ? wallClocks(zone) : undefined;
}
