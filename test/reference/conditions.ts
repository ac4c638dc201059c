import { BOOLEAN, isNumeric } from "../../src/schema/data-type.js";
import { randomExpression, retrying } from "./expressions.js";
import { columnOf, constant, isKind, partnerOf, type Scope, seenValue, strict, unified } from "./operands.js";
import type { Expression } from "./table.js";
import { compare, isOrderable, quoted, type Value } from "./values.js";

const COMPARISONS = {
  "=": (order: number) => order === 0,
  "!=": (order: number) => order !== 0,
  "<": (order: number) => order < 0,
  "<=": (order: number) => order <= 0,
  ">": (order: number) => order > 0,
  ">=": (order: number) => order >= 0,
};

export type Comparison = keyof typeof COMPARISONS | "<=>";

const ALL_COMPARISONS = [...Object.keys(COMPARISONS), "<=>"] as Comparison[];

export function comparison(operator: Comparison, first: Expression, second: Expression): Expression {
  const [left, right] = unified(first, second);
  const sql = `(${left.sql} ${operator} ${right.sql})`;
  if (operator !== "<=>") {
    return strict(sql, BOOLEAN, [left, right], (one, two) =>
      COMPARISONS[operator](compare(left.type, one, two)),
    );
  }
  return {
    sql,
    type: BOOLEAN,
    evaluate: (row) => compare(left.type, left.evaluate(row), right.evaluate(row)) === 0,
  };
}

/** Three-valued AND or OR. The right side is not evaluated where the left decides. */
export function connected(operator: "AND" | "OR", left: Expression, right: Expression): Expression {
  const decisive = operator === "OR";
  const evaluate: Expression["evaluate"] = (row) => {
    const first = left.evaluate(row);
    if (first === decisive) return first;
    const second = right.evaluate(row);
    return second === decisive || first !== null ? second : null;
  };
  return { sql: `(${left.sql} ${operator} ${right.sql})`, type: BOOLEAN, evaluate };
}

/** SQL's IN: null, and not false, if a null is among the values. */
export function isAmong(
  { type }: Pick<Expression, "type">,
  value: Value,
  values: readonly Value[],
): boolean | null {
  if (values.length === 0) return false;
  if (value === null) return null;
  return values.some((one) => compare(type, value, one) === 0) || (values.includes(null) ? null : false);
}

function compared(scope: Scope, depth: number): Expression {
  const left = randomExpression(scope, depth, isOrderable);
  const mixes = isNumeric(left.type) && scope.random.chance(0.3);
  const right = mixes ? randomExpression(scope, depth, isNumeric) : partnerOf(scope, left);
  return comparison(scope.random.pick(ALL_COMPARISONS), left, right);
}

function between(scope: Scope, depth: number): Expression {
  const value = randomExpression(scope, depth, isOrderable);
  const [lower, upper] = scope.random.list(2, () => partnerOf(scope, value));
  const both = connected("AND", comparison(">=", value, lower), comparison("<=", value, upper));
  return { ...both, sql: `(${value.sql} BETWEEN ${lower.sql} AND ${upper.sql})` };
}

function membership(scope: Scope, depth: number): Expression {
  const value = randomExpression(scope, depth, isOrderable);
  const values = scope.random.list(scope.random.pick([1, 2, 4, 20]), () => seenValue(scope, value));
  const list = values.map((one) => constant(value.type, one).sql).join(", ");
  return strict(`(${value.sql} IN (${list}))`, BOOLEAN, [value], (one) => isAmong(value, one, values));
}

function nullTest(scope: Scope, depth: number): Expression {
  const [value, negated] = [randomExpression(scope, depth), scope.random.chance(0.6)];
  const sql = `(${value.sql} IS ${negated ? "NOT " : ""}NULL)`;
  return { sql, type: BOOLEAN, evaluate: (row) => (value.evaluate(row) === null) !== negated };
}

function textTest(scope: Scope, depth: number): Expression {
  const { random } = scope;
  const text = randomExpression(scope, depth, isKind("string"));
  const characters = [...(seenValue(scope, text) ?? "")];
  const method = random.pick(["startsWith", "endsWith", "includes", "like", "like"] as const);
  if (method !== "like") {
    const part = characters.slice(random.int(0, 1), random.pick([2, 9, undefined])).join("");
    const name = method === "includes" ? "contains" : method;
    return strict(`${name}(${text.sql}, ${quoted(part)})`, BOOLEAN, [text], (value) => value[method](part));
  }
  const literal = (character: string) => [
    character.replace(/[%_\\]/, "\\$&"),
    `\\u{${character.codePointAt(0)!.toString(16)}}`,
  ];
  const [any, one] = [
    ["%", ".*"],
    ["_", "."],
  ];
  const pieces = characters
    .slice(0, 6)
    .map((character) => (random.chance(0.7) ? literal(character) : random.pick([any, any, one])));
  if (random.chance(0.6)) pieces.push(any);
  const expected = new RegExp(`^${pieces.map((piece) => piece[1]).join("")}$`, "su");
  const pattern = quoted(pieces.map((piece) => piece[0]).join(""));
  return strict(`(${text.sql} LIKE ${pattern})`, BOOLEAN, [text], (value) => expected.test(value));
}

const flag = (scope: Scope): Expression => columnOf(scope, isKind("boolean"));

const TESTS = [compared, compared, compared, between, membership, nullTest, textTest, textTest, flag];

export function randomCondition(scope: Scope, depth: number): Expression {
  const { random } = scope;
  if (depth <= 0 || random.chance(0.5)) return retrying(6, () => random.pick(TESTS)(scope, depth));
  const left = randomCondition(scope, depth - 1);
  if (random.chance(0.25)) return strict(`(NOT ${left.sql})`, BOOLEAN, [left], (value) => !value);
  return connected(random.pick(["AND", "OR"] as const), left, randomCondition(scope, depth - 1));
}
