// The columns of a select list.

import type { Get, Of } from "../member.js";
import type { Aggregating, Uses } from "../aggregation.js";
import type { ItemProblem } from "../checks.js";
import type { Atom, KindOf, NullOf, Present } from "../kind.js";
import type { NoFieldsToExpand, NothingToExpand } from "../messages.js";
import type { Segments } from "../path.js";
import type { Loosened } from "../rules/common.js";
import type { Generated } from "../rules/generators.js";
import type { GeneratorName } from "../signatures/index.js";
import type { Parsed, Refusal } from "../sql/cursor.js";
import type { OwnName } from "../sql/item.js";
import type { Item } from "../sql/steps.js";
import type { Call, Literal, Ref, SqlCall } from "../tree.js";
import type { RuntimeName, Typing } from "../typing.js";
import type { IsUnion, IsWide } from "../union.js";
import type { IsObscure, NamesProblem, ScopeOf, ValueOf } from "./expressions.js";
import type { InLevel, Joined, Level, Qualified, Resolved } from "./names.js";
import type {
  AllParts,
  Appended,
  Column,
  EntriesIn,
  KeysMark,
  NamesIn,
  PartsOf,
  Spread,
  Table,
  Unknowns,
  Unordered,
} from "./tables.js";

type Unnamed<Names> = { [Index in keyof Names]: Column<Names[Index], unknown, Index> };

type OwnColumns<Columns, Names, Tree> = {
  [Index in keyof Columns]: Column<
    Index extends keyof Names ? Names[Index] : Of<Columns[Index], "key">,
    Of<Columns[Index], "value">,
    Tree
  >;
};

/** The parts of a generator whose type is `Value`, under a list of `Names` or, for `false`, under their own. */
export type GeneratedParts<Value, Names, Tree> = [Value] extends [Generated<infer Columns>]
  ? number extends Columns["length"]
    ? Names extends false
      ? [Spread<Columns[number], false, "", never, never>]
      : Unnamed<Names>
    : OwnColumns<Columns, Names, Tree>
  : Names extends false
    ? [Unknowns]
    : Unnamed<Names>;

/** In a generated name, a column stands without its table, and `current_date` is no column. */
type Unqualified<Tree, Here> =
  Tree extends SqlCall<"distinct", [infer Called]>
    ? SqlCall<"distinct", [Unqualified<Called, Here>]>
    : Tree extends SqlCall<infer Name, [Ref<infer Path extends string>]>
      ? Path extends `${infer Table}.${infer Rest}`
        ? Of<
            Resolved<Path, Here>,
            "origin"
          > extends `${Of<Qualified<Get<Here, "tables">, Table>, "id"> & string}:${Rest}`
          ? SqlCall<Name, [Ref<Rest>]>
          : Tree
        : string extends Of<Resolved<Path, Here>, "key">
          ? Path extends "*"
            ? Tree
            : SqlCall<Name, []>
          : Tree
      : Tree;

type NameOf<Tree, Here> = Tree extends Ref<infer Path> | Call<"cast" | "try_cast", [Ref<infer Path>, unknown]>
  ? Of<Resolved<Path, Here>, "key">
  : Tree extends Literal<infer Text extends string>
    ? true extends IsUnion<Text> | IsWide<Text>
      ? string
      : Text
    : Tree extends Call<infer Name extends "window" | "session_window", unknown>
      ? Name
      : OwnName<Unqualified<Tree, Here>>;

/** A key of a rollup is null in some groups. If one is computed, it may be any part of an item outside aggregates. */
type InSets<Value, Tree, Computed> = [Computed] extends [never]
  ? Value
  : Tree extends Literal<unknown>
    ? Value | (Tree extends Computed ? null : never)
    : [Uses<Tree>, IsObscure<Tree>] extends [Aggregating, false]
      ? Value | (Uses<Tree> extends never ? null : never)
      : ([Value] extends [Atom | null] ? Value : Loosened<Value>) | null;

type OriginOf<Tree, Here> =
  Tree extends Ref<infer Path>
    ? Of<Resolved<Path, Here>, "origin"> extends never
      ? Tree
      : Of<Resolved<Path, Here>, "origin">
    : Tree;

type ValueParts<Name, Value, Origin> = Name extends RuntimeName
  ? [Unknowns]
  : Name extends unknown[]
    ? Unnamed<Name>
    : [Column<Name, Value, Origin>];

type ItemParts<Tree, Names, Here, Computed> =
  Tree extends Call<GeneratorName, unknown>
    ? GeneratedParts<
        [Computed] extends [never] ? ValueOf<Tree, Here> : unknown,
        Names extends string ? [Names] : Names,
        Tree
      >
    : ValueParts<
        Names extends false ? NameOf<Tree, Here> : Names,
        InSets<ValueOf<Tree, Here>, Tree, Computed>,
        OriginOf<Tree, Here>
      >;

/** What EXCEPT leaves out: the origins of whole columns, a `Refusal`, or `unknown` if that is not known. */
type Excepted<Path, Here> = Path extends string
  ? Resolved<Path, Here> extends Column<infer Name extends string, unknown, infer Origin>
    ? Lowercase<Origin & string> extends `${string}:${Lowercase<Name>}`
      ? [Origin] extends [never]
        ? unknown
        : Origin
      : unknown
    : Resolved<Path, Here>
  : never;

