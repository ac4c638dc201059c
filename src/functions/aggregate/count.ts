import { LONG } from "../../schema/data-type.js";
import type { AggregateFunction } from "../definition.js";
import { firstArgumentOnly } from "../naming.js";
import { ANY_VALUE, reducing } from "./arguments.js";

const COUNTING = { kind: "aggregate", returns: LONG, nullable: "never" } as const;

export const countFunctions: readonly AggregateFunction[] = [
  {
    ...COUNTING,
    name: "count",
    mergedBy: "sum",
    summary: "The number of rows in which no argument is null. `count(*)` counts every row.",
    example: ["count(x)", "3"],
    orderFree: true,
    parameters: [{ ...ANY_VALUE, variadic: true }],
    parts: reducing("count"),
  },
  {
    ...COUNTING,
    name: "count_if",
    summary: "The number of rows for which a condition is true.",
    example: ["count_if(x > 1)", "2"],
    orderFree: true,
    parameters: [{ name: "expr", accepts: "boolean" }],
    parts: ({ args }) => [{ reduction: "count", args, filter: args[0] }],
  },
  {
    ...COUNTING,
    name: "approx_count_distinct",
    summary:
      "The number of distinct non-null values. It is exact locally, and an estimate on a Spark cluster.",
    example: ["approx_count_distinct(x % 2)", "2"],
    naming: firstArgumentOnly,
    parameters: [ANY_VALUE, { name: "relativeSD", accepts: "double", optional: true, constant: true }],
    parts: ({ args }) => [{ reduction: "count", args: [args[0]], distinct: true }],
  },
];
