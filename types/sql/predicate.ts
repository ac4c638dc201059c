import type { Known, SqlCall } from "../tree.js";
import type { Context } from "./context.js";
import type { Binary, List, ValueOperator } from "./operators.js";
import type { Parsed, Peek, Skip, UntilClosed } from "./tokens.js";

export type PredicateWord = "is" | "not" | "in" | "between" | "like" | "ilike" | "rlike" | "regexp";

type Not<Step> = Step extends Parsed<infer Tree, infer Rest> ? Parsed<SqlCall<"not", [Tree]>, Rest> : false;

type WithValue<Name, Before extends unknown[], Input, Place extends Context> =
  Binary<Input, ValueOperator, Place> extends Parsed<infer Last, infer Rest>
    ? Parsed<SqlCall<Name, [...Before, Last]>, Rest>
    : false;

type Is<Left, Input, Place extends Context, NullTest> =
  Peek<Input> extends "null" | "unknown"
    ? Parsed<SqlCall<NullTest, [Left]>, Skip<Input>>
    : Peek<Input> extends "true" | "false"
      ? Parsed<SqlCall<"<=>", [Left, Known<boolean>]>, Skip<Input>>
      : [Peek<Input>, Peek<Skip<Input>>] extends ["distinct", "from"]
        ? WithValue<"<=>", [Left], Skip<Skip<Input>>, Place>
        : false;

type Between<Left, Input, Place extends Context> =
  Binary<Input, ValueOperator, Place> extends Parsed<infer Lower, infer Rest>
    ? Peek<Rest> extends "and"
      ? WithValue<"between", [Left, Lower], Skip<Rest>, Place>
      : false
    : false;

/** The values are kept as one union, since only what they can be matters. A subquery is skipped. */
type In<Left, Input, Place extends Context> =
  List<Input, Place> extends Parsed<infer Values extends unknown[], infer Rest>
    ? Parsed<SqlCall<"in", [Left, Values[number]]>, Rest>
    : UntilClosed<Input> extends Parsed<unknown, infer Rest>
      ? Parsed<SqlCall<"in", [Left, Known<unknown>]>, Rest>
      : false;

type WithoutEscape<Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends "escape"
      ? Parsed<Tree, Skip<Skip<Rest>>>
      : Step
    : false;

type Positive<Left, Word, Input, Place extends Context> = Word extends "between"
  ? Between<Left, Input, Place>
  : Word extends "in"
    ? Peek<Input> extends "("
      ? In<Left, Skip<Input>, Place>
      : false
    : Word extends "like" | "ilike" | "rlike" | "regexp"
      ? Peek<Input> extends "any" | "some" | "all"
        ? In<Known<unknown>, Skip<Skip<Input>>, Place>
        : WithoutEscape<WithValue<Word extends "regexp" ? "rlike" : Word, [Left], Input, Place>>
      : false;

/** IS, IN, BETWEEN or a pattern, with or without NOT, after the value `Left`. */
export type Predicate<Left, Input, Place extends Context> =
  Peek<Input> extends "is"
    ? Peek<Skip<Input>> extends "not"
      ? Is<Left, Skip<Skip<Input>>, Place, "isnotnull">
      : Is<Left, Skip<Input>, Place, "isnull">
    : Peek<Input> extends "not"
      ? Not<Positive<Left, Peek<Skip<Input>>, Skip<Skip<Input>>, Place>>
      : Positive<Left, Peek<Input>, Skip<Input>, Place>;
