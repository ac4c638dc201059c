import * as types from "../../src/schema/data-type.js";
import type { DataType } from "../../src/schema/data-type.js";
import { randomCondition } from "./conditions.js";
import { randomExpression } from "./expressions.js";
import { decimalOf, divideHalfUp, fitted, magnitude, tenTo, unscaled } from "./numbers.js";
import { isKind, type Scope, type TypeTest } from "./operands.js";
import { compare, demand, isOrderable, keyOf, type Row, type Value } from "./values.js";

/** An aggregate as SQL, together with its value for a group of rows. */
export interface Aggregate {
  readonly sql: string;
  readonly type: DataType;
  compute(rows: readonly Row[]): Value;
}

/** A function of the values of a group that are not null. */
interface Reduction {
  readonly name: string;
  readonly suits: TypeTest;
  readonly type: (input: DataType) => DataType;
  readonly reduce: (values: Value[], input: DataType) => Value;
}

const same = (type: DataType): DataType => type;

/** A total that is the same in any order of adding, because no partial total rounds. */
function exactTotal(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite);
  demand(finite.every((value) => Number.isInteger(value * 16)));
  demand(finite.reduce((total, value) => total + Math.abs(value), 0) < 2 ** 48);
  return values.reduce((total, value) => total + value, 0);
}

function sumType(input: DataType): DataType {
  if (input.kind === "decimal") return decimalOf(input.precision + 10, input.scale);
  return types.isFloating(input) ? types.DOUBLE : types.BIGINT;
}

function sum(values: Value[], input: DataType): Value {
  if (values.length === 0) return null;
  if (types.isFloating(input)) return exactTotal(values);
  const total = (digits: bigint[]): Value =>
    fitted(
      sumType(input),
      digits.reduce((left, right) => left + right),
      values[0].scale,
    );
  // A partial total must not overflow either.
  demand(total(values.map(unscaled).map(magnitude)) !== undefined);
  return total(values.map(unscaled));
}

function meanType(input: DataType): DataType {
  return input.kind === "decimal" ? decimalOf(input.precision + 4, input.scale + 4) : types.DOUBLE;
}

function mean(values: Value[], input: DataType): Value {
  if (values.length === 0) return null;
  if (input.kind !== "decimal") return exactTotal(values.map(Number)) / values.length;
  const digits = divideHalfUp(sum(values, input).unscaled * tenTo(4), BigInt(values.length));
  const result = fitted(meanType(input), digits, input.scale + 4);
  demand(result !== undefined);
  return result;
}

function extreme(name: string, direction: number): Reduction {
  const reduce: Reduction["reduce"] = (values, type) =>
    values.reduce(
      (best, value) => (compare(type, value, best) * direction > 0 ? value : best),
      values[0] ?? null,
    );
  return { name, suits: isOrderable, type: same, reduce };
}

function folded(name: string, suits: TypeTest, combine: (left: Value, right: Value) => Value): Reduction {
  return {
    name,
    suits,
    type: same,
    reduce: (values) => (values.length === 0 ? null : values.reduce(combine)),
  };
}

const COUNT: Reduction = {
  name: "count",
  suits: isOrderable,
  type: () => types.BIGINT,
  reduce: ({ length }) => BigInt(length),
};
const SUM: Reduction = { name: "sum", suits: types.isNumeric, type: sumType, reduce: sum };
const AVG: Reduction = { name: "avg", suits: types.isNumeric, type: meanType, reduce: mean };

const REDUCTIONS: readonly Reduction[] = [
  ...[COUNT, COUNT, SUM, SUM, SUM, AVG, AVG, extreme("min", -1), extreme("max", 1)],
  folded("bool_and", isKind("boolean"), (left, right) => left && right),
  folded("bool_or", isKind("boolean"), (left, right) => left || right),
  folded("bit_xor", types.isIntegral, (left, right) => left ^ right),
];

function distinctValues(values: readonly Value[], type: DataType): Value[] {
  return [...new Map(values.map((value) => [keyOf(type, value), value])).values()];
}

export interface AggregateOptions {
  /** Whether each group's rows come in a known order. */
  readonly ordered: boolean;
  /** Whether DISTINCT, FILTER and a call around the aggregate are allowed, as they are not over a window. */
  readonly modifiers: boolean;
}

function reduced(scope: Scope, { modifiers }: AggregateOptions): Aggregate {
  const { random } = scope;
  const { name, suits, type, reduce } = random.pick(REDUCTIONS);
  const input = randomExpression(scope, random.pick([0, 0, 1, 2]), suits);
  const distinct = modifiers && ["count", "sum", "avg"].includes(name) && random.chance(0.3);
  const filter = modifiers && random.chance(0.15) ? randomCondition(scope, 1) : undefined;
  return {
    sql: `${name}(${distinct ? "DISTINCT " : ""}${input.sql})${filter ? ` FILTER (WHERE ${filter.sql})` : ""}`,
    type: type(input.type),
    compute: (rows) => {
      const values = rows
        .map(input.evaluate)
        .filter((value, at) => (!filter || filter.evaluate(rows[at])) && value !== null);
      return reduce(distinct ? distinctValues(values, input.type) : values, input.type);
    },
  };
}

function collected(scope: Scope, { ordered, modifiers }: AggregateOptions): Aggregate {
  demand(ordered || modifiers);
  const input = randomExpression(scope, 0, isOrderable);
  const distinct = modifiers && scope.random.chance(0.5);
  const sorts = distinct || !ordered;
  const call = `collect_${distinct ? "set" : "list"}(${input.sql})`;
  return {
    sql: sorts ? `sort_array(${call})` : call,
    type: types.arrayType(input.type, true),
    compute: (rows) => {
      const all = rows.map(input.evaluate).filter((value) => value !== null);
      const values = distinct ? distinctValues(all, input.type) : all;
      demand(values.length <= 2000);
      return sorts ? values.sort((left, right) => compare(input.type, left, right)) : values;
    },
  };
}

function positional(scope: Scope, { ordered }: AggregateOptions): Aggregate {
  demand(ordered);
  const input = randomExpression(scope, 0);
  const [name, skipsNulls] = [scope.random.pick(["first", "last"]), scope.random.chance(0.5)];
  return {
    sql: `${name}(${input.sql}, ${skipsNulls})`,
    type: input.type,
    compute: (rows) => {
      const values = rows.map(input.evaluate).filter((value) => !skipsNulls || value !== null);
      return values.at(name === "first" ? 0 : -1) ?? null;
    },
  };
}

function extremeBy(scope: Scope): Aggregate {
  const [input, key] = [randomExpression(scope, 0), randomExpression(scope, 0, isOrderable)];
  const { name, reduce } = scope.random.pick([extreme("min", -1), extreme("max", 1)]);
  return {
    sql: `${name}_by(${input.sql}, ${key.sql})`,
    type: input.type,
    compute: (rows) => {
      const keyed = rows.filter((row) => key.evaluate(row) !== null);
      const best = reduce(keyed.map(key.evaluate), key.type);
      const found = keyed
        .filter((row) => compare(key.type, key.evaluate(row), best) === 0)
        .map(input.evaluate);
      demand(distinctValues(found, input.type).length <= 1);
      return found[0] ?? null;
    },
  };
}

const countAll = (): Aggregate => ({
  sql: "count(*)",
  type: types.BIGINT,
  compute: ({ length }) => BigInt(length),
});

const MAKERS = [reduced, reduced, reduced, reduced, reduced, countAll, collected, positional, extremeBy];

export function randomAggregate(scope: Scope, options: AggregateOptions): Aggregate {
  return scope.random.pick(MAKERS)(scope, options);
}
