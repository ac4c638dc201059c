import type { OnlyQueries, RepeatedTable } from "../messages.js";
import type { Context } from "./context.js";
import type { Parsed, PastParenthesis, Peek, Refusal, Second, Skip } from "./cursor.js";
import type { InlineTable, Steps, TableName } from "./from-clause.js";
import type { SetOperator, StartsQuery } from "./keywords.js";
import type { Expression } from "./operators.js";
import type { Orders, Position, SelectBlock, Windows } from "./select.js";
import type { Check, Define, Nested, Rename, SetOperation } from "./steps.js";
import type { Preparing } from "./subquery.js";
import type { Expecting, Name, NameList, Skipping, Unexpected } from "./syntax.js";

type Parenthesized<Input> =
  Peek<Input> extends "(" ? Skipping<Input, [Nested<"query", Input>]> : Unexpected<Input, "'('">;

type TableColumns<Input> =
  Peek<Input> extends "("
    ? Peek<PastParenthesis<Input>> extends "as" | "("
      ? NameList<Input>
      : Parsed<false, Input>
    : Parsed<false, Input>;

type CommonTable<Table, Step> =
  Step extends Parsed<infer Columns, infer Input>
    ? Parenthesized<Peek<Input> extends "as" ? Skip<Input> : Input> extends infer Body
      ? Body extends Parsed<[infer Query], infer Rest>
        ? Parsed<[Query, ...(Columns extends false ? [] : [Rename<Table, Columns>]), Define<Table>], Rest>
        : Body
      : never
    : Step;

type CommonTables<Input, Done extends Steps = [], Seen = never> =
  Name<Input> extends Parsed<infer Table extends string, infer After>
    ? Lowercase<Table> extends Seen
      ? Refusal<RepeatedTable<Table>>
      : CommonTable<Table, TableColumns<After>> extends Parsed<infer Own extends Steps, infer Rest>
        ? Peek<Rest> extends ","
          ? CommonTables<Skip<Rest>, [...Done, ...Own], Seen | Lowercase<Table>>
          : Parsed<[...Done, ...Own], Rest>
        : CommonTable<Table, TableColumns<After>>
    : Name<Input>;

type PrimaryQuery<Input, Place extends Context, At extends Position> =
  Peek<Input> extends "select" | "from"
    ? SelectBlock<Input, Place, At>
    : Peek<Input> extends "("
      ? Parenthesized<Input>
      : Peek<Input> extends "values"
        ? InlineTable<Skip<Input>, Place>
        : Peek<Input> extends "table"
          ? TableName<Skip<Input>>
          : Unexpected<Input, "a query">;

type Operand<Input, Place extends Context> = PrimaryQuery<
  Peek<Input> extends "all" | "distinct" ? Skip<Input> : Input,
  Place,
  "later"
>;

/** INTERSECT binds more tightly than UNION and EXCEPT, so the last of those is `Pending` until it is over. */
type SetOperations<Done extends Steps, Pending extends Steps, Input, Place extends Context> =
  Peek<Input> extends SetOperator
    ? Operand<Skip<Input>, Place> extends Parsed<infer Right extends Steps, infer Rest>
      ? Peek<Input> extends "intersect"
        ? SetOperations<[...Done, ...Right, SetOperation<"intersect">], Pending, Rest, Place>
        : SetOperations<
            [...Done, ...Pending, ...Right],
            [SetOperation<Peek<Input> extends "union" ? "union" : "except">],
            Rest,
            Place
          >
      : Operand<Skip<Input>, Place>
    : Ordered<[...Done, ...Pending], Orders<Input, Place>, true>;

/** The keys of one query in parentheses may name what is inside it, so they are left to the run time. */
type Ordered<Done extends Steps, Step, IsChecked> =
  Step extends Parsed<infer Keys, infer Rest>
    ? [IsChecked, Keys] extends [false, unknown] | [true, never]
      ? Parsed<Done, Rest>
      : Parsed<[...Done, ...Preparing<Keys>, Check<Keys, "a sort">], Rest>
    : Step;

