import { BIGINT, STRING } from "../../src/schema/data-type.js";
import { type Aggregate, randomAggregate } from "./aggregates.js";
import { randomExpression, retrying } from "./expressions.js";
import { columnOf, isKind } from "./operands.js";
import { scopeOf } from "./row-steps.js";
import {
  derive,
  type Draw,
  type Expression,
  groupsOf,
  reference,
  some,
  sql,
  type Step,
  type Table,
} from "./table.js";
import { demand, isLeaf, isOrderable, type Row, sameType } from "./values.js";

type Named<Item> = Item & { readonly name: string };

const aliased = (item: Named<{ sql: string }>) => sql(`${item.sql} AS ${item.name}`);

const columnsOf = (items: readonly Named<Expression | Aggregate>[]) =>
  items.map(({ name, type }) => ({ name, type }));

/** Aggregates that have one right value for each of these groups. */
function aggregatesFor(
  draw: Draw,
  table: Table,
  groups: readonly Row[][],
  ordered: boolean,
): Named<Aggregate>[] {
  return draw.random.list(draw.random.int(1, 4), () =>
    retrying(8, () => {
      const aggregate = randomAggregate(scopeOf(draw, table), { ordered, modifiers: true });
      const values = new Map(groups.map((group) => [group, aggregate.compute(group)]));
      return {
        ...aggregate,
        name: draw.name(),
        compute: (group: readonly Row[]) => values.get(group as Row[]),
      };
    }),
  );
}

export const aggregate: Step = (draw, table) => {
  const { random } = draw;
  const keys = random.list(random.pick([0, 1, 1, 1, 2, 2, 3]), () => ({
    ...randomExpression(scopeOf(draw, table), random.pick([0, 0, 1]), isOrderable),
    name: draw.name(),
  }));
  const groups = keys.length === 0 ? [[...table.rows]] : [...groupsOf(table.rows, keys).values()];
  const aggregates = aggregatesFor(draw, table, groups, table.ordered);
  const rows = groups.map((group) =>
    Object.fromEntries([
      ...keys.map((key) => [key.name, key.evaluate(group[0])]),
      ...aggregates.map((one) => [one.name, one.compute(group)]),
    ]),
  );
  return derive(
    table,
    [
      ["groupBy", ...keys.map(aliased)],
      ["agg", ...aggregates.map(aliased)],
    ],
    {
      columns: columnsOf([...keys, ...aggregates]),
      rows,
      ordered: keys.length === 0,
      signedZeros: false,
    },
  );
};

export const groupingSets: Step = (draw, table) => {
  const method = draw.random.pick(["rollup", "cube"]);
  const keys = some(
    draw.random,
    table.columns.filter(({ type }) => isOrderable(type)),
    1,
    3,
  );
  const bitOf = (at: number): number => 1 << (keys.length - 1 - at);
  const ids = draw.random
    .list(2 ** keys.length, (id) => id)
    .filter((id) => method === "cube" || (id & (id + 1)) === 0);
  demand(table.rows.length > 0);
  const groups = ids.flatMap((id) => {
    const present = keys.filter((_, at) => (id & bitOf(at)) === 0);
    return [...groupsOf(table.rows, present.map(reference)).values()].map((rows) => ({ id, present, rows }));
  });
  const aggregates = aggregatesFor(
    draw,
    table,
    groups.map(({ rows }) => rows),
    false,
  );
  const level = { name: draw.name(), type: BIGINT, sql: "grouping_id()" };
  return derive(
    table,
    [
      [method, ...keys.map(({ name }) => name)],
      ["agg", ...[level, ...aggregates].map(aliased)],
    ],
    {
      columns: [...keys, { name: level.name, type: level.type }, ...columnsOf(aggregates)],
      rows: groups.map(({ id, present, rows }) =>
        Object.fromEntries([
          ...keys.map((key) => [key.name, present.includes(key) ? rows[0][key.name] : null]),
          [level.name, BigInt(id)],
          ...aggregates.map((one) => [one.name, one.compute(rows)]),
        ]),
      ),
      ordered: false,
      signedZeros: false,
    },
  );
};

export const pivot: Step = (draw, table) => {
  const scope = scopeOf(draw, table);
  const [key, across] = [columnOf(scope, isOrderable), columnOf(scope, isKind("string", "int", "boolean"))];
  const values = [...new Set(table.rows.slice(0, 4).map(across.evaluate))].filter((value) => value !== null);
  const measure = randomAggregate(scope, { ordered: false, modifiers: false });
  // What a count gives for an empty cell depends on how Spark happens to plan the pivot.
  demand(values.length > 0 && measure.compute([]) === null);
  const names = values.map(() => draw.name());
  const rows = [...groupsOf(table.rows, [key]).values()].map((group) => {
    group.forEach((row) => measure.compute([row]));
    const cells = values.map((value, at) => [
      names[at],
      measure.compute(group.filter((row) => across.evaluate(row) === value)),
    ]);
    return Object.fromEntries([[key.sql, key.evaluate(group[0])], ...cells]);
  });
  return derive(
    table,
    [
      ["groupBy", key.sql],
      ["pivot", across.sql, values],
      ["agg", sql(measure.sql)],
      ["toDF", key.sql, ...names],
    ],
    {
      columns: [{ name: key.sql, type: key.type }, ...names.map((name) => ({ name, type: measure.type }))],
      rows,
      ordered: false,
      signedZeros: false,
    },
  );
};

export const unpivot: Step = (draw, table) => {
  const { type } = columnOf(scopeOf(draw, table), isLeaf);
  const melted = table.columns.filter((column) => sameType(column.type, type));
  const ids = table.columns.filter((column) => !melted.includes(column));
  const [label, value] = [draw.name(), draw.name()];
  const names = (columns: Table["columns"]): string[] => columns.map(({ name }) => name);
  return derive(table, [["unpivot", names(ids), names(melted), label, value]], {
    columns: [...ids, { name: label, type: STRING }, { name: value, type }],
    rows: table.rows.flatMap((row) =>
      melted.map(({ name }) => ({ ...row, [label]: name, [value]: row[name] })),
    ),
    ordered: false,
  });
};
