import { match } from "ts-pattern";
import type { Expression } from "../../plan/expression.js";
import { conjunctsOf } from "../../plan/logic.js";
import type { Join, Plan } from "../../plan/plan.js";
import { onlyPicksColumns } from "../expressions/columns.js";
import { dependsOnHistory, isHarmless } from "../expressions/effects.js";

/** An input of a region. One with an `attachment` is the right side of a left, semi or anti join. */
export interface Member {
  readonly plan: Plan;
  readonly attachment?: {
    readonly type: "left" | "semi" | "anti";
    readonly conditions: readonly Expression[];
  };
}

/** Adjacent joins that may be done in any order. */
export interface Region {
  readonly members: Member[];
  /** Those of the inner joins. */
  readonly conditions: Expression[];
  /** Whether some join, as written, has no condition. */
  hasProduct: boolean;
}

/** A set of members is a mask of bits. */
const MOST_JOINS = 29;

/** The joins under and including this one that can be reordered, or nothing if there are fewer than two. */
export function findRegion(root: Join): Region | undefined {
  const region: Region = { members: [], conditions: [], hasProduct: false };
  let joins = 0;
  const collect = (plan: Plan): void => {
    const inner = plan.kind === "project" && onlyPicksColumns(plan) ? plan.child : plan;
    if (inner.kind !== "join" || !canMove(inner) || ++joins > MOST_JOINS)
      return void region.members.push({ plan });
    const conditions = conjunctsOf(inner.condition);
    collect(inner.left);
    if (inner.type === "left" || inner.type === "semi" || inner.type === "anti") {
      region.members.push({ plan: inner.right, attachment: { type: inner.type, conditions } });
      return;
    }
    collect(inner.right);
    for (const condition of conditions) region.conditions.push(condition);
    region.hasProduct ||= conditions.length === 0;
  };
  collect(root);
  if (region.members.length < 3 || !hasDistinctIds(region)) return undefined;
  // A key that may fail could be guarded by an earlier join. Only avoiding a product is worth that risk.
  return region.hasProduct || region.conditions.every(isHarmless) ? region : undefined;
}

function canMove({ type, condition }: Join): boolean {
  return match(type)
    .with("right", "full", () => false)
    .with("inner", "cross", () => !condition || !dependsOnHistory(condition))
    .with("left", "semi", "anti", () => !condition || isHarmless(condition))
    .exhaustive();
}

/** Columns that a project or a semi join hid may have the same ids as others. */
function hasDistinctIds({ members }: Region): boolean {
  const ids = members.flatMap(({ plan }) => plan.output.map(({ id }) => id));
  return new Set(ids).size === ids.length;
}
