import { field, isNumeric } from "../../src/schema/data-type.js";
import { comparison, connected, randomCondition } from "./conditions.js";
import { columnOf, unified } from "./operands.js";
import { filter, rearrange, scopeOf } from "./row-steps.js";
import { loosened, randomColumns, randomSource, rowSource } from "./sources.js";
import {
  comparable,
  derive,
  type Draw,
  type Expression,
  groupsOf,
  type NamedType,
  other,
  project,
  reference,
  rowKey,
  some,
  sql,
  type Step,
  type Table,
} from "./table.js";
import { demand, isOrderable, type Row } from "./values.js";

const JOIN_TYPES = ["inner", "inner", "left", "left", "right", "full", "semi", "anti"];

const nullsFor = (columns: readonly NamedType[]): Row =>
  Object.fromEntries(columns.map(({ name }) => [name, null]));

function varied(draw: Draw, table: Table): Table {
  return draw.random.chance(0.4) ? draw.random.pick([filter, rearrange])(draw, table) : table;
}

/** A Table to combine with another, and its columns that hold values of the other's `keys`: a source or the other itself. */
export function counterpart(
  draw: Draw,
  table: Table,
  keys: readonly NamedType[],
  sharesNames = false,
): { right: Table; matching: NamedType[] } {
  const matching = keys.map(({ name, type }) => ({
    name: sharesNames ? name : draw.name(),
    type: loosened(type),
  }));
  if (draw.random.chance(0.3)) {
    const more = some(draw.random, table.columns, 1, 2).map((column) => ({
      ...reference(column),
      name: draw.name(),
    }));
    const items = keys.map((key, at) => ({ ...reference(key), name: matching[at].name }));
    return { right: project(varied(draw, table), [...items, ...more]), matching };
  }
  const shared = matching.map((column, at) => ({
    ...column,
    like: table.rows.map((row) => row[keys[at].name]),
  }));
  const size = draw.random.pick([draw.size, draw.size, 12]);
  return {
    right: varied(draw, randomSource({ ...draw, size }, [...shared, ...randomColumns(draw, 1, 2)])),
    matching,
  };
}

export function randomKeys({ random }: Draw, table: Table): NamedType[] {
  return some(
    random,
    table.columns.filter(({ type }) => isOrderable(type)),
    1,
    random.pick([1, 1, 2, 3]),
  );
}

type KeyPair = readonly [left: Expression, right: Expression];

/** The rows of the right side that may match a row, found by key so that large tables stay affordable. */
export function candidatesIn(
  draw: Draw,
  left: Table,
  right: Table,
  pairs: readonly KeyPair[],
): (row: Row) => Row[] {
  const index = groupsOf(
    right.rows,
    pairs.map(([, key]) => key),
  );
  const keys = pairs.map(([key]) => key);
  const candidates = (row: Row): Row[] => index.get(rowKey(keys, row)) ?? [];
  demand(left.rows.reduce((count, row) => count + candidates(row).length, 0) <= 4 * draw.size + 5000);
  return candidates;
}

function joinedRows(type: string, left: Table, right: Table, matchesOf: (row: Row) => Row[]): Row[] {
  const matched = new Set<Row>();
  const rows = left.rows.flatMap((row) => {
    const found = matchesOf(row);
    for (const one of found) matched.add(one);
    if (type === "semi" || type === "anti") return found.length > 0 === (type === "semi") ? [row] : [];
    const padded =
      found.length === 0 && (type === "left" || type === "full") ? [nullsFor(right.columns)] : found;
    return padded.map((one) => ({ ...one, ...row }));
  });
  const unmatched = type === "right" || type === "full" ? right.rows.filter((row) => !matched.has(row)) : [];
  return [...rows, ...unmatched.map((row) => ({ ...nullsFor(left.columns), ...row }))];
}

