import { vectorToValues } from "../columnar/to-values.js";
import type { Plan } from "../plan/plan.js";
import { INT, field } from "../schema/data-type.js";
import type { Action } from "./action.js";
import { aggregate, alias, call, column, project } from "./encode/builders.js";
import type { SparkRelation } from "./protocol/messages.js";

const KEEPS_PARTITIONS: readonly Plan["kind"][] = [
  "project",
  "filter",
  "check",
  "sample",
  "generate",
  "expand",
];

/** Spark Connect has no request for the number, so this runs the query, and misses empty partitions at the end. */
async function observed(relation: SparkRelation, action: Action): Promise<number> {
  const ids = project(relation, [alias(call("spark_partition_id"), "id")]);
  let last = 0;
  for await (const { columns } of action.rows(aggregate(ids, [], [call("max", column("id"))]), [
    field("id", INT, true),
  ])) {
    last = Number(vectorToValues(INT, columns[0])[0]);
  }
  return last + 1;
}

/** The number of partitions: from the plan where it fixes one, and otherwise from the cluster. */
export async function countPartitions(
  root: Plan,
  action: Action,
  translate: (plan: Plan) => Promise<SparkRelation>,
): Promise<number> {
  let plan = root;
  while ("child" in plan && (KEEPS_PARTITIONS.includes(plan.kind) || (plan.kind === "sort" && !plan.global)))
    plan = plan.child;
  if (plan.kind === "repartition" && plan.partitions) return plan.partitions;
  if (plan.kind === "scan" && plan.source.kind === "range" && plan.source.partitions)
    return plan.source.partitions;
  if (plan.kind === "coalesce")
    return Math.min(plan.partitions, await countPartitions(plan.child, action, translate));
  if (plan.kind !== "union") return observed(await translate(plan), action);
  let count = 0;
  for (const child of plan.children) count += await countPartitions(child, action, translate);
  return count;
}