type Padded<Parts, Added> = [Added] extends [never] ? Parts : PartsWith<Parts, Added>;

type PartsWith<Parts, Added> = {
  [Index in keyof Parts]: Parts[Index] extends Spread<
    infer Entries,
    infer View,
    infer Owner,
    infer Earlier,
    infer Gone
  >
    ? Spread<Entries, View, Owner, Earlier | Added, Gone>
    : Column<Of<Parts[Index], "key">, Of<Parts[Index], "value"> | Added, Of<Parts[Index], "origin">>;
};

type Expanded<Parts, Except, Added> = unknown extends Except
  ? [Unknowns]
  : Of<Except, "refusal"> extends never
    ? Padded<Parts, Added>
    : Refusal<Of<Except, "refusal">>;

/** USING moves its keys to the front, also within one table. */
type TableParts<Source, Except, Tables> = Appended<
  Extract<Of<Tables, "id">, `${string}${KeysMark}`> extends never ? [] : [Unordered],
  PartsOf<Source, NamesIn<Source, Except>>
>;

type Unhidden<Source> = Table<Get<Source, "alias">, Get<Source, "parts">, Get<Source, "id">, never, never>;

type TableStar<Source, Paths, Here> =
  true extends IsUnion<Source>
    ? [Unknowns]
    : Excepted<Paths, Level<Unhidden<Source>, never, never, never, Get<Here, "around">>> extends infer Except
      ? Expanded<TableParts<Source, Except, Get<Here, "tables">>, Except, Get<Here, "added">>
      : never;

type StructStar<Name, Value, Paths> = unknown extends Value
  ? [Unknowns]
  : KindOf<Value> extends "a struct"
    ? [Paths] extends [keyof Present<Value>]
      ? [Spread<EntriesIn<Present<Value>>, false, `${Name & string}.`, NullOf<Value>, Paths>]
      : [Unknowns]
    : Refusal<NoFieldsToExpand<Name, KindOf<Value>>>;

type PrefixStar<Prefix extends string, Paths, Here, Name extends string = Joined<Segments<Prefix>>> =
  Qualified<Get<Here, "tables">, Name> extends never
    ? InLevel<Prefix, Here> extends never
      ? Get<Get<Here, "around">, "outer"> extends []
        ? Refusal<NothingToExpand<Name>>
        : [Unknowns]
      : InLevel<Prefix, Here> extends Column<unknown, infer Value, unknown>
        ? StructStar<Name, Value, Paths>
        : InLevel<Prefix, Here>
    : TableStar<Qualified<Get<Here, "tables">, Name>, Paths, Here>;

type StarParts<Path, Paths, From, Here> = Path extends `${infer Prefix}.*`
  ? PrefixStar<Prefix, Paths, Here>
  : Excepted<Paths, Here> extends infer Except
    ? Expanded<AllParts<From, Except>, Except, Get<Here, "added">>
    : never;

type ComputedParts<Tree, Names, Here, Computed> =
  NamesProblem<Tree, Here> extends never
    ? ItemProblem<
        Typing<unknown, Names extends false ? string : Names, Tree>,
        ScopeOf<Tree, Here>,
        null extends Get<Here, "added"> ? "anywhere" : "a select list"
      > extends infer Found
      ? [Found] extends [never]
        ? ItemParts<Tree, Names, Here, Computed>
        : Refusal<Found>
      : never
    : Refusal<NamesProblem<Tree, Here>>;

/** A column of the FROM clause needs none of the rules. */
type PlainParts<Found, Each, Here, Computed> =
  Found extends Column<string, unknown, string>
    ? Get<Each, "names"> extends false
      ? [Found]
      : [Column<Get<Each, "names">, Found["value"], Found["origin"]>]
    : ComputedParts<Get<Each, "tree">, Get<Each, "names">, Here, Computed>;

/** The parts of one item, or a `Refusal`. */
type PartsFor<Each, From, Here, Computed> =
  Each extends Item<Ref<unknown>, string | false>
    ? PlainParts<Resolved<Each["tree"]["ref"], Here>, Each, Here, Computed>
    : Each extends Item<unknown, unknown>
      ? ComputedParts<Each["tree"], Each["names"], Here, Computed>
      : StarParts<Get<Each, "star">, Get<Each, "except">, From, Here>;

type WithAlias<Here, Aliased> = Level<
  Get<Here, "tables">,
  Get<Here, "added">,
  never,
  Get<Here, "aliases"> | Aliased,
  Get<Here, "around">
>;

/**
 * The parts of a select list, and the level after it, in which its aliases are names. `Computed` are the keys of a
 * rollup that are not plain columns.
 */
export type SelectList<Items, From, Here, Computed, Done extends unknown[] = []> = Items extends [
  infer Each,
  ...infer Later,
]
  ? PartsFor<Each, From, Here, Computed> extends [...infer Parts]
    ? Each extends Item<unknown, string>
      ? SelectList<Later, From, WithAlias<Here, Parts[0]>, Computed, [...Done, ...Parts]>
      : SelectList<
          Later,
          From,
          Here,
          Computed,
          Each extends Item<unknown, unknown> ? [...Done, ...Parts] : Appended<Done, Parts>
        >
    : PartsFor<Each, From, Here, Computed>
  : Parsed<Done, Here>;
