// Finds what a name in a statement refers to, in the analyzer's order: src/analyzer/expressions/columns.ts.

import type { Eager, Get, Of } from "../member.js";
import type { KindOf } from "../kind.js";
import type { AmbiguousColumn, UnknownColumn } from "../messages.js";
import type { NearestName } from "../nearest-name.js";
import type { Descend, Dotted, FieldsProblem, Segments, UseProblem } from "../path.js";
import type { Ambiguous } from "../scope.js";
import type { Refusal } from "../sql/cursor.js";
import type { Constants } from "../sql/literal.js";
import type { IsUnion, OrElse } from "../union.js";
import type { Column } from "./tables.js";

/**
 * The names of one query block: its `Tables`, whose columns gain `Added` in a rollup, the `Selected` columns that
 * a clause after the select list sees first, and the `Aliases` that serve where no column has the name.
 */
export type Level<Tables, Added, Selected, Aliases, Around> = Eager<
  LevelShape<Tables, Added, Selected, Aliases, Around>
>;

interface LevelShape<out Tables, out Added, out Selected, out Aliases, out Around> {
  tables: Tables;
  added: Added;
  selected: Selected;
  aliases: Aliases;
  around: Around;
}

/** `Tables` are the common table expressions, `Outer` the levels around, and `Answers` the types of subqueries. */
export type Environment<Tables, Outer, Answers> = Eager<EnvironmentShape<Tables, Outer, Answers>>;

interface EnvironmentShape<out Tables, out Outer, out Answers> {
  tables: Tables;
  outer: Outer;
  answers: Answers;
}

/** Those of `Names` that differ from `Name` at most in case. */
export type Alike<Names, Name extends string> =
  Lowercase<Name> extends Lowercase<Names & string> ? EachAlike<Names, Lowercase<Name>> : never;

type EachAlike<Names, Lower> = Names extends string
  ? Lowercase<Names> extends Lower
    ? Names
    : never
  : never;

/** `Reach` says which names of a table count: all that it has, or the `visible` ones. */
type Exact<Source, Name, Reach> = Source extends unknown
  ? Name extends Get<Source, Reach>
    ? Get<Get<Source, "columns">, Name>
    : never
  : never;

type Similar<Source, Name extends string, Reach> = Source extends unknown
  ? Exact<Source, Alike<Get<Source, "names">, Name>, Reach>
  : never;

/** The columns that have a name: exactly, or else in any case. An open table may have it exactly. */
export type Matches<Tables, Name extends string, Reach> =
  Exact<Tables, Name, Reach> extends never
    ? true extends Of<Tables, "isOpen">
      ? Column<Name, unknown, unknown>
      : Similar<Tables, Name, Reach>
    : Exact<Tables, Name, Reach>;

/** The tables that have an alias, in any case. */
export type Qualified<Tables, Alias extends string> = Tables extends unknown
  ? Lowercase<Alias> extends Lowercase<Of<Tables, "alias"> & string>
    ? Tables
    : never
  : never;

/** The one match, under the name that it was called by. */
type Only<Found, Name, Label, Added> =
  true extends IsUnion<Found>
    ? Refusal<AmbiguousColumn<Name>>
    : UseProblem<Of<Found, "value">, Name> extends never
      ? Column<Label, Of<Found, "value"> | Added, Of<Found, "origin">>
      : Refusal<AmbiguousColumn<Name>>;

type Keyed<Columns, Names> = Columns extends unknown
  ? Get<Columns, "key"> extends Names
    ? Columns
    : never
  : never;

/** The entries that have a name: exactly, or else in any case. */
export type Among<Columns, Name extends string> =
  Name extends Of<Columns, "key"> ? Keyed<Columns, Name> : Keyed<Columns, Alike<Of<Columns, "key">, Name>>;

/** Whether a selected column or one of the input is meant depends on the clause, and on aggregates around the name. */
type Either<Name, Values> = Column<Name, true extends IsUnion<KindOf<Values>> ? unknown : Values, never>;

type Aliased<Found, Name> =
  true extends IsUnion<Found>
    ? Column<Name, unknown, never>
    : Column<Name, Of<Found, "value">, Of<Found, "origin">>;

type WithoutParentheses = Exclude<keyof Constants, "null" | "true" | "false">;

/** The functions without parentheses get generated names. */
type Fallback<Name extends string, Aliases> =
  Lowercase<Name> extends WithoutParentheses
    ? Column<string, Constants[Lowercase<Name>]["known"], never>
    : Lowercase<Name> extends "grouping__id"
      ? Column<Name, number, never>
      : Among<Aliases, Name> extends never
        ? never
        : Aliased<Among<Aliases, Name>, Name>;

type Bare<Name extends string, Here, Found = Matches<Get<Here, "tables">, Name, "visible">> =
  Among<Get<Here, "selected">, Name> extends never
    ? [Found] extends [never]
      ? Fallback<Name, Get<Here, "aliases">>
      : Only<Found, Name, Name, Get<Here, "added">>
    : true extends IsUnion<Extract<Among<Get<Here, "selected">, Name>, Found>>
      ? Refusal<AmbiguousColumn<Name>>
      : Either<Name, Of<Among<Get<Here, "selected">, Name> | Found, "value">>;

