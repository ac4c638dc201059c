import { createSession, type Session } from "typed-dataset";
import { afterAll, describe, expect, test } from "vitest";
import { referenceSession } from "../../../reference/check.js";

const roomy = createSession({ workers: 2 });
const cramped = createSession({ workers: 2, memoryLimit: 2 ** 24 });
const small = referenceSession({ workers: 0, sizes: { partRows: 500, smallRows: 100, partitionRows: 1000 } });
const tiled = referenceSession({
  workers: 0,
  memoryLimit: 1,
  sizes: { partRows: 64, smallRows: 16, partitionRows: 200 },
});
afterAll(() => Promise.all([roomy, cramped, small, tiled].map((session) => session.close())));

const rowsOf = (session: Session, sql: string) => session.sql(sql).collect();

const table = (rows: number, salt: number) => `SELECT id, k, a, a + id % 9 + IF(id % 41 = 7, 500, 0) b,
    CASE id % 19 WHEN 1 THEN double('NaN') WHEN 2 THEN double('-Infinity') WHEN 3 THEN -0D WHEN 4 THEN 0D ELSE a / 4 - 5 END real,
    concat('the same start ', IF(a % 5 = 0, 'é', ''), a) text, 9007199254740990 + a wide,
    CAST(a / 8 AS decimal(${8 + salt}, ${salt})) price, date_add(DATE'1970-01-01', int(a)) day,
    timestamp_seconds(3600 * a) moment, array(k, a) list
  FROM (SELECT id, IF(id % 11 = 0, NULL, id % 2) k, IF((id + ${salt}) % 13 = 0, NULL, id * ${salt} % 97) a FROM range(${rows}))`;

const CONDITIONS = [
  "l.a BETWEEN r.a AND r.b",
  "r.a BETWEEN l.a - 1 AND l.a + 2",
  "l.a NOT BETWEEN r.a - 90 AND r.b + 80",
  "l.k = r.k AND l.a < r.b AND l.b > r.a",
  "l.k <=> r.k AND l.id < r.id AND l.a <= r.b AND l.b >= r.a",
  "l.a > r.a + 40 AND l.id > r.id",
  "l.real < r.real AND l.a >= r.b + 60",
  "l.real >= r.real AND l.real <= r.real",
  "l.text > r.text AND l.text <= concat(r.text, '5')",
  "l.wide > r.wide AND l.wide <= r.wide + 2",
  "l.wide - 85 > r.a + 9007199254740890 AND l.wide < r.b + 9007199254740895",
  "l.price > r.price AND l.price < r.price + 0.3",
  "l.day BETWEEN r.day AND r.day + 1",
  "l.moment >= r.day AND l.moment < r.moment + INTERVAL 2 HOURS",
  "l.list < r.list AND l.a > r.a + 70",
  "l.a = r.a OR l.b = r.b OR l.text = r.text",
  "l.k = r.k AND (l.a <=> r.b OR l.id = r.id AND l.a > 9)",
  "l.a BETWEEN r.a AND r.a + 1 OR l.b = r.id OR r.id = 5",
  "abs(l.a - r.b) < 2.5 AND abs(l.wide - r.wide) <= 3",
  "l.real - r.real BETWEEN -0.25 AND 0.5",
  "l.real - r.real > 20",
  "abs(float(l.price) - float(r.price)) <= 0.125",
  "r.price - l.price > 11.5 OR datediff(l.day, r.day) >= 94",
  "abs(l.moment - r.moment) < INTERVAL 2 HOURS AND l.day - r.day > INTERVAL -1 HOUR",
  "l.id = 3 AND r.a > 50",
  "l.k = r.k AND l.a > 90 AND l.k * l.a <> r.k * 91",
  "l.a % 50 = r.k AND l.a * 0 IS DISTINCT FROM r.a * 0",
];

