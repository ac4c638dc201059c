// Choosing, computing and naming columns.
import { col, expr, lit, when } from "typed-dataset";
import { concatWs } from "typed-dataset/functions";
import { routes } from "./setup.js";

routes.printSchema();

// Names, Columns, SQL text and callbacks mix freely.
await routes
  .select("origin", col("destination").as("to"), expr("count * 2 AS doubled"), (c) => c.count)
  .show(3);
await routes.selectExpr("*", "origin < destination AS alphabetical").show(3);

// An aggregate in select or selectExpr is over the whole table.
await routes.selectExpr("sum(count)", "count(distinct(origin))").show();

await routes
  .withColumn("route", concatWs(" to ", "origin", "destination"))
  .withColumns((c) => ({ size: when(c.count.gt(500), "large").otherwise("small"), country: lit("USA") }))
  .withColumnRenamed("count", "Number of Flights")
  .drop("origin", "destination")
  .show(3);

// Backticks quote a name in SQL text.
await routes
  .toDF("from", "to", "Number of Flights")
  .selectExpr("CAST(`Number of Flights` AS DOUBLE) AS flights")
  .show(3);