type Body<Done extends Steps, Step, Place extends Context> =
  Step extends Parsed<infer First extends Steps, infer Input>
    ? Peek<Input> extends SetOperator
      ? SetOperations<[...Done, ...First], [], Input, Place>
      : Ordered<[...Done, ...First], Orders<Input, Place>, false>
    : Step;

type Continuing<Done, Step> = Step extends Parsed<unknown, infer Rest> ? Parsed<Done, Rest> : Step;

type WithWindows<Step, Place extends Context> =
  Step extends Parsed<infer Done, infer Input>
    ? Peek<Input> extends "window"
      ? Continuing<Done, Windows<Skip<Input>, Place>>
      : Step
    : Step;

type WithCount<Word, Step, Place extends Context> =
  Step extends Parsed<infer Done extends Steps, infer Input>
    ? Peek<Input> extends Word
      ? [Word, Second<Input>] extends ["limit", "all"]
        ? Parsed<Done, Skip<Skip<Input>>>
        : Expression<Skip<Input>, Place> extends Parsed<infer Count, infer Rest>
          ? Parsed<[...Done, ...Preparing<Count>, Check<Count, Word>], Rest>
          : Expression<Skip<Input>, Place>
      : Step
    : Step;

type Ending<Step, Place extends Context> =
  Step extends Parsed<unknown, infer Input>
    ? Peek<Input> extends "window" | "limit" | "offset"
      ? WithCount<"offset", WithCount<"limit", WithWindows<Step, Place>, Place>, Place>
      : Step
    : Step;

/** Each part is parsed before the next is called, so that the depths of the parts do not add up. */
type AfterTables<Step, Place extends Context> =
  Step extends Parsed<infer Done extends Steps, infer Input>
    ? PrimaryQuery<Input, Place, "first"> extends infer First
      ? Body<Done, First, Place> extends infer Whole
        ? Ending<Whole, Place>
        : never
      : never
    : Step;

export type Query<Input, Place extends Context> =
  Peek<Input> extends "with"
    ? [Second<Input>, Second<Skip<Input>>] extends ["recursive", Exclude<Second<Skip<Input>>, "as" | "(">]
      ? Refusal<"WITH RECURSIVE is not supported. Repeat a union in a loop instead.">
      : AfterTables<CommonTables<Skip<Input>>, Place>
    : AfterTables<Parsed<[], Input>, Place>;

type Terminated<Step> =
  Step extends Parsed<unknown, infer Rest>
    ? Peek<Rest> extends ""
      ? Step
      : Peek<Rest> extends ";"
        ? Second<Rest> extends ""
          ? Step
          : Second<Rest> extends ";"
            ? false
            : Unexpected<Skip<Rest>, "only one statement">
        : Unexpected<Rest, "the end of the text">
    : Step;

type Command =
  "insert" | "update" | "delete" | "merge" | "alter" | "truncate" | "explain" | "describe" | "show" | "set";

type FirstMistake<Step, Place extends Context> = Step extends { opening: infer Opening }
  ? StartsQuery<Skip<Opening>> extends true
    ? Expecting<Query<Skip<Opening>, Place>, ")"> extends false
      ? Step
      : FirstMistake<Expecting<Query<Skip<Opening>, Place>, ")">, Place>
    : Step
  : Step;

/** The steps of a whole statement. */
export type Statement<Input, Place extends Context> =
  Peek<Input> extends ""
    ? Refusal<"The SQL text is empty.">
    : Peek<Input> extends "create" | "drop"
      ? Refusal<OnlyQueries>
      : Peek<Input> extends Command
        ? Refusal<`${Uppercase<Peek<Input>>} is not supported.`>
        : FirstMistake<Terminated<Query<Input, Place>>, Place>;
