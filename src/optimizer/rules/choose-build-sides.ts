import { conjunctsOf } from "../../plan/logic.js";
import type { Join, Plan } from "../../plan/plan.js";
import { threshold } from "../../verify/mode.js";
import type { Estimator } from "../estimate.js";
import { isInner, keySides } from "../joins/keys.js";
import { estimateOf, type ColumnEstimate, type Estimate } from "../selectivity.js";
import { rewriteUp } from "../traverse.js";

/** Joins of inputs up to this size are done as written, which also keeps their rows in the order that people expect. */
export const SMALL_INPUT_ROWS: number = threshold("smallJoinRows", 1_000, 30);

/** A hash table on a side whose unmatched rows matter must also track the matches, so that side must be clearly smaller. */
const TRACKING_COST = 2;

/** A table of up to this many rows is quick to build, whatever the other side is expected to give. */
const MOST_DIMENSION_ROWS = threshold("dimensionRows", 32_000, 40);

/**
 * The smaller input of a join goes in the hash table. But a small, filtered table is built rather than what is left of a
 * larger one, since its keys then keep rows of the larger from being read.
 */
export function chooseBuildSides(root: Plan, estimate: Estimator): Plan {
  const buildsLeft = (join: Join): boolean => {
    const [left, right] = [estimate(join.left), estimate(join.right)];
    if (Math.max(left.rows, right.rows) <= SMALL_INPUT_ROWS) return false;
    const keys = conjunctsOf(join.condition).flatMap((term) => {
      const sides = keySides(term, (id) => left.column(id) !== undefined);
      return sides ? [[estimateOf(sides[0], left), estimateOf(sides[1], right)]] : [];
    });
    if (isInner(join) || join.type === "semi") {
      if (keys.some(([first, second]) => narrows(right, second, first))) return false;
      if (isInner(join) && keys.some(([first, second]) => narrows(left, first, second))) return true;
    }
    const weight = isInner(join) || join.type === "right" || join.type === "full" ? 1 : TRACKING_COST;
    return right.rows > SMALL_INPUT_ROWS && left.rows * weight < right.rows;
  };
  return rewriteUp(root, (plan) =>
    plan.kind === "join" && buildsLeft(plan) ? { ...plan, build: "left" } : plan,
  );
}

function narrows({ rows }: Estimate, key: ColumnEstimate, partner: ColumnEstimate): boolean {
  return rows <= MOST_DIMENSION_ROWS && rows * 2 <= key.tableRows && key.tableRows * 2 <= partner.tableRows;
}
