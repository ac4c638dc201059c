import { expect, it } from "vitest";
import { createSession, type DataFrame } from "../../src/index.js";

export const session = createSession({ workers: 0 });

const VIEWS = {
  people: `(1, 'Ann', 10, 100), (2, 'Bob', 10, 200), (3, 'Cy', 20, 300), (4, 'Di', NULL, 400) AS v(id, name, team, pay)`,
  teams: `(10, 'red'), (20, 'green'), (30, 'blue') AS v(team, colour)`,
  nested: `(named_struct('x', 1, 'y', 2), array(named_struct('k', 'a'), named_struct('k', 'b')), array(5, 6)) AS v(point, items, numbers)`,
};
for (const [name, rows] of Object.entries(VIEWS))
  session.sql(`CREATE TEMP VIEW ${name} AS SELECT * FROM VALUES ${rows}`);

/** Each row as its values with spaces between them. Columns are taken by position, so names may repeat. */
export async function linesOf(frame: DataFrame) {
  const rows = await frame.toDF(...frame.columns.map((_, position) => `c${position}`)).collect();
  const text = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  return rows.map((row) => Object.values(row).map(text).join(" "));
}

/** Tests that queries give these rows, which are separated by `|`, and in this order if a query ends in ORDER BY. */
export function itGives(cases: readonly (readonly [behaviour: string, sql: string, rows: string])[]) {
  it.each(cases)("%s", async (_, sql, rows) => {
    const [found, expected] = [await linesOf(session.sql(sql)), rows === "" ? [] : rows.split(" | ")];
    if (/ORDER BY [^)]*$|ORDER BY \w+\([^()]*\)( DESC)?$/.test(sql)) expect(found).toEqual(expected);
    else expect(found.sort()).toEqual(expected.sort());
  });
}

/** Tests that queries are refused with these error classes before they run. */
export function itRejects(cases: readonly (readonly [sql: string, code: string])[]) {
  it.each(cases)("refuses %s with %s", (sql, code) => {
    expect(() => session.sql(sql)).toThrow(`[${code}]`);
  });
}
