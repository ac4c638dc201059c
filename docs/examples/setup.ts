// The session and data that the walkthroughs share.
import { fileURLToPath } from "node:url";
import { createSession, t, type Session } from "typed-dataset";

const data = (name: string): string =>
  fileURLToPath(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url));

/** On this machine, or on the Spark server that `TYPED_DATASET_SPARK` names, which must see the same files. */
async function open(): Promise<Session> {
  const url = process.env.TYPED_DATASET_SPARK;
  if (!url) return createSession();
  const { connect } = await import("typed-dataset/spark");
  return connect(url);
}

export const session = await open();

/** The number of flights between each pair of US airports. */
export const routes = session.read.csv(data("flights-airport.csv"), {
  schema: t.struct({ origin: t.string, destination: t.string, count: t.long }),
});

export const airports = session.read.csv(data("airports.csv"), {
  schema: t.struct({
    iata: t.string,
    city: t.string.nullable(),
    state: t.string.nullable(),
    latitude: t.double,
  }),
});

/** Four years of daily weather in Seattle. */
export const weather = session.read.csv(data("seattle-weather.csv"), {
  schema: t.struct({ date: t.date, precipitation: t.double, temp_max: t.double, weather: t.string }),
});
