// An expression of a statement is checked and typed by the same rules as any other, over a scope of just its own names.

import type { Get, Of } from "../member.js";
import type { ConditionProblem } from "../checks.js";
import type { Evaluate } from "../evaluate.js";
import type { KindOf } from "../kind.js";
import type { NoSuchPosition, NotARowCount } from "../messages.js";
import type { Problem } from "../problem.js";
import type { Leaves } from "../sql/subquery.js";
import type { Known, Literal, Ref } from "../tree.js";
import type { Level, Resolved } from "./names.js";
import type { Column, IsOrdered } from "./tables.js";

type PathsAmong<Leaf> = [Leaf] extends [Ref<unknown>] ? Get<Leaf, "ref"> : Of<Leaf, "ref">;

type PathsIn<Tree> = PathsAmong<Leaves<Tree>>;

type Refusals<Found> = [Found] extends [Column<unknown, unknown, unknown>] ? never : Of<Found, "refusal">;

/** Whether a part of the tree is not followed, and so may hold any name or aggregate. */
export type IsObscure<Tree> = Known<unknown> extends Leaves<Tree> ? true : false;

type Scope<Paths, Here> = { [Path in Paths & string]: Get<Resolved<Path, Here>, "value"> };

export type ScopeOf<Tree, Here> = Scope<PathsIn<Tree>, Here>;

export type NamesProblem<Tree, Here> = Refusals<Resolved<PathsIn<Tree>, Here>>;

export type ValueOf<Tree, Here> = Evaluate<Tree, ScopeOf<Tree, Here>>;

/** What is wrong with each of the trees, or `never`. A wrong name makes the types meaningless. */
export type TreeProblem<Tree, Here, At> = Tree extends unknown
  ? NamesProblem<Tree, Here> extends never
    ? Tree extends Ref<unknown>
      ? never
      : Problem<Tree, ScopeOf<Tree, Here>, At>
    : NamesProblem<Tree, Here>
  : never;

export type TestProblem<Tree, Here, At> = Tree extends unknown
  ? NamesProblem<Tree, Here> extends never
    ? ConditionProblem<Tree, ScopeOf<Tree, Here>, At>
    : NamesProblem<Tree, Here>
  : never;

/** The WHERE of a subquery may hold aggregates of the query around it. */
type FilterProblem<Tree, Here> =
  TestProblem<Tree, Here, "a filter"> extends never
    ? never
    : [Get<Get<Here, "around">, "outer">, TestProblem<Tree, Here, "HAVING">] extends [
          [unknown, ...unknown[]],
          never,
        ]
      ? never
      : TestProblem<Tree, Here, "a filter">;

/** The position that a key of GROUP BY or ORDER BY is, or `never`. */
export type PositionOf<Key> =
  Key extends Literal<infer Value extends number> ? (`${Value}` extends `${bigint}` ? Value : never) : never;

export type PositionProblem<Position, List, Clause> = Position extends number
  ? IsOrdered<List> extends true
    ? `${Position}` extends Exclude<keyof List, "0"> | `${Get<List, "length"> & number}`
      ? never
      : NoSuchPosition<Clause, Position, Get<List, "length">>
    : never
  : never;

/** `ORDER BY ALL` names no column. */
export type SortKeys<Keys> = Keys extends { ref: infer Path extends string }
  ? Lowercase<Path> extends "all"
    ? never
    : Keys
  : Keys;

type CountProblem<Tree, Here, At> =
  TreeProblem<Tree, Here, "a constant"> extends never
    ? KindOf<ValueOf<Tree, Here>> extends "a number"
      ? never
      : NotARowCount<At, KindOf<ValueOf<Tree, Here>>>
    : TreeProblem<Tree, Here, "a constant">;

/** The level of a clause that sees only these tables. */
export type Over<From, Around> = Level<Get<From, number>, never, never, never, Around>;

/** What is wrong with a clause that stands by itself over the tables `From`. */
export type ClauseProblem<Trees, At, From, Around> = At extends "a filter"
  ? FilterProblem<Trees, Over<From, Around>>
  : At extends "a join condition"
    ? TestProblem<Trees, Over<From, Around>, At>
    : At extends "a sort"
      ? | TreeProblem<SortKeys<Trees>, Over<From, Around>, "anywhere">
        | PositionProblem<PositionOf<Trees>, Of<Of<From, 0>, "parts">, "ORDER">
      : CountProblem<Trees, Over<From, Around>, At>;
