// Grouping, subtotals, pivots and statistics.
import { col } from "typed-dataset";
import { avg, count, max, round, sum, year } from "typed-dataset/functions";
import { weather } from "./setup.js";

const days = weather.withColumn("year", year("date"));

await days.agg(count("*").as("days"), max("temp_max").as("hottest")).show();

await days
  .groupBy("weather")
  .agg(count("*").as("days"), round(avg("temp_max"), 1).as("meanHigh"))
  .orderBy(col("days").desc())
  .show();

// The row whose year is null is the total.
await days
  .rollup("year")
  .agg(round(sum("precipitation")).as("rain"))
  .orderBy(col("year").ascNullsLast())
  .show();

const wide = days.groupBy("year").pivot("weather", ["rain", "snow"]).count().na.fill(0);
await wide.orderBy("year").show();
await wide.unpivot(["year"], ["rain", "snow"], "weather", "days").orderBy("year", "weather").show(3);

await days.select("temp_max").summary("min", "50%", "max").show();
