import type { Table } from "apache-arrow";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { type Profile, type Schema, moduleFunction, t, udf } from "typed-dataset";
import { type Flight, flights, row } from "./fixtures.js";

const options = { signal: AbortSignal.timeout(1), onProgress: () => {} };

expectType<Promise<Flight[]>>(flights.collect(options));
expectType<Promise<Flight[]>>(flights.take(2));
expectType<Promise<Flight[]>>(flights.head(2));
expectType<Promise<Flight[]>>(flights.tail(2));
expectType<Promise<Flight | undefined>>(flights.head());
expectType<Promise<Flight | undefined>>(flights.first());
expectType<Promise<number>>(flights.count());
expectType<Promise<boolean>>(flights.isEmpty());
expectType<Promise<number>>(flights.getNumPartitions());
expectType<Promise<void>>(flights.show(5, { truncate: false, vertical: true }));
expectType<AsyncIterableIterator<Flight>>(flights.toLocalIterator());
expectType<AsyncIterableIterator<Flight[]>>(flights.toBatches(100, options));
expectError(flights.toBatches());
expectAssignable<ReadableStream<Uint8Array>>(flights.toStream("csv", { delimiter: ";", ...options }));
new Response(flights.toStream("parquet", { compression: "zstd" }));
flights.toStream(Math.random() > 0.5 ? "csv" : "json", { compression: "gzip" });
expectError(flights.toStream("xml"));
expectError(flights.toStream("csv", { compression: "zstd" }));
expectError(flights.toStream("json", { delimiter: ";" }));
expectError(flights.toStream("csv", { mode: "overwrite" }));
expectError(flights.toStream("arrow", { partitionBy: ["origin"] }));
expectAssignable<AsyncIterable<Flight>>(flights);
expectNotAssignable<PromiseLike<unknown>>(flights);
expectAssignable<Promise<Table>>(flights.toArrow());
expectType<Promise<Profile>>(flights.profile());
expectError(flights.collect({ timeout: 1 }));
expectError(flights.take());
expectError(flights.head("2"));
expectError(flights.tail());
expectError(flights.first(1));
expectError(flights.count("origin"));
expectError(flights.isEmpty(true));
expectError(flights.getNumPartitions(1));
expectError(flights.show(5, { wide: true }));
expectError(flights.toLocalIterator(1));
expectError(flights.toArrow("file"));
expectError(flights.profile("html"));

// What needs no run
expectType<Schema>(flights.schema);
expectType<(keyof Flight)[]>(flights.columns);
expectType<[name: keyof Flight, type: string][]>(flights.dtypes);
expectType<void>(flights.printSchema());
expectType<void>(flights.explain("codegen"));
expectType<void>(flights.createOrReplaceTempView("flights"));
expectType<void>(flights.createTempView("flights"));
expectError(flights.printSchema("all"));
expectError(flights.explain("fully"));
expectError(flights.createOrReplaceTempView());
expectError(flights.createTempView(1));

// Writing
expectType<Promise<void>>(flights.write.parquet("out", { mode: "overwrite", partitionBy: ["origin"] }));
expectType<Promise<void>>(flights.write.csv("out.csv", { excel: true }));
expectType<Promise<void>>(flights.write.json("out.jsonl"));
expectType<Promise<void>>(flights.write.arrow("out.arrow"));
expectError(flights.write.parquet("out", { partitionBy: ["orign"] }));
expectError(flights.write.csv("out.csv", { mode: "replace" }));
expectError(flights.write.json("out.jsonl", { excel: true }));
expectError(flights.write.arrow());

// Users' own code
const Route = t.struct({ route: t.string });
expectType<{ route: string }>(row(flights.map(({ origin, dest }) => ({ route: origin + dest }), Route)));
expectType<{ route: string }>(row(flights.flatMap(({ origin }) => [{ route: origin }], Route)));
expectType<Flight>(row(flights.map((flight) => ({ ...flight, count: flight.count + 1 }))));
expectType<Flight>(row(flights.mapPartitions((rows) => rows)));
expectType<Promise<void>>(flights.forEach((flight) => expectType<Flight>(flight)));
expectType<Promise<Flight>>(flights.reduce((left, right) => (left.count > right.count ? left : right)));
expectError(flights.map(({ count }) => ({ route: count }), Route));
expectError(flights.flatMap(({ origin }) => ({ route: origin }), Route));
expectError(flights.mapPartitions(() => 1));
expectError(flights.forEach((flight) => flight.cuont));
expectError(flights.reduce((left) => left.count));

const half = udf((count: number) => count / 2, t.double);
const shout = udf(moduleFunction<(text: string) => string>("file:///shout.mjs"), t.string);
expectType<{ a: number; b: string }>(row(flights.select(half("count").as("a"), shout("dest").as("b"))));
expectError(flights.select(half("delay")));
expectError(flights.select(shout("count")));
expectError(udf((count: number) => count, t.string));
