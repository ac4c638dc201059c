// Each rule here takes the steps so far, `Done`, and gives them with its own after them.

import type { NotATableFunction } from "../messages.js";
import type { GeneratorName } from "../signatures/index.js";
import type { SqlCall } from "../tree.js";
import type { PlainCall } from "./call.js";
import type { Context } from "./context.js";
import type { Parsed, PastParenthesis, Peek, Refusal, Second, Skip, Written } from "./cursor.js";
import type { JoinWord, SeesReshape, SeesTableAlias, StartsExpression, StartsQuery } from "./keywords.js";
import type { Expression, List } from "./operators.js";
import type {
  Blank,
  Check,
  Correlated,
  Drop,
  Join,
  Nested,
  Rename,
  TableFunction,
  Values,
  View,
} from "./steps.js";
import type { Preparing } from "./subquery.js";
import type { Name, NameList, Names, OrOpaque, Skipping, Unexpected } from "./syntax.js";
import type { IsName, NoName } from "./tokens.js";

export type Steps = unknown[];

type Renamed<Done extends Steps, Step> =
  Step extends Parsed<infer Alias, infer Rest>
    ? Peek<Rest> extends "("
      ? NameList<Rest> extends Parsed<infer Columns, infer After>
        ? Parsed<[...Done, Rename<Alias, Columns>], After>
        : NameList<Rest>
      : Parsed<[...Done, Rename<Alias, false>], Rest>
    : Step;

type Aliased<Done extends Steps, Input> =
  Peek<Input> extends "as"
    ? Renamed<Done, Name<Skip<Input>>>
    : SeesTableAlias<Input> extends true
      ? Renamed<Done, Name<Input>>
      : Parsed<Done, Input>;

type Past<Word, Input> = [Peek<Input>, Second<Input>] extends [Word, "("]
  ? PastParenthesis<Skip<Input>>
  : Input;

/** A table's steps, with the sample and the alias that may follow it. */
type Table<Step> =
  Step extends Parsed<infer Done extends Steps, infer Rest>
    ? Peek<Rest> extends "tablesample"
      ? Past<"repeatable", Past<"tablesample", Rest>> extends false
        ? false
        : Aliased<Done, Past<"repeatable", Past<"tablesample", Rest>>>
      : Aliased<Done, Rest>
    : Step;

/** What follows VALUES. */
export type InlineTable<Input, Place extends Context> =
  List<Input, Place> extends Parsed<infer Rows, infer Rest>
    ? Aliased<[Values<Rows>], Rest>
    : List<Input, Place>;

/** A view by its name. `IDENTIFIER(text)` gives that only at run time. */
export type TableName<Input> = [Peek<Input>, Second<Input>] extends ["identifier", "("]
  ? Skipping<Skip<Input>, [Blank<true>]>
  : IsName<Peek<Input>> extends false
    ? Unexpected<Input, "the name of a view, or a query in parentheses">
    : Peek<Input> extends `${string}.`
      ? false
      : Second<Input> extends `.${string}`
        ? false
        : Parsed<[View<Written<Input>>], Skip<Input>>;

type CallSteps<Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? Parsed<[Blank<false>, ...Preparing<Tree>, Drop, TableFunction<Tree>], Rest>
    : Step;

type Range<Step> =
  Step extends Parsed<infer Args, infer Rest>
    ? Peek<Rest> extends ")"
      ? Parsed<SqlCall<"range", Args>, Skip<Rest>>
      : false
    : Step;

type TableCall<Input, Place extends Context, Opening = Skip<Input>> =
  Peek<Input> extends GeneratorName
    ? CallSteps<OrOpaque<PlainCall<Peek<Input>, Skip<Opening>, Place, false>, Opening>>
    : Peek<Input> extends "range"
      ? CallSteps<OrOpaque<Range<List<Skip<Opening>, Place>>, Opening>>
      : Peek<Input> extends `${string}\`${string}`
        ? false
        : Refusal<NotATableFunction<Peek<Input>>>;

type Relation<Input, Place extends Context> =
  Peek<Input> extends "("
    ? Table<Skipping<Input, [Nested<StartsQuery<Skip<Input>> extends true ? "query" : "from", Input>]>>
    : (Peek<Input> extends "values" ? StartsExpression<Skip<Input>> : false) extends true
      ? InlineTable<Skip<Input>, Place>
      : Second<Input> extends "("
        ? [IsName<Peek<Input>>, Peek<Input>] extends [true, Exclude<Peek<Input>, "identifier">]
          ? Table<TableCall<Input, Place>>
          : Table<TableName<Input>>
        : Table<TableName<Input>>;

type Joining<How, Input> = Peek<Input> extends "join" ? Parsed<How, Skip<Input>> : false;

/** The type of the join that comes next, or `false`. */
type JoinType<Input, First = Peek<Input>> = First extends "join"
  ? Parsed<"inner", Skip<Input>>
  : [First, Second<Input>] extends ["left" | "right" | "full", "outer"]
    ? Joining<First, Skip<Skip<Input>>>
    : [First, Second<Input>] extends ["left", "semi" | "anti"]
      ? Joining<Second<Input>, Skip<Skip<Input>>>
      : First extends Exclude<JoinWord, "natural">
        ? Joining<First, Skip<Input>>
        : false;

