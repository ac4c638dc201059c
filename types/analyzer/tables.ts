// What the compiler knows of the tables in a statement.

import type { Eager, Get, Of } from "../member.js";
import type { EntriesOf, Entry, RowFrom } from "../rows/entries.js";
import type { WithClashes } from "../rows/repeated.js";
import type { Stored } from "../path.js";
import type { Ambiguous, Side } from "../scope.js";
import type { IsUnion } from "../union.js";

/**
 * One column, whose name is `string` if Spark generates it. Its `Origin` is `"table:name"` for a column of the FROM
 * clause, the tree of a computed one, and `unknown` if it may be any.
 */
export type Column<Name, Value, Origin> = Eager<ColumnShape<Name, Value, Origin>>;

interface ColumnShape<out Name, out Value, out Origin> extends Entry<Name, Value> {
  origin: Origin;
}

/**
 * The columns of a row but for those `Removed`, with `Added` in each. A row type has no order, so all that is
 * known of theirs is that two spreads of one `View` share it. `View` is `false` for any other row.
 */
export type Spread<Entries, View, Owner, Added, Removed> = Eager<
  SpreadShape<Entries, View, Owner, Added, Removed>
>;

interface SpreadShape<out Entries, out View, out Owner, out Added, out Removed> {
  entries: Entries;
  view: View;
  owner: Owner;
  added: Added;
  removed: Removed;
}

export type AnySpread = { view: unknown };

type AnyName = Entry<string, unknown>;

type ListedEntries<Row> = Eager<
  EntriesOf<Row, keyof Row & string> | NumberedEntries<Row, keyof Row & number>
>;

type NumberedEntries<Row, Name extends keyof Row & number> = Name extends unknown
  ? Entry<`${Name}`, Row[Name]>
  : never;

type Listed<Row> = { [Name in keyof Row as string extends Name ? never : Name]: Row[Name] };

/**
 * The entries of a row. The compiler would go through a user's row type again at each step that holds it, and has no
 * need to with these. One of several row types may have more columns than all of them share.
 */
export type EntriesIn<Row> = unknown extends Row
  ? AnyName
  : string extends keyof Row
    ? ListedEntries<Listed<Row>> | AnyName
    : ListedEntries<Row> | (true extends IsUnion<Row> ? AnyName : never);

/** Any number of columns, of any names. */
export type Unknowns = Spread<AnyName, false, "", never, never>;

/** No columns. Among parts, it says that their order is not that of the columns. */
export type Unordered = Spread<never, false, "", never, never>;

type SpreadColumns<Entries, Owner extends string, Added, Removed> =
  Entries extends Entry<infer Name extends string, infer Value>
    ? string extends Name
      ? never
      : Name extends Removed
        ? never
        : Column<Name, Value | Added, `${Owner}:${Name}`>
    : never;

/** The columns among parts whose names are known. */
export type ColumnsOf<Part> = Part extends AnySpread
  ? SpreadColumns<Get<Part, "entries">, Get<Part, "owner"> & string, Get<Part, "added">, Get<Part, "removed">>
  : string extends Get<Part, "key">
    ? never
    : Part;

type IsOpen<Part> = Part extends AnySpread ? (AnyName extends Get<Part, "entries"> ? true : never) : never;

type ByName<Columns> = { [Each in Columns as Get<Each, "key"> & string]: Each };

type Repeated<Named, Name> = Name extends unknown
  ? true extends IsUnion<Get<Named, Name>>
    ? Name
    : never
  : never;

/** Copies of one column are one member of the union, so a name that is left twice is a clash. */
type Marked<Columns> = WithClashes<Columns, Repeated<ByName<Columns>, Get<Columns, "key">>>;

/** The row that a statement with these parts gives. */
export type RowOfParts<Part> = RowFrom<
  Marked<ColumnsOf<Part>> | (true extends IsOpen<Part> ? AnyName : never)
>;

