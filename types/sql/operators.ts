import type { Flattened } from "../application.js";
import type { Eager } from "../member.js";
import type { SqlCall } from "../tree.js";
import type { Context, Inside } from "./context.js";
import type { AnyParsed, RestOf, ResultOf, Parsed, Peek, Skip } from "./cursor.js";
import type { Predicate, PredicateWord } from "./predicate.js";
import type { Operand } from "./primary.js";
import type { Unexpected } from "./syntax.js";

// Spark's binary operators. Each level holds its own and those that bind more tightly.
type Product = "*" | "/" | "%" | "div";
type Sum = Product | "+" | "-" | "||";
type Shift = Sum | "<<" | ">>" | ">>>";
type BitAnd = Shift | "&";
type BitXor = BitAnd | "^";
type BitOr = BitXor | "|";
export type ValueOperator = BitOr | "=" | "==" | "<=>" | "<>" | "!=" | "<" | "<=" | ">" | ">=" | "!<" | "!>";
type Test = ValueOperator | PredicateWord;
type Conjunction = Test | "and";
type AnyOperator = Conjunction | "or";

/** The operators that the right operand of `Operator` may hold without parentheses. */
type TighterThan<Operator> = Operator extends "or"
  ? Conjunction
  : Operator extends "and"
    ? Test
    : Operator extends Product
      ? never
      : Operator extends Sum
        ? Product
        : Operator extends Shift
          ? Sum
          : Operator extends "&"
            ? Shift
            : Operator extends "^"
              ? BitAnd
              : Operator extends "|"
                ? BitXor
                : BitOr;

interface Spellings {
  "==": "=";
  "<>": "!=";
  "!<": ">=";
  "!>": "<=";
  "||": "concat";
  "<<": "shiftleft";
  ">>": "shiftright";
  ">>>": "shiftrightunsigned";
}

type Called<Name, Args, Rest> = Eager<Parsed<SqlCall<Name, Args>, Rest>>;

type Applied<Name, Left, Step> = Step extends AnyParsed
  ? Called<Name, Flattened<Name, Left, ResultOf<Step>>, RestOf<Step>>
  : Step;

type Operation<Operator, Left, Input, Place extends Context> = Operator extends PredicateWord
  ? Predicate<Left, Input, Place["operand"]>
  : Applied<
      Operator extends keyof Spellings ? Spellings[Operator] : Operator,
      Left,
      Binary<Skip<Input>, TighterThan<Operator>, Place["operand"]>
    >;

/** Extends an expression for as long as one of the `Allowed` operators follows it. */
type Extended<Step, Allowed, Place extends Context> = Step extends AnyParsed
  ? Peek<RestOf<Step>> extends Allowed
    ? Extended<Operation<Peek<RestOf<Step>>, ResultOf<Step>, RestOf<Step>, Place>, Allowed, Place>
    : Step
  : Step;

export type Negated<Step> =
  Step extends Parsed<infer Tree, infer Rest> ? Parsed<SqlCall<"not", [Tree]>, Rest> : Step;

/** An expression that holds no operator looser than those `Allowed`, outside parentheses. */
export type Binary<Input, Allowed, Place extends Context> = Place["level"] extends 0
  ? false
  : Peek<Input> extends "not" | "!"
    ? Extended<Negated<Binary<Skip<Input>, Test, Inside<Place>>>, Allowed, Place>
    : Extended<Operand<Input, Place>, Allowed, Place>;

/** Any expression, one level further in. */
export type Expression<Input, Place extends Context> = Binary<Input, AnyOperator, Inside<Place>>;

/** Expressions between commas. */
export type List<Input, Place extends Context, Done extends unknown[] = []> =
  Expression<Input, Place> extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends ","
      ? List<Skip<Rest>, Place, [...Done, Tree]>
      : Parsed<[...Done, Tree], Rest>
    : Expression<Input, Place>;

type NullsPlaced<Tree, Input> =
  Peek<Input> extends "nulls"
    ? Peek<Skip<Input>> extends "first" | "last"
      ? Parsed<Tree, Skip<Skip<Input>>>
      : Unexpected<Skip<Input>, "FIRST or LAST">
    : Parsed<Tree, Input>;

/** The step, past any ASC, DESC and NULLS. */
type Directed<Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? NullsPlaced<Tree, Peek<Rest> extends "asc" | "desc" ? Skip<Rest> : Rest>
    : Step;

type MoreKeys<Step, Place extends Context, Done, IsSorted> = Step extends AnyParsed
  ? Peek<RestOf<Step>> extends ","
    ? MoreKeys<Key<Skip<RestOf<Step>>, Place, IsSorted>, Place, Done | ResultOf<Step>, IsSorted>
    : Parsed<Done | ResultOf<Step>, RestOf<Step>>
  : Step;

type Key<Input, Place extends Context, IsSorted> = IsSorted extends true
  ? Directed<Expression<Input, Place>>
  : Expression<Input, Place>;

/** The keys of a sort or a partitioning, as a union with those that are `Done`. */
export type Keys<Input, Place extends Context, Done, IsSorted> = MoreKeys<
  Key<Input, Place, IsSorted>,
  Place,
  Done,
  IsSorted
>;
