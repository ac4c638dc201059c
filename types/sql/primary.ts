import type { CastTarget } from "../column-results.js";
import type { Segments } from "../path.js";
import type { DdlValue } from "../schema/ddl.js";
import type { TypeProblem } from "../schema/schema-problem.js";
import type { Below, Levels, Known, Literal, Ref, SqlCall } from "../tree.js";
import type { FunctionCall, StructFields } from "./call.js";
import type { Context, Inside, InStatement } from "./context.js";
import type {
  AnyParsed,
  Refusal,
  Inserted,
  RestOf,
  ResultOf,
  Parsed,
  Peek,
  Second,
  Skip,
  Written,
} from "./cursor.js";
import type { SeesStrayKeyword, StartsExpression, StartsQuery, Stray } from "./keywords.js";
import type { Constants, Digit, LiteralPrefix, Numeral, Strings, TypedLiteral } from "./literal.js";
import type { Expression } from "./operators.js";
import type { NamedParameter, PositionalParameter } from "./parameter.js";
import type { SubqueryAt } from "./subquery.js";
import type { Expecting, Mistake, OrOpaque, Skipping, Unexpected } from "./syntax.js";
import type { IsName, NoName } from "./tokens.js";

/** One expression, or a row such as `(1, 'a')`. */
type Enclosed<Step, Opening, Place extends Context> =
  Step extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends ")"
      ? Parsed<Tree, Skip<Rest>>
      : Peek<Rest> extends "," | "as"
        ? OrOpaque<InStatement<Place, StructFields<Skip<Opening>, Place>>, Opening>
        : Second<Rest> extends ","
          ? Skipping<Opening, Known<unknown>>
          : Unexpected<Rest, "')'">
    : OrOpaque<Step, Opening>;

/** `Subject` is what a simple CASE compares with each WHEN, or `false`. */
type Branches<Input, Subject, Place extends Context, Done extends unknown[] = []> =
  Peek<Input> extends "when"
    ? Expecting<Expression<Skip<Input>, Place>, "then"> extends Parsed<infer Tested, infer Rest>
      ? Expression<Rest, Place> extends Parsed<infer Value, infer After>
        ? Branches<
            After,
            Subject,
            Place,
            [...Done, Subject extends false ? Tested : SqlCall<"=", [Subject, Tested]>, Value]
          >
        : Expression<Rest, Place>
      : Expecting<Expression<Skip<Input>, Place>, "then">
    : Done["length"] extends 0
      ? Unexpected<Input, "WHEN">
      : Peek<Input> extends "else"
        ? Expression<Skip<Input>, Place> extends Parsed<infer Otherwise, infer Rest>
          ? Expecting<Parsed<SqlCall<"when", [...Done, Otherwise]>, Rest>, "end">
          : Expression<Skip<Input>, Place>
        : Expecting<Parsed<SqlCall<"when", Done>, Input>, "end">;

type Case<Input, Place extends Context> =
  Peek<Input> extends "when"
    ? Branches<Input, false, Place>
    : Expression<Input, Place> extends Parsed<infer Subject, infer Rest>
      ? Branches<Rest, Subject, Place>
      : Expression<Input, Place>;

type Fields<Tree, Names> = Names extends [infer Name, ...infer Rest]
  ? Fields<SqlCall<"[]", [Tree, Literal<Name>]>, Rest>
  : Tree;

/** A lambda's parameter hides a column of the same name, in any case. */
type Reference<Path, Parameters> = unknown extends Parameters
  ? Ref<Path>
  : Segments<Path> extends [infer Name extends string, ...infer Names]
    ? Name extends keyof Parameters
      ? Fields<Parameters[Name], Names>
      : Lowercase<Name> extends Lowercase<keyof Parameters & string>
        ? Known<unknown>
        : Ref<Path>
    : never;

/** A name that has spaces around a dot, as one token. */
type Respaced<Text extends string, Input, Turns extends number> = Turns extends 0
  ? false
  : Text extends `${string}.`
    ? Peek<Input> extends Exclude<NoName, "*">
      ? Unexpected<Input, "a name">
      : Respaced<`${Text}${Written<Input> & string}`, Skip<Input>, Below[Turns]>
    : Peek<Input> extends `.${string}`
      ? Respaced<`${Text}${Written<Input> & string}`, Skip<Input>, Below[Turns]>
      : Text extends `${string}*`
        ? false
        : Inserted<Text, Input>;

type NamedToken<Token, Place extends Context> = Token extends { next: unknown } ? Named<Token, Place> : Token;

/** A column or a call. */
type Named<Input, Place extends Context> = (
  Peek<Input> extends `${string}.` ? "." : Second<Input>
) extends `.${string}`
  ? InStatement<Place, NamedToken<Respaced<Written<Input> & string, Skip<Input>, Levels>, Place>>
  : Second<Input> extends "("
    ? FunctionCall<Peek<Input>, Skip<Input>, Place>
    : Parsed<Reference<Written<Input>, Place["parameters"]>, Skip<Input>>;

/** In a statement, a column wins over a function without parentheses, such as `current_user`. */
type Constant<Word extends keyof Constants, Input, Place extends Context> =
  Second<Input> extends "("
    ? Named<Input, Place>
    : Word extends "null" | "true" | "false"
      ? Parsed<Constants[Word], Skip<Input>>
      : InStatement<Place, Named<Input, Place>, Parsed<Constants[Word], Skip<Input>>>;

