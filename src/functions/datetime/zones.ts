import { literal } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from "../../schema/data-type.js";
import { checkedTimestamp } from "../../values/calendar.js";
import { findZone, dateOfTimestamp, toInstant, toLocal, zoneOf } from "../../values/time-zone.js";
import type { Exact, Value } from "../../values/value.js";
import { castTo } from "../coercion/index.js";
import type { ScalarFunction } from "../definition.js";
import { constantOf } from "../vector-results.js";
import { preparedOnce, timestampParameter, wordParameter } from "./arguments.js";
import { instants, wallClocks } from "./clock-vectors.js";

type Shared = Omit<ScalarFunction, "name" | "summary" | "example">;

/** Reads the settings when the query runs, so that a Dataset that is run again sees a later time. */
function current(returns: DataType, read: (settings: Settings) => Value): Shared {
  return {
    kind: "scalar",
    parameters: [],
    returns,
    nullable: "never",
    kernel({ settings }) {
      const value = read(settings);
      return () => value;
    },
  };
}

function shifting(shift: typeof toLocal): Shared {
  return {
    kind: "scalar",
    parameters: [timestampParameter("timestamp"), wordParameter("timezone")],
    returns: TIMESTAMP,
    kernel() {
      const zone = preparedOnce(zoneOf);
      return (micros: Exact, name: string) => checkedTimestamp(shift(micros, zone(name)));
    },
    vector: () => (args, rows) => {
      const zone = findZone(constantOf<string>(args[1]) ?? "");
      return zone && (shift === toLocal ? wallClocks : instants)(zone)(args, rows);
    },
  };
}

export const zoneFunctions: readonly ScalarFunction[] = [
  {
    ...current(TIMESTAMP, ({ now }) => now),
    name: "current_timestamp",
    aliases: ["now"],
    summary: "The instant at which the query started. It is the same for every row.",
    example: ["current_timestamp() = now()", "true"],
  },
  {
    ...current(TIMESTAMP_NTZ, ({ now, timeZone }) => toLocal(now, zoneOf(timeZone))),
    name: "localtimestamp",
    summary: "The session's wall clock when the query started, as a timestamp without a time zone.",
    example: ["to_date(localtimestamp()) = current_date()", "true"],
  },
  {
    ...current(DATE, ({ now, timeZone }) => dateOfTimestamp(now, zoneOf(timeZone))),
    name: "current_date",
    aliases: ["curdate"],
    summary: "The date in the session's time zone when the query started.",
    example: ["current_date() = to_date(now())", "true"],
  },
  {
    ...current(STRING, ({ timeZone }) => zoneOf(timeZone).id),
    name: "current_timezone",
    summary: "The name of the session's time zone.",
    example: ["current_timezone() IS NOT NULL", "true"],
  },
  {
    ...shifting(toLocal),
    name: "from_utc_timestamp",
    summary: "Moves a timestamp so that its reading in UTC becomes that of the wall clock in `timezone`.",
    example: ["from_utc_timestamp('2024-03-15 12:00:00', 'Asia/Tokyo')", "2024-03-15 21:00:00"],
  },
  {
    ...shifting(toInstant),
    name: "to_utc_timestamp",
    summary: "Takes a timestamp's reading in UTC as the wall clock in `timezone`, and gives that instant.",
    example: ["to_utc_timestamp('2024-03-15 12:00:00', 'Asia/Tokyo')", "2024-03-15 03:00:00"],
  },
  {
    kind: "scalar",
    name: "convert_timezone",
    summary:
      "What the wall clock shows in `targetTz` when it shows `sourceTs` in `sourceTz`. In SQL, leaving out the " +
      "first argument means the session's time zone.",
    example: [
      "convert_timezone('Europe/Paris', 'America/New_York', TIMESTAMP_NTZ '2024-03-15 12:00:00')",
      "2024-03-15 07:00:00",
    ],
    naming: ({ name, args }) =>
      args.length === 2 ? `${name}(current_timezone(), ${args.join(", ")})` : undefined,
    parameters: [
      wordParameter("sourceTz"),
      { ...wordParameter("targetTz"), accepts: ["string", "timestampNtz", "timestamp", "date"] },
      { name: "sourceTs", accepts: "timestampNtz", optional: true },
    ],
    coerce: ({ args, settings }) =>
      args.length === 3
        ? [args[0], castTo(args[1], STRING), args[2]]
        : [literal(settings.timeZone, STRING), args[0], castTo(args[1], TIMESTAMP_NTZ)],
    returns: TIMESTAMP_NTZ,
    kernel() {
      const [sourceZone, targetZone] = [preparedOnce(zoneOf), preparedOnce(zoneOf)];
      return (source: string, target: string, local: Exact) =>
        checkedTimestamp(toLocal(toInstant(local, sourceZone(source)), targetZone(target)));
    },
  },
];
