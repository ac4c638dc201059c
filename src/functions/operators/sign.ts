import { isFloating, isIntegral, type DataType } from "../../schema/data-type.js";
import { fitsIntegral, negateExact } from "../../values/exact-math.js";
import type { Exact, Value } from "../../values/value.js";
import { guarded, numberTests, typeBound, numberRange } from "../cast/exact-source.js";
import { isInterval } from "../coercion/common-type.js";
import type { Accepts, Binding, InlineScope, ScalarFunction } from "../definition.js";
import { overflowError } from "./numeric-kernels.js";
import { intervalNegation } from "./temporal.js";

const SIGNED: readonly Accepts[] = ["numeric", "dayTimeInterval", "yearMonthInterval"];

export function typeOfFirst({ args }: Binding): DataType {
  return args[0].type;
}

function negation(type: DataType): (value: never) => Value {
  if (isFloating(type)) return (value: number) => -value;
  if (isInterval(type)) return intervalNegation(type);
  return (value: Exact) => {
    const negated = negateExact(value);
    if (isIntegral(type) && !fitsIntegral(negated, type.kind)) throw overflowError(String(negated), type);
    return negated;
  };
}

/** `source` for an exact number whose negation fits its type, and the kernel for the others. */
function inlineExact(source: string, value: string, scope: InlineScope): string | undefined {
  if (isInterval(scope.type)) return undefined;
  const [least, greatest] = numberRange(scope.type);
  const tests = least < -greatest ? [`${value} !== ${least}`] : numberTests(value, typeBound(scope.type));
  return guarded(tests, source, [value], scope);
}

export const signFunctions: readonly ScalarFunction[] = [
  {
    kind: "scalar",
    name: "negative",
    summary: "A number or an interval with its sign changed.",
    example: ["negative(1.5)", "-1.5"],
    parameters: [{ name: "expr", accepts: [...SIGNED, "calendarInterval"] }],
    returns: typeOfFirst,
    kernel: ({ type }) => negation(type),
    inline: ([value], scope) =>
      isFloating(scope.type) ? `(-(${value}))` : inlineExact(`0 - ${value}`, value, scope),
  },
  {
    kind: "scalar",
    name: "positive",
    summary: "A number or an interval as it is.",
    example: ["positive(-2)", "-2"],
    parameters: [{ name: "expr", accepts: [...SIGNED, "calendarInterval"] }],
    returns: typeOfFirst,
    kernel: () => (value: Value) => value,
    inline: ([value]) => value,
  },
  {
    kind: "scalar",
    name: "abs",
    summary: "A number or an interval without its sign.",
    example: ["abs(-2.50)", "2.50"],
    parameters: [{ name: "expr", accepts: SIGNED }],
    returns: typeOfFirst,
    kernel: ({ type }) => {
      const negate = negation(type);
      return isFloating(type) ? Math.abs : (value: Exact) => (value < 0 ? negate(value as never) : value);
    },
    inline: ([value], scope) =>
      isFloating(scope.type) ? `Math.abs(${value})` : inlineExact(`Math.abs(${value})`, value, scope),
  },
];
