// Real US flights and airports from the vega-datasets package. Run it with `npm start`.
import { fileURLToPath } from "node:url";
import { col, createSession, schema, t, when } from "typed-dataset";
import { avg, count, countDistinct, floor, round, sum } from "typed-dataset/functions";
import { z } from "zod";

const data = (name: string): string =>
  fileURLToPath(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url));

// A schema is a Zod object...
const Flight = z.object({ delay: z.int32(), distance: z.int32(), time: z.number() });
const Route = z.object({ origin: z.string(), destination: z.string(), count: z.int() });

// ...or a TypeScript type, with a run-time twin that the compiler holds to it.
interface Airport {
  iata: string;
  name: string;
  state: string | null;
}
const airportSchema = schema<Airport>({ iata: t.string, name: t.string, state: t.string.nullable() });

const session = createSession();
const flights = session.read.json(data("flights-200k.json"), { schema: Flight });
const routes = session.read.csv(data("flights-airport.csv"), { schema: Route });
const airports = session.read.csv(data("airports.csv"), { schema: airportSchema });

console.log(`Delays of ${await flights.count()} flights, by the time of departure:`);
await flights
  .filter((c) => c.time.gte(6))
  .withColumn("from", floor(col("time").divide(3)).multiply(3))
  .withColumn("late", when(col("delay").gt(15), 100).otherwise(0))
  .groupBy("from")
  .agg(
    count("*").as("flights"),
    round(avg("delay"), 1).as("meanDelay"),
    round(avg("late"), 1).as("percentLate"),
  )
  .orderBy("from")
  .show();

console.log("The busiest airports:");
const busiest = routes
  .groupBy("origin")
  .agg(sum("count").as("flights"), countDistinct("destination").as("destinations"))
  .join(airports, (route, airport) => route.origin.eq(airport.iata))
  .select("iata", "name", "state", "flights", "destinations")
  .orderBy(col("flights").desc());
await busiest.show(5, { truncate: 36 });

// Rows are plain objects, and the compiler knows their type.
const top = await busiest.first();
if (top) console.log(`${top.iata} has flights to ${top.destinations} airports.`);

await session.close();
