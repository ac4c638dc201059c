import { expect, it } from "vitest";
import {
  addExact,
  decimalToDouble,
  divideExact,
  doubleToDecimal,
  multiplyExact,
  remainderExact,
  shiftDigits,
  subtractExact,
} from "../../src/values/exact-math.js";
import { exact } from "../../src/values/value.js";
import { Random } from "../support/random-data.js";

const MAGNITUDES = [0n, 1n, 2n, 3n, 10n, 94_906_267n, 2n ** 52n + 1n, 2n ** 53n - 1n, 2n ** 53n, 10n ** 30n];
const VALUES = MAGNITUDES.flatMap((magnitude) => [magnitude, -magnitude]);

it("agrees with bigint arithmetic, in canonical form, on both sides of the safe range", () => {
  for (const left of VALUES) {
    for (const right of VALUES) {
      const [a, b] = [exact(left), exact(right)];
      expect([addExact(a, b), subtractExact(a, b), multiplyExact(a, b)]).toEqual(
        [left + right, left - right, left * right].map(exact),
      );
      if (right === 0n) continue;
      expect([divideExact(a, b, "down"), remainderExact(a, b)]).toEqual(
        [left / right, left % right].map(exact),
      );
    }
  }
});

it.each([
  ["halfUp", [-3, -2, 0, 2, 3]],
  ["halfEven", [-2, -2, 0, 2, 2]],
  ["down", [-2, -1, 0, 1, 2]],
  ["floor", [-3, -2, -1, 1, 2]],
  ["ceiling", [-2, -1, 0, 2, 3]],
] as const)("rounds -2.5, -1.5, -0.4, 1.5 and 2.5 %s", (rounding, expected) => {
  const tenths = [-25, -15, -4, 15, 25];
  expect(tenths.map((value) => shiftDigits(value, -1, rounding))).toEqual(expected);
  expect(tenths.map((value) => shiftDigits(BigInt(value) * 10n ** 20n, -21, rounding))).toEqual(expected);
});

it("rounds a double by the digits that it prints as", () => {
  const random = new Random(3);
  for (let round = 0; round < 2000; round++) {
    const unscaled = random.int(-1e13, 1e13) * 5;
    const scale = random.int(1, 20);
    expect(doubleToDecimal(decimalToDouble(unscaled, scale), scale - 1)).toBe(shiftDigits(unscaled, -1));
  }
});
