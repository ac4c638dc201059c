import type { Sample } from "../../plan/plan.js";
import { isPlainObject } from "../../schema/metadata.js";
import { invalidArgument, requireOptions } from "../arguments.js";

/** How `sample` draws. */
export interface SampleOptions {
  /** A whole number that makes the draw repeatable. Without it, one is picked when `sample` is called. */
  readonly seed?: number;
  /** Lets a row be drawn more than once; `fraction` is then the expected number of times. */
  readonly withReplacement?: boolean;
}

type Draw = Omit<Sample, "kind" | "child" | "output">;

function toSeed(method: string, seed: unknown): number {
  if (seed === undefined) return Math.floor(Math.random() * 2 ** 31);
  if (typeof seed === "number" && Number.isSafeInteger(seed)) return seed;
  throw invalidArgument(method, "a whole number as the seed", seed);
}

function namedArguments([first, second, third]: readonly unknown[]): Record<string, unknown> {
  if (typeof first === "boolean") return { withReplacement: first, fraction: second, seed: third };
  if (isPlainObject(first)) return requireOptions("sample", first, ["fraction", "seed", "withReplacement"]);
  if (typeof second === "number") return { fraction: first, seed: second };
  return { ...requireOptions("sample", second, ["seed", "withReplacement"]), fraction: first };
}

function isWeight(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value < Infinity;
}

export function toSample(args: readonly unknown[]): Draw {
  const { fraction, seed, withReplacement = false } = namedArguments(args);
  if (typeof withReplacement !== "boolean") {
    throw invalidArgument("sample", "true or false as withReplacement", withReplacement);
  }
  if (!isWeight(fraction) || (fraction > 1 && !withReplacement)) {
    throw invalidArgument(
      "sample",
      `a fraction ${withReplacement ? "of at least 0" : "from 0 to 1"}`,
      fraction,
    );
  }
  return { lower: 0, upper: fraction, withReplacement, seed: toSeed("sample", seed) };
}

/** Draws with one seed whose ranges tile `[0, 1)`. */
export function toSplits(weights: unknown, given: unknown): Draw[] {
  if (!Array.isArray(weights) || !weights.every(isWeight) || !weights.some((weight) => weight > 0)) {
    throw invalidArgument("randomSplit", "an array of weights, none negative and not all zero", weights);
  }
  const seed = toSeed(
    "randomSplit",
    isPlainObject(given) ? requireOptions("randomSplit", given, ["seed"]).seed : given,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let before = 0;
  return weights.map((weight) => {
    const lower = before / total;
    before += weight;
    return { lower, upper: before / total, withReplacement: false, seed };
  });
}
