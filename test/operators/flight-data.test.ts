// US Bureau of Transportation Statistics summaries, as published with "Spark: The Definitive Guide".
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { col, t } from "typed-dataset";
import { sum } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { tuples } from "../support/results.js";
import { session } from "../support/session.js";

const folder = resolve(process.env.TYPED_DATASET_DATA ?? "../shared/data", "flight-data");
const schema = t.struct({ DEST_COUNTRY_NAME: t.string, ORIGIN_COUNTRY_NAME: t.string, count: t.long });

describe.skipIf(!existsSync(folder))("the flight summaries", () => {
  const year2015 = session.read.json(join(folder, "json/2015-summary.json"), { schema });

  it("of 2015 have their known count, mean and countries", async () => {
    const totals = year2015.selectExpr(
      "count(*)",
      "avg(count)",
      "count(distinct(DEST_COUNTRY_NAME))",
      "count(distinct(ORIGIN_COUNTRY_NAME))",
    );
    expect(await tuples(totals)).toEqual([[256, 1770.765625, 132, 125]]);
  });

  it("of 2015 have their known top destinations", async () => {
    const totals = year2015.groupBy("DEST_COUNTRY_NAME").agg(sum("count").as("total"));
    expect(await tuples(totals.orderBy(col("total").desc()).limit(3))).toEqual([
      ["United States", 411_352],
      ["Canada", 8399],
      ["Mexico", 7140],
    ]);
  });

  it.each(["json", "csv"] as const)(
    "of all years have their known totals in %s, with a schema or without",
    async (format) => {
      const path = join(folder, format);
      for (const all of [session.read[format](path, { schema }), await session.read[format](path)]) {
        expect(await tuples(all.selectExpr("count(*)", "sum(count)"))).toEqual([[1502, 2_580_915]]);
      }
    },
  );

  it("of 2010 are the same in Parquet as in CSV", async () => {
    const parquet = session.read.parquet(join(folder, "parquet/2010-summary.parquet"), { schema });
    expect(await parquet.collect()).toEqual(
      await session.read.csv(join(folder, "csv/2010-summary.csv"), { schema }).collect(),
    );
  });
});
