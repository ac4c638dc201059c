import type { Expression } from "../../plan/expression.js";
import { BOOLEAN, isFloating, isIntegral, type DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { FOR_COMPARISON, isNested, isOrderable } from "../coercion/common-type.js";
import { castValues, requireCommonType, typeMismatch } from "../coercion/implicit-cast.js";
import type { Binding, FunctionDefinition, InlineScope, ScalarFunction } from "../definition.js";
import { infix } from "../naming.js";
import type { Comparison, ScalarProperties } from "../properties.js";
import { OPERANDS } from "./arithmetic.js";
import { besideDecimal } from "./numeric-types.js";
import { vectorComparison, vectorNullSafeEqual } from "./vector-comparison.js";

export function checkOrderable(name: string, type: DataType): void {
  if (!isOrderable(type)) throw typeMismatch(name, `values of type ${typeName(type)} cannot be compared.`);
}

/** The type in which `=` and `<` compare two operands. */
export function comparedAs(name: string, left: Expression, right: Expression): DataType {
  const operands = [besideDecimal(left, right.type), besideDecimal(right, left.type)];
  const type = requireCommonType(operands, name, {
    ...FOR_COMPARISON,
    promotesStrings: !isNested(left.type),
  });
  checkOrderable(name, type);
  return type;
}

function coerceComparison({ name, args }: Binding): Expression[] {
  const type = comparedAs(name, args[0], args[1]);
  return args.map((arg) => castValues(arg, type));
}

const TESTS: Readonly<Record<Comparison, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

const KIN: Readonly<Record<Comparison, ScalarProperties>> = {
  "=": { mirror: "=", commutative: true },
  "<": { mirror: ">", negation: ">=" },
  "<=": { mirror: ">=", negation: ">" },
  ">": { mirror: "<", negation: "<=" },
  ">=": { mirror: "<=", negation: "<" },
};

interface Operand {
  readonly name: string;
  readonly expression: Expression;
}

function isNeverNaN({ expression }: Operand): boolean {
  if (expression.kind === "literal") return !Number.isNaN(expression.value);
  return (
    expression.kind === "cast" &&
    (expression.child.type.kind === "decimal" || isIntegral(expression.child.type))
  );
}

/** NaN equals itself and is greater than all else, where JavaScript finds every comparison with it false. */
function inlineDoubles(relation: Comparison, left: Operand, right: Operand): string {
  if (relation === ">") return inlineDoubles("<", right, left);
  if (relation === ">=") return inlineDoubles("<=", right, left);
  const [a, b] = [left.name, right.name];
  if (relation === "=") {
    return isNeverNaN(left) || isNeverNaN(right)
      ? `(${a} === ${b})`
      : `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`;
  }
  if (isNeverNaN(right)) return `(${a} ${relation} ${b})`;
  if (isNeverNaN(left)) return `(!(${a} ${relation === "<" ? ">=" : ">"} ${b}))`;
  return relation === "<" ? `(!(${a} >= ${b}) && ${a} === ${a})` : `(${a} <= ${b} || ${b} !== ${b})`;
}

/** JavaScript orders strings by code point as long as one of them stays below the surrogates. */
function sortsNatively(expression: Expression): boolean {
  return expression.kind === "literal" && !/[\ud800-\uffff]/.test(String(expression.value));
}

function inlineComparison(relation: Comparison, names: readonly string[], scope: InlineScope): string {
  const { type } = scope.args[0];
  const [left, right] = names.map((name, index) => ({ name, expression: scope.args[index] }));
  if (isFloating(type)) return inlineDoubles(relation, left, right);
  const sign = relation === "=" ? "===" : relation;
  const isNative =
    type.kind === "string"
      ? relation === "=" || scope.args.some(sortsNatively)
      : !isNested(type) && type.kind !== "binary";
  if (isNative) return `(${left.name} ${sign} ${right.name})`;
  return `(${scope.bind(comparatorOf(type))}(${left.name}, ${right.name}) ${sign} 0)`;
}

function comparison(
  relation: Comparison,
  summary: string,
  example: ScalarFunction["example"],
): ScalarFunction {
  return {
    kind: "scalar",
    name: relation,
    summary,
    example,
    ...KIN[relation],
    cost: "trivial",
    neverFails: true,
    unifiesArguments: true,
    naming: infix(relation),
    sqlOnly: true,
    parameters: OPERANDS,
    coerce: coerceComparison,
    returns: BOOLEAN,
    kernel: ({ args }) => {
      const [compare, test] = [comparatorOf(args[0].type), TESTS[relation]];
      return (left: Value, right: Value) => test(compare(left, right));
    },
    vector: vectorComparison(relation),
    inline: (names, scope) => inlineComparison(relation, names, scope),
  };
}

export const comparisonOperators: readonly FunctionDefinition[] = [
  comparison("=", "Whether two values are equal. NaN equals NaN.", ["1 = 1.0", "true"]),
  comparison("<", "Whether the first value is less than the second. Strings compare by code point.", [
    "'B' < 'a'",
    "true",
  ]),
  comparison("<=", "Whether the first value is less than the second, or equal to it.", ["2 <= 2", "true"]),
  comparison(">", "Whether the first value is greater than the second. NaN is the greatest number.", [
    "1 > 2",
    "false",
  ]),
  comparison(">=", "Whether the first value is greater than the second, or equal to it.", [
    "2 >= 1.5",
    "true",
  ]),
  {
    kind: "scalar",
    name: "<=>",
    summary: "Whether two values are equal, where null equals null and nothing else.",
    example: ["NULL <=> NULL", "true"],
    testsNulls: true,
    cost: "trivial",
    neverFails: true,
    commutative: true,
    alwaysComputes: 1,
    unifiesArguments: true,
    forms: { control: "<=>" },
    naming: infix("<=>"),
    sqlOnly: true,
    parameters: OPERANDS,
    coerce: coerceComparison,
    returns: BOOLEAN,
    nullable: "never",
    evaluation: "nullable",
    vector: vectorNullSafeEqual,
    kernel: ({ args }) => {
      const compare = comparatorOf(args[0].type);
      return (left: Value, right: Value) =>
        left === null || right === null ? left === right : compare(left, right) === 0;
    },
  },
  {
    kind: "rewritten",
    name: "equal_null",
    summary: "Whether two values are equal, where null equals null and nothing else.",
    example: ["equal_null(1, NULL)", "false"],
    unifiesArguments: true,
    parameters: OPERANDS,
    returns: BOOLEAN,
    nullable: "never",
    rewrite: ({ args, call }) => call("<=>", ...args),
  },
];
