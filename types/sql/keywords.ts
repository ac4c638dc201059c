// The twin of src/sql/keywords.ts. Almost no word is reserved, so what follows a word decides whether it is a keyword.

import type { PastParenthesis, Peek, Second, Skip } from "./cursor.js";
import type { IsName, NoName } from "./tokens.js";

type BeforeBy = "group" | "order" | "sort" | "cluster" | "distribute";

export type SetOperator = "union" | "except" | "minus" | "intersect";

type Clause =
  SetOperator | "from" | "where" | "having" | "window" | "qualify" | "limit" | "offset" | "lateral" | "for";

export type JoinWord = "join" | "inner" | "cross" | "left" | "right" | "full" | "semi" | "anti" | "natural";

type BeforeOperand = "select" | "and" | "or" | "when" | "then" | "else" | "as" | "on" | "join";

export type Negatable = "in" | "between" | "like" | "ilike" | "rlike" | "regexp";

// prettier-ignore
type AfterOperand =
  Negatable | "and" | "or" | "is" | "div" | "as" | "asc" | "desc" | "nulls" | "when" | "then" | "else" | "end";

type Prefix = "(" | "-" | "+" | "~" | "!" | "*" | ":" | `?${string}`;

type AfterQuery = ")" | SetOperator | Exclude<BeforeBy, "group"> | "limit" | "offset";

/** The words that may stand where an operand is missing. */
export type Stray = BeforeBy | Clause | BeforeOperand;

export type StartsClause<Input> =
  Peek<Input> extends Clause
    ? true
    : Peek<Input> extends BeforeBy
      ? Second<Input> extends "by"
        ? true
        : false
      : false;

type StartsWithOperand<Input> =
  Peek<Input> extends `'${string}` | `${number}`
    ? true
    : IsName<Peek<Input>> extends false
      ? false
      : Peek<Input> extends "not"
        ? Second<Input> extends Negatable
          ? false
          : true
        : Peek<Input> extends "end" | "asc" | "desc"
          ? false
          : (Peek<Input> extends AfterOperand ? true : StartsClause<Input>) extends true
            ? Second<Input> extends "," | ")" | "from" | "="
              ? true
              : false
            : true;

export type StartsExpression<Input> = Peek<Input> extends Prefix ? true : StartsWithOperand<Input>;

/** For a `Stray` word, whether it is a keyword, as in `SELECT a, FROM t`. */
export type SeesStrayKeyword<Input> = (
  Peek<Input> extends BeforeOperand ? true : StartsClause<Input>
) extends true
  ? StartsWithOperand<Skip<Input>>
  : false;

export type SeesColumnAlias<Input> =
  Peek<Input> extends NoName
    ? false
    : StartsClause<Input> extends true
      ? Second<Input> extends "," | "from"
        ? true
        : false
      : true;

export type SeesReshape<Input> =
  Peek<Input> extends "pivot" | "unpivot"
    ? Second<Input> extends "(" | "include" | "exclude"
      ? true
      : false
    : false;

type NoTableAlias = NoName | Clause | JoinWord | "on" | "using" | "select";

export type SeesTableAlias<Input> =
  Peek<Input> extends NoTableAlias
    ? false
    : Peek<Input> extends BeforeBy | "pivot" | "unpivot"
      ? true extends StartsClause<Input> | SeesReshape<Input>
        ? false
        : true
      : true;

/** Whether DISTINCT or ALL comes next, and not a column of that name. */
export type SeesQuantifier<Input> =
  Peek<Input> extends "distinct" | "all"
    ? [Peek<Input>, Second<Input>, IsName<Second<Input>>] extends [
        "distinct",
        Exclude<Second<Input>, "from">,
        true,
      ]
      ? true
      : StartsExpression<Skip<Input>>
    : false;

/** Whether what is inside a parenthesis is a query: `(SELECT 1) UNION (SELECT 2)`, but not `(SELECT 1) + 2`. */
export type StartsQuery<Input> =
  Peek<Input> extends "select"
    ? true
    : Peek<Input> extends "("
      ? Peek<PastParenthesis<Input>> extends AfterQuery
        ? StartsQuery<Skip<Input>>
        : false
      : Peek<Input> extends "values"
        ? StartsExpression<Skip<Input>>
        : Peek<Input> extends "with" | "table" | "from"
          ? [Peek<Input>, Second<Input>] extends ["from", "("]
            ? true
            : StartsWithOperand<Skip<Input>>
          : false;
