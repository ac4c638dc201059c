// Your own JavaScript on columns and rows. Only the local engine runs it.
import { moduleFunction, t, udf } from "typed-dataset";
import { airports, routes } from "./setup.js";

// A closure runs on the calling thread, so it can use anything in its scope.
const numbers = new Intl.NumberFormat("de-DE");
const german = udf((count: number) => numbers.format(count), t.string);
await routes.filter("count > 13000").select("origin", german("count").as("flights")).orderBy("origin").show();

// A module's export runs on the workers.
const climate = moduleFunction<(latitude: number) => string>(
  new URL("climate.mjs", import.meta.url),
  "climateZone",
);
await airports.groupBy(udf(climate, t.string)("latitude").as("zone")).count().orderBy("zone").show();

const ends = routes.flatMap(
  ({ origin, destination }) => [{ iata: origin }, { iata: destination }],
  t.struct({ iata: t.string }),
);
console.log("airports:", await ends.distinct().count());

const busiest = await routes.reduce((left, right) => (left.count >= right.count ? left : right));
console.log(`busiest: ${busiest.origin} to ${busiest.destination}`);
