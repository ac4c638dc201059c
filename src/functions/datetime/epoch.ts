import { storageOf } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { DATE, INT, isFloating, LONG, TIMESTAMP, type DataType } from "../../schema/data-type.js";
import { checkedTimestamp, MICROS_PER_SECOND } from "../../values/calendar.js";
import { divideExact, exactOfDouble, multiplyExact } from "../../values/exact-math.js";
import { secondsOfMicros, UTC } from "../../values/time-zone.js";
import { exact, type Exact } from "../../values/value.js";
import type { Kernel, ScalarFunction } from "../definition.js";
import { unchanged } from "../cast/vector-cast.js";
import type { VectorForm } from "../vector-kernel.js";
import { refuseConversions } from "../string/parameters.js";
import { dateParameter, timestampParameter } from "./arguments.js";
import { epochVectors, instants, ofUnits } from "./clock-vectors.js";

/** For a function that only changes its argument's type. */
const UNCHANGED: { kernel: () => Kernel; vector: VectorForm } = {
  kernel: () => (value: Exact) => value,
  vector: ({ args, type }) => (storageOf(args[0].type) === storageOf(type) ? unchanged : undefined),
};

function scaledBy(size: number): (count: Exact) => Exact {
  return (count) => checkedTimestamp(multiplyExact(count, size));
}

function secondsKernel(type: DataType): Kernel {
  if (isFloating(type)) {
    return (seconds: number) => {
      const micros = Math.trunc(seconds * MICROS_PER_SECOND);
      return Number.isFinite(micros) ? checkedTimestamp(exactOfDouble(micros)) : null;
    };
  }
  const scale = type.kind === "decimal" ? type.scale : 0;
  if (scale <= 6) return scaledBy(10 ** (6 - scale));
  const micro = 10n ** BigInt(scale - 6);
  return (unscaled: Exact) => {
    if (BigInt(unscaled) % micro === 0n) return checkedTimestamp(exact(BigInt(unscaled) / micro));
    throw new DatasetError(
      "ARITHMETIC_OVERFLOW",
      "timestamp_seconds would lose a part of a microsecond. Round its argument to 6 digits.",
    );
  };
}

const FROM_TIMESTAMP = {
  kind: "scalar",
  parameters: [timestampParameter("timestamp")],
  coerce: refuseConversions,
  returns: LONG,
} as const;

export const epochFunctions: readonly ScalarFunction[] = [
  {
    ...UNCHANGED,
    kind: "scalar",
    name: "unix_date",
    summary: "The days since 1970-01-01.",
    example: ["unix_date(DATE '1970-02-01')", "31"],
    parameters: [dateParameter("date")],
    coerce: refuseConversions,
    returns: INT,
  },
  {
    ...UNCHANGED,
    kind: "scalar",
    name: "date_from_unix_date",
    summary: "The date a number of days after 1970-01-01.",
    example: ["date_from_unix_date(31)", "1970-02-01"],
    parameters: [{ name: "days", accepts: "int" }],
    returns: DATE,
  },
  {
    ...FROM_TIMESTAMP,
    name: "unix_seconds",
    summary: "The seconds since 1970-01-01 UTC, rounded down.",
    example: ["unix_seconds(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1"],
    kernel: () => secondsOfMicros,
    vector: epochVectors(MICROS_PER_SECOND),
  },
  {
    ...FROM_TIMESTAMP,
    name: "unix_millis",
    summary: "The milliseconds since 1970-01-01 UTC, rounded down.",
    example: ["unix_millis(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1500"],
    kernel: () => (micros: Exact) => divideExact(micros, 1000, "floor"),
    vector: epochVectors(1000),
  },
  {
    ...FROM_TIMESTAMP,
    ...UNCHANGED,
    name: "unix_micros",
    summary: "The microseconds since 1970-01-01 UTC.",
    example: ["unix_micros(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1500000"],
  },
  {
    kind: "scalar",
    name: "timestamp_seconds",
    summary: "The timestamp a number of seconds after 1970-01-01 UTC, or null for NaN and the infinities.",
    example: ["unix_millis(timestamp_seconds(1.5))", "1500"],
    parameters: [{ name: "seconds", accepts: "numeric" }],
    returns: TIMESTAMP,
    nullable: "always",
    kernel: ({ args }) => secondsKernel(args[0].type),
    vector: ({ args }) =>
      args[0].type.kind === "long" ? ofUnits(MICROS_PER_SECOND, instants(UTC)) : undefined,
  },
  {
    kind: "scalar",
    name: "timestamp_millis",
    summary: "The timestamp a number of milliseconds after 1970-01-01 UTC.",
    example: ["unix_seconds(timestamp_millis(60000))", "60"],
    parameters: [{ name: "milliseconds", accepts: "integral" }],
    returns: TIMESTAMP,
    kernel: () => scaledBy(1000),
    vector: () => ofUnits(1000, instants(UTC)),
  },
  {
    ...UNCHANGED,
    kind: "scalar",
    name: "timestamp_micros",
    summary: "The timestamp a number of microseconds after 1970-01-01 UTC.",
    example: ["unix_millis(timestamp_micros(60000))", "60"],
    parameters: [{ name: "microseconds", accepts: "integral" }],
    returns: TIMESTAMP,
  },
];
