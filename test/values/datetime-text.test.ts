import { describe, expect, it } from "vitest";
import {
  formatDate,
  formatTimestamp,
  formatTimestampNtz,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
} from "../../src/values/datetime-text.js";

describe("date text", () => {
  it.each([
    ["2024-02-29", "2024-02-29"],
    [" 2024-2-9\t", "2024-02-09"],
    ["2024", "2024-01-01"],
    ["2024-03-15Tanything", "2024-03-15"],
    ["-0044-03-15", "-0044-03-15"],
    ["5881580-07-11", "+5881580-07-11"],
  ])("reads %j as %s", (text, expected) => expect(formatDate(parseDate(text)!)).toBe(expected));

  it.each(["", "2023-02-29", "24-03-15", "2024-03 1", "2024/03/15", "20240315", "5881580-07-12"])(
    "refuses %j",
    (text) => expect(parseDate(text)).toBeUndefined(),
  );
});

describe("timestamp text", () => {
  it.each([
    ["2024-03-15 13:45:30", "2024-03-15 20:45:30"],
    ["2024-03-15T13:45:30.12Z", "2024-03-15 13:45:30.12"],
    ["2024-03-15 13:45:30.", "2024-03-15 20:45:30"],
    ["2024-03-15 13:45:30.123456789 Asia/Tokyo", "2024-03-15 04:45:30.123456"],
    ["2024-03-15 1:2:3-1:0", "2024-03-15 02:02:03"],
    ["2024-03-15 13", "2024-03-15 20:00:00"],
    ["2024-03-10 02:30:00", "2024-03-10 10:30:00"],
    ["294247-01-10T04:00:54.775807Z", "+294247-01-10 04:00:54.775807"],
    ["-290308-12-21 19:59:05.224192Z", "-290308-12-21 19:59:05.224192"],
  ])("reads %j in Los Angeles as %s UTC", (text, expected) => {
    expect(formatTimestamp(parseTimestamp(text, "America/Los_Angeles")!, "UTC")).toBe(expected);
  });

  it.each(["2024-03-15 24:00:00", "2024-03-15 13:45Z", "2024-03-15 13:45:30 Nowhere", "294247-01-11", "12"])(
    "refuses %j",
    (text) => expect(parseTimestamp(text, "UTC")).toBeUndefined(),
  );

  it("ignores the zone of a local timestamp, which needs a date", () => {
    expect(formatTimestampNtz(parseTimestampNtz("2024-03-15 13:45:30+09:00")!)).toBe("2024-03-15 13:45:30");
    expect(parseTimestampNtz("13:45:30")).toBeUndefined();
  });
});
