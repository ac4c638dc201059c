import type { SyntaxErrorAt } from "../messages.js";
import type { Known, Literal, SqlCall } from "../tree.js";
import type { Context, InStatement } from "./context.js";
import type { Parsed, Peek, Refusal, Second, Skip } from "./cursor.js";
import type { Negatable, StartsQuery } from "./keywords.js";
import type { Binary, List, Negated, ValueOperator } from "./operators.js";
import type { SubqueryAt } from "./subquery.js";
import type { Expecting, Skipping, Unexpected } from "./syntax.js";

export type PredicateWord = "is" | "not" | Negatable;

type WithLast<Name, Before extends unknown[], Step> =
  Step extends Parsed<infer Last, infer Rest> ? Parsed<SqlCall<Name, [...Before, Last]>, Rest> : Step;

type Is<Left, Input, Place extends Context, NullTest> =
  Peek<Input> extends "null" | "unknown"
    ? Parsed<SqlCall<NullTest, [Left]>, Skip<Input>>
    : Peek<Input> extends "true" | "false"
      ? Parsed<SqlCall<"<=>", [Left, Known<boolean>]>, Skip<Input>>
      : Peek<Input> extends "distinct"
        ? Second<Input> extends "from"
          ? WithLast<"<=>", [Left], Binary<Skip<Skip<Input>>, ValueOperator, Place>>
          : Unexpected<Skip<Input>, "FROM">
        : Unexpected<Input, "NULL or TRUE or FALSE or UNKNOWN or DISTINCT">;

type Between<Left, Step, Place extends Context> =
  Step extends Parsed<infer Lower, infer Rest>
    ? WithLast<"between", [Left, Lower], Binary<Rest, ValueOperator, Place>>
    : Step;

/** The values are kept as one union, since only what they can be matters. */
type Among<Step, Opening> =
  Step extends Parsed<infer Values extends unknown[], infer Rest>
    ? Parsed<Values[number], Rest>
    : Step extends false
      ? Skipping<Opening, Known<unknown>>
      : Step;

type Values<Opening, Place extends Context> = Among<Expecting<List<Skip<Opening>, Place>, ")">, Opening>;

/** A subquery is compared by `=`, as the analyzer says in its errors. A constant need not be among its values. */
type In<Left, Input, Place extends Context> =
  Peek<Input> extends "("
    ? Second<Input> extends ")"
      ? Refusal<"IN needs at least one value.">
      : StartsQuery<Skip<Input>> extends true
        ? WithLast<
            "=",
            [Left extends Literal<infer Value> ? Known<Value> : Left],
            SubqueryAt<Input, Left extends SqlCall<"members", unknown> ? "rows" : "values", Place>
          >
        : WithLast<"in", [Left], Values<Input, Place>>
    : Unexpected<Input, "'('">;

type WithoutEscape<Step> =
  Step extends Parsed<infer Tree, infer Rest>
    ? Peek<Rest> extends "escape"
      ? Parsed<Tree, Skip<Skip<Rest>>>
      : Step
    : Step;

type Like<Left, Name, Input, Place extends Context> = [Peek<Input>, Second<Input>] extends [
  "any" | "some" | "all",
  "(",
]
  ? WithLast<Name, [InStatement<Place, Left, Known<unknown>>], Values<Skip<Input>, Place>>
  : WithoutEscape<WithLast<Name, [Left], Binary<Input, ValueOperator, Place>>>;

type Positive<Left, Word, Input, Place extends Context> = Word extends "between"
  ? Between<Left, Expecting<Binary<Input, ValueOperator, Place["operand"]>, "and">, Place>
  : Word extends "in"
    ? In<Left, Input, Place>
    : Word extends Negatable
      ? Like<Left, Word extends "regexp" ? "rlike" : Word, Input, Place>
      : Word extends "null"
        ? Refusal<SyntaxErrorAt<"NULL", "IS before NOT">>
        : false;

/** IS, IN, BETWEEN or a pattern, with or without NOT, after the value `Left`. */
export type Predicate<Left, Input, Place extends Context> =
  Peek<Input> extends "is"
    ? Second<Input> extends "not"
      ? Is<Left, Skip<Skip<Input>>, Place, "isnotnull">
      : Is<Left, Skip<Input>, Place, "isnull">
    : Peek<Input> extends "not"
      ? Negated<Positive<Left, Second<Input>, Skip<Skip<Input>>, Place>>
      : Positive<Left, Peek<Input>, Skip<Input>, Place>;
