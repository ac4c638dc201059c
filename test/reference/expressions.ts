import * as types from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";
import { type Random, randomValue } from "../support/random-data.js";
import { randomCondition } from "./conditions.js";
import { calculate, converted, decimalOf, fitted, type Operator, resultType } from "./numbers.js";
import {
  columnOf,
  constant,
  isKind,
  partnerOf,
  type Scope,
  strict,
  type TypeTest,
  unified,
} from "./operands.js";
import type { Expression } from "./table.js";
import { compare, demand, entriesOf, holds, isOrderable, keyOf, Unsuitable, type Value } from "./values.js";

/** Wraps an expression of a type that it suits in one more call. */
type Growth = readonly [
  suits: TypeTest,
  grow: (scope: Scope, inner: Expression, depth: number) => Expression,
];

const { BIGINT, BOOLEAN, DATE, INT, STRING } = types;
const DAY = 86_400_000;
const CAST_TARGETS = [types.BYTE, INT, BIGINT, types.FLOAT, types.DOUBLE, decimalOf(7, 1), decimalOf(30, 4)];
const TRY_FORMS = {
  "+": "try_add",
  "-": "try_subtract",
  "*": "try_multiply",
  "/": "try_divide",
  "%": "try_mod",
};

const anything: TypeTest = () => true;
const [isString, isArray] = [isKind("string"), isKind("array")];

/** Where equal values are identical, so that it does not matter which of two a function keeps. */
const isPlain: TypeTest = (type) => isOrderable(type) && !holds(type, types.isFloating);

function unary(
  suits: TypeTest,
  name: string,
  type: types.DataType,
  compute: (value: Value) => Value,
): Growth {
  return [suits, (_, inner) => strict(`${name}(${inner.sql})`, type, [inner], compute)];
}

function arithmetic(scope: Scope, left: Expression, depth: number): Expression {
  const { random } = scope;
  const operator = random.pick<Operator>(["+", "-", "*", "/", "%"]);
  const right = random.chance(0.5)
    ? randomExpression(scope, depth, types.isNumeric)
    : constant(left.type, converted(random.int(-3, 9), INT, left.type) ?? null);
  const type = resultType(operator, left.type, right.type);
  const compute = (first: Value, second: Value): Value => calculate(operator, type, first, second);
  if (random.chance(0.3)) {
    const call = `${TRY_FORMS[operator]}(${left.sql}, ${right.sql})`;
    return strict(call, type, [left, right], (first, second) => compute(first, second) ?? null);
  }
  const result = strict(`(${left.sql} ${operator} ${right.sql})`, type, [left, right], compute);
  if (!"/%".includes(operator) || random.chance(0.3)) return result;
  return {
    sql: `CASE WHEN ${right.sql} != 0 THEN ${result.sql} END`,
    type,
    evaluate: (row) => (Number(String(right.evaluate(row) ?? 0)) === 0 ? null : result.evaluate(row)),
  };
}

function cast({ random }: Scope, inner: Expression): Expression {
  const [type, tries] = [random.pick(CAST_TARGETS), random.chance(0.6)];
  return strict(
    `${tries ? "try_cast" : "CAST"}(${inner.sql} AS ${typeName(type)})`,
    type,
    [inner],
    (value) => {
      const result = converted(value, inner.type, type);
      return tries ? (result ?? null) : result;
    },
  );
}

function alternatives(scope: Scope, inner: Expression): [Expression, Expression] {
  const mixes = types.isNumeric(inner.type) && scope.random.chance(0.3);
  return unified(inner, mixes ? columnOf(scope, types.isNumeric) : partnerOf(scope, inner));
}

function choice(scope: Scope, inner: Expression, depth: number): Expression {
  const condition = randomCondition(scope, depth);
  const [first, second] = scope.random.chance(0.3) ? [inner] : alternatives(scope, inner);
  return {
    sql: `CASE WHEN ${condition.sql} THEN ${first.sql} ${second ? `ELSE ${second.sql} ` : ""}END`,
    type: first.type,
    evaluate: (row) => (condition.evaluate(row) ? first.evaluate(row) : second ? second.evaluate(row) : null),
  };
}

function coalesce(scope: Scope, inner: Expression): Expression {
  const [first, second] = alternatives(scope, inner);
  const evaluate: Expression["evaluate"] = (row) => first.evaluate(row) ?? second.evaluate(row);
  return { sql: `coalesce(${first.sql}, ${second.sql})`, type: first.type, evaluate };
}

function selection(scope: Scope, inner: Expression): Expression {
  const [name, partner] = [scope.random.pick(["greatest", "least", "nullif"]), partnerOf(scope, inner)];
  const evaluate: Expression["evaluate"] = (row) => {
    const [first, second] = [inner.evaluate(row), partner.evaluate(row)];
    const order = compare(inner.type, first, second);
    if (name === "nullif") return order === 0 ? null : first;
    if (first === null || second === null) return first ?? second;
    return order > 0 === (name === "greatest") ? first : second;
  };
  return { sql: `${name}(${inner.sql}, ${partner.sql})`, type: inner.type, evaluate };
}

function substring({ random }: Scope, inner: Expression): Expression {
  const [position, length] = [random.int(-4, 5), random.int(0, 9)];
  return strict(`substring(${inner.sql}, ${position}, ${length})`, STRING, [inner], (text: string) => {
    const characters = [...text];
    const start = position < 0 ? characters.length + position : Math.max(0, position - 1);
    return characters.slice(Math.max(0, start), Math.max(0, start + length)).join("");
  });
}

function concat(scope: Scope, inner: Expression): Expression {
  const partner = partnerOf(scope, inner);
  return strict(`concat(${inner.sql}, ${partner.sql})`, inner.type, [inner, partner], (first, second) =>
    first.concat(second),
  );
}

