import type { SideValue, SidesOf } from "../bound.js";
import type { NameProblem } from "../checks.js";
import type { Chosen, NameOf, UncertainNames } from "../chosen.js";
import type { Inferring, Unless } from "../invalid.js";
import type { UnknownRow } from "../schema/row-shape.js";
import type { Ambiguous } from "../scope.js";
import type { Bound } from "../tree.js";
import type { RuntimeName, Typing } from "../typing.js";
import type { IsUnion, IsWide, OrElse } from "../union.js";
import type { Absent, EntriesOf, Entry, RowFrom } from "./entries.js";

/** Dropping one side's column of a clash leaves the other side's, under the same name. */
type Survivors<Row, Each> =
  Each extends Typing<unknown, infer Name extends keyof Row, Bound<unknown, infer Owner>>
    ? Row[Name] extends Ambiguous<infer Sides>
      ? Entry<Name, SideValue<OrElse<Exclude<Sides, SidesOf<Sides, Owner>>, Sides>>>
      : never
    : never;

type Without<Row, Each> = string extends keyof Row
  ? UnknownRow
  : [Extract<NameOf<Each>, RuntimeName>] extends [never]
    ? RowFrom<
        | EntriesOf<Row, Exclude<keyof Row, Exclude<NameOf<Each>, UncertainNames<Each>>>>
        | Absent<UncertainNames<Each> & keyof Row>
        | Survivors<Row, Each>
      >
    : Partial<Row>;

/** The row that `drop` leaves. */
export type Dropped<Row, Items> = Row extends unknown
  ? Without<Row, Chosen<Items, "exact">> extends infer Result extends object
    ? Result
    : never
  : never;

type Moved<To, Value> = To extends string
  ? IsWide<To> extends true
    ? Entry<string, unknown>
    : Entry<To, Value>
  : never;

/** With a union on either side, the compiler cannot tell which name goes and which comes. */
type RenamedEntries<Row, From, To> =
  | Moved<To, Row[From & keyof Row]>
  | (true extends IsUnion<To> ? Absent<To> : never)
  | (true extends IsUnion<From> ? EntriesOf<Row> | Absent<From> : EntriesOf<Row, Exclude<keyof Row, From>>);

/** The row that `withColumnRenamed` makes. */
export type Renamed<Row, From, To> = Row extends unknown
  ? (
      string extends keyof Row ? UnknownRow : RowFrom<RenamedEntries<Row, From, To>>
    ) extends infer Result extends object
    ? Result
    : never
  : never;

type MovedEntries<Row, Names, From = keyof Names> = From extends keyof Names & keyof Row
  ? Moved<Names[From], Row[From]> | (true extends IsUnion<Names[From]> ? Absent<Names[From]> : never)
  : never;

/** The row that `withColumnsRenamed` makes. */
export type RenamedAll<Row, Names> = Row extends unknown
  ? (
      string extends keyof Row | keyof Names
        ? UnknownRow
        : RowFrom<EntriesOf<Row, Exclude<keyof Row, keyof Names>> | MovedEntries<Row, Names>>
    ) extends infer Result extends object
    ? Result
    : never
  : never;

/** The parameter type for an object whose keys must be columns. */
export type CheckedRenames<Row, Names> = Inferring<
  Names,
  { [Name in keyof Names]: Unless<NameProblem<Name, Row>, Names[Name], Row> }
>;

type TitledEntries<Each, Value> = Moved<NameOf<Each>, Value> | Absent<UncertainNames<Each>>;

/** The row that `toDF` makes. A row type has no order, so any new name may hold any of the old values. */
export type Retitled<Row, Names> = Names extends readonly []
  ? UnknownRow
  : RowFrom<TitledEntries<Chosen<Names, "exact">, Row[keyof Row]>> extends infer Result extends object
    ? Result
    : never;
