import { describe, expect, it } from "vitest";
import { patternFormatter, patternParser } from "../../src/values/datetime-pattern.js";
import { formatTimestamp, parseTimestamp } from "../../src/values/datetime-text.js";

const ZONE = "America/Los_Angeles";

describe("formatting by a pattern", () => {
  const instant = parseTimestamp("2024-07-05 00:04:09.012345", ZONE)!;

  it.each([
    ["G GGGG y yy yyyyy", "AD Anno Domini 2024 24 02024"],
    ["M MM MMM MMMM Q QQQ QQQQ", "7 07 Jul July 3 Q3 3rd quarter"],
    ["d dd D E EEEE", "5 05 187 Fri Friday"],
    ["H k K h a m ss", "0 24 0 12 AM 4 09"],
    ["S SSS SSSSSSSSS", "0 012 012345000"],
    ["VV z zzzz", "America/Los_Angeles PDT Pacific Daylight Time"],
    ["X XX XXX Z ZZZZ O", "-07 -0700 -07:00 -0700 GMT-07:00 GMT-7"],
    ["'o''clock' ''[HH]", "o'clock '00"],
  ])("writes %s", (pattern, expected) => expect(patternFormatter(pattern, ZONE)(instant)).toBe(expected));

  it.each([
    ["YYYY", "INCONSISTENT_BEHAVIOR_CROSS_VERSION"],
    ["MMMMM", "INCONSISTENT_BEHAVIOR_CROSS_VERSION"],
    ["aa", "INCONSISTENT_BEHAVIOR_CROSS_VERSION"],
    ["qqqqq", "INVALID_DATETIME_PATTERN"],
    ["yyyy-MM-ddTHH", "INVALID_DATETIME_PATTERN"],
    ["'open", "INVALID_DATETIME_PATTERN"],
  ])("refuses %s", (pattern, code) => expect(() => patternFormatter(pattern, ZONE)).toThrow(`[${code}]`));
});

describe("parsing by a pattern", () => {
  it.each([
    ["20240315134530", "yyyyMMddHHmmss", "2024-03-15 13:45:30"],
    ["5 mar 24 12:01 am", "d MMM yy hh:mm a", "2024-03-05 00:01:00"],
    ["2024-366", "yyyy-DDD", "2024-12-31 00:00:00"],
    ["44 BC", "y G", "-0043-01-01 00:00:00"],
    ["+12024", "yyyy", "+12024-01-01 00:00:00"],
    ["10:11", "HH:mm[:ss.SSS]", "1970-01-01 10:11:00"],
    ["10:11:12.5", "HH:mm[:ss.SSS]", "1970-01-01 10:11:12.5"],
    ["2024-07-01 12 +0530", "yyyy-MM-dd HH Z", "2024-07-01 06:30:00"],
    ["2024-07-01 12 PDT", "yyyy-MM-dd HH z", "2024-07-01 19:00:00"],
    ["2024-07-01 12 Asia/Tokyo", "yyyy-MM-dd HH VV", "2024-07-01 03:00:00"],
  ])("reads %j by %s", (text, pattern, expected) => {
    expect(formatTimestamp(patternParser(pattern, "UTC").timestamp(text)!, "UTC")).toBe(expected);
  });

  it.each([
    ["2023-02-29", "yyyy-MM-dd"],
    ["2024-3-15", "yyyy-MM-dd"],
    ["2024-03-15 ", "yyyy-MM-dd"],
    ["12024", "yyyy"],
    ["2023-366", "yyyy-DDD"],
    ["02-365", "MM-DDD"],
    ["13 AM", "HH a"],
    ["March", "MMM"],
  ])("refuses %j by %s", (text, pattern) => {
    expect(patternParser(pattern, "UTC").timestamp(text)).toBeUndefined();
  });
});
