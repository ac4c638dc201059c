import type { Case, Suite } from "../contract.js";

const DDL = "id BIGINT, city STRING, note STRING, quantity INT, price DOUBLE, day DATE, paid BOOLEAN";

/** A row takes this many times the bytes in JSON that it takes in CSV. */
const JSON_GROWTH = 2;

function sales(rows: number): string {
  const orNull = (seed: number, value: string): string =>
    `CASE WHEN pick(i, ${seed}, 10) > 0 THEN ${value} END`;
  const note = `['boxed, fragile ', 'said "thanks" ', 'left at the door ', 'gift '][1 + pick(i, 3, 4)] || pick(i, 4, 100000)`;
  return `SELECT i AS id, 'city ' || pick(i, 1, 100) AS city, ${orNull(2, note)} AS note,
      ${orNull(5, "1 + pick(i, 6, 50)")} AS quantity, ${orNull(7, "pick(i, 8, 100000) / 100")} AS price,
      DATE '2015-01-01' + pick(i, 9, 3650) AS day, pick(i, 10, 2) = 0 AS paid
    FROM range(${rows}) t(i)`;
}

function aggregate(name: string, table: string): Case {
  return {
    name,
    sql: `SELECT city, sum(quantity) AS quantity, avg(price) AS price, count(note) AS notes FROM ${table} GROUP BY city`,
    polars: ({ col }, tables) =>
      tables[table]
        .groupBy("city")
        .agg(col("quantity").sum(), col("price").mean(), col("note").isNotNull().sum()),
  };
}

function write(name: string, writes: Case["writes"]): Case {
  const columns = ["id", "city", "note", "quantity", "price", "day"];
  return {
    name,
    sql: `SELECT ${columns.join(", ")} FROM sales`,
    polars: (_, { sales }) => sales.select(...columns),
    writes,
  };
}

const PARQUET = { file: (rows: number): string => `sales-${rows}.parquet` };

/** At scale 1 the CSV and the JSON Lines file have about 250 MB each. */
export const read: Suite = {
  name: "read",
  rows: 4_200_000,
  tables: {
    csv_file: { file: (rows) => `sales-${rows}.csv`, ddl: DDL },
    json_file: { file: (rows) => `sales-${rows}.jsonl`, ddl: DDL },
    parquet_file: { ...PARQUET, ddl: "" },
  },
  generate: async (data, rows) => {
    await data.write(`sales-${rows}.csv`, sales(rows));
    await data.write(`sales-${rows}.jsonl`, sales(rows / JSON_GROWTH));
    await data.write(PARQUET.file(rows), sales(rows));
  },
  cases: () => [
    {
      ...aggregate("CSV to aggregate", "csv_file"),
      arquero: async ({ loadCSV, op }, { csv_file }) =>
        (await loadCSV(csv_file, { autoType: false, parse: { quantity: Number, price: Number } }))
          .groupby("city")
          .rollup({ quantity: op.sum("quantity"), price: op.mean("price"), notes: op.valid("note") }),
    },
    aggregate("JSON Lines to aggregate", "json_file"),
    aggregate("Parquet to aggregate", "parquet_file"),
  ],
};

export const writeFiles: Suite = {
  name: "write",
  rows: read.rows,
  tables: { sales: PARQUET },
  generate: (data, rows) => data.write(PARQUET.file(rows), sales(rows)),
  cases: () => [write("CSV", "csv"), write("Parquet, Snappy", "parquet")],
};
