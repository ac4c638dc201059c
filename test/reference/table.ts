import { expr, type Session } from "typed-dataset";
import type { DataType } from "../../src/schema/data-type.js";
import type { Random } from "../support/random-data.js";
import { compare, demand, isOrderable, keyOf, type Row, type Value } from "./values.js";

export interface NamedType {
  readonly name: string;
  readonly type: DataType;
}

/** What a plan is built in. Each Table is built once, so one that is used twice is one Dataset. */
export interface Builder {
  readonly session: Session;
  dataset(table: Table): Value;
}

/** A query together with the rows that it must give. */
export interface Table {
  readonly columns: readonly NamedType[];
  readonly rows: readonly Row[];
  /** Whether the rows must come in this order. */
  readonly ordered: boolean;
  /** Whether -0 must be told from 0. An operator that picks one of two equal values may pick either. */
  readonly signedZeros: boolean;
  readonly inputs: readonly Table[];
  /** The query as source code, for the report of a failure. */
  readonly text: string;
  build(builder: Builder): Value;
  /** Writes the files that a source reads. */
  prepare?(session: Session): Promise<void>;
}

/** An expression as SQL, together with its value for a row. */
export interface Expression {
  readonly sql: string;
  readonly type: DataType;
  evaluate(row: Row): Value;
}

/** The state of one generation. */
export interface Draw {
  readonly random: Random;
  /** The rows of a source, roughly. No step may give or visit many times more. */
  readonly size: number;
  /** Where sources are written as files. Without it they are in memory. */
  readonly folder?: string;
  name(): string;
}

export type Step = (draw: Draw, table: Table) => Table;

/** An argument of a method that is not plain data. */
export class Code {
  constructor(
    readonly text: string,
    readonly build: (builder: Builder) => Value,
    readonly inputs: readonly Table[] = [],
  ) {}
}

export const sql = (text: string): Code => new Code(`expr(${JSON.stringify(text)})`, () => expr(text));

export const other = (table: Table): Code =>
  new Code(table.text, (builder) => builder.dataset(table), [table]);

export type Call = readonly [method: string, ...args: unknown[]];

/** The Table that these calls make of another, with what they change in it. */
export function derive(table: Table, calls: readonly Call[], changes: Partial<Table> = {}): Table {
  const codes = calls.flat().filter((argument) => argument instanceof Code);
  const inputs = [table, ...codes.flatMap((code) => code.inputs)];
  const shown = (argument: unknown): string =>
    argument instanceof Code ? argument.text : JSON.stringify(argument);
  return {
    ...table,
    signedZeros: inputs.every((input) => input.signedZeros),
    ...changes,
    inputs,
    prepare: undefined,
    text:
      table.text + calls.map(([method, ...args]) => `\n  .${method}(${args.map(shown).join(", ")})`).join(""),
    build: (builder) =>
      calls.reduce(
        (target, [method, ...args]) =>
          target[method](
            ...args.map((argument) => (argument instanceof Code ? argument.build(builder) : argument)),
          ),
        builder.dataset(table),
      ),
  };
}

export function reference({ name, type }: NamedType): Expression {
  return { sql: name, type, evaluate: (row) => row[name] };
}

export function project(table: Table, items: readonly (Expression & { name: string })[]): Table {
  demand(items.length > 0);
  const texts = items.map((item) => (item.sql === item.name ? item.name : `${item.sql} AS ${item.name}`));
  return derive(table, [["selectExpr", ...texts]], {
    columns: items.map(({ name, type }) => ({ name, type })),
    rows: table.rows.map((row) => Object.fromEntries(items.map((item) => [item.name, item.evaluate(row)]))),
  });
}

export function keep(table: Table, columns: readonly NamedType[]): Table {
  return project(
    table,
    columns.map((column) => ({ ...reference(column), name: column.name })),
  );
}

/** The Table without its maps, which can be neither compared nor sorted. */
export function comparable(table: Table): Table {
  const columns = table.columns.filter(({ type }) => isOrderable(type));
  return columns.length === table.columns.length ? table : keep(table, columns);
}

export function rowKey(keys: readonly Expression[], row: Row): string {
  return keys.map((key) => keyOf(key.type, key.evaluate(row))).join(" | ");
}

/** Rows with equal keys, in the order in which they come. */
export function groupsOf(rows: readonly Row[], keys: readonly Expression[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = rowKey(keys, row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

export interface Order {
  readonly key: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function randomOrder(random: Random, key: Expression): Order {
  return { key, descending: random.chance(0.5), nullsFirst: random.chance(0.5) };
}

export function compareRows(orders: readonly Order[], left: Row, right: Row): number {
  for (const { key, descending, nullsFirst } of orders) {
    const [first, second] = [key.evaluate(left), key.evaluate(right)];
    const reversed = first === null || second === null ? !nullsFirst : descending;
    const order = compare(key.type, first, second);
    if (order !== 0) return reversed ? -order : order;
  }
  return 0;
}

export function sortRows(rows: readonly Row[], orders: readonly Order[]): Row[] {
  // The engine computes every key of every row, even one that no comparison needs.
  for (const row of rows) for (const { key } of orders) key.evaluate(row);
  return rows.toSorted((left, right) => compareRows(orders, left, right));
}

/** From `least` to `most` of the items, in a random order. */
export function some<Item>(random: Random, items: readonly Item[], least: number, most: number): Item[] {
  demand(items.length >= least);
  const left = [...items];
  const count = random.int(least, Math.min(most, items.length));
  return random.list(count, () => left.splice(random.int(0, left.length - 1), 1)[0]);
}
