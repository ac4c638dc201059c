import { DOUBLE, INT, type DataType } from "../../src/schema/data-type.js";
import type { Random } from "../support/random-data.js";
import { randomAggregate } from "./aggregates.js";
import { retrying } from "./expressions.js";
import { columnOf, constant, isKind, type Scope, seenValue } from "./operands.js";
import { scopeOf } from "./row-steps.js";
import {
  comparable,
  compareRows,
  derive,
  type Draw,
  groupsOf,
  type Order,
  randomOrder,
  reference,
  some,
  sortRows,
  type Step,
  type Table,
} from "./table.js";
import { demand, isLeaf, isOrderable, type Row, type Value } from "./values.js";

/** A row's place in its sorted partition. Its peers are the rows from `first` to `last`. */
interface Place {
  readonly rows: readonly Row[];
  readonly at: number;
  readonly first: number;
  readonly last: number;
  readonly denseRank: number;
}

interface Spec {
  readonly scope: Scope;
  readonly orders: readonly Order[];
  /** Whether rows that tie are equal, so that positions are known. */
  readonly total: boolean;
}

interface WindowFunction {
  readonly call: string;
  readonly frame?: string;
  readonly type: DataType;
  compute(place: Place): Value;
}

function placesOf(rows: readonly Row[], orders: readonly Order[]): Place[] {
  const places: Place[] = [];
  for (let first = 0, denseRank = 1; first < rows.length; first = places.length, denseRank++) {
    let last = first;
    while (last + 1 < rows.length && compareRows(orders, rows[first], rows[last + 1]) === 0) last++;
    for (let at = first; at <= last; at++) places.push({ rows, at, first, last, denseRank });
  }
  return places;
}

function tileOf(tiles: number, { rows, at }: Place): number {
  const [size, larger] = [Math.floor(rows.length / tiles), rows.length % tiles];
  const inLarger = larger * (size + 1);
  return 1 + Math.floor(at < inLarger ? at / (size + 1) : larger + (at - inLarger) / size);
}

function ranking({ scope: { random }, orders, total }: Spec): WindowFunction {
  demand(orders.length > 0);
  const tiles = random.int(1, 6);
  const byPeers: WindowFunction[] = [
    { call: "rank()", type: INT, compute: ({ first }) => first + 1 },
    { call: "dense_rank()", type: INT, compute: ({ denseRank }) => denseRank },
    {
      call: "percent_rank()",
      type: DOUBLE,
      compute: ({ rows, first }) => first / Math.max(1, rows.length - 1),
    },
    { call: "cume_dist()", type: DOUBLE, compute: ({ rows, last }) => (last + 1) / rows.length },
  ];
  const byPosition: WindowFunction[] = [
    { call: "row_number()", type: INT, compute: ({ at }) => at + 1 },
    { call: `ntile(${tiles})`, type: INT, compute: (place) => tileOf(tiles, place) },
  ];
  return random.pick(total && random.chance(0.6) ? byPosition : byPeers);
}

function shifted({ scope, total }: Spec): WindowFunction {
  demand(total);
  const { random } = scope;
  const [input, name, distance] = [
    columnOf(scope, () => true),
    random.pick(["lag", "lead"]),
    random.int(0, 3),
  ];
  const fallback =
    isLeaf(input.type) && random.chance(0.4) ? constant(input.type, seenValue(scope, input)) : undefined;
  return {
    call: `${name}(${input.sql}, ${distance}${fallback ? `, ${fallback.sql}` : ""})`,
    type: input.type,
    compute: ({ rows, at }) => {
      const row = rows[name === "lag" ? at - distance : at + distance];
      return row ? input.evaluate(row) : (fallback?.evaluate({}) ?? null);
    },
  };
}

function randomBounds(
  random: Random,
  offsets: readonly number[],
): { start: number; end: number; between: string } {
  const [start, end] = [random.pick([-Infinity, ...offsets]), random.pick([...offsets, Infinity])];
  demand(start <= end);
  const bound = (offset: number): string => {
    if (offset === 0) return "CURRENT ROW";
    return `${Number.isFinite(offset) ? Math.abs(offset) : "UNBOUNDED"} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`;
  };
  return { start, end, between: `BETWEEN ${bound(start)} AND ${bound(end)}` };
}

