import type { Expression } from "../../plan/expression.js";
import { isCall } from "../../plan/logic.js";
import { keepsRight, padsLeft, padsRight } from "../../plan/nodes.js";
import type { JoinType } from "../../plan/plan.js";
import {
  estimateFilter,
  estimateOf,
  narrowedTo,
  type ColumnEstimate,
  type Estimate,
} from "../selectivity.js";
import { keySides } from "./keys.js";

interface JoinEstimate extends Estimate {
  /** The pairs of rows with equal keys, which is all pairs if there is no key. */
  readonly pairs: number;
}

type KeyPair = readonly [left: ColumnEstimate, right: ColumnEstimate];

/** However well the keys seem to cover the left side, an anti join is taken to keep this share of it. */
const LEAST_UNMATCHED = 0.3;

/** What a disjunction implies for each side has been applied there, and must not count twice. */
const LEAST_DISJUNCTION_SHARE = 0.2;
const WIDER_RANGE = 2;

export function estimateJoin(
  type: JoinType,
  left: Estimate,
  right: Estimate,
  conjuncts: readonly Expression[],
): JoinEstimate {
  const keys: KeyPair[] = [];
  const others: Expression[] = [];
  for (const conjunct of conjuncts) {
    const sides = keySides(conjunct, (id) => left.column(id) !== undefined);
    if (sides) keys.push([estimateOf(sides[0], left), estimateOf(sides[1], right)]);
    else others.push(conjunct);
  }
  const pairs = Math.max(1, (left.rows * right.rows) / combinedDomain(keys, [left, right]));
  const column: Estimate["column"] = (id) =>
    padded(left.column(id), padsLeft(type)) ?? padded(right.column(id), padsRight(type));
  const least = others.some((other) => isCall(other, "or")) ? pairs * LEAST_DISJUNCTION_SHARE : 1;
  const matches = Math.max(least, estimateFilter({ rows: pairs, column }, others).rows);
  if (keepsRight(type)) {
    const rows = Math.max(matches, padsRight(type) ? left.rows : 0, padsLeft(type) ? right.rows : 0);
    return { ...narrowedTo(rows, column), pairs };
  }
  const matched = Math.min(1, matches / left.rows);
  const share = type === "semi" ? matched : Math.max(LEAST_UNMATCHED, 1 - matched);
  return { ...narrowedTo(Math.max(1, left.rows * share), left.column), pairs };
}

function padded(column: ColumnEstimate | undefined, pads: boolean): ColumnEstimate | undefined {
  return column && pads ? { ...column, nullShare: undefined } : column;
}

/** How many values equal columns draw from. Without a count, the one with the lowest bound is taken for a primary key. */
export function sharedDomain(columns: readonly ColumnEstimate[]): number {
  let [lowest, counted, narrowest] = [Infinity, 1, Infinity];
  for (const column of columns) {
    lowest = Math.min(lowest, column.distinct);
    narrowest = Math.min(narrowest, spanOf(column));
  }
  for (const column of columns) {
    // Facts often cover a small stretch of a calendar. A filter that keeps no more days than that is taken to ask for them.
    const kept = Math.min(column.distinct, (column.distinct * column.keptRows) / column.tableRows);
    const isAimed = column.range && spanOf(column) > narrowest * WIDER_RANGE && kept <= narrowest;
    if (column.measured)
      counted = Math.max(counted, isAimed ? Math.min(column.distinct, narrowest) : column.distinct);
  }
  return Math.max(lowest, counted);
}

function spanOf({ range }: ColumnEstimate): number {
  return range ? range[1] - range[0] + 1 : Infinity;
}

/** Keys that come from one table are seldom independent: together they have no more values than it has rows. */
function combinedDomain(keys: readonly KeyPair[], sides: readonly Estimate[]): number {
  const domains = keys.map(sharedDomain);
  const product = domains.reduce((all, domain) => all * domain, 1);
  if (keys.length < 2) return product;
  const bounds = sides.map(({ rows }, side) => {
    const sizes = keys.map((pair) => pair[side].tableRows);
    return Math.max(...sizes, sizes.every((size) => size === sizes[0]) ? 0 : rows);
  });
  return Math.max(...domains, Math.min(product, ...bounds));
}
