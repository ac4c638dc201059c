import {
  type Column,
  type Dataset,
  Window,
  col,
  createSession,
  expr,
  lit,
  t,
  udf,
  when,
} from "typed-dataset";
import * as f from "typed-dataset/functions";
import type { Flight } from "./fixtures.js";

export const Fare = t.struct({ origin: t.string, price: t.decimal(10, 2), kind: t.enum(["day", "night"]) });
export const isBusy = col("count").gt(100);
export const total = f.sum(col("count").multiply(2)).as("total");
export const parsed = expr("count + 1 AS next");
export const band = when(col("count").gt(10), "busy");
export const byOrigin = Window.partitionBy("origin").orderBy(col("count").desc());
export const newest = col("delay").descNullsFirst();
export const allRows = Window;
export const twice = udf((count: number) => 2 * count, t.double);
export const builders = { col, lit, sum: f.sum, transform: f.transform, struct: t.struct };
export const { read } = createSession();
export const scope = createSession().withViews({ ids: createSession().range(3) });
export const { sql } = scope;
export const counted = (flights: Dataset<Flight>) =>
  createSession().withViews({ flights }).sql("SELECT origin, count(*) AS n FROM flights GROUP BY 1");
export const above = <Given extends { least: number }>(given: Given) =>
  scope.sql("SELECT id FROM ids WHERE id > :least", given);

export const grouped = (flights: Dataset<Flight>) => flights.groupBy("origin");
export const pivoted = (flights: Dataset<Flight>) => flights.groupBy("origin").pivot("dest", ["SFO"]);
export const aliased = (flights: Dataset<Flight>) => flights.alias("f");
export const clashing = (flights: Dataset<Flight>) => flights.join(flights, "origin");
export const bound = (flights: Dataset<Flight>) => flights.col("count").plus(1);
export const parts = (flights: Dataset<Flight>) => [flights.na, flights.write, flights.toArrow()] as const;

export const share = <Name extends string>(name: Name) => col(name).as("share");
export const named = <Name extends string>(name: Name) => col("count").plus(1).as(name);
export const orZero = <Value extends number | null>(value: Column<Value>) => f.coalesce(value, lit(0));
export const ranked = <T extends Flight>(flights: Dataset<T>) =>
  flights.withColumn("rank", f.rank().over(byOrigin));
export const labelled = <T extends Flight, Name extends string>(flights: Dataset<T>, name: Name) =>
  flights.withColumn(name, lit(1));
export const totals = <T extends Flight>(flights: Dataset<T>) => flights.groupBy("origin").agg(total);

// A known row type with generic arguments, which leaves a transform undecided halfway.
declare const known: Dataset<{ id: number; note: string | null }>;
export const overKey = <Key extends "id" | "note">(key: Key) => ({
  selected: known.select(key),
  dropped: known.drop(key),
  written: known.withColumn(key, col(key).isNull()),
  filled: known.na.fill(0, [key]),
  present: known.na.drop([key]),
  joined: known.join(known.select(key), key, "left"),
});
