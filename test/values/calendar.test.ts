import { describe, expect, it } from "vitest";
import {
  dayOfMicros,
  dayOfMonth,
  daysFromCivil,
  joinMicros,
  microOfDay,
  monthOf,
  weekdayOf,
  yearOf,
} from "../../src/values/calendar.js";

const civil = (days: number) => [yearOf(days), monthOf(days), dayOfMonth(days)];

describe("the calendar", () => {
  it("agrees with Date on every day near our time and on days across Date's whole range", () => {
    const near = Array.from({ length: 60_000 }, (_, index) => index - 30_000);
    const far = Array.from({ length: 20_000 }, (_, index) => (index - 10_000) * 9973);
    const wrong = [...near, ...far].filter((days) => {
      const date = new Date(days * 86_400_000);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      return (
        civil(days).join() !== [year, month, day].join() ||
        daysFromCivil(year, month, day) !== days ||
        weekdayOf(days) !== (date.getUTCDay() + 6) % 7
      );
    });
    expect(wrong).toEqual([]);
  });

  it.each([
    [2 ** 31 - 1, [5881580, 7, 11]],
    [-(2 ** 31), [-5877641, 6, 23]],
    [-719_468, [0, 3, 1]],
    [-719_469, [0, 2, 29]],
  ])("reaches day %i", (days, [year, month, day]) => {
    expect(civil(days)).toEqual([year, month, day]);
    expect(daysFromCivil(year, month, day)).toBe(days);
  });

  it.each([0, -1, 2 ** 53 - 1, 1 - 2 ** 53, 2n ** 53n, 2n ** 63n - 1n, -(2n ** 63n)])(
    "splits %s microseconds into a day and a time that join up again",
    (micros) => {
      expect(microOfDay(micros)).toBeGreaterThanOrEqual(0);
      expect(joinMicros(dayOfMicros(micros), microOfDay(micros))).toBe(micros);
    },
  );
});
