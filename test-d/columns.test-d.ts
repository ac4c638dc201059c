import { expectAssignable, expectError, expectType } from "tsd";
import { $, type Column, type Decimal, col, column, expr, lit, t, uncheckedCol, when } from "typed-dataset";
import { flights, orders, row } from "./fixtures.js";

const [origin, count, delay] = [flights.col("origin"), flights.col("count"), flights.col("delay")];
const [size, paid, address] = [orders.col("size"), orders.col("paid"), orders.col("address")];
declare function value<Value>(column: Column<Value>): Value;

// Ways to make one
expectAssignable<Column<number>>(count);
expectType<{ count: number; dest: string }>(row(flights.select(column("count"), $("dest"))));
expectType<number>(value(lit(1)));
expectType<{ v: number | null }>(row(flights.select(expr("delay / 60").as("v"))));
expectType<{ v: unknown }>(row(flights.select(uncheckedCol("any name").as("v"))));
expectError(flights.col("cuont"));
expectError(flights.select(column("cuont")));
expectError(flights.select($("cuont")));
expectError(flights.select(expr("cuont")));
expectError(lit(Symbol()));
expectError(uncheckedCol(1));

// Arithmetic keeps null and the exact views.
expectType<number>(value(count.plus(1).minus(2).multiply(count).divide(4).mod(5)));
expectType<number | null>(value(count.plus(delay)));
expectType<number>(value(count.bitwiseAnd(1).bitwiseOr(2).bitwiseXor(3)));
expectType<bigint>(value(orders.col("id").plus(1)));
expectType<Decimal>(value(orders.col("price").multiply(2)));
expectError(count.plus("one"));
expectError(origin.minus(1));
expectError(count.multiply(true));
expectError(count.divide(origin));
expectError(count.mod(origin));
expectError(count.bitwiseAnd(origin));
expectError(count.bitwiseOr(origin));
expectError(count.bitwiseXor(origin));
expectError(flights.select(col("origin").multiply(2)));

// Comparisons and logic
expectType<boolean>(value(count.eq(1).and(count.neq(2)).or(count.gt(3).not())));
expectType<boolean>(value(count.gte(1).and(count.lt(2)).and(count.lte(3))));
expectType<boolean | null>(value(delay.gt(1)));
expectType<boolean>(value(delay.eqNullSafe(null)));
expectType<boolean>(value(delay.isNull().or(delay.isNotNull()).or(delay.isNaN())));
expectType<boolean>(value(size.isin("S", "M").and(count.between(1, 2))));
expectType<boolean | null>(value(paid.not()));
expectError(count.eq("one"));
expectError(size.neq("XL"));
expectError(count.eqNullSafe(origin));
expectError(count.gt(origin));
expectError(count.gte(true));
expectError(origin.lt(1));
expectError(origin.lte(1));
expectError(paid.and(count));
expectError(paid.or("yes"));
expectError(flights.select(count.not()));
expectError(delay.isNull(1));
expectError(delay.isNotNull(1));
expectError(flights.select(origin.isNaN()));
expectError(size.isin(["S", "XL"]));
expectError(count.between("a", "z"));

// Text
expectType<boolean>(value(origin.like("S%").or(origin.ilike("s%")).or(origin.rlike("^S"))));
expectType<boolean>(value(origin.startsWith("S").or(origin.endsWith("O")).or(origin.contains("F"))));
expectType<string>(value(origin.substr(1, 2)));
expectError(count.like("1%"));
expectError(origin.ilike(1));
expectError(origin.rlike(true));
expectError(count.startsWith("1"));
expectError(origin.endsWith(1));
expectError(origin.contains(count));
expectError(origin.substr("a", 2));

// Casts and names
expectType<string | null>(value(delay.cast("string")));
expectType<bigint>(value(count.cast(t.bigint)));
expectType<number | null>(value(origin.tryCast("int")));
expectType<{ a: number; b: string }>(row(flights.select(count.as("a"), origin.alias("b"))));
expectError(count.cast(1));
expectError(count.tryCast());
expectError(count.as(1));
expectError(count.alias());

// Nested values
expectType<string>(value(address.getField("city")));
expectType<string>(value(orders.col("tags").getItem(0)));
expectType<number | null>(value(orders.col("stock").getItem("a")));
expectType<{ city: string; zip: number }>(value(address.dropFields("geo").withField("zip", 1)));
expectError(address.getField("town"));
expectError(count.getItem(0));
expectError(count.withField("a", 1));
expectError(address.dropFields("town"));

// Conditions keep literal unions, and are null without otherwise.
expectType<"few" | "many" | null>(value(when(count.lt(9), "few").when(count.gt(9), "many")));
expectType<"few" | "many">(value(when(count.lt(9), "few").otherwise("many")));
expectError(when(count, 1));
expectError(when(paid, 1).when(count, 2));
expectError(flights.select(when(count.lt(9), 1).otherwise(true)));

// A sort order is no value.
flights.orderBy(count.asc(), count.ascNullsFirst(), count.ascNullsLast());
flights.orderBy(count.desc(), count.descNullsFirst(), count.descNullsLast());
expectError(flights.select(count.asc()));
expectError(flights.select(count.ascNullsFirst()));
expectError(flights.select(count.ascNullsLast()));
expectError(flights.withColumn("v", count.desc()));
expectError(flights.groupBy(count.descNullsFirst()));
expectError(flights.filter(count.descNullsLast()));
