// One query block: its keys, its select list, and the clauses after that.

import type { Get, Of } from "../member.js";
import type { Aggregating, Uses } from "../aggregation.js";
import type {
  AggregateAsKey,
  NotAggregated,
  NotSelected,
  PositionWithStar,
  QualifyWithoutWindow,
} from "../messages.js";
import type { LastSegment } from "../path.js";
import type { Parsed, Refusal } from "../sql/cursor.js";
import type { TimeWindows, TreesOf } from "../sql/select.js";
import type { AllKeys, Clause, InSets, Item } from "../sql/steps.js";
import type { AnyCall, Below, Call, Known, Levels, Literal, Ref } from "../tree.js";
import type { OneOf } from "../union.js";
import type {
  IsObscure,
  Over,
  PositionOf,
  PositionProblem,
  SortKeys,
  TestProblem,
  TreeProblem,
} from "./expressions.js";
import type { SelectList } from "./items.js";
import type { Alike, Level, Matches, Resolved } from "./names.js";
import type { Alone, Column, ColumnsOf } from "./tables.js";

type ItemAt<Items, Position> = Items extends unknown[]
  ? Of<[never, ...Items], `${Position & number}`>
  : never;

type AliasedTrees<Each, Name extends string> =
  Each extends Item<infer Tree, infer Names extends string>
    ? Alike<Names, Name> extends never
      ? never
      : Tree
    : never;

type PlainTrees<Tree> = Tree extends unknown ? (Aggregating extends Uses<Tree> ? never : Tree) : never;

type NamedKey<Key, Name extends string, Items, From> =
  Matches<Get<From, number>, Name, "visible"> extends never
    ? AliasedTrees<Get<Items, number>, Name> extends never
      ? Key
      : AliasedTrees<Get<Items, number>, Name>
    : Key;

/** The trees of the keys, with the items that a position or an alias stands for. */
type KeyTrees<Key, Items, From> =
  Key extends Ref<infer Path>
    ? NamedKey<Key, Path extends `\`${string}\`` ? LastSegment<Path> & string : Path & string, Items, From>
    : Key extends InSets
      ? never
      : Key extends Literal<number>
        ? number extends Key["literal"]
          ? Known<unknown>
          : PositionOf<Key> extends never
            ? Key
            : Of<ItemAt<Items, PositionOf<Key>>, "tree">
        : Key;

type StarKeys<Each> = Each extends { star: unknown } ? Known<unknown> : never;

type AllKeyTrees<Keys, Items, From> = AllKeys extends Keys
  ? PlainTrees<Of<Get<Items, number>, "tree">> | StarKeys<Get<Items, number>>
  : KeyTrees<Keys, Items, From>;

type ComputedKeys<Tree, From, Around> =
  Tree extends Ref<infer Path>
    ? Of<Resolved<Path, Over<From, Around>>, "origin"> extends never
      ? Tree
      : never
    : Tree;

type GroupPositionProblem<Position, Items> = Position extends number
  ? StarKeys<Get<Items, number>> extends never
    ? Aggregating extends Uses<Of<ItemAt<Items, Position>, "tree">>
      ? AggregateAsKey<Position>
      : PositionProblem<Position, Items, "GROUP">
    : PositionWithStar
  : never;

type KeysProblem<Keys, Trees, Items, Here> = AllKeys extends Keys
  ? never
  : GroupPositionProblem<PositionOf<Keys>, Items> extends never
    ? TreeProblem<Trees, Here, "a grouping key">
    : GroupPositionProblem<PositionOf<Keys>, Items>;

/** The origins of the columns that these paths name. */
type Origins<Paths, Here> = Of<Resolved<Paths, Here>, "origin">;

/** The origins that the keys read, or `unknown` if they may read any, as through a computed alias. */
type Grouped<Trees, Here> =
  IsObscure<Trees> extends true
    ? unknown
    : Origins<Uses<Trees>, Here> extends string
      ? Origins<Uses<Trees>, Here>
      : unknown;

type Outside<Origin, Allowed> = Origin extends Allowed
  ? never
  : Origin extends `${string}:${infer Name}`
    ? Name
    : never;

type Stray<Path, Allowed, Here> = Path extends string ? Outside<Origins<Path, Here>, Allowed> : never;

/** These may be the very column, or a field of it. */
type Whole<Tree> = Extract<Tree, Ref<unknown> | Known<unknown> | Call<"cast" | "try_cast" | "[]", unknown>>;

/**
 * The columns that are neither keys nor inside an aggregate. Whether two computed expressions mean the same is the
 * analyzer's to say, so only a bare column must be a key itself.
 */
type Ungrouped<Keys, Trees, Parts, Later, Here, After> =
  | Stray<Uses<Trees>, Grouped<Keys, Here>, Here>
  | Stray<Uses<Later>, Grouped<Keys, Here>, After>
  | Outside<ListedOrigins<ColumnsOf<Parts>>, Grouped<Whole<Keys>, Here>>;

