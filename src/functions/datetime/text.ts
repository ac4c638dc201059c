import { DatasetError } from "../../errors/dataset-error.js";
import {
  DATE,
  isNumeric,
  LONG,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from "../../schema/data-type.js";
import { checkedTimestamp, MICROS_PER_SECOND } from "../../values/calendar.js";
import { patternFormatter, patternParser } from "../../values/datetime-pattern.js";
import { divideExact, multiplyExact } from "../../values/exact-math.js";
import { dateOfTimestamp, secondsOfMicros, UTC, zoneOf } from "../../values/time-zone.js";
import type { Exact, Value } from "../../values/value.js";
import { castKernel } from "../cast/index.js";
import { textOrTimeCast } from "../cast/text-and-time-vectors.js";
import { castTo } from "../coercion/index.js";
import type { Accepts, CallSite, Parameter, ScalarFunction } from "../definition.js";
import { withDefaults } from "../naming.js";
import type { VectorForm, VectorKernel } from "../vector-kernel.js";
import { constantOf } from "../vector-results.js";
import { preparedOnce, timestampParameter, wordParameter } from "./arguments.js";
import { ofUnits } from "./clock-vectors.js";
import { patternFormatting, patternReading } from "./pattern-vectors.js";

type Shared = Omit<ScalarFunction, "name" | "summary" | "example">;
type Mode = "ansi" | "try";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
const TEXT_OR_DATETIME: readonly Accepts[] = ["string", "date", "timestamp", "timestampNtz"];
const FORMAT: Parameter = { ...wordParameter("fmt"), optional: true };

function textReader(
  target: DataType,
  mode: Mode,
  timeZone: string,
): (text: string, pattern: string) => Exact | null {
  const zone = zoneOf(timeZone);
  const parserOf = preparedOnce((pattern) => patternParser(pattern, timeZone));
  return (text, pattern) => {
    const parser = parserOf(pattern);
    const micros = target.kind === "timestampNtz" ? parser.timestampNtz(text) : parser.timestamp(text);
    if (micros !== undefined) return target.kind === "date" ? dateOfTimestamp(micros, zone) : micros;
    if (mode === "try") return null;
    throw new DatasetError(
      "CANNOT_PARSE_TIMESTAMP",
      `${JSON.stringify(text)} is not a valid date or time in the pattern ${JSON.stringify(pattern)}. ` +
        "Fix the value, or use try_to_timestamp or try_to_date to get null instead.",
    );
  };
}

/** The kernel for the pattern that is the second argument, in the chunks where that is a constant. */
function byPattern(prepare: (pattern: string) => VectorKernel | undefined): VectorKernel {
  const kernelOf = preparedOnce(prepare);
  return (args, rows) => {
    const pattern = constantOf<string>(args[1], DEFAULT_PATTERN);
    return pattern === undefined ? undefined : kernelOf(pattern)?.(args, rows);
  };
}

const epochSecondsVectors: VectorForm = ({ args, settings }) =>
  args[0]?.type.kind === "string"
    ? byPattern((pattern) => patternReading(pattern, zoneOf(settings.timeZone), "seconds"))
    : undefined;

/** Reads text by its pattern if one is given, and casts everything else. */
function converting(name: string, target: DataType, mode: Mode): Shared {
  const accepts = target === TIMESTAMP ? [...TEXT_OR_DATETIME, "numeric" as const] : TEXT_OR_DATETIME;
  return {
    kind: "scalar",
    parameters: [{ name, accepts }, FORMAT],
    coerce: ({ args }) =>
      args.length > 1 && isNumeric(args[0].type) ? [castTo(args[0], STRING), args[1]] : args,
    returns: target,
    nullable: mode === "try" ? "always" : "inputs",
    kernel: ({ args, settings }) =>
      args.length > 1 && args[0].type.kind === "string"
        ? textReader(target, mode, settings.timeZone)
        : castKernel(args[0].type, target, mode, settings),
    vector: ({ args, settings: { timeZone } }) => {
      if (args.length === 1) return textOrTimeCast(args[0].type, target, timeZone);
      if (args[0].type.kind !== "string") return undefined;
      const zone = target === TIMESTAMP_NTZ ? UTC : zoneOf(timeZone);
      return byPattern((pattern) => patternReading(pattern, zone, target === DATE ? "date" : "micros"));
    },
  };
}

/** Rounds toward 1970, unlike `unix_seconds`. */
function wholeSeconds(micros: Exact): Exact {
  return divideExact(micros, MICROS_PER_SECOND, "down");
}

function epochSecondsKernel({ args, settings }: CallSite): (value: never, pattern?: string) => Value {
  if (args.length === 0) return () => secondsOfMicros(settings.now);
  const { type } = args[0];
  if (type.kind === "string") {
    const read = textReader(TIMESTAMP, "ansi", settings.timeZone);
    return (text: string, pattern = DEFAULT_PATTERN) => wholeSeconds(read(text, pattern)!);
  }
  if (type.kind !== "date") return wholeSeconds;
  const toTimestamp = castKernel(type, TIMESTAMP, "ansi", settings);
  return (days: never) => secondsOfMicros(toTimestamp(days) as Exact);
}

function formatterKernel({ settings }: CallSite): (micros: Exact, pattern: string) => string {
  const formatter = preparedOnce((pattern) => patternFormatter(pattern, settings.timeZone));
  return (micros, pattern) => formatter(pattern)(micros);
}

export const textFunctions: readonly ScalarFunction[] = [
  {
    ...converting("date_str", DATE, "ansi"),
    name: "to_date",
    summary: "Reads a date by a pattern such as `dd/MM/yyyy`, or as a cast does. Bad text is an error.",
    example: ["to_date('15/03/2024', 'dd/MM/yyyy')", "2024-03-15"],
  },
  {
    ...converting("date_str", DATE, "try"),
    name: "try_to_date",
    since: "4.1",
    summary: "Reads a date as `to_date` does, but gives null for bad text.",
    example: ["try_to_date('2023-02-29') IS NULL", "true"],
  },
  {
    ...converting("timestamp_str", TIMESTAMP, "ansi"),
    name: "to_timestamp",
    aliases: ["to_timestamp_ltz"],
    summary:
      "Reads a timestamp by a pattern such as `dd/MM/yyyy HH:mm`, or as a cast does. Bad text is an error.",
    example: ["to_timestamp('15 Mar 2024 1:45 PM', 'd MMM yyyy h:mm a')", "2024-03-15 13:45:00"],
  },
  {
    ...converting("timestamp_str", TIMESTAMP, "try"),
    name: "try_to_timestamp",
    summary: "Reads a timestamp as `to_timestamp` does, but gives null for bad text.",
    example: ["try_to_timestamp('noon', 'HH:mm') IS NULL", "true"],
  },
  {
    ...converting("timestamp_str", TIMESTAMP_NTZ, "ansi"),
    name: "to_timestamp_ntz",
    summary:
      "Reads a timestamp without a time zone, by a pattern or as a cast does. A zone in the text is ignored.",
    example: ["to_timestamp_ntz('2024-03-15 13:45:00+09:00')", "2024-03-15 13:45:00"],
  },
  {
    kind: "scalar",
    name: "unix_timestamp",
    summary:
      "The seconds since 1970-01-01 UTC of a date, a timestamp, or text in a pattern (by default " +
      "`yyyy-MM-dd HH:mm:ss`). With no argument, those of the start of the query.",
    example: ["unix_timestamp('1970-01-02 Z', 'yyyy-MM-dd X')", "86400"],
    naming: withDefaults(0, "current_timestamp()", "yyyy-MM-dd HH:mm:ss"),
    parameters: [{ name: "timeExp", accepts: TEXT_OR_DATETIME, optional: true }, FORMAT],
    returns: LONG,
    kernel: epochSecondsKernel,
    vector: epochSecondsVectors,
  },
  {
    kind: "scalar",
    name: "to_unix_timestamp",
    summary: "The seconds since 1970-01-01 UTC of a date, a timestamp, or text in a pattern.",
    example: ["to_unix_timestamp(TIMESTAMP '1970-01-01 00:01:00Z')", "60"],
    naming: withDefaults(1, "yyyy-MM-dd HH:mm:ss"),
    parameters: [{ name: "timeExp", accepts: TEXT_OR_DATETIME }, FORMAT],
    returns: LONG,
    kernel: epochSecondsKernel,
    vector: epochSecondsVectors,
  },
  {
    kind: "scalar",
    name: "date_format",
    summary:
      "Writes a date or a timestamp by a pattern such as `yyyy-MM-dd HH:mm`, in the session's time zone.",
    example: ["date_format(DATE '2024-03-15', 'EEEE, d MMM yyyy')", "Friday, 15 Mar 2024"],
    growth: "proportionate",
    parameters: [timestampParameter("timestamp"), wordParameter("fmt")],
    returns: STRING,
    kernel: formatterKernel,
    vector: ({ settings }) => byPattern((pattern) => patternFormatting(pattern, zoneOf(settings.timeZone))),
  },
  {
    kind: "scalar",
    name: "from_unixtime",
    summary: "Writes seconds since 1970-01-01 UTC by a pattern (by default `yyyy-MM-dd HH:mm:ss`).",
    example: ["from_unixtime(1710500000, 'yyyy-MM')", "2024-03"],
    growth: "proportionate",
    naming: withDefaults(1, "yyyy-MM-dd HH:mm:ss"),
    parameters: [{ name: "unix_time", accepts: "long" }, FORMAT],
    returns: STRING,
    kernel(site) {
      const format = formatterKernel(site);
      return (seconds: Exact, pattern: string = DEFAULT_PATTERN) =>
        format(checkedTimestamp(multiplyExact(seconds, MICROS_PER_SECOND)), pattern);
    },
    vector: ({ settings }) =>
      byPattern((pattern) => {
        const format = patternFormatting(pattern, zoneOf(settings.timeZone));
        return format && ofUnits(MICROS_PER_SECOND, format);
      }),
  },
];
