import { expect, it } from "vitest";
import { session } from "./queries.js";

const FROM = "FROM VALUES (DATE '2024-01-01', TIMESTAMP '2024-01-01', 1, 'a', X'61') AS v(d, t, n, s, b)";

it.each([
  ["d + n", "date_add(d, n)"],
  ["d - INTERVAL 2 DAY", "date_add(d, (- extractansiintervaldays(INTERVAL '2' DAY)))"],
  ["INTERVAL 2 HOUR + t", "t + INTERVAL '02' HOUR"],
  ["t - t", "(t - t)"],
  ["n << 2", "(n << 2)"],
  ["shiftleft(n, 2)", "shiftleft(n, 2)"],
  ["(n, 1)", "named_struct(n, n, col2, 1)"],
  ["ltrim('x', s)", "TRIM(LEADING x FROM s)"],
  ["lpad(b, 2)", "lpad(b, 2, X'00')"],
  ["to_char(d, 'y')", "date_format(d, y)"],
  ["POSITION('a' IN s)", "locate(a, s, 1)"],
  [
    "lag(n) OVER (ORDER BY n)",
    "lag(n, 1, NULL) OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING)",
  ],
])("%s makes a column named %s, as in Spark", (expression, name) => {
  expect(session.sql(`SELECT ${expression} ${FROM}`).columns).toEqual([name]);
});
