import { match } from "ts-pattern";
import { castTo } from "../../functions/coercion/index.js";
import { aggregateProperties } from "../../functions/registry.js";
import { type Attribute, type Expression, newAttribute } from "../../plan/expression.js";
import { isCall } from "../../plan/logic.js";
import { keep, project } from "../../plan/nodes.js";
import type { Aggregate, Filter, Plan, Project } from "../../plan/plan.js";
import { mapExpressions, overInput } from "../../plan/rebuild.js";
import { mapChildren } from "../../plan/walk-expression.js";
import { LONG } from "../../schema/data-type.js";
import { dependsOnHistory } from "../expressions/effects.js";
import { rewriteUp } from "../traverse.js";

/** The size of what a window collects is a count, which needs no array for each row. Unread arrays are left to prune. */
export function countCollected(root: Plan): Plan {
  return rewriteUp(root, (plan) =>
    match(plan)
      .with({ kind: "project" }, { kind: "aggregate" }, { kind: "filter" }, readingCounts)
      .otherwise(() => plan),
  );
}

function readingCounts(plan: Project | Aggregate | Filter): Plan {
  let { child } = plan;
  const rewrite = (expression: Expression): Expression => {
    const [array] = isCall(expression, "size") ? expression.args : [];
    if (array?.kind !== "attribute") return mapChildren(expression, rewrite);
    const count = newAttribute("count", { type: LONG, nullable: false });
    const counting = withCount(child, array, count);
    if (!counting) return expression;
    child = counting;
    return castTo(count, expression.type);
  };
  const rewritten = mapExpressions(plan, rewrite);
  if (child === plan.child) return plan;
  return plan.kind === "filter" ? keep(overInput(rewritten, child), plan.output) : { ...rewritten, child };
}

/** The plan with the size of a column as one more, if a window collects that column. */
function withCount(plan: Plan, array: Attribute, count: Attribute): Plan | undefined {
  if (plan.kind === "project") {
    const source = plan.expressions[plan.output.findIndex(({ id }) => id === array.id)];
    const child = source?.kind === "attribute" ? withCount(plan.child, source, count) : undefined;
    return child && project(child, [...plan.expressions, count], [...plan.output, count]);
  }
  if (plan.kind !== "window" && plan.kind !== "filter") return undefined;
  const place = plan.output.findIndex(({ id }) => id === array.id) - plan.child.output.length;
  if (plan.kind === "filter" || place < 0) {
    const child = withCount(plan.child, array, count);
    return child && overInput(plan, child);
  }
  const { call, frame } = plan.functions[place];
  const { collects } = aggregateProperties(call.name);
  if (!collects) return undefined;
  if ([...call.args, ...(call.filter ? [call.filter] : [])].some(dependsOnHistory)) return undefined;
  const distinct = call.distinct || collects === "distinct";
  const counting = {
    name: "count",
    args: call.args,
    filter: call.filter,
    distinct,
    type: LONG,
    nullable: false,
  };
  return {
    ...plan,
    functions: [...plan.functions, { call: counting, frame }],
    output: [...plan.output, count],
  };
}