type WithFields<Found, Fields, Parent extends string> = Fields extends [...unknown[], infer Last]
  ? Found extends Column<unknown, infer Value, infer Origin>
    ? FieldsProblem<Value, Fields, Parent> extends never
      ? Column<Last, Descend<Value, Fields>, Origin>
      : Refusal<FieldsProblem<Value, Fields, Parent>>
    : Found
  : Found;

export type Joined<Names> = Names extends [
  infer First extends string,
  infer Next extends string,
  ...infer Rest,
]
  ? Joined<[`${First}.${Next}`, ...Rest]>
  : Get<Names, 0> & string;

type Unqualified<First extends string, Fields, Whole extends string, Here> =
  Bare<First, Here> extends never ? Bare<Whole, Here> : WithFields<Bare<First, Here>, Fields, First>;

/** A table's alias wins over a struct of the same name, and that over a name which holds a dot. */
type Compound<Names, Here> = Names extends [
  infer First extends string,
  infer Next extends string,
  ...infer Fields,
]
  ? Matches<Qualified<Get<Here, "tables">, First>, Next, "names"> extends infer Found
    ? [Found] extends [never]
      ? Unqualified<First, [Next, ...Fields], Joined<Names>, Here>
      : WithFields<Only<Found, `${First}.${Next}`, Next, Get<Here, "added">>, Fields, `${First}.${Next}`>
    : never
  : Bare<Get<Names, 0> & string, Here>;

export type InLevel<Path extends string, Here> = Path extends Dotted
  ? Compound<Segments<Path>, Here>
  : Bare<Path, Here>;

/** To a subquery, a column of the query around it is a constant. */
type InOuter<Path extends string, Outer> = Outer extends [infer Next, ...infer Rest]
  ? InLevel<Path, Next> extends never
    ? InOuter<Path, Rest>
    : InLevel<Path, Next> extends Column<infer Name, infer Value, unknown>
      ? Column<Name, Value, never>
      : InLevel<Path, Next>
  : never;

/** What a name that Spark generates may look like. It takes backticks to write one. */
type Generated = `${string}\`${"" | `${string}${"(" | " " | "[" | "." | "'"}`}${string}`;

type HasUnnamed<Here, Outer> = string extends
  | Of<Of<Of<Of<Here | Get<Outer, number>, "tables">, "parts">, number>, "key">
  | Of<Get<Here, "aliases">, "unnamed">
  ? true
  : false;

type Candidates<Source, IsQualified> = Source extends unknown
  ? | Get<Source, "names">
    | (IsQualified extends true ? `${Get<Source, "alias"> & string}.${Get<Source, "names"> & string}` : never)
  : never;

type Missing<Names, Here, Name extends string = Joined<Names>> = UnknownColumn<
  Name,
  OrElse<
    NearestName<Name, Candidates<Get<Here, "tables">, Names extends [unknown] ? false : true>>,
    NearestName<Get<Names, 0>, Candidates<Get<Here, "tables">, false> | Of<Get<Here, "selected">, "key">>
  >
>;

type Elsewhere<Path extends string, Here, Outer> =
  InOuter<Path, Outer> extends never
    ? [Path, HasUnnamed<Here, Outer>] extends [Generated, true]
      ? Column<Segments<Path> extends [...unknown[], infer Last] ? Last : string, unknown, never>
      : Refusal<Missing<Segments<Path>, Here>>
    : InOuter<Path, Outer>;

type Unnamed = `(${string}` | `${string}*`;

type Searched<Path, Here> = Path extends Unnamed
  ? OrElse<Keyed<Get<Get<Here, "around">, "answers">, Path>, Column<string, unknown, unknown>>
  : Path extends string
    ? InLevel<Path, Here> extends never
      ? Elsewhere<Path, Here, Get<Get<Here, "around">, "outer">>
      : InLevel<Path, Here>
    : never;

type Prefixed<Source, Path, Name> = Source extends unknown
  ? Path extends Get<Source, "prefix">
    ? Exact<Source, Name, "names">
    : never
  : never;

/** The columns that `alias.name` names just as it is written. */
type Aliasing<Tables, Path> = Path extends `${string}.${infer Name}`
  ? Name extends Dotted
    ? never
    : Prefixed<Tables, Path, Name>
  : never;

type MaybeClashing = Column<unknown, Ambiguous<unknown> | null, unknown>;

/** The column that was found, if it is the only one and nothing else bears on it, such as a rollup. */
type OrSearched<Found, Path, Here, Bearing, Each = Found> = [Found] extends [MaybeClashing]
  ? Searched<Path, Here>
  : Get<Here, Bearing> extends never
    ? Each extends unknown
      ? [Found] extends [Each]
        ? Each
        : Searched<Path, Here>
      : never
    : Searched<Path, Here>;

/** The `Column` that a path or a subquery's key refers to, or a `Refusal`. Most need no search. */
export type Resolved<Path, Here> = Path extends Dotted
  ? OrSearched<Aliasing<Get<Here, "tables">, Path>, Path, Here, "added">
  : OrSearched<Exact<Get<Here, "tables">, Path, "visible">, Path, Here, "added" | "selected">;
