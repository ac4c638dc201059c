import type { UnknownRow } from "../schema/row-shape.js";

// Each transform takes a row apart into entries and builds a new one from them. A row made with `Omit` and `&`
// instead would point back at every earlier row, until the compiler finds it "excessively deep".

/** One column. An entry whose value is `undefined` says that the column may be absent. */
export interface Entry<Key, Value> {
  key: Key;
  value: Value;
}

export type AnyEntry = Entry<PropertyKey, unknown>;

/** The entries of some of a row's columns, with `Added` in each value. */
export type EntriesWith<Row, Keys, Added> = Keys extends keyof Row ? Entry<Keys, Row[Keys] | Added> : never;

/** The entries of some of a row's columns. Each step pays this for each column, so it names as few types as it can. */
export type EntriesOf<Row, Keys extends keyof Row = keyof Row> = Keys extends unknown
  ? Entry<Keys, Row[Keys]>
  : never;

export type Absent<Keys> = Keys extends PropertyKey ? Entry<Keys, undefined> : never;

type ByKey<Entries extends AnyEntry> = { [Each in Entries as Each["key"]]: Each["value"] };

/** The conditional type hides the alias, so that a hover shows the object itself. */
type Plain<Keys extends PropertyKey, Row extends Record<PropertyKey, unknown>> = [Keys] extends [unknown]
  ? { [Key in Keys]: Row[Key] }
  : never;

type Flat<Row> = Row extends unknown ? { [Key in keyof Row]: Row[Key] } : never;

type WithOptional<Entries extends AnyEntry, Uncertain extends PropertyKey> = Flat<
  ByKey<Exclude<Entries, Entry<Uncertain, unknown>>> &
    Partial<ByKey<Exclude<Extract<Entries, Entry<Uncertain, unknown>>, Entry<Uncertain, undefined>>>>
>;

/** The row whose columns are `Keys`, all of them certain. */
export type RowWithKeys<Keys extends PropertyKey, Entries extends AnyEntry> = Plain<Keys, ByKey<Entries>>;

type AbsentKeys<Entries> =
  Entries extends Entry<infer Key, undefined> ? (Entries extends Entry<Key, never> ? never : Key) : never;

type NamedEntries<Entries> =
  Entries extends Entry<infer Key, unknown> ? (string extends Key ? never : Entries) : never;

type OpenRow<Entries> = [Entries] extends [never]
  ? UnknownRow
  : Flat<UnknownRow & ByKey<Extract<Entries, AnyEntry>>>;

/** The row of these entries. One whose key is `string` opens the row to any name. */
export type RowFrom<Entries> = [Entries] extends [AnyEntry]
  ? string extends Entries["key"]
    ? OpenRow<NamedEntries<Entries>>
    : [AbsentKeys<Entries>] extends [never]
      ? Plain<Entries["key"], ByKey<Entries>>
      : WithOptional<Entries, AbsentKeys<Entries> & PropertyKey>
  : never;
