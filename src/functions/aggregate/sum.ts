import { DatasetError } from "../../errors/dataset-error.js";
import type { Expression } from "../../plan/expression.js";
import {
  DAY_TIME,
  decimalType,
  DOUBLE,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  YEAR_MONTH,
  type DataType,
} from "../../schema/data-type.js";
import { isInferredDouble } from "../../schema/inferred.js";
import { typeName } from "../../schema/type-name.js";
import { divideExact, fitsIntegral, fitsPrecision, shiftDigits } from "../../values/exact-math.js";
import type { Exact } from "../../values/value.js";
import { castTo, typeMismatch, withViewOf } from "../coercion/index.js";
import { asWritten } from "../coercion/implicit-cast.js";
import type {
  AggregateFunction,
  AggregatePart,
  AggregateSite,
  Kernel,
  MovingAggregate,
} from "../definition.js";
import type { VectorKernel } from "../vector-kernel.js";
import { reducing } from "./arguments.js";
import { vectorAverage, vectorTotal } from "./vector-finishes.js";

function sumType(input: DataType): DataType {
  if (isIntegral(input)) return { ...input, kind: "long" };
  if (input.kind === "decimal") return { ...input, precision: Math.min(input.precision + 10, MAX_PRECISION) };
  return isInferredDouble(input) || input.kind === "yearMonthInterval" || input.kind === "dayTimeInterval"
    ? input
    : withViewOf(DOUBLE, input);
}

export function averageType(input: DataType): DataType {
  if (input.kind === "yearMonthInterval") return YEAR_MONTH;
  if (input.kind === "dayTimeInterval") return DAY_TIME;
  if (input.kind !== "decimal") return withViewOf(DOUBLE, input);
  const precision = Math.min(input.precision + 4, MAX_PRECISION);
  return decimalType(precision, Math.min(input.scale + 4, MAX_PRECISION), input.view);
}

function summand(value: Expression): Expression {
  return value.type.kind === "float" || value.type.kind === "null" ? castTo(value, DOUBLE) : value;
}

function fits(value: Exact, type: DataType): boolean {
  if (type.kind === "decimal") return fitsPrecision(value, type.precision);
  return fitsIntegral(value, type.kind === "yearMonthInterval" ? "int" : "long");
}

/** Passes on a value that fits `type`. Others are an error, or null for a `try_` function. */
function rangeCheck(name: string, type: DataType, code: string): (value: Exact | null) => Exact | null {
  return (value) => {
    if (value === null || fits(value, type)) return value;
    if (name.startsWith("try_")) return null;
    throw new DatasetError(
      code,
      `${name} overflows ${typeName(type)}. Cast its argument to a wider type, or use a try_ function to get null.`,
    );
  };
}

function totalCheck(name: string, type: DataType): (value: Exact | null) => Exact | null {
  return rangeCheck(name, type, isNumeric(type) ? "ARITHMETIC_OVERFLOW" : "INTERVAL_ARITHMETIC_OVERFLOW");
}

/** Spark adds timestamps as their seconds since the epoch. */
const SUMMING: Pick<AggregateFunction, "kind" | "parameters" | "coerce" | "orderFree"> = {
  kind: "aggregate",
  orderFree: true,
  parameters: [{ name: "expr", accepts: ["numeric", "yearMonthInterval", "dayTimeInterval", "timestamp"] }],
  coerce({ name, args: [value] }) {
    if (value.type.kind !== "timestamp") return [value];
    const written = asWritten(value).type;
    if (written.kind === "timestamp") return [castTo(value, DOUBLE)];
    throw typeMismatch(name, `It takes numbers, intervals or timestamps, not ${typeName(written)}.`);
  },
};

function sum(name: string): Omit<AggregateFunction, "summary" | "example"> {
  return {
    name,
    ...SUMMING,
    returns: ({ args }) => sumType(args[0].type),
    parts: ({ args }) => [{ reduction: "sum", args: [summand(args[0])] }],
    finish: ({ type }) => (isFloating(type) ? (total: number | null) => total : totalCheck(name, type)),
    vectorFinish: ({ type }) => vectorTotal(type),
  };
}

export function averageParts(value: Expression, filter?: Expression): readonly AggregatePart[] {
  return [
    { reduction: "sum", args: [summand(value)], filter },
    { reduction: "count", args: [value], filter },
  ];
}

function addedDigits(input: DataType, mean: DataType): number {
  return mean.kind === "decimal" && input.kind === "decimal" ? mean.scale - input.scale : 0;
}

export function vectorAverageOf(input: DataType): VectorKernel | undefined {
  const type = averageType(input);
  return vectorAverage(sumType(input), type, addedDigits(input, type));
}

export function averageKernel(name: string, input: DataType): Kernel {
  const type = averageType(input);
  if (isFloating(type)) {
    return (total: Exact | null, count: number) => (total === null ? null : Number(total) / count);
  }
  const checkTotal = totalCheck(name, sumType(input));
  const checkMean = rangeCheck(name, type, "NUMERIC_VALUE_OUT_OF_RANGE");
  const shift = addedDigits(input, type);
  return (total: Exact | null, count: number) => {
    const checked = checkTotal(total);
    return checked === null ? null : checkMean(divideExact(shiftDigits(checked, shift), count, "halfUp"));
  };
}

function average(name: string): Omit<AggregateFunction, "summary" | "example"> {
  return {
    name,
    ...SUMMING,
    returns: ({ args }) => averageType(args[0].type),
    parts: ({ args }) => averageParts(args[0]),
    finish: ({ args }: AggregateSite) => averageKernel(name, args[0].type),
    vectorFinish: ({ args }) => vectorAverageOf(args[0].type),
  };
}

function growingProduct(): MovingAggregate {
  let product: number | null = null;
  return {
    change: (value) => (product = (product ?? 1) * (value as number)),
    result: () => product,
    size: () => 1,
  };
}

export const sumFunctions: readonly AggregateFunction[] = [
  {
    ...sum("sum"),
    mergedBy: "sum",
    summary: "The total of the non-null values, or null if there are none. Overflow is an error.",
    example: ["sum(x)", "6"],
    nullOnlyWhenEmpty: true,
  },
  {
    ...sum("try_sum"),
    summary: "The total of the non-null values, or null if there are none or it overflows.",
    example: ["try_sum(x)", "6"],
  },
  {
    ...average("avg"),
    aliases: ["mean"],
    summary: "The mean of the non-null values, or null if there are none.",
    example: ["avg(x)", "2.0"],
    nullOnlyWhenEmpty: true,
  },
  {
    ...average("try_avg"),
    summary: "The mean of the non-null values, or null if there are none or their total overflows.",
    example: ["try_avg(x)", "2.0"],
  },
  {
    kind: "aggregate",
    name: "product",
    summary: "The non-null values multiplied together, or null if there are none.",
    example: ["product(x)", "6.0"],
    onSpark: "notInSql",
    parameters: [{ name: "expr", accepts: "double" }],
    returns: DOUBLE,
    nullOnlyWhenEmpty: true,
    parts: reducing("collect"),
    finish: () => (values: readonly number[]) =>
      values.length === 0 ? null : values.reduce((product, value) => product * value),
    moving: (_, shrinks) => (shrinks ? undefined : growingProduct),
  },
];
