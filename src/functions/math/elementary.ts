import { DOUBLE } from "../../schema/data-type.js";
import type { Exact } from "../../values/value.js";
import type { InlineScope, Parameter, ScalarFunction } from "../definition.js";
import { plainName, inCapitals, calledAs } from "../naming.js";
import { vectorLogarithm, vectorRoot } from "./vector-math.js";

type Formula = (...values: number[]) => number | null;

function doubles(...names: readonly string[]): Parameter[] {
  return names.map((name) => ({ name, accepts: "double" }));
}

/** A built-in is called by its own name, because loops with equal source share what the compiler learns. */
function calleeOf(compute: Formula, scope: InlineScope): string {
  return Reflect.get(Math, compute.name) === compute ? `Math.${compute.name}` : scope.bind(compute);
}

/** A function of doubles, whose example calls it with `args`. */
function formula(
  name: string,
  compute: Formula,
  summary: string,
  args: string,
  result: string,
): ScalarFunction {
  return {
    kind: "scalar",
    name,
    summary,
    example: [`${name}(${args})`, result],
    naming: inCapitals,
    parameters: doubles("expr"),
    returns: DOUBLE,
    kernel: () => compute,
    inline: (names, scope) => `${calleeOf(compute, scope)}(${names.join(", ")})`,
  };
}

function constant(name: string, value: number, summary: string): ScalarFunction {
  return { ...formula(name, () => value, summary, "", String(value)), parameters: [] };
}

/** Spark's logarithms give null, not NaN or an infinity, outside their domain. */
function logarithm(
  name: string,
  compute: Formula,
  summary: string,
  args: string,
  result: string,
): ScalarFunction {
  return { ...formula(name, compute, summary, args, result), nullable: "always" };
}

function naturalLog(value: number): number | null {
  return value <= 0 ? null : Math.log(value);
}

function logInBase(base: number, value?: number): number | null {
  if (value === undefined) return naturalLog(base);
  return base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base);
}

function roundToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
const RADIANS_PER_DEGREE = Math.PI / 180;

const trigonometry: readonly ScalarFunction[] = [
  formula("sin", Math.sin, "The sine of an angle in radians.", "0", "0.0"),
  formula("cos", Math.cos, "The cosine of an angle in radians.", "0", "1.0"),
  formula("tan", Math.tan, "The tangent of an angle in radians.", "0", "0.0"),
  formula("cot", (angle) => 1 / Math.tan(angle), "The cotangent of an angle in radians.", "0", "Infinity"),
  formula("sec", (angle) => 1 / Math.cos(angle), "The secant of an angle in radians.", "0", "1.0"),
  formula("csc", (angle) => 1 / Math.sin(angle), "The cosecant of an angle in radians.", "pi() / 2", "1.0"),
  formula("asin", Math.asin, "The angle in radians with this sine, or NaN outside -1 to 1.", "0", "0.0"),
  formula("acos", Math.acos, "The angle in radians with this cosine, or NaN outside -1 to 1.", "1", "0.0"),
  formula("atan", Math.atan, "The angle in radians with this tangent.", "0", "0.0"),
  {
    ...formula(
      "atan2",
      (y, x) => Math.atan2(y + 0, x + 0),
      "The angle in radians of the point (x, y).",
      "0, 1",
      "0.0",
    ),
    parameters: doubles("y", "x"),
  },
  formula("sinh", Math.sinh, "The hyperbolic sine.", "0", "0.0"),
  formula("cosh", Math.cosh, "The hyperbolic cosine.", "0", "1.0"),
  formula("tanh", Math.tanh, "The hyperbolic tangent.", "0", "0.0"),
  formula("asinh", Math.asinh, "The inverse hyperbolic sine.", "0", "0.0"),
  formula("acosh", Math.acosh, "The inverse hyperbolic cosine, or NaN below 1.", "1", "0.0"),
  formula("atanh", Math.atanh, "The inverse hyperbolic tangent, or NaN outside -1 to 1.", "0", "0.0"),
  formula(
    "degrees",
    (angle) => angle * DEGREES_PER_RADIAN,
    "An angle in radians, in degrees.",
    "pi()",
    "180.0",
  ),
  formula("radians", (angle) => angle * RADIANS_PER_DEGREE, "An angle in degrees, in radians.", "0", "0.0"),
  {
    ...formula(
      "hypot",
      Math.hypot,
      "The length of the hypotenuse of a right triangle with these sides.",
      "3, 4",
      "5.0",
    ),
    parameters: doubles("x", "y"),
  },
  constant("pi", Math.PI, "The ratio of a circle's circumference to its diameter."),
];

const powers: readonly ScalarFunction[] = [
  {
    ...formula("sqrt", Math.sqrt, "The square root, or NaN for a negative number.", "9", "3.0"),
    cost: "quick",
    neverFails: true,
    vector: vectorRoot,
  },
  formula("cbrt", Math.cbrt, "The cube root.", "-8", "-2.0"),
  { ...formula("exp", Math.exp, "e to the power of a number.", "0", "1.0"), neverFails: true },
  formula("expm1", Math.expm1, "`exp(expr) - 1`, accurate near zero.", "0", "0.0"),
  {
    ...formula("pow", Math.pow, "A number raised to a power.", "2, 10", "1024.0"),
    naming: calledAs("power", inCapitals),
    aliases: ["power"],
    parameters: doubles("base", "exponent"),
  },
  {
    ...logarithm(
      "ln",
      naturalLog,
      "The natural logarithm, or null unless the number is positive.",
      "1",
      "0.0",
    ),
    neverFails: true,
    naming: plainName,
    vector: vectorLogarithm,
  },
  {
    ...logarithm(
      "log",
      logInBase,
      "`log(base, expr)`, or with one argument the natural logarithm. Null unless both are positive.",
      "2, 8",
      "3.0",
    ),
    naming: (call) => (call.args.length === 1 ? `LOG(E(), ${call.args[0]})` : inCapitals(call)),
    parameters: [...doubles("base"), { name: "expr", accepts: "double", optional: true }],
    vector: vectorLogarithm,
  },
  logarithm(
    "log2",
    (value) => logInBase(2, value),
    "The logarithm in base 2, or null unless the number is positive.",
    "8",
    "3.0",
  ),
  {
    ...logarithm(
      "log10",
      (value) => (value <= 0 ? null : Math.log10(value)),
      "The logarithm in base 10, or null unless the number is positive.",
      "1000",
      "3.0",
    ),
    neverFails: true,
  },
  logarithm(
    "log1p",
    (value) => (value <= -1 ? null : Math.log1p(value)),
    "`ln(1 + expr)`, accurate near zero. Null unless the number is above -1.",
    "0",
    "0.0",
  ),
  constant("e", Math.E, "The base of the natural logarithm."),
];

export const elementaryFunctions: readonly ScalarFunction[] = [
  ...trigonometry,
  ...powers,
  {
    ...formula(
      "rint",
      roundToEven,
      "The nearest whole number, as a double. A half goes to the even one.",
      "2.5",
      "2.0",
    ),
    naming: plainName,
  },
  {
    ...formula(
      "signum",
      (value: Exact) => Math.sign(Number(value)),
      "-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.",
      "-7",
      "-1.0",
    ),
    naming: calledAs("signum", inCapitals),
    aliases: ["sign"],
    parameters: [{ name: "expr", accepts: ["double", "yearMonthInterval", "dayTimeInterval"] }],
  },
];