function randomFrame({ scope: { random }, orders, total }: Spec): {
  frame?: string;
  rowsOf(place: Place): readonly Row[];
} {
  if (orders.length === 0 || random.chance(0.2))
    return { rowsOf: ({ rows, last }) => rows.slice(0, last + 1) };
  if (total && random.chance(0.8)) {
    const { start, end, between } = randomBounds(random, [-20, -3, -1, 0, 0, 1, 2, 20]);
    return {
      frame: `ROWS ${between}`,
      rowsOf: ({ rows, at }) => rows.slice(Math.max(0, at + start), Math.max(0, at + end + 1)),
    };
  }
  const [order] = orders;
  const takesOffsets = orders.length === 1 && isKind("int", "long", "double", "date")(order.key.type);
  const { start, end, between } = randomBounds(random, takesOffsets ? [-5, -1, 0, 1, 3] : [0]);
  const moved = (row: Row, offset: number): Row => {
    const [value, by] = [order.key.evaluate(row), order.descending ? -offset : offset];
    if (value === null || offset === 0) return row;
    if (value instanceof Date) return { [order.key.sql]: new Date(value.getTime() + by * 86_400_000) };
    demand(
      order.key.type.kind === "double" ||
        Math.abs(Number(value)) < (typeof value === "bigint" ? 2 ** 62 : 2 ** 30),
    );
    return { [order.key.sql]: typeof value === "bigint" ? value + BigInt(by) : value + by };
  };
  return {
    frame: `RANGE ${between}`,
    rowsOf: ({ rows, at }) => {
      const [lowest, highest] = [start, end].map((offset) =>
        Number.isFinite(offset) ? moved(rows[at], offset) : undefined,
      );
      return rows.filter(
        (row) =>
          (!lowest || compareRows(orders, row, lowest) >= 0) &&
          (!highest || compareRows(orders, row, highest) <= 0),
      );
    },
  };
}

function framed(spec: Spec, budget: { visits: number }): WindowFunction {
  const { frame, rowsOf } = randomFrame(spec);
  const aggregate = randomAggregate(spec.scope, { ordered: spec.total, modifiers: false });
  // The engine computes the argument for every row, even one that is in no frame.
  for (const row of spec.scope.rows) aggregate.compute([row]);
  const compute = (place: Place): Value => {
    const rows = rowsOf(place);
    demand((budget.visits -= frame?.startsWith("RANGE") ? place.rows.length : rows.length) > 0);
    return aggregate.compute(rows);
  };
  return { call: aggregate.sql, frame, type: aggregate.type, compute };
}

/** Adds a column over one random window for each list of makers. */
function windowed(draw: Draw, input: Table, makers: readonly (readonly (typeof framed)[])[]): Table {
  const { random } = draw;
  const total = random.chance(0.55);
  const table = total ? comparable(input) : input;
  const orderable = table.columns.filter(({ type }) => isOrderable(type));
  const partitionBy = some(random, orderable, 0, 2).map(reference);
  const ordering = total
    ? some(random, orderable, orderable.length, Infinity)
    : some(random, orderable, 0, random.pick([1, 1, 2]));
  const orders = ordering.map((column) => randomOrder(random, reference(column)));
  const places = [...groupsOf(table.rows, partitionBy).values()].flatMap((rows) =>
    placesOf(sortRows(rows, orders), orders),
  );
  const spec = { scope: scopeOf(draw, table), orders, total };
  const added = makers.map((choices) =>
    retrying(8, () => {
      const made = random.pick(choices)(spec, { visits: 10 * draw.size + 30_000 });
      return { ...made, name: draw.name(), values: places.map(made.compute) };
    }),
  );
  const orderTexts = orders.map(
    ({ key, descending, nullsFirst }) =>
      `${key.sql} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
  );
  const clause = (words: string, items: string[]): string =>
    items.length > 0 ? `${words} ${items.join(", ")} ` : "";
  const over =
    clause(
      "PARTITION BY",
      partitionBy.map(({ sql }) => sql),
    ) + clause("ORDER BY", orderTexts);
  const items = added.map(({ call, frame = "", name }) => `${call} OVER (${over}${frame}) AS ${name}`);
  return derive(table, [["selectExpr", "*", ...items]], {
    columns: [...table.columns, ...added.map(({ name, type }) => ({ name, type }))],
    rows: places.map(({ rows, at }, index) => ({
      ...rows[at],
      ...Object.fromEntries(added.map(({ name, values }) => [name, values[index]])),
    })),
    ordered: false,
    signedZeros: false,
  });
}

export const window: Step = (draw, table) =>
  windowed(
    draw,
    table,
    draw.random.list(draw.random.int(1, 3), () => [ranking, shifted, framed, framed]),
  );

/** The first few rows of each partition, which an engine can find without ranking the rest. */
export const topOfEach: Step = (draw, input) => {
  const table = windowed(draw, input, [[ranking]]);
  const [{ name }, most] = [table.columns.at(-1)!, draw.random.int(1, 3)];
  return derive(table, [["filter", `${name} <= ${most}`]], {
    rows: table.rows.filter((row) => row[name] <= most),
  });
};
