import { expect, it } from "vitest";
import {
  formatDecimal,
  formatDouble,
  formatFloat,
  parseDecimal,
  parseDouble,
  parseInteger,
} from "../../src/values/number-text.js";

it.each([
  [1, "1.0"],
  [-0, "-0.0"],
  [0.001, "0.001"],
  [0.0001, "1.0E-4"],
  [9_999_999.5, "9999999.5"],
  [1e7, "1.0E7"],
  [-4.6e18, "-4.6E18"],
  [Number.MIN_VALUE, "4.9E-324"],
  [-Infinity, "-Infinity"],
  [NaN, "NaN"],
])("prints the double %s as %s", (value, text) => {
  expect(formatDouble(value)).toBe(text);
});

it.each(["0.1", "1.6777216E7", "3.4028235E38", "1.4E-45", "-123.456"])(
  "prints the float %s as it was written",
  (text) => {
    expect(formatFloat(Math.fround(Number(text)))).toBe(text);
  },
);

it.each([
  ["0.00", 0, 2],
  ["-0.05", -5, 2],
  ["12", 12, 0],
  ["90071992547409.93", 9_007_199_254_740_993n, 2],
])("reads and writes the decimal %s", (text, unscaled, scale) => {
  expect(parseDecimal(text)).toEqual({ unscaled, scale });
  expect(formatDecimal(unscaled, scale)).toBe(text);
});

it("reads exponents into the scale, and never gives -0", () => {
  expect(parseDecimal("1.2e3")).toEqual({ unscaled: 12, scale: -2 });
  expect(parseDecimal("-0.0")).toEqual({ unscaled: 0, scale: 1 });
  expect(parseInteger("-0")).toBe(0);
});

it("reads Java's forms of a double", () => {
  expect(["0x1.8p1", "2f", ".5e1", "INF"].map(parseDouble)).toEqual([3, 2, 5, Infinity]);
});

it.each(["", ".", "-", "1e", "0x10", "1_000", "1 2", "١"])("reads %j as no number", (text) => {
  expect([parseDecimal(text), parseInteger(text), parseDouble(text)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
