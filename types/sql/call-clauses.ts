// WITHIN GROUP, FILTER, IGNORE NULLS and OVER after a call.

import type { Known, Literal, Ordered, SqlCall } from "../tree.js";
import type { Context, Inside, InStatement } from "./context.js";
import type { AnyParsed, Refusal, RestOf, Parsed, Peek, Second, Skip } from "./cursor.js";
import type { Expression, Keys } from "./operators.js";
import type { Expecting, OrOpaque, Skipping, Unexpected } from "./syntax.js";
import type { IsName } from "./tokens.js";

/** The keys after one of `Words` and BY, if those come next, beside the `Earlier` ones. */
type KeysAfter<Words, Input, Place extends Context, Earlier, Added> = [Peek<Input>, Second<Input>] extends [
  Words,
  "by",
]
  ? Keys<Skip<Skip<Input>>, Place, Earlier | Added, Words extends "order" | "sort" ? true : false>
  : Parsed<Earlier, Input>;

type OrderKeys<Step, Place extends Context> =
  Step extends Parsed<infer Partitions, infer Rest>
    ? KeysAfter<"order" | "sort", Rest, Place, Partitions, Ordered>
    : Step;

type BoundEnd<Step> =
  Step extends Parsed<infer Offset, infer Rest>
    ? Peek<Rest> extends "preceding" | "following"
      ? Parsed<Offset, Skip<Rest>>
      : Unexpected<Rest, "PRECEDING or FOLLOWING">
    : Step;

type FrameBound<Input, Place extends Context> = [Peek<Input>, Second<Input>] extends
  ["current", "row"] | ["unbounded", "preceding" | "following"]
  ? Parsed<never, Skip<Skip<Input>>>
  : BoundEnd<Expression<Input, Place>>;

type FrameEnd<Step, Place extends Context> = Step extends AnyParsed ? FrameBound<RestOf<Step>, Place> : Step;

/** What follows ROWS or RANGE. */
type Frame<Input, Place extends Context> =
  Peek<Input> extends "between"
    ? FrameEnd<Expecting<FrameBound<Skip<Input>, Place>, "and">, Place>
    : FrameBound<Input, Place>;

type Framed<Step, Opening, Place extends Context> =
  Step extends Parsed<infer Found, infer Rest>
    ? Expecting<Peek<Rest> extends "rows" | "range" ? Frame<Skip<Rest>, Place> : Step, ")"> extends Refusal<
        infer Sentence
      >
      ? Refusal<Sentence>
      : Skipping<Opening, Found>
    : OrOpaque<Step, Opening>;

/** The keys of a window, as a union. Those of one that WINDOW names are checked there, and its frame only for syntax. */
export type WindowKeys<Input, Place extends Context> =
  Peek<Input> extends "("
    ? [IsName<Second<Input>>, Second<Skip<Input>>] extends [true, ")"]
      ? Skipping<Input, Known<unknown>>
      : Framed<
          OrderKeys<
            KeysAfter<"partition" | "distribute" | "cluster", Skip<Input>, Place, never, never>,
            Place
          >,
          Input,
          Place
        >
    : IsName<Peek<Input>> extends true
      ? Parsed<Known<unknown>, Skip<Input>>
      : Unexpected<Input, "'('">;

type Over<Tree, Step> =
  Step extends Parsed<infer Found, infer Rest>
    ? Parsed<SqlCall<"over", [Tree extends SqlCall<"same", [infer Called]> ? Called : Tree, Found]>, Rest>
    : Step;

/** A condition is checked as that of a CASE is. */
type Filtered<Tree, Step, Opening> =
  Step extends Parsed<infer Condition, infer Rest>
    ? Parsed<SqlCall<"same", [Tree, SqlCall<"when", [Condition, Literal<null>]>]>, Rest>
    : Step extends false
      ? Skipping<Opening, SqlCall<"same", [Tree]>>
      : Step;

type Filter<Tree, Opening, Place extends Context> = Filtered<
  Tree,
  false extends Place["bindings"]
    ? false
    : Second<Opening> extends "where"
      ? Expecting<Expression<Skip<Skip<Opening>>, Place>, ")">
      : Unexpected<Skip<Opening>, "WHERE">,
  Opening
>;

/** The key of a percentile or a mode is what the usual form takes as its first argument. */
type OrderedBy<Tree, Key> =
  Tree extends SqlCall<"percentile_cont" | "percentile_disc", [infer Percentage]>
    ? SqlCall<"percentile", [Key, Percentage]>
    : Tree extends SqlCall<"mode", []>
      ? SqlCall<"mode", [Key]>
      : SqlCall<"same", [Tree, Key]>;

type WithinGroup<Tree, Opening, Place extends Context> = OrOpaque<
  InStatement<
    Place,
    Expecting<KeysAfter<"order", Skip<Opening>, Inside<Place>, never, never>, ")">
  > extends Parsed<infer Key, infer Rest>
    ? Parsed<OrderedBy<Tree, Key>, Rest>
    : false,
  Opening
>;

type ClauseWord = "over" | "ignore" | "respect" | "filter" | "within";

/** `over` alone may be an alias. */
type Clause<Tree, Input, Place extends Context, Words = [Peek<Input>, Second<Input>]> = Words extends [
  "over",
  "(",
]
  ? Over<Tree, WindowKeys<Skip<Input>, Place>>
  : Words extends ["ignore" | "respect", "nulls"]
    ? Clauses<Parsed<Words[0] extends "respect" ? Respecting<Tree> : Tree, Skip<Skip<Input>>>, Place>
    : Words extends ["filter", "("]
      ? Clauses<Filter<Tree, Skip<Input>, Place>, Place>
      : [Words, Second<Skip<Input>>] extends [["within", "group"], "("]
        ? Clauses<WithinGroup<Tree, Skip<Skip<Input>>, Place>, Place>
        : [Words, IsName<Second<Input>>] extends [["over", Exclude<Second<Input>, "from">], true]
          ? InStatement<Place, Over<Tree, WindowKeys<Skip<Input>, Place>>>
          : Parsed<Tree, Input>;

/** Told to respect nulls, a collected list holds them. Its rule sees that as a second argument. */
type Respecting<Tree> =
  Tree extends SqlCall<infer Name extends "collect_list" | "collect_set", [infer Collected]>
    ? SqlCall<Name, [Collected, Literal<true>]>
    : Tree extends SqlCall<infer Wrapper extends "same" | "distinct", [infer Called, ...infer Others]>
      ? SqlCall<Wrapper, [Respecting<Called>, ...Others]>
      : Tree;

export type Clauses<Step, Place extends Context> =
  Step extends Parsed<infer Tree, infer Input>
    ? Peek<Input> extends ClauseWord
      ? Clause<Tree, Input, Place>
      : Step
    : Step;
