import { DatasetError } from "../../errors/dataset-error.js";
import { DOUBLE, LONG } from "../../schema/data-type.js";
import type { AggregateFunction, Parameter } from "../definition.js";
import { reducing, whereNotNull } from "./arguments.js";
import { averageKernel, averageParts, averageType, vectorAverageOf } from "./sum.js";
import { vectorSpread } from "./vector-finishes.js";

type Shared = Omit<AggregateFunction, "name" | "summary" | "example">;
type Formula = (state: readonly number[]) => number | null;

/** A formula over a reduction's state, which starts with a count. It is null over no rows. */
function statistic(
  reduction: "variance" | "moments" | "covariance",
  names: string[],
  formula: Formula,
): Shared {
  return {
    kind: "aggregate",
    parameters: names.map((name) => ({ name, accepts: "double" })),
    returns: DOUBLE,
    parts: reducing(reduction),
    finish: () => (state: readonly number[]) => {
      if (state[0] === 0) return null;
      // Deviations from an infinite mean are no numbers, whatever the order in which they were added up.
      const means = state.slice(1, reduction === "covariance" ? 3 : 2);
      const result = formula(state);
      return result !== null && Math.abs(result) === Infinity && !means.every(Number.isFinite) ? NaN : result;
    },
  };
}

function correlation([count, , , coMoment, m2X, m2Y]: readonly number[]): number | null {
  if (count === 1) return null;
  const spread = Math.sqrt(m2X * m2Y);
  if (spread !== 0) return coMoment / spread;
  throw new DatasetError(
    "DIVIDE_BY_ZERO",
    "corr is undefined for a column that does not vary. To get null instead, use " +
      "try_divide(covar_pop(a, b), stddev_pop(a) * stddev_pop(b)).",
  );
}

const PAIR = ["expr1", "expr2"];
/** Regressions take the dependent variable first, so their state is `[count, meanY, meanX, coMoment, m2Y, m2X]`. */
const Y_AND_X = ["y", "x"];
const NUMERIC_Y_AND_X = Y_AND_X.map((name): Parameter => ({ name, accepts: "numeric" }));

function pairedAverage(name: string, index: 0 | 1): Omit<AggregateFunction, "summary" | "example"> {
  return {
    kind: "aggregate",
    name,
    parameters: NUMERIC_Y_AND_X,
    returns: ({ args }) => averageType(args[index].type),
    nullOnlyWhenEmpty: true,
    parts: (site) => averageParts(site.args[index], whereNotNull(site, site.args[1 - index])),
    finish: ({ args }) => averageKernel(name, args[index].type),
    vectorFinish: ({ args }) => vectorAverageOf(args[index].type),
  };
}

