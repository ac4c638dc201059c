import { isFloating, isIntegral, type DataType, type IntegralType } from "../../schema/data-type.js";
import { fitsIntegral, negateExact } from "../../values/exact-math.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact, Value } from "../../values/value.js";
import { ABSOLUTE, NEGATE } from "../../wasm/assembly/compute/operations.js";
import { unchanged } from "../cast/vector-cast.js";
import { isInterval } from "../coercion/common-type.js";
import type { Accepts, Binding, Kernel, ScalarFunction } from "../definition.js";
import { hasRoomForResult } from "../failure.js";
import { overflowError } from "./numeric-kernels.js";
import { intervalNegation } from "./temporal.js";
import { vectorSign } from "./vector-arithmetic.js";

const SIGNED: readonly Accepts[] = ["numeric", "dayTimeInterval", "yearMonthInterval"];

export function typeOfFirst({ args }: Binding): DataType {
  return args[0].type;
}

/** The integers as which the types that have a least value without an opposite are held. */
function storageOf(type: DataType): IntegralType["kind"] | undefined {
  if (isIntegral(type)) return type.kind;
  return type.kind === "yearMonthInterval" ? "int" : type.kind === "dayTimeInterval" ? "long" : undefined;
}

function exactNegation(type: DataType): (value: Exact) => Exact {
  const storage = storageOf(type);
  return (value) => {
    const negated = negateExact(value);
    if (!storage || fitsIntegral(negated, storage)) return negated;
    throw overflowError(`The opposite of ${textFormatter(type, "UTC")(value)}`, type);
  };
}

function negation(type: DataType): Kernel {
  if (isFloating(type)) return (value: number) => -value;
  return isInterval(type) ? intervalNegation(type) : exactNegation(type);
}

export const signFunctions: readonly ScalarFunction[] = [
  {
    kind: "scalar",
    name: "negative",
    summary: "A number or an interval with its sign changed.",
    example: ["negative(1.5)", "-1.5"],
    cost: "quick",
    neverFails: hasRoomForResult,
    naming: ({ args }) => `(- ${args[0]})`,
    parameters: [{ name: "expr", accepts: [...SIGNED, "calendarInterval"] }],
    returns: typeOfFirst,
    kernel: ({ type }) => negation(type),
    vector: vectorSign(NEGATE),
  },
  {
    kind: "scalar",
    name: "positive",
    summary: "A number or an interval as it is.",
    example: ["positive(-2)", "-2"],
    naming: ({ args }) => `(+ ${args[0]})`,
    parameters: [{ name: "expr", accepts: [...SIGNED, "calendarInterval"] }],
    returns: typeOfFirst,
    kernel: () => (value: Value) => value,
    vector: () => unchanged,
  },
  {
    kind: "scalar",
    name: "abs",
    summary: "A number or an interval without its sign.",
    example: ["abs(-2.50)", "2.50"],
    cost: "quick",
    neverFails: hasRoomForResult,
    parameters: [{ name: "expr", accepts: SIGNED }],
    returns: typeOfFirst,
    kernel: ({ type }) => {
      const negate = exactNegation(type);
      return isFloating(type) ? Math.abs : (value: Exact) => (value < 0 ? negate(value) : value);
    },
    vector: vectorSign(ABSOLUTE),
  },
];
