import { DatasetError } from "../../errors/dataset-error.js";
import { literal, type Expression } from "../../plan/expression.js";
import {
  type DataType,
  decimalType,
  DOUBLE,
  INT,
  isFloating,
  LONG,
  MAX_PRECISION,
  type NumericType,
  scaleOf,
} from "../../schema/data-type.js";
import {
  decimalToDouble,
  doubleToDecimal,
  exactOfDouble,
  INTEGRAL_RANGES,
  shiftDigits,
  type Rounding,
} from "../../values/exact-math.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact } from "../../values/value.js";
import { CEILING, FLOOR, HALF_EVEN, HALF_UP } from "../../wasm/assembly/compute/operations.js";
import { fromScaled } from "../cast/between-numbers.js";
import { wholeDigits } from "../coercion/decimal-types.js";
import { asWritten, castValues } from "../coercion/implicit-cast.js";
import { withViewOf } from "../coercion/index.js";
import { parameterType } from "../coercion/parameter-type.js";
import type { Binding, CallSite, Kernel, ScalarFunction } from "../definition.js";
import { inCapitals, calledAs, withDefaults } from "../naming.js";
import { overflowError } from "../operators/numeric-kernels.js";
import { vectorRounding } from "./vector-math.js";

/** No double has a digit further than this from the point, so a larger scale rounds the same way. */
const WIDEST_SCALE = 350;

/** The scale argument, which is a literal. A null one makes the result null, whatever stands in for it here. */
function scaleArgument(args: readonly Expression[]): number {
  const scale = args[1]?.kind === "literal" ? Number(args[1].value) : 0;
  return Math.max(-WIDEST_SCALE, Math.min(scale, WIDEST_SCALE));
}

/** Rounding can carry into one more digit before the point. */
function roundedType({ args }: Binding): DataType {
  const [{ type }, wanted] = [args[0], scaleArgument(args)];
  if (type.kind !== "decimal") return type;
  const scale = Math.max(0, Math.min(type.scale, wanted));
  const whole = Math.max(wholeDigits(type), -wanted) + 1;
  return decimalType(Math.min(whole + scale, MAX_PRECISION), scale, type.view);
}

function roundExact(rounding: Rounding, { args, type }: CallSite): Kernel {
  const from = args[0].type as NumericType;
  const kept = Math.min(scaleArgument(args), scaleOf(from));
  const [dropped, fit] = [kept - scaleOf(from), fromScaled(kept, type as NumericType)];
  return (value: Exact) => {
    const result = fit(shiftDigits(value, dropped, rounding));
    if (result === undefined)
      throw overflowError(`${textFormatter(from, "UTC")(value)}, once rounded,`, type);
    return result;
  };
}

/** Spark rounds the digits that a double prints as, so that 2.675 goes up although the double is below it. */
function roundFloating(rounding: "halfUp" | "halfEven", { args, type }: CallSite): Kernel {
  const scale = scaleArgument(args);
  const round = (value: number): number =>
    Number.isFinite(value) ? decimalToDouble(doubleToDecimal(value, scale, rounding), scale) : value;
  return type.kind === "float" ? (value: number) => Math.fround(round(value)) : round;
}

function toNearest(
  rounding: "halfUp" | "halfEven",
  description: Pick<ScalarFunction, "name" | "summary" | "example" | "naming">,
): ScalarFunction {
  return {
    kind: "scalar",
    ...description,
    parameters: [
      { name: "expr", accepts: "numeric" },
      { name: "scale", accepts: "int", optional: true, constant: true },
    ],
    returns: roundedType,
    kernel: (site) => (isFloating(site.type) ? roundFloating(rounding, site) : roundExact(rounding, site)),
    vector: (site) =>
      vectorRounding(rounding === "halfUp" ? HALF_UP : HALF_EVEN, scaleArgument(site.args), site),
  };
}

function coerceDirected({ name, args: [value, scale], constant }: Binding): Expression[] {
  if (!scale) return [isFloating(value.type) ? castValues(value, DOUBLE) : value];
  const digits = scale.type.kind === "int" ? constant(1) : undefined;
  if (typeof digits !== "number") {
    throw new DatasetError(
      "NON_FOLDABLE_ARGUMENT",
      `The scale of ${name} must be a constant int that is not null.`,
    );
  }
  const written = asWritten(value);
  return [castValues(written, parameterType(["decimal"], written.type)!), literal(digits, INT)];
}

function directedType(binding: Binding): DataType {
  const { type } = binding.args[0];
  if (type.kind !== "decimal") return withViewOf(LONG, type);
  return binding.args.length === 1 && type.scale === 0 ? type : roundedType(binding);
}

/** Java's conversion of a whole double to a long, which stops at the ends of the range and reads NaN as 0. */
export function saturatedLong(whole: number): Exact {
  if (Math.abs(whole) < 2 ** 63) return exactOfDouble(whole);
  return Number.isNaN(whole) ? 0 : INTEGRAL_RANGES.long[whole < 0 ? 0 : 1];
}

function directed(
  name: "ceil" | "floor",
  description: Pick<ScalarFunction, "aliases" | "summary" | "example" | "naming">,
): ScalarFunction {
  const round = Math[name];
  return {
    kind: "scalar",
    name,
    ...description,
    parameters: [
      { name: "expr", accepts: "numeric" },
      { name: "scale", accepts: "any", optional: true, literal: true },
    ],
    coerce: coerceDirected,
    returns: directedType,
    kernel: (site) =>
      isFloating(site.args[0].type)
        ? (value: number) => saturatedLong(round(value))
        : roundExact(name === "ceil" ? "ceiling" : "floor", site),
    vector: (site) => vectorRounding(name === "ceil" ? CEILING : FLOOR, scaleArgument(site.args), site),
  };
}

export const roundingFunctions: readonly ScalarFunction[] = [
  toNearest("halfUp", {
    name: "round",
    summary:
      "Rounds to `scale` digits after the point (0 by default; negative for tens). A half goes away from zero.",
    example: ["round(2.345, 2)", "2.35"],
    naming: withDefaults(1, "0"),
  }),
  toNearest("halfEven", {
    name: "bround",
    summary:
      "Rounds to `scale` digits after the point (0 by default; negative for tens). A half goes to the even digit.",
    example: ["bround(2.345, 2)", "2.34"],
    naming: withDefaults(1, "0"),
  }),
  directed("ceil", {
    aliases: ["ceiling"],
    summary: "Rounds up to a whole number, or as a decimal to `scale` digits after the point.",
    example: ["ceil(2.341, 2)", "2.35"],
    naming: calledAs("ceil", (call) => (call.args.length === 1 ? inCapitals(call) : undefined)),
  }),
  directed("floor", {
    summary: "Rounds down to a whole number, or as a decimal to `scale` digits after the point.",
    example: ["floor(-2.5)", "-3"],
    naming: (call) => (call.args.length === 1 ? inCapitals(call) : undefined),
  }),
];