type Keyword = "case" | keyof Constants | LiteralPrefix | Stray;

type KeywordForm<Word, Input, Place extends Context> = Word extends "case"
  ? true extends StartsExpression<Skip<Input>> | (Second<Input> extends "when" ? true : false)
    ? Case<Skip<Input>, Place>
    : Named<Input, Place>
  : Word extends keyof Constants
    ? Constant<Word, Input, Place>
    : Word extends LiteralPrefix
      ? TypedLiteral<Word, Skip<Input>> extends false
        ? Named<Input, Place>
        : TypedLiteral<Word, Skip<Input>>
      : SeesStrayKeyword<Input> extends true
        ? Unexpected<Input, "an expression">
        : Named<Input, Place>;

/** `* EXCEPT (…)` is followed only as a whole item of a statement's select list. */
type Star<Input> = [Second<Input>, Second<Skip<Input>>] extends ["except", "("]
  ? false
  : Parsed<Ref<Written<Input>>, Skip<Input>>;

type Numeric = `${Digit}${string}` | `.${string}`;

type Primary<Next, Input, Place extends Context> = Next extends `'${string}`
  ? Strings<Input, Place>
  : Next extends Numeric
    ? Numeral<Input, Place>
    : Next extends "("
      ? StartsQuery<Skip<Input>> extends true
        ? SubqueryAt<Input, "value", Place>
        : Enclosed<Expression<Skip<Input>, Place>, Input, Place>
      : Next extends Keyword
        ? KeywordForm<Next, Input, Place>
        : Next extends `${string}*`
          ? Star<Input>
          : IsName<Next> extends true
            ? Named<Input, Place>
            : Next extends ":"
              ? InStatement<Place, NamedParameter<Skip<Input>, Place["bindings"]>>
              : Next extends `?${string}`
                ? InStatement<Place, PositionalParameter<Input, Place["bindings"]>>
                : Unexpected<Input, "an expression">;

export type Cast<Mode, Tree, Type extends string> =
  TypeProblem<Type> extends never
    ? SqlCall<Mode, [Tree, Known<CastTarget<DdlValue<Type>>>]>
    : Mistake<TypeProblem<Type>>;

/** The type after `::`. One of several words is not followed, and a length or precision changes no value's type. */
type ShortCast<Tree, Input, Place extends Context> =
  Peek<Input> extends "array" | "map" | "struct" | "interval"
    ? false
    : Second<Input> extends "with" | "without"
      ? false
      : Second<Input> extends "("
        ? InStatement<Place, Skipping<Skip<Input>, Cast<"cast", Tree, `${Peek<Input> & string}(1)`>>>
        : Parsed<Cast<"cast", Tree, Peek<Input> & string>, Skip<Input>>;

type Indexed<Tree, Step> =
  Step extends Parsed<infer Key, infer Rest> ? Parsed<SqlCall<"[]", [Tree, Key]>, Rest> : Step;

type Suffix<Tree, Input, Place extends Context> =
  Written<Input> extends `.${infer Path}`
    ? Path extends "" | `${string}${"*" | "."}`
      ? false
      : Second<Input> extends `.${string}` | "("
        ? false
        : Parsed<Fields<Tree, Segments<Path>>, Skip<Input>>
    : Peek<Input> extends "["
      ? Indexed<Tree, Expecting<Expression<Skip<Input>, Place>, "]">>
      : Peek<Input> extends ":"
        ? Refusal<"Reading a variant with : is not supported. Use get_json_object.">
        : ShortCast<Tree, Skip<Input>, Place>;

type SuffixStart = ":" | "[" | "::" | `.${string}`;

/** `[index]`, `.field` and `::type` after a value. */
type Suffixed<Step, Place extends Context> = Step extends AnyParsed
  ? Peek<RestOf<Step>> extends SuffixStart
    ? Suffixed<Suffix<ResultOf<Step>, RestOf<Step>, Place>, Place>
    : Step
  : Step;

interface Signs {
  "-": "negative";
  "+": "positive";
  "~": "~";
}

type Negative<Value extends number> = `-${Value}` extends `${infer Result extends number}`
  ? Literal<Result>
  : Known<number>;

type Signed<Sign, Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? [Sign, Tree] extends ["-", Literal<infer Value extends number>]
      ? Parsed<Negative<Value>, Rest>
      : Parsed<SqlCall<Signs[Sign & keyof Signs], [Tree]>, Rest>
    : Step;

type NoColumn = NoName | Keyword | `${Digit}${string}` | `${string}${"*" | "."}`;

type AfterName = SuffixStart | "(";

/** A value with its signs and suffixes: what binary operators join. Most are plain columns, so those come first. */
export type Operand<Input, Place extends Context> =
  Peek<Input> extends NoColumn
    ? Peek<Input> extends keyof Signs
      ? Place["level"] extends 0
        ? false
        : Second<Input> extends "not" | "!"
          ? false
          : Signed<Peek<Input>, Operand<Skip<Input>, Inside<Place>>>
      : Suffixed<Primary<Peek<Input>, Input, Place>, Place>
    : Second<Input> extends AfterName
      ? Suffixed<Named<Input, Place>, Place>
      : unknown extends Place["parameters"]
        ? Parsed<Ref<Written<Input>>, Skip<Input>>
        : Named<Input, Place>;
