import { BOOLEAN } from "../../src/schema/data-type.js";
import { randomAggregate } from "./aggregates.js";
import { candidatesIn, counterpart, randomKeys } from "./combining-steps.js";
import { comparison, isAmong, randomCondition } from "./conditions.js";
import { scopeOf } from "./row-steps.js";
import { type Expression, reference, type Step } from "./table.js";
import { demand, isLeaf, type Row } from "./values.js";

let viewCount = 0;

/** EXISTS, IN or a scalar subquery, correlated or not, as a filter or as a column. */
export const subquery: Step = (draw, outer) => {
  const { random } = draw;
  const keys = randomKeys(draw, outer);
  const { right: inner, matching } = counterpart(draw, outer, keys);
  const [tested, ...others] = keys.map((key, at) => [reference(key), reference(matching[at])] as const);
  const form = random.pick(["exists", "in", "scalar"] as const);
  demand(form !== "in" || isLeaf(tested[0].type));
  const correlated = form === "in" || random.chance(0.15) ? others : [tested, ...others];
  const conditions = correlated.map((pair) => comparison("=", ...pair));
  if (random.chance(0.4)) conditions.push(randomCondition(scopeOf(draw, inner), 0));
  const candidates = candidatesIn(draw, outer, inner, correlated);
  const matches = (row: Row): Row[] =>
    candidates(row).filter((one) => conditions.every((condition) => condition.evaluate({ ...row, ...one })));
  const aggregate = randomAggregate(scopeOf(draw, inner), { ordered: false, modifiers: false });
  // The engine aggregates every group of the inner side, even those that no row asks for.
  if (form === "scalar") aggregate.compute(inner.rows);
  const from = `FROM $inner WHERE ${conditions.map(({ sql }) => sql).join(" AND ") || "true"}`;
  const result: Expression = {
    exists: {
      sql: `EXISTS (SELECT 1 ${from})`,
      type: BOOLEAN,
      evaluate: (row: Row) => matches(row).length > 0,
    },
    in: {
      sql: `${tested[0].sql} IN (SELECT ${tested[1].sql} ${from})`,
      type: BOOLEAN,
      evaluate: (row: Row) =>
        isAmong(tested[0], tested[0].evaluate(row), matches(row).map(tested[1].evaluate)),
    },
    scalar: {
      sql: `(SELECT ${aggregate.sql} ${from})`,
      type: aggregate.type,
      evaluate: (row: Row) => aggregate.compute(matches(row)),
    },
  }[form];
  const [filters, wanted, name] = [form !== "scalar" && random.chance(0.7), random.chance(0.5), draw.name()];
  // As a column, Spark's IN is false where the standard's is null.
  const valueFor = (row: Row): unknown => result.evaluate(row) ?? (form === "in" ? false : null);
  const query = filters
    ? `SELECT * FROM $outer WHERE ${wanted ? "" : "NOT "}(${result.sql})`
    : `SELECT *, ${result.sql} AS ${name} FROM $outer`;
  return {
    columns: filters ? outer.columns : [...outer.columns, { name, type: result.type }],
    rows: filters
      ? outer.rows.filter((row) => result.evaluate(row) === wanted)
      : outer.rows.map((row) => ({ ...row, [name]: valueFor(row) })),
    ordered: false,
    signedZeros: false,
    inputs: [outer, inner],
    text: `sql(${JSON.stringify(query)}) where $outer is ${outer.text}\nand $inner is ${inner.text}`,
    build: (builder) => {
      const [outerView, innerView] = [outer, inner].map((table) => {
        const view = `reference_${viewCount++}`;
        builder.dataset(table).createOrReplaceTempView(view);
        return view;
      });
      const dataset = builder.session.sql(query.replace("$outer", outerView).replace("$inner", innerView));
      for (const view of [outerView, innerView]) builder.session.sql(`DROP VIEW ${view}`);
      return dataset;
    },
  };
};
