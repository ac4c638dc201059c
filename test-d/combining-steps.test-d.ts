import { expectError, expectType } from "tsd";
import { col } from "typed-dataset";
import { type Flight, airports, flights, row } from "./fixtures.js";

const routes = flights.select("origin", "count");
const places = airports.withColumnRenamed("iata", "origin");
const on = routes.col("origin").eq(airports.col("iata"));

// The outer sides become nullable.
expectType<{ origin: string; count: number; iata: string; state: string | null }>(
  row(routes.join(airports, on)),
);
expectType<{ origin: string; count: number; iata: string | null; state: string | null }>(
  row(routes.join(airports, on, "left")),
);
expectType<{ origin: string | null; count: number | null; iata: string; state: string | null }>(
  row(routes.join(airports, (left, right) => left.origin.eq(right.iata), "right")),
);
expectType<{ origin: string | null; count: number | null; iata: string | null; state: string | null }>(
  row(routes.join(airports, col("origin").eq(col("iata")), "full")),
);
expectType<{ origin: string; count: number }>(row(routes.join(airports, on, "semi")));
expectType<{ origin: string; count: number }>(row(routes.join(airports, on, "anti")));
expectType<{ origin: string; count: number; iata: string; state: string | null }>(
  row(routes.crossJoin(airports)),
);

// A join on names has each key once.
expectType<{ origin: string; count: number; state: string | null }>(
  row(routes.join(places, "origin", "left")),
);
expectType<{ origin: string; count: number | null; state: string | null }>(
  row(routes.join(places, ["origin"], "full")),
);
expectError(routes.join(places, "orign"));
expectError(routes.join(airports, "origin"));
expectError(routes.join(airports.withColumnRenamed("iata", "count"), "count"));
expectError(routes.join(airports, col("count").eq(col("iata"))));
expectError(routes.join(airports, col("origin")));
expectError(routes.join(airports, on, "sideways"));
expectError(routes.crossJoin("airports"));

// Clashing names
const delays = flights.select("origin", "delay").withColumnRenamed("delay", "count");
expectError(routes.join(delays, "origin").select("count"));
expectType<{ count: number | null }>(row(routes.join(delays, "origin").select(delays.col("count"))));
expectType<{ origin: string; count: number; count_right: number | null }>(
  row(routes.join(delays, "origin", "inner", { suffix: "_right" })),
);
expectType<{ origin: string; count: number | null }>(
  row(
    routes
      .alias("a")
      .join(routes.alias("b"), col("a.origin").eq(col("b.origin")), "left")
      .select("a.origin", "b.count"),
  ),
);

// Set operations
expectType<Flight>(row(flights.union(flights)));
expectType<{ origin: string; count: number | null }>(row(routes.union(delays)));
expectType<{ origin: string; count: number | null }>(row(routes.unionByName(delays)));
expectType<{ origin: string; count: number | null; state: string | null }>(
  row(routes.unionByName(places, { allowMissingColumns: true })),
);
expectType<Flight>(row(flights.intersect(flights)));
expectType<Flight>(row(flights.intersectAll(flights)));
expectType<Flight>(row(flights.except(flights)));
expectType<Flight>(row(flights.exceptAll(flights)));
expectError(flights.union(airports));
expectError(
  routes.union(airports.toDF("origin", "count").select("origin", col("count").isNull().as("count"))),
);
expectError(routes.unionByName(places));
expectError(flights.intersect(airports));
expectError(flights.intersectAll(airports));
expectError(flights.except(airports));
expectError(flights.exceptAll(airports));
