// Filtering, combining, sorting and sampling rows.
import { col, Row } from "typed-dataset";
import { routes, session } from "./setup.js";

const fromSeattle = routes.filter(col("origin").eq("SEA")).where("count BETWEEN 1000 AND 5000");
await fromSeattle.orderBy(col("count").desc(), "destination").offset(1).limit(3).show();

console.log("origins:", await routes.select("origin").distinct().count());
console.log("destinations:", await routes.dropDuplicates("destination").count());

const added = session.createDataset([Row("SEA", "NEW", 1)], routes.schema);
await fromSeattle.union(added).orderBy("count", "destination").show(2);

// The airports that have arrivals and no departures.
await routes
  .select(col("destination").as("iata"))
  .except(routes.select(col("origin").as("iata")))
  .orderBy("iata")
  .show();

// A seed makes a draw repeatable, and every row falls in one part of a split.
const sample = routes.sample(0.1, { seed: 5 });
console.log("repeatable:", (await sample.count()) === (await sample.count()));
const [training, test] = routes.randomSplit([0.8, 0.2], 5);
console.log("split:", (await training.count()) + (await test.count()), "of", await routes.count());

// Rows arrive one at a time, and leaving the loop stops the query.
for await (const { origin, destination, count } of routes) {
  if (count < 1000) continue;
  console.log(`first busy route: ${origin} to ${destination}`);
  break;
}