/** Unless it is on names, a semi or anti join leaves both sides above the left one, for its condition to see. */
type Finished<How, Done extends Steps> = How extends "semi" | "anti" ? [...Done, Drop] : Done;

type Criteria<Done extends Steps, How, Input, Place extends Context> =
  Peek<Input> extends "on"
    ? Expression<Skip<Input>, Place> extends Parsed<infer On, infer Rest>
      ? Parsed<
          Finished<How, [...Done, Join<How, false>, ...Preparing<On>, Check<On, "a join condition">]>,
          Rest
        >
      : Expression<Skip<Input>, Place>
    : Peek<Input> extends "using"
      ? NameList<Skip<Input>> extends Parsed<infer Keys, infer Rest>
        ? Parsed<[...Done, Join<How, Keys>], Rest>
        : NameList<Skip<Input>>
      : Parsed<Finished<How, [...Done, Join<How, false>]>, Input>;

type RightSide<Input, Place extends Context> =
  Peek<Input> extends "lateral"
    ? Relation<Skip<Input>, Place> extends Parsed<infer Side, infer Rest>
      ? Parsed<[Correlated<Side, never, never>], Rest>
      : Relation<Skip<Input>, Place>
    : Relation<Input, Place>;

/** `Form` is the word that the join starts with, since a comma and NATURAL take no condition. */
type Joined<Done extends Steps, Form, Start, Place extends Context> =
  Start extends Parsed<infer How, infer Input>
    ? RightSide<Input, Place> extends Parsed<infer Side extends Steps, infer Rest>
      ? Form extends "," | "natural"
        ? Parsed<[...Done, ...Side, Join<How, Form extends "," ? false : Form>], Rest>
        : Criteria<[...Done, ...Side], How, Rest, Place>
      : RightSide<Input, Place>
    : Start;

type ViewColumns<Input> =
  Peek<Input> extends "as"
    ? Names<Skip<Input>>
    : SeesTableAlias<Input> extends true
      ? Names<Input>
      : Parsed<false, Input>;

type ViewNames<Call extends Steps, Step> =
  Step extends Parsed<infer Alias, infer Input>
    ? ViewColumns<Input> extends Parsed<infer Columns, infer Rest>
      ? Parsed<Correlated<[...Call, Rename<Alias, Columns>], never, never>, Rest>
      : ViewColumns<Input>
    : Step;

type ViewCall<Step> =
  Step extends Parsed<infer Call extends Steps, infer Rest> ? ViewNames<Call, Name<Rest>> : Step;

/** What follows LATERAL VIEW or LATERAL VIEW OUTER. */
type LateralView<Done extends Steps, How, Input, Place extends Context> = (
  Peek<Input> extends NoName
    ? Unexpected<Input, "a name">
    : Second<Input> extends "("
      ? ViewCall<TableCall<Input, Place>>
      : Unexpected<Skip<Input>, "'('">
) extends infer Step
  ? Step extends Parsed<infer Side, infer Rest>
    ? Parsed<[...Done, Side, Join<How, false>], Rest>
    : Step
  : never;

/** The columns of PIVOT and UNPIVOT are left to the run time. */
type Reshaped<Done extends Steps, Input> =
  Peek<Input> extends "(" ? Table<Skipping<Input, [...Done, Drop, Blank<true>]>> : false;

/** The clause with one more part, or `"end"`. */
type Enlarged<Done extends Steps, Input, Place extends Context, Word = Peek<Input>> = Word extends ","
  ? Joined<Done, Word, Parsed<"cross", Skip<Input>>, Place>
  : Word extends "natural"
    ? JoinType<Skip<Input>> extends false
      ? Unexpected<Skip<Input>, "JOIN">
      : Joined<Done, Word, JoinType<Skip<Input>>, Place>
    : Word extends JoinWord
      ? JoinType<Input> extends false
        ? "end"
        : Joined<Done, Word, JoinType<Input>, Place>
      : [Word, Second<Input>] extends ["lateral", "view"]
        ? Second<Skip<Input>> extends "outer"
          ? LateralView<Done, "left", Skip<Skip<Skip<Input>>>, Place>
          : LateralView<Done, "cross", Skip<Skip<Input>>, Place>
        : SeesReshape<Input> extends true
          ? Reshaped<Done, Second<Input> extends "(" ? Skip<Input> : Skip<Skip<Skip<Input>>>>
          : "end";

/** The step, with all the joins and lateral views that follow it. */
export type WithJoins<Step, Place extends Context> =
  Step extends Parsed<infer Done extends Steps, infer Input>
    ? Peek<Input> extends "," | JoinWord | "lateral" | "pivot" | "unpivot"
      ? Enlarged<Done, Input, Place> extends "end"
        ? Step
        : WithJoins<Enlarged<Done, Input, Place>, Place>
      : Step
    : Step;

/** What follows FROM. */
export type FromClause<Input, Place extends Context> = WithJoins<
  Relation<Peek<Input> extends "lateral" ? Skip<Input> : Input, Place>,
  Place
>;
