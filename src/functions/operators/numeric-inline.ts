import type { Expression } from "../../plan/expression.js";
import { isFloating, LONG, type NumericType, scaleOf } from "../../schema/data-type.js";
import { DOUBLE_POWERS_OF_TEN } from "../../values/exact-math.js";
import { MAX_SAFE } from "../../values/value.js";
import {
  boundOf,
  guarded,
  MOST_SHIFTED_DIGITS,
  numberTests,
  shifted,
  within,
  type Computed,
} from "../cast/exact-source.js";
import type { InlineScope } from "../definition.js";
import { divides } from "./numeric-kernels.js";
import type { Operator } from "./numeric-types.js";

function divisorTests(operator: Operator, name: string, divisor: Expression): string[] {
  const isKnown = divisor.kind === "literal" && divisor.value !== 0;
  return divides(operator) && !isKnown ? [`${name} !== 0`] : [];
}

function positiveRemainder(left: string, right: string, scope: InlineScope): string {
  const rest = scope.temporary();
  return `((${rest} = ${left} % ${right}) < 0 ? (${rest} + ${right}) % ${right} : ${rest})`;
}

function inlineFloating(operator: Operator, names: readonly string[], scope: InlineScope): string {
  const [left, right] = names;
  const double = operator === "pmod" ? positiveRemainder(left, right, scope) : `${left} ${operator} ${right}`;
  const source = scope.type.kind === "float" ? `Math.fround(${double})` : double;
  return guarded(divisorTests(operator, right, scope.args[1]), source, names, scope);
}

/** An operand as a safe integer with `digits` more zeros. */
function operandOf(name: string, operand: Expression, digits: number, scope: InlineScope): Computed {
  const bound = boundOf(operand);
  const tests = numberTests(name, bound);
  if (digits === 0) return { source: name, tests, bound };
  const unit = DOUBLE_POWERS_OF_TEN[digits];
  return within(LONG, { source: `(${name} * ${unit})`, tests, bound: bound * unit }, scope);
}

/** Adding zero turns -0 into 0. */
function combine(operator: Operator, left: Computed, right: Computed, scope: InlineScope): Computed {
  const tests = [...left.tests, ...right.tests];
  switch (operator) {
    case "*":
      return { source: `${left.source} * ${right.source} + 0`, tests, bound: left.bound * right.bound };
    case "%":
      return {
        source: `(${left.source} % ${right.source}) + 0`,
        tests,
        bound: Math.min(left.bound, right.bound),
      };
    case "pmod": {
      // With a negative divisor, the sum inside could leave the safe range.
      const source = `${positiveRemainder(left.source, right.source, scope)} + 0`;
      return { source, tests: [...tests, `${right.source} > 0`], bound: right.bound };
    }
    case "div":
      return { source: `Math.trunc(${left.source} / ${right.source}) + 0`, tests, bound: left.bound };
    default:
      return { source: `${left.source} ${operator} ${right.source}`, tests, bound: left.bound + right.bound };
  }
}

/** A result whose type has fewer digits after the point than it has itself. */
function rounded(result: Computed, dropped: number, scope: InlineScope): Computed {
  if (dropped === 0) return result;
  const { source, tests } = within(LONG, { ...result, bound: Infinity }, scope);
  return { source: shifted(source, -dropped, "halfUp"), tests, bound: MAX_SAFE };
}

function inlineExact(operator: Operator, names: readonly string[], scope: InlineScope): string | undefined {
  const scales = scope.args.map((arg) => scaleOf(arg.type as NumericType));
  const aligned = Math.max(...scales);
  const shifts = scales.map((scale) => (operator === "*" ? 0 : aligned - scale));
  const exactScale = operator === "*" ? scales[0] + scales[1] : operator === "div" ? 0 : aligned;
  const dropped = exactScale - scaleOf(scope.type as NumericType);
  if (operator === "/" || Math.max(dropped, ...shifts) > MOST_SHIFTED_DIGITS) return undefined;
  const [left, right] = names.map((name, index) => operandOf(name, scope.args[index], shifts[index], scope));
  const result = within(scope.type, rounded(combine(operator, left, right, scope), dropped, scope), scope);
  return guarded(
    [...divisorTests(operator, names[1], scope.args[1]), ...result.tests],
    result.source,
    names,
    scope,
  );
}

/** Numeric arithmetic as source that works in doubles, and leaves bigints and failures to the kernel. */
export function inlineNumeric(
  operator: Operator,
  names: readonly string[],
  scope: InlineScope,
): string | undefined {
  return isFloating(scope.type)
    ? inlineFloating(operator, names, scope)
    : inlineExact(operator, names, scope);
}
