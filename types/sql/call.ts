import type { RoutineProblem } from "../call-problem.js";
import type { LastSegment } from "../path.js";
import type { LambdaParameter } from "../rules/lambdas.js";
import type { FunctionAliases } from "../signatures/index.js";
import type { Call, Known, Literal, Ref, SqlCall } from "../tree.js";
import type { Clauses } from "./call-clauses.js";
import type { Context } from "./context.js";
import type { Parsed, PastParenthesis, Peek, Second, Skip, Written } from "./cursor.js";
import type { SeesQuantifier } from "./keywords.js";
import type { Expression } from "./operators.js";
import type { SpecialCall, SpecialName } from "./special-call.js";
import type { Mistake, NameList, OrOpaque, Unexpected } from "./syntax.js";

/** The names before a lambda's arrow, if one comes next. */
type LambdaHead<Input> =
  Second<Input> extends "->"
    ? Parsed<[LastSegment<Written<Input>>], Skip<Skip<Input>>>
    : Peek<Input> extends "("
      ? [Peek<PastParenthesis<Input>>, NameList<Input>] extends ["->", Parsed<infer Names, infer Arrow>]
        ? Parsed<Names, Skip<Arrow>>
        : false
      : false;

type WithParameters<Place extends Context, Names, Name, Before extends unknown[]> = Context<
  Place["level"],
  Omit<Place["parameters"], Names[number & keyof Names] & string> & {
    [Index in keyof Names & `${number}` as Names[Index] & string]: LambdaParameter<Name, Index, Before>;
  },
  Place["bindings"]
>;

/** A lambda stands in the tree as its body, in which each parameter is the tree of what it is given. */
type Argument<Input, Name, Before extends unknown[], Place extends Context> =
  LambdaHead<Input> extends Parsed<infer Names, infer Body>
    ? Expression<Body, WithParameters<Place, Names, Name, Before>>
    : Expression<Input, Place>;

/** `name => value` is not followed, and neither is IGNORE NULLS inside the parentheses. */
type Arguments<Input, Name, Place extends Context, Done extends unknown[] = []> =
  Argument<Input, Name, Done, Place> extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends ","
      ? Arguments<Skip<Rest>, Name, Place, [...Done, Tree]>
      : Peek<Rest> extends ")"
        ? Parsed<[...Done, Tree], Skip<Rest>>
        : Peek<Rest> extends "=>" | "ignore" | "respect"
          ? false
          : Unexpected<Rest, "')'">
    : Argument<Input, Name, Done, Place>;

/** A lambda's parameter has no name in its tree, so that is taken from the text. `string` opens the struct. */
type FieldName<Tree, Input, Position extends unknown[]> =
  Tree extends Ref<infer Path>
    ? Path extends `${string}*`
      ? string
      : LastSegment<Path>
    : Tree extends SqlCall<"[]", [unknown, Literal<infer Member extends string>]>
      ? Member
      : Tree extends Call<"parameter", unknown>
        ? Second<Input> extends "," | ")"
          ? LastSegment<Written<Input>>
          : string
        : `col${[...Position, 0]["length"] & number}`;

/** The fields of `struct(…)` or of a row, up to and with the closing parenthesis. */
export type StructFields<Input, Place extends Context, Done extends unknown[] = []> =
  Expression<Input, Place> extends Parsed<infer Tree, infer Rest>
    ? (
        Peek<Rest> extends "as"
          ? Parsed<LastSegment<Written<Skip<Rest>>>, Skip<Skip<Rest>>>
          : Parsed<FieldName<Tree, Input, Done>, Rest>
      ) extends Parsed<infer Name, infer After>
      ? Peek<After> extends ","
        ? StructFields<Skip<After>, Place, [...Done, SqlCall<"field", [Literal<Name>, Tree]>]>
        : Peek<After> extends ")"
          ? Parsed<SqlCall<"members", [...Done, SqlCall<"field", [Literal<Name>, Tree]>]>, Skip<After>>
          : false
      : never
    : Peek<Input> extends ")"
      ? false
      : Expression<Input, Place>;

/** A wrong name or number of arguments becomes a call that carries its own error. */
export type Checked<Name, Args extends unknown[]> =
  RoutineProblem<Name, Args["length"]> extends never
    ? SqlCall<Name, Args>
    : Extract<Args[number], Ref<`${string}*`>> extends never
      ? Mistake<RoutineProblem<Name, Args["length"]>>
      : Known<unknown>;

/** Spark's generated name shows the alias that was called, so the compiler claims none. */
type Unnamed<Tree, Name> = Name extends "sum" | "avg" | "min" | "max" | "count"
  ? SqlCall<"same", [Tree]>
  : Tree;

type Called<Step, Name, Quantifier, Renamed> =
  Step extends Parsed<infer Args extends unknown[], infer Rest>
    ? Renamed extends true
      ? Parsed<Unnamed<Checked<Name, Args>, Name>, Rest>
      : Quantifier extends "distinct"
        ? Parsed<SqlCall<"distinct", [Checked<Name, Args>]>, Rest>
        : Parsed<Checked<Name, Args>, Rest>
    : Step;

export type PlainCall<Name, Input, Place extends Context, Renamed> =
  Peek<Input> extends ")"
    ? Parsed<Checked<Name, []>, Skip<Input>>
    : SeesQuantifier<Input> extends true
      ? Called<Arguments<Skip<Input>, Name, Place>, Name, Peek<Input>, Renamed>
      : Called<Arguments<Input, Name, Place>, Name, "all", Renamed>;

/** A call in the usual syntax, after its opening parenthesis. */
export type NamedCall<Word, Input, Place extends Context> = Word extends keyof FunctionAliases
  ? PlainCall<FunctionAliases[Word], Input, Place, true>
  : Word extends `${string}${"builtin." | "`"}${string}`
    ? false
    : PlainCall<Word, Input, Place, false>;

/** A call of the function `Word`, from its opening parenthesis on. One that cannot be followed is `unknown`. */
export type FunctionCall<Word, Opening, Place extends Context> = Clauses<
  OrOpaque<
    Word extends SpecialName ? SpecialCall<Word, Opening, Place> : NamedCall<Word, Skip<Opening>, Place>,
    Opening
  >,
  Place
>;
