import type { DistinctName, GeneratedName } from "../application.js";
import type { Evaluate } from "../evaluate.js";
import type { LastSegment } from "../path.js";
import type { Waiting } from "../sealed.js";
import type { Call, Known, Ref, Sorted } from "../tree.js";
import type { RuntimeName, Typing } from "../typing.js";
import type { IsWide } from "../union.js";
import type { Outermost } from "./context.js";
import type { Parsed, Peek, Refusal, Second, Skip } from "./cursor.js";
import type { SeesColumnAlias } from "./keywords.js";
import type { Expression } from "./operators.js";
import type { Mistake, Name, NameList, Unexpected } from "./syntax.js";
import type { ExpressionTokens, IsName } from "./tokens.js";

/** The name that `select` gives an expression without an alias, or `string` if only Spark's rules know it. */
export type OwnName<Tree> = Tree extends
  Ref<infer Path> | Call<"cast" | "try_cast", [Ref<infer Path>, unknown]>
  ? LastSegment<Path>
  : Tree extends Call<"distinct", [infer Called]>
    ? DistinctName<OwnName<Called>>
    : Tree extends Call<infer Name, infer Args>
      ? GeneratedName<Name, Args>
      : Tree extends Known<infer Value>
        ? unknown extends Value
          ? RuntimeName
          : string
        : string;

/** The alias that comes next: `AS a`, `a`, or `AS (a, b)` for a generator. It is `false` if none does. */
export type Alias<Input> =
  Peek<Input> extends "as"
    ? Second<Input> extends "("
      ? NameList<Skip<Input>>
      : Name<Skip<Input>>
    : Peek<Input> extends "("
      ? IsName<Second<Input>> extends true
        ? NameList<Input>
        : Parsed<false, Input>
      : SeesColumnAlias<Input> extends true
        ? Name<Input>
        : Parsed<false, Input>;

/** Its type so far is what it has whatever the columns are. */
type Item<Tree, Names> = Typing<Evaluate<Tree, {}>, Names, Tree>;

type PlainAlias<Step> =
  Step extends Parsed<infer Input, unknown>
    ? Name<Input> extends Parsed<infer Only, { word: "" }>
      ? Only
      : RuntimeName
    : RuntimeName;

/** Text that cannot be followed may still end in a plain alias. */
type Unfollowed<Text> = Text extends `${string} ${"AS" | "as"} ${infer Rest}`
  ? Rest extends `${string} ${"AS" | "as"} ${string}`
    ? Unfollowed<Rest>
    : Typing<
        unknown,
        Text extends `${string}--${string}` ? RuntimeName : PlainAlias<ExpressionTokens<Rest>>,
        Known<unknown>
      >
  : Typing<unknown, RuntimeName, Known<unknown>>;

type Failed<Step, Text> =
  Step extends Refusal<infer Sentence> ? Typing<unknown, RuntimeName, Mistake<Sentence>> : Unfollowed<Text>;

type Ending<Tree, Input, Text> =
  Peek<Input> extends ""
    ? Item<Tree, OwnName<Tree>>
    : Peek<Input> extends "asc" | "desc" | "nulls"
      ? Item<Sorted<Tree>, string>
      : Alias<Input> extends Parsed<infer Names, infer Rest>
        ? Peek<Rest> extends ""
          ? Item<Tree, Names>
          : Failed<Unexpected<Rest, "the end of the text">, Text>
        : Failed<Alias<Input>, Text>;

type ParsedTokens<Step, Text> =
  Step extends Parsed<infer Input, unknown>
    ? Expression<Input, Outermost> extends Parsed<infer Tree, infer Rest>
      ? Ending<Tree, Rest, Text>
      : Failed<Expression<Input, Outermost>, Text>
    : Failed<Step, Text>;

type ParsedItem<Text> = Text extends string
  ? IsWide<Text> extends true
    ? Unfollowed<Text>
    : ParsedTokens<ExpressionTokens<Text>, Text>
  : never;

/**
 * The typing of one SQL expression, with its alias or sort direction. What the parser cannot follow, and text
 * that is not known at compile time, is `unknown` and is checked at run time.
 */
export type ParseItem<Text> = ParsedItem<Text> extends infer Result | Waiting<"item", Text> ? Result : never;
