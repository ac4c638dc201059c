import type { Suite } from "../contract.js";
import { GROUP_TABLE, generateGroups } from "./group-by.js";

export const order: Suite = {
  name: "order",
  rows: 10_000_000,
  tables: { x: GROUP_TABLE },
  generate: generateGroups,
  cases: () => [
    {
      name: "sort by a double",
      sql: "SELECT id1, id6, v3 FROM x ORDER BY v3",
      polars: (_, { x }) => x.select("id1", "id6", "v3").sort("v3"),
      orderedBy: "v3",
    },
    {
      name: "sort by a text and an int",
      sql: "SELECT id3, id4, v3 FROM x ORDER BY id3, id4",
      polars: (_, { x }) => x.select("id3", "id4", "v3").sort(["id3", "id4"]),
      orderedBy: "id4",
    },
    {
      name: "top 100",
      sql: "SELECT id3, id6, v3 FROM x ORDER BY v3 DESC, id6 LIMIT 100",
      polars: (_, { x }) => x.select("id3", "id6", "v3").sort(["v3", "id6"], [true, false]).limit(100),
      orderedBy: "id6",
    },
    {
      name: "distinct",
      sql: "SELECT DISTINCT id1, id6 FROM x",
      polars: (_, { x }) => x.select("id1", "id6").unique(),
    },
    {
      name: "window: rank in each group",
      sql: "SELECT id6, v3, rank() OVER (PARTITION BY id6 ORDER BY v3) AS place FROM x",
      polars: ({ col }, { x }) => x.select("id6", "v3", col("v3").rank("min").over("id6").alias("place")),
    },
    {
      name: "window: share of each group",
      sql: "SELECT id4, v3 / sum(v3) OVER (PARTITION BY id4) AS share FROM x",
      polars: ({ col }, { x }) => x.select("id4", col("v3").div(col("v3").sum().over("id4"))),
    },
    {
      name: "window: running sum",
      sql: "SELECT id6, sum(v3) OVER (PARTITION BY id6 ORDER BY v3 ROWS UNBOUNDED PRECEDING) AS total FROM x",
      polars: ({ col }, { x }) =>
        x.select("id6", "v3").sort("v3").select("id6", col("v3").cumSum().over("id6")),
    },
  ],
};
