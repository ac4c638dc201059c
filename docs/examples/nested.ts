// Structs, arrays and maps.
import { col } from "typed-dataset";
import {
  collectList,
  explode,
  filter,
  mapFromEntries,
  size,
  sortArray,
  struct,
  transform,
} from "typed-dataset/functions";
import { routes } from "./setup.js";

const departures = routes
  .filter(col("origin").isin("ACV", "ADK"))
  .groupBy("origin")
  .agg(sortArray(collectList(struct("destination", "count"))).as("routes"))
  .orderBy("origin");
departures.printSchema();

// A lambda is called once, with Columns, to build an expression.
const busy = filter("routes", (route) => route.getField("count").gt(500));
await departures
  .select(
    "origin",
    size("routes").as("all"),
    transform(busy, (route) => route.getField("destination")).as("busy"),
  )
  .show({ truncate: false });

await departures.select("origin", explode("routes").as("route")).select("origin", "route.*").show(3);

// A map whose keys are text is collected as a plain object.
console.log(JSON.stringify(await departures.select(mapFromEntries("routes").as("counts")).first()));
