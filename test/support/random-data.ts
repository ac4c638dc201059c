import * as types from "../../src/schema/data-type.js";
import type { DataType, Field } from "../../src/schema/data-type.js";
import { Decimal } from "../../src/values/decimal.js";
import { Interval } from "../../src/values/interval.js";

/** A seeded source of random choices: the same seed gives the same sequence. */
export class Random {
  constructor(private state: number) {}

  /** In [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  /** From `least` to `most`, both included. */
  int(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.int(0, items.length - 1)];
  }

  list<Item>(length: number, make: (index: number) => Item): Item[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}

/** Every type that holds no others, in each view that a schema can declare. */
export const LEAF_TYPES: readonly DataType[] = [
  ...[types.BOOLEAN, types.BYTE, types.SHORT, types.INT, types.LONG, types.BIGINT, types.FLOAT, types.DOUBLE],
  ...[
    types.decimalType(5, 2, "decimal"),
    types.decimalType(18, 0, "decimal"),
    types.decimalType(38, 10, "decimal"),
  ],
  ...[types.STRING, types.BINARY, types.DATE, types.TIMESTAMP, types.TIMESTAMP_NTZ],
  ...[types.YEAR_MONTH, types.DAY_TIME, types.CALENDAR_INTERVAL],
];

/** Names that break code which treats them as anything but data. No two differ only in case. */
export const AWKWARD_NAMES = [
  "__proto__",
  "constructor",
  "a b",
  'q"uote',
  "back`tick",
  "${x}",
  "*/",
  "a.b",
  "é名",
  "\\",
  "x\u2028y",
];

export interface TypeOptions {
  readonly leaves?: readonly DataType[];
  /** Levels of arrays, maps and structs. Default 2. */
  readonly depth?: number;
  /** Whether to use `AWKWARD_NAMES` too. Default true. */
  readonly awkwardNames?: boolean;
}

const KEY_KINDS = new Set(["string", "int", "long", "date", "decimal"]);

export function randomType(random: Random, options: TypeOptions = {}): DataType {
  const { leaves = LEAF_TYPES, depth = 2 } = options;
  if (depth === 0 || random.chance(0.7)) return random.pick(leaves);
  const inner = { ...options, depth: depth - 1 };
  const kind = random.pick(["array", "map", "struct"]);
  if (kind === "struct") return types.structType(randomFields(random, { ...inner, most: 3 }));
  if (kind === "array") return types.arrayType(randomType(random, inner), random.chance(0.5));
  const key = random.pick([types.STRING, ...leaves.filter((leaf) => KEY_KINDS.has(leaf.kind))]);
  return types.mapType(key, randomType(random, inner), random.chance(0.5));
}

/** From one to `most` columns with distinct names. */
export function randomFields(random: Random, options: TypeOptions & { most?: number } = {}): Field[] {
  const { most = 6, awkwardNames = true } = options;
  const nameAt = (index: number): string =>
    awkwardNames && random.chance(0.3) ? random.pick(AWKWARD_NAMES) : `c${index}`;
  const names = new Set(random.list(random.int(1, most), nameAt));
  return [...names].map((name) => types.field(name, randomType(random, options), random.chance(0.6)));
}

/** Rows as `collect` gives them, so that a round trip must be deeply equal. */
export function randomRows(
  random: Random,
  fields: readonly Field[],
  count: number,
): Record<string, unknown>[] {
  return random.list(count, () =>
    Object.fromEntries(fields.map(({ name, type, nullable }) => [name, randomValue(random, type, nullable)])),
  );
}

const TEXTS = [
  "",
  " ",
  "a",
  "NULL",
  "06075",
  'say "hi"',
  "a,b",
  "two\nlines",
  "cr\r",
  "\\",
  "é",
  "日本語",
  "😀",
  "\0",
  "__proto__",
];
const DOUBLES = [0, -0, 1, -1.5, 0.1, NaN, Infinity, -Infinity, 1e-30, 3e38];
const DAY = 86_400_000;
/** The days of 0001-01-02 and 9999-12-30, so that every time zone keeps a four-digit year. */
const [FIRST_DAY, LAST_DAY] = [-719_161, 2_932_895];

/** An integer of any magnitude within the bounds, and often a bound itself. */
function randomInteger(random: Random, least: bigint, most: bigint): bigint {
  if (random.chance(0.15)) return random.pick([least, most, 0n]);
  const digits = random.list(random.int(1, String(most).length), () => random.int(0, 9)).join("");
  return (BigInt(digits) % (most + 1n)) * (random.chance(0.4) ? -1n : 1n);
}

/** A JavaScript value of a type, with extremes and awkward text among them. */
export function randomValue(random: Random, type: DataType, nullable: boolean): unknown {
  if (type.kind === "null" || (nullable && random.chance(0.2))) return null;
  const signed = (bits: bigint): bigint =>
    randomInteger(random, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  const day = (): number =>
    random.chance(0.8) ? random.int(-10_000, 25_000) : random.int(FIRST_DAY, LAST_DAY);
  switch (type.kind) {
    case "boolean":
      return random.chance(0.5);
    case "byte":
    case "short":
    case "int":
      return Number(signed({ byte: 8n, short: 16n, int: 32n }[type.kind]));
    case "long":
      return type.view ? signed(64n) : Number(randomInteger(random, 1n - 2n ** 53n, 2n ** 53n - 1n));
    case "float":
    case "double": {
      const value = random.chance(0.3)
        ? random.pick(DOUBLES)
        : (random.next() - 0.5) * 10 ** random.int(-5, 12);
      return type.kind === "float" ? Math.fround(value) : value;
    }
    case "decimal": {
      const most = 10n ** BigInt(type.precision) - 1n;
      return new Decimal(randomInteger(random, -most, most), type.scale);
    }
    case "string":
      return random.list(random.pick([1, 1, 1, 2, 30]), () => random.pick(TEXTS)).join("");
    case "binary":
      return Uint8Array.from(random.list(random.int(0, 16), () => random.int(0, 255)));
    case "date":
      return new Date(day() * DAY);
    case "timestamp":
    case "timestampNtz":
      return new Date(day() * DAY + random.int(0, DAY - 1));
    case "yearMonthInterval":
      return new Interval({ months: random.int(-500, 500) });
    case "dayTimeInterval": {
      const sign = random.pick([1, -1]);
      return new Interval({
        days: sign * random.int(0, 200_000),
        microseconds: sign * random.int(0, DAY * 1000 - 1),
      });
    }
    case "calendarInterval":
      return new Interval({
        months: random.int(-50, 50),
        days: random.int(-50, 50),
        microseconds: random.int(-1e12, 1e12),
      });
    case "array":
      return random.list(random.int(0, 4), () => randomValue(random, type.element, type.containsNull));
    case "struct":
      return randomRows(random, type.fields, 1)[0];
    case "map": {
      const keys = random.list(random.int(0, 3), () => randomValue(random, type.key, false));
      const distinct = new Map(keys.map((key) => [key instanceof Date ? key.getTime() : String(key), key]));
      const entries = [...distinct.values()].map(
        (key) => [key, randomValue(random, type.value, type.valueContainsNull)] as const,
      );
      return type.key.kind === "string" ? Object.fromEntries(entries) : new Map(entries);
    }
  }
}
