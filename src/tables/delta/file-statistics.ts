import { ParseError } from "../../formats/text/parse-error.js";
import { encodeUtf8 } from "../../host/index.js";
import { type DataType, scaleOf } from "../../schema/data-type.js";
import { type Exact, type Value, exact } from "../../values/value.js";
import { type AddFile, isCount, isObject } from "./actions.js";
import { logValueParser } from "./partition-values.js";

/** Toward which side a bound is moved where it may not be exact. */
type Side = -1 | 1;

/** Longs and decimals pass through doubles, in writers and in `JSON.parse`. This covers many such roundings. */
const RELATIVE_ERROR = 1e-14;
const LONGEST = 2n ** 63n - 1n;
const INTEGER_LIMITS = { byte: 2 ** 7, short: 2 ** 15, int: 2 ** 31 };
/** What writers put after a cut text to make it an upper bound, and what a cut inside a character leaves. */
const CUT_MARK = /[?\x7f\ufffd\u{10ffff}\p{Surrogate}]/u;
/** Until about then some zones had offsets with seconds, which Spark leaves out. */
const WHOLE_MINUTE_OFFSETS_FROM = Date.UTC(1973, 0) * 1000;

/** What the log says of the values in one file. It is only a hint, so what makes no sense counts as absent. */
export class FileStatistics {
  /** Deleted rows count too. */
  readonly rows: number | undefined;
  private readonly json: unknown;

  constructor({ stats }: AddFile) {
    try {
      this.json = stats && JSON.parse(stats);
    } catch {
      this.json = undefined;
    }
    const rows = this.at(["numRecords"]);
    this.rows = isCount(rows) ? rows : undefined;
  }

  /** Under a deletion vector only the counts of none and of all rows mean anything, so no other is used. */
  nulls(path: readonly string[]): "none" | "all" | undefined {
    const count = this.at(["nullCount", ...path]);
    if (count === 0) return "none";
    return isCount(count) && count === this.rows ? "all" : undefined;
  }

  /** Two values between which all of a column's lie, but for NaN. Those of text are bytes. */
  bounds(path: readonly string[], type: DataType): [least: Value, greatest: Value] | undefined {
    const least = boundOf(this.at(["minValues", ...path]), type, -1);
    const greatest = boundOf(this.at(["maxValues", ...path]), type, 1);
    return least === undefined || greatest === undefined ? undefined : [least, greatest];
  }

  private at(path: readonly string[]): unknown {
    return path.reduce(
      (json, name) => (isObject(json) && Object.hasOwn(json, name) ? json[name] : undefined),
      this.json,
    );
  }
}

function boundOf(json: unknown, type: DataType, side: Side): Value | undefined {
  const number = typeof json === "number" && Number.isFinite(json) ? json : undefined;
  switch (type.kind) {
    case "boolean":
      return typeof json === "boolean" ? json : undefined;
    case "byte":
    case "short":
    case "int": {
      const limit = INTEGER_LIMITS[type.kind];
      return Number.isInteger(number) && -limit <= number! && number! < limit ? number! + 0 : undefined;
    }
    case "long":
      return Number.isSafeInteger(number)
        ? number! + 0
        : number && scaledBound(number, 0, number < 0 ? LONGEST + 1n : LONGEST, side);
    case "decimal":
      // A writer that passes whole decimals through longs stops at their limit.
      if (number === undefined || Math.abs(number) === 2 ** 63) return undefined;
      return scaledBound(number, scaleOf(type), 10n ** BigInt(type.precision) - 1n, side);
    case "float":
      return number && Math.fround(number);
    case "double":
      return number;
    case "string":
      return typeof json === "string" ? textBound(json, side) : undefined;
    case "date":
    case "timestamp":
    case "timestampNtz":
      return typeof json === "string" ? timeBound(json, type, side) : undefined;
    default:
      return undefined;
  }
}

/** The type's values lie within `limit` of zero. */
function scaledBound(number: number, scale: number, limit: bigint, side: Side): Exact | undefined {
  const scaled = number * 10 ** scale;
  const moved = Math.round(scaled + side * Math.abs(scaled) * RELATIVE_ERROR);
  if (!Number.isFinite(moved)) return undefined;
  if (Math.abs(moved) <= limit) return exact(BigInt(moved));
  return Math.sign(moved) === side ? exact(BigInt(side) * limit) : undefined;
}

/** Text may be cut to a prefix of any length. No character has the byte 0xff, so that lies above all that follows. */
function textBound(text: string, side: Side): Uint8Array {
  const characters = [...text];
  while (characters.length > 0 && CUT_MARK.test(characters.at(-1)!)) characters.pop();
  const prefix = encodeUtf8(characters.join(""));
  return side < 0 ? prefix : Uint8Array.from([...prefix, 0xff]);
}

/** Timestamps are cut to milliseconds. */
function timeBound(text: string, type: DataType, side: Side): Value | undefined {
  const value = logValueParser(type)(text);
  if (value instanceof ParseError) return undefined;
  if (type.kind === "date") return value;
  const micros = value as Exact;
  const mayLackSeconds = micros < WHOLE_MINUTE_OFFSETS_FROM && /[+-]\d\d:\d\d$/.test(text);
  const slack = mayLackSeconds ? 60_000_000 : side > 0 || micros <= 0 ? 999 : 0;
  const moved = BigInt(micros) + BigInt(side * slack);
  return BigInt.asIntN(64, moved) === moved ? exact(moved) : undefined;
}
