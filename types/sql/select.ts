import type { Get, Of } from "../member.js";
import type { Ref } from "../tree.js";
import type { WindowKeys } from "./call-clauses.js";
import type { Context } from "./context.js";
import type { AnyParsed, RestOf, ResultOf, Parsed, Peek, Second, Skip, Written } from "./cursor.js";
import type { FromClause, Steps, WithJoins } from "./from-clause.js";
import type { Grouping } from "./grouping.js";
import type { Alias } from "./item.js";
import type { SeesQuantifier, StartsClause, StartsQuery } from "./keywords.js";
import type { Expression, Keys } from "./operators.js";
import type { Blank, Check, Clause, InSets, Item, Select, StarItem } from "./steps.js";
import type { Preparing } from "./subquery.js";
import type { Expecting, Name, Unexpected } from "./syntax.js";
import type { IsName } from "./tokens.js";

type Paths<Input, Done = never> =
  IsName<Peek<Input>> extends true
    ? Second<Input> extends ","
      ? Paths<Skip<Skip<Input>>, Done | Written<Input>>
      : Second<Input> extends ")"
        ? Parsed<Done | Written<Input>, Skip<Skip<Input>>>
        : false
    : Unexpected<Input, "a name">;

type Starred = "*" | `${string}.*`;

type Star<Path, Input> = [Peek<Input>, Second<Input>, StartsQuery<Skip<Skip<Input>>>] extends [
  "except",
  "(",
  false,
]
  ? Paths<Skip<Skip<Input>>> extends Parsed<infer Except, infer Rest>
    ? Parsed<StarItem<Path, Except>, Rest>
    : Paths<Skip<Skip<Input>>>
  : Parsed<StarItem<Path, never>, Input>;

type WithAlias<Tree, Step> = Step extends AnyParsed ? Parsed<Item<Tree, ResultOf<Step>>, RestOf<Step>> : Step;

/** A star in parentheses is not followed. */
type AliasedItem<Step> = Step extends AnyParsed
  ? ResultOf<Step> extends Ref<Starred>
    ? false
    : Peek<RestOf<Step>> extends ","
      ? Parsed<Item<ResultOf<Step>, false>, RestOf<Step>>
      : WithAlias<ResultOf<Step>, Alias<RestOf<Step>>>
  : Step;

type OneItem<Input, Place extends Context> =
  Peek<Input> extends Starred
    ? Peek<Input> extends `'${string}`
      ? AliasedItem<Expression<Input, Place>>
      : Star<Written<Input>, Skip<Input>>
    : AliasedItem<Expression<Input, Place>>;

type Items<Input, Place extends Context, Done extends unknown[] = []> =
  OneItem<Input, Place> extends Parsed<infer Next, infer Rest>
    ? Peek<Rest> extends ","
      ? Items<Skip<Rest>, Place, [...Done, Next]>
      : Parsed<[...Done, Next], Rest>
    : OneItem<Input, Place>;

type WithWhere<Step, Place extends Context> =
  Step extends Parsed<infer Done extends Steps, infer Input>
    ? Peek<Input> extends "where"
      ? Expression<Skip<Input>, Place> extends Parsed<infer Condition, infer Rest>
        ? Parsed<[...Done, ...Preparing<Condition>, Check<Condition, "a filter">], Rest>
        : Expression<Skip<Input>, Place>
      : Step
    : Step;

/** What follows WINDOW. */
export type Windows<Input, Place extends Context, Done = never> =
  Expecting<Name<Input>, "as"> extends Parsed<unknown, infer Specification>
    ? WindowKeys<Specification, Place> extends Parsed<infer Found, infer Rest>
      ? Peek<Rest> extends ","
        ? Windows<Skip<Rest>, Place, Done | Found>
        : Parsed<Done | Found, Rest>
      : WindowKeys<Specification, Place>
    : Expecting<Name<Input>, "as">;

type WithSort<Step, Place extends Context> =
  Step extends Parsed<infer Earlier, infer Input>
    ? [Peek<Input>, Second<Input>] extends ["sort", "by"]
      ? Keys<Skip<Skip<Input>>, Place, Earlier, true>
      : Step
    : Step;

/** The keys of any ORDER, CLUSTER, DISTRIBUTE or SORT BY that comes next. */
export type Orders<Input, Place extends Context> =
  Second<Input> extends "by"
    ? Peek<Input> extends "order" | "cluster" | "sort"
      ? Keys<Skip<Skip<Input>>, Place, never, Peek<Input> extends "cluster" ? false : true>
      : Peek<Input> extends "distribute"
        ? WithSort<Keys<Skip<Skip<Input>>, Place, never, false>, Place>
        : Parsed<never, Input>
    : Parsed<never, Input>;

