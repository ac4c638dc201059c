import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { Decimal } from "../../src/values/decimal.js";
import { Interval } from "../../src/values/interval.js";

const { from } = Decimal;

describe("Decimal", () => {
  it.each([
    ["1.50", "1.50"],
    ["-.05", "-0.05"],
    ["+7.", "7"],
    ["1.5e3", "1500"],
    [1e-7, "0.0000001"],
    [1e21, "1000000000000000000000"],
    [-12n, "-12"],
  ])("reads %s as %s", (given, text) => {
    expect(from(given).toString()).toBe(text);
  });

  it.each(["", ".", "1,5", " 1", "1e999999999", NaN, Infinity, null])("refuses %j", (given) => {
    expect(() => from(given as string)).toThrow("is not a decimal number");
  });

  it("computes exactly", () => {
    expect(
      [from(0.1).plus(0.2), from("1").minus("0.01"), from("19.99").multiply("-0.5")].map(String),
    ).toEqual(["0.3", "0.99", "-9.995"]);
  });

  it("rounds a half away from zero", () => {
    const results = [
      from("2.5").round(),
      from("-2.5").round(),
      from("2.49").round(),
      from(2).divide("-0.3", 2),
      from(1).round(2),
    ];
    expect(results.map(String)).toEqual(["3", "-3", "2", "-6.67", "1.00"]);
    expect(() => from(1).divide(0, 2)).toThrow("DIVIDE_BY_ZERO");
  });

  it("compares by value", () => {
    expect([from("1.0").compare(1), from("9").compare("10"), from("-1").abs().compare(0)]).toEqual([
      0, -1, 1,
    ]);
    expect(from("9") < from("10")).toBe(true);
  });

  it("prints every digit, and cannot be changed", () => {
    const price = from("1.50");
    expect([`${price}`, JSON.stringify(price), inspect(price)]).toEqual(["1.50", '"1.50"', "Decimal(1.50)"]);
    expect(() => Object.assign(price, { scale: 0 })).toThrow(TypeError);
  });
});

describe("Interval", () => {
  it.each([
    [{}, "PT0S"],
    [{ months: 14 }, "P14M"],
    [{ days: -1, microseconds: -1_500_000 }, "P-1DT-1.5S"],
    [{ microseconds: 100_000_000 }, "PT100S"],
    [{ microseconds: 10 }, "PT0.00001S"],
  ])("prints %j as %s", (parts, text) => {
    expect(new Interval(parts).toJSON()).toBe(text);
  });

  it("refuses parts that it does not have, and fractions", () => {
    expect(() => new Interval({ hours: 1 } as never)).toThrow('not "hours"');
    expect(() => new Interval({ days: 0.5 })).toThrow("safe integer");
  });
});
