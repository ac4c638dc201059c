// The calls that have a syntax of their own.

import type { TimeUnit } from "../rules/words.js";
import type { Known, SqlCall } from "../tree.js";
import type { Checked, NamedCall, PlainCall, StructFields } from "./call.js";
import type { Context, Inside, InStatement } from "./context.js";
import type { Parsed, PastParenthesis, Peek, Second, Skip, Inserted, Written } from "./cursor.js";
import type { StartsQuery } from "./keywords.js";
import type { Binary, Expression, ValueOperator } from "./operators.js";
import type { Cast } from "./primary.js";
import type { SubqueryAt } from "./subquery.js";
import type { Expecting, Skipping, Unexpected } from "./syntax.js";

type MostTypeTokens = 400;

/** The tokens up to the parenthesis that closes an open one, joined by spaces, and those after it. */
type TypeText<
  Input,
  Done extends string = "",
  Open extends 0[] = [],
  Turns extends 0[] = [],
> = Turns["length"] extends MostTypeTokens
  ? false
  : Written<Input> extends infer Next extends string
    ? Next extends ""
      ? Unexpected<Input, "')'">
      : [Next, Open] extends [")", []]
        ? Parsed<Done, Skip<Input>>
        : TypeText<
            Skip<Input>,
            `${Done} ${Next}`,
            Next extends "("
              ? [...Open, 0]
              : [Next, Open] extends [")", [0, ...infer Outer extends 0[]]]
                ? Outer
                : Open,
            [...Turns, 0]
          >
    : never;

type CastCall<Mode, Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? TypeText<Rest> extends Parsed<infer Type extends string, infer After>
      ? Parsed<Cast<Mode, Tree, Type>, After>
      : TypeText<Rest>
    : Step;

/** These take a bare unit, such as DAY, when they have three arguments. */
type WithUnit =
  "timestampadd" | "timestampdiff" | "timediff" | "dateadd" | "date_add" | "datediff" | "date_diff";

/** With any other number of arguments, the unit's word is a column's name. */
type UnitCall<Word, Input, Place extends Context> =
  PlainCall<
    Word extends `${string}add` ? "timestampadd" : "timestampdiff",
    Inserted<"'day", Skip<Input>>,
    Place,
    true
  > extends infer Step
    ? Step extends Parsed<SqlCall<"invalid", unknown>, unknown>
      ? NamedCall<Word, Input, Place>
      : Step
    : never;

/** The field of `extract(YEAR FROM day)` as a string. */
type Quoted<Word> = Word extends `'${string}`
  ? Word
  : Word extends `\`${infer Name}\``
    ? `'${Name}`
    : `'${Word & string}`;

type Extraction<Field, Input, Place extends Context> = PlainCall<
  "extract",
  Inserted<Field, Inserted<",", Input>>,
  Place,
  false
>;

/** The functions that take keywords between their arguments, by the name that is written. */
interface Separating {
  position: "locate";
  substr: "substring";
  substring: "substring";
  overlay: "overlay";
  trim: "trim";
}

type Separator = "in" | "placing" | "from" | "for" | ",";

type Separated<Name, Input, Place extends Context, Done extends unknown[] = []> =
  Binary<Input, ValueOperator, Inside<Place>> extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends Separator
      ? Separated<Name, Skip<Rest>, Place, [...Done, Tree]>
      : Expecting<Parsed<Checked<Name, [...Done, Tree]>, Rest>, ")">
    : Binary<Input, ValueOperator, Inside<Place>>;

type Without<Words, Input> = Peek<Input> extends Words ? Skip<Input> : Input;

/** `Usual` is the call as it reads without keywords. `position(a IN (b))` reads so too, with one argument. */
type SeparatedCall<Word extends keyof Separating, Usual, Input, Place extends Context> =
  Usual extends Parsed<infer Tree, unknown>
    ? [Word, Tree] extends ["position", SqlCall<"invalid", unknown>]
      ? InStatement<Place, Separated<"locate", Input, Place>>
      : Usual
    : Usual extends false
      ? false
      : InStatement<
          Place,
          Separated<
            Separating[Word],
            Word extends "trim" ? Without<"from", Without<"both" | "leading" | "trailing", Input>> : Input,
            Place
          >
        >;

type Existence<Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? Parsed<Tree extends Known<unknown> ? Tree : SqlCall<"isnull", [Tree]>, Rest>
    : Step;

/** `IDENTIFIER(text)` names a column or a function at run time. */
type Identifier<Opening> =
  Peek<PastParenthesis<Opening>> extends "(" ? Skipping<PastParenthesis<Opening>, Known<unknown>> : false;

export type SpecialName =
  "cast" | "try_cast" | "struct" | "extract" | "exists" | "identifier" | WithUnit | keyof Separating;

export type SpecialCall<Word, Opening, Place extends Context, Input = Skip<Opening>> = Word extends
  "cast" | "try_cast"
  ? CastCall<Word, Expecting<Expression<Input, Place>, "as">>
  : Word extends "struct"
    ? StructFields<Input, Place>
    : Word extends keyof Separating
      ? SeparatedCall<Word, NamedCall<Word, Input, Place>, Input, Place>
      : Word extends "identifier"
        ? Identifier<Opening>
        : [Word, StartsQuery<Input>] extends ["exists", true]
          ? Existence<SubqueryAt<Opening, "rows", Place>>
          : [Word, Peek<Input>] extends [WithUnit, TimeUnit]
            ? UnitCall<Word, Input, Place["operand"]>
            : [Word, Second<Input>] extends ["extract", "from"]
              ? Extraction<Quoted<Peek<Input>>, Skip<Skip<Input>>, Place>
              : NamedCall<Word, Input, Place>;
