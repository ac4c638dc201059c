// Joins on names and on conditions.
import { col } from "typed-dataset";
import { sum } from "typed-dataset/functions";
import { airports, routes } from "./setup.js";

// After a left join, the columns of the right side can be null, in the row type too.
const located = routes.join(airports, routes.col("origin").eq(airports.col("iata")), "left");
await located.groupBy("state").agg(sum("count").as("flights")).orderBy(col("flights").desc()).show(3);

// A join on a name gives that column once. An anti join keeps the rows that have no match.
const origins = routes.select(col("origin").as("iata"));
console.log("airports with no departures:", await airports.join(origins, "iata", "anti").count());

// In a self-join, a suffix or aliases tell the sides apart.
await routes
  .join(routes, (out, back) => out.origin.eq(back.destination).and(out.destination.eq(back.origin)), {
    suffix: "Back",
  })
  .select("origin", "destination", col("count").minus(col("countBack")).as("surplus"))
  .orderBy(col("surplus").desc(), "origin")
  .show(3);

await routes
  .alias("first")
  .join(routes.alias("second"), "first.destination = second.origin")
  .filter("first.origin = 'ABE' AND second.destination = 'HNL'")
  .select(col("first.destination").as("via"))
  .orderBy("via")
  .show();