function construction(scope: Scope, inner: Expression, depth: number): Expression {
  if (scope.random.chance(0.5)) {
    const partner = partnerOf(scope, inner);
    const evaluate: Expression["evaluate"] = (row) => [inner.evaluate(row), partner.evaluate(row)];
    return { sql: `array(${inner.sql}, ${partner.sql})`, type: types.arrayType(inner.type, true), evaluate };
  }
  const second = randomExpression(scope, depth);
  return {
    sql: `named_struct('p', ${inner.sql}, 'q', ${second.sql})`,
    type: types.structType([types.field("p", inner.type, true), types.field("q", second.type, true)]),
    evaluate: (row) => ({ p: inner.evaluate(row), q: second.evaluate(row) }),
  };
}

function access({ random, rows }: Scope, inner: Expression): Expression {
  const { type } = inner;
  if (type.kind === "struct") {
    const field = random.pick(type.fields);
    return strict(`(${inner.sql}).${field.name}`, field.type, [inner], (value) => value[field.name]);
  }
  if (type.kind === "array") {
    const index = random.int(0, 2);
    return strict(`get(${inner.sql}, ${index})`, type.element, [inner], (value) => value[index] ?? null);
  }
  demand(type.kind === "map" && rows.length > 0);
  const seen =
    entriesOf(inner.evaluate(random.pick(rows)) ?? {})[0]?.[0] ?? randomValue(random, type.key, false);
  return strict(
    `try_element_at(${inner.sql}, ${constant(type.key, seen).sql})`,
    type.value,
    [inner],
    (map) => {
      return entriesOf(map).find(([key]) => keyOf(type.key, key) === keyOf(type.key, seen))?.[1] ?? null;
    },
  );
}

function higherOrder(scope: Scope, inner: Expression, depth: number): Expression {
  const { element } = inner.type as types.ArrayType;
  const name = `x${scope.columns.length}`;
  const over = (row: Scope["rows"][number]) =>
    (inner.evaluate(row) ?? []).map((item: Value) => ({ ...row, [name]: item }));
  const within: Scope = {
    random: scope.random,
    columns: [...scope.columns, ...scope.random.list(4, () => ({ name, type: element }))],
    rows: scope.rows.slice(0, 20).flatMap(over),
  };
  const method = scope.random.pick(["transform", "filter", "exists"] as const);
  const body = method === "transform" ? randomExpression(within, depth + 1) : randomCondition(within, depth);
  const evaluate: Expression["evaluate"] = (row) => {
    const items = inner.evaluate(row);
    const results: Value[] = over(row).map(body.evaluate);
    if (items === null) return null;
    if (method === "exists") return results.includes(true) || (results.includes(null) ? null : false);
    return method === "transform" ? results : items.filter((_: Value, at: number) => results[at]);
  };
  const type = { transform: types.arrayType(body.type, true), filter: inner.type, exists: BOOLEAN }[method];
  return { sql: `${method}(${inner.sql}, ${name} -> ${body.sql})`, type, evaluate };
}

const isInstant = isKind("date", "timestamp", "timestampNtz");

const GROWTHS: readonly Growth[] = [
  [types.isNumeric, arithmetic],
  [types.isNumeric, arithmetic],
  [types.isNumeric, arithmetic],
  [types.isNumeric, cast],
  [
    types.isIntegral,
    (_, inner) =>
      strict(`(- ${inner.sql})`, inner.type, [inner], (value) => fitted(inner.type, -BigInt(value))),
  ],
  unary(isKind("boolean", "byte", "int", "long"), "string", STRING, String),
  unary(isString, "length", INT, (text) => [...text].length),
  unary(isString, "upper", STRING, (text) => text.toUpperCase()),
  unary(isString, "trim", STRING, (text) => text.replace(/^ +| +$/g, "")),
  [isString, substring],
  [isKind("string", "array"), concat],
  unary(isInstant, "year", INT, (date) => date.getUTCFullYear()),
  unary(isInstant, "month", INT, (date) => date.getUTCMonth() + 1),
  unary(isInstant, "date", DATE, (date) => new Date(Math.floor(date.getTime() / DAY) * DAY)),
  unary(isKind("timestamp"), "unix_micros", BIGINT, (date) => BigInt(date.getTime()) * 1000n),
  [anything, choice],
  [anything, coalesce],
  [isPlain, selection],
  [anything, construction],
  [isKind("array", "map", "struct"), access],
  [isKind("array", "map", "struct"), access],
  unary(isKind("array", "map"), "size", INT, (value) => entriesOf(value).length),
  [isArray, higherOrder],
  [isArray, higherOrder],
];

/** Draws until a result suits, and gives up after a while. */
export function retrying<Result>(attempts: number, make: () => Result): Result {
  for (let left = attempts; ; left--) {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Unsuitable) || left === 1) throw error;
    }
  }
}

function pickGrowth(random: Random, type: types.DataType): Growth[1] {
  return random.pick(GROWTHS.filter(([suits]) => suits(type)))[1];
}

/** An expression of at most `depth` levels of calls, whose type meets a test. */
export function randomExpression(scope: Scope, depth: number, test: TypeTest = anything): Expression {
  if (depth <= 0 || scope.random.chance(0.25)) return columnOf(scope, test);
  return retrying(4, () => {
    const inner = randomExpression(scope, depth - 1, scope.random.chance(0.5) ? test : anything);
    const grown = scope.random.chance(0.1)
      ? randomCondition(scope, depth - 1)
      : pickGrowth(scope.random, inner.type)(scope, inner, depth - 1);
    demand(test(grown.type));
    return grown;
  });
}