/** The fields of a struct's star have no origin in the FROM clause. */
type ListedOrigins<Each> = Each extends { origin: infer Origin extends `${number}${string}` }
  ? Origin
  : never;

type HasWindow<Tree, Turns extends number = Levels> = Tree extends AnyCall
  ? Tree["call"] extends "over"
    ? true
    : Turns extends 0
      ? true
      : HasWindow<Tree["args"][number], Below[Turns]>
  : never;

type QualifyProblem<Qualify, Trees, After> =
  TestProblem<Qualify, After, "anywhere"> extends never
    ? true extends HasWindow<Qualify | Trees> | IsObscure<Qualify | Trees>
      ? never
      : QualifyWithoutWindow
    : TestProblem<Qualify, After, "anywhere">;

type DistinctProblem<Orders, Trees, Parts, Here, After> = NotSelected<
  OneOf<Stray<Uses<Orders>, Grouped<Trees, Here> | ListedOrigins<ColumnsOf<Parts>>, After>>
>;

type IsGrouped<Clauses, Trees> = Of<Clauses, "name"> & ("group" | "having") extends never
  ? Aggregating extends Uses<Trees>
    ? true
    : false
  : true;

/** What the clauses of a block are checked against, once its select list is known. */
interface Selected<in out Block, in out Keys, in out Parts, in out Here> {
  block: Block;
  keys: Keys;
  parts: Parts;
  here: Here;
  trees: Of<Get<Get<Block, "items">, number>, "tree">;
  isGrouped: IsGrouped<Get<Block, "clauses">, this["trees"]>;
  /** The level of the clauses after the select list. */
  after: Level<
    Get<Here, "tables">,
    Get<Here, "added">,
    ColumnsOf<Get<Parts, number>>,
    Get<Here, "aliases"> | { unnamed: string },
    Get<Here, "around">
  >;
}

type OrderProblem<Keys, List> =
  | TreeProblem<
      SortKeys<Keys>,
      Get<List, "after">,
      true extends Get<List, "isGrouped"> | IsObscure<Get<List, "trees">> ? "anywhere" : "a sort"
    >
  | PositionProblem<PositionOf<Keys>, Get<List, "parts">, "ORDER">
  | (Get<Get<List, "block">, "isDistinct"> extends true
      ? DistinctProblem<
          SortKeys<Keys>,
          Get<List, "trees">,
          Get<Get<List, "parts">, number>,
          Get<List, "here">,
          Get<List, "after">
        >
      : never);

type ClauseProblem<Each, List> =
  Each extends Clause<infer Name, infer Trees>
    ? Name extends "group"
      ? KeysProblem<Trees, Get<List, "keys">, Get<Get<List, "block">, "items">, Get<List, "here">>
      : Name extends "order"
        ? OrderProblem<Trees, List>
        : Name extends "qualify"
          ? QualifyProblem<Trees, Get<List, "trees">, Get<List, "after">>
          : TreeProblem<Trees, Get<List, "after">, Name extends "having" ? "HAVING" : "anywhere">
    : never;

type GroupsProblem<List> =
  Get<List, "isGrouped"> extends true
    ? NotAggregated<
        Ungrouped<
          Get<List, "keys">,
          Get<List, "trees">,
          Get<Get<List, "parts">, number>,
          SortKeys<TreesOf<Get<Get<List, "block">, "clauses">, "having" | "qualify" | "order">>,
          Get<List, "here">,
          Get<List, "after">
        >
      >
    : never;

type Finished<List, Found = ClauseProblem<Get<Get<List, "block">, "clauses">, List>> = [Found] extends [never]
  ? GroupsProblem<List> extends never
    ? Alone<never, Get<List, "parts">>
    : Refusal<GroupsProblem<List>>
  : Refusal<Found>;

type WindowColumns<Name, Added> = Name extends string
  ? Column<Name, { start: Date; end: Date } | Added, never>
  : never;

type Analyzed<Block, From, Keys, Here, Computed> =
  SelectList<Get<Block, "items">, From, Here, Computed> extends Parsed<infer Parts, infer After>
    ? Finished<Selected<Block, Keys, Parts, After>>
    : SelectList<Get<Block, "items">, From, Here, Computed>;

type WithKeys<Block, From, Around, Keys, Added> = Analyzed<
  Block,
  From,
  Keys,
  Level<Get<From, number>, Added, never, WindowColumns<TimeWindows<Keys>, Added>, Around>,
  null extends Added ? ComputedKeys<Keys, From, Around> : never
>;

/** The table that a query block makes of the tables `From`, or a `Refusal`. */
export type Selection<Block, From, Around, Written = TreesOf<Get<Block, "clauses">, "group">> = [
  Written,
] extends [never]
  ? Analyzed<Block, From, never, Over<From, Around>, never>
  : WithKeys<
      Block,
      From,
      Around,
      AllKeyTrees<Written, Get<Block, "items">, From>,
      InSets extends Written ? null : never
    >;
