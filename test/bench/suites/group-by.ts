import type { DataFolder, Foreign, Suite, Table } from "../contract.js";

export const GROUP_TABLE: Table = {
  file: (rows) => `groups-${rows}.parquet`,
  categories: ["id1", "id2", "id3"],
};

/** The shape of the H2O db-benchmark's G1 table: 100 values in the small keys, a hundredth of the rows in the large. */
export function generateGroups(data: DataFolder, rows: number): Promise<void> {
  const many = Math.ceil(rows / 100);
  return data.write(
    GROUP_TABLE.file(rows),
    `SELECT printf('id%03d', 1 + pick(i, 1, 100)) AS id1, printf('id%03d', 1 + pick(i, 2, 100)) AS id2,
       printf('id%010d', 1 + pick(i, 3, ${many})) AS id3, 1 + pick(i, 4, 100) AS id4, 1 + pick(i, 5, 100) AS id5,
       1 + pick(i, 6, ${many}) AS id6, 1 + pick(i, 7, 5) AS v1, 1 + pick(i, 8, 15) AS v2,
       pick(i, 9, 100000000) / 1e6 AS v3
     FROM range(${rows}) t(i)`,
  );
}

const ALL_KEYS = ["id1", "id2", "id3", "id4", "id5", "id6"];

/** The 10 group-by questions of the H2O db-benchmark. */
export const groupBy: Suite = {
  name: "group-by",
  rows: 10_000_000,
  tables: { x: GROUP_TABLE },
  generate: generateGroups,
  cases: () => [
    {
      name: "q1 sum by a small text key",
      sql: "SELECT id1, sum(v1) AS v1 FROM x GROUP BY id1",
      polars: ({ col }, { x }) => x.groupBy("id1").agg(col("v1").sum()),
      arquero: ({ op }, { x }) => x.groupby("id1").rollup({ v1: op.sum("v1") }),
    },
    {
      name: "q2 sum by two text keys",
      sql: "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY id1, id2",
      polars: ({ col }, { x }) => x.groupBy(["id1", "id2"]).agg(col("v1").sum()),
      arquero: ({ op }, { x }) => x.groupby("id1", "id2").rollup({ v1: op.sum("v1") }),
    },
    {
      name: "q3 sum, mean by a large text key",
      sql: "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY id3",
      polars: ({ col }, { x }) => x.groupBy("id3").agg(col("v1").sum(), col("v3").mean()),
      arquero: ({ op }, { x }) => x.groupby("id3").rollup({ v1: op.sum("v1"), v3: op.mean("v3") }),
    },
    {
      name: "q4 three means by a small key",
      sql: "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY id4",
      polars: ({ col }, { x }) => x.groupBy("id4").agg(col("v1").mean(), col("v2").mean(), col("v3").mean()),
      arquero: ({ op }, { x }) =>
        x.groupby("id4").rollup({ v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
    },
    {
      name: "q5 three sums by a large key",
      sql: "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY id6",
      polars: ({ col }, { x }) => x.groupBy("id6").agg(col("v1").sum(), col("v2").sum(), col("v3").sum()),
      arquero: ({ op }, { x }) =>
        x.groupby("id6").rollup({ v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
    },
    {
      name: "q6 median, deviation",
      sql: "SELECT id4, id5, median(v3) AS median_v3, stddev(v3) AS sd_v3 FROM x GROUP BY id4, id5",
      polars: ({ col }, { x }) =>
        x.groupBy(["id4", "id5"]).agg(col("v3").median().alias("median_v3"), col("v3").std().alias("sd_v3")),
      arquero: ({ op }, { x }) =>
        x.groupby("id4", "id5").rollup({ median_v3: op.median("v3"), sd_v3: op.stdev("v3") }),
    },
    {
      name: "q7 max − min",
      sql: "SELECT id3, max(v1) - min(v2) AS spread FROM x GROUP BY id3",
      polars: ({ col }, { x }) =>
        x.groupBy("id3").agg(col("v1").max().minus(col("v2").min()).alias("spread")),
      arquero: (_, { x }) => x.groupby("id3").rollup({ spread: "d => op.max(d.v1) - op.min(d.v2)" }),
    },
    {
      name: "q8 largest two of each group",
      sql: `SELECT id6, v3 FROM (SELECT id6, v3, row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) AS place
              FROM x WHERE v3 IS NOT NULL) WHERE place <= 2`,
      duckdb: "SELECT id6, unnest(max(v3, 2)) AS v3 FROM x WHERE v3 IS NOT NULL GROUP BY id6",
      polars: ({ col }, { x }) =>
        x
          .dropNulls("v3")
          .groupBy("id6")
          .agg(col("v3").sort({ descending: true }).head(2))
          .explode("v3"),
      arquero: ({ desc }, { x }) =>
        x.select("id6", "v3").groupby("id6").orderby(desc("v3")).slice(0, 2).ungroup(),
    },
    {
      name: "q9 correlation",
      sql: "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY id2, id4",
      polars: (pl: Foreign, { x }) =>
        x.groupBy(["id2", "id4"]).agg(pl.pearsonCorr("v1", "v2").pow(2).alias("r2")),
      arquero: (_, { x }) => x.groupby("id2", "id4").rollup({ r2: "d => op.pow(op.corr(d.v1, d.v2), 2)" }),
    },
    {
      name: "q10 six keys, all distinct",
      sql: `SELECT ${ALL_KEYS.join(", ")}, sum(v3) AS v3, count(*) AS n FROM x GROUP BY ${ALL_KEYS.join(", ")}`,
      polars: ({ col, len }, { x }) => x.groupBy(ALL_KEYS).agg(col("v3").sum(), len().alias("n")),
      // Arquero sits this out: at full size it takes minutes.
    },
  ],
};
