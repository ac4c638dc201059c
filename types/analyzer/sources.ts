// The tables that FROM can name, and the types that subqueries stand for.

import type { Eager, Get, Of } from "../member.js";
import type { NotOneColumn, NotOneValue, UnknownView } from "../messages.js";
import type { NearestName } from "../nearest-name.js";
import type { Dotted, LastSegment, Segments } from "../path.js";
import type { Entry } from "../rows/entries.js";
import type { VeryLong } from "../rules/numbers.js";
import type { Refusal } from "../sql/cursor.js";
import type { Known, Literal, SqlCall } from "../tree.js";
import type { IsUnion } from "../union.js";
import type { Over, TreeProblem, ValueOf } from "./expressions.js";
import type { GeneratedParts } from "./items.js";
import type { Alike, Among, Joined } from "./names.js";
import type { Alone, Column, ColumnsOf, EntriesIn, IsOrdered, Spread } from "./tables.js";

type ViewParts<Entries, Name> = [Spread<Entries, Name, "", never, never>];

type ViewTable<Alias, Views, Name> = Eager<Alone<Alias, ViewParts<EntriesIn<Get<Views, Name>>, Name>>>;

type NamedTable<Name extends string, Alias, Views, Tables> =
  Lowercase<Name> extends Lowercase<Of<Tables, "key"> & string>
    ? Alone<Alias, Get<Among<Tables, Name>, "value">>
    : Name extends keyof Views
      ? ViewTable<Alias, Views, Name>
      : Alike<keyof Views, Name> extends never
        ? Refusal<UnknownView<Name, NearestName<Name, keyof Views | Of<Tables, "key">>>>
        : ViewTable<Alias, Views, Alike<keyof Views, Name>>;

/** The common table expression or the view that a path names, in any case; or a `Refusal`. */
export type TableAt<Path, Views, Tables> = Path extends Dotted
  ? NamedTable<Joined<Segments<Path>>, LastSegment<Path>, Views, Tables>
  : NamedTable<Path & string, Path, Views, Tables>;

/** The common table expressions with one more, which hides any of its name. */
export type WithTable<Tables, Name extends string, Parts> =
  Lowercase<Name> extends Lowercase<Of<Tables, "key"> & string>
    ? Exclude<Tables, Entry<Alike<Of<Tables, "key">, Name>, unknown>> | Entry<Name, Parts>
    : Tables | Entry<Name, Parts>;

/** A bound past 2^53 makes the ids `bigint`s. Only a literal is known not to be one. */
type RangeId<Bound> =
  Bound extends Literal<infer Value extends number>
    ? number extends Value
      ? number | bigint
      : `${Value}` extends `${string}e${string}` | VeryLong
        ? number | bigint
        : number
    : number | bigint;

/** The table of `range` or of a generator, or a `Refusal`. */
export type CalledTable<Tree, Around> =
  TreeProblem<Tree, Over<[], Around>, "a select list"> extends never
    ? Tree extends SqlCall<"range", infer Args>
      ? Alone<never, [Column<"id", RangeId<Of<Args, "0" | "1">>, never>]>
      : Alone<never, GeneratedParts<ValueOf<Tree, Over<[], Around>>, false, Known<unknown>>>
    : Refusal<TreeProblem<Tree, Over<[], Around>, "a select list">>;

/** A query that gives one column gives this one, if it lists no other and is not open to any. */
type OnlyValue<Source, Columns> = true extends IsUnion<Columns> | Get<Source, "isOpen">
  ? unknown
  : [Columns] extends [never]
    ? unknown
    : Exclude<Of<Columns, "value">, undefined>;

/** The `Column` under a subquery's key, or a `Refusal`. */
export type AnswerOf<Source, Key, Use, Parts = Get<Source, "parts">> = Use extends "rows"
  ? Column<Key, unknown, never>
  : IsOrdered<Parts> extends false
    ? Answered<Key, OnlyValue<Source, ColumnsOf<Get<Parts, number>>>, Use>
    : Get<Parts, "length"> extends 1
      ? Answered<Key, Of<Of<Parts, 0>, "value">, Use>
      : Refusal<Use extends "value" ? NotOneColumn<Get<Parts, "length">> : NotOneValue<Get<Parts, "length">>>;

/** A subquery that gives no row is null. */
type Answered<Key, Value, Use> = Use extends "value"
  ? Column<Key, Value | null, never>
  : Column<Key, Value, never>;
