// Ranks, neighbouring rows and moving aggregates.
import { col, Window } from "typed-dataset";
import { avg, lag, rank, round, sum } from "typed-dataset/functions";
import { routes, weather } from "./setup.js";

const perOrigin = Window.partitionBy("origin");

await routes
  .withColumn("rank", rank().over(perOrigin.orderBy(col("count").desc())))
  .withColumn("percent", round(col("count").multiply(100).divide(sum("count").over(perOrigin)), 1))
  .filter("rank <= 2 AND origin IN ('JFK', 'SFO')")
  .orderBy("origin", "rank")
  .show();

const byDate = Window.orderBy("date");

await weather
  .select(
    "date",
    "temp_max",
    lag("temp_max", 1).over(byDate).as("dayBefore"),
    round(avg("temp_max").over(byDate.rowsBetween(-2, 0)), 2).as("threeDays"),
  )
  .orderBy("date")
  .show(4);
