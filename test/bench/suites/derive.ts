import type { Suite } from "../contract.js";

const file = (rows: number): string => `events-${rows}.parquet`;

/** Row-wise work on columns of which a tenth is null. */
export const derive: Suite = {
  name: "derive",
  rows: 10_000_000,
  tables: { events: { file, categories: ["city"] } },
  generate: (data, rows) => {
    const values = {
      quantity: "1 + pick(i, 1, 50)",
      price: "pick(i, 2, 100000) / 100",
      city: "['Lisbon', 'Nairobi', 'Osaka', 'Quito', 'Tromsø'][1 + pick(i, 3, 5)] || ' ' || pick(i, 4, 200)",
      email:
        "'user' || pick(i, 5, 1000000000) || ['@example.com', '@example.org', '@mail.example'][1 + pick(i, 6, 3)]",
      day: "DATE '2015-01-01' + pick(i, 7, 3650)",
    };
    const columns = Object.entries(values).map(
      ([name, value], index) => `CASE WHEN pick(i, ${20 + index}, 10) > 0 THEN ${value} END AS ${name}`,
    );
    return data.write(file(rows), `SELECT ${columns.join(", ")} FROM range(${rows}) t(i)`);
  },
  cases: () => [
    {
      name: "filter, multiply, sum",
      sql: "SELECT sum(price * quantity) AS total FROM events WHERE quantity > 25",
      polars: ({ col }, { events }) =>
        events.filter(col("quantity").gt(25)).select(col("price").mul(col("quantity")).sum()),
      arquero: (_, { events }) =>
        events.filter("d => d.quantity > 25").rollup({ total: "d => op.sum(d.price * d.quantity)" }),
    },
    {
      name: "numbers",
      sql: `SELECT price * quantity AS total, CASE WHEN price > 500 THEN quantity + 1 ELSE quantity END AS bonus
            FROM events WHERE quantity > 10 AND price < 900`,
      polars: ({ col, when }, { events }) =>
        events
          .filter(col("quantity").gt(10).and(col("price").lt(900)))
          .select(
            col("price").mul(col("quantity")),
            when(col("price").gt(500))
              .then(col("quantity").plus(1))
              .otherwise(col("quantity"))
              .alias("bonus"),
          ),
    },
    {
      name: "repeated strings",
      sql: "SELECT upper(city) AS shouted, substr(city, 1, 3) AS code FROM events WHERE city LIKE '%o%'",
      polars: ({ col, String: Text }, { events }) => {
        const city = col("city").cast(Text);
        return events
          .filter(city.str.contains("o", true))
          .select(city.str.toUpperCase(), city.str.slice(0, 3).alias("code"));
      },
    },
    {
      name: "distinct strings",
      sql: "SELECT upper(email) AS shouted, substr(email, 5, 4) AS code FROM events WHERE email LIKE '%.org'",
      polars: ({ col }, { events }) =>
        events
          .filter(col("email").str.endsWith(".org"))
          .select(col("email").str.toUpperCase(), col("email").str.slice(4, 4).alias("code")),
    },
    {
      name: "dates",
      sql: "SELECT year(day) AS y, month(day) AS m, day + 30 AS due FROM events WHERE day >= DATE '2018-01-01'",
      polars: ({ col, lit, Int32, Date: Day }, { events }) =>
        events
          .filter(
            col("day").gtEq(
              lit(Date.UTC(2018, 0, 1) / 864e5)
                .cast(Int32)
                .cast(Day),
            ),
          )
          .select(
            col("day").dt.year().alias("y"),
            col("day").dt.month().alias("m"),
            col("day").cast(Int32).plus(lit(30).cast(Int32)).cast(Day),
          ),
    },
  ],
};