export const statisticFunctions: readonly AggregateFunction[] = [
  {
    ...statistic("variance", ["expr"], ([count, , m2]) => (count === 1 ? null : m2 / (count - 1))),
    vectorFinish: vectorSpread(1, "variance"),
    name: "var_samp",
    aliases: ["variance"],
    summary: "The sample variance, or null for fewer than two values.",
    example: ["var_samp(x)", "1.0"],
    orderFree: true,
  },
  {
    ...statistic("variance", ["expr"], ([count, , m2]) => m2 / count),
    vectorFinish: vectorSpread(0, "variance"),
    name: "var_pop",
    summary: "The population variance.",
    example: ["var_pop(x * 3)", "6.0"],
    orderFree: true,
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("variance", ["expr"], ([count, , m2]) => (count === 1 ? null : Math.sqrt(m2 / (count - 1)))),
    vectorFinish: vectorSpread(1, "deviation"),
    name: "stddev_samp",
    aliases: ["stddev", "std"],
    summary: "The sample standard deviation, or null for fewer than two values.",
    example: ["stddev_samp(x)", "1.0"],
    orderFree: true,
  },
  {
    ...statistic("variance", ["expr"], ([count, , m2]) => Math.sqrt(m2 / count)),
    vectorFinish: vectorSpread(0, "deviation"),
    name: "stddev_pop",
    summary: "The population standard deviation.",
    example: ["stddev_pop(x)", "0.816496580927726"],
    orderFree: true,
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("moments", ["expr"], ([count, , m2, m3]) =>
      m2 === 0 ? null : (Math.sqrt(count) * m3) / Math.sqrt(m2 * m2 * m2),
    ),
    name: "skewness",
    summary: "How lopsided the values are around their mean, or null if they are all equal.",
    example: ["skewness(x)", "0.0"],
    orderFree: true,
  },
  {
    ...statistic("moments", ["expr"], ([count, , m2, , m4]) =>
      m2 === 0 ? null : (count * m4) / (m2 * m2) - 3,
    ),
    name: "kurtosis",
    summary:
      "The excess kurtosis, which is 0 for a normal distribution, or null if the values are all equal.",
    example: ["kurtosis(x)", "-1.5"],
    orderFree: true,
  },
  {
    ...statistic("covariance", PAIR, ([count, , , coMoment]) =>
      count === 1 ? null : coMoment / (count - 1),
    ),
    name: "covar_samp",
    summary: "The sample covariance of the rows that have both values, or null for fewer than two.",
    example: ["covar_samp(x, x * 2)", "2.0"],
    orderFree: true,
  },
  {
    ...statistic("covariance", PAIR, ([count, , , coMoment]) => coMoment / count),
    name: "covar_pop",
    summary: "The population covariance of the rows that have both values.",
    example: ["covar_pop(x, x * 3)", "2.0"],
    orderFree: true,
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("covariance", PAIR, correlation),
    name: "corr",
    summary:
      "Pearson's correlation of the rows that have both values, or null for fewer than two. It is an error if either is constant.",
    example: ["corr(x, -x)", "-1.0"],
    orderFree: true,
  },
  {
    kind: "aggregate",
    name: "regr_count",
    summary: "The number of rows that have both `y` and `x`.",
    example: ["regr_count(x * 2, x)", "3"],
    parameters: NUMERIC_Y_AND_X,
    returns: LONG,
    nullable: "never",
    parts: reducing("count"),
  },
  {
    ...pairedAverage("regr_avgx", 1),
    summary: "The mean of `x` in the rows that have both `y` and `x`.",
    example: ["regr_avgx(x * 2, x)", "2.0"],
  },
  {
    ...pairedAverage("regr_avgy", 0),
    summary: "The mean of `y` in the rows that have both `y` and `x`.",
    example: ["regr_avgy(x * 2, x)", "4.0"],
  },
  {
    ...statistic("covariance", Y_AND_X, ([, , , , , m2X]) => m2X),
    name: "regr_sxx",
    summary: "The sum of the squared deviations of `x`, in the rows that have both `y` and `x`.",
    example: ["regr_sxx(x * 2, x)", "2.0"],
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("covariance", Y_AND_X, ([, , , , m2Y]) => m2Y),
    name: "regr_syy",
    summary: "The sum of the squared deviations of `y`, in the rows that have both `y` and `x`.",
    example: ["regr_syy(x * 2, x)", "8.0"],
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("covariance", Y_AND_X, ([, , , coMoment]) => coMoment),
    name: "regr_sxy",
    summary: "The sum of the products of the deviations of `y` and `x`, in the rows that have both.",
    example: ["regr_sxy(x * 2, x)", "4.0"],
    nullOnlyWhenEmpty: true,
  },
  {
    ...statistic("covariance", Y_AND_X, ([, , , coMoment, , m2X]) => (m2X === 0 ? null : coMoment / m2X)),
    name: "regr_slope",
    summary: "The slope of the least-squares line of `y` on `x`, or null if `x` does not vary.",
    example: ["regr_slope(x * 2 + 1, x)", "2.0"],
  },
  {
    ...statistic("covariance", Y_AND_X, ([, meanY, meanX, coMoment, , m2X]) =>
      m2X === 0 ? null : meanY - (coMoment / m2X) * meanX,
    ),
    name: "regr_intercept",
    summary: "Where the least-squares line of `y` on `x` meets `x = 0`, or null if `x` does not vary.",
    example: ["regr_intercept(x * 2 + 1, x)", "1.0"],
  },
  {
    ...statistic("covariance", Y_AND_X, ([, , , coMoment, m2Y, m2X]) =>
      m2X === 0 ? null : m2Y === 0 ? 1 : (coMoment / Math.sqrt(m2X * m2Y)) ** 2,
    ),
    name: "regr_r2",
    summary: "The share of the variance of `y` that its least-squares line on `x` explains.",
    example: ["regr_r2(x * 2 + 1, x)", "1.0"],
  },
];
