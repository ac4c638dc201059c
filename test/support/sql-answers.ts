import { expect, it } from "vitest";
import { createSession } from "../../src/index.js";

const session = createSession({ workers: 0, timeZone: "America/Los_Angeles" });

async function answer(expression: string, from: string) {
  const rows = await session.sql(`SELECT CAST((${expression}) AS STRING) AS answer ${from}`).collect();
  return rows[0].answer;
}

/** Tests that each SQL expression, cast to a string in Los Angeles, is the given text or null. */
export function itAnswers(cases: readonly (readonly [string, string | null])[], from = "") {
  it.each(cases)("%s is %s", async (expression, expected) => {
    expect(await answer(expression, from)).toBe(expected);
  });
}

/** Tests that each SQL expression fails with the given error class. */
export function itRefuses(cases: readonly (readonly [string, string])[], from = "") {
  it.each(cases)("%s fails with %s", async (expression, code) => {
    await expect(answer(expression, from)).rejects.toMatchObject({ code });
  });
}
