import { expectError, expectType } from "tsd";
import { type DataFrame, col, expr, lit, t } from "typed-dataset";
import { sum, upper } from "typed-dataset/functions";
import { z } from "zod";
import { type Flight, flights, orders, row } from "./fixtures.js";

// select
expectType<{ origin: string; delay: number | null }>(row(flights.select("origin", col("delay"))));
expectType<{ twice: number }>(row(flights.select((c) => c.count.multiply(2).as("twice"))));
expectType<{ dest: string; count: number }>(row(flights.select((c) => [c.dest, c.count])));
expectType<Flight>(row(flights.select("*")));
expectType<{ city: string; lat: number | null }>(row(orders.select("address.city", "address.geo.lat")));
expectType<{ city: string; geo: { lat: number } | null }>(row(orders.select("address.*")));
expectType<{ total: number | null }>(row(flights.select(sum("count").as("total"))));
expectType<{ dest: string }>(row(flights.select("dest", col("origin").like("S%"))));
expectError(flights.select("cuont"));
expectError(flights.select(upper("orign")));
expectError(orders.select("address.town"));
expectError(flights.select("origin", sum("count")));
expectError(flights.select(col("count").desc()));

// selectExpr
expectType<{ origin: string; next: number }>(row(flights.selectExpr("origin", "count + 1 AS next")));
expectType<{ "avg(count)": number | null }>(row(flights.selectExpr("avg(count)")));
expectError(flights.selectExpr("cuont + 1"));

// withColumn and withColumns
expectType<Flight["count"]>(row(flights.withColumn("one", lit(1))).one);
expectType<{ dest: boolean }>(row(flights.select("dest").withColumn("dest", col("dest").eq("SFO"))));
expectType<boolean | null>(row(flights.withColumn("late", expr("delay > 0"))).late);
expectType<{ count: number; a: number; b: string }>(
  row(flights.select("count").withColumns({ a: col("count").plus(1), b: (c) => c.count.cast("string") })),
);
expectType<string>(row(flights.withColumns((c) => ({ loud: upper(c.origin) }))).loud);
expectError(flights.withColumn("x", col("cuont")));
expectError(flights.withColumn("x", "count"));
expectError(flights.withColumns({ x: col("cuont") }));

// Renames
expectType<{ from: string }>(row(flights.select("origin").withColumnRenamed("origin", "from")));
expectType<{ from: string; to: string }>(
  row(flights.select("origin", "dest").withColumnsRenamed({ origin: "from", dest: "to" })),
);
expectError(flights.withColumnRenamed("orign", "from"));
expectError(flights.withColumnsRenamed({ orign: "from" }));
expectError(flights.withColumnRenamed("origin", "from").select("origin"));

// drop
expectType<{ origin: string; dest: string }>(row(flights.drop("count", col("delay"))));
expectError(flights.drop("cuont"));
expectError(flights.drop("count").filter("count > 1"));

// toDF, as and alias
expectType<DataFrame>(flights.toDF());
expectType<"a" | "b">(flights.select("origin", "dest").toDF("a", "b").columns[0]);
expectType<{ origin: string }>(row(flights.toDF().as(t.struct({ origin: t.string }))));
expectType<{ size: "S" | "M" }>(row(flights.toDF().as(z.object({ size: z.enum(["S", "M"]) }))));
expectType<{ count: number | null }>(row(flights.as("count INT")));
expectType<{ origin: string }>(row(flights.alias("f").select("f.origin")));
expectType<{ origin: string }>(row(flights.as("f").select("f.origin")));
expectError(flights.toDF(1));
expectError(flights.as(1));
expectError(flights.alias("f").select("g.origin"));
