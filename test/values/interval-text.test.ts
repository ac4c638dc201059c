import { describe, expect, it } from "vitest";
import { DAY_TIME, YEAR_MONTH, type DayTimeUnit } from "../../src/schema/data-type.js";
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
  parseCalendarInterval,
  parseDayTimeInterval,
  parseIntervalLiteral,
  parseYearMonthInterval,
} from "../../src/values/interval-text.js";

describe("interval text", () => {
  it.each<[string, DayTimeUnit, DayTimeUnit, string]>([
    ["1 2:3:4.5", "day", "second", "INTERVAL '1 02:03:04.5' DAY TO SECOND"],
    ["-100:05", "hour", "minute", "INTERVAL '-100:05' HOUR TO MINUTE"],
    ["interval -'-7' hour", "hour", "hour", "INTERVAL '07' HOUR"],
    ["0.000001999", "second", "second", "INTERVAL '00.000001' SECOND"],
    ["-106751991 04:00:54.775808", "day", "second", "INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND"],
  ])("reads and writes %j as %s to %s", (text, start, end, expected) => {
    const type = { ...DAY_TIME, start, end };
    expect(formatDayTimeInterval(parseDayTimeInterval(text, type), type)).toBe(expected);
  });

  it("reads and writes the least year-month interval", () => {
    expect(parseYearMonthInterval("-178956970-8", YEAR_MONTH)).toBe(-(2 ** 31));
    expect(formatYearMonthInterval(-(2 ** 31), YEAR_MONTH)).toBe("INTERVAL '-178956970-8' YEAR TO MONTH");
  });

  it.each(["1", "1-12", "178956970-8", "INTERVAL '1' YEAR"])("refuses %j as years and months", (text) => {
    expect(() => parseYearMonthInterval(text, YEAR_MONTH)).toThrow("[INVALID_INTERVAL_FORMAT]");
  });

  it.each([
    ["interval 14 Months 1 week", "1 years 2 months 7 days"],
    ["- 1 hour .5 seconds", "-59 minutes -59.5 seconds"],
    ["-1 millisecond", "-0.001 seconds"],
    ["0 days", "0 seconds"],
  ])("reads the calendar interval %j", (text, expected) => {
    expect(formatCalendarInterval(parseCalendarInterval(text)!)).toBe(expected);
  });

  it.each(["", "interval", "1", "1.5 days", "1 fortnight", "3000000000 days"])(
    "finds no interval in %j",
    (text) => {
      expect(parseCalendarInterval(text)).toBeUndefined();
    },
  );

  it("types a literal by the units that it names", () => {
    expect(parseIntervalLiteral("1 minute 1 week")).toEqual({
      type: { ...DAY_TIME, end: "minute" },
      value: (7 * 86_400 + 60) * 1e6,
    });
    expect(() => parseIntervalLiteral("1 month 1 day")).toThrow("mixes");
  });
});
