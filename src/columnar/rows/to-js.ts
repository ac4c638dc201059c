import type { DataType, MapType, NumericType, StructType } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import { setMember } from "../../schema/members.js";
import { Decimal } from "../../values/decimal.js";
import { Interval } from "../../values/interval.js";
import type { Exact, MapValue, Value } from "../../values/value.js";
import { MICROS_PER_DAY, MILLIS_PER_DAY } from "./from-js.js";
import { Mismatch } from "./mismatch.js";

type ToJs = (value: Value) => unknown;

const same: ToJs = (value) => value;

/** Gives a value in the engine's form, null included, as users receive it. */
export function toJs(type: DataType): ToJs {
  const convert = presentToJs(type) as ToJs;
  return convert === same ? same : (value) => (value === null ? null : convert(value));
}

function presentToJs(type: DataType): (value: never) => unknown {
  switch (type.kind) {
    case "null":
    case "boolean":
    case "string":
      return same;
    case "binary":
      return (bytes: Uint8Array) => new Uint8Array(bytes);
    case "date":
      return (days: number) => dateAt(days * MILLIS_PER_DAY);
    case "timestamp":
    case "timestampNtz":
      return (micros: Exact) => dateAt(floorMillis(micros));
    case "yearMonthInterval":
      return (months: number) => new Interval({ months });
    case "dayTimeInterval":
      return dayTimeInterval;
    case "calendarInterval":
      return ([months, days, micros]: [number, number, Exact]) =>
        new Interval({ months, days, microseconds: safeNumber(micros) });
    case "array": {
      const element = toJs(type.element);
      return (list: readonly Value[]) => list.map(element);
    }
    case "map":
      return mapToJs(type);
    case "struct":
      return structToJs(type);
    default:
      return numberToJs(type);
  }
}

/** Past this, a power of ten is not exactly a double, and one division no longer rounds correctly. */
const EXACT_POWERS_OF_TEN = 22;

function numberToJs(type: NumericType): (value: Exact) => unknown {
  if (type.view === "bigint") return BigInt;
  if (type.kind === "float" || type.kind === "double") return type.view ? finiteDecimal : same;
  const scale = type.kind === "decimal" ? type.scale : 0;
  if (type.view === "decimal") return (unscaled) => new Decimal(BigInt(unscaled), scale);
  if (type.kind !== "decimal") return type.kind === "long" ? safeNumber : same;
  const divisor = Number(`1e${scale}`);
  return (unscaled) =>
    typeof unscaled === "number" && scale <= EXACT_POWERS_OF_TEN
      ? unscaled / divisor
      : Number(`${unscaled}e-${scale}`);
}

function safeNumber(value: Exact): number {
  if (typeof value === "number") return value;
  throw new Mismatch(
    "NUMERIC_VALUE_OUT_OF_RANGE",
    `${value} is past ±(2^53−1), so a number would round it`,
    "Declare the column as t.bigint or z.bigint(), or use .cast(t.bigint).",
  );
}

function finiteDecimal(value: Exact): Decimal {
  if (Number.isFinite(value)) return Decimal.from(value);
  throw new Mismatch("NUMERIC_VALUE_OUT_OF_RANGE", `a Decimal cannot hold ${value}`, "Use .cast(t.double).");
}

function floorMillis(micros: Exact): number {
  if (typeof micros === "bigint") return Number(micros / 1000n - (micros % 1000n < 0n ? 1n : 0n));
  return Math.floor(micros / 1000);
}

const LAST_DATE_MILLIS = 8.64e15;

function dateAt(millis: number): Date {
  if (Math.abs(millis) <= LAST_DATE_MILLIS) return new Date(millis);
  const reason = "the value is more than 100 million days from 1970, which a Date cannot hold";
  throw new Mismatch("DATETIME_OVERFLOW", reason, "Use .cast(t.string).");
}

function dayTimeInterval(micros: Exact): Interval {
  const total = BigInt(micros);
  const day = BigInt(MICROS_PER_DAY);
  return new Interval({ days: Number(total / day), microseconds: Number(total % day) });
}

/** Assigns even a property named `__proto__`, which plain assignment would take for the prototype. */
function mapToJs(type: MapType): (map: MapValue) => unknown {
  const key = toJs(type.key);
  const item = toJs(type.value);
  if (type.key.kind !== "string" && type.key.kind !== "null") {
    return ({ keys, values }) => {
      const map = new Map(keys.map((each, index) => [key(each), item(values[index])]));
      if (map.size < keys.length) throw repeatedKey();
      return map;
    };
  }
  return ({ keys, values }) => {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < keys.length; index++) {
      if (Object.hasOwn(record, keys[index] as string)) throw repeatedKey();
      setMember(record, keys[index] as string, item(values[index]));
    }
    return record;
  };
}

/** Arrow and Parquet let a stored map repeat a key, and JavaScript would keep only one of the values. */
function repeatedKey(): Mismatch {
  return new Mismatch("DUPLICATED_MAP_KEY", "a map has two equal keys", "Select mapEntries of it instead.");
}

function structToJs({ fields }: StructType): (struct: readonly Value[]) => unknown {
  const names = fields.map(({ name }) => name);
  if (new Set(names).size < names.length) {
    const repeated = describeValue(names.find((name, index) => names.indexOf(name) < index));
    return () => {
      throw new Mismatch("AMBIGUOUS_REFERENCE", `the struct has two fields named ${repeated}`, "Rename one.");
    };
  }
  const members = fields.map((member) => toJs(member.type));
  return (struct) => {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < names.length; index++)
      setMember(record, names[index], members[index](struct[index]));
    return record;
  };
}
