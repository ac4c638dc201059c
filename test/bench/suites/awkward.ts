import type { Case, Suite } from "../contract.js";

const file = (rows: number): string => `awkward-${rows}.parquet`;

function groupCase(name: string, key: string): Case {
  return {
    name,
    sql: `SELECT ${key}, sum(v) AS v FROM x GROUP BY ${key}`,
    polars: ({ col }, { x }) => x.groupBy(key).agg(col("v").sum()),
  };
}

function sortCase(name: string, key: string): Case {
  return {
    name,
    sql: `SELECT ${key}, v FROM x ORDER BY ${key}`,
    polars: (_, { x }) => x.select(key, "v").sort(key),
    orderedBy: "v",
  };
}

function joinCase(name: string, key: string): Case {
  return {
    name,
    sql: `SELECT sum(x.v * y.v) AS total FROM x JOIN x y ON x.${key} = y.${key} WHERE y.v < 50`,
    polars: ({ col }, { x }) =>
      x
        .select(key, "v")
        .join(x.select(key, "v").filter(col("v").lt(50)), { on: key, suffix: "_right" })
        .select(col("v").mul(col("v_right")).sum()),
  };
}

/** Data on which an engine might fall off a cliff. */
export const awkward: Suite = {
  name: "awkward",
  rows: 5_000_000,
  tables: { x: { file } },
  generate: (data, rows) =>
    data.write(
      file(rows),
      `SELECT CASE WHEN pick(i, 1, 10) < 8 THEN 7 ELSE pick(i, 2, 1000000000) END AS skewed,
         (hash(i) >> 1)::BIGINT AS wide, md5(i::VARCHAR) AS token,
         'Ελληνικά και 日本語のテキスト, the same at the start of every value: ' || pick(i, 3, ${rows / 2}) AS phrase,
         CASE WHEN pick(i, 4, 10) = 0 THEN pick(i, 5, 100000) END AS sparse,
         (pick(i, 6, 100000000) * 0.01)::DECIMAL(18, 2) AS amount, pick(i, 7, 100) AS small, pick(i, 8, 100000) / 1000 AS v
       FROM range(${rows}) t(i)`,
    ),
  cases: () => [
    groupCase("group by a skewed key", "skewed"),
    groupCase("group by longs past 2^53, all distinct", "wide"),
    groupCase("group by texts, all distinct", "token"),
    groupCase("group by long non-ASCII texts", "phrase"),
    groupCase("group by a key that is mostly null", "sparse"),
    joinCase("join on longs past 2^53", "wide"),
    joinCase("join on distinct texts", "token"),
    sortCase("sort by longs past 2^53", "wide"),
    sortCase("sort by distinct texts", "token"),
    {
      name: "filter, least and greatest of longs past 2^53",
      sql: "SELECT small, min(wide) AS low, max(wide) AS high FROM x WHERE wide > 4000000000000000000 GROUP BY small",
      polars: ({ col, lit }, { x }) =>
        x
          .filter(col("wide").gt(lit(4000000000000000000n)))
          .groupBy("small")
          .agg(col("wide").min().alias("low"), col("wide").max()),
    },
    {
      name: "sum of decimals past 2^53",
      sql: "SELECT small, sum(CAST(wide AS DECIMAL(20, 0))) AS total, sum(amount * amount) AS squares FROM x GROUP BY small",
      duckdb:
        "SELECT small, sum(wide) AS total, sum(amount::DECIMAL(19, 2) * amount) AS squares FROM x GROUP BY small",
    },
    {
      name: "count of distinct values",
      sql: "SELECT small, count(DISTINCT skewed) AS n FROM x GROUP BY small",
      polars: ({ col }, { x }) => x.groupBy("small").agg(col("skewed").nUnique()),
    },
  ],
};
