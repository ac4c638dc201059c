import type { Get } from "../member.js";
import type { Unless } from "../invalid.js";
import type { UnknownRow } from "../schema/row-shape.js";
import type { Waiting } from "../sealed.js";
import type { Context } from "../sql/context.js";
import type { Parsed, Refusal } from "../sql/cursor.js";
import type { BindingsOf } from "../sql/parameter.js";
import type { Statement } from "../sql/query.js";
import type { StatementTokens } from "../sql/tokens.js";
import type { IsWide } from "../union.js";
import type { Run } from "./run.js";
import type { RowOfParts } from "./tables.js";

/** The loop and the clauses around an expression take some of the compiler's depth. */
type InClause<Bindings> = Context<20, unknown, Bindings>;

type Analysis<Text, Views, Bindings> =
  IsWide<Text> extends true
    ? false
    : StatementTokens<Text> extends Parsed<infer Input, unknown>
      ? Statement<Input, InClause<Bindings>> extends Parsed<infer Steps, unknown>
        ? Run<Steps, Views, InClause<Bindings>>
        : Statement<Input, InClause<Bindings>>
      : StatementTokens<Text>;

type EachRow<Text, Views, Parameters> = Text extends string
  ? Analysis<Text, Views, BindingsOf<Parameters>> extends Parsed<infer Parts, unknown>
    ? RowOfParts<Get<Parts, number>>
    : UnknownRow
  : never;

type EachProblem<Text, Views, Parameters> = Text extends string
  ? Analysis<Text, Views, BindingsOf<Parameters>> extends Refusal<infer Sentence>
    ? Sentence
    : never
  : never;

type SealedProblem<Text, Views, Parameters> =
  EachProblem<Text, Views, Parameters> extends infer Found | Waiting<"problem", Text | Views | Parameters>
    ? Found
    : never;

/** The row of a statement over views of these row types. One that is not followed, or is wrong, has any columns. */
export type StatementRow<Text, Views, Parameters> =
  EachRow<Text, Views, Parameters> extends infer Row | Waiting<"row", Text | Views | Parameters>
    ? Row
    : never;

/** The parameter type for the text of a statement, made as `Checked` is. */
export interface CheckedStatement<in out Text, in out Views, in out Parameters> {
  type: Unless<NoInfer<SealedProblem<Text, Views, Parameters>>, Text>;
}
