import type { Suite } from "../contract.js";

const events = (rows: number): string => `moments-${rows}.parquet`;
const spans = (rows: number): string => `spans-${rows}.parquet`;

const CONDITIONS: Readonly<Record<string, string>> = {
  BETWEEN: "JOIN spans s ON e.moment BETWEEN s.opens AND s.closes",
  "overlapping ranges": "JOIN spans s ON e.moment < s.closes AND e.moment + 50 > s.opens",
  "a key and BETWEEN, left": "LEFT JOIN spans s ON e.kind = s.kind AND e.moment BETWEEN s.opens AND s.closes",
  "one inequality": "JOIN spans s ON e.moment + 99000000 < s.opens AND e.id % 100 = 0",
  "OR of two keys": "JOIN spans s ON e.id = s.id OR e.moment = s.opens",
};

/** Joins that a hash table alone cannot serve. DuckDB tries every pair for OR, so it gets a union. */
export const rangeJoin: Suite = {
  name: "range-join",
  rows: 1_000_000,
  tables: { events: { file: events }, spans: { file: spans } },
  generate: async (data, rows) => {
    const common = "i AS id, pick(i, 1, 100) AS kind";
    await data.write(
      events(rows),
      `SELECT ${common}, pick(i, 2, 100000000) AS moment FROM range(${rows}) t(i)`,
    );
    await data.write(
      spans(rows),
      `SELECT ${common}, pick(i, 3, 100000000) AS opens, opens + pick(i, 4, 2000) AS closes FROM range(${rows / 10}) t(i)`,
    );
  },
  cases: () =>
    Object.entries(CONDITIONS).map(([name, join]) => ({
      name,
      sql: `SELECT count(*), sum(s.id) FROM events e ${join}`,
      duckdb: name.startsWith("OR")
        ? `SELECT count(*), sum(id) FROM (SELECT s.id FROM events e JOIN spans s USING (id)
             UNION ALL SELECT s.id FROM events e JOIN spans s ON e.moment = s.opens AND e.id <> s.id)`
        : undefined,
    })),
};
