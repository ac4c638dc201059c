import { limitExceeded } from "../errors/limits.js";
import { BIGINT, BOOLEAN, INT, LONG, NULL, STRING, type DataType } from "../schema/data-type.js";
import type { Exact } from "../values/value.js";
import { literal, type Literal } from "./expression.js";
import type {
  Alias,
  ColumnReference,
  Extract,
  Over,
  Star,
  UnresolvedCall,
  UnresolvedCast,
  UnresolvedExpression,
  UnresolvedLambda,
  UnresolvedSortOrder,
  UnresolvedWindowSpec,
} from "./unresolved-expression.js";

export const NULL_LITERAL: Literal = literal(null, NULL);

export function booleanLiteral(value: boolean): Literal {
  return literal(value, BOOLEAN);
}

export function stringLiteral(value: string): Literal {
  return literal(value, STRING);
}

/** An int if the value fits one, and otherwise a long. */
export function integerLiteral(value: Exact): Literal {
  return typeof value === "number" && (value | 0) === value ? literal(value | 0, INT) : longLiteral(value);
}

/** A long, which reaches JavaScript as a `bigint` only if a `number` cannot hold it. */
export function longLiteral(value: Exact): Literal {
  return literal(value, typeof value === "bigint" ? BIGINT : LONG);
}

export function column(path: readonly string[]): ColumnReference {
  return { kind: "column", path };
}

export function star(qualifier: readonly string[] = []): Star {
  return { kind: "star", qualifier };
}

export function call(name: string, args: readonly UnresolvedExpression[]): UnresolvedCall {
  return { kind: "call", name, args };
}

export function not(child: UnresolvedExpression): UnresolvedCall {
  return call("not", [child]);
}

export function cast(
  child: UnresolvedExpression,
  type: DataType,
  mode: "ansi" | "try" = "ansi",
): UnresolvedCast {
  return { kind: "cast", child, type, mode };
}

export function alias(child: UnresolvedExpression, names: readonly string[]): Alias {
  return { kind: "alias", child, names };
}

/** Unless told otherwise, null is the smallest value. */
export function sortOrder(
  child: UnresolvedExpression,
  descending: boolean = false,
  nullsFirst: boolean = !descending,
): UnresolvedSortOrder {
  return { kind: "sortOrder", child, descending, nullsFirst };
}

export function extract(child: UnresolvedExpression, key: UnresolvedExpression): Extract {
  return { kind: "extract", child, key };
}

export function lambda(parameters: readonly string[], body: UnresolvedExpression): UnresolvedLambda {
  return { kind: "lambda", parameters, body };
}

export function over(child: UnresolvedExpression, window: UnresolvedWindowSpec): Over {
  return { kind: "over", child, window };
}

const MOST_GROUPING_SETS = 4096;

/** Refuses a number of grouping sets, before they are spelled out, if it is too large. */
export function checkGroupingSetCount(count: number): void {
  if (count <= MOST_GROUPING_SETS) return;
  throw limitExceeded("The number of grouping sets", MOST_GROUPING_SETS, "List only the sets that you need.");
}

/** The grouping sets of ROLLUP over `count` keys, as positions: every prefix, the longest first. */
export function rollupSets(count: number): number[][] {
  checkGroupingSetCount(count + 1);
  const positions = Array.from({ length: count }, (_, position) => position);
  return Array.from({ length: count + 1 }, (_, dropped) => positions.slice(0, count - dropped));
}

/** The grouping sets of CUBE over `count` keys, as positions: every subset, in order of `grouping_id`. */
export function cubeSets(count: number): number[][] {
  checkGroupingSetCount(2 ** count);
  const positions = Array.from({ length: count }, (_, position) => position);
  return Array.from({ length: 2 ** count }, (_, id) =>
    positions.filter((position) => ((id >> (count - 1 - position)) & 1) === 0),
  );
}
