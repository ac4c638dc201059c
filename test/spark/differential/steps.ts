import { col, type DataFrame } from "../../../src/index.js";
import type { Random } from "../../support/random-data.js";

/** A transformation, and the code that makes it, to show when a pipeline disagrees. */
export interface Step {
  readonly text: string;
  readonly apply: (rows: DataFrame) => DataFrame;
}

/** Calls a method by name, as the arguments here are only known at run time. */
function invoke(target: unknown, method: string, ...args: unknown[]): DataFrame {
  return (target as Record<string, (...values: unknown[]) => DataFrame>)[method](...args);
}

export function step(method: string, ...args: unknown[]): Step {
  return {
    text: `.${method}(${JSON.stringify(args).slice(1, -1)})`,
    apply: (rows) => invoke(rows, method, ...args),
  };
}

/** A query that reads the rows so far as the view `t`. */
export function query(text: string, sql: (text: string) => DataFrame): Step {
  return {
    text: ` as t, then sql(${JSON.stringify(text)})`,
    apply: (rows) => {
      rows.createOrReplaceTempView("t");
      return sql(text);
    },
  };
}

const CONDITIONS = ["v IS NOT NULL", "id % 3 <> 1", "g = 1 OR v IS NULL", "NOT (g <=> 0)", "g IN (0, NULL)"];
const JOIN_TYPES = ["inner", "left", "right", "full", "semi", "anti"];
const SET_OPERATIONS = ["union", "unionByName", "intersect", "intersectAll", "except", "exceptAll"];
const DIRECTIONS = ["ASC", "DESC", "ASC NULLS LAST", "DESC NULLS FIRST"];

export const FRAMES = [
  "",
  "ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING",
  "ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING",
  "RANGE BETWEEN 2 PRECEDING AND CURRENT ROW",
  "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING",
];

function withFiltered(method: string, condition: string, ...rest: unknown[]): Step {
  const other = (rows: DataFrame): DataFrame => {
    const kept = invoke(rows, "filter", condition);
    return method === "join" ? invoke(kept, "selectExpr", "id AS otherId", rest[0]) : kept;
  };
  return {
    text: `.${method}(those where ${condition}, ${JSON.stringify(rest)})`,
    apply: (rows) => invoke(rows, method, other(rows), ...rest),
  };
}

/** Keeps the columns `id`, `g` and `v`, and needs no shuffle. */
export function narrowStep(random: Random): Step {
  return random.pick([
    step("filter", random.pick(CONDITIONS)),
    step("selectExpr", "id", "g", "coalesce(v, v) AS v"),
    step("selectExpr", "id", "g", "if(g = 0, NULL, v) AS v"),
    step("selectExpr", "id", "g", "named_struct('in', array(v)) AS v"),
    step("withColumnsRenamed", { id: "g", g: "id" }),
    step("selectExpr", "id", "g", "explode_outer(slice(array(v, v), 1, nvl(g, 0))) AS v"),
  ]);
}

/** A last step over `id`, `g` and `v` that groups, joins or sorts. Its rows do not depend on the order of its input. */
export function wideStep(random: Random, sql: (text: string) => DataFrame): Step {
  const condition = random.pick(CONDITIONS);
  const order = `v ${random.pick(DIRECTIONS)}`;
  const grouping = random.pick(["groupBy", "rollup", "cube"]);
  const queries = [
    `SELECT id, rank() OVER (PARTITION BY g ORDER BY ${order}), count(v) OVER (ORDER BY ${order}) FROM t`,
    `SELECT id, g FROM t ORDER BY ${order}, id, g LIMIT 3 OFFSET 1`,
    `SELECT g, min(v) = max(v), count(DISTINCT v), count(*) FILTER (WHERE ${condition}) FROM t GROUP BY g`,
    `SELECT * FROM t WHERE v ${random.pick(["IN", "NOT IN"])} (SELECT v FROM t WHERE ${condition})`,
    `SELECT id, (SELECT count(*) FROM t AS u WHERE u.g = t.g AND u.id < t.id) FROM t`,
    `SELECT * FROM t WHERE ${random.pick(["", "NOT"])} EXISTS (SELECT 1 FROM t AS u WHERE u.v > t.v)`,
    `SELECT a.id, b.id FROM t AS a ${random.pick(JOIN_TYPES.slice(0, 4))} JOIN t AS b ON a.v <=> b.v AND a.id < b.id`,
    `SELECT * FROM (SELECT id, g, v FROM t) PIVOT (count(v) FOR g IN (0, 1))`,
    `SELECT * FROM t UNPIVOT ${random.pick(["INCLUDE", "EXCLUDE"])} NULLS (number FOR name IN (id, g))`,
  ];
  return random.pick([
    withFiltered("join", condition, random.pick(["g", "v"]), random.pick(JOIN_TYPES)),
    withFiltered(random.pick(SET_OPERATIONS), condition),
    { text: '.drop("id").distinct()', apply: (rows) => rows.drop("id").distinct() },
    {
      text: `.repartition(2, g).${grouping}("g", "v").count()`,
      apply: (rows) => invoke(invoke(invoke(rows, "repartition", 2, col("g")), grouping, "g", "v"), "count"),
    },
    ...random.list(4, () => query(random.pick(queries), sql)),
  ]);
}
