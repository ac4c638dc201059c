import { describe, expect, it } from "vitest";
import {
  CALENDAR_INTERVAL,
  DAY_TIME,
  decimalType,
  DOUBLE,
  INT,
  YEAR_MONTH,
} from "../../src/schema/data-type.js";
import { MICROS_PER_HOUR } from "../../src/values/calendar.js";
import {
  addDayTimeToTimestamp,
  addMonthsToTimestamp,
  divideInterval,
  multiplyInterval,
  subtractTimestamps,
} from "../../src/values/datetime-arithmetic.js";
import { formatTimestamp, parseTimestamp } from "../../src/values/datetime-text.js";
import { zoneOf } from "../../src/values/time-zone.js";

const zone = zoneOf("America/Los_Angeles");
const at = (text: string) => parseTimestamp(text, zone.id)!;

describe("timestamp arithmetic", () => {
  it.each([
    [24, "2024-03-10 12:00:00"],
    [23, "2024-03-10 12:00:00"],
    [-25, "2024-03-08 11:00:00"],
  ])("adds %i hours as whole days on the wall clock and then elapsed time", (hours, expected) => {
    const moved = addDayTimeToTimestamp(at("2024-03-09 12:00:00"), hours * MICROS_PER_HOUR, zone);
    expect(formatTimestamp(moved, zone.id)).toBe(expected);
  });

  it("subtracts readings of the wall clock", () => {
    expect(subtractTimestamps(at("2024-03-11"), at("2024-03-10"), zone)).toBe(24 * MICROS_PER_HOUR);
  });

  it("refuses a result past the range of a timestamp", () => {
    expect(() => addMonthsToTimestamp(0, 12_000_000, zone)).toThrow("[DATETIME_OVERFLOW]");
  });
});

describe("scaling an interval", () => {
  it("rounds halves away from zero for every type of factor", () => {
    expect(divideInterval(YEAR_MONTH, INT)(-5, 2)).toBe(-3);
    expect(multiplyInterval(YEAR_MONTH, DOUBLE)(-5, 0.5)).toBe(-3);
    expect(multiplyInterval(DAY_TIME, decimalType(2, 1))(2n ** 62n + 1n, 5)).toBe(2n ** 61n + 1n);
  });

  it("turns a fraction of a calendar day into time", () => {
    expect(divideInterval(CALENDAR_INTERVAL, INT)([3, 3, 0], 2)).toEqual([1, 1, 12 * MICROS_PER_HOUR]);
  });

  it("refuses overflow and division by zero", () => {
    expect(() => multiplyInterval(YEAR_MONTH, INT)(2 ** 30, 2)).toThrow("[INTERVAL_ARITHMETIC_OVERFLOW]");
    expect(() => divideInterval(DAY_TIME, INT)(1, 0)).toThrow("[INTERVAL_DIVIDED_BY_ZERO]");
  });
});
