import type { Expression } from "../../plan/expression.js";
import { isIntegral, type DataType } from "../../schema/data-type.js";
import { DOUBLE_POWERS_OF_TEN, INTEGRAL_RANGES, powerOfTen } from "../../values/exact-math.js";
import { MAX_SAFE } from "../../values/value.js";
import type { InlineScope } from "../definition.js";

/** The least and the greatest value of an exact type that are held as numbers. */
export function numberRange(type: DataType): readonly [number, number] {
  if (isIntegral(type) && type.kind !== "long")
    return INTEGRAL_RANGES[type.kind] as readonly [number, number];
  const greatest =
    type.kind === "decimal" && type.precision < 16 ? Number(powerOfTen(type.precision)) - 1 : MAX_SAFE;
  return [-greatest, greatest];
}

/** A bound on the magnitude of an exact type's values; `Infinity` if they can be bigints. */
export function typeBound(type: DataType): number {
  const bound = -numberRange(type)[0];
  return bound === MAX_SAFE ? Infinity : bound;
}

/** A bound on the magnitude of an exact expression, which is often far below that of its type. */
export function boundOf(expression: Expression): number {
  if (expression.kind === "literal" && typeof expression.value === "number")
    return Math.abs(expression.value);
  const { type } = expression;
  if (expression.kind !== "cast" || !isIntegral(expression.child.type)) return typeBound(type);
  if (!isIntegral(type) && type.kind !== "decimal") return typeBound(type);
  const widened = boundOf(expression.child) * (type.kind === "decimal" ? 10 ** type.scale : 1);
  return Math.min(typeBound(type), widened <= MAX_SAFE ? widened : Infinity);
}

/** The test that a value is a number, unless its bound shows that it is. */
export function numberTests(name: string, bound: number): string[] {
  return bound <= MAX_SAFE ? [] : [`typeof ${name} === "number"`];
}

/** `fast` where all the tests pass, and the call's kernel elsewhere. */
export function guarded(
  tests: readonly string[],
  fast: string,
  args: readonly string[],
  scope: InlineScope,
): string {
  return tests.length === 0
    ? `(${fast})`
    : `(${tests.join(" && ")} ? ${fast} : ${scope.kernel()}(${args.join(", ")}))`;
}

/** A whole number computed in doubles, with the tests that must pass first and a bound on its magnitude. */
export interface Computed {
  readonly source: string;
  readonly tests: readonly string[];
  readonly bound: number;
}

/** Adds the test that a result lies in the range of a type, unless its bound shows that it does. */
export function within(type: DataType, computed: Computed, scope: InlineScope): Computed {
  const [least, greatest] = numberRange(type);
  if (computed.bound <= greatest) return computed;
  const result = scope.temporary();
  const tests = [
    ...computed.tests,
    `(${result} = ${computed.source}) <= ${greatest}`,
    `${result} >= ${least}`,
  ];
  return { source: result, tests, bound: -least };
}

/** The largest power of ten that is a safe integer. */
export const MOST_SHIFTED_DIGITS = 15;

/** Source for a safe integer times a power of ten: exact, or past the safe range. */
export function shifted(
  name: string,
  digits: number,
  rounding: "halfUp" | "down" | "ceil" | "floor",
): string {
  const unit = DOUBLE_POWERS_OF_TEN[Math.abs(digits)];
  if (digits >= 0) return digits === 0 ? name : `${name} * ${unit}`;
  if (rounding === "ceil" || rounding === "floor") return `Math.${rounding}(${name} / ${unit}) + 0`;
  const whole = `Math.trunc(${name} / ${unit})`;
  if (rounding === "down") return `${whole} + 0`;
  return `${whole} + Math.trunc((${name} - ${whole} * ${unit}) / ${unit / 2}) + 0`;
}

/** What `doubleToDecimal` gives for a double that is not near a half, as source. */
export function nearestUnscaled(name: string, scale: number, scope: InlineScope): Computed {
  const [scaled, nearest] = [scope.temporary(), scope.temporary()];
  const tests = [
    `Math.abs(${scaled} = ${name} * ${DOUBLE_POWERS_OF_TEN[scale]}) < 1e13`,
    `Math.abs(${scaled} - (${nearest} = Math.floor(${scaled} + 0.5))) < 0.49`,
  ];
  return { source: nearest, tests, bound: 1e13 };
}
