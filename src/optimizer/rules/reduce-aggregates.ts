import { match } from "ts-pattern";
import type { Attribute } from "../../plan/expression.js";
import { compare, conjunctsOf } from "../../plan/logic.js";
import { copyOf, project } from "../../plan/nodes.js";
import { inputsOf, withInputs, type Join, type Plan } from "../../plan/plan.js";
import { threshold } from "../../verify/mode.js";
import type { Estimator } from "../estimate.js";
import { copiedFrom, has } from "../expressions/columns.js";
import { nodeDependsOnHistory } from "../expressions/effects.js";
import { equalColumns, isInner, joinOn, partnersOf } from "../joins/keys.js";
import { rereadableScan } from "../rereadable.js";
import { estimateOf } from "../selectivity.js";
import { rewriteUp } from "../traverse.js";

/** A filtered table whose column holds every key that can reach the join. */
interface KeySource {
  readonly plan: Plan;
  readonly column: Attribute;
  readonly scannedRows: number;
}

const LEAST_AGGREGATED_ROWS = threshold("reducedAggregateRows", 50_000, 10);
/** The most that the source may be expected to keep of the keys, and to read for each row that is aggregated. */
const LARGEST_KEPT_SHARE = 0.15;
const LARGEST_SCAN_RATIO = 0.5;
const SEARCH_DEPTH = 10;

/**
 * An aggregate that is joined on a grouping key, as a correlated subquery is, skips the groups that cannot
 * match: its input is first semi-joined with a small, filtered table from the other side.
 */
export function reduceAggregates(root: Plan, estimate: Estimator): Plan {
  const reduceRight = (join: Join): Plan | undefined => {
    const right = reduceSide(join, join.right, join.left, estimate);
    return right && { ...join, right };
  };
  const reduceLeft = (join: Join): Plan | undefined => {
    const left = reduceSide(join, join.left, join.right, estimate);
    return left && { ...join, left };
  };
  return rewriteUp(root, (plan) =>
    match(plan)
      .with(
        { kind: "join", type: "inner" },
        { kind: "join", type: "cross" },
        (join) => reduceRight(join) ?? reduceLeft(join) ?? join,
      )
      .with(
        { kind: "join", type: "left" },
        { kind: "join", type: "semi" },
        { kind: "join", type: "anti" },
        (join) => reduceRight(join) ?? join,
      )
      .otherwise(() => plan),
  );
}

function reduceSide({ condition }: Join, side: Plan, other: Plan, estimate: Estimator): Plan | undefined {
  for (const pair of conjunctsOf(condition).map(equalColumns)) {
    const [key, partner] = (pair && has(side, pair[1]) ? pair.toReversed() : pair) ?? [];
    if (!key || !partner || !has(side, key) || !has(other, partner)) continue;
    const reduced = underAggregate(side, key, SEARCH_DEPTH, (input, column) =>
      semiJoined(input, column, keySources(other, partner, SEARCH_DEPTH, estimate), estimate),
    );
    if (reduced) return reduced;
  }
  return undefined;
}

/** The column of the node's input that one of its own is a copy of, if the node treats each such value on its own. */
function inputColumn(plan: Plan, column: Attribute): Attribute | undefined {
  if (nodeDependsOnHistory(plan)) return undefined;
  if (plan.kind === "project" || plan.kind === "aggregate") return copiedFrom(plan, column);
  return plan.kind === "filter" ? column : undefined;
}

/** The plan, with the input of the aggregate that makes the column replaced. */
function underAggregate(
  plan: Plan,
  column: Attribute,
  depth: number,
  replace: (input: Plan, key: Attribute) => Plan | undefined,
): Plan | undefined {
  const source = depth > 0 ? inputColumn(plan, column) : undefined;
  if (!source) return undefined;
  const [input] = inputsOf(plan);
  const replaced =
    plan.kind === "aggregate" ? replace(input, source) : underAggregate(input, source, depth - 1, replace);
  return replaced && withInputs(plan, [replaced]);
}

function semiJoined(
  input: Plan,
  key: Attribute,
  sources: readonly KeySource[],
  estimate: Estimator,
): Plan | undefined {
  const aggregated = estimate(input);
  if (aggregated.rows < LEAST_AGGREGATED_ROWS) return undefined;
  const rowsOf = ({ plan }: KeySource): number => estimate(plan).rows;
  const [best] = sources
    .filter(({ scannedRows }) => scannedRows <= estimateOf(key, aggregated).tableRows * LARGEST_SCAN_RATIO)
    .filter(
      (source) =>
        rowsOf(source) <=
        Math.min(source.scannedRows, estimateOf(key, aggregated).distinct) * LARGEST_KEPT_SHARE,
    )
    .sort((first, second) => rowsOf(first) - rowsOf(second));
  if (!best) return undefined;
  const wanted = copyOf(best.column);
  return joinOn("semi", input, project(best.plan, [best.column], [wanted]), [compare("=", key, wanted)]);
}

function keySources(plan: Plan, column: Attribute, depth: number, estimate: Estimator): KeySource[] {
  const scan = rereadableScan(plan);
  if (scan) return [{ plan, column, scannedRows: estimate(scan).rows }];
  if (depth === 0) return [];
  if (plan.kind !== "join") {
    const source = inputColumn(plan, column);
    return source ? keySources(inputsOf(plan)[0], source, depth - 1, estimate) : [];
  }
  // A column that an outer join pads is null there, and so matches nothing.
  const [own, other] = has(plan.left, column) ? [plan.left, plan.right] : [plan.right, plan.left];
  const partners = isInner(plan) || plan.type === "semi" ? partnersOf(column.id, plan.condition) : [];
  const partner = partners.find((equal) => has(other, equal));
  const sources = keySources(own, column, depth - 1, estimate);
  return partner ? [...sources, ...keySources(other, partner, depth - 1, estimate)] : sources;
}
