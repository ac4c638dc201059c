import { schemaOf } from "../../src/api/column-type.js";
import * as types from "../../src/schema/data-type.js";
import type { DataType, Field } from "../../src/schema/data-type.js";
import { LEAF_TYPES, type Random, randomType, randomValue } from "../support/random-data.js";
import { fileSource } from "./file-source.js";
import { fitted, scaleOf } from "./numbers.js";
import { derive, type Draw, type NamedType, type Table } from "./table.js";
import type { Value } from "./values.js";

/** The types that have the most fast paths come up most often. */
const LEAVES = [
  ...LEAF_TYPES.filter((type) => type !== types.LONG && type !== types.CALENDAR_INTERVAL),
  ...[types.INT, types.INT, types.BIGINT, types.BIGINT, types.DOUBLE, types.DOUBLE],
  ...[types.STRING, types.STRING, types.STRING, types.decimalType(12, 2, "decimal")],
];

/** Where integers change their form: in a word, in a double, in a lane of a key. */
const EDGES = [2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 54n, 2n ** 7n, 2n ** 15n, 10n ** 18n];

/** Texts that differ late, only in length, or in an order that UTF-16 gets wrong. */
const PREFIXES = ["", "", "a", "abcdefg", "a long prefix that many keys share ", "é", "\uffee", "😀", "%_"];

/** A value for each whole number: distinct where the type allows, and exact in sums of any order. */
function numbered(type: DataType, number: number, prefix: string): Value {
  if (types.isFloating(type)) return number / 4;
  if (types.isNumeric(type)) return fitted(type, BigInt(number), scaleOf(type)) ?? fitted(type, 1n);
  if (type.kind === "string") return prefix + number;
  if (type.kind === "date") return new Date(number * 86_400_000);
  return type.kind.startsWith("timestamp") ? new Date(number * 3_600_001) : undefined;
}

function nearEdge(random: Random, type: DataType): Value {
  if (types.isFloating(type)) return random.pick([0, -0, NaN, Infinity, -Infinity, 1, -2.5]);
  if (type.kind === "string") return random.pick(PREFIXES) + random.pick(["", "", "\0", "a", "h", "hi", " "]);
  if (!types.isNumeric(type)) return undefined;
  const digits = (random.pick(EDGES) + BigInt(random.int(-2, 2))) * random.pick([1n, -1n]);
  return fitted(type, digits, scaleOf(type));
}

/** A column's values: few or all distinct, skewed, sorted, tame or extreme, with no nulls or nothing else. */
function randomColumn(
  random: Random,
  { type, nullable }: Field,
  count: number,
  like: readonly Value[],
): Value[] {
  const prefix = random.pick(PREFIXES);
  const wild = (): Value => randomValue(random, type, false);
  const tame = (number: number): Value => numbered(type, number, prefix) ?? wild();
  const edge = (): Value => nearEdge(random, type) ?? tame(random.int(-2, 2));
  const small = (): Value => tame(random.int(-3, 12));
  const pool = random.list(random.pick([1, 3, 8, 40]), random.pick([wild, edge, small, small]));
  const fresh = random.pick<(index: number) => Value>([
    wild,
    edge,
    small,
    (index) => tame(index),
    (index) => tame(count - index),
    () => tame(random.int(-count, count)),
    () => random.pick(pool),
    () => random.pick(pool),
    (index) => (random.chance(0.8) ? pool[0] : tame(index)),
    (index) => (index < 0.9 * count ? small() : edge()),
  ]);
  const nulls = nullable ? random.pick([0, 0.02, 0.1, 0.1, 0.3, 0.3, 0.6, 1]) : 0;
  return random.list(count, (index) => {
    if (random.chance(nulls)) return null;
    return (like.length > 0 && random.chance(0.7) ? random.pick(like) : null) ?? fresh(index);
  });
}

/** A type in which every part may be null, and longs and decimals are exact. */
export function loosened(type: DataType): DataType {
  if (type.kind === "array") return types.arrayType(loosened(type.element), true);
  if (type.kind === "map") return types.mapType(loosened(type.key), loosened(type.value), true);
  if (type.kind === "decimal") return { ...type, view: "decimal" };
  if (type.kind !== "struct") return type.kind === "long" ? types.BIGINT : type;
  return types.structType(type.fields.map((field) => types.field(field.name, loosened(field.type), true)));
}

export function randomColumns(draw: Draw, least: number, most: number): NamedType[] {
  return draw.random.list(draw.random.int(least, most), () => ({
    name: draw.name(),
    type: randomType(draw.random, {
      leaves: LEAVES,
      depth: draw.random.pick([0, 0, 1, 2]),
      awkwardNames: false,
    }),
  }));
}

/** A column of a source, with values that it should share with another Table. */
export type SourceColumn = NamedType & { readonly like?: readonly Value[] };

export function rowSource(draw: Draw, fields: readonly Field[], rows: Table["rows"]): Table {
  const schema = schemaOf(fields);
  const streamed = draw.random.chance(0.15);
  const source: Table = {
    columns: fields.map(({ name, type }) => ({ name, type })),
    rows,
    ordered: true,
    signedZeros: true,
    inputs: [],
    text: `createDataset(${streamed ? "() => " : ""}${rows.length} rows, "${schema.toDDL()}")`,
    build: ({ session }) => session.createDataset(streamed ? () => rows : rows, schema),
  };
  const stored = draw.folder === undefined ? source : { ...source, ...fileSource(draw, fields, rows) };
  return draw.random.chance(0.35) ? derive(stored, [["cache"]]) : stored;
}

export function randomSource(draw: Draw, columns: readonly SourceColumn[]): Table {
  const { random, size } = draw;
  const count = random.chance(0.1) ? random.int(0, 3) : random.int(Math.ceil(size / 2), size);
  const fields = columns.map(({ name, type }) => types.field(name, type, random.chance(0.7)));
  const values = fields.map((field, at) => randomColumn(random, field, count, columns[at].like ?? []));
  const rows = random.list(count, (row) =>
    Object.fromEntries(fields.map(({ name }, at) => [name, values[at][row]])),
  );
  return rowSource(draw, fields, rows);
}