describe.each<[string, Session, number, number]>([
  ["the right side built", small, 200, 150],
  ["the left side built", small, 120, 1010],
  ["a build side too large for one table", tiled, 130, 130],
])("with %s", (_, session, leftRows, rightRows) => {
  // Tiles are slow, and the same for every type.
  const conditions = CONDITIONS.filter((_, index) => session !== tiled || index % 4 === 0);

  test.each(conditions)("joins on %s give what testing every pair gives", async (condition) => {
    session.sql(table(leftRows, 3) as string).createOrReplaceTempView("l");
    session.sql(table(rightRows, 5) as string).createOrReplaceTempView("r");
    const texts = async (columns: string, from: string) =>
      (await rowsOf(session, `SELECT ${columns} FROM ${from}`))
        .map((row) => Object.values(row).join())
        .sort();
    const pair = "l.id a, r.id b";
    // No index can look into a text.
    const pairs = await texts(pair, `l JOIN r ON length(string(${condition})) = 4`);
    expect(pairs).not.toEqual([]);
    const idsOf = (side: number, rows: number, matched: boolean) => {
      const found = new Set(pairs.map((text) => text.split(",")[side]));
      return Array.from({ length: rows }, (_, id) => `${id}`).filter((id) => found.has(id) === matched);
    };
    const singles = [
      ...idsOf(0, leftRows, false).map((id) => `${id},`),
      ...idsOf(1, rightRows, false).map((id) => `,${id}`),
    ];
    expect(await texts(pair, `l JOIN r ON ${condition}`)).toEqual(pairs);
    expect(await texts(pair, `l FULL JOIN r ON ${condition}`)).toEqual([...pairs, ...singles].sort());
    expect(await texts("id", `l SEMI JOIN r ON ${condition}`)).toEqual(idsOf(0, leftRows, true).sort());
    expect(await texts("id", `l ANTI JOIN r ON ${condition}`)).toEqual(idsOf(0, leftRows, false).sort());
  });
});

test("a bound fails only for the pairs that the condition computes it for", async () => {
  const count = (condition: string) =>
    rowsOf(roomy, `SELECT count(r.id) n FROM range(100) l FULL JOIN range(100) r ON ${condition}`);
  expect(await count("l.id * r.id > 0 AND 100 div l.id > r.id + 98")).toEqual([{ n: 100 }]);
  expect(await count("l.id * r.id > 0 AND 100 div r.id > l.id + 98")).toEqual([{ n: 100 }]);
  await expect(count("100 div l.id > r.id")).rejects.toThrow("DIVIDE_BY_ZERO");
});

const N = 150_000;
const spans = `(SELECT id, id % 2 k, IF(id < 2, 0, id) opens, IF(id < 2, ${N}, id + 1) closes FROM range(${N}))`;
const points = `(SELECT id, id % 2 k FROM range(${N}))`;
const padded = (id: string) => `lpad(string(${id}), 20, '0')`;

// Each would try more than 10^10 pairs in a nested loop.
const LARGE: [string, number][] = [
  [`${points} l JOIN ${spans} r ON l.id BETWEEN opens AND closes`, 4 * N - 5],
  [`${spans} r LEFT JOIN ${points} l ON l.k = r.k AND l.id BETWEEN opens AND closes`, 2 * N - 2],
  [`${spans} l JOIN ${spans} r ON l.id < r.id AND l.opens <= r.closes AND l.closes >= r.opens`, 3 * N - 6],
  [`${points} l JOIN ${points} r ON abs(l.id - r.id) < 2`, 3 * N - 2],
  [`${points} l, ${points} r WHERE l.k = r.k AND double(l.id) - double(r.id) BETWEEN 1 AND 2`, N - 2],
  [
    `${points} l JOIN ${points} r ON timestamp_seconds(l.id) - timestamp_seconds(r.id) > INTERVAL ${N - 3} SECONDS`,
    3,
  ],
  [`${points} l JOIN ${points} r ON decimal(l.id) > r.id + ${N - 2.5}`, 3],
  [`${points} l FULL JOIN ${points} r ON l.k > r.k + 1`, 2 * N],
  [`${points} l JOIN ${points} r ON ${padded("l.id")} > ${padded(`r.id + ${N - 3}`)}`, 3],
  [`${points} l ANTI JOIN ${points} r ON l.id < r.id AND l.k < r.k`, N / 2],
  [`range(${N / 3}) l SEMI JOIN ${points} r ON l.id < r.id AND l.id % 2 < r.k`, N / 6],
  [`${points} l JOIN ${spans} r ON l.id = r.id OR l.id = opens OR l.id = closes`, 2 * N - 2],
];

describe.each([
  ["in memory", roomy],
  ["past the memory limit", cramped],
])("large joins without a selective key, %s", (_, session) => {
  test.each(LARGE)("%s ends", async (from, n) => {
    expect(await rowsOf(session, `SELECT count(*) n FROM ${from}`)).toEqual([{ n }]);
  });
});
