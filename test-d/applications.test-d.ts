import { expectError, expectType } from "tsd";
import {
  type Column,
  type DataFrame,
  type Dataset,
  type RowOf,
  type WithColumn,
  col,
  uncheckedCol,
} from "typed-dataset";
import { round, sum } from "typed-dataset/functions";
import { type Flight, flights, row } from "./fixtures.js";

declare const condition: boolean;
declare const runtimeName: string;

// A reusable expression
const withTax = (amount: Column<number>): Column<number> => round(amount.multiply(1.2), 2);
expectType<number>(row(flights.withColumn("gross", withTax(flights.col("count")))).gross);
expectType<number>(row(flights.withColumn("gross", (c) => withTax(c.count))).gross);
expectError(withTax(flights.col("delay")));
expectError(withTax(flights.col("origin")));

// Generic helpers
const busy = <T extends { count: number }>(ds: Dataset<T>) => ds.filter(col("count").gt(100));
const doubled = <T extends { count: number }>(ds: Dataset<T>) =>
  ds.withColumn("twice", (c) => c.count.multiply(2));
const total = <T extends { count: number }>(ds: Dataset<T>) => ds.agg(sum("count").as("total"));
function flagged<T extends { count: number }>(ds: Dataset<T>): Dataset<WithColumn<T, "big", boolean>> {
  return ds.withColumn("big", col("count").gt(100));
}
expectType<Flight>(row(flights.transform(busy)));
expectType<{ origin: string; twice: number }>(row(flights.transform(doubled).select("origin", "twice")));
expectType<{ total: number | null }>(row(flights.transform(total)));
expectType<boolean>(row(flights.transform(flagged)).big);
expectError(flights.drop("count").transform(busy));
expectError(<T extends { count: number }>(ds: Dataset<T>) => ds.select("cuont"));

// A Dataset of more columns is one of fewer.
const counted = (ds: Dataset<{ count: number }>) => ds.count();
expectType<Promise<number>>(counted(flights));

// Lists of names
const names = ["origin", "count"] as const;
declare const some: ("origin" | "count")[];
expectType<{ origin: string; count: number }>(row(flights.select(...names)));
expectType<{ origin?: string; count?: number }>(row(flights.select(...some)));

// A column chosen by a condition
expectType<{ v: string | number }>(row(flights.select((condition ? col("origin") : col("count")).as("v"))));
expectType<{ origin?: string; dest?: string }>(row(flights.select(condition ? "origin" : "dest")));
expectType<{ origin?: string; dest?: string }>(
  row(flights.select("origin", "dest").drop(condition ? "origin" : "dest")),
);
expectType<{ count: number; a?: number; b?: number }>(
  row(flights.select("count").withColumn(condition ? "a" : "b", col("count"))),
);

// A name known only at run time
expectError(flights.select(runtimeName));
expectError(flights.filter(col(runtimeName).gt(1)));
expectType<Flight>(row(flights.filter(uncheckedCol(runtimeName).gt(1))));
expectType<DataFrame>(flights.toDF().select(runtimeName));
expectType<Flight>(row(flights.filter(runtimeName)));

// Interfaces as rows
interface Sale {
  readonly region: "north" | "south";
  amount: number;
}
declare const sales: Dataset<Sale>;
export const byRegion = sales.groupBy("region").agg(sum("amount").as("amount"));
export const large = col("amount").gt(100);
export const helpers = { busy, doubled, total, withTax };
expectType<{ region: "north" | "south"; amount: number | null }>(null! as RowOf<typeof byRegion>);
