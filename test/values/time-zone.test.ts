import { describe, expect, it } from "vitest";
import { checkTimeZone, findZone, zoneOf } from "../../src/values/time-zone.js";

const seconds = (iso: string) => Date.parse(`${iso}Z`) / 1000;

describe("time zones", () => {
  it.each([
    ["America/Los_Angeles", "2021-03-14T09:59:59", -8 * 3600],
    ["America/Los_Angeles", "2021-03-14T10:00:00", -7 * 3600],
    ["America/Los_Angeles", "1500-01-01T00:00:00", -(7 * 3600 + 52 * 60 + 58)],
    ["America/Los_Angeles", "9999-07-01T00:00:00", -7 * 3600],
    ["Australia/Lord_Howe", "2021-07-01T00:00:00", 10.5 * 3600],
    ["Pacific/Apia", "2011-12-30T10:00:00", 14 * 3600],
    ["PST", "2021-07-01T00:00:00", -7 * 3600],
    ["EST", "2021-07-01T00:00:00", -5 * 3600],
    ["GMT+5:30", "2021-07-01T00:00:00", 5.5 * 3600],
    ["-013015", "2021-07-01T00:00:00", -5415],
  ])("%s at %s is %i seconds from UTC", (name, instant, offset) => {
    expect(zoneOf(name).offsetAt(seconds(instant))).toBe(offset);
  });

  it("gives a skipped time the offset before the gap", () => {
    expect(zoneOf("Europe/Paris").offsetOfLocal(seconds("2021-03-28T02:30:00"))).toBe(3600);
  });

  it("gives a repeated time its earlier instant unless the later is preferred", () => {
    const repeated = seconds("2021-10-31T02:30:00");
    expect(zoneOf("Europe/Paris").offsetOfLocal(repeated)).toBe(7200);
    expect(zoneOf("Europe/Paris").offsetOfLocal(repeated, 3600)).toBe(3600);
  });

  it.each(["", "Mars/Olympus", "+19:00", "+01:60", "constructor"])("refuses %j", (name) => {
    expect(findZone(name)).toBeUndefined();
    expect(() => checkTimeZone(name)).toThrow("[INVALID_TIMEZONE]");
  });
});
