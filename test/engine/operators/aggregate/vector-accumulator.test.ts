import { describe, expect, it } from "vitest";
import { TaskArenas } from "../../../../src/columnar/arena.js";
import { batchFromValues } from "../../../../src/columnar/from-values.js";
import { vectorToValues } from "../../../../src/columnar/to-values.js";
import { chunkOf } from "../../../../src/engine/core/operator.js";
import { positionsOf } from "../../../../src/engine/expressions/program.js";
import { createAccumulator } from "../../../../src/engine/operators/aggregate/accumulator.js";
import { stateOf } from "../../../../src/engine/operators/aggregate/reducer.js";
import { newAttribute } from "../../../../src/plan/expression.js";
import { decimalType, DOUBLE, INT, LONG, STRING } from "../../../../src/schema/data-type.js";
import { exact } from "../../../../src/values/value.js";

/** Reduces chunks of rows as the second of three groups, or as the only one. */
function reduce(kind, reduction, types, chunks) {
  const args = types.map((type) => newAttribute("x", { type, nullable: true }));
  const reducer = { reduction, args };
  const context = { settings: {}, expectedRows: 0, workingBytes: 1 << 24, chunkRows: 1 << 14 };
  const groups = kind === "whole" ? 1 : 3;
  const arenas = new TaskArenas(context.workingBytes);
  try {
    return arenas.enter(() => {
      const accumulator = createAccumulator([reducer], kind, positionsOf(args.map(({ id }) => id)), context);
      for (const rows of chunks) {
        const ids = kind === "whole" ? null : new Int32Array(rows.length).fill(1);
        const batch = batchFromValues(types, types.length > 1 ? rows : rows.map((value) => [value]));
        accumulator.update(chunkOf(batch), { ids, groups });
      }
      const states = vectorToValues(stateOf(reducer, false).type, accumulator.finish(groups)[0]);
      if (kind !== "whole") expect([states[0], states[2]]).toEqual([null, null]);
      return states[groups >> 1];
    });
  } finally {
    arenas.close();
  }
}

const repeated = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));
const total = (chunks) => exact(chunks.flat().reduce((sum, value) => sum + BigInt(value ?? 0), 0n));

describe.each(["whole", "ids"])("reducing by %s", (kind) => {
  it.each([
    ["ints", INT, [repeated(4099, (n) => (n % 5 === 0 ? null : n % 3 ? 2 ** 31 - 1 : -(2 ** 31)))]],
    ["safe longs whose total is not", LONG, [repeated(37, (n) => 2 ** 53 - 1 - n), [-3]]],
    ["longs that cancel", LONG, [[2n ** 63n - 1n, 5], [-(2n ** 63n)], [1]]],
    ["a total halfway between two doubles", LONG, [[2n ** 63n - 1n, 2n ** 63n - 1n, 2050]]],
    ["negative multiples of 2^64", decimalType(38, 0), [[-(2n ** 64n), -(2n ** 126n), -(2n ** 126n)]]],
    [
      "38 digits",
      decimalType(38, 0),
      [repeated(50, (n) => (n % 4 ? -1n : 1n) * (10n ** 38n - 7n ** BigInt(n % 40)))],
    ],
  ])("sums %s exactly", (_, type, chunks) => expect(reduce(kind, "sum", [type], chunks)).toBe(total(chunks)));

  it("gives null for only nulls, and 0 for a sum of negative zeros", () => {
    const nulls = [repeated(9, () => null)];
    for (const type of [INT, LONG, DOUBLE])
      for (const reduction of ["sum", "min", "max"])
        expect(reduce(kind, reduction, [type], nulls)).toBeNull();
    expect(reduce(kind, "sum", [DOUBLE], [[-0, null, -0]])).toBe(0);
  });

  it("takes NaN as the greatest double", () => {
    const chunks = [[NaN], repeated(40, (n) => (n === 29 ? -Infinity : n % 2 ? null : n)), [NaN, 1]];
    expect(["min", "max"].map((reduction) => reduce(kind, reduction, [DOUBLE], chunks))).toEqual([
      -Infinity,
      NaN,
    ]);
    expect(reduce(kind, "min", [DOUBLE], [[NaN, NaN]])).toBeNaN();
  });

  it("tells apart longs that have one nearest double", () => {
    const large = 2n ** 62n;
    const chunks = [[4], [large + 1n, -large - 1n, large + 3n], [large + 2n, -large - 2n], [7]];
    expect(reduce(kind, "max", [LONG], chunks)).toBe(large + 3n);
    expect(reduce(kind, "min", [LONG], chunks)).toBe(-large - 2n);
    const keyed = chunks.map((keys) => keys.map((key) => [String(key), key]));
    expect(reduce(kind, "maxBy", [STRING, LONG], keyed)).toEqual([String(large + 3n), large + 3n]);
  });

  it("combines all 64 bits of longs", () => {
    const chunks = [[2n ** 63n - 1n, null], [-(2n ** 63n) + 5n]];
    const results = ["bitAnd", "bitOr", "bitXor"].map((reduction) => reduce(kind, reduction, [LONG], chunks));
    expect(results).toEqual([5, -1, -6]);
  });

  it("keeps the best text while better ones go on coming", () => {
    const text = (n) => "p".repeat(3000) + String(n).padStart(3, "0");
    const chunks = repeated(200, (n) => [text(n), null, text(n).slice(0, -1)]);
    expect(reduce(kind, "max", [STRING], chunks)).toBe(text(199));
    expect(reduce(kind, "min", [STRING], chunks)).toBe(text(0).slice(0, -1));
  });

  it("picks the last of the rows with the best key", () => {
    const chunks = [
      [
        [1, "é"],
        [2, "z"],
      ],
      [
        [3, "é"],
        [4, null],
        [null, "z"],
      ],
    ];
    expect(reduce(kind, "maxBy", [INT, STRING], chunks)).toEqual([3, "é"]);
    expect(reduce(kind, "minBy", [INT, STRING], chunks)).toEqual([null, "z"]);
  });
});
