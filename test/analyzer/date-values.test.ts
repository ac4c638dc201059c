import { expect, it } from "vitest";
import { col, createSession } from "../../src/index.js";

const session = createSession({ workers: 0, timeZone: "America/New_York" });
const rows = session.sql(
  "SELECT DATE '2020-01-02' AS day, TIMESTAMP_NTZ '2020-01-02 03:04:05' AS clock, TIMESTAMP '2020-01-01 19:00:00' AS instant",
);

it.each(["day", "clock", "instant"])(
  "a collected %s equals itself in a session that is not in UTC",
  async (name) => {
    const value = (await rows.first())[name];
    const tests = [col(name).eq(value), col(name).isin([value]), col(name).between(value, value)];
    expect(await rows.filter(tests.reduce((all, test) => all.and(test))).count()).toBe(1);
  },
);

it("a Date with a time of day stays an instant beside a date", async () => {
  expect(await rows.filter(col("day").eq(new Date("2020-01-02T05:00:00Z"))).count()).toBe(1);
});

it("a timestamp written in SQL stays an instant", async () => {
  expect(await rows.filter("day = TIMESTAMP '2020-01-02 00:00:00Z'").count()).toBe(0);
});
