import { literal } from "../../plan/expression.js";
import { conjunctsOf, isCall } from "../../plan/logic.js";
import { idsOf, project } from "../../plan/nodes.js";
import type { Join, JoinType, Plan } from "../../plan/plan.js";
import { takes } from "../../verify/mode.js";
import { filtered, readsOnly, sink, splitCondition, worthChecking, type Conjunct } from "../conjunct.js";
import { dependsOnHistory, isHarmless } from "../expressions/effects.js";
import { rejectsNulls } from "../expressions/nulls.js";
import { joinOn, keySides } from "../joins/keys.js";
import { passThrough, type Descent } from "../traverse.js";
import { inferConditions } from "./infer-conditions.js";
import { narrowOuterJoin } from "./narrow-outer-join.js";

interface Side {
  readonly plan: Plan;
  readonly ids: ReadonlySet<number>;
}

/** Where each conjunct of a join, and of the filters above it, is to be checked. */
interface Placement {
  readonly left: readonly Conjunct[];
  readonly right: readonly Conjunct[];
  readonly on: readonly Conjunct[];
  readonly above: readonly Conjunct[];
}

/** A condition on one side of a join is checked before it, and one on both sides of an inner join by the join. */
export function pushIntoJoin(plan: Join, above: readonly Conjunct[]): Descent<readonly Conjunct[]> {
  if (plan.condition && dependsOnHistory(plan.condition)) {
    const descent = passThrough(plan, []);
    return { ...descent, build: (inputs) => filtered(descent.build(inputs), above) };
  }
  const [left, right] = [plan.left, plan.right].map((input): Side => ({
    plan: input,
    ids: idsOf(input.output),
  }));
  const type = narrowOuterJoin(plan.type, above, left.ids, right.ids);
  const unmatched = type === "left" ? above.find((each) => asksForUnmatched(each, plan, right)) : undefined;
  if (unmatched && takes("antiJoins"))
    return pushIntoAntiJoin(
      plan,
      above.filter((each) => each !== unmatched),
      left,
    );
  const placement = place(type, left, right, splitCondition(plan.condition), above);
  const conditions = worthChecking(placement.on).map(({ expression }) => expression);
  return {
    inputs: [plan.left, plan.right],
    contexts: [placement.left, placement.right],
    build: (inputs) => filtered(joinOn(type, inputs[0], inputs[1], conditions), placement.above),
  };
}

/** Whether the conjunct tests for null a right column that no matching row has a null in. */
function asksForUnmatched({ expression }: Conjunct, { condition }: Join, right: Side): boolean {
  const [tested] = isCall(expression, "isnull") ? expression.args : [];
  if (tested?.kind !== "attribute" || !right.ids.has(tested.id)) return false;
  return conjunctsOf(condition).some((term) => isHarmless(term) && rejectsNulls(term, new Set([tested.id])));
}

/** A left join of which only the unmatched rows are kept is an anti join, with nulls beside it. */
function pushIntoAntiJoin(plan: Join, above: readonly Conjunct[], left: Side): Descent<readonly Conjunct[]> {
  const { moved, stayed } = sink(above, (each) =>
    each.harmless && readsOnly(each, left.ids) ? each : undefined,
  );
  const descent = pushIntoJoin({ ...plan, type: "anti", output: plan.left.output }, moved);
  const padding = plan.output.slice(plan.left.output.length);
  const build = (inputs: Plan[]): Plan => {
    const kept = descent.build(inputs);
    const values = [...kept.output, ...padding.map(({ type }) => literal(null, type))];
    return filtered(project(kept, values, [...kept.output, ...padding]), stayed);
  };
  return { ...descent, build };
}

function place(
  type: JoinType,
  left: Side,
  right: Side,
  on: Conjunct[],
  above: readonly Conjunct[],
): Placement {
  if (type === "full") return { left: [], right: [], on, above };
  if (type === "inner" || type === "cross") return placeInner(left, right, [...on, ...above]);
  if (type !== "right") return placeOneSided(type, left, right, on, above);
  const mirrored = placeOneSided("left", right, left, on, above);
  return { ...mirrored, left: mirrored.right, right: mirrored.left };
}

/** The join drops rows, so only a harmless conjunct may go below it. */
function placeInner(left: Side, right: Side, conjuncts: readonly Conjunct[]): Placement {
  const toLeft: Conjunct[] = [];
  const toRight: Conjunct[] = [];
  const on: Conjunct[] = [];
  const above: Conjunct[] = [];
  for (const each of conjuncts) {
    const isFirst = above.length === 0;
    const movable = (side: Side): boolean =>
      readsOnly(each, side.ids) && (each.harmless || (isFirst && givesKey(each, side.plan)));
    if (movable(left)) toLeft.push(each);
    else if (movable(right)) toRight.push(each);
    else if (each.harmless || (isFirst && keySides(each.expression, (id) => left.ids.has(id)))) on.push(each);
    else above.push(each);
  }
  return {
    left: withInferred(toLeft, inferConditions(conjuncts, left.ids, right.plan)),
    right: withInferred(toRight, inferConditions(conjuncts, right.ids, left.plan)),
    on,
    above,
  };
}

/** Whether the conjunct may be the key of a join in a list such as `FROM a, b, c`, which is a product without it. */
function givesKey({ expression, ids }: Conjunct, input: Plan): boolean {
  return isCall(expression, "=") && input.kind === "join" && input.type === "cross" && ids.length > 1;
}

/** Left, semi and anti joins, in which a right row matters only if it matches. */
function placeOneSided(
  type: JoinType,
  left: Side,
  right: Side,
  on: Conjunct[],
  above: readonly Conjunct[],
): Placement {
  const keepsLeftRows = type === "left";
  const { moved, stayed } = sink(above, (each) =>
    readsOnly(each, left.ids) && (each.harmless || keepsLeftRows) ? each : undefined,
  );
  const toLeft = type === "semi" ? on.filter((each) => each.harmless && readsOnly(each, left.ids)) : [];
  const toRight = on.filter((each) => each.harmless && readsOnly(each, right.ids));
  const pushed = new Set([...toLeft, ...toRight]);
  const inferredRight = inferConditions([...on, ...moved], right.ids, left.plan);
  return {
    left:
      type === "semi"
        ? withInferred([...moved, ...toLeft], inferConditions(on, left.ids, right.plan))
        : moved,
    right: withInferred(toRight, inferredRight),
    on: on.filter((each) => !pushed.has(each)),
    above: stayed,
  };
}

function withInferred(stated: readonly Conjunct[], inferred: readonly Conjunct[]): readonly Conjunct[] {
  if (inferred.length === 0) return stated;
  const all = [...stated, ...inferred];
  return [...worthChecking(all), ...all.filter(({ role }) => role === "known")];
}