type OrderWord = "order" | "cluster" | "distribute" | "sort";

/** The clauses that may still come after each one. */
interface Following {
  group: "having" | Following["having"];
  having: "window" | Following["window"];
  window: "qualify" | OrderWord;
  qualify: OrderWord;
}

type ClauseAt<Word, Input, Place extends Context> = Word extends "having" | "qualify"
  ? Expression<Skip<Input>, Place>
  : Word extends "window"
    ? Windows<Skip<Input>, Place>
    : Word extends "group"
      ? Grouping<Skip<Skip<Input>>, Place>
      : Orders<Input, Place>;

/** The clauses after WHERE, as a union. */
type Clauses<Input, Place extends Context, Allowed, Done> =
  Peek<Input> extends Allowed
    ? StartsClause<Input> extends true
      ? WithClause<
          ClauseAt<Peek<Input>, Input, Place>,
          Peek<Input> extends OrderWord ? "order" : Peek<Input>,
          Place,
          Allowed,
          Done
        >
      : Parsed<Done, Input>
    : Parsed<Done, Input>;

type WithClause<Step, Name, Place extends Context, Allowed, Done> =
  Step extends Parsed<infer Trees, infer Rest>
    ? Clauses<
        Rest,
        Place,
        Name extends "order" ? never : Allowed & Get<Following, Name>,
        Done | Clause<Name, Trees>
      >
    : Step;

/** The trees of the clauses of this name. */
export type TreesOf<Each, Name> = Each extends Clause<Name, unknown> ? Each["trees"] : never;

/** The names that `GROUP BY window(…)` gives its key. */
export type TimeWindows<Keys> = Of<Keys, "call"> & ("window" | "session_window");

type Selecting<Done extends Steps, List extends unknown[], IsDistinct, Step> =
  Step extends Parsed<infer Found, infer Rest>
    ? Parsed<
        [...Done, ...SelectSteps<List, IsDistinct, Found, Of<List[number], "tree"> | Of<Found, "trees">>],
        Rest
      >
    : Step;

type SelectSteps<List extends unknown[], IsDistinct, Found, Trees> =
  Preparing<Trees> extends []
    ? [Select<List, IsDistinct, Found>]
    : [
        ...Preparing<
          Trees,
          Extract<Of<List[number], "names">, string> | TimeWindows<TreesOf<Found, "group">>,
          InSets extends Trees ? null : never
        >,
        Select<List, IsDistinct, Found>,
      ];

/** ORDER BY sees a block's input only if that block is the whole query, and so is its `first`. */
export type Position = "first" | "later";

interface FirstClauses {
  first: FirstClauses["later"] | OrderWord;
  later: "group" | "having" | "window" | "qualify";
}

type Block<Source, List extends unknown[], IsDistinct, Place extends Context, At extends Position> =
  Source extends Parsed<infer Done extends Steps, infer Input>
    ? Selecting<Done, List, IsDistinct, Clauses<Input, Place, FirstClauses[At], never>>
    : Source;

/** `Leading` has the steps of a FROM that came before SELECT, or `false`. */
type AfterItems<Step, Leading, IsDistinct, Place extends Context, At extends Position> =
  Step extends Parsed<infer List extends unknown[], infer Input>
    ? Block<
        WithWhere<
          [Leading, Peek<Input>] extends [false, "from"]
            ? FromClause<Skip<Input>, Place>
            : Peek<Input> extends "lateral"
              ? WithJoins<Parsed<Leading extends false ? [Blank<false>] : Leading, Input>, Place>
              : Parsed<Leading extends false ? [Blank<false>] : Leading, Input>,
          Place
        >,
        List,
        IsDistinct,
        Place,
        At
      >
    : Step;

type AfterSelect<Input, Leading, Place extends Context, At extends Position> =
  SeesQuantifier<Input> extends true
    ? AfterItems<Items<Skip<Input>, Place>, Leading, Peek<Input> extends "distinct" ? true : false, Place, At>
    : AfterItems<Items<Input, Place>, Leading, false, Place, At>;

type FromFirst<Step, Place extends Context, At extends Position> =
  Step extends Parsed<infer Leading, infer Input>
    ? Peek<Input> extends "select"
      ? AfterSelect<Skip<Input>, Leading, Place, At>
      : Block<Step, [StarItem<"*", never>], false, Place, At>
    : Step;

/** One query block, which starts with SELECT or FROM. */
export type SelectBlock<Input, Place extends Context, At extends Position> =
  Peek<Input> extends "select"
    ? AfterSelect<Skip<Input>, false, Place, At>
    : FromFirst<FromClause<Skip<Input>, Place>, Place, At>;
