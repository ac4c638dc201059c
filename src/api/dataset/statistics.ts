import { alias, call, cast, column, stringLiteral } from "../../plan/builders.js";
import { literal } from "../../plan/expression.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import { DOUBLE, isNumeric, STRING } from "../../schema/data-type.js";
import { invalidArgument } from "../arguments.js";
import type { Target } from "./host.js";

/** What `summary` can compute for each column. */
export type Statistic =
  "count" | "count_distinct" | "approx_count_distinct" | "mean" | "stddev" | "min" | "max" | `${number}%`;

export const DESCRIBED: readonly Statistic[] = ["count", "mean", "stddev", "min", "max"];

export const SUMMARIZED: readonly Statistic[] = [
  "count",
  "mean",
  "stddev",
  "min",
  "25%",
  "50%",
  "75%",
  "max",
];

function aggregateOf(statistic: string, { reference: value, type }: Target): UnresolvedExpression {
  // Text takes part in the arithmetic where it holds numbers.
  const number = type.kind === "string" ? cast(value, DOUBLE, "try") : value;
  if (["count", "approx_count_distinct", "min", "max"].includes(statistic)) return call(statistic, [value]);
  if (statistic === "mean" || statistic === "stddev") return call(statistic, [number]);
  if (statistic === "count_distinct") return { ...call("count", [value]), distinct: true };
  const fraction = /^[\d.]+%$/.test(statistic) ? Number(statistic.slice(0, -1)) / 100 : NaN;
  if (fraction <= 1) return call("percentile_approx", [number, literal(fraction, DOUBLE)]);
  throw invalidArgument(
    "summary",
    'a statistic such as "count", "mean", "stddev", "min", "max" or "75%"',
    statistic,
  );
}

/** One row of text for each statistic, over the numeric and text columns among those given, in one pass. */
export function statisticsPlan(
  child: UnresolvedPlan,
  columns: readonly Target[],
  statistics: readonly string[],
): UnresolvedPlan {
  const measured = columns.filter(({ type }) => isNumeric(type) || type.kind === "string");
  const rows = statistics.map((statistic) =>
    call("named_struct", [
      stringLiteral("summary"),
      stringLiteral(statistic),
      ...measured.flatMap((one, index) => [
        stringLiteral(`${index}`),
        cast(aggregateOf(statistic, one), STRING),
      ]),
    ]),
  );
  const items = [alias(call("array", rows), ["rows"])];
  const totals: UnresolvedPlan = { kind: "select", child, items, grouping: { kind: "keys", keys: [] } };
  const table: UnresolvedPlan = {
    kind: "select",
    child: totals,
    items: [call("inline", [column(["rows"])])],
  };
  return { kind: "alias", child: table, columns: ["summary", ...measured.map(({ name }) => name)] };
}