/** The entries of the parts' named columns. Those of a view serve as they are. */
type Named<Parts> = Parts extends [Spread<infer Entries, string, unknown, never, never>]
  ? AnyName extends Entries
    ? ColumnsOf<Parts[0]>
    : Entries
  : ColumnsOf<Get<Parts, number>>;

type NamesOf<Parts> = Get<Named<Parts>, "key">;

type ValueIn<Found> =
  true extends IsUnion<Found> ? Ambiguous<Side<never, Get<Found, "value">>> : Stored<Get<Found, "value">>;

/** The compiler computes only those members that are read. */
type Columns<Names, Found, Id extends string, Added> = {
  [Name in Names & string]: Column<Name, ValueIn<Get<Found, Name>> | Added, `${Id}:${Name}`>;
};

/**
 * A table of a FROM clause, or the result of a query, whose `Parts` are columns and spreads. `Added` is `null` on
 * the padded side of a join, and the `Hidden` keys of USING can be named only after the alias.
 */
export type Table<Alias, Parts, Id, Added, Hidden> = Eager<TableShape<Alias, Parts, Id, Added, Hidden>>;

interface TableShape<in out Alias, in out Parts, in out Id, in out Added, in out Hidden> {
  alias: Alias;
  parts: Parts;
  id: Id;
  added: Added;
  hidden: Hidden;
  prefix: `${Alias & string}.${string}`;
  columns: Columns<NamesOf<Parts>, ByName<Named<Parts>>, Id & string, Added>;
  names: NamesOf<Parts>;
  visible: [Hidden] extends [never] ? NamesOf<Parts> : Exclude<NamesOf<Parts>, Hidden>;
  /** `true` if it may have columns of any name. */
  isOpen: IsOpen<Get<Parts, number>>;
}

/** Ends the id of the table that USING puts in front of the others. */
export type KeysMark = "k";

/** A FROM clause of one table. */
export type Alone<Alias, Parts> = [Table<Alias, Parts, "0", never, never>];

type CarriedPart<Part, Id, Added, Removed> =
  Part extends Spread<infer Entries, infer View, unknown, infer Earlier, infer Gone>
    ? Spread<Entries, View, Id, Earlier | Added, Gone | Removed>
    : Part extends Column<infer Name, infer Value, unknown>
      ? Column<Name, Value | Added, `${Id & string}:${Name & string}`>
      : never;

type CarriedParts<Parts, Id, Added, Removed> = {
  [Index in keyof Parts]: CarriedPart<Parts[Index], Id, Added, Removed>;
};

type Without<Parts, Names, Done extends unknown[] = []> = Parts extends [infer Part, ...infer Rest]
  ? Without<Rest, Names, Part extends { key: Names } ? Done : [...Done, Part]>
  : Done;

/** A table's parts as a query above it sees them. */
export type PartsOf<Source, Removed> = CarriedParts<
  [Removed] extends [never] ? Get<Source, "parts"> : Without<Get<Source, "parts">, Removed>,
  Get<Source, "id">,
  Get<Source, "added">,
  Removed
>;

/** The names of those among `Origins` that are columns of the table. */
export type NamesIn<Source, Origins> = Origins extends `${Get<Source, "id"> & string}:${infer Name}`
  ? Name
  : never;

type MostParts = `${string}${string}${string}${number}`;

/** Two lists of parts as one. A thousand are too many to follow. */
export type Appended<First, Second> = [First, Second] extends [[...infer Earlier], [...infer Later]]
  ? `${[...Earlier, ...Later]["length"] & number}` extends MostParts
    ? [Unknowns]
    : [...Earlier, ...Later]
  : never;

/** The parts that `*` stands for, without those whose origins are `Except`. */
export type AllParts<Tables, Except, Done = []> = Tables extends [infer Next, ...infer Rest]
  ? Appended<Done, PartsOf<Next, Of<Next, "hidden"> | NamesIn<Next, Except>>> extends infer Parts
    ? AllParts<Rest, Except, Parts>
    : never
  : Done;

/** Whether each part is one column, so that positions can be counted. */
export type IsOrdered<Parts> = Extract<Get<Parts, number>, AnySpread> extends never ? true : false;
