// SQL over temporary views.
import { t } from "typed-dataset";
import { airports, routes, session } from "./setup.js";

routes.createOrReplaceTempView("routes");
airports.createOrReplaceTempView("airports");

const busiest = session.sql(
  `WITH totals AS (SELECT origin, sum(count) AS flights FROM routes GROUP BY origin)
   SELECT city, flights
   FROM totals JOIN airports ON origin = iata
   WHERE state = :state AND flights > (SELECT avg(flights) FROM totals)
   ORDER BY flights DESC`,
  { state: "TX" },
);
await busiest.show();

// The result is a DataFrame, and a schema makes it typed.
const first = await busiest.as(t.struct({ city: t.string, flights: t.long })).first();
console.log(first?.city.toUpperCase());
