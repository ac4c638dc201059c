import { expr } from "typed-dataset";
import { INT } from "../../src/schema/data-type.js";
import { randomCondition } from "./conditions.js";
import { randomExpression } from "./expressions.js";
import { columnOf, isKind, type Scope } from "./operands.js";
import {
  Code,
  comparable,
  derive,
  type Draw,
  groupsOf,
  keep,
  type Order,
  project,
  randomOrder,
  reference,
  some,
  sortRows,
  sql,
  type Step,
  type Table,
} from "./table.js";
import { demand, entriesOf, isOrderable, type Value } from "./values.js";

export const scopeOf = ({ random }: Draw, { columns, rows }: Table): Scope => ({ random, columns, rows });

export const filter: Step = (draw, table) => {
  const condition = randomCondition(scopeOf(draw, table), 2);
  const rows = table.rows.filter(condition.evaluate);
  demand(rows.length > 0 || draw.random.chance(0.2));
  return derive(table, [["filter", condition.sql]], { rows });
};

export const select: Step = (draw, table) => {
  const { random } = draw;
  const kept = some(random, table.columns, Math.min(2, table.columns.length), 5);
  const computed = random.list(random.int(1, 3), () => randomExpression(scopeOf(draw, table), 3));
  return project(table, [
    ...kept.map((column) => ({ ...reference(column), name: column.name })),
    ...computed.map((expression) => ({ ...expression, name: draw.name() })),
  ]);
};

export const prune: Step = ({ random }, table) => keep(table, some(random, table.columns, 1, 3));

function orderCode({ key, descending, nullsFirst }: Order): Code {
  const method = `${descending ? "desc" : "asc"}Nulls${nullsFirst ? "First" : "Last"}`;
  return new Code(`${sql(key.sql).text}.${method}()`, () => (expr(key.sql) as Value)[method]());
}

/** Sorts so that only one order is right: stably if the input's order is known, and else by every column. */
export const sort: Step = (draw, input) => {
  const { random } = draw;
  const table = input.ordered ? input : comparable(input);
  const keys = random.list(random.int(1, 3), () =>
    randomExpression(scopeOf(draw, table), random.pick([0, 0, 1]), isOrderable),
  );
  const orders = [...keys, ...(table.ordered ? [] : table.columns.map(reference))].map((key) =>
    randomOrder(random, key),
  );
  return derive(table, [["orderBy", ...orders.map(orderCode)]], {
    rows: sortRows(table.rows, orders),
    ordered: true,
    signedZeros: table.ordered && table.signedZeros,
  });
};

export const slice: Step = (draw, input) => {
  const { random } = draw;
  const table = input.ordered && random.chance(0.4) ? input : sort(draw, input);
  const count = (): number => random.pick([random.int(0, 10), random.int(0, table.rows.length + 2)]);
  const [offset, limit] = [count(), count()];
  const [skips, limits] = random.pick([
    [false, true],
    [false, true],
    [true, true],
    [true, false],
  ]);
  const skipped = skips ? derive(table, [["offset", offset]], { rows: table.rows.slice(offset) }) : table;
  return limits ? derive(skipped, [["limit", limit]], { rows: skipped.rows.slice(0, limit) }) : skipped;
};

export const distinct: Step = (draw, input) => {
  const byKeys = input.ordered && draw.random.chance(0.5);
  const table = byKeys ? input : comparable(draw.random.chance(0.6) ? prune(draw, input) : input);
  const orderable = table.columns.filter(({ type }) => isOrderable(type));
  const keys = byKeys ? some(draw.random, orderable, 1, 2) : orderable;
  const rows = [...groupsOf(table.rows, keys.map(reference)).values()].map(([first]) => first);
  const call = byKeys
    ? (["dropDuplicates", ...keys.map(({ name }) => name)] as const)
    : (["distinct"] as const);
  return derive(table, [call], { rows, ordered: false, signedZeros: false });
};

/** Steps that move or keep rows, and must change none. */
export const rearrange: Step = (draw, table) => {
  const { random } = draw;
  const count = random.pick([1, 2, 3, 7, 33]);
  const key = (): string => columnOf(scopeOf(draw, table), isOrderable).sql;
  return random.pick([
    () => derive(table, [["repartition", count]], { ordered: false }),
    () => derive(table, [["repartition", count, key()]], { ordered: false }),
    () => derive(table, [["repartition", key(), key()]], { ordered: false }),
    () => derive(table, [["sortWithinPartitions", key()]], { ordered: false }),
    () => derive(table, [["coalesce", count]]),
    () => derive(table, [["cache"]]),
    () => derive(table, [["cache"]]),
  ])();
};

export const explode: Step = (draw, table) => {
  const source = randomExpression(scopeOf(draw, table), draw.random.int(0, 1), isKind("array", "map"));
  const [outer, positions] = [draw.random.chance(0.5), draw.random.chance(0.5)];
  const { type } = source;
  const parts = type.kind === "map" ? [type.key, type.value] : type.kind === "array" ? [type.element] : [];
  const added = [...(positions ? [INT] : []), ...parts].map((part) => ({ name: draw.name(), type: part }));
  const rows = table.rows.flatMap((row) => {
    const value = source.evaluate(row) ?? [];
    const items: Value[][] = type.kind === "map" ? entriesOf(value) : value.map((item: Value) => [item]);
    const made = items.map((item, at) => (positions ? [at, ...item] : item));
    if (outer && made.length === 0) made.push(added.map(() => null));
    return made.map((values) => ({
      ...row,
      ...Object.fromEntries(added.map(({ name }, at) => [name, values[at]])),
    }));
  });
  const call = `${positions ? "pos" : ""}explode${outer ? "_outer" : ""}(${source.sql})`;
  const names = added.map(({ name }) => name).join(", ");
  return derive(table, [["selectExpr", "*", `${call} AS (${names})`]], {
    columns: [...table.columns, ...added],
    rows,
  });
};
