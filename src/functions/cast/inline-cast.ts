import type { Cast } from "../../plan/expression.js";
import { isFloating, isNumeric, sameShape, type DataType, type NumericType } from "../../schema/data-type.js";
import { DOUBLE_POWERS_OF_TEN } from "../../values/exact-math.js";
import { decimalFormOf, wholeDigits } from "../coercion/decimal-types.js";
import type { Inline } from "../definition.js";
import { scaleOf } from "./between-numbers.js";
import { guarded, numberTests, typeBound, within } from "./exact-source.js";

/** Whether every value of one exact type is, unchanged, a value of the other. */
function holdsUnchanged(from: NumericType, to: NumericType): boolean {
  if (scaleOf(from) !== scaleOf(to) || (from.kind === "decimal" && to.kind !== "decimal")) return false;
  return wholeDigits(decimalFormOf(from)) <= wholeDigits(decimalFormOf(to));
}

function inlineFromDouble(to: NumericType): Inline | undefined {
  if (to.kind === "decimal") return undefined;
  if (isFloating(to)) return ([value]) => (to.kind === "float" ? `Math.fround(${value})` : value);
  return (args, scope) => {
    const whole = within(to, { source: `Math.trunc(${args[0]}) + 0`, tests: [], bound: Infinity }, scope);
    return guarded(whole.tests, whole.source, args, scope);
  };
}

/** Source for a safe integer times a power of ten: exact, or past the safe range. */
function shifted(value: string, digits: number, to: NumericType): string {
  const unit = DOUBLE_POWERS_OF_TEN[Math.abs(digits)];
  if (digits >= 0) return digits === 0 ? value : `${value} * ${unit}`;
  const whole = `Math.trunc(${value} / ${unit})`;
  return to.kind === "decimal"
    ? `${whole} + Math.trunc((${value} % ${unit}) / ${unit / 2}) + 0`
    : `${whole} + 0`;
}

function inlineFromExact(from: NumericType, to: NumericType): Inline | undefined {
  const digits = scaleOf(to) - scaleOf(from);
  if (Math.abs(digits) > 15) return undefined;
  const bound = typeBound(from);
  return (args, scope) => {
    const [value] = args;
    const tests = numberTests(value, bound);
    if (isFloating(to)) {
      const double = digits === 0 ? value : `${value} / ${DOUBLE_POWERS_OF_TEN[-digits]}`;
      return guarded(tests, to.kind === "float" ? `Math.fround(${double})` : double, args, scope);
    }
    if (holdsUnchanged(from, to)) return value;
    const source = shifted(value, digits, to);
    const result = within(to, { source, tests, bound: Math.ceil(bound * 10 ** digits) }, scope);
    return guarded(result.tests, result.source, args, scope);
  };
}

/** A cast as source, if it has such a form. Every failure takes the kernel, so one form serves both modes. */
export function inlineCast(from: DataType, to: DataType, _mode?: Cast["mode"]): Inline | undefined {
  if (sameShape(from, to)) return ([value]) => value;
  if (isNumeric(from) && to.kind === "boolean") return ([value]) => `(${value} !== 0)`;
  if (!isNumeric(to)) return undefined;
  if (from.kind === "boolean") return to.kind === "decimal" ? undefined : ([value]) => `(${value} ? 1 : 0)`;
  if (!isNumeric(from)) return undefined;
  return isFloating(from) ? inlineFromDouble(to) : inlineFromExact(from, to);
}
