import { describe, expect, it } from "vitest";
import { ranker } from "../../src/functions/aggregate/ranking.js";

const shapes: Record<string, (index: number) => number> = {
  scattered: (index) => (index * 7919) % 1009,
  ascending: (index) => index,
  descending: (index) => -index,
  "organ-pipe": (index) => Math.min(index, 500 - index),
  "few distinct": (index) => (index * index) % 3,
  "not finite": (index) => [NaN, Infinity, -Infinity, index][(index * 7) % 4],
};

describe("ranking by selection", () => {
  it.each(Object.keys(shapes))(
    "agrees with a sort on %s values, whatever the order of the ranks",
    (shape) => {
      const rank = ranker();
      for (const length of [1, 2, 3, 500, 17]) {
        const values = Array.from({ length }, (_, index) => shapes[shape](index) + 0);
        const sorted = Float64Array.from(values).sort();
        const ranks = values
          .map((_, index) => (index * 37 + (length >> 1)) % length)
          .flatMap((at) => [at, (at + 1) % length]);
        const { at } = rank(values);
        expect(ranks.map((position) => at(position))).toEqual(ranks.map((position) => sorted[position]));
      }
    },
  );
});
