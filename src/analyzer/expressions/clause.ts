import { DatasetError } from "../../errors/dataset-error.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import type { Match } from "../names/scope.js";
import type { Block } from "./block.js";

/** Where an expression stands, in the words that messages use. */
export type Place =
  | "a select list"
  | "HAVING"
  | "QUALIFY"
  | "ORDER BY"
  | "a filter"
  | "a sort"
  | "a join condition"
  | "a grouping key"
  | "an aggregate function"
  | "the FILTER of an aggregate"
  | "a partitioning key"
  | "a table function"
  | "VALUES"
  | "a constant";

export type Lookup = (path: readonly string[], clause: Clause) => Match<Expression> | undefined;

/** The surroundings of an expression that is being resolved. */
export interface Clause {
  readonly block: Block;
  readonly place: Place;
  readonly resolve: (node: UnresolvedExpression, clause: Clause) => Expression;
  /** Finds names in place of the block's scope. */
  readonly lookup?: Lookup;
  /** Finds names that neither the scope nor a function has, before an outer query is asked. */
  readonly fallback?: Lookup;
  /** The parameters of the lambdas around the expression, the innermost last. */
  readonly parameters?: readonly Attribute[];
}

export function resolveIn(clause: Clause, node: UnresolvedExpression): Expression {
  return clause.resolve(node, clause);
}

/** Whether expressions there see groups, if the block has any, and not single rows. */
export function seesGroups(place: Place): boolean {
  return place === "a select list" || place === "HAVING" || place === "QUALIFY" || place === "ORDER BY";
}

const AGGREGATE_CODES: Partial<Record<Place, string>> = {
  "a filter": "INVALID_WHERE_CONDITION",
  "a grouping key": "GROUP_BY_AGGREGATE",
  "an aggregate function": "NESTED_AGGREGATE_FUNCTION",
  "the FILTER of an aggregate": "INVALID_AGGREGATE_FILTER",
  VALUES: "INVALID_INLINE_TABLE",
};

const WINDOW_CODES: Partial<Record<Place, string>> = {
  "a filter": "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE",
  HAVING: "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE",
  "the FILTER of an aggregate": "INVALID_AGGREGATE_FILTER",
  VALUES: "INVALID_INLINE_TABLE",
};

export function misplacedAggregate(name: string, place: Place): DatasetError {
  return new DatasetError(
    AGGREGATE_CODES[place] ?? "UNSUPPORTED_EXPR_FOR_OPERATOR",
    `Aggregate function '${name}' cannot be used in ${place}. Compute it in an earlier step, with agg or GROUP BY.`,
  );
}

export function checkWindowPlace(name: string, place: Place): void {
  if (["a select list", "QUALIFY", "ORDER BY", "a sort"].includes(place)) return;
  throw new DatasetError(
    WINDOW_CODES[place] ?? "UNSUPPORTED_EXPR_FOR_OPERATOR",
    `Window function '${name}' cannot be used in ${place}. Make it a column in an earlier step.`,
  );
}
