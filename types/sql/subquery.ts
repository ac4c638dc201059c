import type { Get } from "../member.js";
import type { AnyCall, Below, Known, Levels, Ref, SqlCall } from "../tree.js";
import type { Context, InStatement } from "./context.js";
import type { Subqueries } from "./steps.js";
import type { Skipping } from "./syntax.js";

/** What is wanted of a subquery: one value, a column of values for IN, or any rows. */
export type SubqueryUse = "value" | "values" | "rows";

/**
 * A subquery is parsed and typed by itself, before the expression around it, which then reads its type as it does a
 * column's. So the nesting of queries adds nothing to the compiler's depth.
 */
export interface Subquery<out Key, out Opening, out Use> extends Ref<Key> {
  readonly opening: Opening;
  readonly use: Use;
}

type AnySubquery = Subquery<unknown, unknown, unknown>;

/** The subquery in the parenthesis that comes next. Only a statement has views to look it up in. */
export type SubqueryAt<Opening, Use extends SubqueryUse, Place extends Context> = Skipping<
  Opening,
  InStatement<
    Place,
    SqlCall<"same", [Subquery<`(${Get<Opening, "rest"> & string}`, Opening, Use>]>,
    Known<unknown>
  >
>;

/** The names and subqueries in a tree, and a `Known<unknown>` for each part that may hide others. */
export type Leaves<Tree, Level extends number = Levels> =
  Tree extends Ref<unknown>
    ? Tree
    : Tree extends AnyCall
      ? Level extends 0
        ? Known<unknown>
        : Leaves<Tree["args"][number], Below[Level]>
      : Tree extends Known<unknown>
        ? unknown extends Tree["known"]
          ? Tree
          : never
        : never;

type SubqueriesAmong<Leaf> = Leaf extends AnySubquery ? Leaf : never;

/** The steps that must come before a clause that has these trees. */
export type Preparing<Trees, Aliases = never, Added = never> =
  SubqueriesAmong<Leaves<Trees>> extends infer Pending
    ? [Pending] extends [never]
      ? []
      : [Subqueries<Pending, Aliases, Added>]
    : never;