export const joinOn: Step = (draw, left) => {
  const { random } = draw;
  const keys = randomKeys(draw, left);
  const { right, matching } = counterpart(draw, left, keys);
  const pairs = keys.map((key, at) => {
    const mixes = isNumeric(key.type) && random.chance(0.2);
    return unified(
      reference(key),
      mixes ? columnOf(scopeOf(draw, right), isNumeric) : reference(matching[at]),
    );
  });
  const hashes = random.chance(0.85);
  const operators = hashes ? (["=", "=", "<=>"] as const) : (["<", "!=", ">="] as const);
  const conditions = pairs.map((pair) => comparison(random.pick(operators), ...pair));
  const both = [...left.columns, ...right.columns];
  const samples = left.rows
    .slice(0, 30)
    .flatMap((row) => right.rows.slice(0, 5).map((one) => ({ ...row, ...one })));
  if (random.chance(0.4)) conditions.push(randomCondition({ random, columns: both, rows: samples }, 0));
  const condition = conditions.reduce((first, second) =>
    connected(hashes ? "AND" : random.pick(["AND", "OR"] as const), first, second),
  );
  const candidates = candidatesIn(draw, left, right, hashes ? pairs : []);
  const type = random.pick(JOIN_TYPES);
  return derive(left, [["join", other(right), sql(condition.sql), type]], {
    columns: type === "semi" || type === "anti" ? left.columns : both,
    rows: joinedRows(type, left, right, (row) =>
      candidates(row).filter((one) => condition.evaluate({ ...row, ...one })),
    ),
    ordered: false,
  });
};

export const joinUsing: Step = (draw, left) => {
  const keys = randomKeys(draw, left);
  const { right } = counterpart(draw, left, keys, true);
  const names = keys.map(({ name }) => name);
  const candidates = candidatesIn(
    draw,
    left,
    right,
    keys.map((key) => [reference(key), reference(key)]),
  );
  const type = draw.random.pick(JOIN_TYPES);
  const sides = type === "semi" || type === "anti" ? left.columns : [...left.columns, ...right.columns];
  return derive(left, [["join", other(right), names, type]], {
    columns: [...keys, ...sides.filter(({ name }) => !names.includes(name))],
    rows: joinedRows(type, left, right, (row) =>
      names.some((name) => row[name] === null) ? [] : candidates(row),
    ),
    ordered: false,
    signedZeros: false,
  });
};

export const crossJoin: Step = (draw, left) => {
  const right = randomSource({ ...draw, size: 4 }, randomColumns(draw, 1, 2));
  const candidates = candidatesIn(draw, left, right, []);
  return derive(left, [["crossJoin", other(right)]], {
    columns: [...left.columns, ...right.columns],
    rows: joinedRows("inner", left, right, candidates),
    ordered: false,
  });
};

/** A Table of the same columns, in any order, with some rows of the other and some of its own. */
function overlapping(draw: Draw, table: Table): Table {
  const { random } = draw;
  if (random.chance(0.3)) return varied(draw, table);
  const fields = some(random, table.columns, table.columns.length, Infinity).map(({ name, type }) =>
    field(name, loosened(type), true),
  );
  const own = randomSource({ ...draw, size: Math.ceil(draw.size / 2) }, fields).rows;
  const borrowed = random.list(random.int(0, table.rows.length), () => {
    const row = random.pick(table.rows);
    return Object.fromEntries(fields.map(({ name }) => [name, row[name]]));
  });
  return varied(draw, rowSource(draw, fields, [...borrowed, ...own]));
}

export const union: Step = (draw, left) => {
  const right = overlapping(draw, left);
  return derive(left, [[draw.random.pick(["union", "unionByName"]), other(right)]], {
    rows: [...left.rows, ...right.rows],
    ordered: left.ordered && right.ordered,
  });
};

/** How often a row is in the result, from how often it is on each side. */
const COPIES: Record<string, (left: number, right: number) => number> = {
  intersect: (_, right) => Math.min(1, right),
  intersectAll: Math.min,
  except: (_, right) => Number(right === 0),
  exceptAll: (left, right) => Math.max(0, left - right),
};

export const setOperation: Step = (draw, input) => {
  const left = comparable(input);
  const right = overlapping(draw, left);
  const method = draw.random.pick(Object.keys(COPIES));
  const [lefts, rights] = [left, right].map(({ rows }) => groupsOf(rows, left.columns.map(reference)));
  const rows = [...lefts].flatMap(([key, group]) =>
    group.slice(0, COPIES[method](group.length, rights.get(key)?.length ?? 0)),
  );
  return derive(left, [[method, other(right)]], { rows, ordered: false, signedZeros: false });
};
