import { vectorToValues } from "../../columnar/to-values.js";
import { limitExceeded } from "../../errors/limits.js";
import { alias, column, integerLiteral, sortOrder } from "../../plan/builders.js";
import { literal, type Literal } from "../../plan/expression.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import type { Host } from "./host.js";

/** Spark's default for `spark.sql.pivotMaxValues`. */
const MOST_VALUES = 10_000;

/** Runs a query for the distinct values of a column, in order. */
export async function distinctPivotValues(
  { context, relation }: Host,
  key: UnresolvedExpression,
): Promise<Literal[]> {
  const values: UnresolvedPlan = {
    kind: "select",
    child: { kind: "analyzed", relation },
    items: [alias(key.kind === "alias" ? key.child : key, ["value"])],
    distinct: true,
    orderBy: [sortOrder(column(["value"]))],
  };
  const { plan } = context.analyze({ kind: "limit", child: values, count: integerLiteral(MOST_VALUES + 1) });
  const { type } = plan.output[0];
  const found: Literal[] = [];
  for await (const batch of context.backend.execute(plan, {})) {
    for (const value of vectorToValues(type, batch.columns[0])) found.push(literal(value, type));
  }
  if (found.length <= MOST_VALUES) return found;
  throw limitExceeded(
    "The number of values to pivot on",
    MOST_VALUES,
    "Give pivot the values that you need.",
  );
}
