import type { Expression } from "../../plan/expression.js";
import { arrayType, DAY_TIME, DOUBLE, isNumeric, YEAR_MONTH, type DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { comparatorOf, compareDoubles } from "../../values/compare.js";
import { exactOfDouble } from "../../values/exact-math.js";
import type { Exact, Value } from "../../values/value.js";
import { castTo, typeMismatch } from "../coercion/index.js";
import type {
  AggregateFunction,
  AggregatePart,
  AggregateSite,
  Binding,
  Kernel,
  MovingAggregate,
  Parameter,
} from "../definition.js";
import { withDefaults } from "../naming.js";
import type { VectorKernel } from "../vector-kernel.js";
import { literalValue } from "./arguments.js";
import { onlyOrdering } from "./collect.js";
import { RankTree } from "./rank-tree.js";
import { checkFrequency, ranker, weightedRanking, type Ranking } from "./ranking.js";
import { vectorPercentile } from "./vector-finishes.js";

type Percentages = number | readonly number[];
type Estimate = (ranking: Ranking, percentage: number) => number;

const PERCENTAGE: Parameter = { name: "percentage", accepts: ["double", "array"], constant: true };

const QUANTITY: Parameter = { name: "col", accepts: ["numeric", "yearMonthInterval", "dayTimeInterval"] };

export const MEASURABLE: Parameter = {
  name: "col",
  accepts: ["numeric", "date", "timestamp", "timestampNtz", "yearMonthInterval", "dayTimeInterval"],
};

function percentagesOf(argument: Expression): Percentages {
  const { type } = argument;
  const value = literalValue(argument);
  if (value === null) return NaN;
  if (type.kind !== "array") return value as number;
  const exponent = type.element.kind === "decimal" ? `e-${type.element.scale}` : "";
  return (value as readonly (Exact | null)[]).map((element) => Number(`${element}${exponent}`));
}

function checkPercentages(name: string, argument: Expression): void {
  if ([percentagesOf(argument)].flat().every((percentage) => percentage >= 0 && percentage <= 1)) return;
  throw typeMismatch(name, "The percentage must be a number from 0.0 to 1.0, or an array of them.");
}

function oneOrMany(type: DataType, percentage: Expression): DataType {
  return percentage.type.kind === "array" ? arrayType(type, false) : type;
}

function percentileType(input: DataType): DataType {
  if (input.kind === "yearMonthInterval") return YEAR_MONTH;
  return input.kind === "dayTimeInterval" ? DAY_TIME : DOUBLE;
}

function measured(value: Expression): Expression {
  return value.type.kind === "decimal" || value.type.kind === "string" ? castTo(value, DOUBLE) : value;
}

function collecting(value: Expression): readonly AggregatePart[] {
  return [{ reduction: "collect", args: [value] }];
}

const interpolated: Estimate = ({ count, at }, percentage) => {
  const position = (count - 1) * percentage;
  const lower = Math.floor(position);
  const below = at(lower);
  const above = lower === position ? below : at(lower + 1);
  return below === above ? below : (lower + 1 - position) * below + (position - lower) * above;
};

function nearestRank(count: number, percentage: number): number {
  return Math.max(Math.ceil(count * percentage) - 1, 0);
}

const discrete: Estimate = ({ count, at }, percentage) => at(nearestRank(count, percentage));

function reversed({ count, at }: Ranking): Ranking {
  return { count, at: (rank) => at(count - 1 - rank) };
}

function forEach(percentages: Percentages, compute: (percentage: number) => Value): Value {
  if (typeof percentages === "number") return compute(percentages);
  return percentages.length === 0 ? null : percentages.map(compute);
}

/** The result of a function that reads only the ranking of its values. */
type FromRanking = (ranking: Ranking) => Value;

function percentilesFrom(input: DataType, percentages: Percentages, estimate: Estimate): FromRanking {
  const isInterval = percentileType(input) !== DOUBLE;
  return (ranking) => {
    if (ranking.count === 0) return null;
    return forEach(percentages, (percentage) => {
      const result = estimate(ranking, percentage);
      return isInterval ? exactOfDouble(Math.trunc(result)) : result;
    });
  };
}

/** For a function that collects values, or if it `isWeighted`, pairs of a value and its frequency. */
function ranking(
  resultOf: (site: AggregateSite) => FromRanking,
  isWeighted: (site: AggregateSite) => boolean = () => false,
): Pick<AggregateFunction, "finish" | "moving"> {
  return {
    finish(site) {
      const [result, rank] = [resultOf(site), isWeighted(site) ? weightedRanking : ranker()];
      return (collected: never) => result(rank(collected));
    },
    moving(site) {
      const [result, weighted] = [resultOf(site), isWeighted(site)];
      return () => {
        const tree = new RankTree(compareDoubles);
        const at = (rank: number): number => tree.at(rank);
        const changeWeighted = (pair: Value, by: number): void => {
          const [value, frequency] = pair as readonly (Exact | null)[];
          if (value !== null && frequency !== null)
            tree.add(Number(value), by * checkFrequency(Number(frequency)));
        };
        return {
          change: weighted ? changeWeighted : (value, by) => tree.add(Number(value), by),
          result: () => result({ count: tree.count, at }),
          size: () => tree.size,
        };
      };
    },
  };
}

function vectorInterpolated(type: DataType, percentages: Percentages): VectorKernel | undefined {
  return type.kind === "double" ? vectorPercentile(percentages as number) : undefined;
}

function orderedType(binding: Binding): DataType {
  const { type } = onlyOrdering(binding).child;
  checkPercentages(binding.name, binding.args[0]);
  if (isNumeric(type) || percentileType(type) !== DOUBLE || type.kind === "string" || type.kind === "null") {
    return oneOrMany(percentileType(type), binding.args[0]);
  }
  throw typeMismatch(binding.name, `It orders numbers or intervals, not ${typeName(type)}.`);
}

function withinGroup(estimate: Estimate): Omit<AggregateFunction, "name" | "summary" | "example"> {
  return {
    kind: "aggregate",
    sqlOnly: true,
    parameters: [PERCENTAGE],
    returns: orderedType,
    withinGroup: "required",
    parts: (site) => collecting(measured(site.withinGroup![0].child)),
    ...ranking((site) => {
      const { child, descending } = site.withinGroup![0];
      const result = percentilesFrom(child.type, percentagesOf(site.args[0]), estimate);
      return descending ? (ascending) => result(reversed(ascending)) : result;
    }),
  };
}

function nearestValueKernel(type: DataType, percentages: Percentages): Kernel {
  const rank = ranker();
  const compare = comparatorOf(type);
  return (values: readonly Exact[]) => {
    if (values.length === 0) return null;
    const sorted = values.some((value) => typeof value === "bigint") ? values.toSorted(compare) : undefined;
    const ranked = sorted ?? rank(values);
    return forEach(percentages, (percentage) => ranked.at(nearestRank(values.length, percentage))!);
  };
}

function movingNearestValue(type: DataType, percentages: Percentages): () => MovingAggregate {
  const compare = comparatorOf(type);
  return () => {
    const tree = new RankTree(compare);
    const nearest = (percentage: number): Value => tree.at(nearestRank(tree.count, percentage));
    return {
      change: (value, by) => tree.add(value, by),
      result: () => (tree.size === 0 ? null : forEach(percentages, nearest)),
      size: () => tree.size,
    };
  };
}

export const percentileFunctions: readonly AggregateFunction[] = [
  {
    kind: "aggregate",
    name: "median",
    summary: "The middle of the non-null values, or the mean of the two in the middle.",
    example: ["median(x)", "2.0"],
    orderFree: true,
    frames: "whole",
    parameters: [QUANTITY],
    returns: ({ args }) => percentileType(args[0].type),
    nullOnlyWhenEmpty: true,
    parts: ({ args }) => collecting(measured(args[0])),
    ...ranking(({ args }) => percentilesFrom(args[0].type, 0.5, interpolated)),
    vectorFinish: ({ type }) => vectorInterpolated(type, 0.5),
  },
  {
    kind: "aggregate",
    name: "percentile",
    summary:
      "The exact percentile at a fraction from 0 to 1, or at each of an array of them, interpolated between " +
      "values. Each value counts `frequency` times.",
    example: ["percentile(x, 0.25)", "1.5"],
    orderFree: true,
    naming: withDefaults(2, "1"),
    parameters: [QUANTITY, PERCENTAGE, { name: "frequency", accepts: "integral", optional: true }],
    returns({ name, args }) {
      checkPercentages(name, args[1]);
      return oneOrMany(percentileType(args[0].type), args[1]);
    },
    parts: ({ args: [value, , frequency], call }) =>
      collecting(frequency ? call("struct", measured(value), frequency) : measured(value)),
    ...ranking(
      ({ args: [value, percentage] }) => percentilesFrom(value.type, percentagesOf(percentage), interpolated),
      ({ args }) => args.length > 2,
    ),
    vectorFinish: ({ type, args }) =>
      args.length > 2 ? undefined : vectorInterpolated(type, percentagesOf(args[1])),
  },
  {
    ...withinGroup(interpolated),
    vectorFinish: (site) =>
      site.withinGroup![0].descending
        ? undefined
        : vectorInterpolated(site.type, percentagesOf(site.args[0])),
    name: "percentile_cont",
    summary: "The percentile of the `WITHIN GROUP` ordering, interpolated between values.",
    example: ["percentile_cont(0.25) WITHIN GROUP (ORDER BY x)", "1.5"],
  },
  {
    ...withinGroup(discrete),
    name: "percentile_disc",
    summary: "The first value of the `WITHIN GROUP` ordering at which the given share of rows is reached.",
    example: ["percentile_disc(0.25) WITHIN GROUP (ORDER BY x DESC)", "3.0"],
  },
  {
    kind: "aggregate",
    name: "percentile_approx",
    aliases: ["approx_percentile"],
    summary:
      "The least value at which a share of the rows, or each of an array of shares, is reached. It is exact " +
      "locally; `accuracy` bounds the error on a Spark cluster.",
    example: ["percentile_approx(x, array(0.1, 0.5))", "[1, 2]"],
    naming: withDefaults(2, "10000"),
    parameters: [
      MEASURABLE,
      PERCENTAGE,
      { name: "accuracy", accepts: "integral", optional: true, constant: true },
    ],
    returns({ name, args }) {
      checkPercentages(name, args[1]);
      const accuracy = args.length > 2 ? Number(literalValue(args[2])) : 1;
      if (accuracy < 1 || accuracy >= 2 ** 31)
        throw typeMismatch(name, "The accuracy must be a positive int.");
      return oneOrMany(args[0].type, args[1]);
    },
    parts: ({ args }) => collecting(args[0]),
    finish: ({ args }) => nearestValueKernel(args[0].type, percentagesOf(args[1])),
    moving: ({ args }) => movingNearestValue(args[0].type, percentagesOf(args[1])),
  },
];
